//! A round may open with an ejection search for a plan of another shape: one with no lateness, or with a tour fewer.
//! If the visits that it takes out find no places in time, the search goes back to where it was.

use super::scale::Scale;
use crate::search::context::Context;
use crate::search::moves::RuinRecreate;
use crate::search::plan::Plan;

/// The share of a round that ejection searches may take.
const SHARE: f64 = 0.3;
/// A tour is worth an ejection search if using it costs this many typical legs.
const LEAST_FIXED: f64 = 4.0;
/// Per visit: the iterations that an ejection search may go on for without coming closer.
const PATIENCE: f64 = 150.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    LatenessRepair,
    /// At most this many tours.
    RouteElimination(usize),
}

pub struct Ejection {
    pub goal: Goal,
    /// The complete plan that it set out from, and that plan's unplanned visits.
    origin: (Plan, i32),
    /// The fewest visits that have been missing, and when.
    closest: (i32, u64),
}

impl Ejection {
    pub fn may_save_tours(scale: &Scale) -> bool {
        scale.max_fixed >= LEAST_FIXED * scale.leg
    }

    /// Starts one, if the search's feasible plan has something to gain.
    pub fn start(context: &Context, search: &mut RuinRecreate, scale: &Scale, iterations: u64) -> Option<Self> {
        let (objective, tours, mut origin) =
            (*search.solution.objective(), search.solution.used().len(), Plan::default());
        search.solution.copy_to(context, &mut origin);
        let hopeless = search.hopeless_count(context);
        let goal = if objective.lateness > 0 {
            search.eject_late_visits(context);
            Goal::LatenessRepair
        } else if objective.absence.unplanned <= hopeless
            && !context.has_couriers
            && !context.has_previous_assignment()
            && tours > 1
        {
            search.eliminate_route(context, LEAST_FIXED * scale.leg).then_some(Goal::RouteElimination(tours - 1))?
        } else {
            return None;
        };
        search.forget_waits();
        Some(Self { goal, origin: (origin, hopeless), closest: (i32::MAX, iterations) })
    }

    /// Gives the ejection search to go on with: this one, the next after its success, or none.
    pub fn go_on(
        mut self,
        context: &Context,
        search: &mut RuinRecreate,
        scale: &Scale,
        iterations: u64,
        progress: f64,
    ) -> Option<Self> {
        let objective = search.solution.objective();
        let missing = objective.absence.unplanned - self.origin.1;
        let (has_time, is_feasible) = (progress < SHARE, objective.is_feasible());
        if missing <= 0 && is_feasible && objective.absence.priority <= self.origin.0.score.objective().absence.priority
        {
            return if has_time && objective.lateness == 0 {
                Self::start(context, search, scale, iterations)
            } else {
                None
            };
        }
        if missing < self.closest.0 {
            self.closest = (missing, iterations);
        }
        // The fewer are missing, the likelier the rest is.
        let closest = f64::from(self.closest.0.max(1));
        let (patience, end) = match self.goal {
            Goal::LatenessRepair => (2.0 / closest, if closest <= 3.0 { 0.7 } else { SHARE }),
            // A tour saved is worth far more than the cooling that is lost by trying.
            Goal::RouteElimination(_) if closest <= 2.0 => (4.0, 2.0 * SHARE),
            Goal::RouteElimination(_) => (1.0, SHARE),
        };
        let patience = patience * PATIENCE * f64::from(context.model.visit_count()) / closest;
        if progress < end && ((iterations - self.closest.1) as f64) < patience {
            return Some(self);
        }
        search.restore(context, &self.origin.0);
        None
    }
}
