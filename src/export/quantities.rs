//! An order's quantities, read and shown.

use serde_json::Value;

use super::values::{code, number};
use crate::api::formats::parse_number;
use crate::problem::limits::MAX_DIMENSIONS;
use crate::problem::{Quantity, UNIT};
use crate::report::thousandths;

const PICKUP: u8 = 1;

pub fn in_units(quantity: Quantity) -> f64 {
    quantity as f64 / UNIT as f64
}

/// `12.5 | 3`: a spreadsheet would take a slash or a dash for a date's.
pub fn shown(quantities: &[Quantity]) -> String {
    let mut text = String::new();
    for &quantity in quantities {
        text += if text.is_empty() { "" } else { " | " };
        text += &in_units(quantity).to_string();
    }
    text
}

pub fn quantities(order: &Value) -> Vec<Quantity> {
    let mut quantities = Vec::new();
    let mut add = |units: Option<f64>| quantities.push(thousandths(units.unwrap_or(0.0)).max(0));
    match &order["quantities"] {
        Value::Array(list) => list.iter().for_each(|item| add(number(item))),
        Value::String(list) => list.split(',').for_each(|item| add(parse_number(item))),
        single => add(number(single)),
    }
    quantities.truncate(MAX_DIMENSIONS);
    while quantities.last() == Some(&0) {
        quantities.pop();
    }
    quantities
}

pub fn is_pickup(order: &Value) -> bool {
    code(&order["type"]) == Some(PICKUP)
}

/// A list of a result's, such as `stopLoadChange`.
pub fn amounts(list: &Value) -> Vec<Quantity> {
    list.as_array()
        .into_iter()
        .flatten()
        .take(MAX_DIMENSIONS)
        .map(|amount| thousandths(amount.as_f64().unwrap_or(0.0)))
        .collect()
}
