//! The best timetable for a fixed sequence of stops.

use super::route::{Detail, Record, Route, Tolerance};
use super::state::State;
use super::walk::{Buffers, Walk};
use crate::problem::{Money, Seconds};
use crate::schedule::model::layout::Model;

#[derive(Clone, Copy)]
pub struct Outcome(State);

impl Outcome {
    /// It includes the weight of lateness at orders with only a courier price, which no report shows.
    pub fn cost(&self) -> Money {
        self.0.cost
    }

    /// Unpriced seconds of lateness, weighted by punctuality.
    pub fn lateness(&self) -> i64 {
        self.0.lateness
    }

    pub fn has_faults(&self) -> bool {
        self.0.faults > 0
    }

    pub fn is_late(&self) -> bool {
        self.0.is_late
    }

    /// The start, end and work time of its last day.
    pub fn hours(&self) -> (Seconds, Seconds, Seconds) {
        (self.0.today.start, self.0.clock, self.0.work())
    }
}

/// Buffers that are kept between runs, so that scheduling allocates nothing.
#[derive(Default)]
pub struct Scheduler {
    states: Vec<State>,
    buffers: Buffers,
}

impl Scheduler {
    /// `None` if the route breaks a rule that `tolerance` does not excuse.
    /// Loads are checked by `Loads`, and the rules that need no clock by `Model::sequence_fault`.
    pub fn run(&mut self, model: &Model, route: Route, tolerance: Tolerance, detail: Detail) -> Option<Outcome> {
        let Self { states, buffers } = self;
        let mut walk = Walk::new(model, route, tolerance, detail, buffers);
        match walk.under_way {
            Some(under_way) => walk.best_under_way(states, under_way),
            None => walk.best(states),
        }
        .map(Outcome)
    }

    /// The history of the last run's outcome, from its end back to its start.
    pub fn records(&self, outcome: &Outcome) -> impl Iterator<Item = &Record> {
        let entry = |index: u32| self.buffers.log.get(index as usize);
        std::iter::successors(entry(outcome.0.record), move |(earlier, _)| entry(*earlier)).map(|(_, record)| record)
    }
}
