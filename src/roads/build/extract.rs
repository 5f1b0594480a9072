//! What is kept of the input while it streams by.

use std::collections::HashMap;
use std::hash::Hash;
use std::ops::Range;

use super::BuildError;
use super::controls::controls;
use super::passages::{is_ferry, passages};
use super::restrictions::Restriction;
use super::tags::Tags;
use super::units::seconds;
use crate::osm::{Member, PbfError, Sink};
use crate::roads::format::MAX_ROADS;
use crate::roads::geometry::{Bounds, Position};
use crate::roads::profile::{Control, Passage, PerTraveller};

/// Ways come after nodes, so every node in the bbox is kept until then, at 16 bytes each.
pub const MAX_NODES: usize = 64_000_000;
const MAX_SAMPLED_NODES: usize = 1 << 20;

/// Gives each distinct value a number, in order of arrival.
#[derive(Default)]
pub struct Catalogue<T> {
    pub values: Vec<T>,
    numbers: HashMap<T, u32>,
}

impl<T: Copy + Eq + Hash> Catalogue<T> {
    pub fn number(&mut self, value: T) -> u32 {
        *self.numbers.entry(value).or_insert_with(|| {
            self.values.push(value);
            self.values.len() as u32 - 1
        })
    }
}

pub struct Way {
    pub id: i64,
    pub kind: u32,
    /// In `Extract::way_nodes`.
    pub nodes: Range<usize>,
    /// A ferry's time from end to end.
    pub seconds: Option<f64>,
}

#[derive(Default)]
pub struct Extract {
    bounds: Option<Bounds>,
    pub nodes: Vec<(i64, Position)>,
    /// How many of `nodes` are known to be in order.
    sorted_nodes: usize,
    has_seen_nodes: bool,
    has_dropped_ways: bool,
    /// For a way that came with its nodes' locations: whether none of them is in the bbox.
    is_next_way_outside: Option<bool>,
    /// The nodes outside the bbox whose ids have no bit of `sample_mask`. They tell a node outside from a missing one.
    sample: Vec<i64>,
    sample_mask: i64,
    pub controls: Catalogue<PerTraveller<Control>>,
    pub control_of_node: HashMap<i64, u32>,
    pub kinds: Catalogue<PerTraveller<Passage>>,
    pub ways: Vec<Way>,
    pub way_nodes: Vec<i64>,
    pub restrictions: Vec<Restriction>,
}

impl Extract {
    pub fn new(bounds: Option<Bounds>) -> Self {
        let mut extract = Self { bounds, ..Self::default() };
        // Number 0 is a junction with no control.
        extract.controls.number(PerTraveller::default());
        extract
    }

    /// Gives whether the node is in the bbox.
    fn keep_node(&mut self, id: i64, position: Position) -> Result<bool, BuildError> {
        if self.bounds.is_some_and(|bounds| bounds.nearest(position) != position) {
            if id & self.sample_mask == 0 {
                self.sample.push(id);
            }
            if self.sample.len() == MAX_SAMPLED_NODES {
                let mask = self.sample_mask << 1 | 1;
                self.sample_mask = mask;
                self.sample.retain(|id| id & mask == 0);
            }
            return Ok(false);
        }
        if self.nodes.len() == MAX_NODES || self.nodes.try_reserve(1).is_err() {
            return Err(BuildError::TooLarge);
        }
        self.nodes.push((id, position));
        Ok(true)
    }
}

impl Sink for Extract {
    type Error = BuildError;

    fn add_node(&mut self, id: i64, position: Position, tags: &Tags) -> Result<(), BuildError> {
        self.has_seen_nodes = true;
        if !self.keep_node(id, position)? {
            return Ok(());
        }
        if self.has_dropped_ways {
            return Err(PbfError::Unsorted.into());
        }
        if let Some(controls) = controls(tags) {
            self.control_of_node.insert(id, self.controls.number(controls));
        }
        Ok(())
    }

    fn add_locations(&mut self, nodes: impl Iterator<Item = (i64, Position)>, tags: &Tags) -> Result<(), BuildError> {
        if is_road(tags) {
            let mut is_outside = true;
            for (id, position) in nodes {
                is_outside &= !self.keep_node(id, position)?;
            }
            self.is_next_way_outside = Some(is_outside && self.bounds.is_some());
        }
        Ok(())
    }

    fn add_way(&mut self, id: i64, nodes: impl Iterator<Item = i64>, tags: &Tags) -> Result<(), BuildError> {
        if !is_road(tags) {
            return Ok(());
        }
        let first = self.way_nodes.len();
        self.way_nodes.extend(nodes);
        let is_outside = self.is_next_way_outside.take().unwrap_or_else(|| {
            self.bounds.is_some() && self.has_seen_nodes && {
                self.sort_nodes();
                self.way_nodes[first..].iter().all(|&node| self.find_node(node).is_none())
            }
        });
        self.has_dropped_ways |= is_outside;
        match if is_outside { None } else { passages(tags) } {
            Some(kind) => {
                let seconds = tags.get("duration").filter(|_| is_ferry(tags)).and_then(seconds);
                self.ways.push(Way { id, kind: self.kinds.number(kind), nodes: first..self.way_nodes.len(), seconds });
            }
            None => self.way_nodes.truncate(first),
        }
        if self.ways.len() > MAX_ROADS || self.way_nodes.len() > MAX_NODES { Err(BuildError::TooLarge) } else { Ok(()) }
    }

    fn add_relation<'a>(&mut self, members: impl Iterator<Item = Member<'a>>, tags: &Tags) {
        if tags.get("type").is_some_and(|kind| kind.starts_with("restriction")) {
            self.restrictions.extend(Restriction::read(members, tags));
        }
    }
}

impl Extract {
    pub fn sort_nodes(&mut self) {
        if !self.nodes[self.sorted_nodes.saturating_sub(1)..].is_sorted_by(|a, b| a.0 < b.0) {
            self.nodes.sort_unstable_by_key(|node| node.0);
            self.nodes.dedup_by_key(|node| node.0);
        }
        self.sorted_nodes = self.nodes.len();
    }

    /// Refuses a file in which most ways lack half their nodes or more. The nodes must be in order.
    pub fn check_nodes(&mut self) -> Result<(), BuildError> {
        self.sample.sort_unstable();
        let (mut judged, mut lacking) = (0, 0);
        for way in &self.ways {
            let sampled = self.way_nodes[way.nodes.clone()].iter().filter(|&id| id & self.sample_mask == 0);
            let is_missing = |id: &&i64| self.find_node(**id).is_none() && self.sample.binary_search(id).is_err();
            let (all, missing) = (sampled.clone().count(), sampled.filter(is_missing).count());
            judged += usize::from(all > 0);
            lacking += usize::from(all > 0 && 2 * missing >= all);
        }
        if 2 * lacking > judged { Err(BuildError::MissingNodes) } else { Ok(()) }
    }

    /// The nodes must be in order.
    pub fn find_node(&self, id: i64) -> Option<usize> {
        self.nodes.binary_search_by_key(&id, |node| node.0).ok()
    }
}

fn is_road(tags: &Tags) -> bool {
    tags.get("highway").is_some() || is_ferry(tags)
}
