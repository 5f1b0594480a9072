//! Holds a tour to its locks, to the goods that it has aboard, and to the visit that it has set off for.

use crate::problem::{Day, Instant, OrderKind};
use crate::schedule::model::commitment::{Commitment, CommitmentKind};
use crate::schedule::model::layout::Model;
use crate::schedule::model::site::Node;
use crate::schedule::timing::timetable::Rule;

impl Model {
    /// Whether a lock, or what has happened, ties `visit` to a resource.
    #[inline]
    pub fn is_locked(&self, visit: Node) -> bool {
        self.commitment(visit).is_some_and(|commitment| commitment.kind != CommitmentKind::Fixed)
    }

    #[inline]
    pub fn outranks_ordinary_visits(&self, visit: Node) -> bool {
        self.is_locked(visit) && self.commitment(visit).is_some_and(|it| !it.is_given_up)
    }

    /// Whether its goods are those of the trip under way, so that it comes before the next depot stop.
    #[inline]
    pub fn is_aboard(&self, visit: Node) -> bool {
        self.commitment(visit).is_some_and(|commitment| commitment.kind == CommitmentKind::Aboard)
    }

    /// The visits of a series stand in for each other, so each has the promise of the day that it is made on.
    #[inline(never)]
    pub fn promise_on(&self, visit: Node, day: Day) -> Option<[Instant; 2]> {
        let (site, situation) = (self.site(visit), &self.situation);
        let own = *situation.promises.get(visit as usize)?;
        let is_today = |&other: &usize| situation.given_starts[other].is_some_and(|(given, _)| given == day);
        if site.in_series {
            self.problem.visits_of(site.source).filter(is_today).find_map(|it| situation.promises[it])
        } else {
            own
        }
    }

    pub fn is_locked_to_absent(&self, visit: Node) -> bool {
        self.situation.locked_to_absent.contains(&visit)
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
            _ if is_open && order.is_fixed && order.pin.is_some_and(|pin| pin.day != day) => Rule::FixedPlace,
            Some(Commitment { locked_day: Some(_), .. }) if is_open => Rule::Lock,
            Some(commitment) if is_open && commitment.day != day => commitment.rule(),
            None if is_open && self.is_locked_to_absent(visit) => Rule::Lock,
            _ => Rule::VisitDay,
        }
    }

    /// Whether what has happened leaves `resource` no further visit on `day`.
    pub fn is_gone(&self, resource: usize, day: Day) -> bool {
        self.situation.resources.get(resource).is_some_and(|state| state.closed.contains(day))
    }

    fn is_resource_locked(&self, resource: usize) -> bool {
        self.situation.locked_resources.get(resource) == Some(&true)
    }

    /// Whether the tour that `resource` starts on `day` takes nothing new.
    pub fn is_closed(&self, resource: usize, day: Day) -> bool {
        self.is_resource_locked(resource) || self.is_gone(resource, day)
    }

    /// Reports as `check_sequence` does.
    pub(super) fn check_commitments(
        &self,
        resource: usize,
        day: Day,
        nodes: &[Node],
        report: &mut dyn FnMut(Option<Node>, Rule) -> Option<()>,
    ) -> Option<()> {
        let under_way = self.under_way(resource, day);
        let (is_under_way, has_picked_up) = (under_way.is_some(), under_way.is_some_and(|it| it.has_picked_up));
        let (mut is_loaded, mut last_rank) = (is_under_way, None);
        for (at, &node) in nodes.iter().enumerate() {
            if !self.is_visit(node) {
                is_loaded = false;
                continue;
            }
            let commitment = self.commitment(node);
            let is_astray = commitment.is_some_and(|commitment| {
                commitment.resource != resource
                    || (commitment.kind >= CommitmentKind::Journey && !is_under_way)
                    || (commitment.kind == CommitmentKind::Aboard && !is_loaded)
            });
            let rank = commitment.and_then(|commitment| commitment.rank);
            let broken = match commitment {
                Some(commitment) if is_astray => Some(commitment.rule()),
                Some(commitment) if commitment.is_next && at > 0 => Some(Rule::AlreadyBegun),
                _ if self.is_gone(resource, day) => Some(Rule::AlreadyBegun),
                _ => (self.is_resource_locked(resource) && rank <= last_rank).then_some(Rule::Lock),
            };
            // Goods aboard outrank the commitment of a fixed order, but do not excuse it.
            let is_tighter = commitment.is_some_and(|it| it.kind > CommitmentKind::Fixed) && self.order(node).is_fixed;
            let is_off_pin = is_tighter && self.order(node).pin.is_some_and(|pin| pin.resource != resource);
            let is_too_late = is_loaded && has_picked_up && self.site(node).kind == OrderKind::DeliveryFirst;
            let lacks_goods = (is_loaded && self.takes_from_depot(node))
                || commitment.is_some_and(|it| it.lacks_goods && it.kind < CommitmentKind::Riding);
            let rules = [
                broken,
                is_off_pin.then_some(Rule::FixedPlace),
                is_too_late.then_some(Rule::DeliveryFirst),
                lacks_goods.then_some(Rule::GoodsNotAboard),
            ];
            rules.into_iter().flatten().try_for_each(|rule| report(Some(node), rule))?;
            last_rank = rank.or(last_rank);
        }
        Some(())
    }
}
