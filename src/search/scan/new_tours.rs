//! Places for a visit in a slot that has no tour yet.

use super::shortlist::Candidate;
use super::{Reach, Scan};
use crate::problem::{Money, OrderKind, Seconds};
use crate::schedule::{NO_ROAD, Node};
use crate::search::context::Slot;
use crate::search::tour::{Times, work_cost};

/// With more depots than this, a new tour only tries the best one to end at.
const MAX_PAIRED_DEPOTS: usize = 4;

impl Scan<'_> {
    /// No place that costs this much can still be listed.
    #[inline]
    pub fn cutoff(&self) -> Money {
        self.list.cutoff
    }

    /// What any tour in a free slot costs, or `None` if its resource is away that day.
    pub(super) fn opening_cost(&self, slot: &Slot) -> Option<Money> {
        let (resource, busy_days) = (self.context.resource(slot), self.ledger.busy_days(slot.resource));
        let once = if resource.shifts.len() > 1 && busy_days == 0 { resource.rates.once_if_used } else { 0.0 };
        (busy_days >> slot.shift.day & 1 == 0).then_some(slot.fixed + once)
    }

    #[inline(never)]
    pub fn new_tour(&mut self, index: u32) -> Option<()> {
        let (context, slot) = (self.context, self.context.slot(index));
        let (resource, capacities) = (context.resource(slot), &context.model.vehicles[slot.resource].capacity);
        self.demand.iter().zip(capacities).all(|(demand, capacity)| demand <= capacity).then_some(())?;
        let base = self.opening_cost(slot)? + self.entry_cost(slot, resource.max_nights)?;
        (base + context.least_trip_cost(self.visit, slot) < self.list.cutoff || self.reach == Reach::Blind)
            .then_some(())?;
        let mut candidate = Candidate { estimate: base, slot: index, leg: 0, before: None, after: None };
        let is_pickup = self.site.kind == OrderKind::Pickup;
        let choices = |is_needed: bool, handles_goods: bool| {
            let may_stop = is_needed || (handles_goods && slot.may_reload && context.model.needs_depot_stops);
            (!is_needed).then_some(None).into_iter().chain(context.depots(slot).filter(move |_| may_stop).map(Some))
        };
        let way_home = |depot: &Option<Node>| {
            depot
                .map(|depot| context.model.site(depot).place)
                .map_or(0, |place| slot.legs.metres.get(self.site.place, place) + slot.legs.metres.get(place, slot.end))
        };
        let nearest = choices(resource.load_after, is_pickup)
            .filter(|depot| self.may_use(*depot, is_pickup))
            .min_by_key(way_home);
        for before in choices(resource.load_before, !is_pickup) {
            for after in choices(resource.load_after, is_pickup) {
                let is_tried = resource.depots.len() <= MAX_PAIRED_DEPOTS
                    || Some(after) == nearest
                    || after == before
                    || after.is_some() && !resource.load_after;
                (candidate.before, candidate.after) = (before, after);
                if is_tried && self.may_use(before, !is_pickup) && self.may_use(after, is_pickup) {
                    self.quote(slot, candidate);
                }
            }
        }
        Some(())
    }

    fn may_use(&self, depot: Option<Node>, handles_goods: bool) -> bool {
        !handles_goods || self.is_supplied_at(depot.as_ref())
    }

    /// Adds the tour's driving and hours to the candidate's estimate, and offers it.
    fn quote(&mut self, slot: &Slot, mut candidate: Candidate) -> Option<()> {
        let (context, model) = (self.context, &self.context.model);
        let (resource, vehicle) = (context.resource(slot), &model.vehicles[slot.resource]);
        let (mut here, mut metres) = (slot.start, 0);
        let mut busy = resource.briefing + resource.debriefing;
        let mut clock = slot.shift.start + resource.briefing;
        let (mut late, mut waits) = (0, 0);
        for node in [candidate.before, Some(self.visit), candidate.after].into_iter().flatten().map(Some).chain([None])
        {
            let place = node.map_or(slot.end, |node| model.site(node).place);
            metres += i64::from(Some(slot.legs.metres.get(here, place)).filter(|&metres| metres != NO_ROAD)?);
            let free = vehicle.drive(slot.legs.seconds.get(here, place), false);
            // A start that moves may find a better hour.
            let drive = match resource.optimum_start && slot.has_traffic {
                true => (f64::from(free) * vehicle.factors().0) as Seconds,
                false => vehicle.leaving_at(clock, free),
            };
            (here, busy, clock) = (place, busy + drive, clock + drive);
            let Some(node) = node.filter(|_| slot.is_timed) else { continue };
            let stop = Times::of(context, slot, node);
            let start = stop.opening.start(clock).min(vehicle.latest_end(&slot.shift)).max(clock);
            if node == self.visit {
                late = (clock.max(stop.opening.open.min(start)) - stop.opening.due).max(0);
            } else {
                candidate.estimate += context.depot_bias(slot, node);
            }
            (waits, busy, clock) = (waits + start - clock, busy + stop.service, start + stop.service);
        }
        candidate.estimate += resource.rates.distance_cost(metres);
        if resource.max_nights > 0 || self.site.may_be_cut {
            candidate.estimate += resource.rates.per_second * f64::from(busy);
        } else {
            (busy <= vehicle.max_work(&slot.shift) && metres <= vehicle.max_metres).then_some(())?;
            let waits =
                if resource.optimum_start { 0 } else { waits - slot.shift.lunch.map_or(0, |lunch| lunch.duration) };
            candidate.estimate += work_cost(context, slot, busy + waits.max(0)) + self.lateness_cost(late)?;
        }
        self.offer(candidate, false).then_some(())
    }

    fn lateness_cost(&self, late: Seconds) -> Option<Money> {
        if late == 0 {
            return Some(0.0);
        }
        let order = self.context.model.order(self.visit);
        let unpriced = (self.reach != Reach::OnTime).then(|| self.weights.lateness * f64::from(order.punctuality));
        Some(order.late_rate().or(unpriced).filter(|_| late <= order.max_delay)? * f64::from(late))
    }
}
