//! Changes to the plan, with a journal that undoes an iteration by swapping tours back.

use std::mem::{replace, swap};

use super::{NOWHERE, Solution, placement};
use crate::schedule::{Ledger, Node};
use crate::search::context::Context;
use crate::search::tour::Weights;

impl Solution {
    /// Notes where a visit now is. The caller changes the tours to match.
    #[inline]
    pub fn assign(&mut self, context: &Context, visit: Node, slot: u32) {
        let before = replace(&mut self.slot_of[visit as usize], slot);
        self.moves.push((visit, before));
        placement(&mut self.objective, context, visit, before, -1);
        placement(&mut self.objective, context, visit, slot, 1);
    }

    /// Puts an appraised draft in its slot.
    #[inline]
    pub fn commit(&mut self, context: &Context) {
        let slot = self.draft.slot;
        if self.is_shared {
            self.book_draft(context);
        }
        swap(&mut self.tours[slot as usize], &mut self.draft);
        self.objective = self.objective + (self.tour(slot).objective - self.draft.objective);
        self.relist(context, slot, self.draft.is_empty());
        self.renumber(slot, self.tour(slot).first_moved());
        if !replace(&mut self.is_touched[slot as usize], true) {
            if self.replaced.len() == self.touched.len() {
                self.replaced.push(Box::default());
            }
            swap(&mut self.replaced[self.touched.len()], &mut self.draft);
            self.touched.push(slot);
        }
    }

    #[inline(never)]
    fn book_draft(&mut self, context: &Context) {
        let (old, new) = (&*self.tours[self.draft.slot as usize], &*self.draft);
        let resource = context.slot(new.slot).resource;
        if self.ledger.is_needed {
            let (before, (old, new)) = (self.ledger_objective(), old.exchange(new, resource));
            self.ledger.replace(&context.model, old, new);
            self.objective = self.objective + (self.ledger_objective() - before);
        }
        if let Some(workloads) = &mut self.workloads {
            self.objective.excess += workloads.change(resource, old, new);
            workloads.replace(resource, old, new);
        }
    }

    /// Empties a slot, without reassigning its visits.
    pub fn vacate(&mut self, context: &Context, slot: u32) {
        self.draft.begin(context, slot);
        self.draft.clear();
        self.draft.penalties = self.tour(slot).penalties;
        self.commit(context);
    }

    /// Commits the draft and assigns all its visits to it.
    pub fn install(&mut self, context: &Context) {
        let slot = self.draft.slot;
        self.commit(context);
        for at in 0..self.tour(slot).nodes.len() {
            let node = self.tour(slot).nodes[at];
            if context.model.is_visit(node) && self.slot_of[node as usize] != slot {
                self.assign(context, node, slot);
            }
        }
    }

    /// Puts `nodes` in `slot` if that breaks no rule.
    pub fn try_install(&mut self, context: &Context, weights: &Weights, slot: u32, nodes: &[Node], late: bool) -> bool {
        self.draft.begin(context, slot);
        self.draft.extend(context, nodes);
        let is_valid = self.appraise(context, weights, late).is_some();
        if is_valid {
            self.install(context);
        }
        is_valid
    }

    #[inline(always)]
    fn relist(&mut self, context: &Context, slot: u32, was_empty: bool) {
        if was_empty == self.tour(slot).is_empty() {
            return;
        }
        let free = &mut self.free[context.slot(slot).kind];
        let (from, to) = if was_empty { (free, &mut self.used) } else { (&mut self.used, free) };
        let index = self.indices[slot as usize];
        from.swap_remove(index as usize);
        if let Some(&moved) = from.get(index as usize) {
            self.indices[moved as usize] = index;
        }
        self.indices[slot as usize] = to.len() as u32;
        to.push(slot);
    }

    #[inline]
    fn renumber(&mut self, slot: u32, first: usize) {
        for (at, &node) in self.tours[slot as usize].nodes.iter().enumerate().skip(first) {
            self.positions[node as usize] = at as u32;
        }
    }

    /// The visits that have been assigned since the last `keep` or `undo`, some more than once.
    pub fn moved(&self) -> impl Iterator<Item = Node> {
        self.moves.iter().map(|&(visit, _)| visit)
    }

    pub fn keep(&mut self, context: &Context) {
        if let Some(workloads) = &mut self.workloads {
            self.objective.excess = workloads.keep();
        }
        self.close_journal();
        debug_assert!(self.agrees_with_recount(context));
    }

    fn close_journal(&mut self) {
        for slot in self.touched.drain(..) {
            self.is_touched[slot as usize] = false;
        }
        self.moves.clear();
        (self.objective_before, self.totals_before) = (self.objective, self.ledger.totals);
    }

    #[inline(never)]
    pub fn undo(&mut self, context: &Context) {
        if self.is_shared {
            self.unbook(context);
        }
        for index in 0..self.touched.len() {
            let slot = self.touched[index];
            swap(&mut self.tours[slot as usize], &mut self.replaced[index]);
            self.relist(context, slot, self.replaced[index].is_empty());
            self.renumber(slot, 0);
        }
        for &(visit, slot) in self.moves.iter().rev() {
            self.slot_of[visit as usize] = slot;
        }
        self.objective = self.objective_before;
        self.close_journal();
        debug_assert!(self.agrees_with_recount(context));
    }

    #[inline(never)]
    fn unbook(&mut self, context: &Context) {
        let pairs = self.touched.iter().zip(&self.replaced);
        let pairs = pairs.map(|(&slot, old)| (context.slot(slot).resource, &*self.tours[slot as usize], &**old));
        if self.ledger.is_needed {
            // A visit may be in one tour now and in another before, so all tours leave the ledger before any returns.
            for (resource, new, old) in pairs.clone() {
                self.ledger.book(&context.model, new.exchange(old, resource).0, -1);
            }
            for (resource, new, old) in pairs.clone() {
                self.ledger.book(&context.model, new.exchange(old, resource).1, 1);
            }
            self.ledger.totals = self.totals_before;
        }
        if let Some(workloads) = &mut self.workloads {
            pairs.for_each(|(resource, new, old)| workloads.replace(resource, new, old));
            workloads.undo();
        }
    }

    /// Whether the running totals equal those of the tours, booked afresh.
    fn agrees_with_recount(&self, context: &Context) -> bool {
        let mut ledger = context.has_series.then(|| Ledger::new(&context.model));
        let mut planned = 0;
        for tour in self.used.iter().map(|&slot| self.tour(slot)) {
            if let Some(ledger) = &mut ledger {
                ledger.add(&context.model, tour.booking.usage(context.slot(tour.slot).resource, &tour.nodes));
            }
            let is_filed = |&(at, &node): &(usize, &Node)| {
                self.slot_of.get(node as usize) == Some(&tour.slot) && self.position(node) == at
            };
            planned += tour.nodes.iter().enumerate().filter(is_filed).count();
        }
        let (running, counted) = (self.objective, self.count(context));
        let is_close = |(one, other): (f64, f64)| (one - other).abs() <= 1e-3 + 1e-6 * one.abs();
        planned == self.slot_of.iter().filter(|&&slot| slot != NOWHERE).count()
            && ledger.is_none_or(|ledger| ledger.totals.series.spacing == running.spacing)
            && running.infeasible_tours == counted.infeasible_tours
            && running.ranks().into_iter().zip(counted.ranks()).all(is_close)
    }
}
