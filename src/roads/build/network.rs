//! Ways cut into roads at their junctions.

use std::collections::HashMap;

use super::BuildError;
use super::extract::{Extract, Way};
use super::passages::pace;
use super::restrictions::{Layout, Rules};
use crate::roads::format::MAX_ROADS;
use crate::roads::geometry::{Plane, Position};
use crate::roads::lists::Lists;
use crate::roads::profile::{Control, Passage, PerTraveller, Vehicle};

/// A bend that strays less than this from a straight line is left out.
const TOLERANCE_METRES: f64 = 1.25;

pub struct Junction {
    pub position: Position,
    pub control: u32,
}

pub struct Stretch {
    pub ends: [u32; 2],
    pub kind: u32,
}

/// Its roads and junctions are in no useful order yet.
pub struct Network {
    pub junctions: Vec<Junction>,
    pub roads: Vec<Stretch>,
    /// Each road's points between its ends.
    pub bends: Lists<Position>,
    pub kinds: Vec<PerTraveller<Passage>>,
    pub controls: Vec<PerTraveller<Control>>,
    pub rules: Rules,
    /// The sum of the turns along roundabouts, clockwise.
    roundabout_turns: i64,
}

impl Network {
    pub fn new(mut extract: Extract) -> Result<Self, BuildError> {
        extract.sort_nodes();
        extract.check_nodes()?;
        let mut ways = std::mem::take(&mut extract.ways);
        // Extracts that were joined may hold a way twice.
        ways.sort_unstable_by_key(|way| way.id);
        ways.dedup_by_key(|way| way.id);
        let found: Vec<Option<u32>> =
            extract.way_nodes.iter().map(|&id| extract.find_node(id).map(|node| node as u32)).collect();
        let mut uses = vec![0_u8; extract.nodes.len()];
        for &node in ways.iter().flat_map(|way| &found[way.nodes.clone()]).flatten() {
            uses[node as usize] = uses[node as usize].saturating_add(1);
        }

        let mut network = Self {
            junctions: Vec::new(),
            roads: Vec::new(),
            bends: Lists::new(),
            kinds: Vec::new(),
            controls: std::mem::take(&mut extract.controls.values),
            rules: Rules::default(),
            roundabout_turns: 0,
        };
        let (mut junction_of_node, mut roads_of_way) = (HashMap::new(), HashMap::new());
        for way in &ways {
            let first = network.roads.len() as u32;
            // Nodes that are missing, or outside the bbox, cut the way.
            for run in found[way.nodes.clone()].split(Option::is_none) {
                let mut nodes: Vec<usize> = run.iter().flatten().map(|&node| node as usize).collect();
                nodes.dedup();
                let line: Vec<Position> = nodes.iter().map(|&node| extract.nodes[node].1).collect();
                let kind = if run.len() == way.nodes.len() { timed_kind(way, &line, &mut extract) } else { way.kind };
                network.note_roundabout(&extract.kinds.values[kind as usize], &line);
                let mut start = 0;
                for (end, &node) in nodes.iter().enumerate().skip(1) {
                    let id = extract.nodes[node].0;
                    if end + 1 == nodes.len() || uses[node] > 1 || extract.control_of_node.contains_key(&id) {
                        let ends = [start, end].map(|at| network.junction(nodes[at], &extract, &mut junction_of_node));
                        network.roads.push(Stretch { ends, kind });
                        keep_bends(&line[start..=end], &mut network.bends);
                        start = end;
                    }
                }
            }
            roads_of_way.insert(way.id, first..network.roads.len() as u32);
            if network.roads.len() > MAX_ROADS {
                return Err(BuildError::TooLarge);
            }
        }
        if network.roads.is_empty() {
            return Err(BuildError::NoRoads);
        }
        network.kinds = extract.kinds.values;
        let tails: Vec<u32> = network.roads.iter().flat_map(|road| road.ends).collect();
        network.rules = Rules::new(&extract.restrictions, &Layout { tails, junction_of_node, roads_of_way });
        Ok(network)
    }

    fn junction(&mut self, node: usize, extract: &Extract, junction_of_node: &mut HashMap<i64, u32>) -> u32 {
        let (id, position) = extract.nodes[node];
        *junction_of_node.entry(id).or_insert_with(|| {
            self.junctions.push(Junction { position, control: extract.control_of_node.get(&id).copied().unwrap_or(0) });
            self.junctions.len() as u32 - 1
        })
    }

    fn note_roundabout(&mut self, kind: &PerTraveller<Passage>, line: &[Position]) {
        let [along, against] = kind[Vehicle::Car as usize];
        if along.has(Passage::ROUNDABOUT) && !against.is_open() {
            for bend in line.windows(3).filter(|bend| bend[0] != bend[1] && bend[1] != bend[2]) {
                let plane = Plane::at(bend[0]);
                let turn = plane.bearing(bend[1], bend[2]).wrapping_sub(plane.bearing(bend[0], bend[1]));
                self.roundabout_turns += i64::from(turn as i8);
            }
        }
    }

    /// Roundabouts run clockwise where traffic keeps left, so no list of countries is needed.
    pub fn drives_on_left(&self) -> bool {
        self.roundabout_turns > 0
    }
}

/// A ferry's speed follows from its timetable.
fn timed_kind(way: &Way, line: &[Position], extract: &mut Extract) -> u32 {
    let (Some(seconds), Some(&start)) = (way.seconds, line.first()) else { return way.kind };
    let pace = pace(3.6 * Plane::at(start).length(line).max(1.0) / seconds);
    let mut kind = extract.kinds.values[way.kind as usize];
    kind.as_flattened_mut().iter_mut().filter(|passage| passage.is_open()).for_each(|passage| passage.pace = pace);
    extract.kinds.number(kind)
}

/// Douglas and Peucker's simplification.
fn keep_bends(line: &[Position], bends: &mut Lists<Position>) {
    let plane = Plane::at(line[0]);
    let (mut start, mut ends) = (0, vec![line.len() - 1]);
    while let Some(&end) = ends.last() {
        let strays = (start + 1..end).map(|at| (plane.project(line[at], line[start], line[end]).1, at));
        match strays.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((metres, at)) if metres > TOLERANCE_METRES => ends.push(at),
            _ => {
                ends.pop();
                start = end;
                if !ends.is_empty() {
                    bends.push(line[end]);
                }
            }
        }
    }
    bends.close();
}
