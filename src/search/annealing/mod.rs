//! What steers the search over time: its rounds, its temperature and weights, and the best plan.

mod ejection;
mod penalties;
mod rounds;
mod scale;
mod weighing;

pub use rounds::Moment;

use crate::problem::Workload;
use crate::search::context::Context;
use crate::search::moves::{Acceptance, RuinRecreate};
use crate::search::plan::Plan;
use crate::search::tour::Weights;
use ejection::Ejection;
use penalties::{Pressure, adapt_penalties, set_first_penalties};
use rounds::Rounds;
use scale::Scale;
use weighing::{LONG_RUN, Phase, Weighing};

/// Iterations between two adjustments.
const STRIDE: u64 = 32;

pub struct Annealing {
    rounds: Rounds,
    scale: Scale,
    weighing: Weighing,
    acceptance: Acceptance,
    ejection: Option<Ejection>,
    /// How far through the round its ejection searches ended.
    cooling_from: f64,
    /// The share of the effort that goes into resequencing long runs, and the effort that has.
    resequencing: (f64, u64),
    best: Plan,
    improved: Moment,
    /// A recent plan of this round that breaks no rule, and the iteration at which it was saved.
    saved: (Plan, Option<u64>),
    /// The last iteration at which the search's plan broke no rule.
    feasible_at: u64,
    is_exhausted: bool,
}

impl Annealing {
    /// The weights under which the parts of a price never trade against each other.
    pub fn strict_weights(context: &Context) -> Weights {
        Weighing::strict(context)
    }

    /// Takes the search's plan as the first.
    #[inline(never)]
    pub fn new(
        context: &Context,
        search: &mut RuinRecreate,
        now: Moment,
        max_iterations: Option<u64>,
        deadline_ms: f64,
    ) -> Self {
        let scale = Scale::of(context, search);
        set_first_penalties(&mut search.solution, &scale);
        let mut annealing = Self {
            rounds: Rounds::new(context.model.visit_count(), now, max_iterations, deadline_ms),
            scale,
            weighing: Weighing::new(context, search),
            acceptance: Acceptance::default(),
            ejection: None,
            cooling_from: 0.0,
            resequencing: (0.0, 0),
            best: Plan::default(),
            improved: now,
            saved: (Plan::default(), None),
            feasible_at: 0,
            is_exhausted: false,
        };
        annealing.record(context, search, now);
        annealing
    }

    pub fn best(&self) -> &Plan {
        &self.best
    }

    /// When the best plan was found.
    pub fn improved(&self) -> Moment {
        self.improved
    }

    /// Whether it has long found nothing better.
    pub fn is_exhausted(&self) -> bool {
        self.is_exhausted
    }

    #[inline]
    pub fn iterate(&mut self, context: &Context, search: &mut RuinRecreate, now: Moment) {
        if now.iterations.is_multiple_of(STRIDE) {
            self.steer(context, search, now);
        }
        let (effort, (share, due)) = (search.solution.effort(), self.resequencing);
        let has_changed = if share > 0.0 && effort >= due {
            let has_changed = search.resequence(context);
            self.resequencing.1 = effort + ((search.solution.effort() - effort + 100) as f64 / share) as u64;
            has_changed
        } else {
            search.iterate(context, self.acceptance)
        };
        if search.solution.objective().is_feasible() {
            self.feasible_at = now.iterations;
            if has_changed && search.solution.beats(context, &self.best.score) {
                self.record_if_fair(context, search, now);
            }
        }
    }

    /// A plan that is even only by the detours of its light tours does not count.
    #[inline(never)]
    fn record_if_fair(&mut self, context: &Context, search: &mut RuinRecreate, now: Moment) {
        if context.model.problem.balance.is_some_and(|balance| balance.by == Workload::WorkTime) {
            search.straighten(context);
            if !search.solution.beats(context, &self.best.score) {
                return;
            }
        }
        self.record(context, search, now);
    }

    fn record(&mut self, context: &Context, search: &mut RuinRecreate, now: Moment) {
        debug_assert!(search.solution.objective().is_feasible());
        search.solution.copy_to(context, &mut self.best);
        self.weighing.note_best(search.solution.objective());
        self.improved = now;
    }

    #[inline(never)]
    fn steer(&mut self, context: &Context, search: &mut RuinRecreate, now: Moment) {
        let visits = u64::from(context.model.visit_count());
        if self.rounds.progress(now) >= 1.0 {
            self.is_exhausted = now.iterations - self.improved.iterations > 2000 + 300 * visits * visits;
            self.rounds.begin_next(now);
            self.tidy_best(context, search, now);
            search.forget_waits();
            self.cooling_from = 0.0;
            (self.scale, self.saved.1) = (Scale::of(context, search), None);
            self.ejection = Ejection::start(context, search, &self.scale, now.iterations);
        }
        let (progress, length) = (self.rounds.progress(now), self.rounds.length(now));
        self.ejection = self
            .ejection
            .take()
            .and_then(|ejection| ejection.go_on(context, search, &self.scale, now.iterations, progress));
        // Saving takes time in proportion to the plan.
        let is_due = self.saved.1.is_none_or(|at| now.iterations >= at + (8 * STRIDE).max(visits / 4));
        if search.solution.objective().is_feasible() && is_due && self.ejection.is_none() {
            search.solution.recount(context);
            search.solution.copy_to(context, &mut self.saved.0);
            self.saved.1 = Some(now.iterations);
        }
        let infeasible_for = (now.iterations - self.feasible_at) as f64 / length.max(1.0);
        let pressure = Pressure::new(search.solution.used().len(), progress, infeasible_for);
        if !adapt_penalties(&mut search.solution, &self.scale, pressure) {
            search.restore(context, if self.saved.1.is_some() { &self.saved.0 } else { &self.best });
        }
        if self.ejection.is_some() {
            self.cooling_from = progress;
        }
        let progress = (progress - self.cooling_from) / (1.0 - self.cooling_from);
        let goal = self.ejection.as_ref().map(|ejection| ejection.goal);
        let phase = Phase { progress, effort: length / visits as f64, is_opening: self.rounds.is_opening(), goal };
        let length = self.scale.free_run;
        let late_share = if length > 0.0 && progress > 0.9 { 0.3 } else { 0.0 };
        self.resequencing.0 = f64::max(late_share, if length > LONG_RUN { 0.8 } else { 0.0 });
        if search.weights.absence == 0.0 && self.weighing.is_behind(search) && self.ejection.is_none() {
            search.restore(context, &self.best);
        }
        self.acceptance = self.weighing.adjust(context, search, &self.scale, phase);
    }

    /// Makes the best plan the one to hand over.
    pub fn finish(&mut self, context: &Context, search: &mut RuinRecreate, now: Moment) {
        self.tidy_best(context, search, now);
        search.restore(context, &self.best);
        if !context.has_previous_assignment() && search.take_last_look(context) {
            let before = self.best.score;
            search.solution.copy_to(context, &mut self.best);
            // The few metres that it may have added must not let the plan before it win.
            if !self.best.score.beats(&before) {
                self.best.score = self.best.score.ranked_as(&before);
            }
        }
    }

    /// Goes back to the best plan, and tidies it.
    #[inline(never)]
    fn tidy_best(&mut self, context: &Context, search: &mut RuinRecreate, now: Moment) {
        search.restore(context, &self.best);
        // Drivers who have their tours gain nothing from a change that saves nothing.
        let has_changed =
            if context.has_previous_assignment() { search.restore_given_orders(context) } else { search.tidy(context) };
        if has_changed && search.solution.beats(context, &self.best.score) {
            self.record_if_fair(context, search, Moment { iterations: self.improved.iterations, ..now });
        }
    }

    pub fn offer(&mut self, context: &Context, search: &mut RuinRecreate, plan: &Plan, now: Moment) {
        if plan.score.beats(&self.best.score) {
            self.best.clone_from(plan);
            self.improved = now;
            self.weighing.note_best(&plan.score.objective());
            // Early in a round, going over to a cooled plan would undo the exploring.
            if self.rounds.progress(now) > 0.6 {
                search.restore(context, plan);
            }
        }
    }
}
