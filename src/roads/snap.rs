//! Finding where a place is on the roads.

use super::geometry::{Bounds, Plane, Position, position_of, round};
use super::graph::Graph;
use super::hierarchy::Hierarchy;
use super::profile::Passage;

/// A place with no road this near is off the map. Beyond the map's bounds, less is enough to tell.
const REACH_METRES: f64 = 5_000.0;
const REACH_OUTSIDE_METRES: f64 = 2_000.0;
/// A network with fewer states is an island, unless it has a quarter as many as the map's largest.
const MAINLAND_STATES: u32 = 1_000;
const BRANCHES: usize = 8;
/// A road with one of these traits counts as so many metres further from a place. The first that applies holds.
const HANDICAPS: [(u32, f64); 3] = [
    // No door opens onto these, so they serve only where there is no other road.
    (Passage::EXPRESSWAY | Passage::TUNNEL, 1_000.0),
    // These pass over or under the street that the door is on.
    (Passage::BRIDGE | Passage::COVERED, 50.0),
    // A drive that is only a little nearer than the street may well be the neighbour's.
    (Passage::PRIVATE, 20.0),
];
/// A place so near a road's centre line is no door: it is meant to be on that road, if that is above ground.
const ON_THE_ROAD_METRES: f64 = 2.0;

/// A point on a road.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub(super) road: u32,
    /// From the road's first end.
    pub(super) decimetres: u32,
    /// From the place to here.
    pub gap_metres: f64,
}

impl Spot {
    /// Two spots on one map with the same key are the same point.
    pub fn key(self) -> u64 {
        u64::from(self.road) << 32 | u64::from(self.decimetres)
    }
}

struct Candidate {
    spot: Option<Spot>,
    /// Its gap and its road's handicap together.
    felt_metres: f64,
}

/// An R-tree over the roads where a vehicle may stop. The map's order keeps neighbours together, so it needs no sort.
pub struct RoadIndex {
    roads: Vec<u32>,
    /// A box covers `BRANCHES` boxes of the level below, or that many roads. The last level has one box.
    levels: Vec<Vec<Bounds>>,
}

impl RoadIndex {
    pub fn new(graph: &Graph, hierarchy: &Hierarchy) -> Self {
        let map = &*graph.map;
        let sizes = hierarchy.component_sizes(map.links.len());
        let least = (sizes.iter().fold(0, |largest, &size| size.max(largest)) / 4).clamp(1, MAINLAND_STATES);
        let suits = |link: u32| {
            let passage = graph.passage(link);
            passage.is_open()
                && !passage.has(Passage::FERRY)
                && map.states_of(link).any(|state| sizes[state as usize] >= least)
        };
        let mut index = Self { roads: Vec::new(), levels: Vec::new() };
        let mut level = Vec::new();
        for road in (0..map.roads.len() as u32).filter(|road| suits(2 * road) || suits(2 * road + 1)) {
            cover(&mut level, index.roads.len(), map.lines.of(road));
            index.roads.push(road);
        }
        while level.len() > 1 {
            let mut above = Vec::new();
            level.iter().enumerate().for_each(|(child, bounds)| cover(&mut above, child, &[bounds.low, bounds.high]));
            index.levels.push(std::mem::replace(&mut level, above));
        }
        index.levels.push(level);
        index
    }

    /// `place` is a longitude and a latitude. `None` means that it is off the map.
    pub fn snap(&self, graph: &Graph, place: [f64; 2]) -> Option<Spot> {
        let (position, top) = (position_of(place), self.levels.len() - 1);
        let is_inside = self.levels[top].first()?.nearest(position) == position;
        let reach = if is_inside { REACH_METRES } else { REACH_OUTSIDE_METRES };
        // The boxes are in no order of distance, so a narrow first look saves most of the work.
        [reach / 64.0, reach / 8.0, reach].into_iter().find_map(|felt_metres| {
            let mut best = Candidate { spot: None, felt_metres };
            self.improve(&mut best, graph, (position, Plane::at(position)), top, 0);
            best.spot
        })
    }

    fn improve(&self, best: &mut Candidate, graph: &Graph, place: (Position, Plane), level: usize, index: usize) {
        let (position, plane) = place;
        let Some(bounds) = self.levels[level].get(index) else { return };
        if plane.metres(position, bounds.nearest(position)) >= best.felt_metres {
            return;
        }
        for child in index * BRANCHES..(index + 1) * BRANCHES {
            if level > 0 {
                self.improve(best, graph, place, level - 1, child);
            } else if let Some(&road) = self.roads.get(child) {
                let line = graph.map.lines.of(road);
                let traits = graph.passage(2 * road).traits | graph.passage(2 * road + 1).traits;
                let handicap = HANDICAPS.iter().find(|(any, _)| traits & any != 0).map_or(0.0, |(_, metres)| *metres);
                for (segment, pair) in line.windows(2).enumerate() {
                    let (share, gap_metres) = plane.project(position, pair[0], pair[1]);
                    let is_on_it =
                        gap_metres < ON_THE_ROAD_METRES && traits & (Passage::TUNNEL | Passage::COVERED) == 0;
                    let handicap = if is_on_it { 0.0 } else { handicap };
                    if gap_metres + handicap < best.felt_metres {
                        let own = Plane::at(line[0]);
                        let metres = own.length(&line[..=segment]) + share * own.metres(pair[0], pair[1]);
                        let spot = Some(Spot { road, decimetres: round(metres * 10.0) as u32, gap_metres });
                        *best = Candidate { spot, felt_metres: gap_metres + handicap };
                    }
                }
            }
        }
    }
}

/// Widens the box above `child`, which is the last so far.
fn cover(level: &mut Vec<Bounds>, child: usize, positions: &[Position]) {
    if child.is_multiple_of(BRANCHES) {
        level.push(Bounds::EMPTY);
    }
    positions.iter().for_each(|&position| level[child / BRANCHES].cover(position));
}
