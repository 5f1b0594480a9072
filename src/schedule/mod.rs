//! One tour's timetable and cost: the only place that defines the planning rules.

mod timetable;

pub use timetable::*;
