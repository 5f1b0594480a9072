//! OpenStreetMap's data, as the builders of road maps and of address indexes read it.

mod pbf;

use std::fmt;

use crate::roads::geometry::{Bounds, Position, position_of};
pub use pbf::Blocks;

impl Bounds {
    /// The part of an extract that a builder keeps, from degrees.
    pub fn of_bbox([west, south, east, north]: [f64; 4]) -> Self {
        Self { low: position_of([west, south]), high: position_of([east, north]) }
    }
}

#[derive(Default)]
pub struct Tags<'a>(pub Vec<(&'a str, &'a str)>);

impl<'a> Tags<'a> {
    pub fn get(&self, key: &str) -> Option<&'a str> {
        self.0.iter().find(|(name, _)| *name == key).map(|(_, value)| *value)
    }

    pub fn is(&self, key: &str, values: &[&str]) -> bool {
        self.get(key).is_some_and(|value| values.contains(&value))
    }
}

/// A node or a way of a relation.
pub struct Member<'a> {
    pub role: &'a str,
    pub id: i64,
    pub is_way: bool,
}

/// Takes an extract's elements as they stream by.
pub trait Sink {
    type Error: From<PbfError>;

    fn add_node(&mut self, id: i64, position: Position, tags: &Tags) -> Result<(), Self::Error>;
    /// In a file with locations on its ways, the nodes of the way that comes next. A node comes again with each way.
    fn add_locations(&mut self, mut nodes: impl Iterator<Item = (i64, Position)>, _: &Tags) -> Result<(), Self::Error> {
        nodes.try_for_each(|(id, position)| self.add_node(id, position, &Tags::default()))
    }
    fn add_way(&mut self, id: i64, nodes: impl Iterator<Item = i64>, tags: &Tags) -> Result<(), Self::Error>;
    fn add_relation<'a>(&mut self, members: impl Iterator<Item = Member<'a>>, tags: &Tags);
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PbfError {
    Foreign,
    CutOff,
    Damaged,
    /// What the file has that cannot be read.
    Unsupported(String),
    Unsorted,
}

/// It follows the file's name.
impl fmt::Display for PbfError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Foreign => write!(out, "is not an .osm.pbf file (`osmium cat` converts OpenStreetMap's XML to one)"),
            Self::CutOff => write!(out, "is cut off: download it again"),
            Self::Damaged => write!(out, "is damaged: download it again"),
            Self::Unsupported(what) => write!(out, "has {what}, which cannot be read: rewrite it with `osmium cat`"),
            Self::Unsorted => write!(out, "has nodes after its ways: run `osmium sort` on it, or give no bbox"),
        }
    }
}
