//! Driving, and the legal rests that interrupt it.

use super::route::Tolerance;
use super::state::{END_OF_TIME, LegProgress, State, Today};
use super::timetable::EventKind;
use super::walk::Walk;
use crate::problem::{Metres, Resource, Seconds};

/// How many rests a leg of an evaluated tour shows after its day should have ended.
const MAX_RESTS_SHOWN: Seconds = 100;

impl Walk<'_> {
    /// Drives the whole leg, resting where the law says.
    #[inline]
    pub fn drive(&mut self, state: &mut State, leg: &mut LegProgress) {
        if let Some(rule) = self.resource.drive_rest {
            // A leg too long for any shift would only pile up rests, so they end once the day is lost anyway.
            let mut lost_at = self.vehicle.latest_end(self.shift(state)) + self.resource.drive_home;
            if self.tolerance == Tolerance::Faults {
                let spells = (rule.max_drive + rule.duration).saturating_mul(MAX_RESTS_SHOWN).min(END_OF_TIME);
                lost_at = lost_at.max(state.clock) + spells;
            }
            self.drive_until(state, leg, END_OF_TIME, lost_at + rule.duration);
        }
        let seconds = self.time_to_go(state, leg);
        advance(state, leg, seconds, leg.seconds_left);
    }

    /// How long the rest of the leg takes from now, with no break.
    #[inline]
    pub fn time_to_go(&self, state: &State, leg: &LegProgress) -> Seconds {
        self.vehicle.leaving_at(state.clock, leg.seconds_left)
    }

    /// Drives the leg for at most `seconds`.
    #[inline]
    pub fn cover(&self, state: &mut State, leg: &mut LegProgress, seconds: Seconds) {
        let (to_go, end) = (self.time_to_go(state, leg), state.clock + seconds);
        let free = match &self.vehicle.speeds {
            _ if seconds >= to_go => leg.seconds_left,
            Some(speeds) => speeds.free_between(state.clock, end).min(leg.seconds_left - 1),
            None => seconds,
        };
        advance(state, leg, seconds.min(to_go), free);
    }

    /// Drives until the leg ends, the clock reads `time`, or a rest is due that would not be over by `rest_by`.
    pub fn drive_until(&mut self, state: &mut State, leg: &mut LegProgress, time: Seconds, rest_by: Seconds) {
        loop {
            self.cover(state, leg, (time - state.clock).min(self.drive_before_rest(state)).clamp(0, END_OF_TIME));
            if leg.seconds_left == 0 || state.clock >= time || state.clock + self.rest_due(state) > rest_by {
                return;
            }
            self.rest(state, leg);
        }
    }

    pub fn drive_before_rest(&self, state: &State) -> Seconds {
        self.resource.drive_rest.map_or(END_OF_TIME, |rule| rule.max_drive - state.today.driven_since_rest)
    }

    /// What is left of the next legal rest.
    pub fn rest_due(&self, state: &State) -> Seconds {
        self.resource.drive_rest.map_or(0, |rule| rule.duration - state.today.rest_taken)
    }

    pub fn rest(&mut self, state: &mut State, leg: &LegProgress) {
        let duration = self.rest_due(state);
        self.event(state, EventKind::Rest, duration, leg);
        state.today.breaks += duration;
        state.today.count_rest(self.resource, duration);
    }

    #[inline]
    pub fn count_as_rest(&self, state: &mut State, duration: Seconds) {
        state.today.count_as_rest(self.resource, duration);
    }
}

impl Today {
    #[inline]
    pub fn count_drive(&mut self, seconds: Seconds, metres: Metres) {
        self.metres += metres;
        self.driven = (self.driven + seconds).min(END_OF_TIME);
        self.driven_since_rest = (self.driven_since_rest + seconds).min(END_OF_TIME);
    }

    #[inline]
    pub fn count_rest(&mut self, resource: &Resource, duration: Seconds) {
        self.rest_taken += duration;
        if resource.drive_rest.is_none_or(|rule| self.rest_taken >= rule.duration) {
            (self.driven_since_rest, self.rest_taken) = (0, 0);
        }
    }

    /// Counts a break towards the next legal rest, if it is long enough.
    #[inline]
    pub fn count_as_rest(&mut self, resource: &Resource, duration: Seconds) {
        if resource.drive_rest.is_some_and(|rule| duration >= rule.min_break) {
            self.count_rest(resource, duration);
        }
    }
}

/// Takes `seconds` over `free` seconds of the leg. Its metres are spread evenly over its free time.
#[inline]
fn advance(state: &mut State, leg: &mut LegProgress, seconds: Seconds, free: Seconds) {
    let metres = if free == leg.seconds_left {
        leg.metres_left
    } else {
        (i64::from(leg.metres_left) * i64::from(free) / i64::from(leg.seconds_left)) as i32
    };
    leg.seconds_left -= free;
    leg.metres_left -= metres;
    state.clock += seconds;
    state.pending_seconds = state.pending_seconds.wrapping_add(seconds);
    state.pending_metres = state.pending_metres.wrapping_add(metres);
    state.today.count_drive(seconds, metres.into());
}
