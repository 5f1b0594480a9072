//! Plain gains on the tours that an iteration has changed: needless reloads, nearer depots, stale starts.

use super::RuinRecreate;
use crate::problem::Money;
use crate::schedule::Node;
use crate::search::context::Context;
use crate::search::journeys::useful_stops;
use crate::search::tour::Objective;

impl RuinRecreate {
    #[inline(never)]
    pub(super) fn polish_all(&mut self, context: &Context) {
        for index in 0..self.solution.used().len() {
            let slot = self.solution.used()[index];
            self.polish_depot_stops(context, slot);
            if self.solution.ledger().is_needed {
                self.wake_next_tour(context, slot);
            }
        }
        self.polish(context);
        self.keep(context);
    }

    pub(super) fn polish(&mut self, context: &Context) {
        let mut index = 0;
        while let Some(&slot) = self.solution.touched.get(index) {
            self.polish_depot_stops(context, slot);
            if self.solution.ledger().is_needed {
                self.wake_next_tour(context, slot);
            }
            index += 1;
        }
    }

    #[inline]
    fn polish_depot_stops(&mut self, context: &Context, slot: u32) {
        for trip in (1..self.solution.tour(slot).booking.loads.trips.len()).rev() {
            self.improve_depot_stop(context, slot, trip);
        }
    }

    /// Drops or moves the depot stop that begins `trip`, if that pays.
    #[inline(never)]
    fn improve_depot_stop(&mut self, context: &Context, index: u32, trip: usize) {
        let (model, slot, tour) = (&context.model, context.slot(index), self.solution.tour(index));
        let (resource, loads) = (context.resource(slot), &tour.booking.loads);
        let at = loads.trips[trip].first_leg as usize - 1;
        if tour.is_way_home() || slot.is_closed {
            return;
        }
        let is_required = (at == 0 && slot.loads_first) || (at + 1 == tour.nodes.len() && resource.load_after);
        let capacities = &model.vehicles[slot.resource].capacity;
        let pairs = loads.of(trip - 1, capacities.len()).iter().zip(loads.of(trip, capacities.len()));
        let may_merge = pairs
            .zip(capacities)
            .all(|((one, next), &capacity)| (one.peak + next.delivered).max(one.collected + next.peak) <= capacity);
        let (current, nearest) =
            (tour.nodes[at], context.depot_between(slot.resource, tour.hops[at].place, tour.hops[at + 2].place));
        // A stop that serves nothing goes even if it happens to save a little, as it would from a given tour.
        let is_idle = || {
            let useful = useful_stops(model, slot.resource, slot.shift.day, &tour.nodes);
            useful.starts_with(&tour.nodes[..at]) && useful.get(at) != Some(&current)
        };
        let is_visit = |at: usize| tour.nodes.get(at).is_some_and(|&node| model.is_visit(node));
        let may_be_idle = model.needs_depot_stops && !(is_visit(at.wrapping_sub(1)) && is_visit(at + 1));
        let most = if !is_required && may_be_idle && is_idle() { Money::MAX } else { 0.0 };
        let is_dropped =
            !is_required && (may_merge || model.has_chains) && self.replace_stop(context, (index, at), None, most);
        if !is_dropped && nearest != current {
            self.replace_stop(context, (index, at), Some(nearest), 0.0);
        }
    }

    /// It may cost up to `most`, if it makes the tour worse in no other way.
    fn replace_stop(&mut self, context: &Context, (slot, at): (u32, usize), depot: Option<Node>, most: Money) -> bool {
        let (tour, draft) = (&self.solution.tours[slot as usize], &mut self.solution.draft);
        draft.begin(context, slot);
        draft.copy(context, tour, 0..at);
        draft.extend(context, depot.as_slice());
        draft.copy(context, tour, at + 1..tour.nodes.len());
        let may_be_late = tour.objective.lateness > 0;
        let change = self.solution.appraise(context, &self.weights, may_be_late);
        // Of equal tours, the one with fewer stops is the one to hand to a driver.
        let is_gain = change
            .map(|change| self.weights.value(Objective { cost: change.cost - change.cost.clamp(0.0, most), ..change }))
            .is_some_and(|value| value < 0.0 || (value == 0.0 && depot.is_none()));
        if is_gain {
            self.solution.commit(context);
        }
        is_gain
    }

    /// A tour that started late for the sake of a daily rest starts on time again once the day before has shrunk.
    #[inline(never)]
    fn wake_next_tour(&mut self, context: &Context, changed: u32) {
        let resource = context.slot(changed).resource;
        let later =
            (changed + 1..context.slots.len() as u32).take_while(|&slot| context.slot(slot).resource == resource);
        let Some(next) = later.into_iter().find(|&slot| !self.solution.tour(slot).is_empty()) else { return };
        let (tour, shift) = (&self.solution.tours[next as usize], context.slot(next).shift);
        if tour.terms.not_before
            > shift.start.max(self.solution.ledger().rested_at(&context.model, resource, shift.day))
        {
            self.solution.draft.begin(context, next);
            self.solution.draft.extend(context, &tour.nodes);
            if self.solution.appraise(context, &self.weights, true).is_some() {
                self.solution.commit(context);
            }
        }
    }
}
