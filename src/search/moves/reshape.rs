//! Changes to whole tours, made while they are ruined. Inserting one visit at a time would never find them.

use std::mem::take;

use super::cut_edges::{CutEdge, TwoOptStar};
use super::{Move, RuinRecreate};
use crate::schedule::Node;
use crate::search::context::Context;
use crate::search::journeys::with_depot_stops;
use crate::search::random::Random;

/// The chance of each change in an iteration.
const TAIL_SWAP: f64 = 0.1;
const HEAD_SWAP: f64 = 0.05;
const TOUR_SPLIT: f64 = 0.008;
/// A split there can save a reload.
const RELOADING_TOUR_SPLIT: f64 = 0.04;
const VEHICLE_SWAP: f64 = 0.1;
const GIVEN_ORDER: f64 = 0.1;
const REVERSAL: f64 = 0.004;
const TRIP_SWAP: f64 = 0.1;
/// The most visits that an exchange between tours may leave to be inserted.
const MAX_STRAYS: usize = 6;

impl RuinRecreate {
    /// False if a change broke a rule, so that the iteration must be undone.
    #[inline(never)]
    pub(super) fn reshape(&mut self, context: &Context) -> bool {
        let Some((slot, leg)) = self.cut_edge(0) else { return true };
        let other = self.cut_edge(1);
        let any = other.filter(|_| self.tries_rare_move(context, TAIL_SWAP));
        let any = any.map(|other| TwoOptStar { one: (slot, leg), other, turns: false });
        if let Some(TwoOptStar { one, other, turns }) = any.or_else(|| self.likely_two_opt_star(context)) {
            self.tried = if one.0 == other.0 { Move::Reversal } else { Move::TailSwap };
            return if one.0 == other.0 {
                self.reverse(context, one.0, one.1.min(other.1), one.1.max(other.1))
            } else if turns {
                self.join_heads(context, one, other)
            } else {
                self.swap_tails(context, one, other)
            };
        }
        let is_unlike = |other: &CutEdge| context.slot(other.0).kind != context.slot(slot).kind;
        if let Some(other) = other.filter(|other| is_unlike(other) && self.random.chance(HEAD_SWAP)) {
            self.tried = Move::HeadSwap;
            return self.cross(context, (slot, leg), other, true);
        }
        let split = if context.slot(slot).may_reload { RELOADING_TOUR_SPLIT } else { TOUR_SPLIT };
        if self.tries_rare_move(context, split) && self.may_open_a_tour() {
            let kind =
                if self.random.chance(0.5) { context.slot(slot).kind } else { self.random.below(context.kinds.len()) };
            if let Some(free) = self.solution.free_slot(kind) {
                self.tried = Move::TourSplit;
                return self.swap_tails(context, (slot, leg), (free, 0));
            }
        }
        if context.kinds.len() > 1 && self.random.chance(VEHICLE_SWAP) {
            let kind = &context.kinds[self.random.below(context.kinds.len())];
            let free = self.solution.free_slot(context.slot(kind[0]).kind);
            let target = match other {
                Some((other, _)) if self.random.chance(0.3) => other,
                _ => free.filter(|_| self.random.chance(0.7)).unwrap_or_else(|| self.random.pick(kind)),
            };
            if context.slot(target).kind != context.slot(slot).kind {
                self.tried = Move::VehicleSwap;
                return self.swap_tails(context, (slot, 0), (target, 0));
            }
        }
        if context.is_reordered(slot, &self.solution.tour(slot).nodes) && self.random.chance(GIVEN_ORDER) {
            return self.restore_given_order(context, slot);
        }
        if self.tries_rare_move(context, REVERSAL) {
            self.tried = Move::Reversal;
            return self.reverse(context, slot, 0, usize::MAX);
        }
        if context.slot(slot).may_reload && self.random.chance(TRIP_SWAP) {
            self.tried = Move::TripSwap;
            return self.swap_trips(context, slot);
        }
        if self.solution.tour(slot).booking.loads.trips.len() > 1 && self.random.chance(0.1) {
            self.tried = Move::DepotShake;
            self.shake_depots(context, slot);
        }
        true
    }

    /// The part of a tour between its required depot stops.
    pub(super) fn body(&self, context: &Context, slot: u32) -> &[Node] {
        let (nodes, resource) = (&self.solution.tour(slot).nodes, context.resource(context.slot(slot)));
        nodes
            .get(
                usize::from(context.slot(slot).loads_first)
                    ..nodes.len().saturating_sub(usize::from(resource.load_after)),
            )
            .unwrap_or(&[])
    }

    fn split_body(&self, context: &Context, (slot, leg): CutEdge) -> (&[Node], &[Node]) {
        let body = self.body(context, slot);
        body.split_at(leg.saturating_sub(usize::from(context.slot(slot).loads_first)).min(body.len()))
    }

    /// Exchanges what follows a leg of one tour with what follows a leg of another (2-opt*).
    pub(super) fn swap_tails(&mut self, context: &Context, one: CutEdge, other: CutEdge) -> bool {
        self.cross(context, one, other, false)
    }

    /// Makes one tour of what precedes two legs, and another of what follows them. The slots are of one kind.
    #[inline(never)]
    fn join_heads(&mut self, context: &Context, one: CutEdge, other: CutEdge) -> bool {
        let mut buffers = take(&mut self.buffers);
        let (parts, other_parts) = (self.split_body(context, one), self.split_body(context, other));
        let [heads, tails] = &mut buffers;
        for (nodes, first, second) in [(&mut *heads, parts.0, other_parts.0), (&mut *tails, parts.1, other_parts.1)] {
            nodes.clear();
            nodes.extend_from_slice(first);
            nodes.extend_from_slice(second);
        }
        heads[parts.0.len()..].reverse();
        tails[..parts.1.len()].reverse();
        self.fit_depots(context, one.0, heads);
        self.fit_depots(context, other.0, tails);
        self.exchange(context, [one.0, other.0], buffers)
    }

    /// Like `swap_tails`, or with `swaps_heads`, what precedes those legs: each resource then ends its day as it did.
    /// A few visits that their new tours may not serve are left to be inserted.
    fn cross(&mut self, context: &Context, one: CutEdge, other: CutEdge, swaps_heads: bool) -> bool {
        if context.slot(one.0).is_closed || context.slot(other.0).is_closed {
            return false;
        }
        let mut buffers = take(&mut self.buffers);
        let (parts, other_parts) = (self.split_body(context, one), self.split_body(context, other));
        for (buffer, (head, tail)) in buffers.iter_mut().zip([(parts.0, other_parts.1), (other_parts.0, parts.1)]) {
            buffer.clear();
            buffer.extend(head.iter().chain(tail));
        }
        if swaps_heads {
            buffers.swap(0, 1);
        }
        let is_astray = |node: Node, slot: u32| {
            let slot = context.slot(slot);
            context.model.is_visit(node) && !context.admits(node, slot, context.resource(slot).max_nights)
        };
        let strays = |at: usize, slot| buffers[at].iter().filter(|&&node| is_astray(node, slot)).count();
        let strays = strays(0, one.0) + strays(1, other.0);
        if strays > if context.model.has_chains { 0 } else { MAX_STRAYS } {
            self.buffers = buffers;
            return false;
        }
        for (nodes, slot) in buffers.iter_mut().zip([one.0, other.0]).filter(|_| strays > 0) {
            nodes.retain(|&node| {
                let is_stray = is_astray(node, slot);
                if is_stray {
                    self.take(context, node);
                }
                !is_stray
            });
        }
        self.fit_depots(context, one.0, &mut buffers[0]);
        self.fit_depots(context, other.0, &mut buffers[1]);
        for (slot, nodes) in [one.0, other.0].into_iter().zip(&mut buffers) {
            if context.slot(slot).may_reload && context.slot(one.0).kind != context.slot(other.0).kind {
                self.respace_reloads(context, slot, nodes);
            }
        }
        self.exchange(context, [one.0, other.0], buffers)
    }

    /// Gives two slots new tours, which hold the same visits between them.
    pub(super) fn exchange(&mut self, context: &Context, slots: [u32; 2], buffers: [Vec<Node>; 2]) -> bool {
        slots.iter().for_each(|&slot| self.solution.vacate(context, slot));
        let is_valid = self.refill(context, slots[0], &buffers[0]) && self.refill(context, slots[1], &buffers[1]);
        self.buffers = buffers;
        is_valid
    }

    /// Gives a tour that changes vehicles the reloads that the new one needs, and no others.
    fn respace_reloads(&self, context: &Context, slot: u32, nodes: &mut Vec<Node>) {
        nodes.retain(|&node| context.model.is_visit(node));
        let slot = context.slot(slot);
        *nodes = with_depot_stops(context, slot.resource, slot.shift.day, nodes);
    }

    pub(super) fn reverse(&mut self, context: &Context, slot: u32, from: usize, to: usize) -> bool {
        self.rewrite(context, slot, &mut |body, _| {
            let to = to.min(body.len());
            body[from.min(to)..to].reverse();
        })
    }

    /// Puts the visits that a tour was given back in their given order. Its other stops keep their places.
    #[inline(never)]
    pub(super) fn restore_given_order(&mut self, context: &Context, slot: u32) -> bool {
        self.rewrite(context, slot, &mut |body, _| {
            let key = |&node: &Node| Some(u64::from(context.given_position(node, slot)?) << 32 | u64::from(node));
            let mut keys: Vec<u64> = body.iter().filter_map(key).collect();
            keys.sort_unstable();
            body.iter_mut().filter(|node| key(node).is_some()).zip(keys).for_each(|(node, key)| *node = key as Node);
        })
    }

    /// Edits the body of a tour, unless the result breaks a rule.
    pub(super) fn rewrite(
        &mut self,
        context: &Context,
        slot: u32,
        edit: &mut dyn FnMut(&mut Vec<Node>, &mut Random),
    ) -> bool {
        if context.slot(slot).is_closed {
            return false;
        }
        let mut nodes = take(&mut self.buffers[0]);
        nodes.clear();
        nodes.extend_from_slice(self.body(context, slot));
        edit(&mut nodes, &mut self.random);
        self.fit_depots(context, slot, &mut nodes);
        let is_valid = self.refill(context, slot, &nodes);
        self.buffers[0] = nodes;
        is_valid
    }

    pub(super) fn refill(&mut self, context: &Context, slot: u32, nodes: &[Node]) -> bool {
        let may_be_late = self.solution.objective_before().lateness > 0;
        self.solution.try_install(context, &self.weights, slot, nodes, may_be_late)
    }

    /// Makes a body into a tour for `slot`: drops the reloads that it cannot use, and adds its required stops.
    pub fn fit_depots(&self, context: &Context, slot: u32, nodes: &mut Vec<Node>) {
        let (model, tour, slot) = (&context.model, self.solution.tour(slot), context.slot(slot));
        let resource = context.resource(slot);
        let mut previous = None;
        nodes.retain(|&node| {
            let is_usable = || slot.may_reload && resource.depots.contains(&model.site(node).source);
            let is_apart =
                previous.is_some_and(|it| model.is_visit(it)) || (model.needs_depot_stops && previous != Some(node));
            let is_kept = model.is_visit(node) || (is_apart && is_usable());
            previous = if is_kept { Some(node) } else { previous };
            is_kept
        });
        nodes.pop_if(|node| !model.is_visit(*node) && !model.needs_depot_stops);
        let mut visits = nodes.iter().copied().filter(|&node| model.is_visit(node));
        let Some((first, last)) = visits.next().map(|first| (first, visits.next_back().unwrap_or(first))) else {
            nodes.clear();
            return nodes.extend_from_slice(context.way_home(slot));
        };
        let place = |node: Node| model.site(node).place;
        if slot.loads_first {
            nodes.insert(
                0,
                tour.nodes
                    .first()
                    .copied()
                    .unwrap_or_else(|| context.depot_between(slot.resource, slot.start, place(first))),
            );
        }
        if resource.load_after {
            nodes.push(
                tour.nodes
                    .last()
                    .copied()
                    .unwrap_or_else(|| context.depot_between(slot.resource, place(last), slot.end)),
            );
        }
    }
}
