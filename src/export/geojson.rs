//! GeoJSON (RFC 7946): a line per tour, and a point per stop and per unplanned order.

use serde_json::{Map, Value};

use super::dates::iso_date;
use super::plan::{Customer, Plan, Tour};
use crate::problem::Point;

pub fn write(plan: &Plan) -> String {
    let mut features = Vec::new();
    for tour in &plan.tours {
        features.push(feature("tour", &line(tour), of_tour(tour, tour.body)));
        for stop in &tour.stops {
            features.push(point_feature("stop", &stop.customer, of_tour(tour, stop.body)));
        }
    }
    for order in &plan.unplanned {
        let mut properties = Map::new();
        properties.insert("reason".into(), order.reason.as_str().into());
        features.push(point_feature("unplanned", &order.customer, properties));
    }
    format!("{{\"type\":\"FeatureCollection\",\"features\":[\n{}\n]}}\n", features.join(",\n"))
}

/// The service's own fields, with the tour that they belong to.
fn of_tour(tour: &Tour, body: &Value) -> Map<String, Value> {
    let mut properties = Map::new();
    for (name, value) in body.as_object().into_iter().flatten().filter(|(name, _)| *name != "plannedOrders") {
        properties.insert(name.clone(), value.clone());
    }
    for (name, value) in [("resourceId", &tour.resource), ("dayId", &tour.day), ("date", &iso_date(tour.date))] {
        properties.insert(name.into(), value.as_str().into());
    }
    properties
}

fn line(tour: &Tour) -> String {
    let positions: Vec<_> = tour.route().map(|(_, place)| position(place)).collect();
    if positions.len() < 2 { "null".into() } else { geometry("LineString", &format!("[{}]", positions.join(","))) }
}

fn point_feature(kind: &str, customer: &Customer, mut properties: Map<String, Value>) -> String {
    for (name, value) in [("stopId", &customer.id), ("label", &customer.label), ("phone", &customer.phone)] {
        if !value.is_empty() {
            properties.insert(name.into(), value.as_str().into());
        }
    }
    feature(kind, &customer.place.map_or("null".into(), |place| geometry("Point", &position(place))), properties)
}

fn feature(kind: &str, geometry: &str, mut properties: Map<String, Value>) -> String {
    properties.insert("kind".into(), kind.into());
    format!(r#"{{"type":"Feature","geometry":{geometry},"properties":{}}}"#, Value::Object(properties))
}

fn geometry(kind: &str, coordinates: &str) -> String {
    format!(r#"{{"type":"{kind}","coordinates":{coordinates}}}"#)
}

fn position(Point { x, y }: Point) -> String {
    format!("[{x},{y}]")
}
