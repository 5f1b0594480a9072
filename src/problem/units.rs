//! The units that a problem is measured in.

/// A duration, or a time of day counted from the midnight that begins its day.
pub type Seconds = i32;
pub type Metres = i64;
/// Thousandths of a unit, so that decimal loads add exactly.
pub type Quantity = i64;
pub type Money = f64;
/// A day of the plan, counted from 0. The wire counts from 1.
pub type Day = u8;

pub const DAY: Seconds = 86_400;
pub const MAX_DAYS: usize = 64;
/// Longer than any plan, yet small enough to add up. No duration in a problem exceeds it.
pub const FOREVER: Seconds = 1 << 24;
pub const UNIT: Quantity = 1000;

/// A set of days; bit 0 is the first day.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DaySet(pub u64);

impl DaySet {
    pub const ALL: Self = Self(u64::MAX);

    pub fn contains(self, day: Day) -> bool {
        usize::from(day) < MAX_DAYS && self.0 >> day & 1 == 1
    }
}

/// A place on Earth: `x` is longitude.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}
