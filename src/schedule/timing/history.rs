//! What a report puts before a timetable, and beside it: the part of the plan that has happened.

use super::timetable::{Breach, DayCosts};
use crate::problem::{Day, Money, Parcel, Seconds, TimedStop, Unavailable};

#[derive(Default)]
pub struct History {
    /// Sorted by resource, then day.
    pub days: Vec<PastDay>,
    /// Per resource, the goods of its trip under way, each with the visit that can still deliver them.
    pub undelivered: Vec<Vec<(Option<usize>, Parcel)>>,
    /// The orders with a visit that is not made and may not be planned, in the request's order.
    pub withheld: Vec<(usize, Withheld)>,
    /// Per order, how many visits the request asks for. Empty without `now`.
    pub visit_counts: Vec<usize>,
    pub unavailable: Vec<Unavailable>,
    /// Moves by hand that would have changed the past.
    pub breaches: Vec<Breach>,
}

pub struct PastDay {
    pub resource: usize,
    pub day: Day,
    /// Those that the timetable's own follow.
    pub stops: Vec<TimedStop>,
    /// All its stops, if it has set out for its end and the timetable adds none.
    pub ended: Option<Vec<TimedStop>>,
    /// The work time, overtime and costs of a day that is over. The timetable has those of any other.
    pub bill: Option<(Seconds, Seconds, DayCosts)>,
    /// What its stop of `loadOnReturn` costs as a reload, should its journey make a further call.
    pub reload_cost: Money,
}

/// Why a visit is kept from the search. Each names a resource or an order by its id.
#[derive(Clone, Debug)]
pub enum Withheld {
    /// This resource called at that time, in vain.
    Failed(String, Seconds),
    /// It was made by a resource that has left the request.
    ServedBy(String),
    /// Its chain was begun by a resource that cannot go on.
    ChainWith(String),
    /// The order that it must follow is withheld.
    Follows(String),
}
