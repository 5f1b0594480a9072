//! Drives on from where a journey has got to.

use super::route::Tolerance;
use super::state::{LegProgress, State};
use super::timetable::EventKind;
use super::walk::Walk;
use crate::problem::Seconds;
use crate::schedule::model::site::Node;
use crate::schedule::model::situation::{Goal, UnderWay};

impl Walk<'_> {
    /// The best finished state. A route with no visit always has one, since the resource must get home.
    #[inline(never)]
    pub fn best_under_way(&mut self, states: &mut Vec<State>, under_way: &UnderWay) -> Option<State> {
        let nodes = self.route.nodes;
        if let Some(mut state) = under_way.ended.filter(|_| nodes.is_empty()) {
            self.tolerance = Tolerance::Faults;
            let grace = self.grace(state.pending_seconds);
            // What is over can no longer be mended, so it gets no warning.
            if under_way.has_arrived {
                self.pay_for_day(&mut state, 0.0);
            } else {
                self.drop_off(&mut state)?;
                self.end_day(&mut state, grace, 0.0)?;
            }
            return Some(state);
        }
        let best = self.best(states);
        if best.is_some() || nodes.iter().any(|&node| self.model.is_visit(node)) {
            return best;
        }
        self.tolerance = Tolerance::Faults;
        self.best(states)
    }

    /// The leg from where the resource is, and whether it has a road.
    #[inline(never)]
    pub fn first_leg(&self, under_way: &UnderWay, to: Option<Node>) -> (LegProgress, bool) {
        let resumes = |node| self.model.is_visit(node) && self.model.order(node).is_remainder;
        let is_same_visit = to.is_some_and(|to| resumes(to) && self.model.site(to).place == under_way.start);
        let is_at_visit = under_way.is_at_visit && !is_same_visit;
        let (leg, has_road) = self.leg_from((under_way.start, &under_way.place), is_at_visit, None, to);
        self.rest_of_leg(under_way, to, leg).map_or((leg, has_road), |rest| (rest, true))
    }

    /// What is left of the leg under way, if the route's first leg, to `to`, is that one.
    fn rest_of_leg(&self, under_way: &UnderWay, to: Option<Node>, leg: LegProgress) -> Option<LegProgress> {
        let goal = to.map_or(Goal::End, |node| {
            let source = self.model.site(node).source;
            if self.model.is_visit(node) { Goal::Order(source) } else { Goal::Depot(source) }
        });
        let (_, rest) = under_way.heading.filter(|(heading, _)| *heading == goal)?;
        Some(leg.taking(rest.seconds, rest.metres))
    }

    /// The state on setting out for the route's first stop, which is `leg` away.
    #[inline(never)]
    pub fn go_on(&mut self, under_way: &UnderWay, start: Seconds, leg: &LegProgress) -> State {
        let (mut state, here) = (under_way.state, LegProgress::staying_at(under_way.place.location));
        if under_way.is_morning {
            let start = self.unhurried_start(&state, start.max(state.clock), (0, leg.seconds), 0);
            self.begin_day(&mut state, start);
            self.event(&mut state, EventKind::StartAfterNight, 0, &here);
        }
        if self.rest_of_leg(under_way, self.route.nodes.first().copied(), here).is_some() {
            state.clock += under_way.slip;
            state.pending_seconds += under_way.slip;
            state.today.count_drive(under_way.slip, 0);
        } else if under_way.is_mid_leg {
            self.event(&mut state, EventKind::Position, 0, &here);
            state.today.follows_a_visit = false;
        }
        if !self.route.nodes.is_empty() {
            state.cost += under_way.reload_cost;
        } else if under_way.has_unloaded {
            state.today.reloads = state.today.reloads.saturating_sub(1);
        }
        state
    }
}
