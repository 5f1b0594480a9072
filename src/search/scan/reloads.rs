//! Places for a visit that come with a new depot stop.

use super::Scan;
use super::shortlist::Candidate;
use crate::problem::{Money, OrderKind, Quantity};
use crate::schedule::{Node, Trip};
use crate::search::context::Slot;
use crate::search::tour::{Detour, Times, Tour};

/// A reload on one leg of a trip, just before the visit or just after it.
#[derive(Clone, Copy)]
struct Reload<'a> {
    trip: &'a Trip,
    leg: usize,
    is_first: bool,
}

impl Scan<'_> {
    /// `base` is what the visit adds anywhere in the tour.
    #[inline(never)]
    pub(super) fn reloads(&mut self, tour: &Tour, slot: &Slot, base: Money) {
        let (context, resource) = (self.context, self.context.resource(slot));
        let trips = &tour.booking.loads.trips;
        let trips = &trips[usize::from(slot.loads_first)..trips.len() - usize::from(resource.load_after)];
        let reloads = trips.len() as u32 - 1;
        let base = base + resource.rates.reload_cost(reloads + 1) - resource.rates.reload_cost(reloads);
        let metres = &slot.legs.metres;
        // Some goods can only come from a depot, even on a tour's first leg, or only go to one.
        let edge = usize::from(context.model.needs_depot_stops);
        for depot in context.depots(slot) {
            let (base, places) =
                (base + context.depot_bias(slot, depot), [context.model.site(depot).place, self.site.place]);
            let loading = context.model.loading_duration(resource, depot, &[]);
            let least = self.least_pay(tour, slot, loading).map(|pay| base + pay);
            let Some(least) = least.filter(|&least| least < self.list.cutoff) else { continue };
            let mut limit = self.detour_limit(tour, slot, least);
            for (index, trip) in trips.iter().enumerate() {
                let (first, last) = (trip.first_leg as usize, trip.last_leg as usize);
                let splits = self.splits || (first == 0 && slot.is_under_way);
                for is_first in [true, false] {
                    let (one, other, legs) = match is_first {
                        true => (places[0], places[1], if splits { first + 1 - edge } else { last }..last + 1),
                        false => (
                            places[1],
                            places[0],
                            first..if splits { last + edge } else { first + usize::from(index == 0) },
                        ),
                    };
                    for leg in legs {
                        let (from, to) = (tour.hops[leg].place, tour.hops[leg + 1]);
                        // A leg with no road is longer than any limit.
                        let added =
                            metres.get(from, one) + metres.get(one, other) + metres.get(other, to.place) - to.metres;
                        if added < limit {
                            self.reload(
                                tour,
                                slot,
                                Reload { trip, leg, is_first },
                                depot,
                                base + self.distance_cost(tour, slot, added),
                            );
                            limit = self.detour_limit(tour, slot, least);
                        }
                    }
                }
            }
        }
    }

    /// Offers the visit, with the depot stops that it needs, to a way home that has none of its required ones.
    pub(super) fn between_depots(&mut self, tour: &Tour, slot: &Slot, base: Money) {
        let (context, place, metres) = (self.context, self.site.place, &slot.legs.metres);
        let is_pickup = self.site.kind == OrderKind::Pickup;
        let depot = |from, to, handles_goods: bool| {
            let nearest = context.depot_between(slot.resource, from, to);
            let mut depots = [nearest].into_iter().chain(context.depots(slot));
            depots.find(|depot| handles_goods && self.is_supplied_at(Some(depot))).unwrap_or(nearest)
        };
        let loads = slot.loads_first || (slot.may_reload && context.model.takes_from_depot(self.visit));
        let before = loads.then(|| depot(slot.start, place, !is_pickup));
        let after = context.resource(slot).load_after.then(|| depot(place, slot.end, is_pickup));
        let detour = metres.get(slot.start, place) + metres.get(place, slot.end) - tour.hops[1].metres;
        let estimate = base + slot.per_metre * f64::from(detour);
        self.offer(Candidate { estimate, slot: tour.slot, leg: 0, before, after }, false);
    }

    /// `base` is all that it adds but for time.
    #[inline(never)]
    fn reload(&mut self, tour: &Tour, slot: &Slot, reload: Reload, depot: Node, base: Money) {
        let (model, leg) = (&self.context.model, reload.leg);
        let nodes = if reload.is_first { [depot, self.visit] } else { [self.visit, depot] };
        let places =
            [tour.hops[leg].place, model.site(nodes[0]).place, model.site(nodes[1]).place, tour.hops[leg + 1].place];
        let is_served_by_depot = reload.is_first != (self.site.kind == OrderKind::Pickup);
        if !self.fits_beside(tour, slot, reload) || (is_served_by_depot && !self.is_supplied_at(Some(&depot))) {
            return;
        }
        let vehicle = &model.vehicles[slot.resource];
        let drive = |at: usize, between| vehicle.drive(slot.legs.seconds.get(places[at], places[at + 1]), between);
        let (visit, depot_stop) = (self.stop, Times::of(self.context, slot, depot));
        let mut stops = if reload.is_first { [depot_stop, visit] } else { [visit, depot_stop] };
        stops[0].drive = drive(0, !reload.is_first && leg > reload.trip.first_leg as usize);
        stops[1].drive = drive(1, false);
        let rejoin = drive(2, reload.is_first && leg < reload.trip.last_leg as usize);
        let Some(time) =
            self.time_cost(tour, slot, Detour { leg, from: tour.leaving(leg), nodes: &nodes, stops: &stops, rejoin })
        else {
            return;
        };
        let (before, after) = if reload.is_first { (Some(depot), None) } else { (None, Some(depot)) };
        self.offer(Candidate { estimate: base + time, slot: tour.slot, leg: leg as u32, before, after }, false);
    }

    /// Whether the visit's side of the reload has room for it, counting only goods that go the same way.
    fn fits_beside(&self, tour: &Tour, slot: &Slot, reload: Reload) -> bool {
        let model = &self.context.model;
        let (first, last) = (reload.trip.first_leg as usize, reload.trip.last_leg as usize);
        let beside = &tour.nodes[if reload.is_first { reload.leg..last } else { first..reload.leg }];
        let is_pickup = |node: Node| model.site(node).kind == OrderKind::Pickup;
        model.vehicles[slot.resource].capacity.iter().enumerate().all(|(dimension, &capacity)| {
            let alike = beside.iter().filter(|&&node| is_pickup(node) == is_pickup(self.visit));
            alike.map(|&node| model.demand(node)[dimension]).sum::<Quantity>() + self.demand[dimension] <= capacity
        })
    }
}
