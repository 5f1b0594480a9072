//! Depot stops: opening hours and loading time.

use crate::problem::Seconds;
use crate::schedule::model::site::Node;
use crate::schedule::timing::state::{LegProgress, State};
use crate::schedule::timing::timetable::{EventKind, Rule};
use crate::schedule::timing::walk::Walk;

impl Walk<'_> {
    pub fn load(&mut self, state: &mut State, depot: Node, index: usize) -> Option<()> {
        let (site, nodes) = (self.model.site(depot), self.route.nodes);
        let here = LegProgress::staying_at(site.location);
        let opening = site.next_opening(self.shift(state).day, state.clock, 0);
        match opening {
            _ if self.must_lunch_before(state, opening.map_or(state.clock, |(start, _)| start)) => return None,
            Some((start, due)) => {
                self.wait_until(state, start, &here);
                state.keep_within(start, due);
            }
            None => self.breach(state, None, Rule::DepotHours { depot: site.source }, state.clock.into(), 0)?,
        }
        self.keep_ahead_of_lunch(state);
        self.stay_at_depot(state, depot, index, self.model.loading_duration(self.resource, depot, &nodes[index + 1..]))
    }

    #[inline]
    pub fn stay_at_depot(&mut self, state: &mut State, depot: Node, index: usize, duration: Seconds) -> Option<()> {
        let (site, nodes) = (self.model.site(depot), self.route.nodes);
        self.drop_off(state)?;
        self.event(state, EventKind::Load { depot: site.source }, duration, &LegProgress::staying_at(site.location));
        if self.resource.drive_rest.is_some_and(|rule| rule.at_depot) {
            self.count_as_rest(state, duration);
        }
        let loads_first = self.under_way.map_or(self.resource.load_before, |under_way| under_way.loads_first);
        let is_required = (index == 0 && loads_first) || (index + 1 == nodes.len() && self.resource.load_after);
        state.today.reloads += u16::from(!is_required);
        state.today.depot_stops += 1;
        state.today.follows_a_visit = false;
        Some(())
    }
}
