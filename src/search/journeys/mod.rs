//! Tours that someone else planned, as nodes.

mod depots;

pub use depots::{Completed, complete, with_depot_stops};

use super::context::Context;
use crate::problem::{GivenStop, GivenTour, Mode};
pub use crate::schedule::Journey;
use crate::schedule::{Model, Node};

/// The journeys of `given`, by resource and day. A visit given once too often is left out.
/// One that is under way begins with its frozen stops, unless an evaluation is to find that it does not.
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
            GivenStop::Order(order) => {
                Some(problem.take_visit(order, Some(tour.resource), tour.day, &mut is_taken)? as Node)
            }
        });
        nodes.for_each(|node| journey.push((node, tour.day)));
        journeys.push(journey);
    }
    put_back_what_has_begun(model, &mut journeys);
    journeys.retain(|journey| journey.has_visits(model));
    journeys
}

fn put_back_what_has_begun(model: &Model, journeys: &mut Vec<Journey>) {
    let may_mend = model.problem.options.mode != Mode::Evaluate;
    for journey in journeys.iter_mut().filter(|_| may_mend) {
        let (resource, first, last) = (journey.resource, journey.day, journey.last_day);
        if model.journeys_begun(resource).all(|(day, reached, _)| reached < first || last < day) {
            journey.retain(&|node| !model.has_begun(node));
        }
    }
    for resource in 0..model.vehicles.len() {
        for (day, reached, frozen) in model.journeys_begun(resource) {
            let first = journeys.partition_point(|journey| (journey.resource, journey.last_day) < (resource, day));
            let end = journeys.partition_point(|journey| (journey.resource, journey.day) <= (resource, reached));
            let mut given = Journey { last_day: reached, ..Journey::new(resource, day) };
            for journey in journeys.drain(first..end) {
                journey.stops().for_each(|stop| given.push(stop));
                given.last_day = given.last_day.max(journey.last_day);
            }
            journeys.insert(first, resumed(model, frozen, &given, may_mend).unwrap_or(given));
        }
    }
}

/// `frozen`, and then the rest of `given`. `None` if that has moved a visit that has begun, and may not be mended.
fn resumed(model: &Model, frozen: &[Node], given: &Journey, may_mend: bool) -> Option<Journey> {
    let mut visits = given.nodes.iter().enumerate().filter(|&(_, &node)| model.is_visit(node));
    let mut journey = Journey { last_day: given.last_day, ..Journey::new(given.resource, given.day) };
    let (mut day, mut rest, mut is_intact) = (given.day, 0, true);
    for &node in frozen {
        if let Some(commitment) = model.commitment(node) {
            let next = visits.next().filter(|&(at, &visit)| visit == node && given.days[at] == commitment.day);
            (day, rest, is_intact) = (commitment.day, next.map_or(0, |(at, _)| at + 1), is_intact && next.is_some());
        } else if given.nodes.get(rest) == Some(&node) {
            rest += 1;
        }
        journey.push((node, day));
    }
    for (node, day) in given.stops().skip(if is_intact { rest } else { 0 }) {
        if (is_intact || model.is_visit(node)) && !(may_mend && model.has_begun(node)) {
            journey.push((node, day));
        }
    }
    (is_intact || may_mend).then_some(journey)
}
