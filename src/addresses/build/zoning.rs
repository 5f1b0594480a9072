//! Gives each place its town, district and postcode. Most houses have none tagged, so these come from boundaries,
//! from the tags of their neighbours, or from the nearest `place` node.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::boundaries::{Boundaries, edges_of};
use super::extract::{AddressTags, Extract};
use super::grid::{Cell, Grid, around};
use super::houses::TaggedHouse;
use super::texts::Text;
use crate::addresses::index::{Area, AreaKind, Source, Spot, Zone, metres};
use crate::addresses::text::{area_key, postcode_key, tokens};
use crate::roads::geometry::Position;

/// The `admin_level` of a municipality in France, Germany, Spain and the United States.
const MUNICIPAL: u8 = 8;
const CELL_METRES: f64 = 250.0;
const PLACE_CELL_METRES: f64 = 3000.0;
/// How far an area is taken to reach past what is known of it.
const MARGIN_METRES: f64 = 1500.0;

/// What a `place` node is, and how many metres from it an address may still go by its name.
fn kind_and_reach(rank: &str) -> Option<(AreaKind, u32)> {
    Some(match rank {
        "city" => (AreaKind::Town, 15_000),
        "town" => (AreaKind::Town, 6000),
        "village" => (AreaKind::Town, 3000),
        "borough" => (AreaKind::District, 8000),
        "suburb" => (AreaKind::District, 2500),
        "quarter" | "neighbourhood" | "hamlet" => (AreaKind::District, 1200),
        _ => return None,
    })
}

fn key_of(name: &str) -> String {
    area_key(&tokens(name))
}

/// The middle of some points, and the metres from it to all but the strays, with a margin.
fn extent_of(mut points: Vec<Position>) -> (Position, u32) {
    let middle = points.len() / 2;
    let centre = [0, 1].map(|axis| points.select_nth_unstable_by_key(middle, |point| point[axis]).1[axis]);
    let mut distances: Vec<u32> = points.iter().map(|&point| (metres(centre, point) + MARGIN_METRES) as u32).collect();
    (centre, *distances.select_nth_unstable(points.len() * 19 / 20).1)
}

pub struct Zoning {
    grid: Grid,
    place_grid: Grid,
    areas: Vec<Area>,
    boundaries: Boundaries,
    /// The areas that tags name, by the tag's value and by its key.
    by_text: HashMap<(AreaKind, Text), u32>,
    by_key: HashMap<(AreaKind, String), u32>,
    /// The cells in which each of those is seen.
    sightings: BTreeSet<(u32, Cell)>,
    /// The town and the postcode that most tags in a cell name, each with its lead over the others.
    majorities: HashMap<(AreaKind, Cell), (u32, u32)>,
    /// The postcode that a municipality or a `place` node gives as its own.
    postcodes: HashMap<u32, u32>,
    /// The `place` nodes that may reach into each cell of `place_grid`.
    places: HashMap<Cell, Vec<u32>>,
    /// The towns that have a whole boundary, outside which nothing is guessed to be in them.
    bounded: HashSet<u32>,
    guesses: HashMap<(Cell, bool), [Option<u32>; 4]>,
    zones: HashMap<Zone, u32>,
}

impl Zoning {
    pub fn new(extract: &Extract, houses: &[TaggedHouse]) -> Self {
        let mut zoning = Self {
            grid: Grid::new(extract.any_position(), CELL_METRES),
            place_grid: Grid::new(extract.any_position(), PLACE_CELL_METRES),
            areas: Vec::new(),
            boundaries: Boundaries::default(),
            by_text: HashMap::new(),
            by_key: HashMap::new(),
            sightings: BTreeSet::new(),
            majorities: HashMap::new(),
            postcodes: HashMap::new(),
            places: HashMap::new(),
            bounded: HashSet::new(),
            guesses: HashMap::new(),
            zones: HashMap::new(),
        };
        zoning.add_places(extract);
        let municipalities = zoning.add_boundaries(extract);
        zoning.add_tags(extract, houses);
        let bounded: HashSet<String> =
            zoning.areas.iter().filter(|area| area.is_municipality).map(|area| key_of(&area.names[0])).collect();
        for (area, number) in zoning.areas.iter_mut().zip(0..).filter(|(area, _)| area.kind == AreaKind::Town) {
            let key = key_of(&area.names[0]);
            area.is_municipality |= municipalities.contains(&key);
            zoning.bounded.extend(bounded.contains(&key).then_some(number));
        }
        zoning
    }

    fn add_area(
        &mut self,
        kind: AreaKind,
        source: Source,
        names: Vec<String>,
        (centre, reach): (Position, u32),
    ) -> u32 {
        let is_municipality = kind == AreaKind::Town && source == Source::Boundary;
        self.areas.push(Area { kind, source, is_municipality, names, centre, reach });
        self.areas.len() as u32 - 1
    }

    fn keys_of(&self, kind: AreaKind) -> HashSet<String> {
        self.areas.iter().filter(|area| area.kind == kind).map(|area| key_of(&area.names[0])).collect()
    }

    /// The area that a tag names, which is now known to reach `position`.
    fn sight(&mut self, extract: &Extract, kind: AreaKind, text: Text, position: Position) -> Option<u32> {
        let area = self.by_text.get(&(kind, text)).copied().or_else(|| {
            let name = extract.texts.get(text).split([';', ',']).next()?.trim();
            // The digits after the hyphen of a ZIP+4 or a Portuguese code name a single block.
            let is_long_code = kind == AreaKind::Postcode && name.find('-').is_some_and(|hyphen| hyphen >= 4);
            let name = if is_long_code { name.split('-').next()? } else { name };
            let key = if kind == AreaKind::Postcode { postcode_key(&tokens(name)) } else { key_of(name) };
            let key = Some((kind, key)).filter(|(_, key)| !key.is_empty())?;
            let known = self.by_key.get(&key).copied();
            let area = known.unwrap_or_else(|| self.add_area(kind, Source::Tags, vec![name.into()], (position, 0)));
            self.by_key.insert(key, area);
            self.by_text.insert((kind, text), area);
            Some(area)
        })?;
        self.sightings.insert((area, self.grid.cell(position)));
        Some(area)
    }

    fn add_places(&mut self, extract: &Extract) {
        for place in extract.places.iter().filter(|place| !place.names.is_empty()) {
            let Some((kind, reach)) = kind_and_reach(extract.texts.get(place.rank)) else { continue };
            let area = self.add_area(kind, Source::Node, names_of(extract, &place.names), (place.position, reach));
            for cell in around(self.place_grid.cell(place.position), reach.div_ceil(PLACE_CELL_METRES as u32) as i32) {
                self.places.entry(cell).or_default().push(area);
            }
            let postcode = self.sight(extract, AreaKind::Postcode, place.postcode, place.position);
            self.postcodes.extend(postcode.map(|postcode| (area, postcode)));
        }
    }

    /// Gives the keys of all municipalities, also of those whose boundary the extract cuts.
    fn add_boundaries(&mut self, extract: &Extract) -> HashSet<String> {
        let (towns, mut municipalities) = (self.keys_of(AreaKind::Town), HashSet::new());
        let mut boundaries: Vec<_> = extract.boundaries.iter().collect();
        boundaries.retain(|boundary| boundary.ways.iter().any(|&way| !extract.way(way).is_empty()));
        boundaries.sort_by_key(|boundary| std::cmp::Reverse(boundary.level));
        let mut larger = HashSet::new();
        for boundary in boundaries {
            let key = boundary.names.first().map(|&name| key_of(extract.texts.get(name)));
            let kind = match (boundary.level, key) {
                (None, _) => AreaKind::Postcode,
                (Some(MUNICIPAL), Some(key)) => {
                    municipalities.insert(key);
                    AreaKind::Town
                }
                (Some(MUNICIPAL..), Some(_)) => AreaKind::District,
                // Berlin is a state and Heidelberg a district. But the province of Sevilla is not the city in it.
                (_, Some(key))
                    if towns.contains(&key) && !municipalities.contains(&key) && larger.insert(key.clone()) =>
                {
                    AreaKind::Town
                }
                _ => continue,
            };
            let Some(edges) = edges_of(extract, &boundary.ways) else { continue };
            let corners: Vec<Position> = edges.iter().map(|edge| edge[0]).collect();
            let sighted =
                corners.iter().map(|&corner| self.sight(extract, AreaKind::Postcode, boundary.postcode, corner));
            let postcode = sighted.fold(None, Option::or);
            let area = match (kind, postcode) {
                (AreaKind::Postcode, Some(postcode)) => postcode,
                (AreaKind::Postcode, None) => continue,
                _ => self.add_area(kind, Source::Boundary, names_of(extract, &boundary.names), extent_of(corners)),
            };
            self.postcodes.extend(postcode.map(|postcode| (area, postcode)));
            self.boundaries.add(area, &edges);
        }
        municipalities
    }

    fn add_tags(&mut self, extract: &Extract, houses: &[TaggedHouse]) {
        let (towns, districts) = (self.keys_of(AreaKind::Town), self.keys_of(AreaKind::District));
        for house in houses {
            for (kind, text) in [(AreaKind::Town, house.tags.city), (AreaKind::Postcode, house.tags.postcode)] {
                let Some(area) = self.sight(extract, kind, text, house.position) else { continue };
                // Boyer and Moore's vote.
                let (leader, lead) = self.majorities.entry((kind, self.grid.cell(house.position))).or_insert((area, 0));
                (*leader, *lead) = if *lead == 0 || *leader == area { (area, *lead + 1) } else { (*leader, *lead - 1) };
            }
        }
        let sightings: Vec<_> = std::mem::take(&mut self.sightings).into_iter().collect();
        for seen in sightings.chunk_by(|a, b| a.0 == b.0) {
            let area = &mut self.areas[seen[0].0 as usize];
            let (centre, reach) = extent_of(seen.iter().map(|&(_, cell)| self.grid.middle(cell)).collect());
            // The middle of a cell may lie off the map, by a pole or the date line.
            area.centre = [centre[0].clamp(-18_000_000, 18_000_000), centre[1].clamp(-9_000_000, 9_000_000)];
            area.reach = reach;
            let key = key_of(&area.names[0]);
            if area.kind == AreaKind::Town && districts.contains(&key) && !towns.contains(&key) {
                area.kind = AreaKind::District;
            }
        }
    }

    /// The town and the postcode of a cell's neighbours, and the nearest town and district.
    fn guess(&self, cell: Cell, is_in_municipality: bool) -> [Option<u32>; 4] {
        let is_possible = |area: &u32| {
            let is_rival = is_in_municipality && self.areas[*area as usize].is_municipality;
            !is_rival && !self.bounded.contains(area)
        };
        let tagged = |kind: AreaKind, steps: i32| {
            let near = around(cell, steps).filter_map(|other| Some((other, self.majorities.get(&(kind, other))?.0)));
            let nearest = near.min_by_key(|(other, _)| (other[0] - cell[0]).pow(2) + (other[1] - cell[1]).pow(2));
            nearest.map(|(_, area)| area).filter(is_possible)
        };
        let middle = self.grid.middle(cell);
        let nearest = |kind: AreaKind| {
            let places = self.places.get(&self.place_grid.cell(middle))?.iter();
            let ranked =
                places.filter(|&&area| self.areas[area as usize].kind == kind).filter(|area| is_possible(area));
            let ranked = ranked.map(|&area| (self.areas[area as usize].remoteness(middle), area));
            ranked.filter(|(remoteness, _)| *remoteness <= 1.0).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, area)| area)
        };
        [tagged(AreaKind::Town, 1), tagged(AreaKind::Postcode, 3), nearest(AreaKind::Town), nearest(AreaKind::District)]
    }

    pub fn spot(&mut self, position: Position, tags: AddressTags) -> Spot {
        let own = [(AreaKind::Town, tags.city), (AreaKind::Postcode, tags.postcode)];
        let [town, postcode] = own.map(|key| self.by_text.get(&key).copied());
        let around = self.boundaries.around(position);
        let key = (self.grid.cell(position), around.iter().any(|&area| self.areas[area as usize].is_municipality));
        let guess = self.guesses.get(&key).copied().unwrap_or_else(|| self.guess(key.0, key.1));
        self.guesses.insert(key, guess);
        let [neighbours_town, neighbours_postcode, nearest_town, nearest_district] = guess;

        let stated: Vec<u32> = town.into_iter().chain(postcode).chain(around).collect();
        let is = |area: u32, kind: AreaKind| self.areas[area as usize].kind == kind;
        let has = |kind: AreaKind| stated.iter().any(|&area| is(area, kind));
        let mut guessed = Vec::new();
        if !town.is_some_and(|town| is(town, AreaKind::Town)) {
            guessed.extend(neighbours_town.filter(|&area| is(area, AreaKind::Town)).or(nearest_town));
        }
        guessed.extend(nearest_district.filter(|_| !has(AreaKind::District)));
        if !has(AreaKind::Postcode) {
            let of_area = || stated.iter().chain(&nearest_town).find_map(|area| self.postcodes.get(area).copied());
            guessed.extend(neighbours_postcode.or_else(of_area));
        }
        let count = self.zones.len() as u32;
        Spot { position, zone: *self.zones.entry(Zone { stated, guessed }).or_insert(count) }
    }

    pub fn finish(self) -> (Vec<Area>, Vec<Zone>) {
        let mut zones = vec![Zone::default(); self.zones.len()];
        self.zones.into_iter().for_each(|(zone, number)| zones[number as usize] = zone);
        (self.areas, zones)
    }

    /// The name of the town that a spot is surest to lie in.
    pub fn town_of(&mut self, position: Position, tags: AddressTags) -> Option<String> {
        let own = self.by_text.get(&(AreaKind::Town, tags.city)).copied();
        let [neighbours, _, nearest, _] = self.guess(self.grid.cell(position), false);
        let mut areas =
            self.boundaries.around(position).into_iter().chain([own, neighbours, nearest].into_iter().flatten());
        let town = areas.find(|&area| self.areas[area as usize].kind == AreaKind::Town)?;
        Some(key_of(&self.areas[town as usize].names[0]))
    }
}

fn names_of(extract: &Extract, names: &[Text]) -> Vec<String> {
    names.iter().map(|&name| extract.texts.get(name).into()).collect()
}
