//! Changes to the depot stops and trips of ruined tours.

use std::mem::take;

use super::RuinRecreate;
use crate::schedule::Node;
use crate::search::context::Context;

impl RuinRecreate {
    /// Hands one trip of a tour to another tour, perhaps in exchange for one of its own.
    #[inline(never)]
    pub(super) fn swap_trips(&mut self, context: &Context, slot: u32) -> bool {
        let other = self.random.pick(self.solution.used());
        if other == slot || !context.slot(other).may_reload || context.slot(other).is_closed {
            return true;
        }
        let mut buffers = take(&mut self.buffers);
        let mut ranges = [0..0, 0..0];
        for ((nodes, range), slot) in buffers.iter_mut().zip(&mut ranges).zip([slot, other]) {
            // Each trip gets a depot stop in front, so that they can stand in any order.
            let (tour, slot) = (self.solution.tour(slot), context.slot(slot));
            let first = context.depot_between(slot.resource, slot.start, tour.hops[1].place);
            nodes.clear();
            nodes.extend([first].iter().chain(self.body(context, slot.index)));
            let (at, is_depot) = (self.random.below(nodes.len()), |node: &Node| !context.model.is_visit(*node));
            let end = nodes[at + 1..].iter().position(is_depot).map_or(nodes.len(), |length| at + 1 + length);
            *range = nodes[..=at].iter().rposition(is_depot).unwrap_or(0)..end;
        }
        let ([nodes, others], [given, mut taken]) = (&mut buffers, ranges);
        if self.random.chance(0.4) {
            taken = if self.random.chance(0.5) { taken.start..taken.start } else { taken.end..taken.end };
        }
        let (own, theirs) = (nodes.len(), others.len());
        nodes.extend_from_slice(&others[taken.clone()]);
        others.extend_from_slice(&nodes[given.clone()]);
        for (nodes, gone, length) in [(&mut *nodes, given, own), (&mut *others, taken, theirs)] {
            nodes[gone.end..].rotate_left(length - gone.end);
            nodes.drain(gone);
        }
        self.fit_depots(context, slot, nodes);
        self.fit_depots(context, other, others);
        self.exchange(context, [slot, other], buffers)
    }

    /// Changes one depot stop, or the order of the trips.
    #[inline(never)]
    pub(super) fn shake_depots(&mut self, context: &Context, slot: u32) {
        let tour = self.solution.tour(slot);
        let trips = &tour.booking.loads.trips;
        let at = trips[1 + self.random.below(trips.len() - 1)].first_leg as usize - 1;
        let resource = context.resource(context.slot(slot));
        let depot = context.model.depot_node(self.random.pick(&resource.depots));
        if depot != tour.nodes[at] {
            let mut nodes = take(&mut self.buffers[0]);
            nodes.clone_from(&tour.nodes);
            nodes[at] = depot;
            self.refill(context, slot, &nodes);
            self.buffers[0] = nodes;
        } else if let Some(at) = at.checked_sub(usize::from(context.slot(slot).loads_first)) {
            self.rewrite(context, slot, &mut |body, random| match body.get(at).copied() {
                Some(depot) if random.chance(0.5) => {
                    body.push(depot);
                    body.rotate_left(at + 1);
                }
                Some(depot) => {
                    body.remove(at);
                    body.insert(random.below(body.len()), depot);
                }
                None => {}
            });
        }
    }
}
