//! `from.lock`: visits that keep their resource and day, and resources that keep their tours.

use std::rc::Rc;

use super::commitment::{Commitment, CommitmentKind, ResourceCommitments};
use super::layout::Model;
use super::site::Node;
use crate::problem::{Bar, DaySet};

impl Model {
    #[inline(never)]
    pub(in crate::schedule) fn apply_locks(&mut self) {
        let stated = Rc::clone(&self.stated);
        let Some(replan) = &stated.replan else { return };
        for lock in &replan.locks {
            let visit = lock.visit as Node;
            match lock.resource {
                Some(resource) => {
                    self.commit(
                        visit,
                        Commitment { rank: lock.rank, ..Commitment::new(CommitmentKind::Locked, resource, lock.day) },
                    );
                }
                None => self.restrict_days(visit, DaySet(0)),
            }
        }
        // A second pass, so that the tours' own word on a visit comes before its chain's.
        for visit in replan.locks.iter().map(|lock| lock.visit as Node) {
            self.lock_chain(visit, self.commitment(visit).map(|commitment| Commitment { rank: None, ..commitment }));
        }
        for &resource in &replan.locked_resources {
            self.commitments_of(resource).is_locked = true;
        }
        // A locked tour takes nothing new, so it must not wait for a new order of one of its chains.
        self.cut_links(&|model, earlier, later| {
            let is_in_locked_tour = |visit| model.commitment(visit).is_some_and(|commitment| commitment.rank.is_some());
            is_in_locked_tour(earlier) != is_in_locked_tour(later)
        });
    }

    /// Makes the chain of `visit` required, and gives `commitment` to those of it that are not yet locked.
    pub(in crate::schedule) fn lock_chain(&mut self, visit: Node, commitment: Option<Commitment>) {
        self.sites[visit as usize].is_optional = false;
        for at in 0..self.chain(visit).len() {
            let member = self.chain(visit)[at];
            self.sites[member as usize].is_optional = false;
            if let Some(commitment) = commitment.filter(|_| !self.is_locked(member)) {
                self.commit(member, commitment);
            }
        }
    }

    /// Lets the two sides of some links be planned without each other. Their spacings still hold.
    pub(in crate::schedule) fn cut_links(&mut self, is_cut: &dyn Fn(&Self, Node, Node) -> bool) {
        for visit in 0..self.visit_count() {
            if self.site(visit).earlier.is_some_and(|earlier| is_cut(self, earlier, visit)) {
                self.sites[visit as usize].earlier = None;
            }
        }
        if self.has_chains {
            self.chains.gather(&self.sites);
        }
    }

    pub(in crate::schedule) fn commitments_of(&mut self, resource: usize) -> &mut ResourceCommitments {
        self.expect_commitments();
        self.resource_commitments.resize_with(self.vehicles.len(), ResourceCommitments::default);
        &mut self.resource_commitments[resource]
    }

    fn expect_commitments(&mut self) {
        self.commitments.resize(self.visit_count() as usize, None);
        self.has_sequence_rules = true;
    }

    /// Writes a commitment as days and bars too. The visits of a series share their order's bars, so they get none.
    pub(in crate::schedule) fn commit(&mut self, visit: Node, commitment: Commitment) {
        self.expect_commitments();
        let rank = commitment.rank.or(self.commitment(visit).and_then(|earlier| earlier.rank));
        self.commitments[visit as usize] = Some(Commitment { rank, ..commitment });
        if commitment.kind != CommitmentKind::Aboard {
            self.restrict_days(visit, DaySet(1 << commitment.day));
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

    pub(in crate::schedule) fn restrict_days(&mut self, visit: Node, days: DaySet) {
        Rc::make_mut(&mut self.problem).visits[visit as usize].days.0 &= days.0;
        self.sites[visit as usize].days.0 &= days.0;
    }
}
