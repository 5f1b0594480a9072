//! Holds a tour to its locks, to the goods that it has aboard, and to what has begun.

use crate::problem::{Day, Problem};
use crate::schedule::model::commitment::CommitmentKind;
use crate::schedule::model::layout::Model;
use crate::schedule::model::site::Node;
use crate::schedule::timing::timetable::Rule;

impl Model {
    /// Whether a lock, or what has begun, ties `visit` to a resource. It then outranks ordinary orders.
    #[inline]
    pub fn is_locked(&self, visit: Node) -> bool {
        self.commitment(visit).is_some_and(|commitment| commitment.kind != CommitmentKind::Fixed)
    }

    /// Whether its goods are on the road, so that it stays in the trip under way.
    #[inline]
    pub fn is_aboard(&self, visit: Node) -> bool {
        self.commitment(visit).is_some_and(|commitment| commitment.kind == CommitmentKind::Aboard)
    }

    #[inline]
    pub fn has_begun(&self, visit: Node) -> bool {
        self.commitment(visit).is_some_and(|commitment| commitment.kind == CommitmentKind::Begun)
    }

    pub fn is_locked_to_absent(&self, visit: Node) -> bool {
        let days = |problem: &Problem| problem.visits[visit as usize].days.0;
        days(&self.problem) == 0 && days(&self.stated) != 0 && self.commitment(visit).is_none()
    }

    /// Whether the journey that `resource` began on `day` has set out for its end.
    pub fn has_ended(&self, resource: usize, day: Day) -> bool {
        self.past(resource, day).is_some_and(|past| past.ending.has_ended)
    }

    /// The rule that keeps `visit` off `day`, which is not one of its days.
    #[inline(never)]
    pub fn day_rule(&self, visit: Node, day: Day) -> Rule {
        let (order, days) = (&self.stated.orders[self.site(visit).source], self.stated.visits[visit as usize].days);
        if order.is_in_circle {
            return Rule::LinkOrder;
        }
        let is_open = days.contains(day) && order.windows.iter().any(|window| window.days.contains(day));
        match self.commitment(visit) {
            Some(commitment) if is_open && commitment.day != day => commitment.rule(),
            None if is_open && self.is_locked_to_absent(visit) => Rule::Lock,
            _ => Rule::VisitDay,
        }
    }

    /// Each journey of `resource` that has begun: its first day, the day that its frozen stops reach, and those stops.
    pub fn journeys_begun(&self, resource: usize) -> impl Iterator<Item = (Day, Day, &[Node])> {
        let pasts = self.resource_commitments.get(resource).into_iter().flat_map(|committed| &committed.pasts);
        pasts.map(|past| (past.day, past.ending.shift.day, &past.nodes[..]))
    }

    /// Whether `now` leaves no time to start a tour on `day`, or to go on with the one that began then.
    pub fn is_gone(&self, resource: usize, day: Day) -> bool {
        self.resource_commitments.get(resource).is_some_and(|committed| committed.gone.contains(day))
    }

    /// The leading stops that may not change, in the tour that `resource` starts on `day`.
    #[inline]
    pub fn frozen(&self, resource: usize, day: Day) -> &[Node] {
        self.past(resource, day).map_or(&[], |past| &past.nodes)
    }

    /// Whether a tour has frozen stops and no other visit. It stays in the plan, whatever it breaks.
    #[inline]
    pub fn is_only_past(&self, resource: usize, day: Day, nodes: &[Node]) -> bool {
        let rest = self.past(resource, day).and_then(|past| nodes.strip_prefix(&past.nodes[..]));
        rest.is_some_and(|rest| rest.iter().all(|&node| !self.is_visit(node)))
    }

    /// Whether the tour that `resource` starts on `day` takes nothing new.
    #[inline]
    pub fn is_closed(&self, resource: usize, day: Day) -> bool {
        self.resource_commitments
            .get(resource)
            .is_some_and(|committed| committed.is_locked || committed.gone.contains(day))
    }

    /// Whether the trip that follows the frozen stops has been loaded, so that new goods need a depot stop.
    #[inline]
    pub fn loaded_legs(&self, resource: usize, day: Day) -> bool {
        self.past(resource, day).is_some_and(|past| past.is_loaded)
    }

    /// Reports as `check_sequence` does, and gives the number of leading stops that are frozen.
    pub(in crate::schedule) fn check_commitments(
        &self,
        resource: usize,
        day: Day,
        nodes: &[Node],
        report: &mut dyn FnMut(Node, Rule) -> Option<()>,
    ) -> Option<usize> {
        let (committed, frozen) = (self.resource_commitments.get(resource), self.frozen(resource, day));
        let kept = frozen.iter().zip(nodes).take_while(|(frozen, node)| frozen == node).count();
        for &node in frozen[kept..].iter().filter(|&&node| self.is_visit(node)).take(1) {
            report(node, Rule::AlreadyBegun)?;
        }
        let (mut is_under_way, mut last_rank) = (self.loaded_legs(resource, day), None);
        for &node in &nodes[kept..] {
            if !self.is_visit(node) {
                is_under_way = false;
                continue;
            }
            let commitment = self.commitment(node);
            let is_astray = commitment.is_some_and(|commitment| match commitment.kind {
                CommitmentKind::Begun => commitment.resource != resource || !frozen.contains(&node),
                CommitmentKind::Aboard => (commitment.resource, commitment.day) != (resource, day) || !is_under_way,
                CommitmentKind::Fixed | CommitmentKind::Locked => commitment.resource != resource,
            });
            let rank = commitment.and_then(|commitment| commitment.rank);
            match commitment {
                Some(commitment) if is_astray => report(node, commitment.rule())?,
                Some(commitment) if commitment.kind == CommitmentKind::Begun => {}
                _ if self.is_gone(resource, day) => report(node, Rule::AlreadyBegun)?,
                _ if committed.is_some_and(|committed| committed.is_locked) && rank <= last_rank => {
                    report(node, Rule::Lock)?
                }
                _ if is_under_way && !self.is_aboard(node) && self.takes_from_depot(node) => {
                    report(node, Rule::GoodsNotAboard)?;
                }
                _ => {}
            }
            last_rank = rank.or(last_rank);
        }
        Some(kept)
    }
}
