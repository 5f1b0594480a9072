//! One run of the search, in slices: first the construction, then the annealing.

use super::annealing::{Annealing, Moment};
use super::context::Context;
use super::journeys::Journey;
use super::moves::{Construction, Move, RuinRecreate, Tally};
use super::plan::Plan;
use crate::schedule::Node;

/// The stops that may be priced between two readings of the clock, give or take one iteration.
pub const EFFORT_PER_READING: u64 = 8_000;
const ITERATIONS_PER_READING: u32 = 16;

#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    /// With a limit, the search's course depends on the iteration count alone, so it can be repeated.
    pub max_iterations: Option<u64>,
    /// The clock reading, in milliseconds, at which the search must have ended.
    pub deadline_ms: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    Running,
    Finished,
}

enum Stage {
    Construction(Construction),
    Annealing(Box<Annealing>),
}

pub struct Search {
    search: RuinRecreate,
    stage: Stage,
    limits: Limits,
    now: Moment,
    is_finished: bool,
}

impl Search {
    pub fn new(context: &Context, given: &[Journey], seed: u64, limits: Limits) -> Self {
        let mut search = RuinRecreate::new(context, seed);
        search.weights = Annealing::strict_weights(context);
        search.begin(context);
        let stage = Stage::Construction(Construction::new(given));
        Self { search, stage, limits, now: Moment::default(), is_finished: false }
    }

    pub fn progress(&self) -> Progress {
        if self.is_finished { Progress::Finished } else { Progress::Running }
    }

    /// Builds the first plan until `clock` reads `until_ms`. `is_hopeless` says that no resource can serve a job.
    #[inline(never)]
    pub fn construct(
        &mut self,
        context: &Context,
        clock: &dyn Fn() -> f64,
        until_ms: f64,
        is_hopeless: &mut dyn FnMut(Node) -> bool,
    ) {
        let Self { search, stage: Stage::Construction(construction), limits, .. } = self else { return };
        while search.open(context, construction, is_hopeless) {
            if clock() >= until_ms {
                return;
            }
        }
        self.now.ms = clock();
        let annealing = Annealing::new(context, search, self.now, limits.max_iterations, limits.deadline_ms);
        let is_trivial = context.slots.is_empty() || context.model.visit_count() == 0;
        self.stage = Stage::Annealing(Box::new(annealing));
        self.is_finished = is_trivial || self.is_out_of_time(context);
    }

    /// Searches on from the first plan, until `clock` reads `until_ms`.
    #[inline(never)]
    pub fn improve(&mut self, context: &Context, clock: &dyn Fn() -> f64, until_ms: f64) {
        while !self.is_finished {
            let Self { search, stage: Stage::Annealing(annealing), now, limits, .. } = self else { return };
            let most_effort = search.solution.effort() + EFFORT_PER_READING;
            for _ in 0..ITERATIONS_PER_READING {
                if search.solution.effort() >= most_effort || limits.max_iterations == Some(now.iterations) {
                    break;
                }
                annealing.iterate(context, search, *now);
                now.iterations += 1;
            }
            now.ms = clock();
            if self.is_out_of_time(context) {
                self.finish(context);
            }
            if self.now.ms >= until_ms {
                return;
            }
        }
    }

    /// Ends the search, if it has a plan.
    pub fn finish(&mut self, context: &Context) {
        if let Stage::Annealing(annealing) = &mut self.stage
            && !std::mem::replace(&mut self.is_finished, true)
        {
            annealing.finish(context, &mut self.search, self.now);
        }
    }

    fn is_out_of_time(&self, context: &Context) -> bool {
        let Stage::Annealing(annealing) = &self.stage else { return false };
        let patience = context.model.problem.options.patience;
        self.now.ms >= self.limits.deadline_ms
            || self.limits.max_iterations.map_or(annealing.is_exhausted(), |limit| self.now.iterations >= limit)
            || patience.is_some_and(|seconds| self.now.ms - annealing.improved().ms >= f64::from(seconds) * 1000.0)
    }

    /// The best plan so far; `None` until the first is complete.
    pub fn best(&self) -> Option<&Plan> {
        match &self.stage {
            Stage::Construction(_) => None,
            Stage::Annealing(annealing) => Some(annealing.best()),
        }
    }

    /// Takes another solver's plan for the same problem into account.
    pub fn offer(&mut self, context: &Context, plan: &Plan) {
        if let Stage::Annealing(annealing) = &mut self.stage {
            annealing.offer(context, &mut self.search, plan, self.now);
        }
    }

    pub fn iterations(&self) -> u64 {
        self.now.iterations
    }

    /// The stops that have been priced so far.
    #[cfg(test)]
    pub fn effort(&self) -> u64 {
        self.search.solution.effort()
    }

    pub fn tallies(&self) -> impl Iterator<Item = (Move, Tally)> {
        self.search.tallies()
    }
}
