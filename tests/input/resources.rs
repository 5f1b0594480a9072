use crate::support::*;
use serde_json::{Value, json};
use tscloud_wasm::problem::{Handling, Lunch, Resource, Shift};

fn resource(fields: Value) -> Resource {
    problem(&with_van(fields)).resources.remove(0)
}

fn shift(start: &str, end: &str, fields: Value) -> Shift {
    resource(merged(json!({ "workStartTime": start, "workEndTime": end }), fields)).shifts[0]
}

fn lunch(start: &str, end: &str) -> Value {
    json!({ "lunch": { "start": start, "end": end, "duration": 60 } })
}

#[test]
fn defaults() {
    let resource =
        resource(json!({ "workStartTime": null, "workEndTime": null, "maximumVisits": -1, "maximumDistance": -1 }));
    assert_eq!(resource.shifts, [Shift { day: 0, start: 0, end: 24 * HOUR, lunch: None, regular_work: 24 * HOUR }]);
    assert_eq!((resource.rates.per_metre, resource.rates.per_second), (0.0015, 0.0025));
    assert_eq!((resource.rates.free_reloads, resource.max_visits, resource.max_distance), (u32::MAX, None, None));
    assert_eq!((resource.start, resource.pace, resource.may_reload), (resource.end, 1.0, true));
}

#[test]
fn regular_time_is_the_shift_less_a_lunch_that_it_owes() {
    let day = shift("08:00", "18:00", lunch("12:00", "14:00"));
    assert_eq!(day.lunch, Some(Lunch { earliest_start: 12 * HOUR, latest_start: Some(13 * HOUR), duration: HOUR }));
    assert_eq!(day.regular_work, 9 * HOUR);
    let morning = shift("08:00", "13:00", lunch("12:00", "14:00"));
    assert_eq!((morning.lunch, morning.regular_work), (None, 5 * HOUR));
    let longer = shift("08:00", "13:00", merged(lunch("12:00", "14:00"), json!({ "overtimeDurations": ["01:00"] })));
    assert_eq!((longer.lunch, longer.regular_work), (day.lunch, 5 * HOUR));
    assert_eq!(shift("08:00", "18:00", json!({ "dailyWorkTime": "06:00" })).regular_work, 6 * HOUR);
}

#[test]
fn lunch_is_on_the_shifts_own_clock() {
    let hours = |start, end| {
        let lunch = shift("22:00", "06:00", lunch(start, end)).lunch?;
        Some((lunch.earliest_start / HOUR, lunch.latest_start.map(|start| start / HOUR)))
    };
    assert_eq!(hours("01:00", "03:00"), Some((25, Some(26))));
    assert_eq!(hours("23:00", "02:00"), Some((23, Some(25))));
    assert_eq!(hours("01:00", ""), Some((25, None)));
    assert_eq!(hours("", "03:00"), Some((22, Some(26))));
    assert_eq!(hours("12:00", "14:00"), None);
}

#[test]
fn other_working_days_have_their_own_hours() {
    let hours = |days, starts, ends| {
        let fields = json!({ "workingDays": "1-2", "otherWorkingDays": days, "otherWorkStartTimes": starts, "otherWorkEndTimes": ends });
        resource(fields).shifts.iter().map(|it| (it.day + 1, it.start / HOUR, it.end / HOUR)).collect::<Vec<_>>()
    };
    let expected = [(1, 8, 18), (2, 9, 12), (4, 13, 18)];
    assert_eq!(hours(json!(["2", 4]), json!(["09:00", "13:00"]), json!(["12:00"])), expected);
    assert_eq!(hours(json!("2, 4"), json!("09:00, 13:00"), json!("12:00")), expected);
    assert_eq!(hours(json!("2, 4"), json!("09:00"), json!("12:00")), [(1, 8, 18), (2, 9, 12), (4, 9, 12)]);
}

#[test]
fn miles_scale_rates_limits_and_fuel() {
    let bands = json!([{ "distance": 20, "penalty": 3 }, { "distance": 10, "penalty": 2 }]);
    let fields = json!({ "maximumDistance": 100, "extraTravelPenalties": bands, "avgConsumption": 10 });
    let options = json!({ "options": { "distanceType": "MILES", "fuelCode": "unleaded" } });
    let resource = problem(&merged(with_van(fields), options)).resources.remove(0);
    assert_eq!((resource.max_distance, resource.rates.per_metre), (Some(160_934), 1.5 / 1609.344));
    assert_eq!(resource.rates.distance_bands.iter().map(|band| band.from).collect::<Vec<_>>(), [16_093, 32_187]);
    assert!((resource.co2_kg_per_metre * 160_934.4 - 23.1).abs() < 1e-9);
}

#[test]
fn large_costs_and_a_free_clock_are_allowed() {
    let request =
        with_van(json!({ "travelPenalty": 166_000, "workPenalty": 0, "usePenalty": 3e9, "maximumReloads": 0 }));
    let rates = problem(&request).resources.remove(0).rates;
    assert_eq!((rates.per_metre, rates.per_second, rates.per_day_used), (166.0, 0.0, 3e9));
    assert_eq!((rates.free_reloads, rates.per_excess_reload), (0, 1024.0));
    assert_eq!(warnings(&request), [""; 0]);
}

#[test]
fn loading_falls_back_on_the_reload_duration() {
    let loading = |fields| {
        problem(&merged(with_van(fields), json!({ "options": { "reloadDuration": 45 } }))).resources[0].loading
    };
    assert_eq!(loading(json!({})), Handling { fixed: 2700, per_unit: 0.0 });
    assert_eq!(loading(json!({ "loadingDurationPerUnit": 0.5 })), Handling { fixed: 0, per_unit: 0.5 });
    assert_eq!(resource(json!({ "fixedUnloadingDuration": "00:00:00" })).unloading, None);
}

#[test]
fn a_resource_with_no_depot_reloads_at_its_start() {
    let depots = [
        depot("named", json!({ "resourceNames": "V, W", "excludeResources": "W" })),
        depot(
            "fuel",
            json!({ "requiredProducts": "Fuel, oil", "allProductsRequired": false, "deliveryQuantities": [null, 5] }),
        ),
    ];
    let vans = [
        van("V", json!({ "providedProducts": "fuel", "capacities": [1, 1, 1] })),
        van("W", json!({})),
        van("X", json!({ "noReload": true })),
        van("Y", json!({ "noReload": true, "startX": 2.05 })),
    ];
    let request = with_root(json!({ "depots": depots, "resources": vans }));
    let problem = problem(&request);
    let usable: Vec<_> = problem.resources.iter().map(|resource| resource.depots.clone()).collect();
    assert_eq!(usable, [vec![0, 1], vec![2], vec![2], vec![3]]);
    assert_eq!(
        (problem.depots[3].id.as_str(), problem.depots[3].location),
        ("Reload", problem.resources[3].start.location)
    );
    assert_eq!(problem.depots[1].stock, [None, Some(5000), None]);
    assert_eq!(warnings(&request), ["noUsableDepot resources[1]"]);
    let warning = tscloud_wasm::problem::read(&request).warnings.remove(0);
    assert_eq!((warning.id.as_deref(), warning.constraint_name), (Some("W"), None));
}

#[test]
fn each_end_has_its_own_modifier_and_openness() {
    let resource = resource(json!({
        "travelTimeModifier": { "offset": 1 },
        "stopTravelTimeModifier": { "offset": 2 },
        "startTravelTimeModifier": { "value": null },
        "openStart": true,
        "openDistanceStop": true,
    }));
    let ends =
        [resource.start, resource.end].map(|end| (end.modifier.unwrap().offset, end.drops_time, end.drops_distance));
    assert_eq!(ends, [(60, true, true), (120, false, true)]);
}
