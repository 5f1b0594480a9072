//! The beginning and end of a working day: its limits and its bill.

use super::route::{Detail, Record};
use super::state::{LegProgress, State, Today};
use super::timetable::{DayCosts, EventKind, Fault, Rule};
use super::walk::Walk;
use crate::problem::{Money, Options, Resource, Seconds};

impl Walk<'_> {
    pub fn begin_day(&self, state: &mut State, start: Seconds) {
        let lunch = self.shift(state).lunch;
        // A day that would start too late to take lunch, and too early to have had it, starts after it.
        let start =
            lunch.filter(|lunch| start > lunch.deadline()).map_or(start, |lunch| start.max(lunch.earliest_end()));
        state.clock = start;
        state.today = Today::starting_at(start);
        state.owes_lunch = lunch.is_some_and(|lunch| start < lunch.earliest_end());
    }

    pub fn leave_home(&mut self, state: &mut State, start: Seconds, location: usize) {
        let home = LegProgress::staying_at(location);
        self.begin_day(state, start);
        self.event(state, EventKind::Start, 0, &home);
        if self.resource.briefing > 0 {
            let briefed = state.clock + self.resource.briefing;
            if self.must_lunch_before(state, state.clock)
                || self.lunch_due(state).is_some_and(|lunch| briefed > lunch.deadline())
            {
                self.take_lunch(state, &home);
            }
            self.keep_ahead_of_lunch(state);
            self.event(state, EventKind::Briefing, self.resource.briefing, &home);
        }
    }

    /// Ends the day at `location`, after `driven` seconds of its last leg.
    pub fn come_home(&mut self, state: &mut State, location: usize, driven: Seconds) -> Option<()> {
        let home = LegProgress::staying_at(location);
        if self.resource.debriefing > 0 {
            self.event(state, EventKind::Debriefing, self.resource.debriefing, &home);
        }
        self.event(state, EventKind::End, 0, &home);
        self.drop_off(state)?;
        self.end_day(state, self.grace(driven), 0.0)
    }

    /// How far `overnightMinDriving` lets a day overrun that has `driven` this much of a journey's last leg.
    #[inline]
    pub fn grace(&self, driven: Seconds) -> Seconds {
        if self.resource.max_nights > 0 { self.resource.drive_home.min(driven) } else { 0 }
    }

    /// Whether the day is already past a limit. Work time may yet shrink if the start can move.
    #[inline]
    pub fn has_overrun(&self, state: &State) -> bool {
        let (vehicle, shift) = (self.vehicle, self.shift(state));
        state.clock > vehicle.latest_end(shift)
            || state.today.metres > vehicle.max_metres
            || state.today.driven > vehicle.max_drive
            || u32::from(state.today.visits) > vehicle.max_visits
            || state.work() - if self.start_may_move() { state.waited } else { 0 } > vehicle.max_work(shift)
    }

    pub fn start_may_move(&self) -> bool {
        self.resource.optimum_start && !self.spans_days && self.under_way.is_none()
    }

    /// Checks the day against its limits, of which the hours may be overrun by `grace`, and pays for it.
    pub fn end_day(&mut self, state: &mut State, grace: Seconds, night: Money) -> Option<()> {
        let (vehicle, shift, today, work) = (self.vehicle, self.shift(state), state.today, state.work());
        let lunch_limit = self.lunch_due(state).map_or(Seconds::MAX, |lunch| lunch.skip_until());
        let limits: [(Rule, i64, i64); 6] = [
            (Rule::Lunch, state.clock.into(), lunch_limit.into()),
            (Rule::ShiftEnd, state.clock.into(), (vehicle.latest_end(shift) + grace).into()),
            (Rule::DailyWork, work.into(), (vehicle.max_work(shift) + grace).into()),
            (Rule::DailyDrive, today.driven.into(), vehicle.max_drive.into()),
            (Rule::MaxDistance, today.metres, vehicle.max_metres),
            (Rule::MaxVisits, today.visits.into(), vehicle.max_visits.into()),
        ];
        for (rule, needed, limit) in limits {
            if needed > limit && rule == Rule::DailyWork && self.start_may_move() {
                self.record_breach(state, None, Fault { rule, needed, limit });
            } else if needed > limit {
                self.breach(state, None, rule, needed, limit)?;
            }
        }
        self.pay_for_day(state, night);
        Some(())
    }

    #[inline]
    pub fn pay_for_day(&mut self, state: &mut State, night: Money) {
        let (shift, today, work) = (self.shift(state), state.today, state.work());
        let costs = today.bill(&self.model.problem.options, self.resource, (work, shift.regular_work), night);
        state.cost += costs.total();
        state.today.late_cost = 0.0;
        if self.detail != Detail::Totals {
            let (day, overtime) = (shift.day, (work - shift.regular_work).max(0));
            self.record(state, Record::DayEnd { day, start: today.start, end: state.clock, work, overtime, costs });
        }
    }
}

impl Today {
    #[inline]
    pub fn bill(
        &self,
        options: &Options,
        resource: &Resource,
        (work, regular_work): (Seconds, Seconds),
        night: Money,
    ) -> DayCosts {
        let rates = &resource.rates;
        let depot_fees = options.depot_fees.paying(self.depot_stops.into());
        let (work, overtime) = rates.work_cost(work, regular_work);
        DayCosts {
            distance: rates.distance_cost(self.metres),
            work,
            overtime,
            night,
            delivery: rates.per_visit * f64::from(u32::from(self.fees - self.fees_at_top_cost) + depot_fees),
            fixed: rates.per_day_used + rates.reload_cost(self.reloads.into()),
            lateness: self.late_cost,
        }
    }
}
