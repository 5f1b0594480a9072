//! Picks a tour up after the stops that have begun.

use super::route::{Detail, Tolerance};
use super::state::State;
use super::walk::Walk;
use crate::schedule::model::commitment::Past;

impl<'a> Walk<'a> {
    /// The best finished state of a route that begins with `past`. One with no further visit always has one.
    #[inline(never)]
    pub fn resume(&mut self, states: &mut Vec<State>, past: &'a Past) -> Option<State> {
        let rest = &self.route.nodes[past.nodes.len()..];
        let resumption = if rest.is_empty() { &past.ending } else { &past.going_on };
        if self.detail != Detail::Totals {
            self.log.extend_from_slice(&resumption.log);
        }
        if resumption.has_ended {
            return Some(resumption.state);
        }
        let shifts = self.route.shifts;
        self.route.shifts = match shifts.iter().position(|shift| shift.day == resumption.shift.day) {
            Some(today) => &shifts[today..],
            None => std::slice::from_ref(&resumption.shift),
        };
        self.resumption = Some(resumption);
        let best = self.best(states);
        if best.is_some() || rest.iter().any(|&node| self.model.is_visit(node)) {
            return best;
        }
        self.tolerance = Tolerance::Faults;
        self.best(states)
    }
}
