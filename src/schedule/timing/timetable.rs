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
    /// As `Ledger::spacing`.
    pub spacing: i32,
    /// Hard rules that the plan breaks. Only an evaluation, or a way home, has any.
    pub breaches: Vec<Breach>,
    /// The resources above the cap of `balance`.
    pub overloads: Vec<Overload>,
}

/// Both figures are visits, or shares of the resource's regular hours, where 1 is all of them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Overload {
    pub resource: usize,
    pub load: f64,
    pub cap: f64,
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

/// The hours that a day takes of its resource.
#[derive(Clone, Copy, Debug, Default)]
pub struct DayUse {
    pub day: Day,
    pub start: Seconds,
    pub end: Seconds,
    pub work: Seconds,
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
    /// Where a resource was when it changed course.
    Position,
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
    /// It could be served, but that would cost more than its courier.
    Courier,
    /// It could be served, but so late that its courier is preferred.
    CourierTooLate,
    /// It has a courier, and no tour has room for it.
    CourierNoRoom,
    /// Its links lead into a circle.
    InCircle,
    /// Its chain cannot be planned whole. `visit` is the one of the chain that `fault` stops, and may be itself.
    Chain { visit: usize, resource: usize, fault: Fault },
    /// It cannot be served by the resource, or on the day, that it is locked or fixed to.
    Locked { resource: usize, day: Day, fault: Fault },
    /// It is locked to a resource that the request no longer has.
    LockedToAbsent,
    /// It could be served alone. So many are left out that the report does not look into what stops this one.
    LeftOut,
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

impl Fault {
    /// Of a rule that has no figures.
    pub const fn plain(rule: Rule) -> Self {
        Self { rule, needed: 0, limit: 0 }
    }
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
    /// The visit comes before the order that it must follow.
    LinkOrder,
    /// The visit and the order that it must follow differ in resource or day.
    LinkApart,
    /// The visit is planned, and this order of its chain is not.
    LinkMissing {
        order: usize,
    },
    /// Seconds from the end of the earlier visit to the start of this one.
    LinkSpacing,
    /// Times of day: the start of a fixed order, and the opening that it misses.
    FixedStart,
    /// A fixed order is off the resource or the day of its `pin`.
    FixedPlace,
    /// The visit's goods pass through none of its `allowed_depots`.
    DepotNotAllowed,
    /// Seconds from the visit's end to the next depot stop, or to the tour's end.
    DepotDrop,
    /// A locked order is off its resource or day, or a locked tour has changed.
    Lock,
    /// What had begun by `now` has changed, or something else starts before it.
    AlreadyBegun,
    /// The resource has left without the visit's goods, and does not fetch them.
    GoodsNotAboard,
}
