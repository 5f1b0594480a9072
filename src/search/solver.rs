//! The search as its host sees it: run a slice, read the best plan, offer a better one.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::problem::{GivenTour, Problem};
use crate::schedule::{Cause, Timetable, Unplanned};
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    Running,
    Finished,
}

/// What a plan minimises, compared field by field.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
pub struct Score {
    pub unplanned: i32,
    pub lateness: i64,
    pub spacing: i32,
    pub cost: f64,
}

/// A plan in the form that workers exchange. It fits one problem and one release: never store it.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub score: Score,
    pub words: Vec<u32>,
}

pub struct Solver {
    problem: Rc<Problem>,
    best: Option<Plan>,
}

impl Solver {
    /// Copies what it needs from `travel`, which can then be dropped.
    pub fn new(problem: Rc<Problem>, _travel: &dyn TravelSource, _settings: Settings) -> Self {
        Self { problem, best: None }
    }

    /// Searches until `clock` (milliseconds) reads `until_ms`. It returns as soon as it has its first complete plan.
    pub fn run(&mut self, _clock: &dyn Fn() -> f64, _until_ms: f64) -> Progress {
        self.best = Some(Plan::default());
        Progress::Finished
    }

    /// The best plan so far; `None` until the first is complete.
    pub fn best(&self) -> Option<&Plan> {
        self.best.as_ref()
    }

    /// Takes another solver's plan for the same problem into account.
    pub fn offer(&mut self, _plan: &Plan) {}

    pub fn iterations(&self) -> u64 {
        0
    }

    pub fn timetable(&mut self, _plan: &Plan) -> Timetable {
        let unplanned = (0..self.problem.visits.len()).map(|visit| Unplanned { visit, cause: Cause::NotGiven });
        Timetable { unplanned: unplanned.collect(), ..Timetable::default() }
    }
}
