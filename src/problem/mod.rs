//! A request, checked and indexed, in integer units.

mod changes;
pub mod limits;
mod model;
mod read;
mod replan;
mod request;
mod settings;
mod units;

pub use changes::{Change, changes};
pub use model::*;
pub use read::{Reading, can_carry, first_date, read};
pub use replan::*;
pub use request::{list_in, read_problem};
pub use settings::apply_settings;
pub use units::*;
