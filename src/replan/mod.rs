//! Re-planning. The past is copied, each resource's state is worked out from it, and the search sees only the future.
//!
//! ```text
//! from.tours + from.now --on_plan--+
//!                                  +--> Track --> Future { problem, situation, history }
//! from.progress --------reported---+
//! ```

mod aboard;
mod cargo;
mod changes;
mod drops;
mod fates;
mod fulfillment;
mod future;
mod given;
mod on_plan;
mod planned;
mod promises;
mod read;
mod remaining;
mod reported;
mod roads;
mod state;
mod track;

pub use changes::{Placement, changes, placements, placements_on, remember_promises, retimed};
pub use fulfillment::read_progress;
pub use future::Future;
pub use given::{given_tours, rest_of};
pub use read::{apply_settings, links_to_the_past, placements_in};
pub use roads::Roads;
