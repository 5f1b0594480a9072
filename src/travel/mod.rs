//! Travel times and distances between a problem's locations.

mod block;
mod estimate;
mod matrix;
pub mod osrm;
mod places;
mod profile;
mod warnings;

pub use block::Block;
pub use estimate::Estimate;
pub use matrix::MISSING_CELL;
pub use places::{Places, describe_place, repair_warning, snap_warnings};
pub use profile::profile_of;
pub use warnings::{SourceKind, old_map_warning, warnings};

use crate::problem::Seconds;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Leg {
    pub metres: i32,
    pub seconds: Seconds,
}

/// The longest leg that a source may give. Its duration is at most `FOREVER`.
pub const MAX_LEG_METRES: i32 = 1 << 27;

pub trait TravelSource {
    /// The way between two indices of `Problem::locations`, or `None` if there is no road.
    fn leg(&self, from: usize, to: usize) -> Option<Leg>;

    /// The formula itself, for a problem too large for tables.
    fn estimate(&self) -> Option<&Estimate> {
        None
    }
}
