//! The whole result as an `optimToursResult` document, with dates, labels, addresses and loads added.

use serde_json::Value;

use super::itinerary::Itinerary;
use super::markup::Markup;
use super::orders::Site;
use super::quantities::in_units;
use super::values::text;
use crate::problem::Quantity;
use crate::report::iso_date;

pub fn write(plan: &Itinerary) -> String {
    let mut xml = Markup::new();
    xml.open("optimToursResult", &[("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")]);
    if plan.is_whole {
        fields(&mut xml, plan.source.result, &["tours", "unplannedOrders"]);
    } else {
        // Any other field may speak of other tours, as `changes` and the cloud's `inputData` do.
        for name in ["status", "taskId"].into_iter().filter(|&name| !plan.source.result[name].is_null()) {
            element(&mut xml, name, &plan.source.result[name]);
        }
        plan.warnings.iter().for_each(|warning| element(&mut xml, "warnings", warning));
    }
    for tour in &plan.tours {
        xml.open("tours", &[]);
        xml.leaf("date", &[], &iso_date(tour.date));
        fields(&mut xml, tour.body, &["plannedOrders", "date"]);
        for stop in &tour.stops {
            labelled(&mut xml, "plannedOrders", stop.body, &stop.site, stop.load.as_deref().unwrap_or_default());
        }
        xml.close("tours");
    }
    for order in &plan.unplanned {
        labelled(&mut xml, "unplannedOrders", order.body, &order.site, &[]);
    }
    xml.close("optimToursResult");
    xml.finish()
}

fn labelled(xml: &mut Markup, name: &str, body: &Value, site: &Site, load: &[Quantity]) {
    xml.open(name, &[]);
    fields(xml, body, &[]);
    for (name, value) in [("label", &site.label), ("address", &site.address)] {
        if !value.is_empty() && body[name].is_null() {
            xml.leaf(name, &[], value);
        }
    }
    for &quantity in load {
        xml.leaf("load", &[], &in_units(quantity).to_string());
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
