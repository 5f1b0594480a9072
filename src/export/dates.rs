//! Calendar dates, counted in days since 1970-01-01.

use serde_json::Value;

use crate::problem::{self, DAY};
pub use crate::report::iso_date;

/// The date of day 1. Like the service, it defaults to the day after the plan was made.
pub fn first_date(request: &Value, planned_at_ms: f64) -> i64 {
    let local_seconds = (planned_at_ms / 1000.0 + utc_offset_seconds(planned_at_ms)) as i64;
    problem::first_date(request).map_or(local_seconds.div_euclid(DAY.into()) + 1, i64::from)
}

#[cfg(target_arch = "wasm32")]
fn utc_offset_seconds(at_ms: f64) -> f64 {
    -60.0 * js_sys::Date::new(&at_ms.into()).get_timezone_offset()
}

#[cfg(not(target_arch = "wasm32"))]
fn utc_offset_seconds(_at_ms: f64) -> f64 {
    0.0
}

/// `20260302T081000`. The seconds may run past midnight.
pub fn compact_date_time(date: i64, seconds: i64) -> String {
    let (date, time) = (date + seconds.div_euclid(DAY.into()), seconds.rem_euclid(DAY.into()));
    let digits: String = iso_date(date).split('-').collect();
    format!("{digits}T{:02}{:02}{:02}", time / 3600, time / 60 % 60, time % 60)
}
