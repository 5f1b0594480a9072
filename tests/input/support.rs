use serde_json::{Value, json};
use tscloud_wasm::api::Warning;
use tscloud_wasm::problem::{DaySet, Problem, read};

pub const HOUR: i32 = 3600;

pub fn merged(mut base: Value, fields: Value) -> Value {
    base.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    base
}

pub fn order(id: &str, fields: Value) -> Value {
    merged(json!({ "id": id, "x": 2.1, "y": 48 }), fields)
}

pub fn van(id: &str, fields: Value) -> Value {
    merged(json!({ "id": id, "startX": 2, "startY": 48, "workStartTime": "08:00", "workEndTime": "18:00" }), fields)
}

pub fn depot(id: &str, fields: Value) -> Value {
    merged(json!({ "id": id, "x": 2.2, "y": 48 }), fields)
}

/// One order and one resource.
pub fn request(order_fields: Value, van_fields: Value) -> Value {
    json!({ "orders": [order("A", order_fields)], "resources": [van("V", van_fields)] })
}

pub fn with_order(fields: Value) -> Value {
    request(fields, json!({}))
}

pub fn with_van(fields: Value) -> Value {
    request(json!({}), fields)
}

pub fn with_root(fields: Value) -> Value {
    merged(with_order(json!({})), fields)
}

pub fn windows(hours: &[(&str, &str)]) -> Value {
    hours.iter().map(|(begin, end)| json!({ "beginTime": begin, "endTime": end })).collect()
}

#[track_caller]
pub fn problem(request: &Value) -> Problem {
    let reading = read(request);
    assert_eq!(reading.errors, []);
    reading.problem.unwrap()
}

/// Each as `path: message`.
pub fn errors(request: &Value) -> Vec<String> {
    read(request).errors.iter().map(|error| format!("{}: {}", error.path, error.message)).collect()
}

pub fn error_paths(request: &Value) -> Vec<String> {
    read(request).errors.into_iter().map(|error| error.path).collect()
}

/// Each as `code path`.
pub fn summary(warnings: &[Warning]) -> Vec<String> {
    let line = |warning: &Warning| format!("{} {}", warning.i18n_message_code, warning.path.as_deref().unwrap_or("-"));
    warnings.iter().map(line).collect()
}

#[track_caller]
pub fn warnings(request: &Value) -> Vec<String> {
    let reading = read(request);
    assert_eq!(reading.errors, []);
    summary(&reading.warnings)
}

/// Counted from 1.
pub fn day_numbers(days: DaySet) -> Vec<u8> {
    (0..64).filter(|&day| days.contains(day)).map(|day| day + 1).collect()
}
