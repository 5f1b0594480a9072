//! What a travel source cannot do for a request.

use crate::api::Warning;
use serde_json::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SourceKind {
    Estimate,
    /// The caller's own table, or callback.
    Matrix,
    Osrm,
}

pub fn warnings(_request: &Value, source: SourceKind) -> Vec<Warning> {
    let estimated = "travel times and distances are estimates from straight lines; set `travel` for real roads";
    Vec::from_iter((source == SourceKind::Estimate).then(|| Warning::new("estimatedTravel", estimated)))
}
