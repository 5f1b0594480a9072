//! How a re-plan differs from the tours that it started from.

use serde::Serialize;

/// A tour, named as results name it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct TourName {
    pub resource_id: String,
    pub day_id: String,
}

/// A visit that is new, is left out, or has another resource or day.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Change {
    pub order_id: String,
    pub from: Option<TourName>,
    pub to: Option<TourName>,
}

/// A visit whose start has moved, as `"HH:MM"`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Retimed {
    pub order_id: String,
    pub from: String,
    pub to: String,
}
