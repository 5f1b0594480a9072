//! The hierarchy against plain Dijkstra, on seeded random networks.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::build::Draft;
use super::build::extract::Extract;
use super::build::tags::Tags;
use super::format::{BLANK_CHECKSUM, HEADER_BYTES, checksum};
use super::geometry::{Plane, Position, position_of};
use super::graph::Graph;
use super::{Cost, Delays, Map, MapError, Profile, Router, Size, Spot};
use crate::osm::{Member, Sink};

const SPACING: i32 = 150;
const CLASSES: [&str; 8] =
    ["residential", "residential", "residential", "primary", "tertiary", "service", "footway", "motorway"];
const WAY_TAGS: [(&str, &str); 16] = [
    ("oneway", "yes"),
    ("oneway", "-1"),
    ("toll", "yes"),
    ("tunnel", "yes"),
    ("bridge", "yes"),
    ("access", "destination"),
    ("hgv", "no"),
    ("goods", "no"),
    ("access", "private"),
    ("maxheight", "3"),
    ("hgv:conditional", "delivery @ weight>12"),
    ("maxspeed", "30"),
    ("maxspeed:forward", "70"),
    ("lanes", "1"),
    ("junction", "roundabout"),
    ("route", "ferry"),
];
const NODE_TAGS: [(&str, &str); 5] = [
    ("barrier", "height_restrictor"),
    ("barrier", "bollard"),
    ("barrier", "gate"),
    ("highway", "traffic_signals"),
    ("highway", "turning_circle"),
];

struct Dice(u64);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % count
    }

    fn position(&mut self, [x, y]: Position, spread: i32) -> Position {
        [x + self.below(spread as usize) as i32, y + self.below(spread as usize) as i32]
    }
}

struct Town {
    file: Vec<u8>,
    junctions: Vec<Position>,
    /// Sequences of junctions that nobody may drive.
    bans: Vec<Vec<Position>>,
}

/// A ragged grid with diagonals, loops, twin roads and many overlapping restrictions.
fn town(dice: &mut Dice, side: usize) -> Town {
    let mut extract = Extract::new(None);
    let corner = |node: usize| [SPACING * (node % side) as i32, 4_800_000 + SPACING * (node / side) as i32];
    let junctions: Vec<_> = (0..side * side).map(|node| dice.position(corner(node), SPACING / 2)).collect();
    for (id, &position) in junctions.iter().enumerate() {
        let tags = Tags(NODE_TAGS.get(dice.below(24)).into_iter().copied().collect());
        extract.add_node(id as i64, position, &tags).unwrap();
    }
    let mut ways = Vec::new();
    for from in 0..junctions.len() {
        for (step, percent) in [(1, 85), (side, 85), (side + 1, 10), (1, 5), (0, 5)] {
            let to = from + step;
            if to < junctions.len() && to % side >= from % side && dice.below(100) < percent {
                let bend = (junctions.len() + ways.len()) as i64;
                extract.add_node(bend, dice.position(junctions[from], SPACING / 2), &Tags::default()).unwrap();
                let mut tags = Tags(vec![("highway", CLASSES[dice.below(CLASSES.len())])]);
                tags.0.extend(WAY_TAGS.iter().filter(|_| dice.below(20) == 0));
                extract.add_way(ways.len() as i64, [from as i64, bend, to as i64].into_iter(), &tags).unwrap();
                ways.push([from, to]);
            }
        }
    }
    let mut bans = Vec::new();
    for _ in 0..junctions.len() {
        let (mut nodes, mut walk) = (vec![dice.below(junctions.len())], Vec::new());
        for _ in 0..2 + dice.below(3) {
            let here = nodes[nodes.len() - 1];
            let onward: Vec<_> =
                (0..ways.len()).filter(|way| ways[*way].contains(&here) && !walk.contains(way)).collect();
            let Some(&way) = onward.get(dice.below(onward.len().max(1))) else { break };
            walk.push(way);
            nodes.push(ways[way][0] + ways[way][1] - here);
        }
        let [from, ref via @ .., to] = walk[..] else { continue };
        let member = |role, id: usize, is_way| Member { role, id: id as i64, is_way };
        let mut members = vec![member("from", from, true), member("to", to, true)];
        members.extend(via.iter().map(|&way| member("via", way, true)));
        members.extend(via.is_empty().then(|| member("via", nodes[1], false)));
        let kinds =
            [("restriction", "only_left_turn"), ("restriction:hgv", "no_u_turn"), ("restriction", "no_left_turn")];
        let kind = dice.below(8).min(2);
        extract.add_relation(members.into_iter(), &Tags(vec![("type", "restriction"), kinds[kind]]));
        let is_plain =
            |way: &usize| ways[*way][0] != ways[*way][1] && ways.iter().filter(|&it| *it == ways[*way]).count() == 1;
        if kind == 2 && walk.iter().all(is_plain) {
            bans.push(nodes.iter().map(|&node| junctions[node]).collect());
        }
    }
    Town { file: Draft::new(extract).unwrap().finish().unwrap(), junctions, bans }
}

/// Half are at junctions, and some are close enough to share a road.
fn spots(dice: &mut Dice, town: &Town, router: &Router) -> Vec<Option<Spot>> {
    let mut places = Vec::new();
    for _ in 0..4 {
        let junction = town.junctions[dice.below(town.junctions.len())];
        let near = dice.position(junction, SPACING);
        places.extend([junction, near, dice.position(near, 9), town.junctions[dice.below(town.junctions.len())]]);
    }
    places.into_iter().map(|place| router.snap(place.map(|units| f64::from(units) / 1e5))).collect()
}

/// Each open link that has the spot on it, and how far along.
fn links_at(graph: &Graph, spot: Spot) -> Vec<(u32, u32)> {
    let (map, mut links) = (&graph.map, Vec::new());
    let own = &map.roads[spot.road as usize];
    let junction = [0, own.decimetres].iter().position(|&end| end == spot.decimetres).map(|end| own.ends[end]);
    for link in (0..map.states.len() as u32).filter(|&link| graph.passage(link).is_open()) {
        let length = map.road(link).decimetres;
        if junction.is_none() && link / 2 == spot.road {
            links.push((link, if link % 2 == 0 { spot.decimetres } else { length - spot.decimetres }));
        }
        links.extend((junction == Some(map.tail(link))).then_some((link, 0)));
        links.extend((junction == Some(map.tail(link ^ 1))).then_some((link, length)));
    }
    links
}

fn dijkstra(graph: &Graph, from: Spot, targets: &[Vec<(u32, u32)>]) -> Vec<Cost> {
    let map = &graph.map;
    let (mut found, mut is_settled) = (vec![Cost::NONE; targets.len()], vec![false; map.links.len()]);
    let mut heap = BinaryHeap::new();
    let mut enter = |heap: &mut BinaryHeap<_>, state: u32, start: u32, cost: Cost| {
        let link = map.links[state as usize];
        for (best, target) in found.iter_mut().zip(targets) {
            for &(_, at) in target.iter().filter(|&&(other, at)| other == link && at >= start) {
                *best = best.or_better(cost + graph.cover(link, at - start));
            }
        }
        heap.push(Reverse((cost + graph.cover(link, map.road(link).decimetres - start), state)));
    };
    for (link, at) in links_at(graph, from) {
        // A route from a junction starts afresh, whatever link it could have come by.
        if at < map.road(link).decimetres {
            enter(&mut heap, map.states[link as usize], at, Cost::default());
        }
    }
    while let Some(Reverse((cost, state))) = heap.pop() {
        if !std::mem::replace(&mut is_settled[state as usize], true) {
            graph.turns(state, &mut |next, turn| enter(&mut heap, next, 0, cost + turn));
        }
    }
    found
}

fn table(router: &mut Router, sources: &[Option<Spot>], targets: &[Option<Spot>]) -> Vec<Vec<Cost>> {
    let mut rows = vec![vec![Cost::NONE; targets.len()]; sources.len()];
    router.table(sources, targets, &mut |row, column, cost| rows[row][column] = cost);
    rows
}

#[test]
fn tables_equal_dijkstras_under_every_profile() {
    let (mut routes, mut dead_ends) = (0, 0);
    for seed in 0..12 {
        let mut dice = Dice(seed);
        let town = town(&mut dice, 3 + seed as usize);
        let map = Rc::new(Map::read(&town.file).unwrap());
        // Each vehicle meets every set of options over the seeds.
        for bits in (0..160).filter(|bits| (bits + seed as u32).is_multiple_of(3)) {
            let profile =
                Profile::from_bits(bits, [Size::CAR, Size::VAN, Size::LIGHT_LORRY, Size::LORRY][dice.below(4)]);
            let mut router = Router::new(map.clone(), profile).unwrap();
            let graph = Graph::new(map.clone(), profile, Delays::WORKING_DAY);
            let spots = spots(&mut dice, &town, &router);
            let (by_rows, by_columns) = (table(&mut router, &spots, &spots), table(&mut router, &spots, &spots[..5]));
            let targets: Vec<_> =
                spots.iter().map(|spot| spot.map_or(Vec::new(), |spot| links_at(&graph, spot))).collect();
            for (row, spot) in spots.iter().enumerate() {
                let Some(spot) = *spot else { continue };
                let mut expected = dijkstra(&graph, spot, &targets);
                for (cost, target) in expected.iter_mut().zip(&spots) {
                    let roads = [spot.road, target.map_or(0, |target| target.road)];
                    *cost = cost.door_to_door(roads.map(|road| graph.kerb_milliseconds(road)).iter().sum());
                }
                // A place is no way from itself, even where nothing leaves it.
                (0..spots.len())
                    .filter(|&at| targets[at] == targets[row])
                    .for_each(|at| expected[at] = Cost::default());
                assert_eq!(by_rows[row], expected, "seed {seed}, {profile:?}, row {row}");
                assert_eq!(by_columns[row], expected[..5], "seed {seed}, {profile:?}, row {row}");
                routes += expected.iter().filter(|cost| cost.exists()).count();
                dead_ends += expected.iter().filter(|cost| !cost.exists()).count();
            }
        }
    }
    assert!(routes > 120_000 && dead_ends > 100, "{routes} routes, {dead_ends} dead ends");
}

#[test]
fn a_path_is_as_long_as_the_table_says_and_breaks_no_restriction() {
    let mut near_misses = 0;
    for seed in 20..40 {
        let mut dice = Dice(seed);
        let town = town(&mut dice, 8);
        let mut router = Router::new(Rc::new(Map::read(&town.file).unwrap()), Profile::default()).unwrap();
        let spots = spots(&mut dice, &town, &router);
        for (from, row) in spots.iter().zip(table(&mut router, &spots, &spots)) {
            for (to, cost) in spots.iter().zip(row) {
                let line: Vec<_> = router.path(from.unwrap(), to.unwrap()).into_iter().map(position_of).collect();
                assert_eq!(line.is_empty(), !cost.exists());
                let Some(&start) = line.first() else { continue };
                assert!((Plane::at(start).length(&line) - f64::from(cost.metres())).abs() < 3.0, "seed {seed}");
                let passed: Vec<_> = line.into_iter().filter(|point| town.junctions.contains(point)).collect();
                let drives = |nodes: &[Position]| passed.windows(nodes.len()).any(|part| part == nodes);
                assert!(!town.bans.iter().any(|ban| drives(ban)), "seed {seed}");
                near_misses += town.bans.iter().filter(|ban| ban.len() > 3 && drives(&ban[..ban.len() - 1])).count();
            }
        }
    }
    assert!(near_misses > 100, "{near_misses}");
}

#[test]
fn a_spoiled_file_is_refused_and_one_with_a_mended_checksum_cannot_crash() {
    let mut dice = Dice(7);
    let town = town(&mut dice, 5);
    for length in 0..town.file.len() {
        assert_eq!(Map::read(&town.file[..length]).err(), Some(MapError::CutOff));
    }
    let mut opened = 0;
    for _ in 0..2000 {
        let mut file = town.file.clone();
        let at = HEADER_BYTES + dice.below(file.len() - HEADER_BYTES);
        file[at] ^= 1 << dice.below(8);
        assert_eq!(Map::read(&file).err(), Some(MapError::Damaged));
        let sum = checksum(BLANK_CHECKSUM, &file[HEADER_BYTES..]);
        file[HEADER_BYTES - 4..HEADER_BYTES].copy_from_slice(&sum.to_le_bytes());
        let Ok(map) = Map::read(&file) else { continue };
        let mut router = Router::new(Rc::new(map), Profile::default()).unwrap();
        let spots = spots(&mut dice, &town, &router);
        let cost = table(&mut router, &spots[..2], &spots[..2])[0][1];
        assert_eq!(spots[0].zip(spots[1]).is_some_and(|(from, to)| !router.path(from, to).is_empty()), cost.exists());
        opened += 1;
    }
    assert!(opened > 500, "{opened}");
}
