//! The solver as its host sees it: run a slice, read the best plan, offer a better one, spell one out.

use std::rc::Rc;

use crate::evaluate::{Baseline, Replay, evaluate, joined, prepare};
use crate::problem::{GivenTour, Mode, Problem};
use crate::replan::rest_of;
use crate::report::Report;
use crate::schedule::{Cause, Fault, Node, Timetable};
use crate::search::context::Context;
use crate::search::journeys::{Journey, journeys};
use crate::search::{Limits, Move, Search, Tally};
pub use crate::search::{Plan, Progress, Score};
use crate::travel::TravelSource;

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

pub struct Solver {
    context: Context,
    baseline: Baseline,
    /// `None` for an evaluation.
    search: Option<Search>,
    given: Vec<Journey>,
    /// What stands for an evaluation's plan, once it has been asked to run.
    evaluated: Option<Plan>,
    /// Per visit, once it is known: what stops it from being served even alone.
    obstacles: Vec<Option<Option<(usize, Fault)>>>,
}

impl Solver {
    /// `travel` has a source for each `Resource::profile`. They can be dropped afterwards.
    #[inline(never)]
    pub fn new(problem: Rc<Problem>, travel: &[&dyn TravelSource], settings: Settings) -> Self {
        let (mut context, baseline) = prepare(problem, travel);
        let problem = context.model.problem.clone();
        let mut given = journeys(&context, &problem.given);
        let is_evaluation = problem.options.mode == Mode::Evaluate && settings.start_from.is_empty();
        let is_replan = problem.replan.is_some();
        if !is_evaluation && (settings.start_from.is_empty() || is_replan) {
            given = joined(&mut context, &given);
            context.set_previous_assignment(&given);
        }
        if !settings.start_from.is_empty() {
            given = journeys(&context, &rest_of(&baseline.history, settings.start_from));
            if !is_replan {
                context.set_previous_assignment(&given);
            }
        }
        let limits = Limits { max_iterations: settings.max_iterations, deadline_ms: settings.deadline_ms };
        let search = (!is_evaluation).then(|| Search::new(&context, &given, settings.seed, limits));
        Self { context, baseline, search, given, evaluated: None, obstacles: vec![None; problem.visits.len()] }
    }

    /// Searches until `clock` (milliseconds) reads `until_ms`. It returns as soon as it has its first complete plan.
    pub fn run(&mut self, clock: &dyn Fn() -> f64, until_ms: f64) -> Progress {
        let Self { context, search: Some(search), obstacles, .. } = self else {
            self.evaluated = Some(Plan::default());
            return Progress::Finished;
        };
        if search.best().is_none() {
            let mut empty = None;
            search.construct(context, clock, until_ms, &mut |job| {
                obstacle(obstacles, empty.get_or_insert_with(|| Replay::new(context)), job).is_some()
            });
        } else {
            search.improve(context, clock, until_ms);
        }
        search.progress()
    }

    /// Ends the search early, with its best plan tidied.
    pub fn finish(&mut self) {
        self.search.iter_mut().for_each(|search| search.finish(&self.context));
    }

    /// The best plan so far; `None` until the first is complete.
    pub fn best(&self) -> Option<&Plan> {
        self.search.as_ref().map_or(self.evaluated.as_ref(), Search::best)
    }

    /// Takes another solver's plan for the same problem into account.
    pub fn offer(&mut self, plan: &Plan) {
        self.search.iter_mut().for_each(|search| search.offer(&self.context, plan));
    }

    pub fn iterations(&self) -> u64 {
        self.search.as_ref().map_or(0, Search::iterations)
    }

    /// The stops that have been priced so far.
    #[cfg(test)]
    pub fn effort(&self) -> u64 {
        self.search.as_ref().map_or(0, Search::effort)
    }

    pub fn tallies(&self) -> impl Iterator<Item = (Move, Tally)> {
        self.search.iter().flat_map(Search::tallies)
    }

    pub fn report(&mut self, plan: &Plan) -> Report {
        let timetable = self.timetable(plan);
        self.baseline.report(&self.context, &timetable)
    }

    #[inline(never)]
    pub fn timetable(&mut self, plan: &Plan) -> Timetable {
        if self.search.is_none() {
            return evaluate(&mut self.context, &self.given);
        }
        let (mut replay, mut empty) = (Replay::new(&self.context), Replay::new(&self.context));
        replay.add_plan(plan, self.given.is_empty());
        if !self.context.model.situation.resources.is_empty() {
            replay.list_breaches_under_way();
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
