//! Takes strings of visits out of the tours near a random visit.

use super::{LARGE_PLAN, Move, RuinRecreate};
use crate::schedule::Node;
use crate::search::context::Context;
use crate::search::solution::NOWHERE;

/// The bounds on the longest string. Between them, it grows with the tours.
const MAX_STRING: (f64, f64) = (6.0, 10.0);
/// How far lengths lean to the short, from 0 to 1. Short strings are quick to put back, and are kept more often.
const SHORT_BIAS: f64 = 0.65;
/// Usually, and in a brisk search.
const MEAN_REMOVED: (f64, f64) = (10.0, 7.0);
/// The visits left standing in the middle of a split string.
const MEAN_SPARED: f64 = 10.0;
/// How many jobs from outside the plan one iteration tries to bring in.
const MAX_RETRIED: usize = 6;
/// Series and shared addresses bring more visits with them only up to this many in all.
const MAX_PENDING: usize = 120;

impl RuinRecreate {
    /// Gives the visit that it ruined around.
    #[inline(never)]
    pub(super) fn ruin(&mut self, context: &Context) -> Node {
        let (model, count) = (&context.model, context.model.visit_count() as usize);
        self.cuts.clear();
        let seed = self.seed(context);
        let tours = self.solution.used().len();
        let planned = count - self.unassigned.waiting().len() - self.unassigned.hopeless().len();
        let per_tour = planned as f64 / tours.max(1) as f64;
        let max_length = per_tour.min((2.0 + 0.36 * per_tour).clamp(MAX_STRING.0, MAX_STRING.1));
        let removed = if self.acceptance.is_brisk { MEAN_REMOVED.1 } else { MEAN_REMOVED.0 };
        let max_strings = (4.0 * removed / (1.0 + max_length) - 1.0).max(1.0);
        // A lone string mostly goes back where it was.
        let min_strings = if count > LARGE_PLAN as usize { 3 } else { 2 };
        let strings = ((self.random.unit() * max_strings) as usize + 1).max(min_strings);
        // With few tours, one string from each would be too little.
        let may_cut_again = self.random.chance(if tours < strings { 0.7 } else { 0.15 });
        let takes_addresses = context.has_shared_places && self.random.chance(0.5);
        for rank in 0..self.neighbours.of(model, seed).len() {
            let visit = self.neighbours.of(model, seed)[rank];
            let slot = self.solution.slot_of[visit as usize];
            if slot != NOWHERE && (may_cut_again || !self.solution.is_touched(slot)) && self.is_loose(context, visit) {
                if rank == 0 && self.is_worth_emptying(context, slot) {
                    self.tried = Move::EmptyTour;
                    self.empty(context, slot);
                } else {
                    self.cut_string(context, visit, max_length, takes_addresses);
                }
                if self.cuts.len() >= strings || self.pending.len() >= MAX_PENDING {
                    break;
                }
            }
        }
        if context.has_series {
            self.remove_siblings(context);
        }
        self.retry_absent(context, seed);
        self.solution.recap();
        seed
    }

    fn seed(&mut self, context: &Context) -> Node {
        if !self.unassigned.waiting().is_empty() && self.random.chance(0.3) {
            return self.random.pick(self.unassigned.waiting());
        }
        let objective = self.solution.objective();
        if (objective.lateness > 0 || !objective.is_feasible()) && self.random.chance(0.2) {
            let (used, from) = (self.solution.used(), self.random.below(self.solution.used().len()));
            let mut tours = used[from..].iter().chain(used).map(|&slot| self.solution.tour(slot));
            let flawed =
                tours.find(|tour| (tour.objective.lateness > 0 || !tour.objective.is_feasible()) && tour.visits > 0);
            if let Some(node) =
                flawed.map(|tour| self.random.pick(&tour.nodes)).filter(|&node| context.model.is_visit(node))
            {
                return node;
            }
        }
        if let Some(visit) = self.focal_visit() {
            return visit;
        }
        // In a large plan, staying in one area keeps its legs in the processor's cache.
        let stays_near = context.model.visit_count() > LARGE_PLAN && self.random.chance(0.92);
        self.last_seed = self.draw(context, stays_near);
        // There is more to gain beside a long leg.
        let rival = if self.random.chance(0.7) { self.draw(context, stays_near) } else { self.last_seed };
        if self.longer_leg(rival) > self.longer_leg(self.last_seed) { rival } else { self.last_seed }
    }

    #[inline]
    fn draw(&mut self, context: &Context, stays_near: bool) -> Node {
        match stays_near {
            true => self.random.pick(self.neighbours.of(&context.model, self.last_seed)),
            false => self.random.below(context.model.visit_count() as usize) as Node,
        }
    }

    /// Of the two that touch `visit`, in metres.
    #[inline]
    fn longer_leg(&self, visit: Node) -> i32 {
        if !self.solution.is_planned(visit) {
            return 0;
        }
        let (tour, at) = (self.solution.tour(self.solution.slot_of[visit as usize]), self.solution.position(visit));
        tour.hops[at + 1].metres.max(tour.hops[at + 2].metres)
    }

    /// Whether a planned visit may be taken out.
    #[inline]
    fn is_loose(&self, context: &Context, visit: Node) -> bool {
        !context.slot(self.solution.slot_of[visit as usize]).is_closed
    }

    fn is_worth_emptying(&mut self, context: &Context, slot: u32) -> bool {
        self.tries_rare_move(context, 0.01) && self.solution.tour(slot).visits <= 30
    }

    /// Takes a visit out of the plan, with the rest of its chain. The caller changes the tour to match.
    #[inline]
    pub(super) fn take(&mut self, context: &Context, node: Node) {
        if context.model.is_visit(node) && self.solution.is_planned(node) {
            let job = context.job(&node);
            job.iter().for_each(|&visit| self.solution.assign(context, visit, NOWHERE));
            self.pending.push(job[0]);
        }
    }

    /// Takes out all the visits of a tour.
    pub(super) fn empty(&mut self, context: &Context, slot: u32) {
        for at in 0..self.solution.tour(slot).nodes.len() {
            self.take(context, self.solution.tour(slot).nodes[at]);
        }
        let way_home = context.way_home(context.slot(slot));
        if !context.slot(slot).is_under_way || !self.solution.try_install(context, &self.weights, slot, way_home, true)
        {
            self.solution.vacate(context, slot);
        }
    }

    /// Removes a string that holds `visit`. Half the time the string is longer and its middle is spared.
    /// With `takes_addresses`, the visits of one call at an address count as one.
    fn cut_string(&mut self, context: &Context, visit: Node, max_length: f64, takes_addresses: bool) {
        let slot = self.solution.slot_of[visit as usize];
        let tour = self.solution.tour(slot);
        let (mut size, mut at) = (tour.nodes.len(), self.solution.position(visit));
        let mut calls = std::mem::take(&mut self.buffers[0]);
        if takes_addresses {
            let is_new_call = |&at: &usize| at == 0 || tour.hops[at].place != tour.hops[at + 1].place;
            calls.clear();
            calls.extend((0..tour.nodes.len()).filter(is_new_call).chain([tour.nodes.len()]).map(|at| at as u32));
            (size, at) = (calls.len() - 1, calls.partition_point(|&first| first as usize <= at) - 1);
        }
        let position = |call: usize| if takes_addresses { calls[call] as usize } else { call };
        let even = self.random.unit();
        let share = even * (1.0 - SHORT_BIAS * (1.0 - even));
        let length = ((share * max_length.min(size as f64)) as usize + 1).min(size);
        let mut spared = 0;
        if length > 1 && length < size && self.random.chance(0.5) {
            spared = (1 + (self.random.unit().ln() * -MEAN_SPARED) as usize).min(size - length);
        }
        let span = length + spared;
        let earliest = (at + 1).saturating_sub(span);
        let first = earliest + self.random.below(at.min(size - span) - earliest + 1);
        let head = if spared > 0 { 1 + self.random.below(length - 1) } else { length };
        let (start, end) = (position(first), position(first + span));
        for at in (start..position(first + head)).chain(position(first + head + spared)..end).take(MAX_PENDING) {
            self.take(context, self.solution.tour(slot).nodes[at]);
        }
        self.buffers[0] = calls;
        let before = self.solution.tour(slot).nodes[..start]
            .iter()
            .rev()
            .find(|&&node| self.solution.slot_of.get(node as usize) == Some(&slot));
        self.cuts.push((slot, before.copied()));
        self.close_ranks(context, slot);
    }

    /// Rebuilds a tour without the visits that were taken, and without the reloads that then serve no one.
    pub(super) fn close_ranks(&mut self, context: &Context, slot: u32) {
        let (model, solution) = (&context.model, &mut self.solution);
        let (tour, resource) = (&solution.tours[slot as usize], context.resource(context.slot(slot)));
        let stays = |node: Node| solution.slot_of.get(node as usize) == Some(&slot);
        let Some(last_visit) = tour.nodes.iter().rposition(|&node| stays(node)) else {
            return self.empty(context, slot);
        };
        solution.draft.begin(context, slot);
        let (mut run, mut previous) = (0, None);
        for (at, &node) in tour.nodes.iter().enumerate() {
            let is_kept = if model.is_visit(node) {
                stays(node)
            } else {
                let is_between_visits = previous.is_some_and(|previous| model.is_visit(previous)) && at < last_visit;
                (at == 0 && context.slot(slot).loads_first)
                    || (at + 1 == tour.nodes.len() && resource.load_after)
                    || is_between_visits
                    || (model.needs_depot_stops && previous != Some(node))
            };
            if is_kept {
                previous = Some(node);
            } else {
                solution.draft.copy(context, tour, run..at);
                run = at + 1;
            }
        }
        solution.draft.copy(context, tour, run..tour.nodes.len());
        let may_be_late = tour.objective.lateness > 0;
        // A shortcut can be longer than the way round, so a removal can break a tour.
        if solution.appraise(context, &self.weights, may_be_late).is_some() {
            solution.commit(context);
        } else {
            self.empty(context, slot);
        }
    }

    /// A series can only shift to other days as a whole.
    #[inline(never)]
    fn remove_siblings(&mut self, context: &Context) {
        for index in 0..self.pending.len() {
            let visit = self.pending[index];
            if context.model.site(visit).in_series && self.pending.len() < 40 && self.random.chance(0.3) {
                for sibling in self.solution.ledger().calls.series_of(visit) {
                    let slot = self.solution.slot_of[sibling as usize];
                    if slot != NOWHERE && self.is_loose(context, sibling) {
                        self.take(context, sibling);
                        self.close_ranks(context, slot);
                    }
                }
            }
        }
    }

    /// Queues some jobs from outside the plan: those near the ruin first.
    #[inline(never)]
    fn retry_absent(&mut self, context: &Context, seed: Node) {
        let (waiting, hopeless) = (self.unassigned.waiting(), self.unassigned.hopeless());
        // Where a detour is shorter than the direct way, a visit that cannot be served alone may fit among others.
        if !hopeless.is_empty() && self.random.chance(0.02) {
            self.pending.push(self.random.pick(hopeless));
        }
        if waiting.len() <= MAX_RETRIED {
            return self.pending.extend_from_slice(waiting);
        }
        let first = self.pending.len();
        let limit = first + 1 + self.random.below(MAX_RETRIED * if context.has_couriers { 6 } else { 1 });
        let near = self.neighbours.of(&context.model, seed).iter().map(|&visit| context.head(visit));
        for job in [self.random.pick(waiting)].into_iter().chain(near) {
            if self.unassigned.is_waiting(job) && !self.pending[first..].contains(&job) {
                self.pending.push(job);
                if self.pending.len() >= limit {
                    break;
                }
            }
        }
    }
}
