//! The rules that tie tours together: a resource's calendar, depot stock and the visits of a series.

use super::loads::Loads;
use super::series::{Calls, Irregularity};
use crate::problem::{DAY, Day, MAX_DAYS, Money, Quantity, Resource, Seconds};
use crate::schedule::model::layout::Model;
use crate::schedule::model::site::Node;
use crate::schedule::timing::timetable::{DayUse, Fault, Rule};

const WEEKS: usize = MAX_DAYS / 7 + 2;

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

#[derive(Clone)]
struct Calendar {
    /// The days that its tours work on, as bits.
    busy: u64,
    /// Per day, its start and end. Only those of busy days mean anything.
    hours: [(Seconds, Seconds); MAX_DAYS],
    weeks: [i64; WEEKS],
}

/// What the ledger adds to the plan's price.
#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub series: Irregularity,
    /// `useInPlanningPenalty` of the resources that work several days; see `fixed_cost`.
    pub cost: Money,
}

pub struct Ledger {
    /// False if no rule of the problem reaches beyond one tour, so that the ledger need not be kept.
    pub is_needed: bool,
    pub totals: Totals,
    pub calls: Calls,
    calendars: Vec<Calendar>,
    /// Per depot and dimension: deliveries drawn and pickups left.
    flows: Vec<(Quantity, Quantity)>,
    has_stock: bool,
    has_cut_visits: bool,
}

impl Ledger {
    pub fn new(model: &Model) -> Self {
        let problem = &model.problem;
        let has_stock =
            problem.depots.iter().flat_map(|depot| depot.stock.iter().chain(&depot.pickup_space)).any(Option::is_some);
        let calendar = Calendar { busy: 0, hours: [(0, 0); MAX_DAYS], weeks: [0; WEEKS] };
        let mut ledger = Self {
            is_needed: has_stock
                || model.sites.iter().any(|site| site.in_series || site.may_be_cut)
                || (0..problem.resources.len()).any(|resource| Self::links_days(model, resource)),
            totals: Totals::default(),
            calls: Calls::new(model),
            calendars: vec![calendar; problem.resources.len()],
            flows: vec![(0, 0); problem.depots.len() * model.dimensions.len()],
            has_stock,
            has_cut_visits: model.sites.iter().any(|site| site.may_be_cut),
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
        self.price(model, usage, 1);
    }

    pub fn remove(&mut self, model: &Model, usage: Usage) {
        self.price(model, usage, -1);
    }

    #[inline]
    pub fn replace(&mut self, model: &Model, old: Usage, new: Usage) {
        if !self.retime(model, old, new) {
            self.remove(model, old);
            self.add(model, new);
        }
    }

    /// Undoes `replace`, given the `totals` before it.
    #[inline]
    pub fn revert(&mut self, model: &Model, old: Usage, new: Usage, totals: Totals) {
        if !self.retime(model, new, old) {
            self.book(model, new, -1);
            self.book(model, old, 1);
            self.totals = totals;
        }
    }

    /// Replaces a usage if only the hours of its one day change, as they mostly do.
    #[inline(always)]
    fn retime(&mut self, model: &Model, old: Usage, new: Usage) -> bool {
        let ([was], [is], [], []) = (old.days, new.days, old.series_days, new.series_days) else { return false };
        if was.day != is.day || self.has_stock {
            return false;
        }
        let calendar = &mut self.calendars[new.resource];
        calendar.weeks[week(model, is.day)] += i64::from(is.work - was.work);
        calendar.hours[usize::from(is.day)] = (is.start, is.end);
        true
    }

    fn price(&mut self, model: &Model, usage: Usage, sign: i32) {
        let (resource, was_idle) = (&model.problem.resources[usage.resource], self.busy_days(usage.resource) == 0);
        self.book(model, Usage { series_days: &[], ..usage }, sign.into());
        if was_idle != (self.busy_days(usage.resource) == 0) && resource.shifts.len() > 1 {
            self.totals.cost += Money::from(sign) * resource.rates.once_if_used;
        }
        for &(visit, day) in usage.series_days {
            let (added, _) = self.calls.added_by(visit, day, usage.resource);
            self.totals.series.spacing += sign * added.spacing;
            self.totals.series.uneven_gaps += sign * added.uneven_gaps;
            self.calls.place(visit, (sign > 0).then_some(day), usage.resource);
        }
    }

    /// Adds a usage, or with a `sign` of -1 removes it, and leaves `totals` to a caller who knows them.
    #[inline]
    pub fn book(&mut self, model: &Model, usage: Usage, sign: i64) {
        let calendar = &mut self.calendars[usage.resource];
        for used in usage.days {
            calendar.busy = if sign > 0 { calendar.busy | 1 << used.day } else { calendar.busy & !(1 << used.day) };
            calendar.weeks[week(model, used.day)] += sign * i64::from(used.work);
            calendar.hours[usize::from(used.day)] = (used.start, used.end);
        }
        if self.has_stock {
            self.book_goods(model, usage, sign);
        }
        for &(visit, day) in usage.series_days {
            self.calls.place(visit, (sign > 0).then_some(day), usage.resource);
        }
    }

    #[inline(never)]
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
            let (due, (_, left)) = (self.calls.min_gap(visit), self.calls.added_by(visit, day, usage.resource));
            if left < due {
                report(day, Some(visit), fault(Rule::VisitGap, due.into(), left.into()));
            }
        }
    }
}

fn week(model: &Model, day: Day) -> usize {
    usize::from(day + model.problem.first_weekday) / 7
}
