//! A request as a JSON value, for code that rewrites one.

use serde_json::{Value, json};

use super::{Point, Problem, read};
use crate::error::Error;

pub fn read_problem(request: &Value) -> Result<Problem, Error> {
    let reading = read(request);
    reading.problem.ok_or_else(|| Error::invalid(reading.errors))
}

/// One of a request's lists. As the reader does, it takes a lone item for a list of one.
pub fn list_in<'a>(request: &'a mut Value, name: &str) -> Result<&'a mut Vec<Value>, Error> {
    let list = request.get_mut(name).map(|list| {
        if list.is_object() {
            *list = Value::Array(vec![list.take()]);
        }
        list
    });
    list.and_then(Value::as_array_mut).ok_or_else(|| Error::invalid_at(name, "must be a list"))
}

/// A request that has these places, each as an order named by its index, and these options.
pub fn request_for(points: &[Point], options: &Value) -> Value {
    let order = |(index, at): (usize, &Point)| json!({ "id": index.to_string(), "x": at.x, "y": at.y });
    let Point { x, y } = points.first().copied().unwrap_or_default();
    let orders: Vec<Value> = points.iter().enumerate().map(order).collect();
    json!({ "resources": [{ "id": "-", "startX": x, "startY": y }], "orders": orders, "options": options })
}
