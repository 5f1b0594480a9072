//! What a stretch of a route takes.

use std::ops::Add;

/// Routes are chosen by weight, then by time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(test, derive(PartialOrd, Ord))]
// Without padding, a shortcut with its cost fills 16 bytes.
#[repr(C, packed(4))]
pub struct Cost {
    /// The weight above the milliseconds, so that one comparison covers both.
    key: u64,
    decimetres: u32,
}

impl Cost {
    /// No route. Two costs up to this one add without overflow.
    pub const NONE: Self = Self { key: u64::MAX / 2, decimetres: 0 };

    pub(super) fn new(weight: u32, milliseconds: u32, decimetres: u32) -> Self {
        Self { key: u64::from(weight) << 32 | u64::from(milliseconds), decimetres }
    }

    #[inline]
    pub(super) fn beats(self, other: Self) -> bool {
        self.key < other.key
    }

    #[inline]
    pub(super) fn or_better(self, other: Self) -> Self {
        if other.beats(self) { other } else { self }
    }

    #[inline]
    pub fn exists(self) -> bool {
        self.beats(Self::NONE)
    }

    /// With the time to pull out and to pull in, which at most doubles a short route's.
    #[inline]
    pub(super) fn door_to_door(self, kerb_milliseconds: u32) -> Self {
        if self.exists() { self + Self::new(0, kerb_milliseconds.min(self.key as u32), 0) } else { self }
    }

    pub fn seconds(self) -> i32 {
        ((self.key as u32).saturating_add(500) / 1000) as i32
    }

    pub fn metres(self) -> i32 {
        (self.decimetres.saturating_add(5) / 10) as i32
    }
}

impl Add for Cost {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { key: self.key + other.key, decimetres: self.decimetres.wrapping_add(other.decimetres) }
    }
}
