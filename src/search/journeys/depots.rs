//! The depot stops that a sequence of visits needs, each as late as it can come.

use crate::problem::{Day, OrderKind, Quantity};
use crate::schedule::{Goal, Model, Node, Table, UnderWay};
use crate::search::context::Context;

/// A stop whose depot is yet to be chosen.
const SOME_DEPOT: Node = Node::MAX;

pub struct Completed {
    pub nodes: Vec<Node>,
    /// For each depot stop, whether it was added.
    pub is_added: Vec<bool>,
}

/// `nodes` with the depot stops that they lack on `resource` from `day`, and without those that serve nothing.
pub fn with_depot_stops(context: &Context, resource: usize, day: Day, nodes: &[Node]) -> Vec<Node> {
    complete(context, resource, day, nodes).nodes
}

#[inline(never)]
pub fn complete(context: &Context, index: usize, day: Day, nodes: &[Node]) -> Completed {
    let (model, resource) = (&context.model, &context.model.problem.resources[index]);
    let under_way = model.under_way(index, day);
    if nodes.iter().all(|&node| !model.is_visit(node)) {
        let nodes: Vec<Node> = under_way.and_then(|under_way| under_way.way_home).into_iter().collect();
        return Completed { is_added: vec![false; nodes.len()], nodes };
    }
    let mut tour = useful_stops(model, index, day, nodes);
    if model.loads_first(index, day) && model.is_visit(tour[0]) {
        tour.insert(0, SOME_DEPOT);
    }
    if resource.may_reload {
        tour = with_reloads(model, index, &tour, under_way);
    }
    if resource.load_after && tour.last().is_some_and(|&node| model.is_visit(node)) {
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
    Completed { nodes: tour, is_added }
}

/// Moves and cancellations can leave depot stops side by side, or at an end of the tour.
pub fn useful_stops(model: &Model, index: usize, day: Day, nodes: &[Node]) -> Vec<Node> {
    let resource = &model.problem.resources[index];
    let (mut tour, is_under_way) = (Vec::new(), model.under_way(index, day).is_some());
    let last_visit = nodes.iter().rposition(|&node| model.is_visit(node)).unwrap_or(0);
    // Travel tables need not obey the triangle inequality, so a stop at either end may shorten the way.
    let (legs, place) = (model.legs(index), |node: Node| model.site(node).place);
    let is_short_cut = |from, depot, to| {
        let by_depot = |table: &Table| table.get(from, place(depot)).saturating_add(table.get(place(depot), to));
        [&legs.metres, &legs.seconds].into_iter().any(|table| by_depot(table) < table.get(from, to))
    };
    for (at, &node) in nodes.iter().enumerate() {
        let is_useful = match nodes.get(at + 1) {
            _ if model.is_visit(node) => true,
            Some(&next) if !model.is_visit(next) => {
                let gains = |&last: &Node| model.has_depot_choices || is_short_cut(place(last), node, place(next));
                let heading = model.under_way(index, day).and_then(|it| it.heading);
                let is_goal = heading.is_some_and(|(goal, _)| goal == Goal::Depot(model.site(node).source));
                let leads = is_goal || (is_under_way && is_short_cut(model.start_of(index, day), node, place(next)));
                let drops = model.has_drop_limits && tour.last().is_some_and(|&last| model.is_visit(last));
                resource.may_reload && next != node && (drops || (tour.last().map_or(leads, gains) && at < last_visit))
            }
            next if tour.is_empty() => {
                let gains = next.is_some_and(|&next| is_short_cut(model.start_of(index, day), node, place(next)));
                let sits_out_traffic = model.needs_depot_stops && model.vehicles[index].speeds.is_some();
                model.loads_first(index, day)
                    || (resource.may_reload && (model.has_depot_choices || is_under_way || gains || sits_out_traffic))
            }
            None => {
                let last = tour[tour.len() - 1];
                let unloads = model.has_depot_choices || model.has_drop_limits;
                let gains = is_short_cut(place(last), node, model.vehicles[index].end);
                (model.is_visit(last) && (resource.load_after || (resource.may_reload && unloads)))
                    || (resource.may_reload && gains)
            }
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
            let collected = self.collected - model.loaded_already(visit, dimension);
            Self { aboard: self.aboard - carried, peak: self.peak + demand, collected }
        }
    }

    fn unloaded(self) -> Self {
        Self { aboard: self.aboard - self.collected, peak: self.aboard - self.collected, collected: 0 }
    }
}

fn with_reloads(model: &Model, index: usize, nodes: &[Node], under_way: Option<&UnderWay>) -> Vec<Node> {
    let capacity = &model.vehicles[index].capacity;
    let (mut tour, mut levels) = (Vec::with_capacity(nodes.len() + 1), vec![Level::default(); capacity.len()]);
    // A trip that is under way takes no more goods from a depot.
    let (mut first, mut has_pickup, mut is_loaded) =
        (0, under_way.is_some_and(|it| it.has_picked_up), under_way.is_some());
    for (dimension, level) in levels.iter_mut().enumerate() {
        let Some(UnderWay { cargo, .. }) = under_way else { break };
        let aboard = cargo.total(dimension);
        *level = Level { aboard, peak: aboard.min(capacity[dimension]), collected: aboard - cargo.riding[dimension] };
    }
    let last_aboard = nodes.iter().rposition(|&node| model.is_aboard(node));
    for (at, &node) in nodes.iter().enumerate() {
        let is_visit = model.is_visit(node);
        let fits = |prepare: fn(Level) -> Level| {
            (0..levels.len()).all(|it| prepare(levels[it]).after(model, node, it).peak <= capacity[it])
        };
        // A depot stop ahead of goods that are aboard would only break another rule.
        let reloads = is_visit
            && last_aboard.is_none_or(|last| last < at)
            && ((is_loaded && model.takes_from_depot(node))
                || (has_pickup && model.site(node).kind == OrderKind::DeliveryFirst)
                || ((is_loaded || tour.len() > first) && !fits(|level| level) && fits(Level::unloaded))
                || (model.has_depot_choices && needs_own_depot(model, (index, under_way), &tour, first, node)));
        if reloads || !is_visit {
            tour.push(if is_visit { SOME_DEPOT } else { node });
            levels.iter_mut().for_each(|level| *level = level.unloaded());
            (first, has_pickup, is_loaded) = (tour.len(), false, false);
        }
        if is_visit {
            tour.push(node);
            levels.iter_mut().enumerate().for_each(|(it, level)| *level = level.after(model, node, it));
            has_pickup |= model.site(node).kind == OrderKind::Pickup;
        }
    }
    let is_stranded = |&visit: &Node| is_pickup(model, visit) && !model.allows_trip(visit, index, None, None);
    let has_stranded_cargo =
        is_loaded && under_way.is_some_and(|it| !model.takes_pickups(index, &it.pickups_for_depots, None));
    if model.has_depot_choices && (has_stranded_cargo || tour[first..].iter().any(is_stranded)) {
        tour.push(SOME_DEPOT);
    }
    tour
}

fn is_pickup(model: &Model, visit: Node) -> bool {
    model.site(visit).kind == OrderKind::Pickup
}

/// Whether a depot stop before `visit` gets it an allowed depot, where the trip from `first` on can have none.
fn needs_own_depot(
    model: &Model,
    (index, under_way): (usize, Option<&UnderWay>),
    tour: &[Node],
    first: usize,
    visit: Node,
) -> bool {
    let depots = model.problem.resources[index].depots.iter().map(|&depot| model.depot_node(depot));
    let mut allowed = depots.filter(|&depot| model.allows_depot(visit, depot)).peekable();
    if model.allowed_depots(visit).is_empty() || allowed.peek().is_none() {
        return false;
    }
    let from = first.checked_sub(1).map(|at| tour[at]);
    if !is_pickup(model, visit) && from != Some(SOME_DEPOT) {
        return !model.allows_trip(visit, index, from.or(model.loaded_at(under_way)), None)
            && (from.is_none() || tour.len() > first);
    }
    let alike = || tour[first..].iter().filter(|&&other| is_pickup(model, other) == is_pickup(model, visit));
    !allowed.any(|depot| alike().all(|&other| model.allows_depot(other, depot)))
}

/// For a stop between `before` and `after`: the nearest open depot of those that the most visits allow.
fn best_depot(context: &Context, index: usize, day: Day, before: &[Node], after: &[Node]) -> Node {
    let (model, vehicle) = (&context.model, &context.model.vehicles[index]);
    let place = |node: Option<&Node>, otherwise| node.map_or(otherwise, |&node| model.site(node).place);
    let (from, to) = (place(before.last(), model.start_of(index, day)), place(after.first(), vehicle.end));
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
        let under_way = model.under_way(index, day).filter(|_| before.iter().all(|&node| model.is_visit(node)));
        let refuses_cargo =
            under_way.is_some_and(|it| !model.takes_pickups(index, &it.pickups_for_depots, Some(depot)));
        (
            refusals + usize::from(refuses_cargo),
            is_closed(depot),
            depot != nearest,
            metres.get(from, at) + metres.get(at, to),
        )
    };
    let depots = model.problem.resources[index].depots.iter().map(|&depot| model.depot_node(depot));
    depots.min_by_key(rank).unwrap_or(nearest)
}
