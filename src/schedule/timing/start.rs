//! `optimumStartTime`: the start that gives a day's tour its best timetable.
//!
//! Without traffic, a later start helps only by removing waiting, or by leaving lunch behind. So the start is swept
//! forward from one point where a timetable changes its shape to the next, for as long as some way of driving could gain.

use super::route::Detail;
use super::state::{State, better};
use super::walk::Walk;
use crate::problem::{DAY, Lunch, Seconds};
use crate::schedule::Ledger;

const MAX_TRIES: usize = 32;
const SAMPLES: Seconds = 16;
const WORTH_A_TRY: Seconds = 60 * 60;
/// In visits.
const SMALL_PROBLEM: u32 = 20;

impl Walk<'_> {
    pub fn best_start(&mut self, states: &mut Vec<State>, earliest: Seconds) -> Option<State> {
        let (mut start, mut best) = (earliest, None);
        for _ in 0..MAX_TRIES {
            let mut next = None;
            if let Some(state) = self.all(states, start) {
                let best = best.insert(best.map_or(state, |best| better(best, state)));
                start = state.today.start;
                next = self.next_delay(states, best).map(|delay| start + delay);
            }
            if let Some(lunch) = self.route.shifts[0].lunch.filter(|lunch| start < lunch.earliest_end()) {
                next = start_around(lunch, start, next);
            }
            let Some(next) = next else { break };
            start = next;
        }
        if self.vehicle.speeds.is_some() {
            let best = best.map(|best| self.dodge_rush_hours(states, earliest, best));
            // Sampling can miss the start that the given tour had.
            let mut given = self.model.situation.given_departures.get(self.route.resource).into_iter().flatten();
            let start = given.find(|&&(day, start)| day == self.route.shifts[0].day && start >= earliest);
            best.into_iter().chain(start.and_then(|&(_, start)| self.all(states, start))).reduce(better)
        } else {
            best
        }
    }

    /// With traffic, any start changes the driving. So the day is sampled, and the best start is then closed in on.
    /// That takes some 40 walks, so while a large problem is searched, only one late start is tried.
    #[inline(never)]
    fn dodge_rush_hours(&mut self, states: &mut Vec<State>, earliest: Seconds, mut best: State) -> State {
        if best.slack > WORTH_A_TRY {
            let start = best.today.start + best.slack.min(DAY) * 7 / 8;
            best = self.all(states, start).map_or(best, |state| better(best, state));
        }
        // The days beside it were planned around the hours that the search saw.
        let is_final = self.detail == Detail::Everything && !Ledger::links_days(self.model, self.route.resource);
        if !is_final && self.model.visit_count() > SMALL_PROBLEM {
            return best;
        }
        let shift = &self.route.shifts[0];
        let latest = self.vehicle.latest_end(shift).min(earliest + DAY);
        let mut step = ((latest - earliest) / SAMPLES).max(1);
        for start in (1..SAMPLES).map(|sample| earliest + sample * step) {
            match self.all(states, start) {
                Some(state) => best = better(best, state),
                // Only leaving lunch behind can make a later start work again.
                None if shift.lunch.is_none_or(|lunch| start >= lunch.earliest_end()) => break,
                None => {}
            }
        }
        while step > 1 {
            step = (step + 1) / 2;
            let middle = best.today.start;
            for start in [middle + step, middle - step] {
                if start >= earliest && best.today.start == middle {
                    best = self.all(states, start).map_or(best, |state| better(best, state));
                }
            }
        }
        best
    }

    /// The shortest delay at which one of the `finished` ways could beat `best`.
    fn next_delay(&self, finished: &[State], best: &State) -> Option<Seconds> {
        // A delay saves every way the same waiting, so none that works longer can overtake the best one on time.
        let leader = finished.iter().filter(|state| !state.is_late).min_by_key(|state| state.work());
        // One that ends before lunch can still draw level with it, and then has the shorter day.
        let is_rival =
            |state: &State, leader: &State| state.work() < leader.work() || (state.owes_lunch && !leader.owes_lunch);
        let rivals = finished.iter().filter(|state| leader.is_none_or(|leader| is_rival(state, leader)));
        let hopefuls = leader.into_iter().chain(rivals).filter(|state| state.waited > 0 && self.may_beat(state, best));
        hopefuls.map(|state| self.delay_for(state)).min()
    }

    /// Whether `state` would match `best` if it lost all its waiting and grew no later.
    fn may_beat(&self, state: &State, best: &State) -> bool {
        let shift = &self.route.shifts[0];
        let (max_work, least_work) = (self.vehicle.max_work(shift), state.work() - state.waited);
        if best.work() > max_work && state.work() > max_work && least_work <= max_work {
            return true;
        }
        let pay = |work| {
            let (regular, overtime) = self.resource.rates.work_cost(work, shift.regular_work);
            regular + overtime
        };
        (state.lateness, state.cost - pay(state.work()) + pay(least_work) - 1e-6) <= (best.lateness, best.cost)
    }

    fn delay_for(&self, state: &State) -> Seconds {
        let mut delay = match state.slack {
            // Lateness is growing, which only the daily limit can justify.
            0 if state.lateness > 0 => state.work() - self.vehicle.max_work(&self.route.shifts[0]),
            slack => slack,
        };
        if state.is_late {
            // Priced lateness may be worth less than one band of overtime, and more than the band below it.
            let mut excess = state.work() - self.route.shifts[0].regular_work;
            let mut bands = self.resource.rates.overtime.iter();
            while excess > 0 {
                delay = delay.min(excess);
                excess -= bands.next().map_or(excess, |band| band.duration);
            }
        }
        // With no slack left, one second steps over what binds: a later window may serve.
        delay.clamp(1, state.waited)
    }
}

/// The start to try after `start`, which owes `lunch`. Once its window is open, starting after it may be better.
fn start_around(lunch: Lunch, start: Seconds, next: Option<Seconds>) -> Option<Seconds> {
    match next {
        Some(next) => Some(next.min(lunch.earliest_end())),
        None => (start >= lunch.earliest_start).then(|| lunch.earliest_end()),
    }
}
