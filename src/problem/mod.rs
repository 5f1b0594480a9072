//! A request, checked and indexed, in integer units.

pub mod limits;
mod model;
mod read;
mod replan;
mod request;
mod settings;
mod stop;
mod units;

pub use model::*;
pub(crate) use read::{Field, Findings, Raw};
pub use read::{Reading, can_carry, first_date, read};
pub use replan::*;
pub use request::{list_in, read_problem, request_for};
pub(crate) use settings::{is_object_of, read_balance, require};
pub use stop::*;
pub use units::*;
