//! When to send a call again, and after how long.

use crate::error::{Error, Kind};

const FIRST_DELAY_MS: u32 = 500;
const LONGEST_DELAY_MS: u32 = 8000;
/// A longer `Retry-After` goes to the caller, who would otherwise seem to hang.
const LONGEST_RETRY_AFTER_MS: u32 = 60_000;

/// Whether the failure is the service's or the network's, and so says nothing about the request.
pub fn is_outage(error: &Error) -> bool {
    matches!(error.kind, Kind::Network | Kind::Timeout | Kind::RateLimit)
        || matches!(error.http_status(), Some(502..=504))
}

/// Only 429 promises that a POST was not processed. Resending any other could cost the user credits.
pub fn is_safe(error: &Error, is_read: bool) -> bool {
    error.kind == Kind::RateLimit || (is_read && is_outage(error))
}

/// Exponential backoff with `jitter` (0 to 1), never sooner than `Retry-After`. `None` if that is too far off.
pub fn delay_ms(error: &Error, retries: u32, jitter: f64) -> Option<u32> {
    let asked = error.answer.as_ref().and_then(|answer| answer.retry_after_ms).unwrap_or(0);
    let half = (FIRST_DELAY_MS << retries.min(8)).min(LONGEST_DELAY_MS) / 2;
    (asked <= LONGEST_RETRY_AFTER_MS).then(|| asked.max(half) + (f64::from(half) * jitter) as u32)
}

/// Reads `Retry-After`, which is seconds or a date.
pub fn retry_after_ms(header: &str, now_ms: f64) -> Option<u32> {
    let seconds = wasm_bindgen::JsValue::from(header).unchecked_into_f64();
    let wait = if seconds.is_nan() { js_sys::Date::parse(header) - now_ms } else { seconds * 1000.0 };
    wait.is_finite().then_some(wait as u32)
}
