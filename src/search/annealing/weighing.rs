//! How the temperature and the weights move through a round.

use super::drive::Goal;
use super::scale::{Scale, ceiling};
use crate::search::context::Context;
use crate::search::moves::{Acceptance, Mover};
use crate::search::tour::{Price, Weights};

/// Temperatures, in typical legs: a round's first and last, and those of the two drives.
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
/// What each iteration without a place adds to that: in a drive, and in a hunt for visits that no plan has served.
const GRUDGE: (f64, f64) = (0.01, 0.03);

/// Where the search is.
#[derive(Clone, Copy)]
pub struct Phase {
    /// Through the round, from 0 to 1.
    pub progress: f64,
    /// The round's iterations per visit.
    pub effort: f64,
    pub is_opening: bool,
    pub goal: Option<Goal>,
}

pub struct Weighing {
    strict: Weights,
    /// The required visits that no plan can serve.
    hopeless: i32,
    best: Price,
    /// The weight of excess work, in typical legs.
    excess: f64,
}

impl Weighing {
    /// `balance` has no weight: the mean of a plan that is half built says nothing.
    pub fn strict(context: &Context) -> Weights {
        let ceiling = ceiling(context);
        Weights { lateness: 100.0 * ceiling, spacing: 2.0 * ceiling, ..Weights::default() }
    }

    pub fn new(context: &Context, mover: &Mover) -> Self {
        let (strict, hopeless) = (Self::strict(context), mover.hopeless_count(context));
        Self { strict, hopeless, best: Price::default(), excess: 1.0 }
    }

    pub fn note_best(&mut self, best: &Price) {
        self.best = *best;
    }

    /// Whether the mover's plan leaves out more than the best does.
    pub fn is_behind(&self, mover: &Mover) -> bool {
        mover.solution.price().absence > self.best.absence
    }

    /// Sets the mover's weights for this point of a round.
    pub fn adjust(&mut self, context: &Context, mover: &mut Mover, scale: &Scale, phase: Phase) -> Acceptance {
        let (Phase { progress, goal, .. }, price) = (phase, *mover.solution.price());
        let missing = self.best.absence.unplanned - self.hopeless;
        let is_flawless = missing <= 0 && self.best.lateness == 0 && self.best.spacing == 0;
        let is_hunting =
            goal.is_some() || ((1..=FEW_MISSING).contains(&missing) && progress < 0.8 && self.best.lateness == 0);
        let is_choosing = missing > FEW_MISSING && !context.has_soft_windows && progress < 0.98 && !is_hunting;
        let is_complete = price.absence.unplanned <= self.hopeless;

        let weigh = |first, strict| if is_flawless { strict } else { rising(first, strict, progress) };
        mover.weights = Weights {
            absence: match is_hunting {
                true => scale.visit * ABSENCE.0,
                false if is_choosing => scale.visit * between(ABSENCE.0, ABSENCE.1, progress),
                false => 0.0,
            },
            lateness: weigh(scale.leg / 100.0, self.strict.lateness),
            spacing: weigh(scale.leg * 3.0, self.strict.spacing),
            excess: self.weigh_excess(&price, scale, progress),
            // Only lawful plans can be shown, so the short first round keeps every limit.
            is_lenient: !phase.is_opening && (!price.is_lawful() || (is_flawless && is_complete) || is_hunting),
            is_hasty: false,
        };
        let heat = match goal {
            Some(Goal::OnTime) => ON_TIME_HEAT,
            Some(Goal::Tours(_)) => FEWER_TOURS_HEAT,
            None => self.heat(context, scale, phase, is_choosing),
        };
        let grudge = if goal.is_some() { GRUDGE.0 } else { GRUDGE.1 };
        Acceptance {
            temperature: scale.leg * heat / (1.0 + (scale.free_run / LONG_RUN).powi(3)),
            grudge: if is_hunting { scale.visit * grudge } else { 0.0 },
            allows_lateness: goal.is_none() && !(is_hunting && progress < 0.25),
            max_tours: if let Some(Goal::Tours(most)) = goal { Some(most) } else { None },
        }
    }

    fn weigh_excess(&mut self, price: &Price, scale: &Scale, progress: f64) -> f64 {
        let step = if price.excess > 0.0 { 1.02 } else { 0.95 };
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
        let hottest = HOTTEST * first_heat(context, scale, phase.effort);
        steepness * between(hottest, COLDEST.min(hottest / 20.0), phase.progress)
    }
}

/// What `HOTTEST` is multiplied by. Long rotations and windows make a plan stiff, unless optional visits loosen it.
fn first_heat(context: &Context, scale: &Scale, effort: f64) -> f64 {
    let ample = (effort / AMPLE_EFFORT).powf(0.35);
    if context.has_couriers {
        return ample.min(1.0);
    }
    let usual = ample.min((scale.rotation_visits / 15.0).powf(0.4).clamp(1.0, 1.4));
    // Very long ones keep their first shape without it, however short the round.
    let stiff = (usual * (scale.rotation_visits / 25.0).clamp(1.0, 3.5)).min(1.4);
    stiff * (1.0 + 0.3 * context.window_share)
}

fn between(first: f64, last: f64, progress: f64) -> f64 {
    first * (last / first).powf(progress.clamp(0.0, 1.0))
}

/// A flaw that cannot be mended is traded against cost at first, and outweighs it only at the end.
fn rising(first: f64, strict: f64, progress: f64) -> f64 {
    let last = (first * 10.0).min(strict);
    if progress < 0.9 { between(first, last, progress / 0.9) } else { between(last, strict, (progress - 0.9) / 0.08) }
}
