//! One tour's timetable and cost: the only place that defines the planning rules.

mod costs;
mod cutting;
mod days;
mod depots;
mod driving;
mod ledger;
mod loads;
mod lunch;
mod model;
mod network;
mod nights;
mod scheduler;
mod start;
mod state;
mod timetable;
mod visits;
mod walk;

pub use ledger::{DayUse, Ledger, NO_DAY, Usage};
pub use loads::{Load, Loads, Rotation};
pub use model::{Model, Node, Site, Vehicle};
pub use network::{NO_ROAD, Network};
pub use scheduler::{Detail, Outcome, Record, Route, Scheduler, Tolerance};
pub use timetable::*;
