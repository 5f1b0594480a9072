//! Each working day as a tour and its stops.

use super::tidy;
use super::words::{day_id, hours_and_minutes, units};
use crate::api::{Stop, Tour, stop_status, stop_type};
use crate::problem::{CostOperator, Money, Order, OrderKind, Problem, Quantity, Resource};
use crate::schedule::{Breach, Event, EventKind, Timetable, WorkDay};

#[inline(never)]
pub fn tours(problem: &Problem, timetable: &Timetable) -> Vec<Tour> {
    let carried = problem.carried();
    let days = timetable.days.iter().zip(reloads(problem, &timetable.days));
    days.map(|(day, reloads)| tour(problem, day, &timetable.breaches, &carried, reloads)).collect()
}

fn tour(problem: &Problem, day: &WorkDay, breaches: &[Breach], carried: &[Vec<Quantity>], reloads: u32) -> Tour {
    let resource = &problem.resources[day.resource];
    let capacity = |dimension: usize| resource.capacities.as_ref()?.get(dimension).copied().map(units);
    let additional_cost = additional_cost(resource, orders_begun(problem, &day.events).map(|at| &problem.orders[at]));
    Tour {
        day_id: day_id(day.day),
        resource_id: resource.id.clone(),
        planned_orders: stops(problem, day, breaches),
        travel_distance: day.events.iter().map(|event| event.metres).sum(),
        travel_duration: hours_and_minutes(day.events.iter().map(|event| i64::from(event.drive)).sum()),
        resource_capacities: (0..problem.dimensions).map(capacity).collect(),
        used_capacities: (0..problem.dimensions)
            .map(|at| Some(units(used_capacity(problem, day, carried, at))))
            .collect(),
        reload_nb: Some(reloads),
        delivery_cost: tidy(day.costs.delivery),
        additional_cost: tidy(additional_cost),
        total_cost: tidy(day.costs.delivery + additional_cost),
        tour_cost: Some(tidy(day.costs.total())),
    }
}

fn stops(problem: &Problem, day: &WorkDay, breaches: &[Breach]) -> Vec<Stop> {
    let mut stops = Vec::with_capacity(day.events.len());
    let (mut position, mut elapsed, mut waited_here) = (0, 0, false);
    for event in &day.events {
        let (stop_type, id) = type_and_id(problem, event.kind);
        let is_visit = stop_type == stop_type::VISIT;
        position += u32::from(is_visit);
        elapsed += event.metres;
        waited_here &= event.drive == 0 && event.metres == 0;
        stops.push(Stop {
            day_id: day_id(day.day),
            resource_id: problem.resources[day.resource].id.clone(),
            stop_id: id.into(),
            stop_type,
            stop_position: if is_visit { position } else { 0 },
            stop_status: status(event.kind, waited_here, breaches),
            stop_start_time: hours_and_minutes(event.start.into()),
            stop_duration: hours_and_minutes(event.duration.into()),
            stop_drive_time: hours_and_minutes(event.drive.into()),
            stop_drive_distance: event.metres,
            stop_elapsed_distance: elapsed,
            stop_x: event.at.x,
            stop_y: event.at.y,
            stop_start_seconds: event.start,
            stop_duration_seconds: event.duration,
            stop_drive_seconds: event.drive,
            stop_late_seconds: if let EventKind::Visit { late, .. } = event.kind { Some(late) } else { None },
        });
        // A break may fall between a wait and its visit.
        waited_here = match event.kind {
            EventKind::Wait => true,
            EventKind::Lunch | EventKind::Rest => waited_here,
            _ => false,
        };
    }
    stops
}

fn type_and_id(problem: &Problem, kind: EventKind) -> (u8, &str) {
    match kind {
        EventKind::Visit { visit, .. } => (stop_type::VISIT, &problem.orders[problem.visits[visit].order].id),
        EventKind::Start => (stop_type::START, "Start"),
        EventKind::End => (stop_type::END, "End"),
        EventKind::EndBeforeNight => (stop_type::END_BEFORE_NIGHT, "Night"),
        EventKind::Load { depot } => (stop_type::LOAD, &problem.depots[depot].id),
        EventKind::Lunch => (stop_type::LUNCH, "Lunch"),
        EventKind::Rest => (stop_type::REST, "Rest"),
        EventKind::Wait => (stop_type::WAIT, "Wait"),
        EventKind::StartAfterNight => (stop_type::START_AFTER_NIGHT, "Night"),
        EventKind::Briefing => (stop_type::BRIEFING, "Briefing"),
        EventKind::Debriefing => (stop_type::DEBRIEFING, "Debriefing"),
    }
}

/// A stop has one status, so the gravest shows.
fn status(kind: EventKind, waited: bool, breaches: &[Breach]) -> u8 {
    match kind {
        EventKind::Visit { visit, .. } if breaches.iter().any(|breach| breach.visit == Some(visit)) => {
            stop_status::IMPOSSIBLE
        }
        EventKind::Visit { late: 1.., .. } => stop_status::LATE,
        EventKind::Visit { off_spacing: true, .. } => stop_status::OFF_SPACING,
        EventKind::Visit { .. } if waited => stop_status::WAITED,
        _ => stop_status::ON_TIME,
    }
}

/// A cut visit belongs to the day of its first part.
fn orders_begun<'a>(problem: &'a Problem, events: &'a [Event]) -> impl Iterator<Item = usize> {
    events.iter().filter_map(|event| match event.kind {
        EventKind::Visit { visit, part: 0, .. } => Some(problem.visits[visit].order),
        _ => None,
    })
}

/// The fullest load of each trip, added up. It exceeds the capacity only on a day with depot stops.
fn used_capacity(problem: &Problem, day: &WorkDay, carried: &[Vec<Quantity>], dimension: usize) -> Quantity {
    // Goods between a pickup and its delivery stay aboard at a depot.
    let mut kept = 0;
    let fullest = |trip: &[Event]| {
        let (mut at_start, mut gained, mut most_gained) = (kept, 0, 0);
        for index in orders_begun(problem, trip) {
            let order = &problem.orders[index];
            let (quantity, share) = (order.quantities[dimension], carried[index].get(dimension).copied().unwrap_or(0));
            if order.kind == OrderKind::Pickup {
                (gained, kept) = (gained + quantity, kept + share);
            } else {
                // An evaluated tour may deliver what it has not picked up.
                let share = share.min(kept);
                (gained, kept, at_start) = (gained - quantity, kept - share, at_start + quantity - share);
            }
            most_gained = most_gained.max(gained);
        }
        at_start + most_gained
    };
    day.events.split(|event| matches!(event.kind, EventKind::Load { .. })).map(fullest).sum()
}

/// Per day. The stop of `loadBeforeDeparture` or `loadOnReturn` is none, and a night may part it from the journey's end.
fn reloads(problem: &Problem, days: &[WorkDay]) -> Vec<u32> {
    let mut counts = vec![0; days.len()];
    let (mut must_load, mut day_of_last_load) = (false, None);
    for (index, day) in days.iter().enumerate() {
        let resource = &problem.resources[day.resource];
        for event in &day.events {
            match (event.kind, day_of_last_load) {
                (EventKind::Start, _) => (must_load, day_of_last_load) = (resource.load_before, None),
                (EventKind::Visit { .. }, _) => (must_load, day_of_last_load) = (false, None),
                (EventKind::Load { .. }, _) if must_load => must_load = false,
                (EventKind::Load { .. }, _) => {
                    counts[index] += 1;
                    day_of_last_load = Some(index);
                }
                (EventKind::End, Some(last)) if resource.load_after => counts[last] -= 1,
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
