//! The bodies of a task's status and results.

use js_sys::{Array, JSON};
use serde_json::json;
use wasm_bindgen::prelude::*;

use super::lookup::{fetch_ended, find};
use super::task::{Record, State, Task, memory};
use super::workers;
use crate::error::{Error, Kind};
use crate::platform::clock::pause;
use crate::platform::values::{keys, parse_json, property, set_property, to_js};
use crate::platform::wait;

/// The longest gap between two calls of `onProgress`.
const PROGRESS_EVERY_MS: u32 = 500;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// As `getResult` gives it.
    Stops,
    /// As `getToursResult` gives it.
    Tours,
}

pub async fn status(task_id: &str) -> Result<JsValue, Error> {
    let status = find(task_id).await?.state().record.status(workers::position_in_queue(task_id));
    Ok(to_js(&json!(status)))
}

/// Waits until the task's status is worth reading again.
pub async fn changed(task_id: &str) {
    let Some(task) = memory::get(task_id) else { return wait::sleep(PROGRESS_EVERY_MS).await };
    let version = task.state().version;
    let has_news = |state: &State| state.version != version || state.record.has_ended();
    wait::before(task.until(has_news), wait::sleep(PROGRESS_EVERY_MS)).await;
}

pub async fn result(task_id: &str) -> Result<JsValue, Error> {
    answer(&*fetch_ended(task_id).await?, Layout::Stops)
}

pub async fn tours_result(task_id: &str) -> Result<JsValue, Error> {
    answer(&*fetch_ended(task_id).await?, Layout::Tours)
}

/// The status and both results of one and the same plan. It is `not-ready` if `addVisits` gets in between.
pub async fn final_answers(task_id: &str) -> Result<[JsValue; 3], Error> {
    let task = fetch_ended(task_id).await?;
    let (revision, status) = (task.state().record.revision, task.state().record.status(None));
    let stops = answer(&task, Layout::Stops)?;
    pause().await;
    if task.state().record.revision != revision {
        return Err(Error::new(Kind::NotReady, "the task is planning again"));
    }
    Ok([to_js(&json!(status)), stops, answer(&task, Layout::Tours)?])
}

/// The best plan so far, laid out by tour.
pub async fn best_plan(task_id: &str) -> Result<JsValue, Error> {
    answer(&*find(task_id).await?, Layout::Tours)
}

pub(super) fn answer(task: &Task, layout: Layout) -> Result<JsValue, Error> {
    let state = task.state();
    body_of(&state, layout).ok_or_else(|| no_plan(&state.record))
}

pub(super) fn no_plan(record: &Record) -> Error {
    let (kind, message) = match record.has_ended() {
        true => (Kind::Internal, "the task's stored plan is damaged"),
        false => (Kind::NotReady, "the task has no plan yet"),
    };
    record.error().unwrap_or_else(|| Error::new(kind, message).with_task(&record.id))
}

/// The body of a result, or `None` before the first plan.
fn body_of(state: &State, layout: Layout) -> Option<JsValue> {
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
    // What only some plans have, such as `changes`.
    for name in keys(&plan).iter().filter(|name| *name != "tours" && property(&body, name).is_undefined()) {
        set_property(&body, name, &property(&plan, name));
    }
    Some(body)
}
