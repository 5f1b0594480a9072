//! `allowedDepots`: a delivery's trip begins at one of them, and a pickup's ends at one.

use crate::problem::{Day, OrderKind, Terminal};
use crate::schedule::model::commitment::CommitmentKind;
use crate::schedule::model::layout::Model;
use crate::schedule::model::site::Node;
use crate::schedule::model::situation::UnderWay;

impl Model {
    /// The only depots that may handle the goods of `visit`, or none if any may. Goods that are all carried, or are
    /// aboard already, touch none.
    #[inline]
    pub fn allowed_depots(&self, visit: Node) -> &[usize] {
        let is_loaded = || self.commitment(visit).is_some_and(|it| it.kind >= CommitmentKind::Riding);
        let is_carried = || self.site(visit).carried && self.demand(visit).iter().all(|&rest| rest == 0);
        if !self.has_depot_choices || is_carried() || is_loaded() {
            return &[];
        }
        &self.order(visit).allowed_depots
    }

    #[inline]
    pub fn allows_depot(&self, visit: Node, depot: Node) -> bool {
        let allowed = self.allowed_depots(visit);
        allowed.is_empty() || self.is_among(allowed, depot)
    }

    /// A resource's own start, as a depot, stands in for one that is at the same place.
    fn is_among(&self, allowed: &[usize], depot: Node) -> bool {
        let (depots, index) = (&self.problem.depots, self.site(depot).source);
        let stands_in = |&other: &usize| depots[index].is_own_start && depots[other].location == depots[index].location;
        allowed.contains(&index) || allowed.iter().any(stands_in)
    }

    /// Whether `visit` may be in a trip of `resource` between two depot stops, where `None` is its start or end.
    pub fn allows_trip(&self, visit: Node, resource: usize, from: Option<Node>, to: Option<Node>) -> bool {
        let (allowed, resource) = (self.allowed_depots(visit), &self.problem.resources[resource]);
        let is_pickup = self.site(visit).kind == OrderKind::Pickup;
        let (depot, terminal) = if is_pickup { (to, &resource.end) } else { (from, &resource.start) };
        self.is_served_at(allowed, depot, terminal)
    }

    /// The depot stop at which the trip under way began.
    pub fn loaded_at(&self, under_way: Option<&UnderWay>) -> Option<Node> {
        Some(self.depot_node(under_way?.loaded_at?))
    }

    /// The visits of a tour whose goods pass through the wrong depot.
    pub(super) fn at_wrong_depots(&self, resource: usize, day: Day, nodes: &[Node]) -> impl Iterator<Item = Node> {
        let (mut next, loaded_at) = (0, self.loaded_at(self.under_way(resource, day)));
        nodes.split(|&node| !self.is_visit(node)).flat_map(move |visits| {
            let (from, to) = (
                nodes.get(usize::wrapping_sub(next, 1)).copied().or(loaded_at),
                nodes.get(next + visits.len()).copied(),
            );
            next += visits.len() + 1;
            visits.iter().copied().filter(move |&visit| !self.allows_trip(visit, resource, from, to))
        })
    }

    /// Whether what a journey has picked up for `orders` may go to `depot`, or with `None` to its end.
    pub fn takes_pickups(&self, resource: usize, orders: &[usize], depot: Option<Node>) -> bool {
        let mut orders = orders.iter().map(|&order| &self.problem.orders[order]);
        orders.all(|order| self.is_served_at(&order.allowed_depots, depot, &self.problem.resources[resource].end))
    }

    fn is_served_at(&self, allowed: &[usize], depot: Option<Node>, terminal: &Terminal) -> bool {
        match depot {
            _ if allowed.is_empty() => true,
            Some(depot) => self.is_among(allowed, depot),
            None => allowed.iter().any(|&depot| self.problem.depots[depot].location == terminal.location),
        }
    }
}
