//! Shortens a long run of visits whose order is free. Ruin and recreate is slow to undo its crossings.

use super::lin_kernighan::{LinKernighan, PARTNERS};
use super::{Move, RuinRecreate};
use crate::problem::{FOREVER, OrderKind};
use crate::schedule::Node;
use crate::search::context::Context;

const SHORTEST_RUN: usize = 25;
const LONGEST_RUN: usize = 1500;
/// The stops that a ring may move, per stop of its run.
const EFFORT_PER_STOP: u64 = 2000;
/// How many of those take as long as pricing one stop.
const MOVES_PER_PRICING: u64 = 20;

impl RuinRecreate {
    /// The mean length of the runs that the plan's visits are in, counting those in no long run as 0.
    pub fn free_run_length(&self, context: &Context) -> f64 {
        let tours = self.solution.used().iter().map(|&slot| &self.solution.tour(slot).nodes);
        let runs = tours.flat_map(|nodes| nodes.split(|&node| !is_free(context, node))).map(<[Node]>::len);
        let squares: usize = runs.filter(|&length| length >= SHORTEST_RUN).map(|length| length * length).sum();
        squares as f64 / f64::from(context.model.visit_count())
    }

    /// Shortens the run of a random visit. True if the plan changed.
    #[inline(never)]
    pub fn resequence(&mut self, context: &Context) -> bool {
        let visit = self.random.below(context.model.visit_count() as usize) as Node;
        let Some((slot, nodes)) = self.shorter_tour(context, visit) else { return false };
        let may_be_late = self.solution.tour(slot).objective.lateness > 0;
        let is_gain = self.solution.try_install(context, &self.weights, slot, &nodes, may_be_late)
            && self.weights.value(self.solution.change()) < 0.0;
        self.tallies[Move::Resequence as usize].gains += u64::from(is_gain);
        if is_gain {
            self.polish(context);
            self.keep(context)
        } else {
            self.solution.undo(context)
        }
        is_gain
    }

    fn shorter_tour(&mut self, context: &Context, visit: Node) -> Option<(u32, Vec<Node>)> {
        let (model, solution) = (&context.model, &self.solution);
        let slot =
            Some(solution.slot_of[visit as usize]).filter(|_| solution.is_planned(visit) && is_free(context, visit))?;
        let (tour, at) = (solution.tour(slot), solution.position(visit));
        let before =
            tour.nodes[..at].iter().rev().take(LONGEST_RUN).take_while(|&&node| is_free(context, node)).count();
        let first = (at - before).max(at.saturating_sub(LONGEST_RUN - 1));
        let length = tour.nodes[first..].iter().take(LONGEST_RUN).take_while(|&&node| is_free(context, node)).count();
        (length >= SHORTEST_RUN && !context.slot(slot).is_closed).then_some(())?;
        self.tallies[Move::Resequence as usize].tries += 1;

        // Stop 0 and the last are the places before and after the run.
        let (hops, last, metres) =
            (&tour.hops[first..first + length + 2], length as u32 + 1, &context.slot(slot).legs.metres);
        let way = |from: u32, to: u32| metres.get(hops[from as usize].place, hops[to as usize].place);
        let is_symmetric = metres.is_symmetric();
        let between = |one: u32, other: u32| match (one.min(other), one.max(other)) {
            (low, high) if is_symmetric || low == 0 || high == last => way(low, high),
            (low, high) => (way(low, high) + way(high, low)) / 2,
        };
        let mut partners = vec![Vec::new(); length + 2];
        for (stop, &visit) in (1..).zip(&tour.nodes[first..first + length]) {
            let near =
                self.neighbours.of(model, visit)[1..].iter().filter(|&&it| solution.slot_of[it as usize] == slot);
            let near = near
                .map(|&it| (solution.position(it) + 1).wrapping_sub(first) as u32)
                .filter(|it| (1..last).contains(it));
            for other in near.take(PARTNERS - 2).chain([stop - 1, stop + 1]) {
                add_partner(&mut partners[stop as usize], other, between(stop, other));
            }
            for end in [0, last] {
                add_partner(&mut partners[end as usize], stop, between(stop, end));
            }
        }
        let mut lin_kernighan = LinKernighan::new(&partners, &between);
        let saved = lin_kernighan.shorten(&mut self.random, EFFORT_PER_STOP * length as u64);
        let run = lin_kernighan.stops().skip(1).take(length).map(|stop| tour.nodes[first + stop as usize - 1]);
        let nodes = tour.nodes[..first]
            .iter()
            .copied()
            .chain(run)
            .chain(tour.nodes[first + length..].iter().copied())
            .collect();
        self.solution.spend(lin_kernighan.effort / MOVES_PER_PRICING);
        (saved > 0).then_some((slot, nodes))
    }
}

fn add_partner(partners: &mut Vec<(u32, i32)>, stop: u32, length: i32) {
    let at = partners.partition_point(|&(_, other)| other <= length);
    if at < PARTNERS && !partners.contains(&(stop, length)) {
        partners.insert(at, (stop, length));
        partners.truncate(PARTNERS);
    }
}

/// Whether nothing but the way there is likely to bear on a stop's place in its tour.
fn is_free(context: &Context, node: Node) -> bool {
    let site = context.model.site(node);
    context.model.is_visit(node)
        && (site.windows[0].open, site.windows[0].close) == (0, FOREVER)
        && site.kind != OrderKind::DeliveryFirst
        && context.job(&node).len() == 1
}
