//! Each format is also read back by an independent parser, in `tests/exports`.

use serde_json::{Value, json};

use super::dates::{compact_date_time, iso_date};
use super::render;

const FORMATS: [&str; 5] = ["csv", "geojson", "ics", "gpx", "xml"];
/// 2026-03-01, 23:00 UTC.
const PLANNED_AT_MS: f64 = 1_772_406_000_000.0;

fn one_visit(day: &str) -> Value {
    let stop = json!({ "stopId": "A", "stopType": 0, "stopStartTime": "25:30", "stopX": 2, "stopY": 48 });
    json!({ "tours": [{ "resourceId": "V", "dayId": day, "plannedOrders": [stop] }] })
}

#[test]
fn dates_follow_the_calendar_through_four_centuries() {
    let mut date = 0;
    for year in 1970..2371 {
        let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        for (month, length) in (1..).zip([31, 28 + i32::from(leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]) {
            for day in 1..=length {
                assert_eq!(iso_date(date), format!("{year}-{month:02}-{day:02}"));
                date += 1;
            }
        }
    }
    assert_eq!(compact_date_time(364, 91_805), "19710101T013005");
}

#[test]
fn day_one_is_the_day_after_planning_unless_the_request_says() {
    let start = |request: Option<&Value>| {
        let calendar = render("ics", &one_visit("2"), request, PLANNED_AT_MS).unwrap();
        calendar.lines().find_map(|line| line.strip_prefix("DTSTART:")).unwrap().to_owned()
    };
    assert_eq!(start(None), "20260304T013000");
    assert_eq!(start(Some(&json!({ "beginDate": "2026-06-10", "resources": [] }))), "20260612T013000");
    let dated = json!({ "beginDate": "2026-06-10", "resources": [{ "workingDays": "28/02/2028=>02/03/2028" }] });
    assert_eq!(start(Some(&dated)), "20280301T013000");
}

#[test]
fn no_body_is_too_odd_to_export() {
    let odd = [json!(null), json!(true), json!(-1e300), json!("é:\u{0}"), json!([null, [1]]), json!({ "": {} })];
    let keys =
        ["stopId", "stopType", "stopStartSeconds", "stopDurationSeconds", "stopStartTime", "stopX", "stopStatus"];
    for (value, format) in odd.iter().flat_map(|value| FORMATS.map(|format| (value, format))) {
        let stop = Value::Object(keys.iter().map(|key| (key.to_string(), value.clone())).collect());
        let tour = json!({ "dayId": value, "resourceId": value, "plannedOrders": [stop, value] });
        let body = json!({ "tours": [tour, value], "unplannedOrders": [{ "stopID": "lost", "reason": value }] });
        assert!(render(format, &body, Some(&json!({ "orders": value })), PLANNED_AT_MS).unwrap().contains("lost"));
        assert!(!render(format, value, Some(value), PLANNED_AT_MS).unwrap().is_empty());
    }
}

#[test]
fn an_unknown_format_is_named_beside_the_known_ones() {
    let error = render("pdf", &one_visit("1"), None, PLANNED_AT_MS).unwrap_err();
    assert!(error.contains("pdf") && FORMATS.iter().all(|format| error.contains(format)));
    assert!(render("GeoJSON", &one_visit("1"), None, PLANNED_AT_MS).is_ok());
}
