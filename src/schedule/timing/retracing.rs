//! Drives the frozen steps of a journey at their given times, to find the state that the rest starts from.

use super::driving::cover;
use super::link_times::{Instant, instant};
use super::state::{LegProgress, NO_RECORD, State};
use super::steps::{Step, StepKind};
use super::timetable::{EventKind, Rule};
use super::walk::{END_OF_TIME, Walk};
use crate::problem::{Seconds, StopKind};
use crate::schedule::model::commitment::Resumption;
use crate::schedule::model::site::Node;

/// A walk whose shifts are the days of `steps`.
pub struct Retracer<'a> {
    pub walk: Walk<'a>,
    pub steps: &'a [Step],
    /// How many of them are frozen.
    pub count: usize,
    pub now: Instant,
}

impl Retracer<'_> {
    /// The states after the frozen steps: for a tour that ends there, and for one that goes on.
    pub fn retrace(&mut self) -> [Resumption; 2] {
        let count = self.count;
        let mut state = State { slack: END_OF_TIME, record: NO_RECORD, ..State::default() };
        let (mut leg, is_homebound) = (LegProgress::default(), count == self.steps.len());
        for at in 0..count - usize::from(is_homebound) {
            self.take_step(&mut state, &mut leg, at);
        }
        let last = self.walk.route.nodes.last().map_or(0, |&node| self.walk.model.site(node).location);
        let (mut going_on, mut here) = (state, last);
        let end = &self.walk.resource.end;
        let is_home = is_homebound && !end.drops_time;
        if is_home {
            let step = &self.steps[count - 1];
            self.arrive(&mut going_on, &mut leg.clone(), step);
            self.wait_at_home(&mut going_on, step.start.max(self.clock_now(&state)));
            here = end.location;
        }
        self.stand_idle(&mut going_on, here);
        if is_homebound {
            // Its last stop at a depot is no longer the one on return.
            let nodes = self.walk.route.nodes;
            let has_unloaded = self.walk.resource.load_after && !self.walk.model.is_visit(nodes[nodes.len() - 1]);
            going_on.today.reloads += u16::from(has_unloaded);
            self.take_step(&mut state, &mut leg, count - 1);
        } else {
            state = going_on;
        }
        let mut going_on = Resumption { is_home, ..self.resumption(going_on) };
        let has_lost_drop = self.forgive_late_drops(&mut going_on);
        [Resumption { has_ended: is_homebound, has_lost_drop, ..self.resumption(state) }, going_on]
    }

    fn clock_now(&self, state: &State) -> Seconds {
        self.now - instant(self.walk.shift(state).day, 0)
    }

    fn take_step(&mut self, state: &mut State, leg: &mut LegProgress, at: usize) {
        let step = &self.steps[at];
        let next = self.steps.get(at + 1);
        // Rounded times may overlap.
        let room =
            next.filter(|next| next.has_begun && next.day == step.day).map(|next| next.latest_start - step.start);
        let duration = step.duration.min(room.unwrap_or(Seconds::MAX)).max(0);
        match step.kind {
            StepKind::Start | StepKind::Morning => self.begin_day(state, leg, at),
            StepKind::Night => {
                // A rounded time may hide an arrival, but not one beyond the day's limits.
                let vehicle = self.walk.vehicle;
                let arrives = state.clock + leg.seconds_left <= step.latest_start
                    && state.today.metres + i64::from(leg.metres_left) <= vehicle.max_metres
                    && state.today.driven + leg.seconds_left <= vehicle.max_drive;
                self.drive_towards(state, leg, step, if arrives { step.latest_start } else { step.start });
                state.owes_lunch = false;
                self.walk.event(state, EventKind::EndBeforeNight, 0, leg);
                self.walk.end_day(state, 0, self.walk.resource.rates.per_night);
                state.nights += 1;
            }
            StepKind::End => {
                let way_home = *leg;
                self.arrive(state, leg, step);
                if way_home.from != way_home.to && !self.walk.resource.end.drops_time {
                    let arrival = step.start.min(self.clock_now(state));
                    self.walk.wait_until(state, arrival, leg);
                }
                state.owes_lunch = false;
                self.walk.come_home(state, &way_home);
                state.nights = 0;
            }
            StepKind::Stop(StopKind::Visit { visit, part }) => {
                self.arrive(state, leg, step);
                self.visit(state, leg, at, (visit as Node, part), duration);
                *leg = self.leg_after(state, at);
            }
            StepKind::Stop(StopKind::Depot(depot)) => {
                self.arrive(state, leg, step);
                self.walk.wait_until(state, step.start, leg);
                let index = self.steps[..at].iter().filter(|step| step.is_stop()).count();
                self.walk.stay_at_depot(state, self.walk.model.depot_node(depot), index, duration);
                *leg = self.leg_after(state, at);
            }
            StepKind::Stop(StopKind::Home) if self.is_waypoint(at) => {
                self.arrive(state, leg, step);
                self.wait_at_home(state, step.start + duration);
                *leg = self.leg_after(state, at);
            }
            StepKind::Stop(StopKind::Wait | StopKind::Home) => {
                // Any other wait comes back as time to spare before the next step, unless that step is cancelled.
                let is_apart = next.is_some_and(|next| step.is_apart_from(next));
                let is_lunch = |next: &Step| next.kind == StepKind::Stop(StopKind::Lunch);
                let awaits_lunch = step.kind == StepKind::Stop(StopKind::Wait) && next.is_some_and(is_lunch);
                if (is_apart && step.has_begun) || (!is_apart && awaits_lunch) {
                    self.drive_towards(state, leg, step, step.start);
                    self.walk.wait_until(state, self.clock_now(state).min(step.start + duration), leg);
                    if !is_apart && !self.is_home_before(state, leg, at + 1) {
                        self.walk.wait_until(state, step.start + duration, leg);
                    }
                }
            }
            StepKind::Stop(StopKind::Briefing) => self.walk.event(state, EventKind::Briefing, duration, leg),
            // A cancellation can shorten the way, or lengthen it, so a rest still to come is taken when it is due.
            StepKind::Stop(StopKind::Rest) if !step.has_begun => {}
            StepKind::Stop(kind @ (StopKind::Lunch | StopKind::Rest)) => {
                let rest_due = state.clock + self.walk.drive_before_rest(state);
                let is_due = kind == StopKind::Rest && self.is_rest_due(state, leg, step);
                self.drive_towards(state, leg, step, if is_due { rest_due.min(step.latest_start) } else { step.start });
                if !step.has_begun && self.is_home_before(state, leg, at) {
                    return;
                }
                self.walk.wait_until(state, step.start, leg);
                let owed = self.walk.rest_due(state);
                let is_rounding = is_due && (0..=step.latest_start - step.start).contains(&(owed - duration));
                let duration = if is_rounding { owed } else { duration };
                state.today.breaks += duration;
                if kind == StopKind::Lunch {
                    self.walk.event(state, EventKind::Lunch, duration, leg);
                    self.walk.count_as_rest(state, duration);
                    state.owes_lunch = false;
                } else {
                    self.walk.event(state, EventKind::Rest, duration, leg);
                    (state.today.driven_since_rest, state.today.rest_taken) = (0, 0);
                }
            }
        }
    }

    /// Drives until `time`, on the way to `step`. The rests before one that has begun are steps of their own.
    fn drive_towards(&mut self, state: &mut State, leg: &mut LegProgress, step: &Step, time: Seconds) {
        if step.has_begun {
            cover(state, leg, leg.seconds_left.min(time - state.clock).max(0));
        } else {
            self.walk.drive_until(state, leg, time, END_OF_TIME);
        }
    }

    /// Whether the driving reaches its limit on this leg as `step` starts, give or take rounding.
    fn is_rest_due(&self, state: &State, leg: &LegProgress, step: &Step) -> bool {
        let drive = self.walk.drive_before_rest(state);
        drive <= leg.seconds_left && (state.clock + drive - step.start).abs() <= 2 * (step.latest_start - step.start)
    }

    /// Whether cancellations end the journey so soon that it owes no lunch, which is the step at `at`.
    fn is_home_before(&self, state: &State, leg: &LegProgress, at: usize) -> bool {
        let end = state.clock + leg.seconds_left + self.walk.resource.debriefing;
        let next = self.steps[at + 1..].iter().find(|step| step.kind != StepKind::Stop(StopKind::Wait));
        next.is_some_and(|next| next.kind == StepKind::End)
            && self.walk.lunch_due(state).is_none_or(|it| end <= it.skip_until())
    }

    fn begin_day(&mut self, state: &mut State, leg: &mut LegProgress, at: usize) {
        let step = &self.steps[at];
        state.shift += u8::from(at > 0);
        self.walk.begin_day(state, step.start);
        (state.clock, state.today.start) = (step.start, step.start);
        if step.kind == StepKind::Morning {
            return self.walk.event(state, EventKind::StartAfterNight, 0, leg);
        }
        *leg = self.leg_after(state, at);
        self.walk.event(state, EventKind::Start, 0, &LegProgress::staying_at(leg.from));
    }

    /// Whether the step is a call at home between two other places.
    fn is_waypoint(&self, at: usize) -> bool {
        let (model, end) = (self.walk.model, &self.walk.resource.end);
        let next = self.steps[at..].iter().find_map(|step| step.node(model));
        let last = self.steps[..at].iter().rev().find_map(|step| step.node(model));
        let is_away = |node: Node| model.site(node).location != end.location;
        self.steps[at].kind == StepKind::Stop(StopKind::Home)
            && next.is_some_and(is_away)
            && last.is_none_or(is_away)
            && !end.drops_time
    }

    /// From the place of the step at `at` to the next place.
    fn leg_after(&mut self, state: &mut State, at: usize) -> LegProgress {
        let (walk, model, steps) = (&self.walk, self.walk.model, self.steps);
        let is_place = |&next: &usize| {
            steps[next].kind == StepKind::End || steps[next].node(model).is_some() || self.is_waypoint(next)
        };
        let goal = (at + 1..steps.len()).find(is_place).map(|next| steps[next]);
        let to = goal.and_then(|goal| goal.node(model));
        let has_left = walk.resource.start.location != walk.resource.end.location
            || steps[..at].iter().any(|step| step.node(model).is_some());
        let (leg, has_road) = match steps[at].node(model) {
            Some(from) if to == Some(from) => (LegProgress::staying_at(model.site(from).location), true),
            None if steps[at].kind != StepKind::Start && has_left => {
                walk.leg_from((walk.vehicle.home, &walk.resource.end), None, to)
            }
            from => walk.leg(from, to),
        };
        let is_frozen = at + 1 < self.count;
        if !has_road && is_frozen && goal.is_some_and(|goal| !goal.has_begun) {
            self.walk.breach(state, to, Rule::NoRoad, 0, 0);
        }
        leg
    }

    /// Ends the leg to `step`. One that has begun was reached in time, whatever today's travel says.
    fn arrive(&mut self, state: &mut State, leg: &mut LegProgress, step: &Step) {
        if step.has_begun {
            leg.seconds_left = leg.seconds_left.min(step.latest_start - state.clock).max(0);
            cover(state, leg, leg.seconds_left);
        } else {
            self.walk.drive(state, leg);
        }
    }

    fn visit(&mut self, state: &mut State, leg: &LegProgress, at: usize, (visit, part): (Node, u8), given: Seconds) {
        let (step, site) = (&self.steps[at], self.walk.model.site(visit));
        let later = &self.steps[at + 1..];
        let is_last_part = later.iter().find(|step| step.visit().is_some()).is_none_or(Step::opens_visit);
        let is_open_to_change = part == 0 && is_last_part && !later[0].has_begun;
        let duration =
            if is_open_to_change { self.walk.model.visit_duration(self.walk.resource, visit) } else { given };
        let start =
            if step.has_begun || !is_open_to_change { step.start } else { self.next_start(state, at, duration) };
        self.walk.wait_until(state, start, leg);
        let lead = if self.walk.model.lead(self.walk.resource, visit) > 0 { duration } else { 0 };
        let counts_lateness = if lead > 0 { is_last_part } else { part == 0 };
        let late = site.lateness(step.day, state.clock, lead).filter(|_| counts_lateness).unwrap_or(0);
        if late > 0 {
            self.walk.count_lateness(state, visit, late);
        }
        if part == 0 {
            self.walk.count_visit(state, visit, leg);
        } else if state.today.visits == 0 {
            (state.today.visits, state.today.follows_a_visit) = (1, true);
        }
        let start = state.clock;
        self.walk.work_part(state, visit, part, duration, late);
        if is_last_part {
            let first = self.steps[..at].iter().rfind(|step| step.opens_visit()).filter(|_| part > 0);
            self.walk.tie(state, visit, first.map_or((step.day, start), |first| (first.day, first.start)));
        }
    }

    /// When the visit that the resource is on its way to starts, given today's windows.
    fn next_start(&mut self, state: &mut State, at: usize, duration: Seconds) -> Seconds {
        let (step, before, model) = (&self.steps[at], &self.steps[at - 1], self.walk.model);
        let Some(visit) = step.visit() else { return step.start };
        let (site, lead) = (model.site(visit), model.lead(self.walk.resource, visit));
        let waits =
            matches!(before.kind, StepKind::Stop(StopKind::Wait | StopKind::Home)) && !before.is_apart_from(step);
        let arrival = if waits { before.start } else { step.start };
        let ready = self.walk.ready_at(state, visit).max(arrival).max(self.clock_now(state));
        let planned = ready.max(step.start);
        let soonest = site.earliest_start(step.day, if self.walk.may_be_held(visit) { planned } else { ready }, lead);
        let is_tolerable =
            site.lateness(step.day, planned, lead).is_some_and(|late| late <= model.order(visit).max_delay);
        let start = soonest.filter(|&soonest| soonest <= planned || !is_tolerable).unwrap_or(planned);
        let would_miss_lunch = self.walk.lunch_due(state).is_some_and(|lunch| start + duration > lunch.deadline());
        if (would_miss_lunch || self.walk.must_lunch_before(state, start)) && !self.walk.has_missed_lunch(state) {
            self.take_lunch_from(state, self.clock_now(state), site.location);
            return self.next_start(state, at, duration);
        }
        start
    }

    fn take_lunch_from(&mut self, state: &mut State, time: Seconds, location: usize) {
        let (here, Some(lunch)) = (LegProgress::staying_at(location), self.walk.lunch_due(state)) else { return };
        self.walk.wait_until(state, time.min(lunch.deadline()).max(lunch.earliest_start), &here);
        self.walk.take_lunch(state, &here);
    }

    /// The wait is shown even if it takes no time, since it is where the leg ends.
    fn wait_at_home(&mut self, state: &mut State, until: Seconds) {
        let home = self.walk.resource.end.location;
        let lunch = self.idle_lunch(state, until);
        let wait = (lunch.unwrap_or(until) - state.clock).max(0);
        self.walk.event(state, EventKind::Wait, wait, &LegProgress::staying_at(home));
        state.today.follows_a_visit = false;
        if lunch.is_some() {
            self.take_lunch_from(state, 0, home);
        }
        self.walk.wait_until(state, until, &LegProgress::staying_at(home));
    }

    /// When lunch begins, for a resource that is idle `until` a time by which it will have had it.
    fn idle_lunch(&self, state: &State, until: Seconds) -> Option<Seconds> {
        let lunch = self.walk.lunch_due(state).filter(|_| !self.walk.has_missed_lunch(state))?;
        let start = state.clock.max(lunch.earliest_start);
        (start + lunch.duration <= until || lunch.deadline() < until).then_some(start)
    }

    fn stand_idle(&mut self, state: &mut State, location: usize) {
        let now = self.clock_now(state);
        if self.idle_lunch(state, now).is_some() {
            self.take_lunch_from(state, 0, location);
        }
        self.walk.wait_until(state, now, &LegProgress::staying_at(location));
        state.owes_lunch &= !self.walk.has_missed_lunch(state);
    }

    /// What is done can be neither mended nor held against the rest of the tour.
    fn resumption(&self, state: State) -> Resumption {
        let mut link_times = self.walk.link_times.all.clone();
        link_times.iter_mut().for_each(|link_time| link_time.open_links = 0);
        Resumption {
            stops: self.walk.route.nodes.len(),
            shift: *self.walk.shift(&state),
            state: State { shift: 0, faults: 0, lateness: 0, is_late: false, ties: 0, ..state },
            is_home: false,
            has_ended: false,
            has_lost_drop: false,
            log: self.walk.log.clone(),
            link_times,
        }
    }

    /// Goods that can reach no depot in time any more must not keep the resource from its other visits. True if it has any.
    fn forgive_late_drops(&self, resumption: &mut Resumption) -> bool {
        let (walk, due) = (&self.walk, self.walk.link_times.newest(&resumption.state).drop_by);
        let last = walk.route.nodes.last().copied();
        let depots = walk.resource.depots.iter().filter(|_| walk.resource.may_reload);
        let drives = depots.map(|&depot| walk.leg(last, Some(walk.model.depot_node(depot))).0.seconds);
        let drive = drives.fold(walk.leg(last, None).0.seconds + walk.resource.debriefing, Seconds::min);
        let is_lost = instant(resumption.shift.day, resumption.state.clock + drive) > due;
        if resumption.is_home || is_lost {
            resumption.link_times.iter_mut().for_each(|link_time| link_time.drop_by = 0);
        }
        is_lost
    }
}
