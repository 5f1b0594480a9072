//! What the visits of a trip under way still ask of its next depot: to be reached in time, and to be an allowed one.

use super::cargo::last_trip;
use super::read::is_from_cloud;
use super::track::{Track, last_journey};
use crate::api::stop_type::{END, LOAD};
use crate::problem::{Instant, ListedTour, OrderKind, Problem, TimedStop};
use crate::schedule::UnderWay;

pub fn owe(
    (stated, problem): (&Problem, &Problem),
    (resource, free_at): (usize, Instant),
    planned: &[TimedStop],
    track: &Track,
    under_way: &mut UnderWay,
) {
    let trip = last_trip(last_journey(&track.stops));
    // A call at home hands in what must reach a depot.
    let end = problem.resources[resource].end;
    let is_home = |stop: &TimedStop| {
        (stop.kind == END && !end.drops_time) || (stop.is_position && stop.at == problem.locations[end.location])
    };
    for stop in
        trip.rsplit(is_home).next().unwrap_or_default().iter().filter(|stop| stop.is_visit() && !stop.has_failed)
    {
        let Some((index, order)) = stop.order().map(|index| (index, &problem.orders[index])) else { continue };
        let limit = order
            .max_until_depot
            .filter(|_| stop.seconds_left.is_none_or(|left| left == 0))
            .map(|most| (stop.ends_at(), most));
        // An open end has met the limit, unless the resource goes on from there while a depot still can.
        if let Some((end, most)) = limit.filter(|(end, most)| !under_way.has_arrived || end + most >= free_at) {
            let at = under_way.drop_limits.partition_point(|other| other.0 + other.1 > end + most);
            under_way.drop_limits.insert(at, (end, most));
        }
        let leaves_goods = stop.carried.iter().all(|&it| it == 0) || stop.depot_goods().iter().any(|&it| it > 0);
        if order.kind == OrderKind::Pickup && !order.allowed_depots.is_empty() && leaves_goods {
            under_way.pickups_for_depots.push(index);
        }
    }
    let drop = planned.iter().skip(track.stops.len()).find(|stop| matches!(stop.kind, LOAD | END));
    under_way.given_drop = drop.filter(|_| track.reported_day.is_none()).map(TimedStop::starts_at);
    // What the last re-plan has let go is not taken up again.
    let is_foreign =
        |tour: &ListedTour| tour.owner == resource && (tour.is_list || tour.stops.iter().any(is_from_cloud));
    if let Some(drop) = under_way.given_drop.filter(|_| !stated.replan.iter().flat_map(|it| &it.tours).any(is_foreign))
    {
        under_way.drop_limits.retain(|(end, most)| drop <= end + most);
    }
    under_way.state.owes_past_drop = !under_way.drop_limits.is_empty();
}
