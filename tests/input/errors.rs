use crate::support::*;
use serde_json::json;

#[test]
fn every_error_is_reported_once_with_its_path() {
    let request = json!({
        "options": { "distanceType": "LEAGUES", "allowTunnel": "maybe" },
        "resources": [van("V", json!({ "workingDays": "1-65", "endX": 3, "travelPenalty": -1 })), van("V", json!({}))],
        "depots": [{ "id": "D", "x": 181 }],
        "orders": [
            order("7", json!({ "y": 148, "quantities": [1, -1], "timeWindows": windows(&[("08:00", "ten")]) })),
            order("", json!({ "id": 7, "type": 3, "punctuality": 1.5, "tsOrderLastVisit": 2, "label": {} })),
            null,
            "text",
        ],
    });
    let mut paths = error_paths(&request);
    paths.sort();
    let expected = [
        "depots[0].x",
        "depots[0].y",
        "options.allowTunnel",
        "options.distanceType",
        "orders[0].quantities[1]",
        "orders[0].timeWindows[0].endTime",
        "orders[0].y",
        "orders[1].id",
        "orders[1].label",
        "orders[1].punctuality",
        "orders[1].tsOrderLastVisit",
        "orders[1].type",
        "orders[2]",
        "orders[3]",
        "resources[0].endY",
        "resources[0].travelPenalty",
        "resources[0].workingDays",
        "resources[1].id",
    ];
    assert_eq!(paths, expected);
}

#[test]
fn paths_count_inactive_items() {
    let orders = [order("A", json!({ "active": false })), order("B", json!({})), order("B", json!({}))];
    let expected = "orders[2].id: is a duplicate: \"B\" is also the id of orders[1]";
    assert_eq!(errors(&with_root(json!({ "orders": orders }))), [expected]);
}

#[test]
fn a_request_needs_orders_and_resources() {
    assert_eq!(errors(&with_root(json!({ "orders": [] }))), ["orders: no orders found"]);
    assert_eq!(errors(&with_order(json!({ "active": false }))), ["orders: no orders found: none is active"]);
    assert_eq!(error_paths(&with_van(json!({ "available": false }))), ["resources"]);
    assert_eq!(error_paths(&json!({})), ["orders", "resources"]);
    for other in [json!(null), json!(3), json!([1]), json!("text")] {
        assert!(errors(&other)[0].starts_with(": the request must be an object"));
    }
}

#[test]
fn a_latitude_that_looks_like_a_longitude_says_so() {
    let expected = "orders[0].y: must be a latitude from -90 to 90, not -122.4; are the two coordinates swapped?";
    assert_eq!(errors(&with_order(json!({ "x": 37.8, "y": -122.4 }))), [expected]);
}

#[test]
fn hours_that_cannot_be_kept_are_errors() {
    let lunch = json!({ "lunch": { "start": "12:00", "end": "12:30", "duration": 60 } });
    assert_eq!(error_paths(&with_van(lunch)), ["resources[0].lunch.duration"]);
    assert_eq!(error_paths(&with_van(json!({ "workEndTime": "08:00" }))), ["resources[0].workEndTime"]);
}

#[test]
fn messages_cut_long_values() {
    let request = with_order(json!({ "fixedVisitDuration": "é".repeat(10_000) }));
    assert!(errors(&request)[0].len() < 300);
}
