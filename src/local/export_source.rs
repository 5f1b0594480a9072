//! A task's plan together with its request, for whatever takes the plan elsewhere.

use serde_json::Value;

use super::answers::{Layout, answer, no_plan};
use super::lookup::{fetch_ended, find};
use super::tables::OwnTravel;
use super::task::{Record, parse_request};
use crate::error::Error;
use crate::export::cloud_request;
use crate::platform::clock::pause;
use crate::platform::values::to_json;

/// All that an itinerary or a file is made from.
pub struct ExportSource {
    /// As `getToursResult` gives it.
    pub result: Value,
    pub request: Option<Value>,
    pub launched_at_ms: f64,
    /// When the task last took orders.
    pub changed_at_ms: f64,
    pub travel: OwnTravel,
}

pub async fn export_source(task_id: &str, must_have_ended: bool) -> Result<ExportSource, Error> {
    let task = if must_have_ended { fetch_ended(task_id).await? } else { find(task_id).await? };
    let (result, request) = (to_json(&answer(&task, Layout::Tours)?), task.state().request.clone());
    let Record { start_time, changed_time, .. } = task.state().record;
    pause().await;
    let result = serde_json::from_str(&result.as_string().unwrap_or_default()).unwrap_or_default();
    pause().await;
    let travel = task.state().record.travel.own(task.state().settings.as_ref());
    Ok(ExportSource {
        travel,
        result,
        request: parse_request(&request).ok(),
        launched_at_ms: start_time as f64,
        changed_at_ms: changed_time.unwrap_or(start_time) as f64,
    })
}

/// The request that makes the cloud adopt the task's plan.
pub async fn evaluation_request(task_id: &str) -> Result<Value, Error> {
    let task = fetch_ended(task_id).await?;
    let (request, plan) = (task.state().request.clone(), task.state().plan.clone());
    let tours = plan.ok_or_else(|| no_plan(&task.state().record))?.value()["tours"].take();
    pause().await;
    let request = parse_request(&request)?;
    pause().await;
    cloud_request::write(request, &tours)
}
