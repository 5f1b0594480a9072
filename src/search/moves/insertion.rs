//! Puts one job in its best place: scan for a shortlist, then price the listed places exactly.

use std::mem::swap;

use super::RuinRecreate;
use crate::problem::Money;
use crate::search::context::Context;
use crate::search::scan::{Candidate, Query, Reach, Scan, span_bits};

/// How many of a visit's neighbours have their tours scanned.
const CLOSE_NEIGHBOURS: usize = 16;
/// Scanning this many stops costs less than choosing among them.
const FEW_STOPS: u32 = 50;

/// Where to look for a place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// Beside the visit's neighbours, and in the tours that this iteration has changed.
    Nearby,
    Everywhere,
    NewTour(u32),
}

#[derive(Clone, Copy)]
pub struct Insertion {
    pub query: Query,
    pub scope: Scope,
    /// Only a place that adds less than this will do.
    pub budget: Money,
}

/// How many places to shortlist, in all and per tour.
fn breadth(insertion: &Insertion) -> (usize, usize) {
    match (insertion.query.reach, insertion.scope) {
        (Reach::Blind, _) => (32, 16),
        (_, Scope::Nearby) => (5, 3),
        _ => (16, 4),
    }
}

impl RuinRecreate {
    /// True if the job was placed.
    pub fn insert(&mut self, context: &Context, insertion: Insertion) -> bool {
        let (Insertion { query, scope, budget }, (length, per_tour)) = (insertion, breadth(&insertion));
        let is_chain = context.job(&query.visit).len() > 1;
        if is_chain {
            self.line_up_chain(context, query.visit);
        }
        let mut best = budget;
        if !matches!(scope, Scope::NewTour(_)) {
            let count = self.list_tours(context, insertion);
            self.shortlist.reset(best, length, per_tour);
            let mut scan =
                Scan::new(context, &self.solution, &self.weights, &mut self.random, &mut self.shortlist, query);
            for &slot in &self.nearby[..count] {
                let (tour, spans) = (self.solution.tour(slot), std::mem::take(&mut self.spans[slot as usize]));
                if is_chain {
                    scan.chain_in_tour(&mut self.chain, tour);
                } else {
                    scan.tour(tour, spans);
                }
            }
            best = self.verify(context, query, is_chain, best);
        }
        let cutoff = if query.reach == Reach::Blind { budget } else { best };
        self.list_free_slots(context, insertion, cutoff);
        if !self.free_slots.is_empty() {
            self.shortlist.reset(cutoff, length, length);
            let mut scan =
                Scan::new(context, &self.solution, &self.weights, &mut self.random, &mut self.shortlist, query);
            for &(slot, least) in &self.free_slots {
                // The cutoff falls as places are found, which spares a large fleet's other homes and days.
                if least >= scan.cutoff() {
                    continue;
                }
                if is_chain {
                    scan.chain_alone(&mut self.chain, slot)
                } else {
                    scan.new_tour(slot)
                };
            }
            best = self.verify(context, query, is_chain, best);
        }
        if best >= budget {
            return false;
        }
        swap(&mut self.solution.draft, &mut self.chosen);
        for &visit in context.job(&query.visit) {
            self.solution.assign(context, visit, self.solution.draft.slot);
        }
        self.solution.commit(context);
        true
    }

    /// Puts the tours to scan in `nearby`, the likeliest first so that the cutoff falls early, and sets their `spans`.
    /// Gives their number.
    #[inline]
    fn list_tours(&mut self, context: &Context, insertion: Insertion) -> usize {
        let (solution, visit) = (&self.solution, insertion.query.visit);
        if insertion.scope == Scope::Everywhere || context.model.visit_count() <= FEW_STOPS {
            self.nearby[..solution.used().len()].copy_from_slice(solution.used());
            return solution.used().len();
        }
        let close = &self.neighbours.nearest(&context.model, visit, CLOSE_NEIGHBOURS)[1..];
        // Every slot is written, and only new ones are counted: there is no branch.
        let (spans, mut count) = (&mut self.spans[..], 0);
        let nowhere = spans.len() - 1;
        spans[nowhere] = 1;
        let nearby = &mut self.nearby[..];
        let mut list = |slot: u32, bits: u64| {
            let known = &mut spans[nowhere.min(slot as usize)];
            nearby[count] = slot;
            count += usize::from(*known == 0);
            *known |= bits;
        };
        for &other in close {
            list(solution.slot_of[other as usize], span_bits(solution.position(other)));
        }
        for &slot in solution.touched.iter().chain(&context.previous_slot(visit)) {
            if !solution.tour(slot).is_empty() {
                list(slot, span_bits(0));
            }
        }
        count
    }

    /// Fills `free_slots` with one free slot of each kind in which a new tour may cost less than `cutoff`, and
    /// the least that it may cost.
    #[inline]
    fn list_free_slots(&mut self, context: &Context, insertion: Insertion, cutoff: Money) {
        self.free_slots.clear();
        if !self.may_open_a_tour() {
            return;
        }
        if let Scope::NewTour(slot) = insertion.scope {
            return self.free_slots.push((slot, Money::MIN));
        }
        let Query { visit, reach, days, .. } = insertion.query;
        let site = context.model.site(visit);
        // A visit of a series may mend its spacing, which is a gain.
        let gain =
            if site.in_series { self.weights.spacing * f64::from(self.solution.objective().spacing) } else { 0.0 };
        let least_opening = &mut self.least_openings[visit as usize];
        if *least_opening - gain >= cutoff && reach != Reach::Blind {
            return;
        }
        *least_opening = Money::MAX;
        for base in &context.bases {
            let least = base.least_cost(site);
            *least_opening = if least < *least_opening { least } else { *least_opening };
            let least = if reach == Reach::Blind { Money::MIN } else { least - gain };
            if least < cutoff && (site.service <= base.longest_day || site.may_be_cut) {
                for &(kind, _) in base.kinds.iter().filter(|&&(_, covered)| covered & site.days.0 & days != 0) {
                    if let Some(slot) = self.solution.free_slot(kind) {
                        self.free_slots.push((slot, least));
                    }
                }
            }
        }
    }

    /// Prices the shortlist while it may beat `best`, and gives the new best, whose tour it leaves in `chosen`.
    #[inline]
    fn verify(&mut self, context: &Context, query: Query, is_chain: bool, mut best: Money) -> Money {
        for index in 0..self.shortlist.candidates.len() {
            let candidate = self.shortlist.candidates[index];
            // The margin spares pricing every place that ties with the best but for rounding.
            if candidate.estimate >= best - 1e-9 * candidate.estimate.abs() && query.reach != Reach::Blind {
                break;
            }
            let value = if is_chain {
                self.try_chain(context, query, candidate)
            } else {
                self.try_place(context, query, candidate)
            };
            if let Some(value) = value.filter(|&value| value < best) {
                best = value;
                swap(&mut self.solution.draft, &mut self.chosen);
            }
        }
        best
    }

    #[inline]
    fn try_place(&mut self, context: &Context, query: Query, candidate: Candidate) -> Option<Money> {
        let (tour, draft) = (&self.solution.tours[candidate.slot as usize], &mut self.solution.draft);
        let leg = candidate.leg as usize;
        if candidate.before.or(candidate.after).is_none() {
            draft.splice(context, tour, leg, query.visit);
        } else {
            draft.begin(context, candidate.slot);
            draft.copy(context, tour, 0..leg);
            draft.extend(context, candidate.before.as_slice());
            draft.push(context, query.visit);
            draft.extend(context, candidate.after.as_slice());
            draft.copy(context, tour, leg..tour.nodes.len());
        }
        self.price_insertion(context, query)
    }

    /// What the draft adds, which has the job of `query` in it.
    #[inline(always)]
    pub(super) fn price_insertion(&mut self, context: &Context, query: Query) -> Option<Money> {
        let slot = self.solution.draft.slot;
        let may_be_late = query.reach != Reach::OnTime || self.solution.tour(slot).objective.lateness > 0;
        let mut change = self.solution.appraise(context, &self.weights, may_be_late)?;
        if context.has_previous_assignment() {
            change.cost +=
                context.job(&query.visit).iter().map(|&visit| context.change_cost(visit, slot)).sum::<Money>();
        }
        (change.lateness <= 0 || query.reach != Reach::OnTime).then(|| self.weights.value(change))
    }
}
