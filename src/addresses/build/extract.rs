//! What is kept of the input while it streams by.

use std::collections::HashMap;
use std::ops::Range;

use super::BuildError;
use super::texts::{Text, Texts};
use crate::addresses::format::MAX_HOUSES;
use crate::osm::{Member, PbfError, Sink, Tags};
use crate::roads::geometry::{Bounds, Position};

/// Ways come after nodes, so every node in the bbox is kept until then, at 16 bytes each.
pub const MAX_NODES: usize = 64_000_000;
const NAME_KEYS: [&str; 10] = [
    "name",
    "alt_name",
    "official_name",
    "short_name",
    "name_1",
    "loc_name",
    "name:en",
    "name:fr",
    "name:de",
    "name:es",
];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Element {
    Node(i64),
    Way(i64),
}

#[derive(Clone, Copy, Default)]
pub struct AddressTags {
    pub numbers: Text,
    pub street: Text,
    pub postcode: Text,
    pub city: Text,
    /// A shop's or the like, which is placed with less care than a door or a building.
    pub is_named: bool,
}

impl AddressTags {
    /// Takes from `other` what it lacks.
    pub fn or(self, other: Self) -> Self {
        let either = |own: Text, other: Text| if own == 0 { other } else { own };
        let (street, postcode) = (either(self.street, other.street), either(self.postcode, other.postcode));
        Self { street, postcode, city: either(self.city, other.city), ..self }
    }
}

/// A named road, square or hamlet.
pub struct Road {
    pub element: Element,
    pub names: Vec<Text>,
}

pub struct Interpolation {
    pub way: i64,
    /// From one number to the next.
    pub step: u32,
    pub tags: AddressTags,
}

pub struct PlaceNode {
    pub position: Position,
    /// The value of `place`.
    pub rank: Text,
    pub names: Vec<Text>,
    pub postcode: Text,
}

pub struct Boundary {
    /// Its `admin_level`. A postcode's boundary has none.
    pub level: Option<u8>,
    pub names: Vec<Text>,
    pub postcode: Text,
    pub ways: Vec<i64>,
}

#[derive(Default)]
pub struct Extract {
    bounds: Option<Bounds>,
    nodes: Vec<(i64, Position)>,
    /// How many of `nodes` are known to be in order.
    sorted_nodes: usize,
    has_seen_nodes: bool,
    has_dropped_ways: bool,
    /// Known where a file has locations on its ways.
    is_next_way_outside: Option<bool>,
    ways: Vec<(i64, Range<u32>)>,
    way_nodes: Vec<i64>,
    pub texts: Texts,
    pub addresses: Vec<(Element, AddressTags)>,
    /// What `associatedStreet` relations say of their houses.
    pub associated: HashMap<Element, AddressTags>,
    pub interpolations: Vec<Interpolation>,
    pub roads: Vec<Road>,
    pub places: Vec<PlaceNode>,
    pub boundaries: Vec<Boundary>,
}

impl Extract {
    pub fn new(bounds: Option<Bounds>) -> Self {
        Self { bounds, ..Self::default() }
    }

    /// It must come before `node` and `way`.
    pub fn sort(&mut self) {
        self.sort_nodes();
        self.ways.sort_unstable_by_key(|way| way.0);
    }

    fn sort_nodes(&mut self) {
        if !self.nodes[self.sorted_nodes.saturating_sub(1)..].is_sorted_by_key(|node| node.0) {
            self.nodes.sort_unstable_by_key(|node| node.0);
        }
        self.sorted_nodes = self.nodes.len();
    }

    pub fn node(&self, id: i64) -> Option<Position> {
        self.nodes.binary_search_by_key(&id, |node| node.0).ok().map(|at| self.nodes[at].1)
    }

    /// A way's nodes, or none if the extract lacks it.
    pub fn way(&self, id: i64) -> &[i64] {
        let range = self.ways.binary_search_by_key(&id, |way| way.0).map_or(&(0..0), |at| &self.ways[at].1);
        &self.way_nodes[range.start as usize..range.end as usize]
    }

    pub fn any_position(&self) -> Position {
        self.nodes.get(self.nodes.len() / 2).map_or([0; 2], |node| node.1)
    }

    fn text(&mut self, tags: &Tags, keys: &[&str]) -> Text {
        self.texts.number(keys.iter().find_map(|key| tags.get(key)).unwrap_or_default().trim())
    }

    /// The usual name, then the others. A bilingual name counts whole and as each of its halves.
    fn names(&mut self, tags: &Tags) -> Vec<Text> {
        let mut names = Vec::new();
        let wholes = NAME_KEYS.iter().filter_map(|key| tags.get(key)).flat_map(|value| value.split(';'));
        for name in
            wholes.flat_map(|whole| [whole].into_iter().chain(whole.split(" - ").flat_map(|half| half.split('/'))))
        {
            let text = self.texts.number(name.trim());
            if text != 0 && !names.contains(&text) {
                names.push(text);
            }
        }
        names
    }

    fn address_tags(&mut self, tags: &Tags) -> AddressTags {
        AddressTags {
            numbers: self.text(tags, &["addr:housenumber", "contact:housenumber"]),
            street: self.text(tags, &["addr:street", "addr:place", "contact:street"]),
            postcode: self.text(tags, &["addr:postcode", "contact:postcode", "postal_code"]),
            city: self.text(tags, &["addr:city", "contact:city"]),
            is_named: tags.get("name").is_some(),
        }
    }

    fn add_address(&mut self, element: Element, tags: &Tags) {
        if has_number(tags) {
            let address = self.address_tags(tags);
            self.addresses.push((element, address));
        }
    }

    fn add_road(&mut self, element: Element, tags: &Tags) {
        let names = self.names(tags);
        if !names.is_empty() {
            self.roads.push(Road { element, names });
        }
    }

    fn add_boundary(&mut self, ways: Vec<i64>, tags: &Tags) {
        let level =
            tags.get("admin_level").and_then(|level| level.parse().ok()).filter(|level| (4..=11).contains(level));
        let level = level.filter(|_| tags.is("boundary", &["administrative"]));
        if level.is_some() || tags.is("boundary", &["postal_code"]) {
            let (names, postcode) = (self.names(tags), self.text(tags, &["postal_code", "addr:postcode"]));
            self.boundaries.push(Boundary { level, names, postcode, ways });
        }
    }

    fn is_within(&self, position: Position) -> bool {
        self.bounds.is_none_or(|bounds| bounds.nearest(position) == position)
    }

    fn keep_node(&mut self, id: i64, position: Position) -> Result<(), BuildError> {
        self.nodes.try_reserve(1).map_err(|_| BuildError::TooLarge)?;
        self.nodes.push((id, position));
        Ok(())
    }

    fn check_size(&self) -> Result<(), BuildError> {
        let is_too_large = self.addresses.len() > MAX_HOUSES || self.nodes.len().max(self.way_nodes.len()) >= MAX_NODES;
        if is_too_large { Err(BuildError::TooLarge) } else { Ok(()) }
    }
}

fn has_number(tags: &Tags) -> bool {
    tags.get("addr:housenumber").or(tags.get("contact:housenumber")).is_some()
}

/// Any way but a bare building may turn out to be part of a boundary, since relations come last.
fn is_needed(way: &Tags) -> bool {
    has_number(way) || way.get("building").is_none()
}

fn is_street(tags: &Tags) -> bool {
    let is_road =
        tags.get("highway").is_some() && !tags.is("highway", &["bus_stop", "platform", "proposed", "corridor"]);
    is_road || tags.is("place", &["square"])
}

impl Sink for Extract {
    type Error = BuildError;

    fn add_node(&mut self, id: i64, position: Position, tags: &Tags) -> Result<(), BuildError> {
        self.has_seen_nodes = true;
        if !self.is_within(position) {
            return Ok(());
        }
        if self.has_dropped_ways {
            return Err(PbfError::Unsorted.into());
        }
        self.keep_node(id, position)?;
        self.add_address(Element::Node(id), tags);
        if tags.get("place").is_some() {
            let (rank, postcode) = (self.text(tags, &["place"]), self.text(tags, &["postal_code", "addr:postcode"]));
            let names = self.names(tags);
            self.places.push(PlaceNode { position, rank, names, postcode });
        }
        // In the country, a hamlet's name is the whole address.
        if tags.is("place", &["hamlet", "isolated_dwelling", "farm", "locality", "square"]) {
            self.add_road(Element::Node(id), tags);
        }
        self.check_size()
    }

    fn add_locations(&mut self, nodes: impl Iterator<Item = (i64, Position)>, tags: &Tags) -> Result<(), BuildError> {
        let count = self.nodes.len();
        for (id, position) in nodes.filter(|_| is_needed(tags)) {
            if self.is_within(position) {
                self.keep_node(id, position)?;
            }
        }
        self.is_next_way_outside = Some(self.nodes.len() == count);
        Ok(())
    }

    fn add_way(&mut self, id: i64, nodes: impl Iterator<Item = i64>, tags: &Tags) -> Result<(), BuildError> {
        let first = self.way_nodes.len();
        self.way_nodes.extend(nodes);
        let is_outside = self.is_next_way_outside.take().unwrap_or_else(|| {
            let is_cut = self.bounds.is_some() && self.has_seen_nodes;
            let is_outside = is_cut && {
                self.sort_nodes();
                self.way_nodes[first..].iter().all(|&node| self.node(node).is_none())
            };
            self.has_dropped_ways |= is_outside;
            is_outside
        });
        if is_outside || !is_needed(tags) {
            self.way_nodes.truncate(first);
            return Ok(());
        }
        self.add_address(Element::Way(id), tags);
        self.ways.push((id, first as u32..self.way_nodes.len() as u32));
        if is_street(tags) {
            self.add_road(Element::Way(id), tags);
        }
        let step = tags.get("addr:interpolation").and_then(|rule| match rule {
            "odd" | "even" => Some(2),
            "all" => Some(1),
            step => step.parse().ok().filter(|&step| step > 0),
        });
        if let Some(step) = step {
            let tags = self.address_tags(tags);
            self.interpolations.push(Interpolation { way: id, step, tags });
        }
        if self.way_nodes.get(first) == self.way_nodes.last() && tags.get("boundary").is_some() {
            self.add_boundary(vec![id], tags);
        }
        self.check_size()
    }

    fn add_relation<'a>(&mut self, members: impl Iterator<Item = Member<'a>>, tags: &Tags) {
        let element = |member: &Member| if member.is_way { Element::Way(member.id) } else { Element::Node(member.id) };
        if tags.is("type", &["associatedStreet", "street"]) {
            let (streets, houses): (Vec<_>, Vec<_>) = members.partition(|member| member.role == "street");
            let mut shared = self.address_tags(tags);
            shared = shared.or(AddressTags { street: self.text(tags, &["name"]), ..shared });
            if shared.street == 0 {
                let road = self.roads.iter().find(|road| streets.iter().any(|street| element(street) == road.element));
                shared.street = road.map_or(0, |road| road.names[0]);
            }
            self.associated.extend(houses.iter().map(|house| (element(house), shared)));
        } else if tags.is("type", &["multipolygon", "boundary"]) {
            let ways: Vec<Member> = members.filter(|member| member.is_way).collect();
            if let Some(outer) = ways.iter().find(|way| way.role != "inner") {
                self.add_address(element(outer), tags);
                if is_street(tags) {
                    self.add_road(element(outer), tags);
                }
            }
            self.add_boundary(ways.iter().map(|way| way.id).collect(), tags);
        }
    }
}
