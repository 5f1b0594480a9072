//! Why an order is not in the plan.

use super::faults::{Case, Mood, open_days, skills, working_days};
use super::words::{days, iso_date, list, money, quantity};
use crate::api::UnplannedOrder;
use crate::problem::{Bar, DaySet, Order, Problem, Quantity, Resource};
use crate::schedule::{Cause, Rule, Unplanned};

/// One entry per order, with the reason of its first missing visit.
pub fn unplanned_orders(problem: &Problem, unplanned: &[Unplanned]) -> Vec<UnplannedOrder> {
    let order_of = |missing: &Unplanned| problem.visits[missing.visit].order;
    unplanned.chunk_by(|a, b| order_of(a) == order_of(b)).map(|missing| entry(problem, missing)).collect()
}

fn entry(problem: &Problem, missing: &[Unplanned]) -> UnplannedOrder {
    let Unplanned { visit, cause } = missing[0];
    let index = problem.visits[visit].order;
    let order = &problem.orders[index];
    let case = |resource, fault| Case { problem, resource, visit: Some(visit), fault };
    let mut text = match cause {
        Cause::Courier => "Serving it would cost more than the courier, or no tour has room.".into(),
        Cause::NotGiven => "The evaluated tours do not include it (evaluationInfos).".into(),
        Cause::Alone { resource, fault } => {
            let case = case(resource, fault);
            beyond_the_fleet(case, order, visit).unwrap_or_else(|| beyond_the_closest(case))
        }
        Cause::NoRoom { resource, fault } => {
            let (id, why) = (&problem.resources[resource].id, case(resource, fault).explain(Mood::WouldBe));
            format!("No tour has room for it beside the planned visits. With resource {id}, {why}.")
        }
    };
    if let Some(cost) = order.courier_cost {
        text = format!("Sent by courier for {}. {text}", money(cost));
    }
    let visits = problem.visits.partition_point(|visit| visit.order <= index)
        - problem.visits.partition_point(|visit| visit.order < index);
    if visits > 1 {
        let verb = if missing.len() == 1 { "is" } else { "are" };
        text = format!("{} of its {visits} visits {verb} not planned. {text}", missing.len());
    }
    UnplannedOrder { stop_id: order.id.clone(), reason: text }
}

fn beyond_the_closest(case: Case) -> String {
    let (id, why) = (&case.problem.resources[case.resource].id, case.explain(Mood::WouldBe));
    format!("No resource can serve it, even as its only visit. With resource {id}, {why}.")
}

/// The reason in terms of the whole fleet, where one fact rules out every resource.
fn beyond_the_fleet(case: Case, order: &Order, visit: usize) -> Option<String> {
    let resources = &case.problem.resources;
    let is_allowed = |index: &usize| order.bars.get(*index).is_none_or(Option::is_none);
    let allowed: Vec<&Resource> = (0..resources.len()).filter(is_allowed).map(|index| &resources[index]).collect();
    if allowed.is_empty() {
        return Some(barred_from_all(order, resources));
    }
    let among = if allowed.len() < resources.len() { " that may serve it" } else { "" };
    let too_large = |needed: Quantity, what: &str, kind: &str, limit: &dyn Fn(&Resource) -> Option<Quantity>| {
        let largest = allowed.iter().try_fold(0, |largest: Quantity, resource| Some(largest.max(limit(resource)?)))?;
        let fleet = match largest {
            0 => format!("no resource{among} has any {kind} for it"),
            _ if among.is_empty() => format!("the largest {kind} is {}", quantity(largest)),
            _ => format!("the largest {kind} of a resource{among} is {}", quantity(largest)),
        };
        (needed > largest).then(|| format!("It needs {} {what}; {fleet}.", quantity(needed)))
    };
    match case.fault.rule {
        Rule::Capacity { dimension } => {
            let what = format!("of quantity {}", dimension + 1);
            let capacity = |resource: &Resource| resource.capacities.as_ref()?.get(dimension).copied();
            too_large(*order.quantities.get(dimension)?, &what, "capacity", &capacity)
        }
        Rule::GlobalCapacity => {
            too_large(order.quantities.iter().sum(), "in all", "global capacity", &|resource| resource.global_capacity)
        }
        Rule::VisitDay | Rule::WorkingDay => {
            let open = open_days(case.problem, visit);
            let worked = DaySet(allowed.iter().fold(0, |all, resource| all | working_days(resource).0));
            let when = if open.0 == 0 { "on none of the days asked".into() } else { format!("only on {}", days(open)) };
            let key = case.problem.first_date.map(|date| format!(" Day 1 is {}.", iso_date(date.into())));
            let (theirs, key) = (days(worked), key.unwrap_or_default());
            (open.0 & worked.0 == 0)
                .then(|| format!("It can be visited {when}, and the resources{among} work on {theirs}.{key}"))
        }
        Rule::NoRoad => Some("There is no road to it or back from it. Check its coordinates.".into()),
        _ => None,
    }
}

fn barred_from_all(order: &Order, resources: &[Resource]) -> String {
    let mut clauses = Vec::new();
    for bar in [Bar::NotAssigned, Bar::Excluded, Bar::Skills, Bar::MinimumQuantity] {
        let barred = || resources.iter().zip(&order.bars).filter(|(_, why)| **why == Some(bar)).map(|(who, _)| who);
        let Some(first) = barred().next() else { continue };
        let minimum = quantity(barred().map(|resource| resource.minimum_quantity).min().unwrap_or(0));
        let (who, does) = match barred().count() {
            all if all == resources.len() => {
                return match bar {
                    Bar::NotAssigned => {
                        "None of the resources it is assigned to is available (assignResources).".into()
                    }
                    Bar::Excluded => "It excludes every available resource (excludeResources).".into(),
                    Bar::Skills => format!("No resource has {}.", skills(order)),
                    Bar::MinimumQuantity => {
                        format!("It is too small for every resource: the lowest minimumQuantity is {minimum}.")
                    }
                };
            }
            1 => (format!("resource {}", first.id), "does"),
            several => (format!("{several} resources"), "do"),
        };
        clauses.push(match bar {
            Bar::NotAssigned => format!("its assignResources leaves out {who}"),
            Bar::Excluded => format!("it excludes {who}"),
            Bar::Skills => format!("{who} {does} not have {}", skills(order)),
            Bar::MinimumQuantity => format!("it is too small for {who} (minimumQuantity {minimum})"),
        });
    }
    format!("No resource may serve it: {}.", list(&clauses, "and"))
}
