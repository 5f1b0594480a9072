//! Holds a visit back, where a later stop would otherwise come too long after it.
//!
//! The tour is driven as early as it can be. A stop that comes too late asks for a hold, and the tour is driven again.

use super::link_times::{Hold, LinkTime};
use super::state::{State, better};
use super::walk::Walk;
use crate::problem::{Day, Instant, Lunch, Seconds, instant};
use crate::schedule::model::site::Node;

/// Holds that feed one another never settle, so each visit that may be held buys this many passes.
const PASSES_PER_VISIT: usize = 3;

impl Walk<'_> {
    #[inline(never)]
    pub fn all_with_holds(&mut self, states: &mut Vec<State>, start: Seconds) -> Option<State> {
        self.link_times.holds.clear();
        self.link_times.finished.clear();
        let held = self.route.nodes.iter().filter(|&&node| self.may_be_held(node)).count();
        for _ in 0..=held * PASSES_PER_VISIT {
            self.link_times.all.clear();

            if self.all_once(states, start).is_some() {
                self.link_times.finished.extend_from_slice(states);
            }
            let Some(hold) = self.link_times.wanted.take() else { break };
            self.link_times.holds.retain(|other| other.visit != hold.visit);
            self.link_times.holds.push(hold);
        }
        if self.link_times.finished.is_empty() && held > 0 && self.vehicle.speeds.is_some() && self.hold_as_given() {
            self.link_times.all.clear();
            let best = self.all_once(states, start);
            self.link_times.wanted = None;
            return best;
        }
        std::mem::swap(states, &mut self.link_times.finished);
        states.iter().copied().reduce(better)
    }

    /// A given tour may keep a limit only because it waits out a rush hour, which no hold asks for.
    fn hold_as_given(&mut self) -> bool {
        self.link_times.holds.clear();
        for &visit in self.route.nodes {
            if let Some(&Some((day, start))) = self.model.situation.given_starts.get(visit as usize) {
                self.link_times.holds.push(Hold { visit, until: instant(day, start), depth: 0 });
            }
        }
        !self.link_times.holds.is_empty()
    }

    /// Whether the time of `node` is bound to another stop's. Within one day, a link without a spacing binds no time.
    #[inline]
    pub fn is_linked_in_time(&self, node: Node) -> bool {
        self.model.site(node).needs_scheduler || (self.spans_days && !self.model.chain(node).is_empty())
    }

    pub fn may_be_held(&self, node: Node) -> bool {
        self.model.site(node).needs_scheduler
            && (self.model.order(node).max_until_depot.is_some()
                || self.model.chains.members.get(node as usize).is_some_and(|member| member.may_be_held))
    }

    /// Whether making `node` a day later may suit the stops after it, though nothing is wrong with it today.
    pub fn binds_later_stops(&self, node: Node) -> bool {
        self.may_be_held(node) || self.model.chain(node).first() == Some(&node)
    }

    /// Lunch before a visit keeps it out of a span that is limited, or fills a wait that a spacing imposes.
    pub fn is_worth_a_lunch_before(&self, arrival: &State, visit: Node, lunch: Lunch) -> bool {
        let ready = self.ready_at(arrival, visit);
        let end = ready + self.model.visit_duration(self.resource, visit);
        self.may_be_held(visit) || (ready > arrival.clock && end >= lunch.earliest_start)
    }

    /// The soonest that `visit` may start, its windows apart.
    #[inline]
    pub fn ready_at(&self, arrival: &State, visit: Node) -> Seconds {
        if self.is_tied && self.model.site(visit).needs_scheduler {
            self.held_until(arrival, visit)
        } else {
            arrival.clock
        }
    }

    fn held_until(&self, arrival: &State, visit: Node) -> Seconds {
        let hold = self.link_times.holds.iter().find(|hold| hold.visit == visit).map(|hold| hold.until);
        let promised = self.promise(arrival, visit).map(|[from, _]| from);
        let until = hold.max(self.spaced_until(arrival, visit)).max(promised).unwrap_or(0);
        arrival.clock.max(until - instant(self.shift(arrival).day, 0))
    }

    /// Checks a visit that has just ended against the stops before it, and notes its time for those after it.
    #[inline]
    pub fn tie(&mut self, state: &mut State, visit: Node, start: (Day, Seconds)) -> Option<()> {
        if self.is_tied && self.is_linked_in_time(visit) { self.note_link_time(state, visit, start) } else { Some(()) }
    }

    #[inline(never)]
    fn note_link_time(&mut self, state: &mut State, visit: Node, (day, start): (Day, Seconds)) -> Option<()> {
        let (start, end) = (instant(day, start), instant(self.shift(state).day, state.clock));
        let mut link_time = LinkTime { visit: Some(visit), day, start, end, ..self.link_times.newest(state) };
        self.follow_link(state, &mut link_time, visit)?;
        self.start_drop_clock(state, &mut link_time, visit);
        self.link_times.push(state, link_time);
        Some(())
    }

    /// Asks that the visit of `link_time` be `excess` later, if the waiting since then would absorb that.
    /// Of several requests, the one from furthest along the tour is tried first, and then the mildest.
    pub fn ask_for_hold(&mut self, state: &State, link_time: LinkTime, excess: Instant) {
        let newest = self.link_times.newest(state);
        let waited_since = state.waited + newest.spaced - link_time.waited - link_time.spaced;
        let Some(visit) = link_time.visit.filter(|_| excess <= waited_since) else { return };
        let hold = Hold { visit, until: link_time.start + excess, depth: newest.depth };
        if self.link_times.wanted.is_none_or(|other| (hold.depth, other.until) > (other.depth, hold.until)) {
            self.link_times.wanted = Some(hold);
        }
    }
}
