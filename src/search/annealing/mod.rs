//! What steers the search over time: its rounds, its temperature and weights, and the best plan.

mod drive;
mod fines;
mod rounds;
mod scale;
mod weighing;

pub use rounds::Moment;

use crate::problem::Workload;
use crate::search::context::Context;
use crate::search::moves::{Acceptance, Mover};
use crate::search::plan::Plan;
use crate::search::tour::Weights;
use drive::Drive;
use fines::{Pressure, adapt_fines, set_first_fines};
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
    drive: Option<Drive>,
    /// How far through the round its drives ended.
    cooling_from: f64,
    /// The share of the effort that goes into resequencing long runs, and the effort that has.
    resequencing: (f64, u64),
    best: Plan,
    improved: Moment,
    /// A recent plan of this round that breaks no rule, and the iteration at which it was saved.
    saved: (Plan, Option<u64>),
    /// The last iteration at which the mover's plan broke no rule.
    lawful_at: u64,
    is_exhausted: bool,
}

impl Annealing {
    /// The weights under which the parts of a price never trade against each other.
    pub fn strict_weights(context: &Context) -> Weights {
        Weighing::strict(context)
    }

    /// Takes the mover's plan as the first.
    #[inline(never)]
    pub fn new(
        context: &Context,
        mover: &mut Mover,
        now: Moment,
        max_iterations: Option<u64>,
        deadline_ms: f64,
    ) -> Self {
        let scale = Scale::of(context, mover);
        set_first_fines(&mut mover.solution, &scale);
        let mut annealing = Self {
            rounds: Rounds::new(context.model.visit_count(), now, max_iterations, deadline_ms),
            scale,
            weighing: Weighing::new(context, mover),
            acceptance: Acceptance::default(),
            drive: None,
            cooling_from: 0.0,
            resequencing: (0.0, 0),
            best: Plan::default(),
            improved: now,
            saved: (Plan::default(), None),
            lawful_at: 0,
            is_exhausted: false,
        };
        annealing.record(context, mover, now);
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
    pub fn iterate(&mut self, context: &Context, mover: &mut Mover, now: Moment) {
        if now.iterations.is_multiple_of(STRIDE) {
            self.steer(context, mover, now);
        }
        let (effort, (share, due)) = (mover.solution.effort(), self.resequencing);
        let has_changed = if share > 0.0 && effort >= due {
            let has_changed = mover.resequence(context);
            self.resequencing.1 = effort + ((mover.solution.effort() - effort + 100) as f64 / share) as u64;
            has_changed
        } else {
            mover.iterate(context, self.acceptance)
        };
        if mover.solution.price().is_lawful() {
            self.lawful_at = now.iterations;
            if has_changed && mover.solution.beats(context, &self.best.score) {
                self.record_if_fair(context, mover, now);
            }
        }
    }

    /// A plan that is even only by the detours of its light tours does not count.
    #[inline(never)]
    fn record_if_fair(&mut self, context: &Context, mover: &mut Mover, now: Moment) {
        if context.model.problem.balance.is_some_and(|balance| balance.by == Workload::WorkTime) {
            mover.straighten(context);
            if !mover.solution.beats(context, &self.best.score) {
                return;
            }
        }
        self.record(context, mover, now);
    }

    fn record(&mut self, context: &Context, mover: &mut Mover, now: Moment) {
        debug_assert!(mover.solution.price().is_lawful());
        mover.solution.copy_to(context, &mut self.best);
        self.weighing.note_best(mover.solution.price());
        self.improved = now;
    }

    #[inline(never)]
    fn steer(&mut self, context: &Context, mover: &mut Mover, now: Moment) {
        let visits = u64::from(context.model.visit_count());
        if self.rounds.progress(now) >= 1.0 {
            self.is_exhausted = now.iterations - self.improved.iterations > 2000 + 300 * visits * visits;
            self.rounds.begin_next(now);
            self.finish(context, mover, now);
            mover.forget_waits();
            self.cooling_from = 0.0;
            (self.scale, self.saved.1) = (Scale::of(context, mover), None);
            self.drive = Drive::start(context, mover, &self.scale, now.iterations);
        }
        let (progress, length) = (self.rounds.progress(now), self.rounds.length(now));
        self.drive =
            self.drive.take().and_then(|drive| drive.go_on(context, mover, &self.scale, now.iterations, progress));
        // Saving takes time in proportion to the plan.
        let is_due = self.saved.1.is_none_or(|at| now.iterations >= at + (8 * STRIDE).max(visits / 4));
        if mover.solution.price().is_lawful() && is_due && self.drive.is_none() {
            mover.solution.recount(context);
            mover.solution.copy_to(context, &mut self.saved.0);
            self.saved.1 = Some(now.iterations);
        }
        let unlawful_for = (now.iterations - self.lawful_at) as f64 / length.max(1.0);
        let pressure = Pressure::new(mover.solution.used().len(), progress, unlawful_for);
        if !adapt_fines(&mut mover.solution, &self.scale, pressure) {
            mover.restore(context, if self.saved.1.is_some() { &self.saved.0 } else { &self.best });
        }
        if self.drive.is_some() {
            self.cooling_from = progress;
        }
        let progress = (progress - self.cooling_from) / (1.0 - self.cooling_from);
        let goal = self.drive.as_ref().map(|drive| drive.goal);
        let phase = Phase { progress, effort: length / visits as f64, is_opening: self.rounds.is_opening(), goal };
        let length = self.scale.free_run;
        let late_share = if length > 0.0 && progress > 0.9 { 0.3 } else { 0.0 };
        self.resequencing.0 = f64::max(late_share, if length > LONG_RUN { 0.8 } else { 0.0 });
        if mover.weights.absence == 0.0 && self.weighing.is_behind(mover) && self.drive.is_none() {
            mover.restore(context, &self.best);
        }
        self.acceptance = self.weighing.adjust(context, mover, &self.scale, phase);
    }

    /// Goes back to the best plan, and tidies it.
    #[inline(never)]
    pub fn finish(&mut self, context: &Context, mover: &mut Mover, now: Moment) {
        mover.restore(context, &self.best);
        // Drivers who have their tours gain nothing from a change that saves nothing.
        if !context.has_homes() && mover.tidy(context) && mover.solution.beats(context, &self.best.score) {
            self.record_if_fair(context, mover, Moment { iterations: self.improved.iterations, ..now });
        }
    }

    pub fn offer(&mut self, context: &Context, mover: &mut Mover, plan: &Plan, now: Moment) {
        if plan.score.beats(&self.best.score) {
            self.best.clone_from(plan);
            self.improved = now;
            self.weighing.note_best(&plan.score.price());
            // Early in a round, going over to a cooled plan would undo the exploring.
            if self.rounds.progress(now) > 0.6 {
                mover.restore(context, plan);
            }
        }
    }
}
