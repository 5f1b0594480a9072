//! The time between linked visits: the same day, and the least and greatest spacing.

use crate::problem::{Instant, Link, Seconds, instant};
use crate::schedule::model::site::Node;
use crate::schedule::timing::link_times::LinkTime;
use crate::schedule::timing::state::State;
use crate::schedule::timing::timetable::Rule;
use crate::schedule::timing::walk::Walk;

impl Walk<'_> {
    /// The link of `visit`, with the times of the visit that it names, if that one has been made.
    #[inline]
    fn link_behind(&self, state: &State, visit: Node) -> Option<(Link, LinkTime)> {
        let link = self.model.order(visit).link?;
        Some((link, self.link_times.find(state, self.model.chains.members[visit as usize].named?)?))
    }

    /// When the least spacing before `visit` is over.
    pub fn spaced_until(&self, state: &State, visit: Node) -> Option<Instant> {
        let behind = self.link_behind(state, visit).map(|(link, earlier)| (earlier.end, link));
        behind.or(self.model.order(visit).past_link).map(|(end, link)| end + link.min_gap)
    }

    /// No night may fall between two visits of a chain.
    pub fn is_within_chain(&self, state: &State) -> bool {
        self.is_tied && self.link_times.newest(state).open_links > 0
    }

    /// Closes the link that leads to the visit of `link_time`, and opens those that lead from it.
    pub fn follow_link(&mut self, state: &mut State, link_time: &mut LinkTime, visit: Node) -> Option<()> {
        if let Some((end, Link { max_gap: Some(most), .. })) = self.model.order(visit).past_link
            && link_time.start - end > most
        {
            self.breach(state, Some(visit), Rule::LinkSpacing, (link_time.start - end).into(), most.into())?;
        }
        let Some(member) = self.model.chains.members.get(visit as usize) else { return Some(()) };
        let (followers, spaced_followers) = (member.followers, member.spaced_followers);
        if let Some((link, earlier)) = self.link_behind(state, visit) {
            let gap = link_time.start - earlier.end;
            if earlier.day != link_time.day {
                self.breach(state, Some(visit), Rule::LinkApart, 0, 0)?;
            }
            if let Some(most) = link.max_gap.filter(|&most| gap > most) {
                self.ask_for_hold(state, earlier, gap - most);
                self.breach(state, Some(visit), Rule::LinkSpacing, gap.into(), most.into())?;
            }
            // A later start moves the earlier visit, and with it the end of the least spacing.
            let spaced = (state.waited - earlier.waited - (gap - link.min_gap).max(0)).max(0);
            state.waited -= spaced;
            link_time.spaced += spaced;
            self.keep_spaced_visit_on_time(state, link_time, visit, spaced);
            link_time.open_links = link_time.open_links.saturating_sub(1);
            if link.min_gap > 0 || link.max_gap.is_some() {
                state.ties = state.ties.wrapping_sub(earlier.end);
            }
        }
        link_time.open_links += if self.spans_days { followers } else { 0 };
        state.ties = state.ties.wrapping_add(link_time.end.wrapping_mul(spaced_followers as i32));
        Some(())
    }

    /// The visit's slack was worked out with `spaced` seconds of waiting that a later start does not remove.
    fn keep_spaced_visit_on_time(&self, state: &mut State, link_time: &LinkTime, visit: Node, spaced: Seconds) {
        if spaced > 0 {
            let (start, lead) = (link_time.start - instant(link_time.day, 0), self.model.lead(self.resource, visit));
            let due =
                self.model.site(visit).next_opening(link_time.day, start, lead).filter(|&(first, _)| first == start);
            state.keep_within(start, due.map_or(start, |(_, due)| due));
        }
    }
}
