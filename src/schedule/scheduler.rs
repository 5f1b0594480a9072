//! The best timetable for a fixed sequence of stops.

use super::model::{Model, Node};
use super::state::{NO_RECORD, State};
use super::timetable::{Breach, DayCosts, Event};
use super::walk::Walk;
use crate::problem::{Day, Money, Seconds, Shift};

#[derive(Clone, Copy)]
pub struct Route<'a> {
    pub resource: usize,
    /// The shift that it starts in, then those that it may run on into.
    pub shifts: &'a [Shift],
    /// When the daily rest after the day before is over.
    pub not_before: Seconds,
    pub nodes: &'a [Node],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tolerance {
    OnTime,
    Late,
    /// Broken hard rules are recorded, and the tour stays within one day.
    Faults,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Totals,
    /// Visits and the ends of days.
    Visits,
    Everything,
}

#[derive(Clone, Copy)]
pub enum Record {
    Event(Event),
    DayEnd { day: Day, start: Seconds, end: Seconds, work: Seconds, overtime: Seconds, costs: DayCosts },
    Breach(Breach),
}

#[derive(Clone, Copy)]
pub struct Outcome(State);

impl Outcome {
    pub fn cost(&self) -> Money {
        self.0.cost
    }

    /// Unpriced seconds of lateness, weighted by punctuality.
    pub fn lateness(&self) -> i64 {
        self.0.lateness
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
    next: Vec<State>,
    log: Vec<(u32, Record)>,
}

impl Scheduler {
    /// `None` if the route breaks a rule that `tolerance` does not excuse. Loads are checked by `Loads`.
    pub fn run(&mut self, model: &Model, route: Route, tolerance: Tolerance, detail: Detail) -> Option<Outcome> {
        self.log.clear();
        let resource = &model.problem.resources[route.resource];
        let vehicle = &model.vehicles[route.resource];
        let Self { states, next, log } = self;
        let mut walk = Walk { model, resource, vehicle, route, tolerance, detail, spans_days: false, next, log };
        let start = route.shifts[0].start.max(route.not_before);
        let mut best = if resource.optimum_start { walk.best_start(states, start) } else { walk.all(states, start) }
            .filter(|state| state.faults == 0 || tolerance == Tolerance::Faults);
        let is_flawless = best.is_some_and(|state| !state.is_late && state.work() <= route.shifts[0].regular_work);
        if route.shifts.len() > 1 && tolerance != Tolerance::Faults && !is_flawless {
            walk.spans_days = true;
            best = best.into_iter().chain(walk.all(states, start)).reduce(better);
        }
        best.map(Outcome)
    }

    /// The history of the last run's outcome, from its end back to its start.
    pub fn records(&self, outcome: &Outcome) -> impl Iterator<Item = &Record> {
        let entry = |index: u32| (index != NO_RECORD).then(|| &self.log[index as usize]);
        std::iter::successors(entry(outcome.0.record), move |(earlier, _)| entry(*earlier)).map(|(_, record)| record)
    }
}

/// Of two finished tours, `first` unless `second` is better.
pub fn better(first: State, second: State) -> State {
    // Of equal tours, the one that ends first and then starts last has skipped a lunch that it need not owe.
    let rank = |it: &State| (it.faults, it.lateness, it.cost, it.shift, it.work(), it.clock, -it.today.start);
    if rank(&second) < rank(&first) { second } else { first }
}
