//! Drives a route stop by stop, keeping every way of doing so that may turn out best.
//!
//! Ways part where there is a choice: lunch now or later, late now or on time in the next window, a night here or
//! further on. The files of `rules` add one rule each.

use super::link_times::LinkTimes;
use super::route::{Detail, Record, Route, Tolerance};
use super::state::{END_OF_TIME, LegProgress, State, Timing, better};
use super::timetable::{Breach, Event, EventKind, Fault, Rule};
use crate::problem::{Point, Resource, Seconds, Shift, Terminal};
use crate::schedule::model::layout::{Model, Vehicle};
use crate::schedule::model::network::{NO_ROAD, Network};
use crate::schedule::model::site::Node;
use crate::schedule::model::situation::UnderWay;

const MAX_STATES: usize = 12;
/// An evaluation must not skip lunch in order to hide another fault.
const LUNCH_FAULT_WEIGHT: u32 = 100;

#[derive(Default)]
pub struct Buffers {
    next: Vec<State>,
    pub log: Vec<(u32, Record)>,
    link_times: LinkTimes,
}

pub struct Walk<'a> {
    pub model: &'a Model,
    pub resource: &'a Resource,
    pub vehicle: &'a Vehicle,
    legs: &'a Network,
    pub route: Route<'a>,
    pub tolerance: Tolerance,
    pub detail: Detail,
    pub spans_days: bool,
    /// Whether some stop's time bears on another's, through a link or a limit on the time to a depot.
    pub is_tied: bool,
    pub under_way: Option<&'a UnderWay>,
    /// The states that have completed the stop in hand.
    pub next: &'a mut Vec<State>,
    pub log: &'a mut Vec<(u32, Record)>,
    pub link_times: &'a mut LinkTimes,
}

impl<'a> Walk<'a> {
    #[inline]
    pub fn new(model: &'a Model, route: Route<'a>, tolerance: Tolerance, detail: Detail, to: &'a mut Buffers) -> Self {
        let Buffers { next, log, link_times } = to;
        log.clear();
        Self {
            model,
            resource: &model.problem.resources[route.resource],
            vehicle: &model.vehicles[route.resource],
            legs: model.legs(route.resource),
            route,
            tolerance,
            detail,
            spans_days: false,
            is_tied: false,
            under_way: model.under_way(route.resource, route.shifts[0].day),
            next,
            log,
            link_times,
        }
    }

    /// The best finished state: in one day if that is flawless, and else over all the route's shifts.
    #[inline]
    pub fn best(&mut self, states: &mut Vec<State>) -> Option<State> {
        let shift = &self.route.shifts[0];
        let start = shift.start.max(self.route.not_before);
        self.span_days(self.route.shifts.len() > 1 && self.tolerance != Tolerance::Faults && self.outlasts_a_day());
        if self.spans_days {
            return self.all(states, start);
        }
        let best = if self.start_may_move() { self.best_start(states, start) } else { self.all(states, start) }
            .filter(|state| state.faults == 0 || self.tolerance == Tolerance::Faults);
        let is_flawless = best.is_some_and(|state| !state.is_late && state.work() <= shift.regular_work);
        if self.route.shifts.len() == 1
            || self.tolerance == Tolerance::Faults
            || (is_flawless && !self.has_given_nights())
        {
            return best;
        }
        self.span_days(true);
        best.into_iter().chain(self.all(states, start)).reduce(better)
    }

    /// Whether the driving up to some stop is surely too much for the first day. It spares trying that day alone.
    #[inline(never)]
    fn outlasts_a_day(&self) -> bool {
        let most = self.vehicle.max_drive.min(self.vehicle.max_work(&self.route.shifts[0]));
        let (mut from, mut driven) = (self.vehicle.start, 0.0);
        self.under_way.is_none()
            && self.route.nodes.iter().any(|&node| {
                let to = self.model.site(node).place;
                let free = self.vehicle.drive(self.legs.seconds.get(std::mem::replace(&mut from, to), to), false);
                // Less a second for rounding.
                driven += f64::from(free) * self.vehicle.factors().0 - 1.0;
                driven > f64::from(most)
            })
    }

    #[inline]
    pub fn span_days(&mut self, spans_days: bool) {
        self.spans_days = spans_days;
        self.is_tied = self.model.has_ties && self.route.nodes.iter().any(|&node| self.is_linked_in_time(node));
    }

    /// The best finished state for a tour that starts at `start`. If there is one, `states` holds them all.
    #[inline]
    pub fn all(&mut self, states: &mut Vec<State>, start: Seconds) -> Option<State> {
        if self.is_tied { self.all_with_holds(states, start) } else { self.all_once(states, start) }
    }

    /// As `all`, with the visits held back as far as they are now.
    pub fn all_once(&mut self, states: &mut Vec<State>, start: Seconds) -> Option<State> {
        let nodes = self.route.nodes;
        let mut from = None;
        states.clear();
        for index in 0..=nodes.len() {
            let to = nodes.get(index).copied();
            let (leg, has_road) = match self.under_way.filter(|_| index == 0) {
                Some(under_way) => self.first_leg(under_way, to),
                None => self.leg(from, to),
            };
            if index == 0 {
                states.push(self.set_out(start, &leg));
            }
            self.next.clear();
            for state in states.iter_mut() {
                if !has_road {
                    self.breach(state, to.or(from), Rule::NoRoad, 0, 0)?;
                }
                let is_flawless = self.reach_today(state, leg, index);
                if self.spans_days && (!is_flawless || to.is_some_and(|to| self.is_worth_a_night_before(state, to))) {
                    self.reach_after_night(state, leg, index, None);
                }
            }
            if self.next.is_empty() {
                return None;
            }
            std::mem::swap(states, self.next);
            from = to;
        }
        states.iter().copied().reduce(better)
    }

    #[inline]
    fn set_out(&mut self, start: Seconds, leg: &LegProgress) -> State {
        if let Some(under_way) = self.under_way {
            return self.go_on(under_way, start, leg);
        }
        let mut state = State::unstarted();
        let start = self.unhurried_start(&state, start, (self.resource.briefing, leg.seconds), 0);
        self.leave_home(&mut state, start, leg.from);
        state
    }

    /// The leg between two stops, where `None` is the start or the end, and whether it has a road.
    #[inline]
    pub fn leg(&self, from: Option<Node>, to: Option<Node>) -> (LegProgress, bool) {
        self.leg_from(
            (self.vehicle.start, &self.resource.start),
            from.is_some_and(|from| self.model.is_visit(from)),
            from,
            to,
        )
    }

    /// As `leg`, with the place and the terminal that stand for the start.
    #[inline]
    pub fn leg_from(
        &self,
        (place, start): (u32, &Terminal),
        is_at_visit: bool,
        from: Option<Node>,
        to: Option<Node>,
    ) -> (LegProgress, bool) {
        let (model, resource) = (self.model, self.resource);
        let site = |node| (model.site(node).place, model.site(node).location);
        let (origin, mut from_location) = from.map_or((place, start.location), site);
        let (goal, mut to_location) = to.map_or((self.vehicle.end, resource.end.location), site);
        if from.is_none() && start.drops_time && start.drops_distance {
            from_location = to_location;
        }
        if to.is_none() && resource.end.drops_time && resource.end.drops_distance {
            to_location = from_location;
        }
        let leg = LegProgress { from: from_location, to: to_location, ..LegProgress::default() };
        let metres = self.legs.metres.get(origin, goal);
        if metres == NO_ROAD {
            return (leg, false);
        }
        let between_visits = is_at_visit && to.is_some_and(|to| model.is_visit(to));
        let seconds = self.vehicle.drive(self.legs.seconds.get(origin, goal), between_visits);
        (leg.taking(seconds, metres), true)
    }

    /// Completes the stop at `index` today, with and without lunch on the way. True if nothing calls for a night.
    #[inline]
    pub fn reach_today(&mut self, state: &State, leg: LegProgress, index: usize) -> bool {
        let (mut direct, mut rest_of_leg) = (*state, leg);
        self.drive(&mut direct, &mut rest_of_leg);
        let mut is_flawless = false;
        if state.owes_lunch && self.lunch_is_near(&direct, index) {
            for timing in [Timing::Early, Timing::Late] {
                let (mut after_lunch, mut rest_of_leg) = (*state, leg);
                if self.drive_with_lunch(&mut after_lunch, &mut rest_of_leg, timing).is_some() {
                    is_flawless |= self.stop(&mut after_lunch, (state, &leg), index);
                }
                if self.resource.drive_rest.is_none() && self.vehicle.speeds.is_none() {
                    break;
                }
            }
        }
        self.stop(&mut direct, (state, &leg), index) || is_flawless
    }

    /// `before` is the state in which it set out on `leg` today.
    #[inline]
    fn stop(&mut self, state: &mut State, (before, leg): (&State, &LegProgress), index: usize) -> bool {
        match self.route.nodes.get(index) {
            Some(&node) if self.model.is_visit(node) => self.visit(state, node, leg, index),
            Some(&node) => self.load(state, node, index).is_some() && self.keep(state),
            None => {
                self.come_home(state, leg.to, state.today.driven - before.today.driven).is_some()
                    && self.keep_finished(state)
            }
        }
    }

    /// Carries a state on to the next stop unless it is doomed. True if it lives and is not in overtime.
    #[inline]
    pub fn keep(&mut self, state: &State) -> bool {
        if self.tolerance != Tolerance::Faults && (self.has_missed_lunch(state) || self.has_overrun(state)) {
            return false;
        }
        if !self.next.iter().any(|kept| kept.dominates(state)) {
            if !self.next.is_empty() {
                self.make_room_for(state);
            }
            self.next.push(*state);
        }
        state.work() <= self.shift(state).regular_work
    }

    fn make_room_for(&mut self, state: &State) {
        self.next.retain(|kept| !state.dominates(kept));
        if self.next.len() >= MAX_STATES {
            // The earliest state is the likeliest to finish, and the most punctual the likeliest to win.
            let earliest = (0..self.next.len()).min_by_key(|&at| (self.next[at].shift, self.next[at].clock));
            let others = (0..self.next.len()).filter(|&at| Some(at) != earliest);
            let worst = others.max_by_key(|&at| (self.next[at].faults, self.next[at].lateness, self.next[at].shift));
            self.next.swap_remove(worst.unwrap_or(0));
        }
    }

    fn keep_finished(&mut self, state: &State) -> bool {
        self.next.push(*state);
        state.work() <= self.shift(state).regular_work
    }

    #[inline]
    pub fn shift(&self, state: &State) -> &'a Shift {
        &self.route.shifts[usize::from(state.shift)]
    }

    #[inline]
    pub fn event(&mut self, state: &mut State, kind: EventKind, duration: Seconds, leg: &LegProgress) {
        if self.detail >= Detail::Visits {
            self.record_event(state, kind, duration, leg);
        }
        state.clock = (state.clock + duration).min(END_OF_TIME);
    }

    #[inline(never)]
    fn record_event(&mut self, state: &mut State, kind: EventKind, duration: Seconds, leg: &LegProgress) {
        if self.detail == Detail::Everything || matches!(kind, EventKind::Visit { .. }) {
            // A leg that takes no time is driven all at once, at its end.
            let to = if leg.seconds == 0 && leg.metres_left > 0 { leg.from } else { leg.to };
            let (from, to) = (self.model.problem.locations[leg.from], self.model.problem.locations[to]);
            let left = f64::from(leg.seconds_left) / f64::from(leg.seconds.max(1));
            let at = Point { x: to.x + (from.x - to.x) * left, y: to.y + (from.y - to.y) * left };
            let (drive, metres) = (state.pending_seconds, state.pending_metres.into());
            self.record(state, Record::Event(Event { kind, at, start: state.clock, duration, drive, metres }));
        }
        (state.pending_seconds, state.pending_metres) = (0, 0);
    }

    #[inline]
    pub fn wait_until(&mut self, state: &mut State, time: Seconds, leg: &LegProgress) {
        if time > state.clock {
            state.waited += time - state.clock;
            self.event(state, EventKind::Wait, time - state.clock, leg);
        }
    }

    pub fn record(&mut self, state: &mut State, record: Record) {
        self.log.push((state.record, record));
        state.record = self.log.len() as u32 - 1;
    }

    /// Ends this way of driving the tour, unless faults are being recorded.
    #[inline]
    pub fn breach(&mut self, state: &mut State, node: Option<Node>, rule: Rule, needed: i64, limit: i64) -> Option<()> {
        (self.tolerance == Tolerance::Faults).then(|| self.record_breach(state, node, Fault { rule, needed, limit }))
    }

    #[inline(never)]
    pub fn record_breach(&mut self, state: &mut State, node: Option<Node>, fault: Fault) {
        state.faults += if fault.rule == Rule::Lunch { LUNCH_FAULT_WEIGHT } else { 1 };
        if self.detail == Detail::Everything {
            let visit = node.filter(|&node| self.model.is_visit(node)).map(|node| node as usize);
            let breach = Breach { resource: self.route.resource, day: self.shift(state).day, visit, fault };
            self.record(state, Record::Breach(breach));
        }
    }
}
