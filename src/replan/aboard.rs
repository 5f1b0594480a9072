//! Binds the visits that are left to the journey under way that has their goods, or has set off for them.

use super::cargo::{self, Loaded, add};
use super::drops;
use super::read::is_from_cloud;
use super::track::{Track, last_journey};
use crate::api::stop_type::{END, LOAD, START};
use crate::problem::{Order, OrderKind, Parcel, Problem, Quantity, TimedStop};
use crate::schedule::{Commitment, CommitmentKind, Goal, Situation};

/// Per order, the goods that the pickup which it follows has taken on for it, if that has been made.
/// A delivery that the tours have keeps its share, since the rest of its goods were loaded to match.
/// The others share what is left, in the request's order, and the pickup's stop then says that it carries those too.
pub fn shares(problem: &Problem, planned: &[Vec<TimedStop>], tracks: &mut [Track]) -> Vec<Vec<Quantity>> {
    let mut given = vec![None; problem.orders.len()];
    for stop in planned.iter().flatten().filter(|stop| stop.opens_visit()) {
        stop.source.into_iter().for_each(|order| given[order] = Some(&stop.carried));
    }
    let mut shares = vec![Vec::new(); given.len()];
    for Track { stops, .. } in tracks {
        for at in 0..stops.len() {
            let pickup = &stops[at];
            if !pickup.opens_visit() || !pickup.is_pickup() {
                continue;
            }
            let mut taken = Vec::new();
            for is_given in [true, false] {
                // A depot stop since then has taken all that no order was waiting for.
                let is_unloaded = !is_given && stops[at..].iter().any(|it| it.kind == LOAD);
                let supply = if is_unloaded { &pickup.carried } else { &pickup.load_change };
                for (index, order) in problem.orders.iter().enumerate() {
                    let follows = || name_before(problem, order).is_some_and(|name| pickup.answers_to(name));
                    if given[index].is_some() != is_given || order.kind == OrderKind::Pickup || !follows() {
                        continue;
                    }
                    let most = at_most(stops, pickup, supply);
                    let share = |(dimension, &wanted): (usize, &Quantity)| {
                        let left = amount(supply, dimension) - amount(&taken, dimension);
                        wanted.min(left).min(amount(given[index].unwrap_or(&most), dimension)).max(0)
                    };
                    shares[index] = order.quantities.iter().enumerate().map(share).collect();
                    add(&mut taken, &shares[index], 1);
                }
            }
            let carried = &mut stops[at].carried;
            carried.resize(carried.len().max(taken.len()), 0);
            carried.iter_mut().zip(taken).for_each(|(carried, taken)| *carried = taken.max(*carried));
        }
    }
    shares
}

fn amount(list: &[Quantity], dimension: usize) -> Quantity {
    list.get(dimension).copied().unwrap_or(0)
}

/// A bound on what is left of a pickup's `supply` after `stops`. Orders that have left the request may have had some.
fn at_most(stops: &[TimedStop], pickup: &TimedStop, supply: &[Quantity]) -> Vec<Quantity> {
    let mut most = cargo::carried(stops);
    add(&mut most, supply, 1);
    add(&mut most, &pickup.carried, -1);
    most
}

/// What the order that `order` follows answers to.
fn name_before<'a>(problem: &'a Problem, order: &'a Order) -> Option<&'a str> {
    let linked = order.link.map(|link| problem.orders[link.earlier].id.trim());
    linked.or(order.lost_link.as_ref().map(|(name, _)| name.as_str()))
}

/// Leaves each delivery only as much from its pickup as the vehicle had. Reports may come in any order.
pub fn settle_carried(problem: &Problem, planned: &[TimedStop], stops: &mut [TimedStop]) {
    let name = |stop: &TimedStop| {
        name_before(problem, &problem.orders[stop.order().filter(|_| stop.opens_visit() && !stop.is_pickup())?])
    };
    for at in 0..stops.len() {
        let (made, stop) = (&stops[..at], &stops[at]);
        if stop.source.is_none() && !stop.is_pickup() && !stop.carried.is_empty() {
            // Its order has left the request, so it may have followed any pickup that was planned before it.
            let is_skipped = |it: &TimedStop| {
                it.is_pickup()
                    && !it.carried.is_empty()
                    && !made.iter().any(|made| made.opens_visit() && made.id == it.id)
            };
            if planned.iter().position(|it| it.id == stop.id).is_none_or(|at| planned[..at].iter().any(is_skipped)) {
                stops[at].carried.clear();
            }
        }
        let Some(pickup) = name(&stops[at]) else { continue };
        let (mut left, mut most) = (Vec::new(), Vec::new());
        let found = stops[..at].iter().rposition(|it| it.opens_visit() && it.answers_to(pickup));
        if let Some(first) = found.filter(|&first| stops[first..at].iter().all(|it| it.kind != START)) {
            let is_unloaded = stops[first..at].iter().any(|it| it.kind == LOAD);
            let supply = if is_unloaded { &stops[first].carried } else { &stops[first].load_change };
            add(&mut left, supply, 1);
            most = at_most(&stops[..at], &stops[first], supply);
            stops[first..at]
                .iter()
                .filter(|it| name(it) == Some(pickup))
                .for_each(|it| add(&mut left, &it.carried, -1));
        }
        for (dimension, share) in stops[at].carried.iter_mut().enumerate() {
            *share = amount(&left, dimension).min(amount(&most, dimension)).min(*share).max(0);
        }
    }
}

/// Fills in the cargo of `resource`. Gives the goods of its trip, each with the visit that can still deliver them.
pub fn load(
    (stated, problem): (&Problem, &mut Problem),
    situation: &mut Situation,
    resource: usize,
    fleet_plan: &[Vec<TimedStop>],
    track: &Track,
) -> Vec<(Option<usize>, Parcel)> {
    let planned = &fleet_plan[resource];
    let Situation { resources, commitments, .. } = situation;
    let free_at = resources[resource].free_at;
    let Some(under_way) = &mut resources[resource].under_way else { return Vec::new() };
    let (journey, carried, day) = (last_journey(&track.stops), problem.carried(), under_way.day);
    let from_depot = |order: usize| {
        let mut goods = problem.orders[order].quantities.clone();
        add(&mut goods, &carried[order], -1);
        Some(goods).filter(|goods| problem.orders[order].kind != OrderKind::Pickup && goods.iter().any(|&it| it > 0))
    };
    let tighten = |commitment: &mut Option<Commitment>, kind: CommitmentKind| {
        let known =
            commitment.filter(|known| known.resource == resource).unwrap_or(Commitment::new(kind, resource, day));
        *commitment = Some(Commitment { kind: known.kind.max(kind), day, ..known });
    };

    let (cargo, mut undelivered) = (&mut under_way.cargo, Vec::new());
    for (index, (visit, commitment)) in problem.visits.iter().zip(commitments.iter_mut()).enumerate() {
        let order = &problem.orders[visit.order];
        if commitment.is_none_or(|commitment| commitment.resource != resource) {
            continue;
        }
        let is_call = |stop: &TimedStop| stop.order() == Some(visit.order);
        let hands_in = |stop: &TimedStop| stop.returns.iter().any(|parcel| parcel.order_id == order.id);
        let last = journey.iter().rfind(|stop| is_call(stop) || hands_in(stop) && stop.kind != END);
        let is_kept = last.is_some_and(|stop| stop.retry_from.is_some()) && !under_way.has_arrived;
        if let Some(quantities) = from_depot(visit.order).filter(|_| is_kept) {
            add(&mut cargo.riding, &quantities, 1);
            tighten(commitment, CommitmentKind::Riding);
            undelivered.push((Some(index), Parcel { order_id: order.id.clone(), quantities }));
        }
    }
    // Goods that were picked up for a linked order stay aboard, even once it is cancelled.
    let trip = cargo::last_trip(journey);
    cargo.collected = cargo::collected(trip);
    add(&mut cargo.riding, &cargo::carried(journey).iter().map(|&it| it.max(0)).collect::<Vec<_>>(), 1);
    let loaded;
    (loaded, under_way.depot_stops_passed) = cargo::undelivered(planned, &track.stops);
    for Loaded { mut parcel, day: due, is_wanted, .. } in loaded.into_iter().filter(|_| !under_way.has_arrived) {
        let order = problem.orders.iter().position(|order| order.id.trim() == parcel.order_id.trim());
        let visits = || order.into_iter().flat_map(|order| problem.visits_of(order));
        let kind = |visit: usize| commitments[visit].map(|commitment| commitment.kind);
        let is_ours = |visit: usize| commitments[visit].is_none_or(|it| it.resource == resource);
        if visits().any(|visit| kind(visit) == Some(CommitmentKind::Riding) && is_ours(visit)) {
            continue;
        }
        // Goods on their way back are not for a visit that is planned with goods of its own.
        let is_spare = |order: usize| {
            let has_goods = |it: &&TimedStop| {
                it.order() == Some(order) && !it.is_later_part && it.retry_from.is_none() && !it.lacks_goods
            };
            fleet_plan.iter().flatten().filter(has_goods).count() >= stated.visits_of(order).len()
        };
        let (spare, order) = if !is_wanted && order.is_some_and(is_spare) { (order, None) } else { (None, order) };
        // Another driver may have begun its chain.
        let free = visits().filter(|&visit| kind(visit) != Some(CommitmentKind::Aboard) && is_ours(visit));
        let visit = free.min_by_key(|&visit| !problem.visits[visit].days.contains(due.max(day)));
        let goods = order.and_then(|it| {
            from_depot(it).filter(|goods| !lacks_pickup(problem, &problem.orders[it], goods, &parcel.quantities))
        });
        let visit = visit.zip(goods).map(|(visit, goods)| {
            let is_given_up = !is_wanted && commitments[visit].is_none();
            tighten(&mut commitments[visit], CommitmentKind::Aboard);
            commitments[visit].iter_mut().for_each(|it| it.is_given_up = is_given_up);
            parcel.quantities = goods;
            visit
        });
        // Until they are handed in, no other resource can fetch them afresh.
        for visit in spare
            .or(order)
            .filter(|&it| cargo::has_one_parcel(&stated.orders[it]) && from_depot(it).is_some())
            .into_iter()
            .flat_map(|it| problem.visits_of(it))
        {
            let own = Commitment { is_given_up: true, ..Commitment::new(CommitmentKind::Resource, resource, day) };
            let commitment = commitments[visit].get_or_insert(own);
            commitment.lacks_goods |= commitment.resource != resource;
        }
        add(&mut cargo.undelivered, &parcel.quantities, 1);
        undelivered.push((visit, parcel));
    }

    under_way.last_depot = cargo::last_depot(planned, &track.stops);
    under_way.loaded_at = journey.iter().rfind(|stop| stop.kind == LOAD).and_then(|stop| stop.source);
    let is_pickup =
        |stop: &TimedStop| stop.order().map_or(stop.is_pickup(), |it| problem.orders[it].kind == OrderKind::Pickup);
    under_way.has_picked_up = trip.iter().any(|stop| stop.opens_visit() && is_pickup(stop));

    drops::owe((stated, problem), (resource, free_at), planned, track, under_way);

    if let Some(((Goal::Order(order), _), (stop, _))) = under_way.heading.as_mut().zip(track.heading.as_ref()) {
        let is_it = |&visit: &usize| {
            let own = &problem.orders[problem.visits[visit].order];
            own.id == problem.orders[*order].id && own.is_remainder == stop.is_later_part
        };
        let rank = |&visit: &usize| (commitments[visit].is_none(), !problem.visits[visit].days.contains(stop.day));
        let Some(visit) = (0..problem.visits.len()).filter(is_it).min_by_key(rank) else { return undelivered };
        *order = problem.visits[visit].order;
        // It need not go on to a visit that it has no goods for, or that must now follow another.
        let has_goods =
            from_depot(*order).is_none() || commitments[visit].is_some_and(|it| it.kind >= CommitmentKind::Riding);
        let is_elsewhere = commitments[visit].is_some_and(|it| it.resource != resource);
        if has_goods && !is_elsewhere && problem.orders[*order].link.is_none() {
            tighten(&mut commitments[visit], CommitmentKind::Journey);
            commitments[visit].iter_mut().for_each(|commitment| commitment.is_next = true);
        }
    }
    undelivered
}

/// Whether `order` needs more than was `loaded` for it, because its pickup was cancelled before it was made.
fn lacks_pickup(problem: &Problem, order: &Order, needed: &[Quantity], loaded: &[Quantity]) -> bool {
    let Some(name) = name_before(problem, order).filter(|_| order.past_link.is_none()) else { return false };
    let mut given = problem.replan.iter().flat_map(|replan| &replan.tours).flat_map(|tour| &tour.stops);
    // A stop of the cloud's does not say what it loads.
    needed.iter().enumerate().any(|(at, needed)| needed > loaded.get(at).unwrap_or(&0))
        || (order.lost_link.is_some() && given.any(|it| is_from_cloud(it) && it.stop.answers_to(name)))
}
