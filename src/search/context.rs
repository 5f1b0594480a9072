//! What the search works out once about a problem: its slots, and which shortcuts are safe for each.

use crate::problem::{DaySet, FOREVER, MAX_DAYS, Metres, Money, OrderKind, Quantity, Resource, Seconds, Shift};
use crate::schedule::{Ledger, Model, NO_ROAD, Node};

/// The weight of a stop at the least favoured depot, as a distance.
const DEPOT_BIAS_METRES: f64 = 500.0;

/// One working day of one resource: where a tour can start.
pub struct Slot {
    pub resource: usize,
    pub shift_index: usize,
    pub shift: Shift,
    /// Slots of one kind are interchangeable.
    pub kind: usize,
    pub start: u32,
    pub end: u32,
    /// False if no tour's times can break a rule or cost anything.
    pub is_timed: bool,
    pub pays_for_time: bool,
    /// Whether timelines cover all the rules of its resource, so that tours can do without the scheduler.
    pub fits_timeline: bool,
    /// Whether a change to a tour leaves the durations and limits of its other stops as they were.
    pub has_stable_stops: bool,
    /// Whether it has nights out, or limits on daily driving or weekly work.
    pub has_long_days: bool,
    pub may_warp: bool,
    pub may_reload: bool,
    /// Whether its tours have one rotation and one day, and nothing but their own load limits what they take.
    pub is_simple: bool,
    /// Whether its drive times differ from the network's.
    pub has_own_pace: bool,
    pub has_wage_bands: bool,
    pub has_distance_bands: bool,
    /// Slots with the same number see the same durations and hours at every stop.
    pub viewpoint: usize,
    pub max_metres: Metres,
    pub max_visits: u32,
    /// In the first dimension.
    pub capacity: Quantity,
    pub per_visit: Money,
    pub per_second: Money,
    /// The lowest of its distance rates.
    pub per_metre: Money,
    pub metres_per_money: f64,
    /// What using it adds to the plan's cost, whatever the tour.
    pub fixed: Money,
}

pub struct Context {
    pub model: Model,
    pub slots: Vec<Slot>,
    /// The slots of each kind, in the request's order.
    pub kinds: Vec<Vec<u32>>,
    /// Per dimension, the inverse of a typical demand.
    pub load_scales: Vec<f64>,
    /// Per depot, in metres.
    depot_biases: Vec<f64>,
    /// What the fleet costs if it stays at home.
    pub idle_cost: Money,
    pub has_bars: bool,
    pub has_series: bool,
    pub has_couriers: bool,
    /// Whether some visit may be late at no price.
    pub has_soft_windows: bool,
}

impl Context {
    pub fn new(model: Model) -> Self {
        let problem = &model.problem;
        let totals = total_demands(&model);
        let (leeway, classes) = (Leeway::new(&model), classes(&model));
        let (mut slots, mut kinds) = (Vec::<Slot>::new(), Vec::<Vec<u32>>::new());
        let mut first_slots = Vec::new();
        for (index, resource) in problem.resources.iter().enumerate() {
            first_slots.push(slots.len());
            let may_reload = resource.may_reload && may_need_reloads(&model, index, &totals);
            for shift_index in 0..resource.shifts.len() {
                let model_slot = slots.get(first_slots[classes[index]] + shift_index);
                let kind = model_slot.map_or(kinds.len(), |slot| slot.kind);
                kinds.resize(kinds.len().max(kind + 1), Vec::new());
                kinds[kind].push(slots.len() as u32);
                slots.push(Slot { kind, ..slot(&model, index, shift_index, may_reload, &leeway) });
            }
        }
        Self {
            idle_cost: slots.iter().map(|slot| problem.resources[slot.resource].rates.per_day_unused).sum(),
            slots,
            kinds,
            load_scales: totals.iter().map(|&total| f64::from(model.visit_count()) / total.max(1) as f64).collect(),
            depot_biases: depot_biases(&model),
            has_bars: problem.orders.iter().any(|order| !order.bars.is_empty()),
            has_series: problem.orders.iter().any(|order| order.series.is_some()),
            has_couriers: problem.orders.iter().any(|order| order.courier_cost.is_some()),
            has_soft_windows: problem
                .orders
                .iter()
                .any(|order| order.max_delay > 0 && order.windows.iter().any(|window| window.close < FOREVER)),
            model,
        }
    }

    #[inline]
    pub fn slot(&self, slot: u32) -> &Slot {
        &self.slots[slot as usize]
    }

    #[inline]
    pub fn resource(&self, slot: &Slot) -> &Resource {
        &self.model.problem.resources[slot.resource]
    }

    #[inline]
    pub fn is_barred(&self, visit: Node, resource: usize) -> bool {
        self.has_bars && self.model.order(visit).bars.get(resource).is_some_and(Option::is_some)
    }

    #[inline]
    pub fn courier_cost(&self, visit: Node) -> Option<Money> {
        if self.has_couriers { self.model.order(visit).courier_cost } else { None }
    }

    /// What tips near ties towards favoured depots. It is in no reported cost.
    pub fn depot_bias(&self, slot: &Slot, depot: Node) -> Money {
        const TYPICAL_SECONDS_PER_METRE: f64 = 0.07;
        let by_time = self.resource(slot).rates.per_second * TYPICAL_SECONDS_PER_METRE;
        self.depot_biases[self.model.site(depot).source] * if slot.per_metre > 0.0 { slot.per_metre } else { by_time }
    }

    /// The depot of `resource` that is least out of the way between two places.
    pub fn depot_between(&self, resource: usize, from: u32, to: u32) -> Node {
        let model = &self.model;
        let way = |&depot: &usize| {
            let place = model.site(model.depot_node(depot)).place;
            model.network.metres.get(from, place)
                + model.network.metres.get(place, to)
                + self.depot_biases[depot] as i32
        };
        model.depot_node(model.problem.resources[resource].depots.iter().copied().min_by_key(way).unwrap_or(0))
    }

    pub fn depots(&self, slot: &Slot) -> impl Iterator<Item = Node> {
        self.resource(slot).depots.iter().map(|&depot| self.model.depot_node(depot))
    }
}

#[inline(never)]
fn slot(model: &Model, index: usize, shift_index: usize, may_reload: bool, leeway: &Leeway) -> Slot {
    let (problem, vehicle) = (&model.problem, &model.vehicles[index]);
    let resource = &problem.resources[index];
    let (rates, shift) = (&resource.rates, resource.shifts[shift_index]);
    let stops_at_depots = may_reload || resource.load_before || resource.load_after;
    let loads_by_unit = |&depot: &usize| problem.depots[depot].loading.unwrap_or(resource.loading).per_unit > 0.0;
    let links_days = Ledger::links_days(model, index);
    let pays_for_time = rates.per_second > 0.0 || !rates.overtime.is_empty();
    let fits_timeline = resource.drive_rest.is_none()
        && resource.max_nights == 0
        && !(rates.per_visit > 0.0
            && (problem.options.one_fee_per_location || problem.options.waive_fee_at_top_additional_cost));
    let has_long_days = resource.max_nights > 0 || resource.daily_drive.is_some() || resource.weekly_work.is_some();
    let has_plain_day = fits_timeline && !links_days && !stops_at_depots && shift.lunch.is_none();
    let per_metre = rates.distance_bands.iter().map(|band| band.per_metre).fold(rates.per_metre, f64::min);
    Slot {
        resource: index,
        shift_index,
        shift,
        kind: 0,
        start: vehicle.start,
        end: vehicle.end,
        is_timed: pays_for_time || !has_plain_day || !leeway.is_ample(model, index, &shift),
        pays_for_time,
        fits_timeline,
        has_stable_stops: !(links_days || stops_at_depots && resource.depots.iter().any(loads_by_unit)),
        has_long_days,
        may_warp: fits_timeline && !has_long_days && !links_days,
        is_simple: !stops_at_depots && !model.has_pickups && resource.max_nights == 0,
        has_own_pace: resource.pace != 1.0 || resource.min_drive > 0,
        has_wage_bands: rates.pay_whole_day || !rates.overtime.is_empty(),
        has_distance_bands: !rates.distance_bands.is_empty(),
        viewpoint: usize::from(shift.day) + resource.unloading.map_or(0, |_| MAX_DAYS * (index + 1)),
        max_metres: vehicle.max_metres,
        max_visits: vehicle.max_visits,
        capacity: vehicle.capacity[0],
        per_visit: rates.per_visit,
        per_second: rates.per_second,
        may_reload,
        per_metre,
        metres_per_money: 1.0 / per_metre.max(1e-200),
        fixed: rates.per_day_used + Ledger::fixed_cost(resource),
    }
}

/// When all visits are open at once, and a bound on the time that one tour through all of them takes.
struct Leeway {
    days: DaySet,
    open: Seconds,
    close: Seconds,
    service: i64,
    longest_leg: Seconds,
}

impl Leeway {
    #[inline(never)]
    fn new(model: &Model) -> Self {
        let mut leeway = Self { days: DaySet::ALL, open: 0, close: FOREVER, service: 0, longest_leg: 0 };
        for site in &model.sites[..model.visit_count() as usize] {
            let window = site.windows[0];
            leeway.days.0 &= if site.may_be_cut { 0 } else { window.days.0 & site.days.0 };
            leeway.open = leeway.open.max(window.open);
            leeway.close = leeway.close.min(window.close);
            leeway.service += i64::from(site.service);
            let (seconds, metres) = (model.network.seconds.leaving(site.place), &model.network.metres);
            let roads = seconds.iter().zip(metres.leaving(site.place)).filter(|(_, metres)| **metres != NO_ROAD);
            leeway.longest_leg = roads.map(|(seconds, _)| *seconds).fold(leeway.longest_leg, Seconds::max);
        }
        leeway
    }

    fn is_ample(&self, model: &Model, index: usize, shift: &Shift) -> bool {
        let (resource, vehicle) = (&model.problem.resources[index], &model.vehicles[index]);
        if !self.days.contains(shift.day) || self.open > shift.start || resource.unloading.is_some() {
            return false;
        }
        let first_leg = model.network.seconds.leaving(vehicle.start).iter().copied().max().unwrap_or(0);
        let drive = i64::from(vehicle.drive(self.longest_leg, true)) * i64::from(model.visit_count())
            + i64::from(vehicle.drive(first_leg, false));
        let work = drive + self.service + i64::from(resource.briefing + resource.debriefing);
        drive <= vehicle.max_drive.into()
            && work <= shift.regular_work.min(shift.end.min(self.close) - shift.start).into()
    }
}

#[inline(never)]
fn total_demands(model: &Model) -> Vec<Quantity> {
    let total = |dimension| (0..model.visit_count()).map(|visit| model.demand(visit)[dimension]).sum();
    (0..model.dimensions.len()).map(total).collect()
}

fn may_need_reloads(model: &Model, resource: usize, totals: &[Quantity]) -> bool {
    let problem = &model.problem;
    totals.iter().zip(&model.vehicles[resource].capacity).any(|(total, capacity)| total > capacity)
        || problem.depots.iter().flat_map(|depot| depot.stock.iter().chain(&depot.pickup_space)).any(Option::is_some)
        || (model.has_pickups && problem.orders.iter().any(|order| order.kind == OrderKind::DeliveryFirst))
}

/// For each resource, the first one that it is interchangeable with on any one day.
#[inline(never)]
fn classes(model: &Model) -> Vec<usize> {
    let problem = &model.problem;
    let ties_days = problem.orders.iter().any(|order| order.series.is_some_and(|series| series.prefers_one_resource))
        || model.sites.iter().any(|site| site.may_be_cut);
    let mut bar_hashes = vec![0_u64; problem.resources.len()];
    for order in &problem.orders {
        for (hash, bar) in bar_hashes.iter_mut().zip(&order.bars) {
            *hash = (hash.rotate_left(23) ^ u64::from(bar.is_some())).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
    }
    let mut known: Vec<(usize, Resource)> = Vec::new();
    let class = |(index, resource): (usize, &Resource)| {
        if (ties_days && resource.shifts.len() > 1) || Ledger::links_days(model, index) {
            return index;
        }
        let nameless = Resource { id: String::new(), ..resource.clone() };
        let has_same_bars = |other: usize| {
            let is_barred = |order: usize, who: usize| problem.orders[order].bars.get(who).is_some_and(Option::is_some);
            bar_hashes[other] == bar_hashes[index]
                && (0..problem.orders.len()).all(|order| is_barred(order, other) == is_barred(order, index))
        };
        let twin = known.iter().find(|(other, fields)| *fields == nameless && has_same_bars(*other));
        twin.map(|(other, _)| *other).unwrap_or_else(|| {
            known.push((index, nameless));
            index
        })
    };
    problem.resources.iter().enumerate().map(class).collect()
}

fn depot_biases(model: &Model) -> Vec<f64> {
    let priorities = || model.problem.depots.iter().map(|depot| f64::from(depot.priority));
    let (lowest, highest) = (priorities().fold(f64::MAX, f64::min), priorities().fold(f64::MIN, f64::max));
    priorities().map(|priority| DEPOT_BIAS_METRES * (highest - priority) / (highest - lowest).max(1.0)).collect()
}
