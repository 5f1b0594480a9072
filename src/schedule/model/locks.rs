//! Writes a situation into the model: commitments as days and bars, and `now` as the starts of shifts.

use std::rc::Rc;

use super::commitment::{Commitment, CommitmentKind};
use super::layout::Model;
use super::site::Node;
use crate::problem::{Bar, DaySet, FOREVER, Shift, instant};

impl Model {
    #[inline(never)]
    pub(super) fn apply_commitments(&mut self) {
        let given = std::mem::take(&mut self.situation.commitments);
        let given = || (0..).zip(&given).filter_map(|(visit, commitment)| Some((visit, (*commitment)?)));
        for (visit, commitment) in given() {
            self.commit(visit, commitment);
        }
        for visit in self.situation.locked_to_absent.clone() {
            self.restrict_days(visit, DaySet(0));
            self.lock_chain(visit, None);
        }
        // A second pass, so that a visit's own commitment comes before its chain's.
        for (visit, commitment) in given().filter(|(_, it)| !it.is_given_up) {
            let kind = if commitment.kind > CommitmentKind::Locked { CommitmentKind::Journey } else { commitment.kind };
            self.lock_chain(visit, Some(Commitment::new(kind, commitment.resource, commitment.day)));
        }
        if self.situation.locked_resources.contains(&true) || !self.situation.resources.is_empty() {
            self.expect_commitments();
            self.free_locked_tours_of_new_links();
        }
    }

    /// Makes the chain of `visit` required, and gives `commitment` to those of it that are not yet locked.
    fn lock_chain(&mut self, visit: Node, commitment: Option<Commitment>) {
        self.sites[visit as usize].is_optional = false;
        for at in 0..self.chain(visit).len() {
            let member = self.chain(visit)[at];
            self.sites[member as usize].is_optional = false;
            if let Some(commitment) = commitment.filter(|_| !self.is_locked(member)) {
                self.commit(member, commitment);
            }
        }
    }

    /// A locked tour takes nothing new, so it must not wait for a new order of one of its chains.
    fn free_locked_tours_of_new_links(&mut self) {
        for visit in 0..self.visit_count() {
            let Some(earlier) = self.site(visit).earlier else { continue };
            let in_locked_tour = |visit| self.commitment(visit).filter(|it| it.rank.is_some());
            let (new, tour) = match (in_locked_tour(earlier), in_locked_tour(visit)) {
                (Some(tour), None) => (visit, tour),
                (None, Some(tour)) => (earlier, tour),
                _ => continue,
            };
            self.sites[visit as usize].earlier = None;
            // No other tour may have the new order either, whatever the rest of its chain is locked to.
            if self.commitment(new).is_none_or(|it| it.kind <= CommitmentKind::Locked) {
                self.commit(new, Commitment::new(CommitmentKind::Locked, tour.resource, tour.day));
            }
        }
        if self.has_chains {
            self.chains.gather(&self.sites);
        }
    }

    fn expect_commitments(&mut self) {
        self.commitments.resize(self.visit_count() as usize, None);
        self.has_sequence_rules = true;
    }

    /// The visits of a series share their order's bars, so they get none.
    pub(super) fn commit(&mut self, visit: Node, commitment: Commitment) {
        self.expect_commitments();
        self.commitments[visit as usize] = Some(commitment);
        let keeps_day = commitment.kind == CommitmentKind::Fixed;
        if let Some(day) = commitment.locked_day.or(keeps_day.then_some(commitment.day)) {
            self.restrict_days(visit, DaySet(1 << day));
        }
        let (site, problem) = (&self.sites[visit as usize], Rc::make_mut(&mut self.problem));
        if !site.in_series {
            let bars = &mut problem.orders[site.source].bars;
            bars.resize(problem.resources.len(), None);
            for (_, bar) in bars.iter_mut().enumerate().filter(|(other, _)| *other != commitment.resource) {
                bar.get_or_insert(Bar::NotAssigned);
            }
        }
    }

    fn restrict_days(&mut self, visit: Node, days: DaySet) {
        Rc::make_mut(&mut self.problem).visits[visit as usize].days.0 &= days.0;
        self.sites[visit as usize].days.0 &= days.0;
    }

    /// Lets no shift start before its resource is free, and closes those that are over by then.
    #[inline(never)]
    pub(super) fn apply_states(&mut self) {
        for (index, state) in self.situation.resources.iter_mut().enumerate() {
            let (vehicle, shifts) =
                (&self.vehicles[index], &mut Rc::make_mut(&mut self.problem).resources[index].shifts);
            let today = state.under_way.as_ref().map(|under_way| under_way.day);
            // A journey goes on even on a day that the request has since taken off.
            if let Some(day) = today.filter(|&day| shifts.iter().all(|shift| shift.day != day)) {
                let all_day = Shift { day, start: 0, end: FOREVER, lunch: None, regular_work: FOREVER };
                let shift = shifts.first().map_or(all_day, |&usual| Shift { day, ..usual });
                shifts.insert(shifts.partition_point(|shift| shift.day < day), shift);
                state.closed.0 |= 1 << day;
            }
            for shift in shifts {
                if state.free_at >= instant(shift.day, vehicle.latest_end(shift)) && today != Some(shift.day) {
                    state.closed.0 |= 1 << shift.day;
                }
                shift.start = shift.start.max(state.free_at - instant(shift.day, 0));
            }
        }
    }
}
