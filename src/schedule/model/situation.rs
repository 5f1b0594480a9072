//! Where things stand when planning begins. Without `from`, nothing has happened and nothing is committed.

use super::commitment::Commitment;
use super::site::Node;
use crate::problem::{Day, DaySet, Instant, Money, Quantity, Seconds, Terminal};
use crate::schedule::timing::state::State;
use crate::schedule::timing::timetable::DayUse;
use crate::travel::Leg;

#[derive(Default)]
pub struct Situation {
    /// Per resource. Empty without `now`.
    pub resources: Vec<ResourceState>,
    /// Per visit. Empty without `from`.
    pub commitments: Vec<Option<Commitment>>,
    /// The visits that are locked to a resource that the request no longer has.
    pub locked_to_absent: Vec<Node>,
    /// Per resource. Empty without `from`.
    pub locked_resources: Vec<bool>,
    /// Per visit, when the given tours start it. Empty without `from`.
    pub given_starts: Vec<Option<(Day, Seconds)>>,
    /// Per visit, the resource and the first day of its given journey. Empty unless a search starts from `from`.
    pub given_journeys: Vec<Option<(usize, Day)>>,
    /// The cost of each visit that changes resource or day.
    pub change_penalty: Money,
    /// Per resource, when its given tours set out. Empty without `from`.
    pub given_departures: Vec<Vec<(Day, Seconds)>>,
    /// Per visit, the first and last start that were promised, where its windows cannot say so. Empty without `from`.
    pub promises: Vec<Option<[Instant; 2]>>,
    /// The orders that may be tried again, each with the day of its failed call.
    pub reopened: Vec<(usize, Day)>,
    /// Per order, the latest visit made of its series. Empty without `now`.
    pub last_calls: Vec<Option<PastCall>>,
}

#[derive(Clone, Copy)]
pub struct PastCall {
    pub day: Day,
    pub resource: usize,
    pub run: u8,
    /// How many visits of that run have been made.
    pub count: u8,
}

#[derive(Default)]
pub struct ResourceState {
    /// Nothing of it starts sooner.
    pub free_at: Instant,
    /// The days on which it takes no further visit, however much time is left.
    pub closed: DaySet,
    /// Its days that are over.
    pub worked: Vec<DayUse>,
    /// For `balance`: its visits so far, and its seconds of driving, visits and loading.
    pub workload: (u32, Seconds),
    pub under_way: Option<UnderWay>,
}

/// How far a journey has got. The scheduler drives the rest of it from here.
#[derive(Default)]
pub struct UnderWay {
    pub day: Day,
    pub place: Terminal,
    /// The network's number for `place`, which the model gives it.
    pub start: u32,
    /// The clock, and what the day has used so far.
    pub state: State,
    /// It has slept out, and its day has yet to start.
    pub is_morning: bool,
    /// It is between two stops, so its tour must say where it was if it changes course.
    pub is_mid_leg: bool,
    /// Its next leg starts at a visit that it has made.
    pub is_at_visit: bool,
    /// The stop that it is driving to, with what is left of the leg.
    pub heading: Option<(Goal, Leg)>,
    /// What that leg takes beyond its free time. In a rush hour, `now` may fall within a second of free time.
    pub slip: Seconds,
    /// Its state at its end, with its last leg as the pending drive, if it has set out for there.
    /// `state` is then that of going out again.
    pub ended: Option<State>,
    pub has_arrived: bool,
    /// It has yet to make the stop of `loadBeforeDeparture`.
    pub loads_first: bool,
    /// It has yet to make the stop of `loadOnReturn`.
    pub must_unload: bool,
    /// Its last stop will have been that one, unless it makes another visit.
    pub has_unloaded: bool,
    /// What that stop costs as a reload, if it was made on an earlier day.
    pub reload_cost: Money,
    /// The depot that its given tour still has to stop at, after its last visit, and whether that is its next call.
    pub last_depot: Option<(usize, bool)>,
    /// How many depot stops of its given journey lie behind it, reported or not.
    pub depot_stops_passed: usize,
    pub cargo: Cargo,
    /// The depot at which its trip began, unless that was at its start.
    pub loaded_at: Option<usize>,
    /// Its trip has made a pickup, so an order of `type` 2 needs another trip.
    pub has_picked_up: bool,
    /// The `maxDurationBeforeDepotDrop` of its visits since a depot, the tightest last: when each ended, and its limit.
    pub drop_limits: Vec<(Instant, Seconds)>,
    /// When its given tour hands their goods in, if it has kept to that tour.
    pub given_drop: Option<Instant>,
    /// The orders with `allowedDepots` whose goods it has picked up.
    pub pickups_for_depots: Vec<usize>,
    /// Those orders, once no way home reaches a depot that they allow. They then bind no tour, and get a warning.
    pub stranded_pickups: Vec<usize>,
    /// Its stops if it makes no further visit: a depot, or none.
    pub way_home: Option<Node>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Order(usize),
    Depot(usize),
    End,
}

/// What is aboard. Each list has the request's dimensions, until the model gives it its own.
#[derive(Default)]
pub struct Cargo {
    /// Goods that stay aboard through depot stops.
    pub riding: Vec<Quantity>,
    /// Pickups for the next depot.
    pub collected: Vec<Quantity>,
    /// The trip's deliveries. Those that are not made go back to the next depot.
    pub undelivered: Vec<Quantity>,
    pub capacity: Vec<Quantity>,
}

impl Cargo {
    #[inline]
    pub fn total(&self, dimension: usize) -> Quantity {
        self.riding[dimension] + self.collected[dimension] + self.undelivered[dimension]
    }
}
