//! The search as its host sees it: run a slice, read the best plan, offer a better one.

use std::rc::Rc;

use super::annealing::{Annealing, Moment};
use super::context::Context;
use super::journeys::{Journey, journeys};
use super::moves::{Construction, Move, RuinRecreate, Tally};
use super::plan::Plan;
use super::replay::{Replay, evaluate, joined, prepare};
use crate::problem::{GivenTour, Mode, Problem};
use crate::schedule::{Cause, Fault, Node, Timetable};
use crate::travel::TravelSource;

/// The stops that may be priced between two readings of the clock, give or take one iteration.
pub const EFFORT_PER_READING: u64 = 8_000;
const ITERATIONS_PER_READING: u32 = 16;

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub seed: u64,
    /// With a limit, the search's course depends on the iteration count alone, so it can be repeated.
    pub max_iterations: Option<u64>,
    /// The clock reading, in milliseconds, at which the search must have ended.
    pub deadline_ms: f64,
    /// Tours to start from, in place of `Problem::given`.
    pub start_from: Vec<GivenTour>,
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

pub struct Solver {
    context: Context,
    search: RuinRecreate,
    stage: Stage,
    settings: Settings,
    given: Vec<Journey>,
    now: Moment,
    is_finished: bool,
    /// Per visit, once it is known: what stops it from being served even alone.
    obstacles: Vec<Option<Option<(usize, Fault)>>>,
}

impl Solver {
    /// Copies what it needs from `travel`, which can then be dropped.
    #[inline(never)]
    pub fn new(problem: Rc<Problem>, travel: &dyn TravelSource, settings: Settings) -> Self {
        let mut context = prepare(problem, travel);
        let problem = context.model.problem.clone();
        let mut given = journeys(&context, &problem.given);
        let is_evaluation = problem.options.mode == Mode::Evaluate && settings.start_from.is_empty();
        let is_replan = problem.replan.is_some();
        if !is_evaluation && (settings.start_from.is_empty() || is_replan) {
            given = joined(&mut context, &given);
            context.set_previous_assignment(
                given.iter().map(|journey| (journey.resource, journey.day, &journey.nodes[..])),
            );
        }
        if !settings.start_from.is_empty() {
            given = journeys(&context, &settings.start_from);
            if !is_replan {
                context.set_previous_assignment(
                    given.iter().map(|journey| (journey.resource, journey.day, &journey.nodes[..])),
                );
            }
        }
        let mut search = RuinRecreate::new(&context, settings.seed);
        search.weights = Annealing::strict_weights(&context);
        search.begin(&context);
        let (stage, obstacles) = (Stage::Construction(Construction::new(&given)), vec![None; problem.visits.len()]);
        Self { context, search, stage, settings, given, now: Moment::default(), is_finished: false, obstacles }
    }

    fn is_evaluation(&self) -> bool {
        self.context.model.problem.options.mode == Mode::Evaluate && self.settings.start_from.is_empty()
    }

    /// Searches until `clock` (milliseconds) reads `until_ms`. It returns as soon as it has its first complete plan.
    pub fn run(&mut self, clock: &dyn Fn() -> f64, until_ms: f64) -> Progress {
        if self.best().is_none() {
            self.open(clock, until_ms);
        } else {
            self.improve(clock, until_ms);
        }
        if self.is_finished { Progress::Finished } else { Progress::Running }
    }

    #[inline(never)]
    fn open(&mut self, clock: &dyn Fn() -> f64, until_ms: f64) {
        let is_evaluation = self.is_evaluation();
        let Self { context, search, stage: Stage::Construction(construction), obstacles, settings, .. } = self else {
            return;
        };
        let mut empty = None;
        let mut is_hopeless =
            |job| obstacle(obstacles, empty.get_or_insert_with(|| Replay::new(context)), job).is_some();
        while !is_evaluation && search.open(context, construction, &mut is_hopeless) {
            if clock() >= until_ms {
                return;
            }
        }
        self.now.ms = clock();
        let annealing = Annealing::new(context, search, self.now, settings.max_iterations, settings.deadline_ms);
        let is_trivial = context.slots.is_empty() || context.model.visit_count() == 0;
        self.stage = Stage::Annealing(Box::new(annealing));
        self.is_finished = is_evaluation || is_trivial || self.is_out_of_time();
    }

    #[inline(never)]
    fn improve(&mut self, clock: &dyn Fn() -> f64, until_ms: f64) {
        while !self.is_finished {
            let Self { context, search, stage: Stage::Annealing(annealing), now, settings, .. } = self else { return };
            let most_effort = search.solution.effort() + EFFORT_PER_READING;
            for _ in 0..ITERATIONS_PER_READING {
                if search.solution.effort() >= most_effort || settings.max_iterations == Some(now.iterations) {
                    break;
                }
                annealing.iterate(context, search, *now);
                now.iterations += 1;
            }
            now.ms = clock();
            self.is_finished = self.is_out_of_time();
            if let Stage::Annealing(annealing) = &mut self.stage
                && self.is_finished
            {
                annealing.finish(&self.context, &mut self.search, self.now);
            }
            if self.now.ms >= until_ms {
                return;
            }
        }
    }

    fn is_out_of_time(&self) -> bool {
        let Stage::Annealing(annealing) = &self.stage else { return false };
        let patience = self.context.model.problem.options.patience;
        self.now.ms >= self.settings.deadline_ms
            || self.settings.max_iterations.map_or(annealing.is_exhausted(), |limit| self.now.iterations >= limit)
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
    pub fn offer(&mut self, plan: &Plan) {
        if let Stage::Annealing(annealing) = &mut self.stage {
            annealing.offer(&self.context, &mut self.search, plan, self.now);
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

    #[inline(never)]
    pub fn timetable(&mut self, plan: &Plan) -> Timetable {
        if self.is_evaluation() {
            return evaluate(&mut self.context, &self.given);
        }
        let (mut replay, mut empty) = (Replay::new(&self.context), Replay::new(&self.context));
        replay.add_plan(plan, self.given.is_empty());
        if self.context.slots.iter().any(|slot| slot.frozen > 0) {
            replay.list_breaches_of_the_past();
        }
        replay.finish(&mut |replay, visit| match obstacle(&mut self.obstacles, &mut empty, visit) {
            Some((resource, fault)) => Cause::Alone { resource, fault },
            None => replay.cause_of_no_room(visit),
        })
    }
}

fn obstacle(known: &mut [Option<Option<(usize, Fault)>>], empty: &mut Replay, visit: Node) -> Option<(usize, Fault)> {
    *known[visit as usize].get_or_insert_with(|| empty.obstacle_alone(visit))
}
