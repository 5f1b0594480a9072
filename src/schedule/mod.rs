//! One tour's timetable and cost: the only place that defines the planning rules.

mod model;
mod rules;
mod timing;

pub use model::chains::Positions;
pub use model::commitment::{Commitment, CommitmentKind};
pub use model::journey::Journey;
pub use model::layout::{Model, Vehicle};
pub use model::network::{NO_ROAD, Network, Table, modified};
pub use model::site::{Node, Site};
pub use model::situation::{Cargo, Goal, PastCall, ResourceState, Situation, UnderWay};
pub use model::speed_profile::SpeedProfile;
pub use rules::ledger::{Ledger, Totals, Usage};
pub use rules::loads::{Load, Loads, Trip};
pub use timing::history::{History, PastDay, Withheld};
pub use timing::route::{Detail, Record, Route, Tolerance};
pub use timing::scheduler::{Outcome, Scheduler};
pub use timing::state::{State, Today};
pub use timing::timetable::*;
