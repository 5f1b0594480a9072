//! The whole result as an `optimToursResult` document, with labels and dates added.

use serde_json::Value;

use super::dates::iso_date;
use super::markup::Markup;
use super::plan::{Customer, Plan, items, text};

pub fn write(plan: &Plan) -> String {
    let mut xml = Markup::new();
    xml.open("optimToursResult", &[("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")]);
    fields(&mut xml, plan.body, &["tours", "unplannedOrders"]);
    for tour in &plan.tours {
        xml.open("tours", &[]);
        xml.leaf("date", &[], &iso_date(tour.date));
        fields(&mut xml, tour.body, &["plannedOrders", "date"]);
        for stop in &tour.stops {
            labelled(&mut xml, "plannedOrders", stop.body, &stop.customer);
        }
        xml.close("tours");
    }
    for (body, order) in items(&plan.body["unplannedOrders"]).zip(&plan.unplanned) {
        labelled(&mut xml, "unplannedOrders", body, &order.customer);
    }
    xml.close("optimToursResult");
    xml.finish()
}

fn labelled(xml: &mut Markup, name: &str, body: &Value, customer: &Customer) {
    xml.open(name, &[]);
    fields(xml, body, &[]);
    if !customer.label.is_empty() && body["label"].is_null() {
        xml.leaf("label", &[], &customer.label);
    }
    xml.close(name);
}

/// A list repeats its element, and a null field is left out.
fn fields(xml: &mut Markup, object: &Value, except: &[&str]) {
    for (key, value) in object.as_object().into_iter().flatten().filter(|(key, _)| !except.contains(&key.as_str())) {
        match value {
            Value::Null => {}
            Value::Array(list) => list.iter().for_each(|item| element(xml, key, item)),
            _ => element(xml, key, value),
        }
    }
}

fn element(xml: &mut Markup, key: &str, value: &Value) {
    // The cloud can echo custom data, whose keys are users' text.
    let (name, mut attributes) = if is_name(key) { (key, vec![]) } else { ("entry", vec![("key", key)]) };
    match value {
        Value::Object(_) => {
            xml.open(name, &attributes);
            fields(xml, value, &[]);
            xml.close(name);
        }
        Value::Array(list) => {
            xml.open(name, &attributes);
            list.iter().for_each(|item| element(xml, "item", item));
            xml.close(name);
        }
        Value::Null => {
            // It holds its place in a list, where the position is the dimension.
            attributes.push(("xsi:nil", "true"));
            xml.leaf(name, &attributes, "");
        }
        Value::Bool(flag) => xml.leaf(name, &attributes, if *flag { "true" } else { "false" }),
        _ => xml.leaf(name, &attributes, &text(value)),
    }
}

fn is_name(key: &str) -> bool {
    key.starts_with(|first: char| first.is_ascii_alphabetic())
        && key.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}
