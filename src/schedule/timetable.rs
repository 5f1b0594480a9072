//! A plan spelled out stop by stop, for reports.

use crate::problem::{Day, Metres, Money, Point, Seconds};

#[derive(Clone, Debug, Default)]
pub struct Timetable {
    /// Sorted by resource, then day. A journey with nights out has one entry a day.
    pub days: Vec<WorkDay>,
    /// Sorted by visit.
    pub unplanned: Vec<Unplanned>,
    /// `useInPlanningPenalty` and `nonUsePenalty`, which belong to no single day.
    pub fleet_cost: Money,
    pub courier_cost: Money,
    /// Hard rules that the plan breaks. Only an evaluation has any.
    pub breaches: Vec<Breach>,
}

#[derive(Clone, Debug, Default)]
pub struct WorkDay {
    pub resource: usize,
    pub day: Day,
    pub events: Vec<Event>,
    /// Start to end, without lunch and rests. It includes overtime.
    pub work: Seconds,
    pub overtime: Seconds,
    pub costs: DayCosts,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct DayCosts {
    pub distance: Money,
    /// Regular hours only.
    pub work: Money,
    /// Overtime hours, at the hourly rate plus their surcharge.
    pub overtime: Money,
    pub night: Money,
    /// `penaltyPerVisit`: the tour's delivery cost.
    pub delivery: Money,
    /// `usePenalty` and excess reloads.
    pub fixed: Money,
    pub lateness: Money,
}

impl DayCosts {
    pub fn total(&self) -> Money {
        self.distance + self.work + self.overtime + self.night + self.delivery + self.fixed + self.lateness
    }
}

/// A stop. It starts `drive` seconds after the one before it ends.
#[derive(Clone, Copy, Debug)]
pub struct Event {
    pub kind: EventKind,
    pub at: Point,
    pub start: Seconds,
    pub duration: Seconds,
    pub drive: Seconds,
    pub metres: Metres,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EventKind {
    Start,
    End,
    /// `part` counts from 0; only a cut visit has more than one.
    Visit {
        visit: usize,
        part: u8,
        late: Seconds,
        off_spacing: bool,
    },
    Load {
        depot: usize,
    },
    Lunch,
    Rest,
    Wait,
    Briefing,
    Debriefing,
    EndBeforeNight,
    StartAfterNight,
}

#[derive(Clone, Copy, Debug)]
pub struct Unplanned {
    pub visit: usize,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    /// It could be served, but the courier is cheaper or there is no room.
    Courier,
    /// An evaluation names no tour for it.
    NotGiven,
    /// No resource could serve it even alone. This is what stops the one that comes closest.
    Alone { resource: usize, fault: Fault },
    /// It could be served alone, but not beside the planned visits. This is what stops its best place.
    NoRoom { resource: usize, fault: Fault },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Breach {
    pub resource: usize,
    pub day: Day,
    /// The visit at fault, where the rule concerns one.
    pub visit: Option<usize>,
    pub fault: Fault,
}

/// A broken hard rule, with its figures in the rule's own unit (0 where it has none).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fault {
    pub rule: Rule,
    pub needed: i64,
    pub limit: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// See `Order::bars` for which of skills, assignment, exclusion or minimum quantity.
    Barred,
    /// The order is not open on that day, or on any day that the resource works.
    VisitDay,
    /// The resource does not work that day, or is away on another journey.
    WorkingDay,
    NoRoad,
    /// Quantities.
    Capacity {
        dimension: usize,
    },
    /// Quantities.
    GlobalCapacity,
    DeliveryFirst,
    /// Seconds of lateness.
    MaxDelay,
    /// Times of day.
    ShiftEnd,
    /// Seconds.
    DailyWork,
    /// Seconds.
    WeeklyWork,
    /// Seconds.
    DailyDrive,
    /// Seconds: the rest that is due, and the rest that is left.
    DailyRest,
    Lunch,
    /// Metres.
    MaxDistance,
    /// Visits.
    MaxVisits,
    DepotHours {
        depot: usize,
    },
    /// Quantities.
    DepotStock {
        depot: usize,
        dimension: usize,
    },
    /// Quantities.
    DepotSpace {
        depot: usize,
        dimension: usize,
    },
    /// Days: the gap that is due between visits of an order, and the gap that is left.
    VisitGap,
}
