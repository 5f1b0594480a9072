//! The parts of a plan's price, and the weights that make one number of them for annealing.

use std::ops::{Add, Sub};

use crate::problem::{Money, Quantity};

/// What a tour, a change or a whole plan adds to the objective. A new part of the objective is listed in this file only.
#[derive(Clone, Copy, Debug, Default)]
pub struct Objective {
    pub absence: Absence,
    pub lateness: i64,
    pub spacing: i32,
    /// Work above the cap of `balance`, in typical visits.
    pub excess: f64,
    pub cost: Money,
    /// For overload and time warp.
    pub penalty: Money,
    pub infeasible_tours: i32,
}

/// Required visits that are in no tour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Absence {
    /// Fixed and locked ones. A fixed one counts for more than all locked ones together.
    pub priority: i32,
    pub unplanned: i32,
    /// Those of either kind that the given tours had.
    pub evicted: i32,
}

impl Objective {
    pub const RANKS: usize = 7;

    /// The parts that a plan is judged by, the weightiest first.
    #[inline]
    pub fn ranks(&self) -> [f64; Self::RANKS] {
        let Self { absence: Absence { priority, unplanned, evicted }, lateness, spacing, excess, cost, .. } = *self;
        [priority.into(), unplanned.into(), evicted.into(), lateness as f64, spacing.into(), excess, cost]
    }

    pub fn from_ranks([priority, unplanned, evicted, lateness, spacing, excess, cost]: [f64; Self::RANKS]) -> Self {
        let absence = Absence { priority: priority as i32, unplanned: unplanned as i32, evicted: evicted as i32 };
        Self { absence, lateness: lateness as i64, spacing: spacing as i32, excess, cost, ..Self::default() }
    }

    #[inline]
    pub fn is_feasible(&self) -> bool {
        self.infeasible_tours == 0
    }

    #[inline]
    fn plus(self, other: Self, sign: i32) -> Self {
        Self {
            absence: Absence {
                priority: self.absence.priority + sign * other.absence.priority,
                unplanned: self.absence.unplanned + sign * other.absence.unplanned,
                evicted: self.absence.evicted + sign * other.absence.evicted,
            },
            lateness: self.lateness + i64::from(sign) * other.lateness,
            spacing: self.spacing + sign * other.spacing,
            excess: self.excess + f64::from(sign) * other.excess,
            cost: self.cost + f64::from(sign) * other.cost,
            penalty: self.penalty + f64::from(sign) * other.penalty,
            infeasible_tours: self.infeasible_tours + sign * other.infeasible_tours,
        }
    }
}

impl Add for Objective {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        self.plus(other, 1)
    }
}

impl Sub for Objective {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.plus(other, -1)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Weights {
    /// Per ordinary visit left unplanned. At 0, their count is compared before anything is weighed.
    pub absence: Money,
    pub lateness: Money,
    pub spacing: Money,
    pub excess: Money,
    /// Whether tours may break their limits on load and time, for a penalty.
    pub is_lenient: bool,
    /// Whether a timeline's close estimate may stand in for the scheduler, until the iteration looks worth keeping.
    pub is_hasty: bool,
}

impl Weights {
    #[inline]
    pub fn value(&self, objective: Objective) -> Money {
        let absence = self.absence * f64::from(objective.absence.unplanned + objective.absence.evicted);
        let flaws = self.lateness * objective.lateness as f64 + self.spacing * f64::from(objective.spacing);
        objective.cost + objective.penalty + absence + flaws + self.excess * objective.excess
    }

    /// The most that the search may load beyond `capacity`.
    #[inline]
    pub fn max_overload(&self, capacity: Quantity) -> Quantity {
        if self.is_lenient { capacity >> 1 } else { 0 }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Penalties {
    /// Per typical demand beyond capacity.
    pub overload: Money,
    /// Per second that the tour would have to travel back in time.
    pub warp: Money,
}
