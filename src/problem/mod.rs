//! A request, checked and indexed, in integer units.

mod model;
mod units;

pub use model::*;
pub use units::*;
