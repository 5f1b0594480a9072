//! Who travels, and what a map says of each road and junction for them.

use super::size::{Limits, Size};

/// The kinds of traffic that signs tell apart. Maps hold them in this order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Vehicle {
    #[default]
    Car,
    Lorry,
    Bicycle,
    Foot,
    Van,
}

impl Vehicle {
    pub const ALL: [Self; 5] = [Self::Car, Self::Lorry, Self::Bicycle, Self::Foot, Self::Van];

    pub fn is_motor(self) -> bool {
        !matches!(self, Self::Bicycle | Self::Foot)
    }

    pub(super) fn bit(self) -> u32 {
        1 << self as u32
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Profile {
    pub vehicle: Vehicle,
    pub size: Size,
    pub avoids_tolls: bool,
    pub avoids_tunnels: bool,
    pub avoids_bridges: bool,
    /// The shortest route in place of the quickest.
    pub is_shortest: bool,
    /// The times of empty roads in place of a working day's.
    pub has_empty_roads: bool,
}

impl Default for Profile {
    fn default() -> Self {
        Self::from_bits(0, Size::CAR)
    }
}

impl Profile {
    /// All but the size, for a message between threads.
    pub fn to_bits(self) -> u32 {
        self.avoided()
            | u32::from(self.is_shortest) << 3
            | u32::from(self.has_empty_roads) << 4
            | (self.vehicle as u32) << 5
    }

    pub fn from_bits(bits: u32, size: Size) -> Self {
        Self {
            vehicle: Vehicle::ALL[(bits >> 5) as usize % Vehicle::ALL.len()],
            size,
            avoids_tolls: bits & Passage::TOLL != 0,
            avoids_tunnels: bits & Passage::TUNNEL != 0,
            avoids_bridges: bits & Passage::BRIDGE != 0,
            is_shortest: bits & 1 << 3 != 0,
            has_empty_roads: bits & 1 << 4 != 0,
        }
    }

    /// The `Passage::traits` that close a road.
    pub(super) fn avoided(self) -> u32 {
        (u32::from(self.avoids_tolls) * Passage::TOLL)
            | (u32::from(self.avoids_tunnels) * Passage::TUNNEL)
            | (u32::from(self.avoids_bridges) * Passage::BRIDGE)
    }
}

/// By vehicle, then along and against the road's own direction.
pub type PerTraveller<T> = [[T; 2]; Vehicle::ALL.len()];

/// How one vehicle gets along a road in one direction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Passage {
    /// Microseconds a decimetre when the road is empty; 0 where it is closed.
    pub pace: u32,
    /// The percentage by which the road seems slower than it is, when choosing a route.
    pub dislike: u32,
    pub traits: u32,
    pub limits: Limits,
}

impl Passage {
    pub const TOLL: u32 = 1;
    pub const TUNNEL: u32 = 2;
    pub const BRIDGE: u32 = 4;
    /// Only for those with business there.
    pub const LOCAL: u32 = 8;
    pub const FERRY: u32 = 16;
    pub const ROUNDABOUT: u32 = 32;
    /// A motorway or its like, with no doors and no crossings.
    pub const EXPRESSWAY: u32 = 1 << 6;
    /// Somebody's own drive, yard or track.
    pub const PRIVATE: u32 = 1 << 7;
    /// A street for walkers, which lets deliveries in.
    pub const PRECINCT: u32 = 1 << 8;
    /// Indoors or below ground, though no tunnel.
    pub const COVERED: u32 = 1 << 9;
    /// The vehicle exceeds `Limits::through`. A map never holds this one.
    pub const OVERSIZE: u32 = 1 << 10;
    /// Each reason for which a road is no way through. Having business under one gives no right under another.
    pub const RESTRICTED: u32 = Self::LOCAL | Self::PRIVATE | Self::PRECINCT | Self::OVERSIZE;

    pub fn is_open(self) -> bool {
        self.pace > 0
    }

    pub fn has(self, traits: u32) -> bool {
        self.traits & traits != 0
    }
}

/// What meets one vehicle as it reaches a junction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Control {
    /// Seconds of delay on empty roads, and flags above them.
    pub bits: u32,
    pub limits: Limits,
}

impl Control {
    pub const BARRIER: u32 = 1 << 8;
    pub const TURNING_PLACE: u32 = 1 << 9;
    /// A gate that opens only for those with business behind it.
    pub const PRIVATE_GATE: u32 = 1 << 10;
    pub const SIGNALS: u32 = 1 << 11;

    pub fn milliseconds(self) -> u32 {
        (self.bits & 255) * 1000
    }

    pub fn has(self, flags: u32) -> bool {
        self.bits & flags != 0
    }
}
