//! The depot stops that a sequence of visits needs, each as late as it can come.

use crate::problem::{Day, OrderKind, Quantity};
use crate::schedule::{Model, Node};
use crate::search::context::Context;

/// A stop whose depot is yet to be chosen.
const SOME_DEPOT: Node = Node::MAX;

pub struct Completed {
    pub nodes: Vec<Node>,
    /// For each depot stop, whether it was added.
    pub is_added: Vec<bool>,
    /// How many leading stops are frozen.
    pub frozen: usize,
}

/// `nodes` with the depot stops that they lack on `resource` from `day`, and without those that serve nothing.
pub fn with_depot_stops(context: &Context, resource: usize, day: Day, nodes: &[Node]) -> Vec<Node> {
    complete(context, resource, day, nodes).nodes
}

#[inline(never)]
pub fn complete(context: &Context, index: usize, day: Day, nodes: &[Node]) -> Completed {
    let (model, resource) = (&context.model, &context.model.problem.resources[index]);
    let past = model.journeys_begun(index).find(|(.., frozen)| nodes.starts_with(frozen));
    let frozen = past.map_or(0, |(.., frozen)| frozen.len());
    let mut tour = useful_stops(model, index, nodes, frozen);
    if resource.load_before && frozen == 0 && tour.first().is_some_and(|&node| model.is_visit(node)) {
        tour.insert(0, SOME_DEPOT);
    }
    if resource.may_reload {
        tour = with_reloads(model, index, &tour, frozen, past.is_some_and(|(day, ..)| model.loaded_legs(index, day)));
    }
    let has_come_home = frozen == tour.len() && past.is_some_and(|(day, ..)| model.has_ended(index, day));
    if resource.load_after && !has_come_home && tour.last().is_some_and(|&node| model.is_visit(node)) {
        tour.push(SOME_DEPOT);
    }
    let mut is_added = Vec::new();
    for at in 0..tour.len() {
        if !model.is_visit(tour[at]) {
            is_added.push(tour[at] == SOME_DEPOT);
        }
        if tour[at] == SOME_DEPOT {
            tour[at] = best_depot(context, index, day, &tour[..at], &tour[at + 1..]);
        }
    }
    Completed { nodes: tour, is_added, frozen }
}

/// Moves and cancellations can leave depot stops side by side, or at an end of the tour.
fn useful_stops(model: &Model, index: usize, nodes: &[Node], frozen: usize) -> Vec<Node> {
    let resource = &model.problem.resources[index];
    let mut tour = nodes[..frozen].to_vec();
    let last_visit = nodes.iter().rposition(|&node| model.is_visit(node)).unwrap_or(0);
    for (at, &node) in nodes.iter().enumerate().skip(frozen) {
        let is_useful = match nodes.get(at + 1) {
            _ if model.is_visit(node) => true,
            Some(&next) if !model.is_visit(next) => {
                model.has_depot_choices && resource.may_reload && next != node && !tour.is_empty() && at < last_visit
            }
            _ if tour.is_empty() => resource.load_before || (resource.may_reload && model.has_depot_choices),
            None if resource.load_after => tour.last().is_some_and(|&last| model.is_visit(last)),
            None => resource.may_reload && (model.has_depot_choices || model.has_drop_limits),
            Some(_) => resource.may_reload,
        };
        tour.extend(is_useful.then_some(node));
    }
    tour
}

/// One dimension of the trip in hand.
#[derive(Clone, Copy, Default)]
struct Level {
    aboard: Quantity,
    peak: Quantity,
    /// For the depot that ends the trip.
    collected: Quantity,
}

impl Level {
    fn after(self, model: &Model, visit: Node, dimension: usize) -> Self {
        let (demand, carried) = (model.demand(visit)[dimension], model.carried(visit)[dimension]);
        if model.site(visit).kind == OrderKind::Pickup {
            let aboard = self.aboard + demand + carried;
            Self { aboard, peak: self.peak.max(aboard), collected: self.collected + demand }
        } else {
            Self { aboard: self.aboard - carried, peak: self.peak + demand, ..self }
        }
    }

    fn unloaded(self) -> Self {
        Self { aboard: self.aboard - self.collected, peak: self.aboard - self.collected, collected: 0 }
    }
}

/// `is_loaded` says that the trip after the frozen stops takes no more goods.
fn with_reloads(model: &Model, index: usize, nodes: &[Node], frozen: usize, mut is_loaded: bool) -> Vec<Node> {
    let capacity = &model.vehicles[index].capacity;
    let (mut tour, mut levels) = (Vec::with_capacity(nodes.len() + 1), vec![Level::default(); capacity.len()]);
    let (mut first, mut has_pickup) = (0, false);
    let last_aboard = nodes.iter().rposition(|&node| model.is_aboard(node));
    for (at, &node) in nodes.iter().enumerate() {
        let is_visit = model.is_visit(node);
        let fits = |prepare: fn(Level) -> Level| {
            (0..levels.len()).all(|it| prepare(levels[it]).after(model, node, it).peak <= capacity[it])
        };
        // A depot stop ahead of goods that are aboard would only break another rule.
        let reloads = is_visit
            && at >= frozen
            && last_aboard.is_none_or(|last| last < at)
            && ((is_loaded && model.takes_from_depot(node))
                || (has_pickup && model.site(node).kind == OrderKind::DeliveryFirst)
                || (tour.len() > first && !fits(|level| level) && fits(Level::unloaded))
                || (model.has_depot_choices && needs_own_depot(model, index, &tour, first, node)));
        if reloads || !is_visit {
            tour.push(if is_visit { SOME_DEPOT } else { node });
            levels.iter_mut().for_each(|level| *level = level.unloaded());
            (first, has_pickup, is_loaded) = (tour.len(), false, is_loaded && at < frozen);
        }
        if is_visit {
            tour.push(node);
            levels.iter_mut().enumerate().for_each(|(it, level)| *level = level.after(model, node, it));
            has_pickup |= model.site(node).kind == OrderKind::Pickup;
        }
    }
    let is_stranded = |&visit: &Node| is_pickup(model, visit) && !model.allows_trip(visit, index, None, None);
    if model.has_depot_choices && tour[first..].iter().any(is_stranded) {
        tour.push(SOME_DEPOT);
    }
    tour
}

fn is_pickup(model: &Model, visit: Node) -> bool {
    model.site(visit).kind == OrderKind::Pickup
}

/// Whether a depot stop before `visit` gets it an allowed depot, where the trip from `first` on can have none.
fn needs_own_depot(model: &Model, index: usize, tour: &[Node], first: usize, visit: Node) -> bool {
    let depots = model.problem.resources[index].depots.iter().map(|&depot| model.depot_node(depot));
    let mut allowed = depots.filter(|&depot| model.allows_depot(visit, depot)).peekable();
    if model.allowed_depots(visit).is_empty() || allowed.peek().is_none() {
        return false;
    }
    let from = first.checked_sub(1).map(|at| tour[at]);
    if !is_pickup(model, visit) && from != Some(SOME_DEPOT) {
        return !model.allows_trip(visit, index, from, None) && (from.is_none() || tour.len() > first);
    }
    let alike = || tour[first..].iter().filter(|&&other| is_pickup(model, other) == is_pickup(model, visit));
    !allowed.any(|depot| alike().all(|&other| model.allows_depot(other, depot)))
}

/// For a stop between `before` and `after`: the nearest open depot of those that the most visits allow.
fn best_depot(context: &Context, index: usize, day: Day, before: &[Node], after: &[Node]) -> Node {
    let (model, vehicle) = (&context.model, &context.model.vehicles[index]);
    let place = |node: Option<&Node>, otherwise| node.map_or(otherwise, |&node| model.site(node).place);
    let (from, to) = (place(before.last(), vehicle.start), place(after.first(), vehicle.end));
    let nearest = context.depot_between(index, from, to);
    let is_today = before.is_empty() || model.problem.resources[index].max_nights == 0;
    let is_closed = |depot: Node| is_today && !model.site(depot).days.contains(day);
    if !model.has_depot_choices && !is_closed(nearest) {
        return nearest;
    }
    let rank = |&depot: &Node| {
        let is_visit = |node: &&Node| model.is_visit(**node);
        let dropped = before.iter().rev().take_while(is_visit).filter(|&&visit| is_pickup(model, visit));
        let supplied = after.iter().take_while(is_visit).filter(|&&visit| !is_pickup(model, visit));
        let (at, metres) = (model.site(depot).place, &model.legs(index).metres);
        let refusals = dropped.chain(supplied).filter(|&&visit| !model.allows_depot(visit, depot)).count();
        (refusals, is_closed(depot), depot != nearest, metres.get(from, at) + metres.get(at, to))
    };
    let depots = model.problem.resources[index].depots.iter().map(|&depot| model.depot_node(depot));
    depots.min_by_key(rank).unwrap_or(nearest)
}
