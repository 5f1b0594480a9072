//! A map made ready for one profile, and its tables.

mod path;

use std::rc::Rc;

use super::cost::Cost;
use super::delays::Delays;
use super::format::MapError;
use super::graph::Graph;
use super::hierarchy::Hierarchy;
use super::map::Map;
use super::profile::Profile;
use super::search::{Frontier, Search};
use super::snap::{RoadIndex, Spot};
use super::terminal::Terminal;

pub struct Router {
    graph: Graph,
    hierarchy: Hierarchy,
    index: RoadIndex,
    search: Search,
}

impl Router {
    pub fn new(map: Rc<Map>, profile: Profile) -> Result<Self, MapError> {
        Self::with_delays(map, profile, Delays::WORKING_DAY)
    }

    pub fn with_delays(map: Rc<Map>, profile: Profile, delays: Delays) -> Result<Self, MapError> {
        let mut frontier = Frontier::new(map.links.len());
        let graph = Graph::new(map, profile, delays);
        let hierarchy = Hierarchy::new(&graph, &mut frontier)?;
        let index = RoadIndex::new(&graph, &hierarchy);
        Ok(Self { graph, hierarchy, index, search: Search::new(frontier) })
    }

    pub fn profile(&self) -> Profile {
        self.graph.profile
    }

    /// Where a driver would stop for a place. `None` means that the longitude and latitude are off the map.
    pub fn snap(&self, place: [f64; 2]) -> Option<Spot> {
        self.index.snap(&self.graph, place)
    }

    /// Hands out the cost from each source to each target, with the index of both.
    pub fn table(
        &mut self,
        sources: &[Option<Spot>],
        targets: &[Option<Spot>],
        take: &mut dyn FnMut(usize, usize, Cost),
    ) {
        if sources.is_empty() || targets.is_empty() {
            return;
        }
        let Self { graph, hierarchy: Hierarchy { upward, downward }, search, .. } = self;
        // One search serves a whole row or a whole column, so it starts from the shorter side.
        let by_column = targets.len() < sources.len();
        let (starts, ends, up, down) =
            if by_column { (targets, sources, &*downward, &*upward) } else { (sources, targets, &*upward, &*downward) };
        let ends: Vec<Terminal> = ends.iter().map(|&spot| Terminal::new(graph, spot, !by_column)).collect();
        search.clear_selection();
        ends.iter().for_each(|end| _ = search.select(&end.steps, down));
        for (line, &spot) in starts.iter().enumerate() {
            let start = Terminal::new(graph, spot, by_column);
            search.climb(&start.steps, up);
            search.descend(0, down);
            for (index, end) in ends.iter().enumerate() {
                let (row, column, from, to) =
                    if by_column { (index, line, end, &start) } else { (line, index, &start, end) };
                let route = from.direct(graph, to).0.or_better(search.cost_by(&end.steps));
                take(row, column, route.door_to_door(from.kerb_milliseconds + to.kerb_milliseconds));
            }
        }
    }
}
