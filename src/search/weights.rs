//! The parts of a plan's price, and the weights that make one number of them for annealing.

use std::ops::{Add, Sub};

use crate::problem::{Money, Quantity};

#[derive(Clone, Copy, Debug, Default)]
pub struct Price {
    pub cost: Money,
    /// Load beyond capacity, in typical demands. No returned plan has any.
    pub overload: f64,
    /// Seconds that a tour would have to travel back in time to keep its limits. No returned plan has any.
    pub warp: i64,
    pub lateness: i64,
    pub spacing: i32,
    pub overloaded_tours: i16,
    pub warped_tours: i16,
}

impl Price {
    #[inline]
    pub fn is_lawful(&self) -> bool {
        self.overloaded_tours == 0 && self.warp == 0
    }

    #[inline]
    fn plus(self, other: Self, sign: i32) -> Self {
        Self {
            cost: self.cost + f64::from(sign) * other.cost,
            overload: self.overload + f64::from(sign) * other.overload,
            warp: self.warp + i64::from(sign) * other.warp,
            lateness: self.lateness + i64::from(sign) * other.lateness,
            spacing: self.spacing + sign * other.spacing,
            overloaded_tours: self.overloaded_tours + sign as i16 * other.overloaded_tours,
            warped_tours: self.warped_tours + sign as i16 * other.warped_tours,
        }
    }
}

impl Add for Price {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        self.plus(other, 1)
    }
}

impl Sub for Price {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.plus(other, -1)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Weights {
    pub overload: Money,
    pub warp: Money,
    pub lateness: Money,
    pub spacing: Money,
    /// Whether tours may be overloaded for a while, which lets the search cross between tightly packed plans.
    pub allows_overload: bool,
    /// The same for time.
    pub allows_warp: bool,
}

impl Weights {
    #[inline]
    pub fn value(&self, price: Price) -> Money {
        price.cost
            + self.overload * price.overload
            + self.warp * price.warp as f64
            + self.lateness * price.lateness as f64
            + self.spacing * f64::from(price.spacing)
    }

    /// The most that the search may load beyond `capacity`.
    #[inline]
    pub fn max_excess(&self, capacity: Quantity) -> Quantity {
        if self.allows_overload { capacity >> 1 } else { 0 }
    }
}
