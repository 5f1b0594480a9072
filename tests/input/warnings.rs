use crate::hostile::FULL_REQUEST;
use crate::support::*;
use serde_json::{Value, json};
use tscloud_wasm::problem::read;

fn at(points: &[(f64, f64)]) -> Value {
    let orders = points.iter().enumerate().map(|(index, (x, y))| json!({ "id": index, "x": x, "y": y }));
    with_root(json!({ "orders": orders.collect::<Vec<_>>() }))
}

#[test]
fn sound_requests_get_none() {
    let like_the_tutorial = json!({
        "depots": [],
        "resources": [{
            "id": "R", "x": 2.33, "y": 48.86, "workStartTime": "08:00", "workEndTime": "18:00", "workingDays": "1-5",
            "lunch": { "start": "12:00", "end": "14:00", "duration": "01:00" },
            "capacities": [1000.0], "workPenalty": 20.0, "overtimePenalties": [0.0], "travelPenalty": 2.0,
        }],
        "orders": [order("A", json!({ "quantities": [2.0], "timeWindows": windows(&[("08:00", "10:00")]) }))],
        "options": { "vehicleType": 3, "stopTime": "00:01", "stopTimeWithoutImprovement": "00:01", "stopCondition": 1 },
        "countryCode": "FR",
    });
    assert_eq!(warnings(&like_the_tutorial), [""; 0]);
    assert_eq!(problem(&like_the_tutorial).options.patience, Some(60));
    assert_eq!(warnings(&serde_json::from_str(FULL_REQUEST).unwrap()), [""; 0]);
}

#[test]
fn an_unknown_field_suggests_the_nearest() {
    let names = [
        ("fixedVisitDuraton", Some("fixedVisitDuration")),
        ("time_windows", Some("timeWindows")),
        ("Quantity", Some("quantities")),
        ("lat", Some("y")),
        ("skills", Some("requiredSkills")),
        ("address", None),
    ];
    for (name, nearest) in names {
        let warning = read(&with_order(json!({ name: 1 }))).warnings.remove(0);
        let advice = nearest.map(|known| format!("; did you mean {known}?")).unwrap_or_default();
        assert_eq!(warning.message, format!("orders[0].{name} is not a known field, and is ignored{advice}"));
        assert_eq!((warning.object_type.as_deref(), warning.id.as_deref()), (Some("O"), Some("A")));
    }
}

#[test]
fn zero_rates_warn_as_the_service_does() {
    let request = with_van(json!({ "travelPenalty": 0, "workPenalty": 0 }));
    let warning = serde_json::to_value(&read(&request).warnings[0]).unwrap();
    let recorded = json!({
        "objectType": "R", "id": "V", "constraint": 29, "constraintName": "WORKPENALTY", "value": "0.0",
        "messageId": 6, "i18nMessageCode": "missingMandatoryPenalties",
    });
    assert_eq!(merged(warning.clone(), recorded), warning);
    assert_eq!(problem(&request).resources[0].rates, problem(&with_van(json!({}))).resources[0].rates);
}

#[test]
fn each_doubt_about_an_order_has_its_code() {
    let five = windows(&[("08:00", "09:00"); 5]);
    let cases = [
        (json!({ "sequenceNumber": 1 }), "cloudOnlyField", "sequenceNumber"),
        (json!({ "minPartDuration": 30 }), "ineffectiveField", "minPartDuration"),
        (json!({ "frequency": "2/5", "tsOrderLastVisit": -1 }), "ineffectiveField", "tsOrderLastVisit"),
        (json!({ "travelTimeModifier": { "value": 2 } }), "ineffectiveField", "travelTimeModifier.value"),
        (json!({ "travelTimeModifier": { "value": 0 } }), "ineffectiveField", "travelTimeModifier.value"),
        (json!({ "punctuality": 9 }), "adjustedValue", "punctuality"),
        (json!({ "quantities": [0.0004] }), "adjustedValue", "quantities[0]"),
        (json!({ "fixedVisitDuration": 1800 }), "ambiguousUnit", "fixedVisitDuration"),
        (json!({ "timeWindows": [{ "beginTime": 8 }] }), "ambiguousUnit", "timeWindows[0].beginTime"),
        (json!({ "timeWindows": windows(&[("22:00", "02:00")]) }), "pastMidnight", "timeWindows[0].endTime"),
        (json!({ "timeWindows": five }), "beyondCloudLimit", "timeWindows"),
        (json!({ "timeWindows": five[0], "possibleVisitDays": [1, 2] }), "unevenLists", "possibleVisitDays"),
        (json!({ "label": "Caf\u{fffd}" }), "garbledText", "label"),
        (json!({ "id": null }), "missingId", "id"),
        (json!({ "excludeResources": ["ghost"] }), "unknownResource", "excludeResources[0]"),
        (json!({ "requiredSkills": "crane" }), "unservableOrder", "requiredSkills"),
        (json!({ "possibleVisitDays": [2] }), "unservableOrder", "possibleVisitDays"),
        (json!({ "quantities": [1] }), "unservableOrder", "quantities"),
    ];
    for (fields, code, name) in cases {
        assert_eq!(warnings(&with_order(fields)), [format!("{code} orders[0].{name}")]);
    }
}

#[test]
fn each_doubt_about_a_resource_has_its_code() {
    let cases = [
        (json!({ "workEndTime": "02:00" }), "pastMidnight", "workEndTime"),
        (json!({ "dailyWorkTime": 8 }), "ambiguousUnit", "dailyWorkTime"),
        (json!({ "weeklyWorkTime": 35 }), "ambiguousUnit", "weeklyWorkTime"),
        (json!({ "speedAdjustment": 1.2 }), "ambiguousUnit", "speedAdjustment"),
        (json!({ "weeklyWorkTime": "00:00:00" }), "adjustedValue", "weeklyWorkTime"),
        (json!({ "overtimePenalties": [5] }), "ineffectiveField", "overtimePenalties[0]"),
        (json!({ "legalMaxDriveDuration": "04:30" }), "ineffectiveField", "legalMaxDriveDuration"),
        (json!({ "lunch": { "start": "12:00" } }), "ineffectiveField", "lunch"),
        (json!({ "capacities": [1], "globalCapacity": 2 }), "ineffectiveField", "capacities"),
        (json!({ "x": 3 }), "ineffectiveField", "x"),
        (json!({ "otherWorkingDays": [2] }), "unevenLists", "otherWorkingDays[0]"),
    ];
    for (fields, code, name) in cases {
        assert_eq!(warnings(&with_van(fields)), [format!("{code} resources[0].{name}")]);
    }
}

#[test]
fn each_doubt_about_the_whole_request_has_its_code() {
    let cases = [
        (json!({ "options": { "vehicleCode": "tank" } }), "unknownValue options.vehicleCode"),
        (json!({ "options": { "evaluation": true } }), "ineffectiveField options.evaluation"),
        (json!({ "beginDate": "2030-05-13T22:00:00.000Z" }), "ambiguousDate beginDate"),
    ];
    for (fields, warning) in cases {
        assert_eq!(warnings(&with_root(fields)), [warning]);
    }
    let unloading = request(json!({ "wholeVisitInTimeWindow": true }), json!({ "fixedUnloadingDuration": 5 }));
    assert_eq!(warnings(&unloading), ["ineffectiveField orders[0].wholeVisitInTimeWindow"]);
}

#[test]
fn misplaced_coordinates_are_noticed() {
    let (a, b) = ((2.1, 48.1), (2.3, 47.9));
    assert_eq!(warnings(&at(&[a, (48.2, 2.2), b])), ["swappedCoordinates orders[1].x"]);
    assert_eq!(warnings(&at(&[(48.2, 2.2)])), ["swappedCoordinates orders[0].x"]);
    assert_eq!(warnings(&at(&[a, b, (0.0, 0.0)])), ["zeroCoordinates orders[2].x"]);
    assert_eq!(warnings(&at(&[(0.0, 0.0), (0.0, 0.0)])).len(), 2);
    assert_eq!(warnings(&at(&[a, b, (-74.0, 40.7)])), ["distantPlace orders[2].x"]);
    let all_swapped = request(json!({ "x": 48.1, "y": 2.1 }), json!({ "startX": 48, "startY": 2 }));
    assert_eq!(warnings(&merged(all_swapped, json!({ "countryCode": "fr" }))), ["swappedCoordinates countryCode"]);
}

#[test]
fn long_hauls_and_the_date_line_are_not_doubted() {
    assert_eq!(warnings(&at(&[(2.1, 48.1), (2.2, 48.0), (-3.7, 40.4)])), [""; 0]);
    assert_eq!(warnings(&at(&[(-9.1, 38.7), (21.0, 52.2), (23.7, 38.0), (18.1, 59.3)])), [""; 0]);
    let fiji = request(json!({ "x": -179.9, "y": -16.8 }), json!({ "startX": 179.9, "startY": -16.8 }));
    assert_eq!(warnings(&fiji), [""; 0]);
}

#[test]
fn a_repeated_warning_is_counted_and_hides_no_other() {
    let mut orders: Vec<_> = (0..250).map(|index| order(&index.to_string(), json!({ "address": "…" }))).collect();
    orders[249]["fixedVisitDuraton"] = json!(5);
    let warnings = read(&with_root(json!({ "orders": orders }))).warnings;
    assert_eq!(warnings.len(), 101);
    assert!(warnings[99].message.ends_with("(and 150 more like this)"));
    assert_eq!(warnings[100].path.as_deref(), Some("orders[249].fixedVisitDuraton"));
}
