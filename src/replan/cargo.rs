//! The goods of a journey that has begun: what is aboard, and what it has taken from each depot.

use super::track::{Track, last_journey};
use crate::api::stop_type::{END, LOAD, START};
use crate::problem::{Day, Instant, Order, Parcel, Problem, Quantity, TimedStop};

/// Adds `sign` times `amounts` to `sum`.
pub fn add(sum: &mut Vec<Quantity>, amounts: &[Quantity], sign: Quantity) {
    sum.resize(sum.len().max(amounts.len()), 0);
    sum.iter_mut().zip(amounts).for_each(|(sum, amount)| *sum += sign * amount);
}

/// The planned stops of the journey that `made` ends with.
fn planned_journey<'a>(planned: &'a [TimedStop], made: &[TimedStop]) -> &'a [TimedStop] {
    let Some(start) = last_journey(made).first() else { return &[] };
    let Some(first) = planned.iter().rposition(|stop| stop.kind == START && stop.day == start.day) else { return &[] };
    let stops = &planned[first..];
    // It goes on past an end where it drives home for the night, in the middle of a visit that is still to come.
    let goes_on = |at: usize| {
        let last = stops[..at].iter().rfind(|stop| stop.is_visit());
        let is_made = |last: &TimedStop| {
            made.iter().any(|it| it.is_visit() && it.id == last.id && it.day == last.day && it.start >= last.start)
        };
        last.is_some_and(|last| last.seconds_left.is_some_and(|left| left > 0) && !is_made(last))
    };
    &stops[..(0..stops.len()).find(|&at| stops[at].kind == END && !goes_on(at)).map_or(stops.len(), |at| at + 1)]
}

/// A parcel on a planned trip.
pub struct Loaded {
    trip: usize,
    pub parcel: Parcel,
    /// The day on which it is to leave the vehicle.
    pub day: Day,
    /// Whether it is to be delivered, and not handed in.
    pub is_wanted: bool,
}

/// What the planned trips up to the one under way were loaded with, less what `made` has delivered, and how many
/// depot stops come before that trip.
pub fn undelivered(planned: &[TimedStop], made: &[TimedStop]) -> (Vec<Loaded>, usize) {
    let trips = planned_journey(planned, made).split_inclusive(|stop| stop.kind == LOAD);
    let made = last_journey(made);
    let mut reached = made.iter().filter(|stop| stop.kind == LOAD).count();
    let mut loaded = Vec::new();
    for (trip, stops) in trips.clone().enumerate() {
        for stop in stops.iter().filter(|stop| stop.opens_visit() && stop.takes_from_depot() && !stop.lacks_goods) {
            let parcel = Parcel { order_id: stop.id.clone(), quantities: stop.depot_goods() };
            loaded.push(Loaded { trip, parcel, day: stop.day, is_wanted: true });
        }
        for end in stops.iter().filter(|stop| matches!(stop.kind, LOAD | END)) {
            let returned = |parcel: &Parcel| Loaded { trip, parcel: parcel.clone(), day: end.day, is_wanted: false };
            loaded.extend(end.returns.iter().map(returned));
        }
    }
    let mut depot_stops = 0;
    for stop in made {
        depot_stops += usize::from(stop.kind == LOAD);
        if !stop.is_visit() || stop.is_later_part {
            continue;
        }
        // A planned delivery may have goods to spare, which stay aboard.
        let is_planned = trips.clone().flatten().any(|it| it.opens_visit() && it.id == stop.id && it.day == stop.day);
        let own = (0..loaded.len())
            .filter(|&at| loaded[at].parcel.order_id == stop.id && (loaded[at].is_wanted || !is_planned));
        let Some(at) = own.min_by_key(|&at| (loaded[at].day != stop.day, !loaded[at].is_wanted)) else { continue };
        // A failed call may be older than the plan, which has its second try in any trip.
        if stop.has_failed {
            loaded[at].is_wanted &= stop.retry_from.is_some() || loaded[at].day != stop.day;
            let has_call = |trip: &[TimedStop]| trip.iter().any(|it| it.id == stop.id && it.day == stop.day);
            let first = trips.clone().position(has_call).unwrap_or(0);
            reached = reached.max(first);
            // The goods of a second try ride on, even once it is cancelled.
            if loaded[at].is_wanted && made.iter().flat_map(|it| &it.returns).all(|it| it.order_id != stop.id) {
                loaded[at].trip = first;
            } else if stop.retry_from.is_none() {
                loaded[at].trip = loaded[at].trip.max(depot_stops);
            }
        } else {
            reached = reached.max(loaded.remove(at).trip);
        }
    }
    loaded.retain(|it| it.trip == reached || (it.trip < reached && it.is_wanted));
    (loaded, reached)
}

/// The depot that the planned journey has yet to stop at after its last visit, and whether that is its next call.
pub fn last_depot(planned: &[TimedStop], made: &[TimedStop]) -> Option<(usize, bool)> {
    let is_call = |stop: &&TimedStop| stop.is_visit() || stop.kind == LOAD;
    let (mut calls, latest) = (planned_journey(planned, made).iter().filter(is_call), made.iter().rfind(is_call));
    let last = calls
        .next_back()
        .filter(|last| last.kind == LOAD && latest.is_none_or(|it| it.is_visit() || it.source != last.source))?;
    let key = |stop: &TimedStop| (stop.id.clone(), stop.starts_at());
    Some((last.source?, calls.next_back().map(key) == latest.map(key)))
}

/// Each visit of a series has its own goods, and a delivery that its chain takes to another resource gets them afresh.
pub fn has_one_parcel(order: &Order) -> bool {
    order.series.is_none() && order.link.is_none() && order.lost_link.is_none()
}

/// Where reports have put an order's goods into the tours of two resources, leaves them with the one that has them.
pub fn settle_owners(problem: &Problem, planned: &mut [Vec<TimedStop>], tracks: &[Track]) {
    let mut returns = Vec::new();
    for (owner, stops) in planned.iter().enumerate() {
        for (at, stop) in stops.iter().enumerate() {
            returns.extend(stop.returns.iter().map(|parcel| (owner, at, parcel.order_id.clone())));
        }
    }
    for (owner, at, id) in returns {
        let handed_in = planned[owner][at].starts_at();
        let is_out = tracks.get(owner).is_some_and(|Track { stops, reported_day, .. }| {
            let is_earlier = |stop: &TimedStop| !matches!(stop.kind, LOAD | END) || stop.starts_at() < handed_in;
            *reported_day == Some(planned[owner][at].day) && !stops.is_empty() && stops.iter().all(is_earlier)
        });
        for other in (0..tracks.len()).filter(|&other| other != owner) {
            let is_it =
                |stop: &TimedStop| stop.id == id && stop.order().is_some_and(|it| has_one_parcel(&problem.orders[it]));
            let Some(visit) = planned[other].iter().rposition(is_it) else { continue };
            let loadings = |stops: &[TimedStop]| -> Vec<_> {
                stops.iter().filter(|it| matches!(it.kind, START | LOAD)).map(TimedStop::starts_at).collect()
            };
            let (due, made) = (loadings(&planned[other][..visit]), loadings(&tracks[other].stops));
            let loaded = made.get(due.len().wrapping_sub(1));
            // A report may say that the hand-in has yet to come.
            if loaded.or(due.last()).is_some_and(|&time| time < handed_in) || (is_out && loaded.is_none()) {
                planned[other][visit].lacks_goods = true;
            } else if loaded.is_some() {
                planned[owner][at].returns.retain(|parcel| parcel.order_id != id);
            }
        }
    }
}

/// The goods that have been picked up for linked orders, less those delivered to them.
pub fn carried(journey: &[TimedStop]) -> Vec<Quantity> {
    let mut sum = Vec::new();
    journey
        .iter()
        .filter(|stop| !stop.has_failed)
        .for_each(|stop| add(&mut sum, &stop.carried, if stop.is_pickup() { 1 } else { -1 }));
    sum
}

/// The stops since the last depot stop.
pub fn last_trip(journey: &[TimedStop]) -> &[TimedStop] {
    journey.rsplit(|stop| stop.kind == LOAD).next().unwrap_or_default()
}

pub fn collected(trip: &[TimedStop]) -> Vec<Quantity> {
    let mut sum = Vec::new();
    trip.iter()
        .filter(|stop| stop.is_pickup() && !stop.has_failed)
        .for_each(|stop| add(&mut sum, &stop.depot_goods(), 1));
    sum
}

/// Takes what `stops` drew and left off the depots' stock and space. `aboard` was drawn by their last trip.
pub fn use_depots(problem: &mut Problem, stops: &[TimedStop], aboard: &[Quantity], now: Instant) {
    let take = |limits: &mut [Option<Quantity>], amounts: &[Quantity]| {
        let limited = limits.iter_mut().zip(amounts).filter_map(|(limit, amount)| Some((limit.as_mut()?, amount)));
        limited.for_each(|(limit, amount)| *limit = (*limit - amount).max(0));
    };
    for (at, stop) in stops.iter().enumerate().filter(|(_, stop)| stop.kind == LOAD) {
        let Some(depot) = stop.source.map(|depot| &mut problem.depots[depot]) else { continue };
        take(&mut depot.pickup_space, &collected(last_trip(last_journey(&stops[..at]))));
        let trip = stops[at + 1..].split_inclusive(|stop| matches!(stop.kind, LOAD | END)).next().unwrap_or_default();
        for later in trip {
            if later.opens_visit() && later.takes_from_depot() {
                take(&mut depot.stock, &later.depot_goods());
            }
            // Only goods that come back to this depot are in stock again.
            if later.has_begun(now) && later.at != stop.at {
                later.returns.iter().for_each(|parcel| take(&mut depot.stock, &parcel.quantities));
            }
        }
        if stops[at + 1..].iter().all(|stop| !matches!(stop.kind, LOAD | START)) {
            take(&mut depot.stock, aboard);
        }
    }
}
