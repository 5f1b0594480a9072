//! Tours that someone else planned, as nodes.

mod depots;

pub use depots::{Completed, complete, useful_stops, with_depot_stops};

use super::context::Context;
use crate::problem::{GivenStop, GivenTour};
pub use crate::schedule::Journey;
use crate::schedule::Node;

/// The journeys of `given`, by resource and day. A visit given once too often is left out.
/// One that is under way is among them even with no visit.
#[inline(never)]
pub fn journeys(context: &Context, given: &[GivenTour]) -> Vec<Journey> {
    let (model, problem) = (&context.model, &context.model.stated);
    let mut is_taken = vec![false; problem.visits.len()];
    let mut order: Vec<u64> =
        (0..).zip(given).map(|(at, tour)| (tour.resource as u64) << 40 | u64::from(tour.day) << 32 | at).collect();
    order.sort_unstable();
    let mut journeys: Vec<Journey> = Vec::new();
    for tour in order.iter().map(|&key| &given[key as u32 as usize]) {
        let goes_on = |last: &Journey| last.resource == tour.resource && (tour.continues || last.last_day == tour.day);
        let mut journey = journeys.pop_if(|last| goes_on(last)).unwrap_or(Journey::new(tour.resource, tour.day));
        journey.last_day = tour.day;
        let nodes = tour.stops.iter().filter_map(|&stop| match stop {
            GivenStop::Depot(depot) => Some(model.depot_node(depot)),
            GivenStop::Order(order) => Some(problem.take_visit(order, tour.day, &mut is_taken)? as Node),
            GivenStop::Visit(visit) => Some(visit as Node),
        });
        nodes.for_each(|node| journey.push((node, tour.day)));
        journeys.push(journey);
    }
    journeys.retain(|journey| journey.is_needed(model));
    journeys
}
