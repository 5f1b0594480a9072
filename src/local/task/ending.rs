//! Ending a task before its search has.

use std::collections::HashSet;

use serde_json::{Value, json};

use super::plan_text::{PlanText, items, text};
use super::{State, parse_request};
use crate::api::{Code, TaskState, Warning, stop_type};
use crate::language::{Language, Word};
use crate::local::plan_settings::restore_problem;
use crate::phrase;
use crate::problem::{Order, Problem};
use crate::replan::{changes, placements, placements_in};

/// Ends the task with the plan that it has. Orders that the plan never saw become unplanned.
pub fn end_early(state: &mut State, code: Code, why: &dyn Word) {
    let request = parse_request(&state.request).unwrap_or_default();
    let warning = Warning::new(code, Language::of(&request).say(why));
    if state.record.plan_revision != state.record.revision {
        let problem = restore_problem(&request, state.plan_settings.as_ref()).unwrap_or_default();
        account_for_orders(state, &problem, &warning.message);
    }
    state.record.warnings.push(warning);
    state.record.state = TaskState::Terminated;
}

fn account_for_orders(state: &mut State, problem: &Problem, why: &str) {
    let mut plan = state.plan.as_ref().map(PlanText::value).filter(Value::is_object).unwrap_or_else(|| json!({}));
    let mut unplanned = items(&plan["unplannedOrders"]).to_vec();
    let stops = items(&plan["tours"]).iter().flat_map(|tour| items(&tour["plannedOrders"]));
    let visited = stops.filter(|stop| stop["stopType"] == stop_type::VISIT).map(|stop| text(&stop["stopId"]));
    let known: HashSet<&str> =
        visited.chain(items(&plan["unplannedOrders"]).iter().map(|order| text(&order["stopID"]))).collect();

    let is_new = |order: &Order| !known.contains(&*order.id);
    let new_visits = problem.visits.iter().filter(|visit| is_new(&problem.orders[visit.order])).count();
    let reason = problem.language.say(phrase!(NeverReached, why));
    for order in problem.orders.iter().filter(|order| is_new(order)) {
        unplanned.push(json!({ "stopID": order.id, "reason": reason }));
    }
    plan["unplannedOrders"] = unplanned.into();
    if let Some(replan) = &problem.replan {
        let changes =
            changes(problem, &placements(problem, replan, &replan.tours), &placements_in(problem, &plan["tours"]));
        plan["retimed"] = items(&plan["retimed"]).into();
        plan["changes"] =
            serde_json::from_str(&serde_json::to_string(&changes).unwrap_or_default()).unwrap_or_default();
    }
    state.plan = Some(PlanText(plan.to_string().into()));

    let record = &mut state.record;
    let current = record.current.get_or_insert_default();
    current.unplanned_visits += new_visits as u32;
    record.initial = Some(current.clone());
    record.plan_revision = record.revision;
}
