//! Calendar dates, counted in days since 1970-01-01.

use serde_json::Value;

use crate::problem::{self, DAY};

/// The date of day 1. Like the service, it defaults to the day after the plan was made.
pub fn first_date(request: &Value, planned_at_ms: f64) -> i64 {
    let local_seconds = (planned_at_ms / 1000.0 + utc_offset_seconds(planned_at_ms)) as i64;
    let given = problem::read(request).problem.and_then(|problem| problem.first_date);
    given.map_or(local_seconds.div_euclid(DAY.into()) + 1, i64::from)
}

#[cfg(target_arch = "wasm32")]
fn utc_offset_seconds(at_ms: f64) -> f64 {
    -60.0 * js_sys::Date::new(&at_ms.into()).get_timezone_offset()
}

#[cfg(not(target_arch = "wasm32"))]
fn utc_offset_seconds(_at_ms: f64) -> f64 {
    0.0
}

/// `2026-03-02`, by Howard Hinnant's `civil_from_days`: years begin in March, so that leap days come last.
pub fn iso_date(date: i64) -> String {
    let shifted = date + 719_468;
    let (era, day_of_era) = (shifted.div_euclid(146_097), shifted.rem_euclid(146_097));
    let year_of_era = (day_of_era - day_of_era / 1460 + day_of_era / 36_524 - day_of_era / 146_096) / 365;
    let day_of_year = day_of_era - (365 * year_of_era + year_of_era / 4 - year_of_era / 100);
    let months_since_march = (5 * day_of_year + 2) / 153;
    let day = day_of_year - (153 * months_since_march + 2) / 5 + 1;
    let month = (months_since_march + 2) % 12 + 1;
    format!("{:04}-{month:02}-{day:02}", era * 400 + year_of_era + i64::from(month <= 2))
}

/// `20260302T081000`. The seconds may run past midnight.
pub fn compact_date_time(date: i64, seconds: i64) -> String {
    let (date, time) = (date + seconds.div_euclid(DAY.into()), seconds.rem_euclid(DAY.into()));
    let digits: String = iso_date(date).split('-').collect();
    format!("{digits}T{:02}{:02}{:02}", time / 3600, time / 60 % 60, time % 60)
}
