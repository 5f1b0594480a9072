//! How the temperature and the weights move through a round.

use super::breeding::Offspring;
use super::ejection::Goal;
use super::scale::{Scale, ceiling};
use crate::problem::Money;
use crate::search::context::Context;
use crate::search::moves::{Acceptance, RuinRecreate};
use crate::search::tour::{Objective, Weights};

/// Temperatures, in typical legs: a round's first and last, and those of the two ejection searches.
const HOTTEST: f64 = 2.2;
const COLDEST: f64 = 0.033;
const ON_TIME_HEAT: f64 = 0.2;
const FEWER_TOURS_HEAT: f64 = 0.5;
/// In iterations per visit. A shorter round starts cooler, as it has no time to rebuild what it melts.
const AMPLE_EFFORT: f64 = 1000.0;
/// With runs this long, resequencing finds better orders than annealing does, and heat would only undo them.
pub const LONG_RUN: f64 = 300.0;
/// With more missing visits than this, the search chooses which to leave out instead of hunting for their places.
const FEW_MISSING: i32 = 8;
/// What a missing visit weighs, in typical visits: at a round's start, and at its end where many are missing.
const ABSENCE: (f64, f64) = (2.0, 4.0);
/// What each iteration without a place adds to that: in an ejection search, and in a hunt for visits that no plan has served.
const ABSENCE_PENALTY: (f64, f64) = (0.01, 0.03);

/// Where the search is.
#[derive(Clone, Copy)]
pub struct Phase {
    /// Through the round, from 0 to 1.
    pub progress: f64,
    /// The round's iterations per visit.
    pub effort: f64,
    pub is_opening: bool,
    pub goal: Option<Goal>,
    /// In a round that breeds, the other parts are of this offspring.
    pub making: Option<Offspring>,
}

pub struct Weighing {
    strict: Weights,
    /// The required visits that no plan can serve.
    hopeless: i32,
    best: Objective,
    /// The weight of excess work, in typical legs.
    excess: f64,
}

impl Weighing {
    /// `balance` has no weight: the mean of a plan that is half built says nothing.
    pub fn strict(context: &Context) -> Weights {
        let ceiling = ceiling(context);
        Weights { lateness: 100.0 * ceiling, spacing: 2.0 * ceiling, ..Weights::default() }
    }

    pub fn new(context: &Context, search: &RuinRecreate) -> Self {
        let (strict, hopeless) = (Self::strict(context), search.hopeless_count(context));
        Self { strict, hopeless, best: Objective::default(), excess: 1.0 }
    }

    pub fn note_best(&mut self, best: &Objective) {
        self.best = *best;
    }

    /// Whether the best plan serves all that can be served, on time and on the right days.
    pub fn is_flawless(&self) -> bool {
        self.best.absence.unplanned <= self.hopeless && self.best.lateness == 0 && self.best.spacing == 0
    }

    /// Whether the search's plan leaves out more than the best does.
    pub fn is_behind(&self, search: &RuinRecreate) -> bool {
        search.solution.objective().absence > self.best.absence
    }

    /// Sets the search's weights for this point of a round.
    pub fn adjust(&mut self, context: &Context, search: &mut RuinRecreate, scale: &Scale, phase: Phase) -> Acceptance {
        let (Phase { progress, goal, .. }, objective) = (phase, *search.solution.objective());
        let missing = self.best.absence.unplanned - self.hopeless;
        let is_flawless = self.is_flawless();
        let is_hunting =
            goal.is_some() || ((1..=FEW_MISSING).contains(&missing) && progress < 0.8 && self.best.lateness == 0);
        let is_choosing = missing > FEW_MISSING && !context.has_soft_windows && progress < 0.98 && !is_hunting;
        let is_complete = objective.absence.unplanned <= self.hopeless;

        let weigh = |first, strict| if is_flawless { strict } else { rising(first, strict, progress) };
        search.weights = Weights {
            absence: match is_hunting {
                true => scale.visit * ABSENCE.0,
                false if is_choosing => scale.visit * between(ABSENCE.0, ABSENCE.1, progress),
                false => 0.0,
            },
            lateness: weigh(scale.leg / 100.0, self.strict.lateness),
            spacing: weigh(scale.leg * 3.0, self.strict.spacing),
            excess: self.weigh_excess(&objective, scale, progress),
            // Only feasible plans can be shown, so the short first round keeps every limit.
            is_lenient: !phase.is_opening && (!objective.is_feasible() || (is_flawless && is_complete) || is_hunting),
            is_hasty: false,
        };
        let heat = match goal {
            Some(Goal::LatenessRepair) => ON_TIME_HEAT,
            Some(Goal::RouteElimination(_)) => FEWER_TOURS_HEAT,
            None => self.heat(context, scale, phase, is_choosing),
        };
        let absence_penalty = if goal.is_some() { ABSENCE_PENALTY.0 } else { ABSENCE_PENALTY.1 };
        Acceptance {
            temperature: scale.leg * heat / (1.0 + (scale.free_run / LONG_RUN).powi(3)),
            absence_penalty: if is_hunting { scale.visit * absence_penalty } else { 0.0 },
            allows_lateness: goal.is_none() && !(is_hunting && progress < 0.25),
            is_brisk: phase.making.is_some(),
            max_tours: if let Some(Goal::RouteElimination(most)) = goal { Some(most) } else { None },
        }
    }

    fn weigh_excess(&mut self, objective: &Objective, scale: &Scale, progress: f64) -> f64 {
        let step = if objective.excess > 0.0 { 1.02 } else { 0.95 };
        self.excess = (self.excess * step).clamp(0.1, between(3.0, 3000.0, progress));
        // Until a plan is even, each round begins and ends by insisting on it.
        let insists = self.best.excess > 0.0 && !(0.15..0.9).contains(&progress);
        if insists { 100.0 * self.strict.spacing } else { self.excess * scale.leg }
    }

    /// In typical legs.
    fn heat(&self, context: &Context, scale: &Scale, phase: Phase, is_choosing: bool) -> f64 {
        // Lateness that cannot be avoided, and visits left out, make steeper ground than driving does.
        let lateness = self.best.lateness as f64 / f64::from(context.model.visit_count());
        let steepness = 1.0 + (lateness / 15.0).min(4.0) + if is_choosing { 0.5 } else { 0.0 };
        let hottest = |effort| HOTTEST * first_heat(context, scale, effort);
        let (hottest, coldest) = match phase.making {
            None => (hottest(phase.effort), COLDEST.min(hottest(phase.effort) / 20.0)),
            // It lingers where tours still change, and is quenched at the end.
            Some(Offspring::Founder) => {
                (hottest(AMPLE_EFFORT), 3.0 * COLDEST * (0.2 + 5.0 * (1.0 - phase.progress)).min(1.0))
            }
            Some(Offspring::Child) => (COLDEST, COLDEST / 2.0),
        };
        steepness * between(hottest, coldest, phase.progress)
    }
}

/// For exchanges, given that of ruins. They melt a plan sooner, since nothing greedy follows them.
pub fn exchange_temperature(scale: &Scale, temperature: Money, progress: f64) -> Money {
    0.23 * (scale.leg * temperature).sqrt() * ((1.0 - progress) / 0.05).min(1.0)
}

/// What `HOTTEST` is multiplied by. Long trips make a plan stiff, unless optional visits loosen it.
fn first_heat(context: &Context, scale: &Scale, effort: f64) -> f64 {
    let ample = (effort / AMPLE_EFFORT).powf(0.35);
    if context.has_couriers {
        return ample.min(1.0);
    }
    let usual = ample.min((scale.trip_visits / 15.0).powf(0.4).clamp(1.0, 1.4));
    // Very long ones keep their first shape without it, however short the round.
    1.3 * (usual * (scale.trip_visits / 25.0).clamp(1.0, 3.5)).min(1.4)
}

fn between(first: f64, last: f64, progress: f64) -> f64 {
    first * (last / first).powf(progress.clamp(0.0, 1.0))
}

/// A flaw that cannot be mended is traded against cost at first, and outweighs it only at the end.
fn rising(first: f64, strict: f64, progress: f64) -> f64 {
    let last = (first * 10.0).min(strict);
    if progress < 0.9 { between(first, last, progress / 0.9) } else { between(last, strict, (progress - 0.9) / 0.08) }
}
