//! Binds the visits that are left to the journey under way that has their goods, or has set off for them.

use super::cargo::{self, add};
use super::track::{Track, last_journey};
use crate::api::stop_type::END;
use crate::problem::{Order, OrderKind, Parcel, Problem, Quantity, TimedStop};
use crate::schedule::{Commitment, CommitmentKind, Goal, Situation};

/// What a pickup that has left the request had taken on for `order`.
pub fn share_of(order: &Order, earlier: &TimedStop) -> Vec<Quantity> {
    let is_supplied = earlier.is_pickup() && order.kind != OrderKind::Pickup;
    let share = |(at, &wanted): (usize, &Quantity)| wanted.min(earlier.load_change.get(at).copied().unwrap_or(0));
    order.quantities.iter().enumerate().filter(|_| is_supplied).map(share).collect()
}

/// Fills in the cargo of `resource`. Gives the goods of its trip, each with the visit that can still deliver them.
pub fn load(
    problem: &mut Problem,
    situation: &mut Situation,
    resource: usize,
    planned: &[TimedStop],
    track: &Track,
) -> Vec<(Option<usize>, Parcel)> {
    let Situation { resources, commitments, .. } = situation;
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

    let (cargo, mut awaited) = (&mut under_way.cargo, Vec::new());
    for (visit, commitment) in problem.visits.iter().zip(commitments.iter_mut()) {
        let order = &problem.orders[visit.order];
        if commitment.is_none_or(|commitment| commitment.resource != resource) {
            continue;
        }
        add(&mut awaited, &order.carried_from_past, 1);
        let has_failed = journey
            .iter()
            .any(|stop| stop.has_failed && stop.retry_from.is_some() && stop.order() == Some(visit.order));
        if let Some(goods) = from_depot(visit.order).filter(|_| has_failed) {
            add(&mut cargo.riding, &goods, 1);
            tighten(commitment, CommitmentKind::Riding);
        }
    }
    // Goods that were picked up for a linked order stay aboard, even once it is cancelled.
    let (picked_up, trip) = (cargo::carried(journey), cargo::last_trip(journey));
    cargo.collected = cargo::collected(trip);
    awaited.resize(awaited.len().max(picked_up.len()), 0);
    cargo.collected.resize(cargo.collected.len().max(awaited.len()), 0);
    for (dimension, awaited) in awaited.iter_mut().enumerate() {
        let picked_up = picked_up.get(dimension).copied().unwrap_or(0).max(0);
        cargo.collected[dimension] = (cargo.collected[dimension] - (*awaited - picked_up).max(0)).max(0);
        *awaited = picked_up.max(*awaited);
    }
    add(&mut cargo.riding, &awaited, 1);

    let mut undelivered = Vec::new();
    for mut parcel in cargo::undelivered(planned, &track.stops).into_iter().filter(|_| !under_way.has_arrived) {
        let stop = planned.iter().rfind(|stop| stop.opens_visit() && stop.id == parcel.order_id);
        let order = problem.orders.iter().position(|order| order.id.trim() == parcel.order_id.trim());
        let visits = || order.into_iter().flat_map(|order| problem.visits_of(order));
        let kind = |visit: usize| commitments[visit].map(|commitment| commitment.kind);
        if visits().any(|visit| kind(visit) == Some(CommitmentKind::Riding)) {
            continue;
        }
        let free = visits().filter(|&visit| kind(visit) != Some(CommitmentKind::Aboard));
        let visit =
            free.min_by_key(|&visit| !problem.visits[visit].days.contains(stop.map_or(day, |stop| stop.day).max(day)));
        let goods = order.filter(|&order| !lacks_pickup(&problem.orders[order], planned)).and_then(from_depot);
        let visit = visit.zip(goods).map(|(visit, goods)| {
            tighten(&mut commitments[visit], CommitmentKind::Aboard);
            parcel.quantities = goods;
            visit
        });
        add(&mut cargo.undelivered, &parcel.quantities, 1);
        undelivered.push((visit, parcel));
    }

    // A call at home hands in what must reach a depot.
    let is_home = |stop: &TimedStop| {
        stop.kind == END || (stop.is_position && stop.at == problem.locations[problem.resources[resource].end.location])
    };
    for stop in
        trip.rsplit(is_home).next().unwrap_or_default().iter().filter(|stop| stop.is_visit() && !stop.has_failed)
    {
        let Some((index, order)) = stop.order().map(|index| (index, &problem.orders[index])) else { continue };
        let limit = order.max_until_depot.filter(|_| !order.is_remainder).map(|most| (stop.ends_at(), most));
        under_way.drop_limit = under_way.drop_limit.into_iter().chain(limit).min_by_key(|(end, most)| end + most);
        let leaves_goods = stop.carried.iter().all(|&it| it == 0) || stop.depot_goods().iter().any(|&it| it > 0);
        if order.kind == OrderKind::Pickup && !order.allowed_depots.is_empty() && leaves_goods {
            under_way.pickups_for_depots.push(index);
        }
    }
    under_way.state.owes_past_drop = under_way.drop_limit.is_some();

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

/// Whether the order was to get goods from a pickup that has been cancelled since, before it was made.
fn lacks_pickup(order: &Order, planned: &[TimedStop]) -> bool {
    let is_named =
        |stop: &&TimedStop| stop.is_visit() && order.lost_link.as_ref().is_some_and(|(id, _)| stop.id.trim() == id);
    // A stop of the cloud's does not say what it loads.
    order.past_link.is_none()
        && planned.iter().find(is_named).is_some_and(|stop| stop.is_pickup() || stop.load_change.is_empty())
}
