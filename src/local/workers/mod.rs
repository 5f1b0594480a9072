//! Running a search away from the page's thread. `runner` is the worker's side; the rest is the page's.

mod input;
mod messages;
mod queue;
mod runner;
mod suggestions;
mod team;

pub use queue::{WorkerLease, position_in_queue, warm_up};
pub use runner::serve;
pub use suggestions::{SUGGEST, suggest};
pub use team::search;
