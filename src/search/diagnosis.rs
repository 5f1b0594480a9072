//! Finds the rule that keeps a visit out of the plan.

use super::booking::schedule;
use super::context::Slot;
use super::replay::Replay;
use super::tour::Terms;
use crate::schedule::{Cause, Detail, Fault, Loads, Node, Record, Route, Rule};

/// How many depots a lone visit is tried with, besides the nearest.
const MAX_DEPOTS_TRIED: usize = 8;

const fn plain(rule: Rule) -> Fault {
    Fault { rule, needed: 0, limit: 0 }
}

/// Orders faults from the nearest miss to the most basic.
fn remoteness(fault: &Fault) -> (u8, i64) {
    let class = match fault.rule {
        Rule::Barred => 4,
        Rule::VisitDay => 3,
        Rule::WorkingDay => 2,
        Rule::Capacity { .. } | Rule::GlobalCapacity => 1,
        _ => 0,
    };
    (class, fault.needed - fault.limit)
}

impl Replay<'_> {
    /// What stops the resource that comes closest to serving `visit` in a tour of its own, if all are stopped.
    pub fn obstacle_alone(&mut self, visit: Node) -> Option<(usize, Fault)> {
        let context = self.context;
        let mut closest = (0, plain(Rule::Barred));
        for slot in context.kinds.iter().map(|slots| context.slot(slots[0])) {
            let fault = self.obstacle_in_new_tour(slot, visit)?;
            if remoteness(&fault) < remoteness(&closest.1) {
                closest = (slot.resource, fault);
            }
        }
        Some(if context.slots.is_empty() { (0, plain(Rule::WorkingDay)) } else { closest })
    }

    fn obstacle_in_new_tour(&mut self, slot: &Slot, visit: Node) -> Option<Fault> {
        let (context, resource) = (self.context, self.context.resource(slot));
        let site = context.model.site(visit);
        if context.is_barred(visit, slot.resource) {
            return Some(plain(Rule::Barred));
        }
        if (site.days.0 >> slot.shift.day).trailing_zeros() > u32::from(resource.max_nights).min(63) {
            return Some(plain(Rule::VisitDay));
        }
        let nearest = (
            context.depot_between(slot.resource, slot.start, site.place),
            context.depot_between(slot.resource, site.place, slot.end),
        );
        let others =
            context.depots(slot).take(MAX_DEPOTS_TRIED).filter(|_| resource.load_before || resource.load_after);
        let mut first_fault = None;
        for (before, after) in
            [nearest].into_iter().chain(others.flat_map(|depot| [(depot, nearest.1), (depot, depot)]))
        {
            let stops = [resource.load_before.then_some(before), Some(visit), resource.load_after.then_some(after)];
            let nodes: Vec<Node> = stops.into_iter().flatten().collect();
            first_fault.get_or_insert(self.obstacle(slot.resource, slot.shift_index, &nodes)?);
        }
        first_fault
    }

    /// Why a visit that could be served alone is not in these tours.
    pub fn cause_of_no_room(&mut self, visit: Node) -> Cause {
        let (context, model) = (self.context, &self.context.model);
        if context.courier_cost(visit).is_some() {
            return Cause::Courier;
        }
        let mut found: Option<(usize, Fault)> = None;
        if let Some((index, leg)) = self.best_place(visit) {
            let tour = self.tours.swap_remove(index);
            let mut nodes = tour.nodes.clone();
            nodes.insert(leg, visit);
            self.ledger.remove(model, tour.booking.usage(tour.resource, &tour.nodes));
            let shift = tour.shift.unwrap_or(0);
            let mut fault = self.obstacle(tour.resource, shift, &nodes);
            let resource = &model.problem.resources[tour.resource];
            if resource.may_reload && fault.is_some_and(|fault| remoteness(&fault).0 == 1) {
                // A reload would make room, so what matters is what stops the reload.
                let at = tour.nodes.len() - usize::from(resource.load_after);
                let (from, to) = (model.site(tour.nodes[at - 1]).place, model.site(visit).place);
                nodes.clone_from(&tour.nodes);
                nodes.insert(at, visit);
                nodes.insert(at, context.depot_between(tour.resource, from, to));
                fault = self.obstacle(tour.resource, shift, &nodes).or(fault);
            }
            found = fault.map(|fault| (tour.resource, fault));
            self.ledger.add(model, tour.booking.usage(tour.resource, &tour.nodes));
            self.tours.push(tour);
        }
        let (resource, fault) = found.unwrap_or_else(|| {
            let faults =
                context.slots.iter().filter_map(|slot| Some((slot.resource, self.obstacle_in_new_tour(slot, visit)?)));
            faults.min_by_key(|(_, fault)| remoteness(fault)).unwrap_or((0, plain(Rule::WorkingDay)))
        });
        Cause::NoRoom { resource, fault }
    }

    /// The shortest detour in a tour that may serve `visit`, as the tour's index and a leg.
    fn best_place(&self, visit: Node) -> Option<(usize, usize)> {
        let model = &self.context.model;
        let (site, metres) = (model.site(visit), &model.network.metres);
        let mut best = None;
        for (index, tour) in self.tours.iter().enumerate() {
            let (resource, vehicle) = (&model.problem.resources[tour.resource], &model.vehicles[tour.resource]);
            let is_too_large = model.demand(visit).iter().zip(&vehicle.capacity).any(|(demand, limit)| demand > limit);
            let is_open = tour.booking.days.iter().any(|used| site.days.contains(used.day));
            if is_too_large || !is_open || self.context.is_barred(visit, tour.resource) {
                continue;
            }
            let place = |at: usize, otherwise| tour.nodes.get(at).map_or(otherwise, |&node| model.site(node).place);
            for leg in usize::from(resource.load_before)..=tour.nodes.len() - usize::from(resource.load_after) {
                let (from, to) = (place(leg.wrapping_sub(1), vehicle.start), place(leg, vehicle.end));
                let detour = metres.get(from, site.place) + metres.get(site.place, to) - metres.get(from, to);
                best = Some((detour, index, leg)).into_iter().chain(best).min();
            }
        }
        best.map(|(_, index, leg)| (index, leg))
    }

    /// The first rule that a further tour would break.
    fn obstacle(&mut self, resource: usize, shift: usize, nodes: &[Node]) -> Option<Fault> {
        let model = &self.context.model;
        let mut loads = Loads::default();
        loads.measure(model, nodes);
        if let Some(&fault) = loads.faults(model, resource).first() {
            return Some(fault);
        }
        let Some(terms) = Terms::offered(model, &self.ledger, resource, shift, nodes) else {
            return Some(plain(Rule::WorkingDay));
        };
        let route = terms.route(model, resource, shift, nodes);
        let Some(outcome) = schedule(&mut self.scheduler, model, route, true, Detail::Visits) else {
            return Some(self.first_breach(route));
        };
        let (booking, mut first) = (self.booking(nodes, &outcome), None);
        self.ledger.add(model, booking.usage(resource, nodes));
        self.ledger.check(model, booking.usage(resource, nodes), |_, _, fault| first = first.or(Some(fault)));
        self.ledger.remove(model, booking.usage(resource, nodes));
        first
    }

    fn first_breach(&mut self, route: Route) -> Fault {
        let outcome = self.force(route);
        let records = outcome.iter().flat_map(|outcome| self.scheduler.records(outcome));
        let faults =
            records.filter_map(|record| if let Record::Breach(breach) = record { Some(breach.fault) } else { None });
        faults.last().unwrap_or(plain(Rule::Lunch))
    }
}
