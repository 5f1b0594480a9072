//! The units that a problem is measured in.

/// A duration, or a time of day counted from the midnight that begins its day.
pub type Seconds = i32;
pub type Metres = i64;
/// Thousandths of a unit, so that decimal loads add exactly.
pub type Quantity = i64;
pub type Money = f64;
/// A day of the plan, counted from 0. The wire counts from 1.
pub type Day = u8;

/// A time counted from the plan's first midnight.
pub type Instant = Seconds;

pub const DAY: Seconds = 86_400;
pub const MAX_DAYS: usize = 64;
/// Longer than any plan, yet small enough to add up. No duration in a problem exceeds it.
pub const FOREVER: Seconds = 1 << 24;
pub const UNIT: Quantity = 1000;

pub fn instant(day: Day, time: Seconds) -> Instant {
    Seconds::from(day) * DAY + time
}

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

impl Point {
    /// In a straight line on a flat map, which is close enough within a region.
    pub fn metres_to(self, other: Self) -> f64 {
        const METRES_PER_DEGREE: f64 = 111_195.0;
        let east = ((other.x - self.x + 540.0) % 360.0 - 180.0) * ((self.y + other.y) / 2.0).to_radians().cos();
        METRES_PER_DEGREE * (east * east + (other.y - self.y) * (other.y - self.y)).sqrt()
    }

    /// The point `share` of the way to `other`.
    pub fn towards(self, other: Self, share: f64) -> Self {
        Self { x: self.x + (other.x - self.x) * share, y: self.y + (other.y - self.y) * share }
    }
}
