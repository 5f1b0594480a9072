//! Visits: their windows, lateness and fees.

use crate::problem::{Day, Instant, Options, Order, Resource, Seconds, instant};
use crate::schedule::model::site::{Node, Site};
use crate::schedule::timing::route::Tolerance;
use crate::schedule::timing::state::{LegProgress, State, Today};
use crate::schedule::timing::timetable::{EventKind, Rule};
use crate::schedule::timing::walk::Walk;

impl Site {
    /// The first and last on-time start in each window of `day`, for a stop that lasts `duration`.
    #[inline]
    pub fn openings(&self, day: Day, duration: Seconds) -> impl Iterator<Item = (Seconds, Seconds)> {
        let lead = if self.whole_in_window { duration } else { 0 };
        let today = self.windows.iter().filter(move |window| window.days.contains(day));
        today.map(move |window| (window.open, window.close - lead))
    }

    /// The earliest on-time start, with the last one of the same window.
    #[inline]
    pub fn next_opening(&self, day: Day, arrival: Seconds, duration: Seconds) -> Option<(Seconds, Seconds)> {
        let starts = self.openings(day, duration).map(|(open, due)| (open.max(arrival), due));
        starts.filter(|(start, due)| start <= due).min_by_key(|(start, _)| *start)
    }

    #[inline]
    pub fn earliest_start(&self, day: Day, arrival: Seconds, duration: Seconds) -> Option<Seconds> {
        self.next_opening(day, arrival, duration).map(|(start, _)| start)
    }

    /// The least late start among the windows that are missed, with the start that was due.
    pub fn late_opening(&self, day: Day, arrival: Seconds, duration: Seconds) -> Option<(Seconds, Seconds)> {
        let starts = self.openings(day, duration).map(|(open, due)| (open.max(arrival), due));
        starts.filter(|(start, due)| start > due).min_by_key(|(start, due)| start - due)
    }

    /// How late a start is, or `None` if no window has opened by then.
    pub fn lateness(&self, day: Day, start: Seconds, duration: Seconds) -> Option<Seconds> {
        let due = self.openings(day, duration).filter(|&(open, _)| open <= start).map(|(_, due)| due).max()?;
        Some((start - due).max(0))
    }

    /// The late starts worth trying, each with the start that was due: at once, or when a window too short opens.
    fn late_starts(&self, day: Day, arrival: Seconds, duration: Seconds) -> impl Iterator<Item = (Seconds, Seconds)> {
        let too_short = self.openings(day, duration).filter(move |&(open, due)| open > arrival.max(due));
        std::iter::once(arrival).chain(too_short.map(|(open, _)| open)).filter_map(move |start| {
            self.lateness(day, start, duration).filter(|&late| late > 0).map(|late| (start, start - late))
        })
    }
}

impl Walk<'_> {
    /// Serves a visit in each way that may be best. True if one is on time and within regular hours.
    #[inline]
    pub fn visit(&mut self, arrival: &mut State, visit: Node, leg: &LegProgress, index: usize) -> bool {
        let (site, day) = (self.model.site(visit), self.shift(arrival).day);
        let duration = self.model.visit_duration(self.resource, visit);
        let ready = self.ready_at(arrival, visit);
        if !site.days.contains(day) {
            if self.breach(arrival, Some(visit), self.model.day_rule(visit, day), 0, 0).is_none() {
                return false;
            }
            // On a day outside its period, the visit of a series still has its windows.
            if site.openings(day, 0).next().is_none() {
                return self.serve(arrival, visit, leg, duration, (ready, ready));
            }
        }
        let lead = self.model.lead(self.resource, visit);
        let on_time = site.next_opening(day, ready, lead);
        if site.may_be_cut && self.resource.unloading.is_none() {
            self.serve_in_parts(arrival, visit, leg, duration, index);
        }
        if self.tolerance != Tolerance::OnTime && on_time.is_none_or(|(start, _)| start > ready) {
            for late in site.late_starts(day, ready, lead) {
                if on_time.is_none_or(|(start, _)| late.0 < start) {
                    self.serve(&mut arrival.clone(), visit, leg, duration, late);
                }
            }
        }
        on_time.is_some_and(|opening| self.serve(arrival, visit, leg, duration, opening))
    }

    #[inline]
    fn serve(
        &mut self,
        state: &mut State,
        visit: Node,
        leg: &LegProgress,
        duration: Seconds,
        at: (Seconds, Seconds),
    ) -> bool {
        let (start, due) = at;
        if self.must_lunch_before(state, start) {
            return false;
        }
        self.wait_until(state, start, &LegProgress::staying_at(leg.to));
        self.keep_ahead_of_lunch(state);
        let late = (start - due).max(self.past_promise(state, visit));
        if late == 0 {
            state.keep_within(start, due);
        } else if self.count_lateness(state, visit, late, start - due).is_none() {
            return false;
        }
        self.count_visit(state, visit, leg);
        self.work_part(state, visit, 0, duration, late);
        self.tie(state, visit, (self.shift(state).day, start)).is_some() && self.keep(state)
    }

    #[inline]
    pub fn work_part(&mut self, state: &mut State, visit: Node, part: u8, duration: Seconds, late: Seconds) {
        let kind = EventKind::Visit { visit: visit as usize, part, late, off_spacing: false };
        self.event(state, kind, duration, &LegProgress::staying_at(self.model.site(visit).location));
        if self.resource.drive_rest.is_some_and(|rule| rule.at_customer) {
            self.count_as_rest(state, duration);
        }
    }

    /// The first and last start that are promised, where the visit's windows do not hold them.
    #[inline(always)]
    pub fn promise(&self, state: &State, visit: Node) -> Option<[Instant; 2]> {
        if self.is_tied { self.model.promise_on(visit, self.shift(state).day) } else { None }
    }

    /// How late a start is for a promise that the visit's windows do not hold.
    #[inline]
    pub fn past_promise(&self, state: &mut State, visit: Node) -> Seconds {
        let Some([_, by]) = self.promise(state, visit) else { return 0 };
        let due = by - instant(self.shift(state).day, 0);
        state.keep_within(state.clock, due);
        (state.clock - due).max(0)
    }

    /// `delay` is the part of `late` that counts towards `maxDelayTime`.
    pub fn count_lateness(&mut self, state: &mut State, visit: Node, late: Seconds, delay: Seconds) -> Option<()> {
        let (source, mut order) = (self.model.site(visit).source, self.model.order(visit));
        // A second try has missed its appointment. Those of its series on other days still hold.
        let is_second_try = order.is_fixed && self.model.situation.reopened.contains(&(source, self.shift(state).day));
        if is_second_try {
            order = &self.model.stated.orders[source];
        }
        if order.is_fixed && !is_second_try {
            self.breach(state, Some(visit), Rule::FixedStart, state.clock.into(), (state.clock - late).into())?;
        } else if delay > order.max_delay || self.tolerance == Tolerance::OnTime {
            self.breach(state, Some(visit), Rule::MaxDelay, delay.into(), order.max_delay.into())?;
        }
        state.is_late = true;
        if let Some(rate) = order.late_rate() {
            let is_reported = order.late_cost_per_second.is_some();
            *(if is_reported { &mut state.today.late_cost } else { &mut state.cost }) += rate * f64::from(late);
            // A later start is free until it has used up the waiting so far, and costs this rate from then on.
            state.keep_within(late, if state.waited > 0 { late } else { order.max_delay });
        } else {
            state.lateness += i64::from(late) * i64::from(order.punctuality);
            state.keep_within(0, 0);
        }
        Some(())
    }

    /// Whether `visit` changes day within its given journey. The search prices a move to another journey.
    #[inline(never)]
    fn leaves_given_day(&self, state: &State, visit: Node) -> bool {
        let (situation, first_day) = (&self.model.situation, self.route.shifts[0].day);
        // The search prices other tours of one day without the scheduler.
        (self.spans_days || self.under_way.is_some())
            && situation.given_journeys.get(visit as usize) == Some(&Some((self.route.resource, first_day)))
            && situation.given_starts[visit as usize]
                .is_some_and(|(day, _)| day.max(first_day) != self.shift(state).day)
    }

    #[inline]
    pub fn count_visit(&self, state: &mut State, visit: Node, leg: &LegProgress) {
        let order = self.model.order(visit);
        if self.model.situation.change_penalty > 0.0 && self.leaves_given_day(state, visit) {
            state.cost += self.model.situation.change_penalty;
        }
        if order.is_remainder {
            state.today.count_later_part();
        } else {
            state.today.count_visit(&self.model.problem.options, self.resource, Some(order), leg.from == leg.to);
        }
    }
}

impl Today {
    #[inline]
    pub fn count_visit(&mut self, options: &Options, resource: &Resource, order: Option<&Order>, has_not_moved: bool) {
        let fee = u16::from(!(options.one_fee_per_location && self.follows_a_visit && has_not_moved));
        self.visits += 1;
        self.fees += fee;
        self.follows_a_visit = true;
        if options.waive_fee_at_top_additional_cost
            && let Some(cost) = resource.additional_costs.as_ref().zip(order).and_then(|(all, order)| all.of(order))
            && cost >= self.top_cost
        {
            self.fees_at_top_cost = fee + if cost > self.top_cost { 0 } else { self.fees_at_top_cost };
            self.top_cost = cost;
        }
    }

    /// A cut visit pays one fee, and counts once on each day that it touches.
    pub fn count_later_part(&mut self) {
        self.visits += u16::from(!std::mem::take(&mut self.has_unfinished));
        self.follows_a_visit = true;
    }
}
