//! The lunch break: when a day owes one, and where it falls.

use crate::problem::{Lunch, Seconds};
use crate::schedule::timing::state::{END_OF_TIME, LegProgress, State, Timing};
use crate::schedule::timing::timetable::{EventKind, Rule};
use crate::schedule::timing::walk::Walk;

impl Lunch {
    /// A day that starts by now can have had lunch before.
    #[inline]
    pub fn earliest_end(&self) -> Seconds {
        self.earliest_start + self.duration
    }

    /// A day that ends by now can have lunch after.
    #[inline]
    pub fn skip_until(&self) -> Seconds {
        self.latest_start.unwrap_or(self.earliest_start)
    }

    #[inline]
    pub fn deadline(&self) -> Seconds {
        self.latest_start.unwrap_or(END_OF_TIME)
    }
}

impl Walk<'_> {
    /// The lunch that the state still owes.
    #[inline]
    pub fn lunch_due(&self, state: &State) -> Option<Lunch> {
        self.shift(state).lunch.filter(|_| state.owes_lunch)
    }

    /// Whether lunch before the stop at `index` is worth trying, given the state on arrival without it.
    #[inline]
    pub fn lunch_is_near(&self, arrival: &State, index: usize) -> bool {
        let Some(lunch) = self.lunch_due(arrival) else { return false };
        let Some(&node) = self.route.nodes.get(index) else {
            return arrival.clock + self.resource.debriefing > lunch.earliest_start;
        };
        let (duration, lead) = if self.model.is_visit(node) {
            (self.model.visit_duration(self.resource, node), self.model.lead(self.resource, node))
        } else {
            (self.model.loading_duration(self.resource, node, &self.route.nodes[index + 1..]), 0)
        };
        let (site, day) = (self.model.site(node), self.shift(arrival).day);
        if self.is_tied && self.model.is_visit(node) && self.is_worth_a_lunch_before(arrival, node, lunch) {
            return true;
        }
        let start = site.earliest_start(day, arrival.clock, lead);
        let start = start.or_else(|| site.openings(day, lead).map(|(open, _)| open.max(arrival.clock)).max());
        let start = start.unwrap_or(arrival.clock);
        start >= lunch.earliest_start || (lunch.latest_start.is_some() && start + duration > lunch.earliest_start)
    }

    /// A lunch with no end takes the first chance, so no stop may begin once it is due.
    #[inline]
    pub fn must_lunch_before(&self, state: &State, time: Seconds) -> bool {
        self.lunch_due(state).is_some_and(|lunch| lunch.latest_start.is_none() && time >= lunch.earliest_start)
    }

    #[inline]
    pub fn has_missed_lunch(&self, state: &State) -> bool {
        self.lunch_due(state).is_some_and(|lunch| state.clock > lunch.deadline())
    }

    /// Notes that a stop which starts now comes before a lunch with no end only until that lunch is due.
    #[inline]
    pub fn keep_ahead_of_lunch(&self, state: &mut State) {
        if let Some(lunch) = self.lunch_due(state).filter(|lunch| lunch.latest_start.is_none()) {
            state.keep_within(state.clock, lunch.earliest_start - 1);
        }
    }

    pub fn drive_with_lunch(&mut self, state: &mut State, leg: &mut LegProgress, timing: Timing) -> Option<()> {
        let lunch = self.lunch_due(state)?;
        state.keep_within(state.clock, lunch.deadline());
        self.drive_until(state, leg, lunch.earliest_start, lunch.earliest_start);
        let is_stopped_short = leg.seconds_left > 0 && state.clock < lunch.earliest_start;
        if timing == Timing::Late {
            self.drive_until(state, leg, lunch.skip_until(), 0);
        } else if is_stopped_short && state.clock + self.rest_due(state) <= lunch.deadline() {
            self.rest(state, leg);
        }
        self.take_lunch(state, leg)?;
        self.drive(state, leg);
        Some(())
    }

    pub fn take_lunch(&mut self, state: &mut State, leg: &LegProgress) -> Option<()> {
        let lunch = self.lunch_due(state)?;
        self.wait_until(state, lunch.earliest_start, leg);
        if state.clock > lunch.deadline() {
            self.breach(state, None, Rule::Lunch, state.clock.into(), lunch.deadline().into())?;
        }
        self.event(state, EventKind::Lunch, lunch.duration, leg);
        state.today.breaks += lunch.duration;
        state.owes_lunch = false;
        self.count_as_rest(state, lunch.duration);
        Some(())
    }
}
