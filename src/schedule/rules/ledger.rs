//! The rules that tie tours together: a resource's calendar, depot stock and the visits of a series.

use std::ops::Range;

use super::loads::Loads;
use crate::problem::{DAY, Day, MAX_DAYS, Money, Quantity, Resource, Seconds};
use crate::schedule::model::layout::Model;
use crate::schedule::model::site::Node;
use crate::schedule::model::situation::PastCall;
use crate::schedule::timing::timetable::{DayUse, Fault, Rule};

pub const NO_DAY: Day = Day::MAX;
const WEEKS: usize = MAX_DAYS / 7 + 2;
/// A day off the spacing outweighs any number of changes of resource that one visit can cause.
const DAY_OFF_WEIGHT: i32 = 4;

/// What one tour takes from the plan as a whole.
#[derive(Clone, Copy)]
pub struct Usage<'a> {
    pub resource: usize,
    pub nodes: &'a [Node],
    pub days: &'a [DayUse],
    pub loads: &'a Loads,
    /// The day of each visit that belongs to a series.
    pub series_days: &'a [(Node, Day)],
}

/// A visit of a series, on its day.
#[derive(Clone, Copy)]
struct Call {
    day: Day,
    visit: Node,
    resource: usize,
    run: u8,
}

impl Call {
    #[inline]
    fn new(model: &Model, visit: Node, day: Day, resource: usize) -> Self {
        Self { day, visit, resource, run: model.problem.visits[visit as usize].run }
    }
}

/// The calls just before and just after another.
type Beside = (Option<Call>, Option<Call>);

/// What `call` adds to the sum of `measure` over the gaps of its series.
#[inline]
fn added(call: Call, (previous, next): Beside, measure: impl Fn(Option<Call>, Call) -> i32) -> i32 {
    measure(previous, call) + next.map_or(0, |next| measure(Some(call), next) - measure(previous, next))
}

/// Whether the gap before `call` differs from its period's days ÷ visits, rounded to the nearest.
fn is_uneven(model: &Model, previous: Option<Call>, call: Call) -> bool {
    let (visits, this) = (&model.stated.visits, &model.stated.visits[call.visit as usize]);
    let [least, most] = this.spacing;
    previous.filter(|it| least < most && it.run == this.run).is_some_and(|previous| {
        let made = last_call(model, this.order).filter(|it| it.run == this.run).map_or(0, |it| i32::from(it.count));
        let count =
            made + visits[model.stated.visits_of(this.order)].iter().filter(|it| it.run == this.run).count() as i32;
        let even = (2 * this.days.0.count_ones() as i32 + count) / (2 * count);
        i32::from(call.day - previous.day) != even.clamp(least, most)
    })
}

fn last_call(model: &Model, order: usize) -> Option<PastCall> {
    model.situation.last_calls.get(order).copied().flatten()
}

fn nearest_gap(day: Day, (previous, next): Beside) -> i32 {
    let gap = |call: Option<Call>| call.map_or(i32::MAX, |call| call.day.abs_diff(day).into());
    gap(previous).min(gap(next))
}

#[derive(Clone)]
struct Calendar {
    /// The days that its tours work on, as bits.
    busy: u64,
    hours: Vec<(Seconds, Seconds)>,
    weeks: [i64; WEEKS],
}

pub struct Ledger {
    /// False if no rule of the problem reaches beyond one tour, so that the ledger need not be kept.
    pub is_needed: bool,
    /// Days off spacing, weighted, plus changes of resource.
    pub spacing: i32,
    /// Gaps that are on their spacing, but not the nearest to an even one.
    pub uneven_gaps: i32,
    /// `useInPlanningPenalty` of the resources that work several days; see `fixed_cost`.
    pub cost: Money,
    calendars: Vec<Calendar>,
    /// Per depot and dimension: deliveries drawn and pickups left.
    flows: Vec<(Quantity, Quantity)>,
    has_stock: bool,
    placed: Vec<(Day, usize)>,
    series: Vec<Range<Node>>,
    has_cut_visits: bool,
}

impl Ledger {
    pub fn new(model: &Model) -> Self {
        let problem = &model.problem;
        let mut series = vec![0..0; problem.orders.len()];
        for (index, visit) in (0..).zip(&problem.visits) {
            let visits = &mut series[visit.order];
            *visits = if visits.end == 0 { index..index + 1 } else { visits.start..index + 1 };
        }
        let has_stock =
            problem.depots.iter().flat_map(|depot| depot.stock.iter().chain(&depot.pickup_space)).any(Option::is_some);
        let calendar = |resource: &Resource| Calendar {
            busy: 0,
            hours: vec![(0, 0); resource.shifts.last().map_or(0, |shift| usize::from(shift.day) + 1)],
            weeks: [0; WEEKS],
        };
        let mut ledger = Self {
            is_needed: has_stock
                || model.sites.iter().any(|site| site.in_series || site.may_be_cut)
                || (0..problem.resources.len()).any(|resource| Self::links_days(model, resource)),
            spacing: 0,
            uneven_gaps: 0,
            cost: 0.0,
            calendars: problem.resources.iter().map(calendar).collect(),
            flows: vec![(0, 0); problem.depots.len() * model.dimensions.len()],
            has_stock,
            placed: vec![(NO_DAY, 0); problem.visits.len()],
            has_cut_visits: model.sites.iter().any(|site| site.may_be_cut),
            series,
        };
        for (resource, state) in model.situation.resources.iter().enumerate().filter(|(_, it)| !it.worked.is_empty()) {
            let loads = &Loads::default();
            ledger.add(model, Usage { resource, nodes: &[], days: &state.worked, loads, series_days: &[] });
        }
        ledger
    }

    /// Whether what `resource` does on one day bears on its other days.
    pub fn links_days(model: &Model, resource: usize) -> bool {
        let may_collide = Self::may_delay_days(model, resource);
        // What has happened may have overrun any limit.
        let state = model.situation.resources.get(resource);
        let has_past = state.is_some_and(|state| !state.worked.is_empty() || state.under_way.is_some());
        let (vehicle, resource) = (&model.vehicles[resource], &model.problem.resources[resource]);
        resource.weekly_work.is_some_and(|limit| {
            has_past
                || resource
                    .shifts
                    .iter()
                    .map(|shift| i64::from(vehicle.max_work(shift) + resource.drive_home))
                    .sum::<i64>()
                    > limit.into()
        }) || (resource.shifts.len() > 1
            && (may_collide || has_past || resource.max_nights > 0 || resource.rates.once_if_used > 0.0))
    }

    /// Whether one day of `resource` may end so late that the next has to start later.
    pub fn may_delay_days(model: &Model, resource: usize) -> bool {
        let (vehicle, resource) = (&model.vehicles[resource], &model.problem.resources[resource]);
        let rest = resource.daily_rest.unwrap_or(0) + resource.drive_home;
        resource.shifts.windows(2).any(|pair| {
            vehicle.latest_end(&pair[0]) + rest > pair[1].start + Seconds::from(pair[1].day - pair[0].day) * DAY
        })
    }

    /// What a day's use adds to its bill in the plan's cost. With a single shift, the ledger has nothing to count.
    pub fn fixed_cost(resource: &Resource) -> Money {
        let once = if resource.shifts.len() == 1 { resource.rates.once_if_used } else { 0.0 };
        once - resource.rates.per_day_unused
    }

    pub fn has_stock(&self) -> bool {
        self.has_stock
    }

    pub fn has_cut_visits(&self) -> bool {
        self.has_cut_visits
    }

    /// The days that the tours of `resource` take, as bits.
    #[inline]
    pub fn busy_days(&self, resource: usize) -> u64 {
        self.calendars[resource].busy
    }

    /// The first day from `day` on that a tour of `resource` takes, or a day beyond any plan.
    pub fn next_busy_day(&self, resource: usize, day: Day) -> u32 {
        u32::from(day) + (self.calendars[resource].busy >> day).trailing_zeros()
    }

    /// When `resource` has had its daily rest before `day`, on that day's clock.
    pub fn rested_at(&self, model: &Model, resource: usize, day: Day) -> Seconds {
        let calendar = &self.calendars[resource];
        let Some(before) = (calendar.busy & ((1 << day) - 1)).checked_ilog2() else { return 0 };
        let rest = model.problem.resources[resource].daily_rest.unwrap_or(0);
        (calendar.hours[before as usize].1 + rest - (Seconds::from(day) - before as Seconds) * DAY).max(0)
    }

    pub fn work_left_in_week(&self, model: &Model, resource: usize, day: Day) -> i64 {
        let limit = model.problem.resources[resource].weekly_work.map_or(i64::MAX, i64::from);
        limit - self.calendars[resource].weeks[week(model, day)]
    }

    /// Whether `depot` can still supply, or take in, the goods of `visit`.
    pub fn has_room_at(&self, model: &Model, depot: Node, visit: Node, is_pickup: bool) -> bool {
        let index = model.site(depot).source;
        let (depot, flows) = (&model.problem.depots[index], &self.flows[index * model.dimensions.len()..]);
        let limits = if is_pickup { &depot.pickup_space } else { &depot.stock };
        model.dimensions.iter().zip(flows).zip(model.demand(visit)).all(|((dimension, flow), demand)| {
            let used = if is_pickup { flow.1 } else { flow.0 };
            dimension.and_then(|index| limits[index]).is_none_or(|limit| used + demand <= limit)
        })
    }

    pub fn add(&mut self, model: &Model, usage: Usage) {
        self.book(model, usage, 1);
    }

    pub fn remove(&mut self, model: &Model, usage: Usage) {
        self.book(model, usage, -1);
    }

    fn book(&mut self, model: &Model, usage: Usage, sign: i64) {
        let (resource, calendar) = (&model.problem.resources[usage.resource], &mut self.calendars[usage.resource]);
        let was_idle = calendar.busy == 0;
        for used in usage.days {
            calendar.busy = if sign > 0 { calendar.busy | 1 << used.day } else { calendar.busy & !(1 << used.day) };
            calendar.weeks[week(model, used.day)] += sign * i64::from(used.work);
            calendar.hours.resize(calendar.hours.len().max(usize::from(used.day) + 1), (0, 0));
            calendar.hours[usize::from(used.day)] = (used.start, used.end);
        }
        if was_idle != (calendar.busy == 0) && resource.shifts.len() > 1 {
            self.cost += sign as Money * resource.rates.once_if_used;
        }
        if self.has_stock {
            self.book_goods(model, usage, sign);
        }
        for &(visit, day) in usage.series_days {
            let call = Call::new(model, visit, day, usage.resource);
            let beside = self.beside(model, visit, day);
            self.spacing += sign as i32 * self.spacing_added(model, call, beside);
            self.uneven_gaps +=
                sign as i32 * added(call, beside, |previous, call| is_uneven(model, previous, call).into());
            self.placed[visit as usize] = (if sign > 0 { day } else { NO_DAY }, usage.resource);
        }
    }

    fn book_goods(&mut self, model: &Model, usage: Usage, sign: i64) {
        let dimensions = model.dimensions.len();
        for (index, trip) in usage.loads.trips.iter().enumerate().skip(1) {
            let depot = model.site(usage.nodes[trip.first_leg as usize - 1]).source;
            let (before, after) = (usage.loads.of(index - 1, dimensions), usage.loads.of(index, dimensions));
            for ((flow, before), after) in self.flows[depot * dimensions..].iter_mut().zip(before).zip(after) {
                flow.0 += sign * after.delivered;
                flow.1 += sign * before.collected;
            }
        }
    }

    /// Reports the shared rules that a tour in the ledger has a part in breaking.
    pub fn check(&self, model: &Model, usage: Usage, mut report: impl FnMut(Day, Option<Node>, Fault)) {
        let (resource, calendar) = (&model.problem.resources[usage.resource], &self.calendars[usage.resource]);
        let fault = |rule, needed, limit| Fault { rule, needed, limit };
        for used in usage.days {
            let worked = calendar.weeks[week(model, used.day)];
            if let Some(limit) = resource.weekly_work.map(i64::from).filter(|&limit| worked > limit) {
                report(used.day, None, fault(Rule::WeeklyWork, worked, limit));
            }
            let later = (calendar.busy >> used.day >> 1).trailing_zeros() as usize + 1;
            if let Some((start, _)) = calendar.hours.get(usize::from(used.day) + later) {
                let (due, left) = (resource.daily_rest.unwrap_or(0), start + later as Seconds * DAY - used.end);
                if left < due {
                    report(used.day, None, fault(Rule::DailyRest, due.into(), left.into()));
                }
            }
        }
        let day = usage.days.first().map_or(0, |used| used.day);
        for &node in usage.nodes.iter().filter(|&&node| self.has_stock && !model.is_visit(node)) {
            let depot = model.site(node).source;
            let (limits, flows) = (&model.problem.depots[depot], &self.flows[depot * model.dimensions.len()..]);
            for (dimension, flow) in
                model.dimensions.iter().zip(flows).filter_map(|(index, flow)| Some(((*index)?, flow)))
            {
                if let Some(limit) = limits.stock[dimension].filter(|&limit| flow.0 > limit) {
                    report(day, None, fault(Rule::DepotStock { depot, dimension }, flow.0, limit));
                }
                if let Some(limit) = limits.pickup_space[dimension].filter(|&limit| flow.1 > limit) {
                    report(day, None, fault(Rule::DepotSpace { depot, dimension }, flow.1, limit));
                }
            }
        }
        for &(visit, day) in usage.series_days {
            if let Some((due, left)) = self.crowding(model, visit, day) {
                report(day, Some(visit), fault(Rule::VisitGap, due.into(), left.into()));
            }
        }
    }

    /// The calls of the same series that come just before `visit` on `day`, and just after.
    fn beside(&self, model: &Model, visit: Node, day: Day) -> Beside {
        let (mut previous, mut next) = (None::<Call>, None::<Call>);
        for other in self.series_of(model, visit).filter(|&other| other != visit) {
            let (other_day, resource) = self.placed[other as usize];
            let call = Call::new(model, other, other_day, resource);
            if (other_day, other) < (day, visit) {
                previous = previous.filter(|known| known.day > other_day).or(Some(call));
            } else if other_day != NO_DAY {
                next = next.filter(|known| known.day <= other_day).or(Some(call));
            }
        }
        let past = || last_call(model, model.site(visit).source);
        (
            previous.or_else(|| past().map(|PastCall { day, resource, run, .. }| Call { day, visit, resource, run })),
            next,
        )
    }

    fn spacing_added(&self, model: &Model, call: Call, beside: Beside) -> i32 {
        added(call, beside, |previous, call| self.spacing_between(model, previous, call))
    }

    /// The gap that is due and the one that is left, if `visit` on `day` is too close to another of its series.
    pub fn crowding(&self, model: &Model, visit: Node, day: Day) -> Option<(i32, i32)> {
        let due = model.order(visit).series?.min_gap;
        Some((due, nearest_gap(day, self.beside(model, visit, day)))).filter(|&(due, left)| left < due)
    }

    /// What placing `visit` would add to `spacing`, or `None` if that is too close to another of its series.
    pub fn spacing_if_placed(&self, model: &Model, visit: Node, day: Day, resource: usize) -> Option<i32> {
        let beside = self.beside(model, visit, day);
        let is_clear = nearest_gap(day, beside) >= model.order(visit).series?.min_gap;
        is_clear.then(|| self.spacing_added(model, Call::new(model, visit, day, resource), beside))
    }

    pub fn is_off_spacing(&self, model: &Model, visit: Node) -> bool {
        let (day, resource) = self.placed[visit as usize];
        let call = Call::new(model, visit, day, resource);
        day != NO_DAY && self.spacing_between(model, self.beside(model, visit, day).0, call) >= DAY_OFF_WEIGHT
    }

    /// How badly a call follows the one before it in its series.
    fn spacing_between(&self, model: &Model, previous: Option<Call>, call: Call) -> i32 {
        let Some(series) = model.order(call.visit).series else { return 0 };
        let Some(previous) = previous else {
            let wanted = series.first_day.filter(|_| call.visit == self.series_of(model, call.visit).start);
            return wanted.map_or(0, |wanted| DAY_OFF_WEIGHT * i32::from(wanted.abs_diff(call.day)));
        };
        let this = &model.problem.visits[call.visit as usize];
        let (gap, [least, most]) = (i32::from(call.day - previous.day), this.spacing);
        let is_same_run = previous.run == call.run;
        let days_off = if is_same_run { (least - gap).max(gap - most).max(0) } else { 0 };
        DAY_OFF_WEIGHT * days_off + i32::from(series.prefers_one_resource && call.resource != previous.resource)
    }

    /// The visits of the same order as `visit`, itself included.
    pub fn series_of(&self, model: &Model, visit: Node) -> Range<Node> {
        self.series[model.site(visit).source].clone()
    }
}

fn week(model: &Model, day: Day) -> usize {
    usize::from(day + model.problem.first_weekday) / 7
}
