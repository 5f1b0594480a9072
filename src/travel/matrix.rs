//! The cells of a table of times and distances.

use super::{Leg, MAX_LEG_METRES, TravelSource};
use crate::problem::FOREVER;

/// What a cell holds where there is no road.
pub const MISSING_CELL: i32 = -1;

impl Leg {
    #[inline]
    pub fn of_cells(seconds: i32, metres: i32) -> Option<Self> {
        (seconds >= 0 && metres >= 0)
            .then(|| Self { metres: metres.min(MAX_LEG_METRES), seconds: seconds.min(FOREVER) })
    }
}

/// Writes the cells of the legs from one place to each of `places`.
#[inline(never)]
pub fn fill_row(source: &dyn TravelSource, from: usize, places: &[usize], seconds: &mut [i32], metres: &mut [i32]) {
    for ((&to, seconds), metres) in places.iter().zip(seconds).zip(metres) {
        (*seconds, *metres) =
            source.leg(from, to).map_or((MISSING_CELL, MISSING_CELL), |leg| (leg.seconds, leg.metres));
    }
}
