//! Sets the plan a task that small steps would never lead to: doing without a tour, or without lateness.
//! The visits in the way are taken out, and the search must find them places again.

use super::{Move, RuinRecreate};
use crate::problem::Money;
use crate::search::context::Context;
use crate::search::tour::Tour;

impl RuinRecreate {
    /// Empties a light tour that costs at least `least_fixed` to use, if the others may have room for its visits.
    pub fn eliminate_route(&mut self, context: &Context, least_fixed: Money) -> bool {
        let Some(slot) = self.spare_tour(context, least_fixed) else { return false };
        self.empty(context, slot);
        self.pending.clear();
        self.polish(context);
        self.keep(context);
        true
    }

    /// Shares the visits of a light tour out among the others, for whatever penalties that brings.
    pub fn dissolve_tour(&mut self, context: &Context) {
        if let Some(slot) = self.spare_tour(context, 0.0) {
            self.pending.clear();
            self.empty(context, slot);
            self.acceptance.max_tours = Some(self.solution.used().len());
            self.mend(context, Move::Dissolution);
        }
    }

    fn spare_tour(&mut self, context: &Context, least_fixed: Money) -> Option<u32> {
        let (mut needed, mut offered, mut lightest) = ([0.0; 2], [0.0; 2], (f64::MAX, None));
        for tour in self.solution.used().iter().map(|&slot| self.solution.tour(slot)) {
            let (slot, [load, room]) = (context.slot(tour.slot), load_and_room(context, tour));
            for part in 0..2 {
                needed[part] += load[part];
                offered[part] += room[part];
            }
            let weight = (load[0] / room[0]).max(load[1] / room[1]) * (0.5 + self.random.unit()) / slot.fixed.max(1e-9);
            if slot.fixed >= least_fixed && !slot.is_under_way && !slot.is_closed && weight < lightest.0 {
                lightest = (weight, Some(tour));
            }
        }
        let tour = lightest.1?;
        let [_, room] = load_and_room(context, tour);
        let spared = tour.times.get(1).map_or(0.0, |first| f64::from(first.drive + tour.end().drive));
        let may_fit = needed[0] <= offered[0] - room[0] && needed[1] - spared <= (offered[1] - room[1]);
        may_fit.then_some(tour.slot)
    }

    /// Takes visits out of the tours that are late, until none is.
    pub fn eject_late_visits(&mut self, context: &Context) {
        for slot in self.solution.used().to_vec() {
            while let Some(visit) = self.solution.tour(slot).first_late_visit(context) {
                self.take(context, visit);
                self.close_ranks(context, slot);
            }
        }
        self.pending.clear();
        self.polish(context);
        self.keep(context);
    }
}

/// A tour's goods and busy time, and what its slot has room for.
fn load_and_room(context: &Context, tour: &Tour) -> [[f64; 2]; 2] {
    let slot = context.slot(tour.slot);
    let peak = tour.booking.loads.totals.first().filter(|_| !slot.may_reload).map_or(0, |load| load.delivered);
    let busy = tour.times.last().map_or(0, |end| end.busy);
    let hours =
        f64::from(context.model.vehicles[slot.resource].max_work(&slot.shift)) * f64::from(tour.terms.later_shifts + 1);
    [[peak as f64, busy.into()], [(slot.capacity as f64).clamp(1.0, 1e13), hours.max(1.0)]]
}
