//! A plan as the JSON text that a worker wrote, and the answers made from it.

use std::collections::HashSet;

use js_sys::{Array, JSON, JsString};
use serde::Serialize;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use super::task::{State, parse_request, read_problem};
use crate::api::{Stop, TaskState, Tour, UnplannedOrder, Warning, stop_type};
use crate::interop::{property, set_property, to_js};
use crate::problem::Order;

/// Part of stored format 1: only add to it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct PlanParts {
    pub tours: Vec<Tour>,
    pub unplanned_orders: Vec<UnplannedOrder>,
    pub warnings: Vec<Warning>,
}

/// `PlanParts` as JSON. The page's thread reads it only when asked, and then with the browser's own parser.
#[derive(Clone)]
pub struct PlanText(pub JsString);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// As `getResult` gives it.
    Stops,
    /// As `getToursResult` gives it.
    Tours,
}

impl PlanText {
    pub fn new(parts: &PlanParts) -> Self {
        Self(serde_json::to_string(parts).unwrap_or_default().into())
    }

    fn value(&self) -> Value {
        serde_json::from_str(&String::from(&self.0)).unwrap_or_default()
    }

    /// Its tours, with only what `report::given_tours` reads. Deriving `Deserialize` would add 5 KB to the download.
    pub fn outline(&self) -> Vec<Tour> {
        let stop = |stop: &Value| Stop {
            stop_id: text(&stop["stopId"]).into(),
            stop_type: stop["stopType"].as_u64().unwrap_or(u64::MAX) as u8,
            stop_duration_seconds: stop["stopDurationSeconds"].as_i64().unwrap_or(0) as i32,
            ..Stop::default()
        };
        let tour = |tour: &Value| Tour {
            day_id: text(&tour["dayId"]).into(),
            resource_id: text(&tour["resourceId"]).into(),
            planned_orders: items(&tour["plannedOrders"]).iter().map(stop).collect(),
            ..Tour::default()
        };
        items(&self.value()["tours"]).iter().map(tour).collect()
    }
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

#[wasm_bindgen]
extern "C" {
    // js-sys would copy the text into WebAssembly and out again.
    #[wasm_bindgen(catch, js_namespace = JSON, js_name = parse)]
    fn parse_json(text: &JsString) -> Result<JsValue, JsValue>;
}

/// The body of a result, or `None` before the first plan.
pub fn answer(state: &State, layout: Layout) -> Option<JsValue> {
    let plan = parse_json(&state.plan.as_ref()?.0).ok()?;
    let list = |owner: &JsValue, name| property(owner, name).dyn_into::<Array>().unwrap_or_default();
    let body = to_js(&json!({ "status": "OK", "message": null, "taskId": state.record.id }));
    let tours = list(&plan, "tours");
    match layout {
        Layout::Tours => set_property(&body, "tours", &tours),
        Layout::Stops => {
            let stops: Array = tours.iter().map(|tour| list(&tour, "plannedOrders")).collect();
            set_property(&body, "simulationId", &JsValue::NULL);
            set_property(&body, "plannedOrders", &stops.flat(1));
        }
    }
    set_property(&body, "unplannedOrders", &list(&plan, "unplannedOrders"));
    let own = JSON::parse(&serde_json::to_string(&state.record.warnings).ok()?).ok()?;
    set_property(&body, "warnings", &own.unchecked_into::<Array>().concat(&list(&plan, "warnings")));
    Some(body)
}

/// Ends a task before its search has, with the plan that it has. Orders that the plan never saw become unplanned.
pub fn end_early(state: &mut State, warning: Warning) {
    if state.record.plan_revision != state.record.revision {
        account_for_orders(state, &warning.message);
    }
    state.record.warnings.push(warning);
    state.record.state = TaskState::Terminated;
}

fn account_for_orders(state: &mut State, why: &str) {
    let mut plan = state.plan.as_ref().map(PlanText::value).filter(Value::is_object).unwrap_or_else(|| json!({}));
    let mut unplanned = items(&plan["unplannedOrders"]).to_vec();
    let stops = items(&plan["tours"]).iter().flat_map(|tour| items(&tour["plannedOrders"]));
    let visited = stops.filter(|stop| stop["stopType"] == stop_type::VISIT).map(|stop| text(&stop["stopId"]));
    let known: HashSet<&str> =
        visited.chain(items(&plan["unplannedOrders"]).iter().map(|order| text(&order["stopID"]))).collect();

    let problem = parse_request(&state.request).and_then(|request| read_problem(&request)).unwrap_or_default();
    let is_new = |order: &Order| !known.contains(&*order.id);
    let new_visits = problem.visits.iter().filter(|visit| is_new(&problem.orders[visit.order])).count();
    let reason = format!("The search never reached it. {why}");
    for order in problem.orders.iter().filter(|order| is_new(order)) {
        unplanned.push(json!({ "stopID": order.id, "reason": reason }));
    }
    plan["unplannedOrders"] = unplanned.into();
    state.plan = Some(PlanText(plan.to_string().into()));

    let record = &mut state.record;
    let current = record.current.get_or_insert_default();
    current.unplanned_visits += new_visits as u32;
    record.initial = Some(current.clone());
    record.plan_revision = record.revision;
}
