//! Sorts roads and houses into streets: those of one name that lie together.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::extract::{AddressTags, Element, Extract};
use super::grid::{Cell, Grid, around, mean};
use super::houses::TaggedHouse;
use super::texts::Text;
use super::zoning::Zoning;
use crate::addresses::index::{House, Spot, Street, between, metres};
use crate::addresses::text::StreetName;
use crate::roads::geometry::{Bounds, Position};

const SAMPLE_METRES: f64 = 40.0;
/// A longer stretch between two nodes is a fault in the data.
const LONGEST_STRETCH_METRES: f64 = 20_000.0;
/// What lies in touching cells of this size is one piece of a street.
const CELL_METRES: f64 = 200.0;
/// Pieces this close, in one town and with hardly a number in common, are one street that a park or a railway cuts.
const WIDEST_CUT_METRES: f64 = 1000.0;
/// A name with more pieces than this is a description, such as "Private Road".
const MOST_PIECES_JOINED: usize = 2000;
/// Points of one number that are this close are one house: its building, its door and its shops.
const ONE_HOUSE_METRES: f64 = 200.0;
/// An interpolated number gives way to a mapped one that is this close.
const INTERPOLATION_ERROR_METRES: f64 = 600.0;

/// The roads and houses that share a name, wherever they are.
#[derive(Default)]
pub struct Namesakes {
    /// In `Extract::roads`.
    roads: Vec<usize>,
    houses: Vec<TaggedHouse>,
}

/// In the reverse order of their names.
pub fn by_name(extract: &Extract, houses: Vec<TaggedHouse>) -> Vec<Namesakes> {
    let (mut by_key, mut by_text) = (BTreeMap::<String, usize>::new(), HashMap::<Text, Option<usize>>::new());
    let mut group_of = |name: Text| {
        *by_text.entry(name).or_insert_with(|| {
            let count = by_key.len();
            Some(*by_key.entry(StreetName::read(extract.texts.get(name))?.key()).or_insert(count))
        })
    };
    // The name that roads usually go by, for each of their names and each cell that they pass.
    let grid = Grid::new(extract.any_position(), CELL_METRES);
    let mut usual: HashMap<(usize, Cell), usize> = HashMap::new();
    let mut groups: HashMap<usize, Namesakes> = HashMap::new();
    for (at, road) in extract.roads.iter().enumerate() {
        let Some(own) = group_of(road.names[0]) else { continue };
        groups.entry(own).or_default().roads.push(at);
        let others: Vec<usize> = road.names[1..].iter().filter_map(|&name| group_of(name)).collect();
        for cell in points_of(extract, road.element).into_iter().map(|point| grid.cell(point)) {
            usual.insert((own, cell), own);
            others.iter().for_each(|&other| _ = usual.entry((other, cell)).or_insert(own));
        }
    }
    // A house on the Avenue of the Americas belongs with the road beside it, which is named 6th Avenue.
    let renamed: HashSet<usize> =
        usual.iter().filter(|((name, _), own)| name != *own).map(|((name, _), _)| *name).collect();
    for house in houses {
        let Some(mut group) = group_of(house.tags.street) else { continue };
        if renamed.contains(&group) {
            let beside = around(grid.cell(house.position), 1).filter_map(|cell| usual.get(&(group, cell)));
            group = beside.min_by_key(|&&own| own != group).copied().unwrap_or(group);
        }
        groups.entry(group).or_default().houses.push(house);
    }
    by_key.into_values().rev().filter_map(|group| groups.remove(&group)).collect()
}

/// Points spread evenly along a road.
fn points_of(extract: &Extract, element: Element) -> Vec<Position> {
    let nodes: Vec<Option<Position>> = match element {
        Element::Node(id) => return extract.node(id).into_iter().collect(),
        Element::Way(id) => extract.way(id).iter().map(|&node| extract.node(node)).collect(),
    };
    let stretches = nodes.windows(2).filter_map(|pair| pair[0].zip(pair[1]));
    let sound =
        stretches.map(|(from, to)| (from, to, metres(from, to))).filter(|each| each.2 <= LONGEST_STRETCH_METRES);
    let spread = |(from, to, length): (Position, Position, f64)| {
        // An odd count puts one point in the middle.
        let count = (length / SAMPLE_METRES) as u32 | 1;
        (0..count).map(move |at| between(from, to, (f64::from(at) + 0.5) / f64::from(count)))
    };
    sound.flat_map(spread).collect()
}

#[derive(Default)]
struct Piece {
    /// Each with its road, in `Extract::roads`.
    points: Vec<(Position, usize)>,
    houses: Vec<TaggedHouse>,
}

impl Namesakes {
    pub fn into_streets(self, extract: &Extract, zoning: &mut Zoning) -> Vec<Street> {
        let pieces = join_across_cuts(self.into_pieces(extract), zoning);
        pieces.into_iter().map(|piece| piece.into_street(extract, zoning)).collect()
    }

    fn into_pieces(self, extract: &Extract) -> Vec<Piece> {
        let grid = Grid::new(extract.any_position(), CELL_METRES);
        let mut cells: BTreeMap<Cell, Piece> = BTreeMap::new();
        for road in self.roads {
            for point in points_of(extract, extract.roads[road].element) {
                cells.entry(grid.cell(point)).or_default().points.push((point, road));
            }
        }
        self.houses
            .into_iter()
            .for_each(|house| cells.entry(grid.cell(house.position)).or_default().houses.push(house));
        let mut pieces = Vec::new();
        while let Some((first, mut piece)) = cells.pop_first() {
            let mut edge = vec![first];
            while let Some(cell) = edge.pop() {
                for (next, more) in around(cell, 1).filter_map(|next| cells.remove_entry(&next)) {
                    piece.absorb(more);
                    edge.push(next);
                }
            }
            pieces.push(piece);
        }
        pieces
    }
}

fn join_across_cuts(pieces: Vec<Piece>, zoning: &mut Zoning) -> Vec<Piece> {
    if pieces.len() > MOST_PIECES_JOINED {
        return pieces;
    }
    let mut streets: Vec<(Piece, Bounds)> = Vec::new();
    for mut piece in pieces {
        let mut bounds = Bounds::EMPTY;
        piece.positions().for_each(|position| bounds.cover(position));
        let mut at = 0;
        while let Some((other, others)) = streets.get(at) {
            let near = others.nearest(bounds.nearest(others.low));
            if metres(near, bounds.nearest(near)) > WIDEST_CUT_METRES || !piece.continues(other, zoning) {
                at += 1;
                continue;
            }
            let (other, others) = streets.remove(at);
            piece.absorb(other);
            [others.low, others.high].into_iter().for_each(|corner| bounds.cover(corner));
        }
        streets.push((piece, bounds));
    }
    streets.into_iter().map(|(piece, _)| piece).collect()
}

impl Piece {
    fn absorb(&mut self, other: Self) {
        self.points.extend(other.points);
        self.houses.extend(other.houses);
    }

    fn positions(&self) -> impl Iterator<Item = Position> {
        self.points.iter().map(|point| point.0).chain(self.houses.iter().map(|house| house.position))
    }

    fn town(&self, zoning: &mut Zoning) -> Option<String> {
        let tags = self.houses.iter().map(|house| house.tags).find(|tags| tags.city != 0).unwrap_or_default();
        zoning.town_of(mean(self.positions())?, tags)
    }

    fn continues(&self, other: &Self, zoning: &mut Zoning) -> bool {
        let numbers: HashSet<u32> = self.houses.iter().map(|house| house.number).collect();
        let shared = other.houses.iter().filter(|house| numbers.contains(&house.number)).count();
        5 * shared <= self.houses.len().min(other.houses.len()) && self.town(zoning) == other.town(zoning)
    }

    /// The commonest name of its roads, then those that a good part of them or some house also has.
    fn names(&self, extract: &Extract) -> Vec<String> {
        let mut counts: BTreeMap<Text, [usize; 3]> = BTreeMap::new();
        for &(_, road) in &self.points {
            for (at, &name) in extract.roads[road].names.iter().enumerate() {
                counts.entry(name).or_default()[if at == 0 { 0 } else { 2 }] += 1;
            }
        }
        self.houses.iter().for_each(|house| counts.entry(house.tags.street).or_default()[1] += 1);
        let mut ranked: Vec<_> = counts.into_iter().collect();
        ranked.retain(|(_, [usual, houses, other])| usual + houses > 0 || 3 * other >= self.points.len());
        ranked.sort_by_key(|&(_, counts)| std::cmp::Reverse(counts));
        let mut keys = HashSet::new();
        let names = ranked.into_iter().map(|(name, _)| extract.texts.get(name));
        names
            .filter(|name| StreetName::read(name).is_some_and(|name| keys.insert(name.key())))
            .map(Into::into)
            .collect()
    }

    fn into_street(mut self, extract: &Extract, zoning: &mut Zoning) -> Street {
        let names = self.names(extract);
        self.houses.sort_by_key(|house| (house.number, house.suffix, house.is_interpolated, house.tags.is_named));
        let house_of = |&TaggedHouse { number, suffix, position, tags, is_interpolated }: &TaggedHouse| House {
            number,
            suffix,
            spot: zoning.spot(position, tags),
            is_interpolated,
        };
        let houses: Vec<House> = without_copies(&self.houses).iter().map(house_of).collect();

        let has_road = !self.points.is_empty();
        let mut spots: Vec<Spot> =
            self.points.iter().map(|point| zoning.spot(point.0, AddressTags::default())).collect();
        let middle = mean(self.points.iter().map(|point| point.0)).or(mean(self.positions())).unwrap_or_default();
        let distance = |spot: &Spot| metres(middle, spot.position) as u32;
        spots.sort_by_cached_key(distance);
        let on_road = spots.len();
        spots.extend(houses.iter().map(|house| house.spot));
        spots[on_road..].sort_by_cached_key(distance);
        let mut zones = HashSet::new();
        spots.retain(|spot| zones.insert(spot.zone));
        Street { names, has_road, spots, houses }
    }
}

/// Keeps one point for each house, of those given in order. Where a number is in two places and only one of them has
/// the neighbouring numbers around it, the other is a wrong tag, unless its tags put it in another town.
fn without_copies(houses: &[TaggedHouse]) -> Vec<TaggedHouse> {
    let has_neighbours = |house: &TaggedHouse| {
        let from = houses.partition_point(|other| other.number + 12 < house.number);
        let mut near = houses[from..].iter().take_while(|other| other.number <= house.number + 12).take(200);
        near.any(|other| other.number != house.number && metres(other.position, house.position) < 200.0)
    };
    let mut kept = Vec::new();
    for copies in houses.chunk_by(|a, b| (a.number, a.suffix) == (b.number, b.suffix)) {
        let mut places: Vec<TaggedHouse> = Vec::new();
        for copy in copies {
            let reach = if copy.is_interpolated { INTERPOLATION_ERROR_METRES } else { ONE_HOUSE_METRES };
            match places.iter_mut().rev().take(20).find(|place| metres(place.position, copy.position) < reach) {
                Some(place) => place.tags = place.tags.or(copy.tags),
                None => places.push(*copy),
            }
        }
        if let Some(&sure) = places.iter().find(|place| places.len() > 1 && has_neighbours(place)) {
            places.retain(|place| has_neighbours(place) || (place.tags.city != 0 && place.tags.city != sure.tags.city));
        }
        kept.extend(places);
    }
    kept
}
