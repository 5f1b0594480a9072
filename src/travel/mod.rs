//! Travel times and distances between a problem's locations.

mod block;
mod estimate;
pub mod learning;
mod matrix;
pub mod osrm;
mod places;
mod profile;
mod reach;
pub mod traffic;
mod warnings;

pub use block::Block;
pub use estimate::{Estimate, Pace};
pub use matrix::{MISSING_CELL, fill_row};
pub use places::{FAR_FROM_ROAD_METRES, Places, describe_place, repair_warning, snap_warnings};
pub use profile::VehicleSpec;
pub use reach::Reach;
pub use warnings::{SourceKind, not_applied, old_map_warning, warnings};

use std::rc::Rc;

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

    /// The source to keep and ask leg by leg, where so few will be read that no table should be filled.
    fn on_demand(&self) -> Option<Rc<dyn TravelSource>> {
        None
    }

    /// Says that the table in hand needs no more legs from locations after this one.
    fn release_after(&self, _location: usize) {}
}

/// A source for work that searches nothing.
pub struct OnDemand(pub Rc<dyn TravelSource>);

impl TravelSource for OnDemand {
    fn leg(&self, from: usize, to: usize) -> Option<Leg> {
        self.0.leg(from, to)
    }

    fn estimate(&self) -> Option<&Estimate> {
        self.0.estimate()
    }

    fn on_demand(&self) -> Option<Rc<dyn TravelSource>> {
        Some(self.0.clone())
    }
}

impl TravelSource for &dyn TravelSource {
    fn leg(&self, from: usize, to: usize) -> Option<Leg> {
        (**self).leg(from, to)
    }

    fn estimate(&self) -> Option<&Estimate> {
        (**self).estimate()
    }

    fn on_demand(&self) -> Option<Rc<dyn TravelSource>> {
        (**self).on_demand()
    }
}
