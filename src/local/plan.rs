//! A plan as the JSON text that a worker wrote, and the answers made from it.

use std::collections::HashSet;

use js_sys::{Array, JSON, JsString};
use serde::{Deserialize, Serialize};
use serde_json::json;
use wasm_bindgen::{JsCast, JsValue};

use super::task::{State, parse_request, read_problem};
use crate::api::{TaskState, Tour, UnplannedOrder, Warning, stop_type};
use crate::interop::{property, set_property, to_js};

/// Part of stored format 1: only add to it.
#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", default)]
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

    pub fn parts(&self) -> PlanParts {
        serde_json::from_str(&String::from(&self.0)).unwrap_or_default()
    }
}

#[wasm_bindgen::prelude::wasm_bindgen]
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
    let mut parts = state.plan.as_ref().map(PlanText::parts).unwrap_or_default();
    let visits = parts.tours.iter().flat_map(|tour| &tour.planned_orders).filter(|s| s.stop_type == stop_type::VISIT);
    let mut known: HashSet<&str> = visits.map(|stop| &*stop.stop_id).collect();
    known.extend(parts.unplanned_orders.iter().map(|order| &*order.stop_id));

    let problem = parse_request(&state.request).and_then(|request| read_problem(&request)).unwrap_or_default();
    let is_new = |order: usize| !known.contains(&*problem.orders[order].id);
    let new_visits = problem.visits.iter().filter(|visit| is_new(visit.order)).count();
    let reason = format!("The search never reached it. {why}");
    let unplanned = |order: usize| UnplannedOrder { stop_id: problem.orders[order].id.clone(), reason: reason.clone() };
    let missing: Vec<_> = (0..problem.orders.len()).filter(|&order| is_new(order)).map(unplanned).collect();
    parts.unplanned_orders.extend(missing);

    let record = &mut state.record;
    let current = record.current.get_or_insert_default();
    current.unplanned_visits += new_visits as u32;
    record.initial = Some(current.clone());
    record.plan_revision = record.revision;
    state.plan = Some(PlanText::new(&parts));
}
