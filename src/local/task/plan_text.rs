//! A plan as the JSON text that a worker wrote.

use js_sys::JsString;
use serde::Serialize;
use serde_json::Value;

use crate::api::{Change, Retimed, Tour, UnplannedOrder, Warning};

/// Part of stored format 1: only add to it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct PlanParts {
    pub tours: Vec<Tour>,
    pub unplanned_orders: Vec<UnplannedOrder>,
    pub warnings: Vec<Warning>,
    /// Only with `from`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub changes: Option<Vec<Change>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub retimed: Option<Vec<Retimed>>,
}

/// `PlanParts` as JSON. The page's thread reads it only when asked, and then with the browser's own parser.
#[derive(Clone)]
pub struct PlanText(pub JsString);

impl PlanText {
    pub fn new(parts: &PlanParts) -> Self {
        Self(serde_json::to_string(parts).unwrap_or_default().into())
    }

    pub fn value(&self) -> Value {
        serde_json::from_str(&String::from(&self.0)).unwrap_or_default()
    }
}

pub(super) fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

pub(super) fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}
