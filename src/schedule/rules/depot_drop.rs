//! `maxDurationBeforeDepotDrop`: the most time from a visit's end to the next depot stop, or to the tour's end.

use crate::problem::instant;
use crate::schedule::model::site::Node;
use crate::schedule::timing::link_times::LinkTime;
use crate::schedule::timing::state::State;
use crate::schedule::timing::timetable::Rule;
use crate::schedule::timing::walk::Walk;

impl Walk<'_> {
    pub fn start_drop_clock(&self, state: &mut State, link_time: &mut LinkTime, visit: Node) {
        let due = self.model.order(visit).max_until_depot.map(|most| link_time.end + most);
        if let Some(due) = due.filter(|&due| link_time.drop_by == 0 || due < link_time.drop_by) {
            state.ties = state.ties.wrapping_add(due - link_time.drop_by);
            link_time.drop_by = due;
        }
    }

    /// Hands in what the visits since the last depot stop have collected.
    #[inline]
    pub fn drop_off(&mut self, state: &mut State) -> Option<()> {
        if state.owes_past_drop {
            self.check_past_drop(state)?;
        }
        if self.is_tied { self.check_drop(state) } else { Some(()) }
    }

    #[inline(never)]
    fn check_past_drop(&mut self, state: &mut State) -> Option<()> {
        state.owes_past_drop = false;
        let Some(&(end, most)) = self.under_way.and_then(|it| it.drop_limits.last()) else { return Some(()) };
        let taken = instant(self.shift(state).day, state.clock) - end;
        if taken > most { self.breach(state, None, Rule::DepotDrop, taken.into(), most.into()) } else { Some(()) }
    }

    #[inline(never)]
    fn check_drop(&mut self, state: &mut State) -> Option<()> {
        let (newest, now) = (self.link_times.newest(state), instant(self.shift(state).day, state.clock));
        if newest.drop_by == 0 {
            return Some(());
        }
        let (mut number, mut is_excused) = (if now > newest.drop_by { state.link_time } else { 0 }, true);
        while let Some(&link_time) = self.link_times.all.get((number as usize).wrapping_sub(1))
            && let Some(visit) = link_time.visit
        {
            let taken = now - link_time.end;
            if let Some(most) =
                self.model.order(visit).max_until_depot.filter(|&most| taken > most && link_time.drop_by > 0)
            {
                self.ask_for_hold(state, link_time, taken - most);
                is_excused &= self.breach(state, Some(visit), Rule::DepotDrop, taken.into(), most.into()).is_some();
            }
            number = link_time.previous;
        }
        state.ties = state.ties.wrapping_sub(newest.drop_by);
        self.link_times.push(state, LinkTime { visit: None, drop_by: 0, ..newest });
        is_excused.then_some(())
    }
}
