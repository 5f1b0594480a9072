use crate::support::*;
use serde_json::json;
use tscloud_wasm::travel::{Estimate, Leg, SourceKind, TravelSource, warnings};

fn leg_to(x: f64, y: f64, vehicle: &str, detour: Option<f64>, speed_kmh: Option<f64>) -> Leg {
    let problem =
        problem(&merged(with_order(json!({ "x": x, "y": y })), json!({ "options": { "vehicleCode": vehicle } })));
    let estimate = Estimate::new(&problem, detour, speed_kmh);
    assert_eq!((estimate.leg(0, 1), estimate.leg(1, 1)), (estimate.leg(1, 0), Some(Leg::default())));
    estimate.leg(0, 1).unwrap()
}

#[test]
fn the_estimate_follows_the_great_circle() {
    assert_eq!(leg_to(2.0, 49.0, "car", Some(1.0), Some(36.0)), Leg { metres: 111_195, seconds: 11_120 });
    assert_eq!(leg_to(2.0, -42.0, "car", Some(1.0), None).metres, 10_007_557);
    assert_eq!(leg_to(2.0, 49.0, "car", None, None).metres, 141_794);
}

#[test]
fn its_speed_depends_on_the_vehicle_and_the_length() {
    let speed = |y, vehicle| {
        let leg = leg_to(2.0, y, vehicle, None, None);
        (3.6 * f64::from(leg.metres) / f64::from(leg.seconds)).round()
    };
    assert_eq!([speed(48.01, "car"), speed(49.0, "car")], [19.0, 70.0]);
    assert_eq!([speed(48.01, "truck"), speed(48.01, "bicycle")], [16.0, 14.0]);
}

#[test]
fn each_source_names_the_road_options_that_it_cannot_honour() {
    let request = json!({ "options": { "allowToll": "false", "vehicleCode": "truck", "routingMethod": "distance" } });
    let unmet = |source| summary(&warnings(&request, source)).join(", ").replace("roadOptionNotApplied options.", "");
    assert_eq!(unmet(SourceKind::Estimate), "estimatedTravel -, allowToll, routingMethod");
    assert_eq!(unmet(SourceKind::Matrix), "allowToll, routingMethod, vehicleCode");
    assert_eq!(unmet(SourceKind::Osrm), "routingMethod, vehicleCode");
    let defaults = json!({ "options": { "allowToll": true, "vehicleCode": "car", "speedPattern": false } });
    assert_eq!(warnings(&defaults, SourceKind::Matrix), []);
}
