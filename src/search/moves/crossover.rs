//! Takes some tours of another plan into this one: selective route exchange (Nagata and Kobayashi, 2010).

use super::{Move, RuinRecreate};
use crate::problem::Money;
use crate::schedule::Node;
use crate::search::context::Context;
use crate::search::plan::{Plan, PlannedTour};
use crate::search::solution::NOWHERE;

/// The most tours that are taken: as a share of the donor's, and in all.
const MAX_TAKEN: (f64, usize) = (0.7, 12);
/// The best of so many random choices of tours is made.
const DRAWS: usize = 6;
/// `Money::MAX` would have a job that fits nowhere looked for everywhere.
const ANY_PRICE: Money = 1e30;

/// The donor's tours that come in, the slots that they replace, and how many visits that leaves with no tour.
#[derive(Default)]
struct Swap {
    taken: Vec<usize>,
    replaced: Vec<u32>,
    strays: u32,
}

impl RuinRecreate {
    /// Sets `focus` to where the result is like neither plan. False if it is one of them.
    #[inline(never)]
    pub fn cross_with(&mut self, context: &Context, donor: &Plan) -> bool {
        self.focus.clear();
        let (ours, theirs) = (self.predecessors(context), donor.predecessors(&context.model));
        let tours: Vec<PlannedTour> = donor.tours().collect();
        // A tour is listed once for each leg of its own.
        let mut unlike = Vec::new();
        for (index, tour) in tours.iter().enumerate() {
            let is_new = |&&node: &&Node| ours.get(node as usize) != theirs.get(node as usize);
            unlike.extend(tour.nodes.iter().filter(is_new).map(|_| index));
        }
        if unlike.is_empty() {
            return false;
        }
        let count = 1 + self.random.below(((tours.len() as f64 * MAX_TAKEN.0) as usize).clamp(1, MAX_TAKEN.1));
        let mut best = Swap { strays: u32::MAX, ..Swap::default() };
        for _ in 0..DRAWS {
            let first = self.random.pick(&unlike);
            let swap = self.draw_swap(context, &tours, first, count);
            if swap.strays < best.strays {
                best = swap;
            }
        }
        self.pending.clear();
        for slot in best.replaced {
            self.empty(context, slot);
        }
        for index in best.taken {
            self.adopt(context, tours[index]);
        }
        if !self.mend(context, Move::Crossover) {
            return false;
        }
        let child = self.predecessors(context);
        for (visit, &before) in child.iter().enumerate() {
            if before != ours[visit] && before != theirs[visit] {
                self.focus.extend([visit as Node, before]);
            }
        }
        child != ours && child != theirs
    }

    fn predecessors(&self, context: &Context) -> Vec<Node> {
        let mut plan = Plan::default();
        self.solution.used().iter().for_each(|&slot| plan.push(self.solution.tour(slot)));
        plan.predecessors(&context.model)
    }

    /// From the `first` on, it takes the donor's tours that most complete those of ours which are cut so far.
    fn draw_swap(&mut self, context: &Context, tours: &[PlannedTour], first: usize, count: usize) -> Swap {
        let (solution, mut swap, mut next) = (&self.solution, Swap::default(), Some(first));
        let slots = |index: usize| {
            let slots = tours[index].nodes.iter().filter_map(|&node| solution.slot_of.get(node as usize).copied());
            slots.filter(|&slot| slot != NOWHERE)
        };
        // Per slot, the visits that it loses.
        let mut lost = vec![0; context.slots.len()];
        while let Some(index) = next.take() {
            swap.taken.push(index);
            slots(index).for_each(|slot| lost[slot as usize] += 1);
            let mut most = 0.0;
            for other in (0..tours.len()).filter(|other| swap.taken.len() < count && !swap.taken.contains(other)) {
                let share = |slot: u32| f64::from(lost[slot as usize]) / f64::from(solution.tour(slot).visits);
                let pull = slots(other).map(share).sum::<f64>() * (2.0 + self.random.unit());
                if pull > most {
                    (most, next) = (pull, Some(other));
                }
            }
        }
        let left = |slot: u32| solution.tour(slot).visits - lost[slot as usize];
        let key = |&slot: &u32| u64::from(left(slot) + (1 << 20) - lost[slot as usize]) << 32 | u64::from(slot);
        let mut keys: Vec<u64> = solution.used().iter().filter(|&&slot| lost[slot as usize] > 0).map(key).collect();
        keys.sort_unstable();
        // One more goes than comes, to let the donor's smaller number of tours be inherited.
        let is_shrinking = solution.used().len() > tours.len() && self.random.chance(0.5);
        swap.replaced.extend(keys.iter().take(swap.taken.len() + usize::from(is_shrinking)).map(|&key| key as u32));
        swap.strays = swap.replaced.iter().map(|&slot| left(slot)).sum();
        swap
    }

    /// Takes the tour's visits from where they are, and installs it if that breaks no rule.
    fn adopt(&mut self, context: &Context, tour: PlannedTour) {
        for &node in tour.nodes {
            let Some(&slot) = self.solution.slot_of.get(node as usize).filter(|&&slot| slot != NOWHERE) else {
                continue;
            };
            for &other in tour.nodes {
                if self.solution.slot_of.get(other as usize) == Some(&slot) {
                    self.take(context, other);
                }
            }
            self.close_ranks(context, slot);
        }
        let is_free = self.solution.tour(tour.slot).is_empty();
        let slot = self.solution.free_slot(context.slot(tour.slot).kind).filter(|_| !is_free).unwrap_or(tour.slot);
        self.empty(context, slot);
        self.solution.try_install(context, &self.weights, slot, tour.nodes, false);
    }

    /// Inserts the pending jobs that still have no tour, at any price. If some find no place, all is undone.
    pub(super) fn mend(&mut self, context: &Context, tried: Move) -> bool {
        let mut is_listed = vec![false; context.model.visit_count() as usize];
        self.pending
            .retain(|&job| !self.solution.is_planned(job) && !std::mem::replace(&mut is_listed[job as usize], true));
        self.left_out.clear();
        self.absence_penalty_saved = 0.0;
        self.tried = tried;
        let is_complete = self.recreate(context, ANY_PRICE);
        self.conclude(context, is_complete, ANY_PRICE)
    }
}
