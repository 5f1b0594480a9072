//! What the scheduler and the search know of a request. Defaults and fallbacks are already resolved.

use std::ops::Range;
use std::rc::Rc;

use super::replan::Replan;
use super::units::{Day, DaySet, FOREVER, Instant, Metres, Money, Point, Quantity, Seconds, UNIT};
use crate::language::Language;

/// Inactive orders and unavailable resources and depots are left out. The rest keep the request's order.
#[derive(Clone, Debug, Default)]
pub struct Problem {
    /// Distinct coordinates; every `location` is an index into this list.
    pub locations: Vec<Point>,
    /// How many of the last of them are places that only `from` names. A matrix need not have those.
    pub extra_locations: usize,
    pub orders: Vec<Order>,
    /// What is to be planned: one per order, or several with a `frequency`. An order's visits are adjacent.
    pub visits: Vec<Visit>,
    pub resources: Vec<Resource>,
    /// The request's depots, then one at each start whose resource may use none of those.
    pub depots: Vec<Depot>,
    /// The length of every list of quantities, capacities and stock.
    pub dimensions: usize,
    /// The weekday of day 0, where Monday is 0. It is 0 unless the resources' days are dates.
    pub first_weekday: u8,
    /// The date of day 0, in days since 1970-01-01, if the request gives one.
    pub first_date: Option<i32>,
    pub options: Options,
    /// The tours that `evaluationInfos` describe, if `mode` uses them. In a re-plan, what is left of those of `from`.
    pub given: Vec<GivenTour>,
    pub balance: Option<Balance>,
    /// `traffic.hours`, sorted: from each time of day on, driving takes that many times as long.
    pub traffic_hours: Vec<(Seconds, f64)>,
    pub replan: Option<Rc<Replan>>,
    /// Of reasons and warnings.
    pub language: Language,
    pub paths: Paths,
}

/// Where the request has each item, such as `orders[3]`. A depot at a resource's own start has no path.
#[derive(Clone, Debug, Default)]
pub struct Paths {
    pub orders: Vec<String>,
    pub resources: Vec<String>,
    pub depots: Vec<String>,
}

impl Problem {
    /// The id of an owner of `replan`.
    pub fn owner_id<'a>(&'a self, replan: &'a Replan, owner: usize) -> &'a str {
        self.resources
            .get(owner)
            .map_or_else(|| &replan.absent_ids[owner - self.resources.len()], |resource| &resource.id)
    }

    pub fn visits_of(&self, order: usize) -> Range<usize> {
        let first = |order| self.visits.partition_point(|visit| visit.order < order);
        first(order)..first(order + 1)
    }

    /// Takes a visit of `order` for `day`: by preference one whose period has that day.
    pub fn take_visit(&self, order: usize, day: Day, is_taken: &mut [bool]) -> Option<usize> {
        let free = self.visits_of(order).filter(|&visit| !is_taken[visit]);
        let visit = free.min_by_key(|&visit| !self.visits[visit].days.contains(day))?;
        is_taken[visit] = true;
        Some(visit)
    }

    /// Per order and dimension, the goods that ride between a pickup and the deliveries that name it.
    /// The deliveries share them in the request's order. An order that has no part in this has an empty list.
    pub fn carried(&self) -> Vec<Vec<Quantity>> {
        let mut carried: Vec<_> = self.orders.iter().map(|order| order.carried_from_past.clone()).collect();
        for (index, order) in self.orders.iter().enumerate().filter(|(_, order)| order.kind != OrderKind::Pickup) {
            let earlier = order.link.map(|link| link.earlier).filter(|_| order.carried_from_past.is_empty());
            let Some(pickup) = earlier.filter(|&earlier| self.orders[earlier].kind == OrderKind::Pickup) else {
                continue;
            };
            carried[pickup].resize(self.dimensions, 0);
            for (dimension, &wanted) in order.quantities.iter().enumerate() {
                let share = wanted.min(self.orders[pickup].quantities[dimension] - carried[pickup][dimension]);
                carried[pickup][dimension] += share;
                carried[index].push(share);
            }
        }
        carried
    }
}

/// No resource should have more than (1 + `within`) times the mean load.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Balance {
    pub by: Workload,
    pub within: f64,
    /// Whether idle resources count towards the mean.
    pub uses_all: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Workload {
    /// Driving, visits and loading, as a share of the resource's regular hours.
    WorkTime,
    Visits,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub mode: Mode,
    pub time_limit: Seconds,
    /// `stopTimeWithoutImprovement`.
    pub patience: Option<Seconds>,
    /// 1,000, or 1,609.344 for miles. Only messages and fuel use need it: rates are per metre.
    pub metres_per_unit: f64,
    pub depot_fees: DepotFees,
    /// `countVisitCostOnceIfSameLocation`.
    pub one_fee_per_location: bool,
    /// `excludeVisitCostIfMaxAdditionalCost`.
    pub waive_fee_at_top_additional_cost: bool,
    pub vehicle_code: Option<String>,
    pub has_speed_pattern: bool,
    pub allow_toll: bool,
    pub allow_tunnel: bool,
    pub allow_bridge: bool,
    /// `routingMethod` is `DISTANCE`.
    pub shortest: bool,
    pub webhook: Webhook,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Optimize,
    StartFromGiven,
    Evaluate,
}

/// Which depot stops of a day pay `penaltyPerVisit`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DepotFees {
    #[default]
    None,
    All,
    First,
    AllButFirst,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Webhook {
    #[default]
    None,
    Orders,
    Tours,
}

/// Opening hours on some days. `close` is not before `open`, and may lie past midnight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    pub open: Seconds,
    pub close: Seconds,
    pub days: DaySet,
    /// Its place in the request's `timeWindows`.
    pub index: u16,
}

/// Slows the `length` seconds of each leg nearest a place by `factor`, and adds `offset`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Modifier {
    pub factor: f64,
    pub length: Seconds,
    pub offset: Seconds,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OrderKind {
    #[default]
    Delivery,
    Pickup,
    DeliveryFirst,
}

#[derive(Clone, Debug, Default)]
pub struct Order {
    pub id: String,
    pub label: Option<String>,
    pub location: usize,
    pub modifier: Option<Modifier>,
    pub kind: OrderKind,
    pub quantities: Vec<Quantity>,
    pub fixed_duration: Seconds,
    /// Seconds per whole unit of the first quantity.
    pub duration_per_unit: f64,
    /// Never empty: an order without windows has one from 0 to `FOREVER` on its possible days.
    pub windows: Vec<Window>,
    pub whole_visit_in_window: bool,
    /// `FOREVER` without `maxDelayTime`.
    pub max_delay: Seconds,
    /// 1 to 5.
    pub punctuality: i32,
    pub late_cost_per_second: Option<Money>,
    pub courier_cost: Option<Money>,
    pub cutting: Option<Cutting>,
    pub series: Option<Series>,
    pub link: Option<Link>,
    /// Its links lead into a circle, so it cannot be planned. It then has no `link`.
    pub is_in_circle: bool,
    /// Its `tsOrderBefore`, where that names an order that the request lacks. `Link::earlier` means nothing here.
    pub lost_link: Option<(String, Link)>,
    /// The `customerId` by which another order follows it.
    pub link_name: Option<String>,
    /// Its link to a visit that has been made, with that visit's end.
    pub past_link: Option<(Instant, Link)>,
    /// What such a visit picked up for it.
    pub carried_from_past: Vec<Quantity>,
    /// It stands for what is left of a cut visit that has begun.
    pub is_remainder: bool,
    /// `tsOrderFixed`.
    pub is_fixed: bool,
    /// The resource and day that it must keep.
    pub pin: Option<Pin>,
    /// Indices of the only depots that may handle its goods. Empty if any may.
    pub allowed_depots: Vec<usize>,
    /// `maxDurationBeforeDepotDrop`.
    pub max_until_depot: Option<Seconds>,
    /// Per resource, why it may not serve this order. Empty if every resource may.
    pub bars: Vec<Option<Bar>>,
    /// As the user wrote them, for messages.
    pub required_skills: Vec<String>,
    pub all_skills_required: bool,
    pub custom_data: Vec<(String, String)>,
}

impl Order {
    /// What a second of lateness weighs as cost. Without an hourly price, an hour late weighs as much as the courier.
    #[inline]
    pub fn late_rate(&self) -> Option<Money> {
        self.late_cost_per_second.or_else(|| Some(self.courier_cost? * f64::from(self.punctuality) / 3600.0))
    }

    /// For the cloud's stops, which do not say: whether one that directly follows another of the same order is a further part of that visit, of which `served`
    /// is done. On another day, it could also be the next visit of a `frequency`.
    /// A resource with unloading durations of its own cuts no visit.
    pub fn goes_on(&self, resource: Option<&Resource>, served: Seconds, is_same_day: bool) -> bool {
        let may_be_cut = self.cutting.is_some() && resource.is_none_or(|resource| resource.unloading.is_none());
        may_be_cut && (is_same_day || self.series.is_none() || served < self.duration(None))
    }

    /// How long a visit lasts.
    pub fn duration(&self, unloading: Option<Handling>) -> Seconds {
        let unloading = unloading.unwrap_or(Handling { fixed: 0, per_unit: self.duration_per_unit });
        (self.fixed_duration + unloading.duration(self.quantities.first().copied().unwrap_or(0))).min(FOREVER)
    }

    /// What a visit does to the load, as `TimedStop::load_change` has it.
    pub fn load_change(&self) -> Vec<Quantity> {
        let sign = if self.kind == OrderKind::Pickup { 1 } else { -1 };
        let has_goods = self.quantities.iter().any(|&quantity| quantity > 0);
        self.quantities.iter().filter(|_| has_goods).map(|quantity| sign * quantity).collect()
    }

    pub fn may_be_late(&self) -> bool {
        self.max_delay > 0 && self.windows.iter().any(|window| window.close < FOREVER)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bar {
    NotAssigned,
    Excluded,
    Skills,
    MinimumQuantity,
}

/// `tsOrderBefore`: an order that must come earlier in the same tour, and the bounds on the time from its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub earlier: usize,
    pub min_gap: Seconds,
    pub max_gap: Option<Seconds>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pin {
    pub resource: usize,
    pub day: Day,
}

/// A visit that lasts `min_duration` or more may be cut into parts of at least `min_part`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cutting {
    pub min_duration: Seconds,
    pub min_part: Seconds,
}

/// How the visits of an order with a `frequency` relate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Default)]
pub struct Series {
    /// The fewest days between two visits, at least 1. This is a hard rule.
    pub min_gap: i32,
    /// The day that `tsOrderLastVisit` asks the first visit to fall on.
    pub first_day: Option<Day>,
    pub prefers_one_resource: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Visit {
    pub order: usize,
    /// The days of its period; all days without a `frequency`. The order's windows narrow them further.
    pub days: DaySet,
    /// Visits of one order and one run should be from `spacing[0]` to `spacing[1]` days apart.
    /// A run is a period, or all of a `1/p` series.
    pub run: u8,
    pub spacing: [i32; 2],
}

/// One working day of a resource. `end` is after `start`, and may lie past midnight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shift {
    pub day: Day,
    pub start: Seconds,
    pub end: Seconds,
    /// On this shift's clock. `None` also where the whole shift owes no lunch.
    pub lunch: Option<Lunch>,
    /// Work time before overtime begins.
    pub regular_work: Seconds,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lunch {
    pub earliest_start: Seconds,
    /// The window's end less the duration. `None` means the first chance from `earliest_start` on.
    pub latest_start: Option<Seconds>,
    pub duration: Seconds,
}

/// Where a resource starts or ends. A leg from or to it may lose its time, its distance or both.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Terminal {
    pub location: usize,
    pub modifier: Option<Modifier>,
    pub drops_time: bool,
    pub drops_distance: bool,
}

/// A fixed time, plus seconds per whole unit of the first quantity.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Handling {
    pub fixed: Seconds,
    pub per_unit: f64,
}

impl Handling {
    #[inline]
    pub fn duration(self, quantity: Quantity) -> Seconds {
        ((f64::from(self.fixed) + self.per_unit * quantity as f64 / UNIT as f64 + 0.5) as Seconds).min(FOREVER)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DriveRest {
    /// Above zero.
    pub max_drive: Seconds,
    pub duration: Seconds,
    /// Shorter breaks do not count. It equals `duration` without `legalMinRestDuration`.
    pub min_break: Seconds,
    pub at_customer: bool,
    pub at_depot: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OvertimeBand {
    pub duration: Seconds,
    pub surcharge_per_second: Money,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DistanceBand {
    pub from: Metres,
    pub per_metre: Money,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rates {
    pub per_metre: Money,
    /// Sorted by threshold. Each rate replaces the one before it.
    pub distance_bands: Vec<DistanceBand>,
    pub per_second: Money,
    pub overtime: Vec<OvertimeBand>,
    pub pay_whole_day: bool,
    pub per_visit: Money,
    pub per_night: Money,
    pub per_day_used: Money,
    pub per_day_unused: Money,
    pub once_if_used: Money,
    /// Reloads in a day beyond this number each cost `per_excess_reload`.
    pub free_reloads: u32,
    pub per_excess_reload: Money,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CostOperator {
    #[default]
    Sum,
    Max,
    Min,
    Average,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct AdditionalCosts {
    /// The key, in an order's custom data, of its type.
    pub key: String,
    pub operator: CostOperator,
    pub by_type: Vec<(String, Money)>,
}

impl AdditionalCosts {
    pub fn of(&self, order: &Order) -> Option<Money> {
        let (_, kind) = order.custom_data.iter().find(|(key, _)| *key == self.key)?;
        self.by_type.iter().find(|(name, _)| name == kind).map(|(_, cost)| *cost)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Resource {
    pub id: String,
    pub start: Terminal,
    pub end: Terminal,
    /// Sorted by day, one a day at most.
    pub shifts: Vec<Shift>,
    pub optimum_start: bool,
    pub weekly_work: Option<Seconds>,
    pub briefing: Seconds,
    pub debriefing: Seconds,
    /// Multiplies drive times: 100 ÷ `speedAdjustment`.
    pub pace: f64,
    pub min_drive: Seconds,
    pub drive_rest: Option<DriveRest>,
    pub daily_drive: Option<Seconds>,
    pub daily_rest: Option<Seconds>,
    pub max_nights: u8,
    /// `overnightMinDriving`: how long it may drive on after its day ends, to get home and save a night.
    pub drive_home: Seconds,
    pub max_distance: Option<Metres>,
    pub max_visits: Option<u32>,
    /// `None` where the global capacity stands alone.
    pub capacities: Option<Vec<Quantity>>,
    pub global_capacity: Option<Quantity>,
    pub minimum_quantity: Quantity,
    /// Replaces the order's time per unit.
    pub unloading: Option<Handling>,
    /// Its time at a depot that sets none: its own durations, else `reloadDuration`, else 0.
    pub loading: Handling,
    /// Indices of the depots that it may use; never empty.
    pub depots: Vec<usize>,
    pub may_reload: bool,
    pub load_before: bool,
    pub load_after: bool,
    pub rates: Rates,
    pub additional_costs: Option<AdditionalCosts>,
    pub co2_kg_per_metre: f64,
    /// Which travel source it drives by. Resources that are alike share one.
    pub profile: usize,
    /// A bicycle or a walker, which the hour does not slow.
    pub passes_traffic: bool,
}

impl Resource {
    /// Overtime extends a shift only if its start is fixed.
    pub fn latest_end(&self, shift: &Shift) -> Seconds {
        shift.end + if self.optimum_start { 0 } else { self.rates.overtime_limit() }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Depot {
    /// `Reload` for a resource's own start.
    pub id: String,
    pub is_own_start: bool,
    pub location: usize,
    pub modifier: Option<Modifier>,
    /// When a resource may enter. Never empty, as for orders.
    pub windows: Vec<Window>,
    pub loading: Option<Handling>,
    pub priority: i32,
    /// Per dimension, for the whole plan. `None` is no limit.
    pub stock: Vec<Option<Quantity>>,
    pub pickup_space: Vec<Option<Quantity>>,
}

/// One day of one resource, as someone else planned it. The day need not be a working day.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct GivenTour {
    pub resource: usize,
    pub day: Day,
    /// The day starts where the resource's previous day ended, after a night out.
    pub continues: bool,
    pub stops: Vec<GivenStop>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GivenStop {
    /// Any visit of the order.
    Order(usize),
    Visit(usize),
    Depot(usize),
}
