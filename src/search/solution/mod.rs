//! The plan that the search is changing, and what a draft would do to its price.

mod journal;
mod workloads;

pub use workloads::Workloads;

use super::context::Context;
use super::plan::{Plan, Score};
use super::tour::{Appraisal, Objective, Penalties, TIES, Terms, Tools, Tour, Weights};
use crate::problem::Day;
use crate::schedule::{Ledger, Node, Totals};

/// The slot of a visit that is in no tour.
pub const NOWHERE: u32 = u32::MAX;

/// It only breaks ties, so that three visits in five days fall on days 1, 3 and 5 unless other days are cheaper.
const UNEVEN_GAP_COST: f64 = 1e-6;

// Tours are boxed because they are swapped far more often than they are made.
#[allow(clippy::vec_box)]
pub struct Solution {
    /// One per slot.
    pub tours: Vec<Box<Tour>>,
    pub slot_of: Vec<u32>,
    pub draft: Box<Tour>,
    /// The slots changed since the last `keep` or `undo`.
    pub touched: Vec<u32>,
    /// Per node. Only those of planned visits mean anything.
    positions: Vec<u32>,
    used: Vec<u32>,
    /// Per kind, the slots without a tour.
    free: Vec<Vec<u32>>,
    ledger: Ledger,
    workloads: Option<Workloads>,
    /// Whether either of those two is kept.
    is_shared: bool,
    /// Where the next given tour starts. The one before it may not take that day by a night out.
    reserved: Option<(usize, Day)>,
    objective: Objective,
    objective_before: Objective,
    totals_before: Totals,
    is_touched: Vec<bool>,
    /// The tours that `touched` held, then spares.
    replaced: Vec<Box<Tour>>,
    moves: Vec<(Node, u32)>,
    /// Each slot's index in `used` or in its list of `free`.
    indices: Vec<u32>,
    tools: Tools,
}

impl Solution {
    pub fn new(context: &Context) -> Self {
        let free: Vec<Vec<u32>> = context.kinds.iter().map(|slots| slots.iter().rev().copied().collect()).collect();
        let mut indices = vec![0; context.slots.len()];
        for (index, &slot) in free.iter().flat_map(|slots| (0..).zip(slots)) {
            indices[slot as usize] = index;
        }
        let (ledger, workloads) = (Ledger::new(&context.model), Workloads::new(context));
        let mut solution = Self {
            tours: (0..context.slots.len() as u32).map(|slot| Box::new(Tour::empty(slot))).collect(),
            slot_of: vec![NOWHERE; context.model.visit_count() as usize],
            draft: Box::default(),
            touched: Vec::new(),
            positions: vec![0; context.model.sites.len()],
            used: Vec::new(),
            free,
            is_shared: ledger.is_needed || workloads.is_some(),
            reserved: None,
            totals_before: ledger.totals,
            ledger,
            workloads,
            objective: Objective::default(),
            objective_before: Objective::default(),
            is_touched: vec![false; context.slots.len()],
            replaced: Vec::new(),
            moves: Vec::new(),
            indices,
            tools: Tools::default(),
        };
        solution.recount(context);
        solution
    }

    #[inline]
    pub fn tour(&self, slot: u32) -> &Tour {
        &self.tours[slot as usize]
    }

    /// Where a planned visit is in its tour.
    #[inline]
    pub fn position(&self, visit: Node) -> usize {
        self.positions[visit as usize] as usize
    }

    /// The slots that have a tour.
    #[inline]
    pub fn used(&self) -> &[u32] {
        &self.used
    }

    #[inline]
    pub fn free_slot(&self, kind: usize) -> Option<u32> {
        self.free.get(kind)?.last().copied()
    }

    #[inline]
    pub fn ledger(&self) -> &Ledger {
        &self.ledger
    }

    #[inline]
    pub fn workloads(&self) -> Option<&Workloads> {
        self.workloads.as_ref()
    }

    /// Whether a tour's price depends on the others.
    pub fn is_shared(&self) -> bool {
        self.is_shared
    }

    #[inline]
    pub fn is_touched(&self, slot: u32) -> bool {
        self.is_touched[slot as usize]
    }

    #[inline]
    pub fn is_planned(&self, visit: Node) -> bool {
        self.slot_of[visit as usize] != NOWHERE
    }

    #[inline]
    pub fn objective(&self) -> &Objective {
        &self.objective
    }

    /// At the last `keep` or `undo`.
    #[inline]
    pub fn objective_before(&self) -> &Objective {
        &self.objective_before
    }

    #[inline]
    pub fn change(&self) -> Objective {
        self.objective - self.objective_before
    }

    /// The stops that have been priced so far: a measure of work that needs no clock.
    pub fn effort(&self) -> u64 {
        self.tools.effort
    }

    /// Counts work that priced no stop.
    pub fn spend(&mut self, effort: u64) {
        self.tools.effort += effort;
    }

    /// Adds the price up afresh, which clears its rounding errors.
    pub fn recount(&mut self, context: &Context) {
        self.objective = self.count(context);
        self.objective_before = self.objective;
    }

    fn count(&self, context: &Context) -> Objective {
        let mut objective = Objective { excess: self.objective.excess, ..self.ledger_objective() };
        objective.cost += context.idle_cost;
        for (visit, &slot) in (0..).zip(&self.slot_of) {
            placement(&mut objective, context, visit, slot, 1);
        }
        self.used.iter().fold(objective, |sum, &slot| sum + self.tour(slot).objective)
    }

    #[inline]
    fn ledger_objective(&self) -> Objective {
        let Totals { series, cost } = self.ledger.totals;
        let cost = cost + UNEVEN_GAP_COST * f64::from(series.uneven_gaps);
        Objective { cost, spacing: series.spacing, ..Objective::default() }
    }

    /// Moves the cap of `balance` to suit the resources now in use.
    #[inline]
    pub fn recap(&mut self) {
        if let Some(workloads) = &mut self.workloads {
            self.objective.excess = workloads.recap();
        }
    }

    /// Changes the rates of every tour's penalties. Only between iterations.
    pub fn set_penalties(&mut self, change: &mut dyn FnMut(&Tour) -> Penalties) {
        self.objective.penalty = 0.0;
        for &slot in &self.used {
            let tour = &mut *self.tours[slot as usize];
            tour.penalties = change(tour);
            tour.apply_penalties();
            self.objective.penalty += tour.objective.penalty;
        }
        self.objective_before.penalty = self.objective.penalty;
    }

    pub fn reserve(&mut self, resource_and_day: Option<(usize, Day)>) {
        self.reserved = resource_and_day;
    }

    /// What putting the draft in its slot would change, or `None` if that would break a rule.
    #[inline(always)]
    pub fn appraise(&mut self, context: &Context, weights: &Weights, may_be_late: bool) -> Option<Objective> {
        let (is_booked, bias) = (self.ledger.is_needed, self.tour(self.draft.slot).frame.bias);
        let appraisal = Appraisal { terms: Terms::default(), weights, may_be_late, is_booked, bias };
        self.draft.penalties = self.tour(self.draft.slot).penalties;
        if self.is_shared {
            return self.appraise_shared(context, appraisal);
        }
        self.draft.appraise(context, &mut self.tools, appraisal)?;
        Some(self.draft.objective - self.tour(self.draft.slot).objective)
    }

    #[inline(never)]
    fn appraise_shared(&mut self, context: &Context, mut appraisal: Appraisal) -> Option<Objective> {
        let (model, slot) = (&context.model, context.slot(self.draft.slot));
        let old = &*self.tours[self.draft.slot as usize];
        if self.ledger.is_needed {
            let own_days = old.booking.days.iter().fold(0, |days, used| days | 1 << used.day);
            appraisal.terms = Terms::beside(model, &self.ledger, slot, own_days, &self.draft.nodes)?;
            if let Some((resource, day)) = self.reserved.filter(|&(resource, _)| resource == slot.resource) {
                appraisal.terms.end_before(model, (resource, slot.shift_index), day);
            }
        }
        self.draft.appraise(context, &mut self.tools, appraisal)?;
        let mut change = self.draft.objective - old.objective;
        if let Some(workloads) = &self.workloads {
            change.excess = workloads.change(slot.resource, old, &self.draft);
        }
        if !self.ledger.is_needed {
            return Some(change);
        }
        let (totals, before, mut is_clear) = (self.ledger.totals, self.ledger_objective(), true);
        let (old, new) = old.exchange(&self.draft, slot.resource);
        self.ledger.replace(model, old, new);
        self.ledger.check(model, new, |_, _, _| is_clear = false);
        change = change + (self.ledger_objective() - before);
        self.ledger.revert(model, old, new, totals);
        (is_clear || self.draft.is_way_home()).then_some(change)
    }

    /// Prices the draft on the terms that it had in an earlier plan.
    pub fn appraise_on(&mut self, context: &Context, weights: &Weights, terms: Terms) -> Option<()> {
        let appraisal = Appraisal { terms, weights, may_be_late: true, is_booked: self.ledger.is_needed, bias: 0 };
        self.draft.penalties = self.tour(self.draft.slot).penalties;
        self.draft.appraise(context, &mut self.tools, appraisal)
    }

    /// Has the scheduler price the first changed tour that was priced in haste. False if there is none.
    pub fn settle_next(&mut self, context: &Context, weights: &Weights) -> Option<bool> {
        let Some(&slot) = self.touched.iter().find(|&&slot| !self.tour(slot).is_settled) else { return Some(false) };
        let tour = &self.tours[slot as usize];
        self.draft.begin(context, slot);
        self.draft.copy(context, tour, 0..tour.nodes.len());
        let may_be_late = tour.objective.lateness > 0 || self.objective_before.lateness > 0;
        self.appraise(context, &Weights { is_hasty: false, ..*weights }, may_be_late)?;
        self.commit(context);
        Some(true)
    }

    /// Whether the plan is better than one with `score`.
    #[inline]
    pub fn beats(&mut self, context: &Context, score: &Score) -> bool {
        score.compare(&self.objective).unwrap_or_else(|| self.score(context).beats(score))
    }

    pub fn score(&mut self, context: &Context) -> Score {
        let mut ties = [0.0; TIES];
        for &slot in &self.used {
            ties.iter_mut().zip(self.tours[slot as usize].ties(context)).for_each(|(sum, tie)| *sum += tie);
        }
        Score::new(&self.objective, ties)
    }

    pub fn copy_to(&mut self, context: &Context, plan: &mut Plan) {
        plan.score = self.score(context);
        plan.words.clear();
        self.used.iter().for_each(|&slot| plan.push(self.tour(slot)));
    }
}

/// Adds to `objective` what it costs for `visit` to be in `slot`, or nowhere, whatever the tours are like.
#[inline(always)]
fn placement(objective: &mut Objective, context: &Context, visit: Node, slot: u32, sign: i32) {
    if !context.ranks_visits {
        objective.absence.unplanned += sign * i32::from(slot == NOWHERE);
    } else if slot != NOWHERE {
        objective.cost += f64::from(sign) * context.change_cost(visit, slot);
    } else if let Some(cost) = context.absence_cost(visit) {
        objective.cost += f64::from(sign) * cost;
    } else {
        objective.absence.priority += sign * context.priority(visit);
        objective.absence.unplanned += sign * i32::from(context.priority(visit) == 0);
        objective.absence.evicted += sign * i32::from(context.was_planned(visit));
    }
}
