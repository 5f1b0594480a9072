//! Inserts a chain as one job.

use std::mem::take;

use super::RuinRecreate;
use crate::problem::Money;
use crate::schedule::Node;
use crate::search::context::Context;
use crate::search::journeys::with_depot_stops;
use crate::search::scan::{Candidate, Query};

impl RuinRecreate {
    /// Chooses an order for the chain's visits. Where several follow the same one, there is a choice.
    #[inline(never)]
    pub(super) fn line_up_chain(&mut self, context: &Context, head: Node) {
        let (model, visits) = (&context.model, &mut self.chain.visits);
        visits.clear();
        visits.extend_from_slice(context.job(&head));
        let is_by_time = visits.len() > 2 && self.random.chance(0.5);
        let closes = |visit: Node| model.site(visit).windows[0].close;
        for at in 2..visits.len() {
            let earlier = model.site(visits[at]).earlier;
            let first = visits[..at].iter().rposition(|&visit| Some(visit) == earlier).map_or(at, |at| at + 1);
            let to = match is_by_time {
                true => (first..at).find(|&to| closes(visits[to]) > closes(visits[at])).unwrap_or(at),
                false => first + self.random.below(at + 1 - first),
            };
            visits[to..=at].rotate_right(1);
        }
        self.chain.measure(context);
    }

    /// Prices the chain on the candidate's legs, with other depot stops if it cannot do with the tour's own.
    #[inline(never)]
    pub(super) fn try_chain(&mut self, context: &Context, query: Query, candidate: Candidate) -> Option<Money> {
        let (tour, draft) = (&self.solution.tours[candidate.slot as usize], &mut self.solution.draft);
        let (slot, legs) = (context.slot(candidate.slot), &self.shortlist.paths[candidate.leg as usize..]);
        let (resource, mut copied) = (context.resource(slot), 0);
        draft.begin(context, candidate.slot);
        for (&visit, &leg) in self.chain.visits.iter().zip(legs) {
            draft.copy(context, tour, copied..leg as usize);
            draft.push(context, visit);
            copied = leg as usize;
        }
        draft.copy(context, tour, copied..tour.nodes.len());
        let lacks_ends = copied == tour.nodes.len() && (resource.load_after || (slot.loads_first && copied == 0));
        if !lacks_ends && let Some(value) = self.price_insertion(context, query) {
            return Some(value);
        }
        if !lacks_ends && !slot.may_reload {
            return None;
        }
        let mut nodes = take(&mut self.buffers[0]);
        nodes.clone_from(&self.solution.draft.nodes);
        let value = self.try_depot_stops(context, query, &nodes, lacks_ends);
        self.buffers[0] = nodes;
        value
    }

    fn try_depot_stops(&mut self, context: &Context, query: Query, nodes: &[Node], lacks_ends: bool) -> Option<Money> {
        let (model, slot) = (&context.model, context.slot(self.solution.draft.slot));
        let position = |visit: Option<&Node>| nodes.iter().position(|node| Some(node) == visit).unwrap_or(0);
        let (first, last) = (position(self.chain.visits.first()), position(self.chain.visits.last()));
        let attempt = |search: &mut Self, nodes: &[Node]| {
            search.solution.draft.begin(context, slot.index);
            search.solution.draft.extend(context, nodes);
            search.price_insertion(context, query)
        };
        let visits: Vec<Node> = nodes.iter().copied().filter(|&node| model.is_visit(node)).collect();
        let respaced = with_depot_stops(context, slot.resource, slot.shift.day, &visits);
        if let Some(value) = attempt(self, &respaced) {
            return Some(value);
        }
        let (nodes, shift) =
            if lacks_ends { (&respaced[..], usize::from(!model.is_visit(respaced[0]))) } else { (nodes, 0) };
        let at = shift + first + self.random.below(last + 2 - first);
        let depot = model.depot_node(self.random.pick(&context.resource(slot).depots));
        let is_between_visits =
            at > 0 && nodes.get(at - 1..=at).is_some_and(|pair| pair.iter().all(|&node| model.is_visit(node)));
        (slot.may_reload && is_between_visits).then_some(())?;
        attempt(self, &[&nodes[..at], &[depot], &nodes[at..]].concat())
    }
}
