//! The ways in which a route can start or end at a spot.

use super::cost::Cost;
use super::graph::Graph;
use super::search::Step;
use super::snap::Spot;

/// A point on a link.
#[derive(Clone, Copy)]
pub struct Mark {
    pub link: u32,
    /// From the link's start.
    pub decimetres: u32,
}

#[derive(Default)]
pub struct Terminal {
    pub kerb_milliseconds: u32,
    /// At a junction, every road that meets there will do.
    junction: Option<u32>,
    marks: Vec<Mark>,
    /// The states that a route reaches first, or leaves last, with the cost between each and the spot.
    pub steps: Vec<Step>,
    /// The mark of each step.
    pub step_marks: Vec<Mark>,
}

impl Terminal {
    /// Nothing leads to or from a place that has no spot.
    pub fn new(graph: &Graph, spot: Option<Spot>, is_arrival: bool) -> Self {
        let (map, mut terminal) = (&*graph.map, Self::default());
        let Some(Spot { road, decimetres, .. }) = spot else { return terminal };
        terminal.kerb_milliseconds = graph.kerb_milliseconds(road);
        let length = |link: u32| map.road(link).decimetres;
        let rest = length(2 * road).saturating_sub(decimetres);
        if decimetres == 0 || rest == 0 {
            let junction = map.tail(2 * road + u32::from(decimetres > 0));
            terminal.junction = Some(junction);
            for &exit in map.exits.of(junction) {
                let (link, decimetres) = if is_arrival { (exit ^ 1, length(exit)) } else { (exit, 0) };
                terminal.add(graph, Mark { link, decimetres }, is_arrival);
            }
        } else {
            terminal.add(graph, Mark { link: 2 * road, decimetres }, is_arrival);
            terminal.add(graph, Mark { link: 2 * road + 1, decimetres: rest }, is_arrival);
        }
        terminal
    }

    fn add(&mut self, graph: &Graph, mark: Mark, is_arrival: bool) {
        let (map, Mark { link, decimetres }) = (&*graph.map, mark);
        if !graph.passage(link).is_open() {
            return;
        }
        self.marks.push(mark);
        let mut add_step = |state, cost| {
            self.steps.push(Step { state, cost });
            self.step_marks.push(mark);
        };
        if !is_arrival {
            return add_step(map.states[link as usize], graph.cover(link, map.road(link).decimetres - decimetres));
        }
        for &exit in map.exits.of(map.tail(link)) {
            for state in map.states_of(exit ^ 1) {
                graph.turns(state, &mut |next, turn| {
                    if map.links[next as usize] == link {
                        add_step(state, turn + graph.cover(link, decimetres));
                    }
                });
            }
        }
    }

    /// The route to `arrival` that passes no junction, and its two marks if it moves at all.
    pub fn direct(&self, graph: &Graph, arrival: &Self) -> (Cost, Option<[Mark; 2]>) {
        if self.junction.is_some() && self.junction == arrival.junction {
            return (Cost::default(), None);
        }
        let mut best = (Cost::NONE, None);
        for &from in &self.marks {
            for &to in arrival.marks.iter().filter(|to| to.link == from.link && to.decimetres >= from.decimetres) {
                let cost = graph.cover(from.link, to.decimetres - from.decimetres);
                if cost.beats(best.0) {
                    best = (cost, Some([from, to]));
                }
            }
        }
        best
    }
}
