//! What an address index holds.

use serde::{Deserialize, Serialize};

use crate::roads::geometry::{Plane, Position};

pub struct Index {
    pub areas: Vec<Area>,
    pub zones: Vec<Zone>,
    /// What may follow a house's number. The first is empty.
    pub suffixes: Vec<String>,
    pub streets: Vec<Street>,
}

// `AreaKind`, `Source`, `Area` and `Zone` are stored as they stand, so a change to them is a new format.

#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum AreaKind {
    Postcode,
    District,
    Town,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Source {
    Boundary,
    /// The `addr:city` or `addr:postcode` of houses.
    Tags,
    /// A `place` node.
    Node,
}

/// A town, a district or a postcode. One town is often three areas, one from each source.
#[derive(Serialize, Deserialize)]
pub struct Area {
    pub kind: AreaKind,
    pub source: Source,
    /// Whether it has a municipal boundary, even one that the extract cuts. It then ends where another begins.
    pub is_municipality: bool,
    /// The usual name comes first.
    pub names: Vec<String>,
    pub centre: Position,
    /// The metres from the centre beyond which nothing belongs to it.
    pub reach: u32,
}

impl Area {
    /// The distance from the centre, as a share of the reach.
    pub fn remoteness(&self, position: Position) -> f64 {
        metres(self.centre, position) / f64::from(self.reach.max(1))
    }
}

/// The areas that a place lies in.
#[derive(Clone, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Zone {
    /// By its own tags, or by a boundary around it.
    pub stated: Vec<u32>,
    /// By its neighbours' tags, or by the nearest `place` node.
    pub guessed: Vec<u32>,
}

impl Zone {
    pub fn areas(&self) -> impl Iterator<Item = u32> {
        self.stated.iter().chain(&self.guessed).copied()
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Spot {
    pub position: Position,
    pub zone: u32,
}

#[derive(Clone, Copy)]
pub struct House {
    pub number: u32,
    pub suffix: u32,
    pub spot: Spot,
    /// Whether it comes from an `addr:interpolation` line.
    pub is_interpolated: bool,
}

/// The roads and houses of one name that lie together.
pub struct Street {
    /// The usual name comes first.
    pub names: Vec<String>,
    /// Without a road, it may be no more than a house with a wrong tag.
    pub has_road: bool,
    /// One for each zone that it passes through, the nearest to its middle first.
    pub spots: Vec<Spot>,
    /// In order of number.
    pub houses: Vec<House>,
}

impl Index {
    pub fn area(&self, area: u32) -> &Area {
        &self.areas[area as usize]
    }

    pub fn zone(&self, spot: Spot) -> &Zone {
        &self.zones[spot.zone as usize]
    }

    /// The surest area of a kind that a spot lies in.
    pub fn area_at(&self, spot: Spot, kind: AreaKind) -> Option<&Area> {
        self.zone(spot).areas().map(|area| self.area(area)).find(|area| area.kind == kind)
    }

    pub fn name_at(&self, spot: Spot, kind: AreaKind) -> Option<&str> {
        self.area_at(spot, kind).map(|area| area.names[0].as_str())
    }
}

/// The houses that bear a number, of those given in order of number.
pub fn numbered(houses: &[House], number: u32) -> &[House] {
    let rest = &houses[houses.partition_point(|house| house.number < number)..];
    &rest[..rest.partition_point(|house| house.number == number)]
}

pub fn metres(from: Position, to: Position) -> f64 {
    Plane::at(from).metres(from, to)
}

/// The point a share of the way from one position to another.
pub fn between(from: Position, to: Position, share: f64) -> Position {
    [0, 1].map(|axis| from[axis] + (f64::from(to[axis] - from[axis]) * share).round() as i32)
}
