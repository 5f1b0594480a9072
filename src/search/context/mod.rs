//! What the search works out once about a problem.

mod bases;
mod classes;
mod previous_assignment;
mod slot;

pub use bases::Base;
pub use slot::Slot;

use crate::problem::{Day, FOREVER, Money, Order, Quantity, Resource};
use crate::schedule::{Model, Node, UnderWay};
use bases::bases;
use classes::classes;
use previous_assignment::PreviousAssignment;
use slot::{Leeway, new_slot};

/// The weight of a stop at the least favoured depot, as a distance.
const DEPOT_BIAS_METRES: f64 = 500.0;

pub struct Context {
    pub model: Model,
    pub slots: Vec<Slot>,
    /// The slots of each kind, in the request's order.
    pub kinds: Vec<Vec<u32>>,
    pub bases: Vec<Base>,
    /// Per dimension, the inverse of a typical demand.
    pub load_scales: Vec<f64>,
    /// Per depot, in metres.
    depot_biases: Vec<f64>,
    /// What the fleet costs if it stays at home.
    pub idle_cost: Money,
    has_bars: bool,
    pub has_series: bool,
    pub has_couriers: bool,
    /// Of the orders, those that have a window.
    pub window_share: f64,
    /// Whether some visit may be late at no price.
    pub has_soft_windows: bool,
    pub has_priority_visits: bool,
    /// Whether two visits are at one place.
    pub has_shared_places: bool,
    /// Whether visits differ in what it costs to leave them out or to move them.
    pub ranks_visits: bool,
    /// False if a rule that the scan does not follow may veto a place, or change its price.
    pub estimates_hold: bool,
    previous_assignment: PreviousAssignment,
}

impl Context {
    pub fn new(mut model: Model) -> Self {
        model.choose_ways_home();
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
                slots.push(Slot {
                    index: slots.len() as u32,
                    kind,
                    ..new_slot(&model, index, shift_index, may_reload, &leeway)
                });
            }
        }
        let has_couriers = problem.orders.iter().any(|order| order.courier_cost.is_some());
        let has_hours = |order: &&Order| order.windows.iter().any(|window| window.open > 0 || window.close < FOREVER);
        let with_windows = problem.orders.iter().filter(has_hours).count();
        let has_priority_visits =
            (0..model.visit_count()).any(|visit| model.order(visit).is_fixed || model.is_locked(visit));
        Self {
            idle_cost: slots.iter().map(|slot| problem.resources[slot.resource].rates.per_day_unused).sum(),
            bases: bases(&model, &slots, &kinds),
            slots,
            kinds,
            load_scales: totals
                .iter()
                .map(|total| f64::from(model.visit_count()) / (total.0 + total.1).max(1) as f64)
                .collect(),
            depot_biases: depot_biases(&model),
            has_bars: problem.orders.iter().any(|order| !order.bars.is_empty()),
            has_series: model.sites.iter().any(|site| site.in_series),
            has_couriers,
            window_share: with_windows as f64 / problem.orders.len().max(1) as f64,
            has_soft_windows: problem.orders.iter().any(|order| order.may_be_late() && order.late_rate().is_none()),
            has_priority_visits,
            has_shared_places: has_shared_places(&model),
            ranks_visits: has_couriers || has_priority_visits,
            estimates_hold: !model.needs_depot_stops && problem.balance.is_none(),
            previous_assignment: PreviousAssignment::default(),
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

    /// Whether a tour that starts in `slot`, and may last `later` more days, may serve `visit`.
    #[inline]
    pub fn admits(&self, visit: Node, slot: &Slot, later: Day) -> bool {
        slot.days_of(self.model.site(visit).days.0, later) != 0
            && !slot.is_closed
            && !self.is_barred(visit, slot.resource)
    }

    pub fn slot_on(&self, resource: usize, day: Day) -> Option<u32> {
        self.slots
            .binary_search_by_key(&(resource, day), |slot| (slot.resource, slot.shift.day))
            .ok()
            .map(|at| at as u32)
    }

    /// The visits that are inserted and removed together with `visit`: its chain, or else itself.
    #[inline]
    pub fn job<'a>(&'a self, visit: &'a Node) -> &'a [Node] {
        let chain = if self.model.has_chains { self.model.chain(*visit) } else { &[] };
        if chain.is_empty() { std::slice::from_ref(visit) } else { chain }
    }

    /// The first visit of its job, which stands for the job in lists.
    #[inline]
    pub fn head(&self, visit: Node) -> Node {
        self.job(&visit)[0]
    }

    /// A bound on what driving to `visit` and back, and serving it, costs in `slot`.
    #[inline]
    pub fn least_trip_cost(&self, visit: Node, slot: &Slot) -> Money {
        let (network, site) = (&slot.legs, self.model.site(visit));
        let round_trip = network.metres.get(slot.start, site.place) + network.metres.get(site.place, slot.end);
        let busy =
            network.seconds.get(slot.start, site.place) + network.seconds.get(site.place, slot.end) + site.service;
        slot.per_metre * f64::from(round_trip) + slot.plain_wage * f64::from(busy)
    }

    /// What tips near ties towards favoured depots. It is in no reported cost.
    pub fn depot_bias(&self, slot: &Slot, depot: Node) -> Money {
        const TYPICAL_SECONDS_PER_METRE: f64 = 0.07;
        let by_time = self.resource(slot).rates.per_second * TYPICAL_SECONDS_PER_METRE;
        self.depot_biases[self.model.site(depot).source] * if slot.per_metre > 0.0 { slot.per_metre } else { by_time }
    }

    /// The depot of `resource` that is least out of the way between two places.
    pub fn depot_between(&self, resource: usize, from: u32, to: u32) -> Node {
        let (model, metres) = (&self.model, &self.model.legs(resource).metres);
        let way = |&depot: &usize| {
            let place = model.site(model.depot_node(depot)).place;
            metres.get(from, place) + metres.get(place, to) + self.depot_biases[depot] as i32
        };
        model.depot_node(model.problem.resources[resource].depots.iter().copied().min_by_key(way).unwrap_or(0))
    }

    #[inline]
    pub fn under_way(&self, slot: &Slot) -> Option<&UnderWay> {
        if slot.is_under_way { self.model.under_way(slot.resource, slot.shift.day) } else { None }
    }

    /// The stops of the slot's tour when it has no visit.
    pub fn way_home(&self, slot: &Slot) -> &[Node] {
        self.under_way(slot).map_or(&[], |under_way| under_way.way_home.as_slice())
    }

    pub fn depots(&self, slot: &Slot) -> impl Iterator<Item = Node> {
        self.resource(slot).depots.iter().map(|&depot| self.model.depot_node(depot))
    }
}

/// Per dimension: the goods that touch a depot, and those that ride between linked orders.
#[inline(never)]
fn total_demands(model: &Model) -> Vec<(Quantity, Quantity)> {
    let mut totals = vec![(0, 0); model.dimensions.len()];
    for visit in 0..model.visit_count() {
        for (dimension, total) in totals.iter_mut().enumerate() {
            total.0 += model.demand(visit)[dimension];
            total.1 += if model.site(visit).carried { model.carried(visit)[dimension] } else { 0 };
        }
    }
    totals
}

fn may_need_reloads(model: &Model, resource: usize, totals: &[(Quantity, Quantity)]) -> bool {
    let is_too_much = |(&(stored, carried), &capacity)| stored > 0 && stored + carried > capacity;
    let mut limits = model.problem.depots.iter().flat_map(|depot| depot.stock.iter().chain(&depot.pickup_space));
    totals.iter().zip(&model.vehicles[resource].capacity).any(is_too_much)
        || limits.any(Option::is_some)
        || model.has_priority_deliveries
        || model.needs_depot_stops
}

fn has_shared_places(model: &Model) -> bool {
    let mut is_taken = vec![false; model.place_count()];
    (0..model.visit_count()).any(|visit| std::mem::replace(&mut is_taken[model.site(visit).place as usize], true))
}

fn depot_biases(model: &Model) -> Vec<f64> {
    let priorities = || model.problem.depots.iter().map(|depot| f64::from(depot.priority));
    let (lowest, highest) = (priorities().fold(f64::MAX, f64::min), priorities().fold(f64::MIN, f64::max));
    priorities().map(|priority| DEPOT_BIAS_METRES * (highest - priority) / (highest - lowest).max(1.0)).collect()
}
