//! Each working day as a tour and its stops.

use super::days::ReportedDay;
use super::tidy;
use super::words::{day_id, hours_and_minutes, units};
use crate::api::{ReturnedGoods, Stop, Tour, Unavailability, stop_type};
use crate::problem::{
    CostOperator, Money, Order, Parcel, Problem, Quantity, Resource, Seconds, TimedStop, Unavailable,
};
use crate::schedule::History;

#[inline(never)]
pub fn tours(problem: &Problem, history: &History, days: &[ReportedDay]) -> Vec<Tour> {
    let is_on = |note: &Unavailable, day: &ReportedDay| (note.owner, note.day) == (day.resource, day.day);
    // A note with no tour of its own goes on every tour, so that it lasts as long as any does.
    let is_loose: Vec<bool> = history.unavailable.iter().map(|note| days.iter().all(|day| !is_on(note, day))).collect();
    let tour = |(day, reloads)| {
        let notes = history.unavailable.iter().zip(&is_loose).filter(|(note, is_loose)| **is_loose || is_on(note, day));
        let unavailable = present(notes.filter_map(|(note, _)| unavailability(problem, note)).collect());
        Tour { unavailable, ..tour(problem, day, reloads) }
    };
    let mut tours: Vec<Tour> = days.iter().zip(reloads(problem, days)).map(tour).collect();
    // Without a tour to remember them, the visits of a resource that has left would be made again.
    if let Some(note) = history.unavailable.iter().find(|note| days.is_empty() && !note.served.is_empty()) {
        tours.push(tour((&ReportedDay { day: note.day, ..ReportedDay::default() }, 0)));
    }
    tours
}

fn present<T>(list: Vec<T>) -> Option<Vec<T>> {
    Some(list).filter(|list| !list.is_empty())
}

/// A time before which something may not be, which must not be rounded down.
fn not_before(time: Seconds) -> String {
    hours_and_minutes(i64::from(time) + 59)
}

fn unavailability(problem: &Problem, note: &Unavailable) -> Option<Unavailability> {
    Some(Unavailability {
        resource_id: problem.owner_id(problem.replan.as_ref()?, note.owner).into(),
        day_id: day_id(note.day),
        until: note.until.map(not_before),
        served: present(note.served.clone()),
    })
}

fn tour(problem: &Problem, day: &ReportedDay, reloads: u32) -> Tour {
    let resource = &problem.resources[day.resource];
    let capacity = |dimension: usize| resource.capacities.as_ref()?.get(dimension).copied().map(units);
    // A cut visit belongs to the day of its first part.
    let orders = day.stops.iter().filter(|stop| stop.opens_visit()).filter_map(|stop| problem.orders.get(stop.source?));
    let additional_cost = additional_cost(resource, orders);
    Tour {
        day_id: day_id(day.day),
        resource_id: resource.id.clone(),
        planned_orders: stops(resource, day),
        travel_distance: day.stops.iter().map(|stop| stop.metres).sum(),
        travel_duration: hours_and_minutes(day.stops.iter().map(|stop| i64::from(stop.drive)).sum()),
        resource_capacities: (0..problem.dimensions).map(capacity).collect(),
        used_capacities: (0..problem.dimensions).map(|at| Some(units(used_capacity(&day.stops, at)))).collect(),
        reload_nb: Some(reloads),
        delivery_cost: tidy(day.costs.delivery),
        additional_cost: tidy(additional_cost),
        total_cost: tidy(day.costs.delivery + additional_cost),
        tour_cost: Some(tidy(day.costs.total())),
        unavailable: None,
    }
}

fn stops(resource: &Resource, day: &ReportedDay) -> Vec<Stop> {
    let (mut position, mut elapsed) = (0, 0);
    let in_units = |list: &[Quantity]| list.iter().copied().map(units).collect::<Vec<_>>();
    let returned =
        |parcel: &Parcel| ReturnedGoods { order_id: parcel.order_id.clone(), quantities: in_units(&parcel.quantities) };
    let stop = |stop: &TimedStop| {
        let goods = |list: &[Quantity]| (list.iter().any(|&it| it != 0) && !stop.has_failed).then(|| in_units(list));
        position += u32::from(stop.is_visit());
        elapsed += stop.metres;
        Stop {
            day_id: day_id(day.day),
            resource_id: resource.id.clone(),
            stop_id: stop.id.clone(),
            stop_type: stop.kind,
            stop_position: if stop.is_visit() { position } else { 0 },
            stop_status: stop.status,
            stop_start_time: hours_and_minutes(stop.start.into()),
            stop_duration: hours_and_minutes(stop.duration.into()),
            stop_drive_time: hours_and_minutes(stop.drive.into()),
            stop_drive_distance: stop.metres,
            stop_elapsed_distance: elapsed,
            stop_x: stop.at.x,
            stop_y: stop.at.y,
            stop_start_seconds: stop.start,
            stop_duration_seconds: stop.duration,
            stop_drive_seconds: stop.drive,
            stop_late_seconds: stop.is_visit().then_some(stop.late),
            stop_load_change: goods(&stop.load_change),
            stop_carried: goods(&stop.carried),
            stop_link_name: stop.link_name.clone(),
            stop_seconds_left: stop.seconds_left,
            stop_promised_seconds: stop.promised,
            stop_failed: stop.has_failed.then_some(true),
            stop_retry_from: stop.retry_from.map(not_before),
            stop_is_position: stop.is_position.then_some(true),
            stop_returns: present(stop.returns.iter().map(returned).collect()),
            stop_goods_missing: stop.lacks_goods.then_some(true),
        }
    };
    day.stops.iter().map(stop).collect()
}

/// The fullest load of each trip, added up. It exceeds the capacity only on a day with depot stops.
fn used_capacity(stops: &[TimedStop], dimension: usize) -> Quantity {
    // Goods between a pickup and its delivery stay aboard at a depot.
    let mut kept = 0;
    let fullest = |trip: &[TimedStop]| {
        let (mut at_start, mut gained, mut most_gained) = (kept, 0, 0);
        for stop in trip.iter().filter(|stop| stop.opens_visit()) {
            let [change, share] =
                [&stop.load_change, &stop.carried].map(|list| list.get(dimension).copied().unwrap_or(0));
            if change > 0 {
                kept += share;
            } else {
                // An evaluated tour may deliver what it has not picked up.
                let share = share.min(kept);
                (kept, at_start) = (kept - share, at_start - change - share);
            }
            gained += change;
            most_gained = most_gained.max(gained);
        }
        at_start + most_gained
    };
    stops.split(|stop| stop.kind == stop_type::LOAD).map(fullest).sum()
}

/// Per day. The stop of `loadBeforeDeparture` or `loadOnReturn` is none, and a night may part it from the journey's end.
fn reloads(problem: &Problem, days: &[ReportedDay]) -> Vec<u32> {
    let mut counts = vec![0; days.len()];
    let (mut must_load, mut day_of_last_load) = (false, None);
    for (index, day) in days.iter().enumerate() {
        let resource = &problem.resources[day.resource];
        for stop in &day.stops {
            match (stop.kind, day_of_last_load) {
                (stop_type::START, _) => (must_load, day_of_last_load) = (resource.load_before, None),
                (stop_type::VISIT, _) => (must_load, day_of_last_load) = (false, None),
                (stop_type::LOAD, _) if must_load => must_load = false,
                (stop_type::LOAD, _) => {
                    counts[index] += 1;
                    day_of_last_load = Some(index);
                }
                (stop_type::END, Some(last)) if resource.load_after => {
                    (counts[last], day_of_last_load) = (counts[last] - 1, None)
                }
                _ => {}
            }
        }
    }
    counts
}

fn additional_cost<'a>(resource: &Resource, orders: impl Iterator<Item = &'a Order>) -> Money {
    let Some(table) = &resource.additional_costs else { return 0.0 };
    let costs: Vec<Money> = orders.filter_map(|order| table.of(order)).collect();
    let combine = |operator: fn(Money, Money) -> Money| costs.iter().copied().reduce(operator).unwrap_or(0.0);
    match table.operator {
        CostOperator::Sum => costs.iter().sum(),
        CostOperator::Max => combine(Money::max),
        CostOperator::Min => combine(Money::min),
        CostOperator::Average => costs.iter().sum::<Money>() / costs.len().max(1) as Money,
    }
}
