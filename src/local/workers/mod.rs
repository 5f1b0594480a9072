//! Running a search away from the page's thread. `runner` is the worker's side; the rest is the page's.

mod messages;
mod pool;
mod queue;
mod runner;
mod team;

pub use pool::warm_up;
pub use queue::{Demand, Seat, position_in_queue};
pub use team::search;
