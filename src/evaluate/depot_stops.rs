//! Places the depot stops that a given tour lacks.

use super::Replay;
use crate::problem::Money;
use crate::schedule::{Detail, Node, Record, Route, Rule};
use crate::search::journeys::{Completed, complete};
use crate::search::tour::schedule;

/// Stops scheduled in all, for each stop of the tour and at most. They bound the time that a very long tour takes.
const EFFORT_PER_STOP: usize = 2_000;
const MAX_EFFORT: usize = 200_000;

/// Lower is better: broken rules, lateness, then cost (or distance, where the hours do not work).
type Rank = (usize, i64, Money);

impl Replay<'_> {
    /// The stops of `route` with the depot stops that they need, each moved for as long as that helps.
    /// Reloading only when the vehicle is empty can break rules that the planner's own tour kept.
    pub fn place_depot_stops(&mut self, route: Route) -> Vec<Node> {
        let model = &self.context.model;
        let resource = &model.problem.resources[route.resource];
        let mut tour = complete(self.context, route.resource, route.shifts[0].day, route.nodes);
        let mut effort = (EFFORT_PER_STOP * tour.nodes.len()).min(MAX_EFFORT);
        let has_visits = tour.nodes.iter().any(|&node| model.is_visit(node));
        while model.has_drop_limits
            && resource.may_reload
            && has_visits
            && self.add_drop(route, &mut tour, &mut effort).is_some()
        {}
        let Completed { nodes: mut best, is_added } = tour;
        if !is_added.contains(&true) {
            return best;
        }
        let mut best_rank = self.rank(Route { nodes: &best, ..route });
        let (mut stop, mut settled) = (0, 0);
        while settled < is_added.len() && effort > 0 {
            let depots: Vec<usize> = (0..best.len()).filter(|&at| !model.is_visit(best[at])).collect();
            let at = depots[stop];
            // A stop ahead of every visit serves only to fetch goods from a certain depot.
            let foremost =
                usize::from(!model.has_depot_choices && model.under_way(route.resource, route.shifts[0].day).is_none());
            let first = if stop == 0 { foremost } else { depots[stop - 1] + 2 }.min(at);
            let end = depots.get(stop + 1).map_or(best.len(), |&next| next) - 1;
            let is_terminal = at == 0 || at + 1 == best.len();
            let mut others = best.clone();
            others.remove(at);
            settled += 1;
            for position in (if is_terminal { at..at + 1 } else { first..end }).filter(|_| is_added[stop]) {
                for &depot in &resource.depots {
                    effort = effort.saturating_sub(best.len());
                    if effort == 0 {
                        break;
                    }
                    let mut nodes = others.clone();
                    nodes.insert(position, model.depot_node(depot));
                    let rank = self.rank(Route { nodes: &nodes, ..route });
                    if rank < best_rank {
                        (best, best_rank, settled) = (nodes, rank, 1);
                    }
                }
            }
            stop = (stop + 1) % is_added.len();
        }
        best
    }

    /// Adds a depot stop for the first visit whose goods are dropped too late, as far on as serves it.
    fn add_drop(&mut self, route: Route, tour: &mut Completed, effort: &mut usize) -> Option<()> {
        let (context, model) = (self.context, &self.context.model);
        let whole = Route { nodes: &tour.nodes, ..route };
        if schedule(&mut self.scheduler, model, whole, true, Detail::Totals).is_some_and(|it| it.lateness() == 0) {
            return None;
        }
        // `None` stands for a visit that was made before the route's first.
        let late = self.late_drops(whole);
        let first = if late.contains(&None) {
            0
        } else {
            1 + tour.nodes.iter().position(|&node| late.contains(&Some(node)))?
        };
        let visit = first.checked_sub(1).map(|at| tour.nodes[at]);
        let end = first + tour.nodes[first..].iter().take_while(|&&node| model.is_visit(node)).count();
        let is_on_its_way = tour.nodes.first().and_then(|&node| model.commitment(node)).is_some_and(|it| it.is_next);
        for position in (first.max(is_on_its_way.into())..end + usize::from(end == tour.nodes.len())).rev() {
            let start = model.start_of(route.resource, route.shifts[0].day);
            let place = position.checked_sub(1).map_or(start, |at| model.site(tour.nodes[at]).place);
            let nearest = context.depot_between(route.resource, place, place);
            let allowed =
                visit.map_or(&[][..], |visit| model.allowed_depots(visit)).iter().map(|&depot| model.depot_node(depot));
            let usable =
                |&depot: &Node| model.problem.resources[route.resource].depots.contains(&model.site(depot).source);
            let depot = allowed
                .filter(usable)
                .find(|_| visit.is_some_and(|visit| !model.allows_depot(visit, nearest)))
                .unwrap_or(nearest);
            *effort = effort.checked_sub(tour.nodes.len())?;
            tour.nodes.insert(position, depot);
            if !self.late_drops(Route { nodes: &tour.nodes, ..route }).contains(&visit) {
                tour.is_added
                    .insert(tour.nodes[..position].iter().filter(|&&node| !model.is_visit(node)).count(), true);
                return Some(());
            }
            tour.nodes.remove(position);
        }
        None
    }

    fn late_drops(&mut self, route: Route) -> Vec<Option<Node>> {
        let outcome = self.force(route);
        let late = |record: &Record| match record {
            Record::Breach(breach) if breach.fault.rule == Rule::DepotDrop => {
                Some(breach.visit.map(|visit| visit as Node))
            }
            _ => None,
        };
        outcome.iter().flat_map(|outcome| self.scheduler.records(outcome)).filter_map(late).collect()
    }

    fn rank(&mut self, route: Route) -> Rank {
        let (model, mut misplaced) = (&self.context.model, 0);
        model.check_sequence(route.resource, route.shifts[0].day, route.nodes, &mut |_, _| {
            misplaced += 1;
            Some(())
        });
        let is_short = self.shortage(route.resource, route.shifts[0].day, route.nodes).is_some();
        // An overload must never pass for a way to save time.
        let faults = 4 * (self.draft.loads.faults(model, route.resource).len() + misplaced) + 2 * usize::from(is_short);
        if let Some(outcome) = schedule(&mut self.scheduler, model, route, true, Detail::Totals) {
            return (faults, outcome.lateness(), outcome.cost());
        }
        let vehicle = &model.vehicles[route.resource];
        let (mut from, mut metres) = (model.start_of(route.resource, route.shifts[0].day), 0.0);
        for to in route.nodes.iter().map(|&node| model.site(node).place).chain([vehicle.end]) {
            metres += f64::from(model.legs(route.resource).metres.get(from, to));
            from = to;
        }
        (faults + 1, 0, metres)
    }
}
