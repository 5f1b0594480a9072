//! Nights out: a day ends wherever its time runs out, and the next one starts there.

use crate::problem::{DAY, Lunch, Seconds};
use crate::schedule::model::site::Node;
use crate::schedule::model::speed_profile::SpeedProfile;
use crate::schedule::timing::state::{LegProgress, State};
use crate::schedule::timing::timetable::EventKind;
use crate::schedule::timing::walk::Walk;

impl Walk<'_> {
    /// Reaches the stop at `index` on a later day. `overtime` keeps one choice for all the nights of a leg.
    pub fn reach_after_night(&mut self, state: &State, leg: LegProgress, index: usize, overtime: Option<bool>) {
        let goal = self.route.nodes.get(index);
        let day = self.shift(state).day;
        let is_last_day = goal.is_some_and(|&node| self.model.site(node).days.0 >> day <= 1);
        if !self.may_sleep(state) || is_last_day || self.is_within_chain(state) {
            return;
        }
        for with_overtime in [false, true] {
            if overtime.is_some_and(|chosen| chosen != with_overtime) || (with_overtime && self.vehicle.overtime == 0) {
                continue;
            }
            let (mut state, mut leg) = (*state, leg);
            // A resource that is home does not sleep at its own door: it stops short.
            let short_by = Seconds::from(goal.is_none());
            let is_rested = self.drive_till_evening(&mut state, &mut leg, with_overtime, short_by).is_some()
                && leg.seconds_left >= short_by
                && self.sleep(&mut state, &leg, index).is_some();
            if is_rested && !self.reach_today(&state, leg, index) {
                self.reach_after_night(&state, leg, index, Some(with_overtime));
            }
        }
    }

    /// Whether `node` may be better made on a later day, though nothing is wrong with it today.
    pub fn is_worth_a_night_before(&self, state: &State, node: Node) -> bool {
        let given = self.model.situation.given_starts.get(node as usize).copied().flatten();
        given.is_some_and(|(day, _)| day > self.shift(state).day) || (self.is_tied && self.binds_later_stops(node))
    }

    /// Whether it is under way, and the given tours have one of its visits on a later day.
    #[inline(never)]
    pub fn has_given_nights(&self) -> bool {
        let given = |&node: &Node| self.model.situation.given_starts.get(node as usize).copied().flatten();
        self.under_way.is_some_and(|it| self.route.nodes.iter().filter_map(given).any(|(day, _)| day > it.day))
    }

    pub fn may_sleep(&self, state: &State) -> bool {
        let next = self.route.shifts.get(usize::from(state.shift) + 1);
        state.nights < self.resource.max_nights && next.is_some_and(|next| next.day == self.shift(state).day + 1)
    }

    /// How much longer the resource may work today, if it takes no further break.
    pub fn time_left(&self, state: &State, with_overtime: bool) -> Seconds {
        let shift = self.shift(state);
        if with_overtime {
            (self.vehicle.latest_end(shift) - state.clock).min(self.vehicle.max_work(shift) - state.work())
        } else {
            (shift.end - state.clock).min(shift.regular_work - state.work())
        }
    }

    fn drive_till_evening(
        &mut self,
        state: &mut State,
        leg: &mut LegProgress,
        overtime: bool,
        short_by: Seconds,
    ) -> Option<()> {
        let shift = self.shift(state);
        let evening = if overtime { self.vehicle.latest_end(shift) } else { shift.end };
        loop {
            let range = (self.vehicle.max_metres - state.today.metres).clamp(0, i32::MAX.into());
            let in_range = range * i64::from(leg.seconds_left) / i64::from(leg.metres_left.max(1));
            let free = if range < leg.metres_left.into() { in_range as Seconds } else { leg.seconds_left };
            let free_today = free.min(leg.seconds_left - short_by).max(0);
            let mut wanted =
                self.vehicle.leaving_at(state.clock, free_today).min(self.time_to_go(state, leg) - short_by);
            // Rounded up to a whole second, it might drive a few metres out of its range.
            wanted -= Seconds::from(self.vehicle.speeds.is_some() && free < leg.seconds_left);
            let wanted = wanted.min(self.time_left(state, overtime)).min(self.vehicle.max_drive - state.today.driven);
            // In a rush hour, a drive can be too short to get anywhere.
            let gains = |speeds: &SpeedProfile| {
                speeds.free_between(state.clock, state.clock + wanted).min(leg.seconds_left - 1) > 0
            };
            let is_of_use = wanted <= 0
                || wanted >= self.time_to_go(state, leg)
                || self.vehicle.speeds.as_deref().is_none_or(gains);
            let wanted = if is_of_use { wanted } else { 0 };
            let lunch = self.lunch_due(state);
            let before_lunch = lunch.map_or(Seconds::MAX, |lunch| {
                let is_owed =
                    state.clock + wanted > lunch.skip_until() && lunch.skip_until() + lunch.duration < evening;
                // As a legal rest, lunch is worth more later.
                let is_early = is_owed && self.resource.drive_rest.is_none();
                (if is_early { lunch.earliest_start } else { lunch.skip_until() }) - state.clock
            });
            let stretch = wanted.min(before_lunch).min(self.drive_before_rest(state));
            let is_overdue = lunch.is_some_and(|lunch| state.clock > lunch.skip_until());
            let is_next = |lunch: &Lunch| state.clock >= lunch.earliest_start || before_lunch <= self.rest_due(state);
            if stretch > 0 {
                self.cover(state, leg, stretch);
            } else if let Some(lunch) = lunch.filter(|lunch| is_overdue || (wanted > 0 && is_next(lunch))) {
                if !is_overdue && state.clock.max(lunch.earliest_start) + lunch.duration >= evening {
                    return Some(());
                }
                if lunch.earliest_start - state.clock > self.time_left(state, overtime).max(0) {
                    return Some(());
                }
                self.take_lunch(state, leg)?;
            } else if wanted > 0 && state.clock + self.rest_due(state) < evening {
                self.rest(state, leg);
            } else {
                return Some(());
            }
        }
    }

    /// Ends the day on the spot and starts the next, on the way to the stop at `index`.
    pub fn sleep(&mut self, state: &mut State, leg: &LegProgress, index: usize) -> Option<()> {
        self.event(state, EventKind::EndBeforeNight, 0, leg);
        self.end_day(state, 0, self.resource.rates.per_night)?;
        state.nights += 1;
        let start = self.next_morning(state, (0, leg.seconds_left), index);
        self.begin_day(state, start);
        self.event(state, EventKind::StartAfterNight, 0, leg);
        Some(())
    }

    /// Moves a state whose day has ended on to its next shift, and says when that day starts.
    pub fn next_morning(&self, state: &mut State, lead: (Seconds, Seconds), index: usize) -> Seconds {
        let yesterday = self.shift(state).day;
        state.shift += 1;
        let shift = self.shift(state);
        let rested = state.clock + self.resource.daily_rest.unwrap_or(0) - Seconds::from(shift.day - yesterday) * DAY;
        self.unhurried_start(state, shift.start.max(rested), lead, index)
    }

    /// On a journey, `optimumStartTime` spares each day the wait at its first stop. A briefing and a leg come before it.
    pub fn unhurried_start(
        &self,
        state: &State,
        earliest: Seconds,
        (briefing, free): (Seconds, Seconds),
        index: usize,
    ) -> Seconds {
        let is_on_journey = self.spans_days || self.under_way.is_some();
        let Some(&node) = self.route.nodes.get(index).filter(|_| is_on_journey && self.resource.optimum_start) else {
            return earliest;
        };
        let (shift, arrival) =
            (self.shift(state), earliest + briefing + self.vehicle.leaving_at(earliest + briefing, free));
        // A promise leaves its later days a window that has closed before it opens.
        let site = self.model.site(node);
        let opening =
            site.earliest_start(shift.day, arrival, 0).or_else(|| Some(site.late_opening(shift.day, arrival, 0)?.0));
        let Some(opening) = opening.filter(|&time| time < shift.end && time > arrival) else { return earliest };
        let lead = briefing + self.vehicle.arriving_by(opening, free);
        let lunch = shift.lunch.filter(|lunch| opening - lead < lunch.earliest_end() && opening > lunch.earliest_start);
        let rests = self.resource.drive_rest.map_or(0, |rule| (lead / rule.max_drive).saturating_mul(rule.duration));
        (opening - lead - lunch.map_or(0, |lunch| lunch.duration)).saturating_sub(rests).max(earliest)
    }
}
