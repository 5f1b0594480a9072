//! What a tour pays for breaking its limits on load and time. No returned plan breaks any, but letting the search do
//! so for a while takes it between tightly packed plans.
//!
//! Each slot has its own rates, which rise while its tour violates a limit. With one rate for all, a single tour that gains
//! much by violating a limit would either stay that way or make the rate prohibitive everywhere.

use super::scale::Scale;
use crate::problem::Money;
use crate::search::solution::Solution;
use crate::search::tour::Penalties;

/// In units: a typical leg's cost, per typical demand and per second of that leg.
pub const FIRST_RATE: f64 = 3.0;
const LOWEST_RATE: f64 = 0.4;
/// How much of itself a rate gains in one adjustment while its tour violates a limit.
const STEP: f64 = 0.03;
/// The `Pressure::tolerance` that is added at a round's start.
const EARLY_TOLERANCE: f64 = 0.28;
/// Those two for the short coolings of breeding, which must come within the limits sooner.
const BREEDING: (f64, f64) = (0.06, 0.2);
const MAX_STEP: f64 = 0.5;
/// With more tours than this, each is ruined less often, so its rates move more slowly.
const BRISK_TOURS: f64 = 15.0;

/// How hard to push the plan back within its limits.
#[derive(Clone, Copy)]
pub struct Pressure {
    /// The share of the time for which each tour may violate its limits in each way.
    tolerance: f64,
    /// What the rise of a violating tour's rates is multiplied by.
    urgency: f64,
    step: f64,
}

impl Pressure {
    /// `infeasible_for` is the time since the plan last kept every limit, in rounds.
    pub fn new(tours: usize, progress: f64, infeasible_for: f64, is_breeding: bool) -> Self {
        let early = (1.0 - progress / 0.8).max(0.0);
        let (step, early_tolerance) = if is_breeding { BREEDING } else { (STEP, EARLY_TOLERANCE) };
        let patience = 0.1 * early + 0.01;
        Self {
            tolerance: (0.5 / tours as f64).min(0.2) + early_tolerance * early,
            urgency: 1.0 + (infeasible_for / patience).powi(2),
            step,
        }
    }
}

fn units(scale: &Scale) -> Penalties {
    Penalties { overload: scale.leg, warp: scale.leg / scale.leg_seconds }
}

/// Gives every slot one `rate`, in units. Only between iterations.
pub fn reset_penalties(solution: &mut Solution, scale: &Scale, rate: f64) {
    let penalties = Penalties { overload: rate * units(scale).overload, warp: rate * units(scale).warp };
    solution.tours.iter_mut().for_each(|tour| tour.penalties = penalties);
    solution.set_penalties(&mut |_| penalties);
}

/// False if a violation has outlasted every rate.
pub fn adapt_penalties(solution: &mut Solution, scale: &Scale, pressure: Pressure) -> bool {
    let step = pressure.step * (BRISK_TOURS / solution.used().len() as f64).min(1.0);
    let fall = 1.0 - step * pressure.tolerance;
    let rise = 1.0 + (step * (pressure.urgency - pressure.tolerance)).min(MAX_STEP);
    // In units: a rate at which no gain would be worth a violation.
    let (prohibitive, units, mut has_hope) = (300.0 + 10.0 * scale.max_fixed / scale.leg, units(scale), true);
    let mut adapt = |rate: Money, unit: Money, violates: bool| {
        let moved = rate * if violates { rise } else { fall };
        let is_futile = violates && moved > unit * prohibitive;
        has_hope &= !is_futile;
        if is_futile { moved / 10.0 } else { moved.max(unit * LOWEST_RATE) }
    };
    solution.set_penalties(&mut |tour| Penalties {
        overload: adapt(tour.penalties.overload, units.overload, tour.overload > 0.0),
        warp: adapt(tour.penalties.warp, units.warp, tour.warp > 0),
    });
    has_hope
}
