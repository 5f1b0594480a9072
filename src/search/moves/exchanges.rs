//! Small changes that cost little to judge: swapping two strings of visits (CROSS exchange, which covers relocation and
//! 2-opt*), and moving or reversing one within its trip (Or-opt, 2-opt). Dozens are tried in the time of one ruin.

use std::ops::Range;

use super::{Move, RuinRecreate};
use crate::problem::Money;
use crate::schedule::Node;
use crate::search::context::Context;
use crate::search::scan::exchanges::{Anchor, Exchange, Shape, between, within};

/// In one iteration, which then takes about as long as a ruin does.
const TRIES: usize = 75;
/// What pricing one counts for, so that tours with dear rules get fewer.
const TRIES_PER_PRICING: usize = 20;
/// In typical legs: how much longer a new leg may be than the one that it replaces.
const SLACK: f64 = 0.3;

impl RuinRecreate {
    /// Chains and the ledger tie visits together in ways that no quick look shows.
    pub fn may_exchange(&self, context: &Context) -> bool {
        !context.model.has_chains && !self.solution.is_shared()
    }

    /// One iteration of them. `leg` is what a typical leg costs. True if the plan changed.
    #[inline(never)]
    pub fn try_exchanges(&mut self, context: &Context, temperature: Money, leg: Money) -> bool {
        let (model, mut has_changed, mut tries) = (&context.model, false, 0);
        self.left_out.clear();
        (self.absence_penalty_saved, self.weights.is_hasty) = (0.0, true);
        while tries < TRIES {
            let visit = match self.focal_visit() {
                Some(visit) => self.random.pick(self.neighbours.nearest(model, visit, 4)),
                None => self.random.below(model.visit_count() as usize) as Node,
            };
            let (is_forward, threshold) = (self.random.chance(0.5), temperature * self.random.exponential());
            tries += 2;
            if let Some(exchange) = self.find_exchange(context, (visit, is_forward), threshold, SLACK * leg, &mut tries)
            {
                tries += TRIES_PER_PRICING;
                self.tried = if matches!(exchange, Exchange::Between(_)) { Move::CrossExchange } else { Move::OrOpt };
                let is_valid = self.make(context, exchange).is_some();
                has_changed |= self.conclude(context, is_valid, threshold);
            }
        }
        self.weights.is_hasty = false;
        self.solution.spend(TRIES as u64);
        has_changed
    }

    /// The first that seems to add less than `most`, of one try with each neighbour after `visit`, or before it.
    #[inline(never)]
    fn find_exchange(
        &mut self,
        context: &Context,
        (visit, is_forward): (Node, bool),
        most: Money,
        slack: Money,
        tries: &mut usize,
    ) -> Option<Exchange> {
        let own = Anchor::of(context, &self.solution, visit)?;
        let rate = own.slot.per_metre + own.slot.per_second * self.neighbours.seconds_per_metre();
        // Of the legs that a gain brings, one is shorter than the leg that it replaces (Lin and Kernighan, 1973).
        let spare = (most + own.tour.objective.penalty + slack) / rate;
        let reach = own.tour.hops[own.stop + usize::from(is_forward)].metres.saturating_add(spare as i32);
        // With one shape for all the neighbours, the processor can foresee the loop's branches.
        let shape = Shape::draw(&mut self.random, is_forward);
        for &(other, metres) in self.neighbours.beside(&context.model, visit, is_forward) {
            (metres <= reach).then_some(())?;
            *tries += 1;
            let Some(other) = Anchor::of(context, &self.solution, other) else { continue };
            let (from, to) = if is_forward { (own, other) } else { (other, own) };
            let found = match from.slot.index == to.slot.index {
                // At the full temperature, these would only churn.
                true => within(from, to, shape, most / 2.0, rate),
                false => between(context, &self.weights, [from, to], shape, most, rate),
            };
            if found.is_some() {
                return found;
            }
        }
        None
    }

    fn make(&mut self, context: &Context, exchange: Exchange) -> Option<()> {
        let mut strings = std::mem::take(&mut self.buffers);
        let mut read = |at: usize, slot: u32, stops: &Range<usize>| {
            strings[at].clear();
            strings[at].extend_from_slice(&self.solution.tour(slot).nodes[stops.start - 1..stops.end - 1]);
        };
        let outcome = match exchange {
            Exchange::Between([one, other]) => {
                read(0, one.0, &one.1);
                read(1, other.0, &other.1);
                self.draft(context, one, &strings[1]).and_then(|()| {
                    std::mem::swap(&mut self.solution.draft, &mut self.chosen);
                    self.draft(context, other, &strings[0])?;
                    self.solution.install(context);
                    std::mem::swap(&mut self.solution.draft, &mut self.chosen);
                    Some(())
                })
            }
            Exchange::Within { slot, first, middle, end } => {
                read(0, slot, &(first..end));
                match middle {
                    Some(middle) => strings[0].rotate_left(middle - first),
                    None => strings[0].reverse(),
                }
                self.draft(context, (slot, first..end), &strings[0])
            }
        };
        self.buffers = strings;
        outcome.map(|()| self.solution.install(context))
    }

    #[inline(never)]
    fn draft(&mut self, context: &Context, (slot, stops): (u32, Range<usize>), visits: &[Node]) -> Option<()> {
        let solution = &mut self.solution;
        let (tour, draft) = (&solution.tours[slot as usize], &mut solution.draft);
        draft.begin(context, slot);
        draft.copy(context, tour, 0..stops.start - 1);
        draft.extend(context, visits);
        draft.copy(context, tour, stops.end - 1..tour.nodes.len());
        solution.appraise(context, &self.weights, solution.tour(slot).objective.lateness > 0).map(drop)
    }
}
