//! The cloud's `fulfillment` as `from.progress`. `docs/replanning.md` lists the readings, which are all unverified.

use serde_json::{Value, json};

use crate::api::InputError;
use crate::phrase;
use crate::problem::limits::MAX_VISITS;
use crate::problem::{DAY, Field, Findings, require};
use crate::report::hours_and_minutes;

const KINDS: [(&str, &str); 4] =
    [("MISSION", "visit"), ("RELOADBREAK", "depot"), ("LUNCHBREAK", "lunch"), ("RESTBREAK", "rest")];
const MAX_ENTRIES: usize = 16 * MAX_VISITS;
/// The year 3000.
const LATEST_MS: i64 = 32_503_680_000_000;

/// One line of a driver's app. Times are seconds since 1970, on the drivers' clocks.
struct Entry {
    driver: String,
    planned_for: Option<String>,
    day: Option<i64>,
    /// Only once it has begun.
    stop: Option<Stop>,
}

struct Stop {
    kind: &'static str,
    id: Option<String>,
    start: i64,
    end: Option<i64>,
    has_failed: bool,
}

/// `given` is `{ fulfillment, resourceMapping? }`. `offset` gives the seconds by which the drivers are ahead of UTC.
pub fn read_progress(given: &Value, offset: &dyn Fn(i64) -> i64) -> Result<Value, Vec<InputError>> {
    let findings = Findings::default();
    let root = Field::root(given, &findings);
    let time = |field: Field| {
        let seconds = field.number(0, LATEST_MS).filter(|&ms| ms > 0.0)? as i64 / 1000;
        Some(seconds + offset(seconds))
    };
    require(&root, "fulfillment");
    let (fulfillment, mapping) = (root.get("fulfillment"), root.get("resourceMapping"));
    let (list, positions) = (fulfillment.get("operationalOrderAchievements"), fulfillment.get("lastKnownPosition"));
    if list.is_absent() && !fulfillment.has("status") {
        fulfillment.refuse::<()>(phrase!(AFulfillment));
    }
    let mut entries: Vec<Entry> = list.items(MAX_ENTRIES).iter().filter_map(|item| entry(item, &time)).collect();
    let begun = entries.iter().filter(|entry| entry.stop.is_some()).filter_map(|entry| entry.day).max();
    let day = begun.or_else(|| entries.iter().filter_map(|entry| entry.day).min());
    entries.retain(|entry| entry.day.is_none() || entry.day == day);
    let midnight = day.unwrap_or(0) * i64::from(DAY);

    let mut progress = Vec::new();
    while let Some(driver) = entries.first().map(|entry| entry.driver.clone()) {
        let own: Vec<Entry>;
        (own, entries) = entries.into_iter().partition(|entry| entry.driver == driver);
        let mut stops: Vec<&Stop> = Vec::new();
        for stop in own.iter().filter_map(|entry| entry.stop.as_ref()) {
            stops.insert(stops.partition_point(|other| other.start <= stop.start), stop);
        }
        let mut report =
            json!({ "resourceId": resource_of(&driver, &own, &mapping), "stops": written(&stops, midnight) });
        let mut known_at = stops.last().map_or(midnight, |last| last.end.unwrap_or(i64::MAX));
        for item in positions.items(MAX_ENTRIES) {
            let is_usable = item.get("id").text().as_ref() == Some(&driver) && !item.get("privateLife").is_true();
            let place = item.get("lon").number(-180, 180).zip(item.get("lat").number(-90, 90));
            if let Some((at, (x, y))) = time(item.get("date")).zip(place.filter(|&place| place != (0.0, 0.0)))
                && is_usable
                && at > known_at
            {
                (known_at, report["position"]) = (at, json!([x, y]));
            }
        }
        progress.push(report);
    }
    let (errors, _) = findings.into_lists();
    if errors.is_empty() { Ok(progress.into()) } else { Err(errors) }
}

fn entry(item: &Field, time: &dyn Fn(Field) -> Option<i64>) -> Option<Entry> {
    let (planned, status) = (item.get("plannedOrder"), item.get("status").text().unwrap_or_default());
    let (name, has_failed) = (item.get("type").text(), matches!(&*status, "CANCELLED" | "REFUSED"));
    let is_over = has_failed || status == "FINISHED";
    let start =
        time(item.get("achievementStart")).filter(|_| is_over || matches!(&*status, "STARTED" | "PAUSED" | "RESUMED"));
    let end = time(item.get("achievementEnd")).filter(|_| is_over);
    // A driver may press only the last button.
    let start = start.or(end.filter(|_| !has_failed));
    let kind = KINDS.iter().find(|(known, _)| name.as_deref().unwrap_or("MISSION") == *known).map(|(_, kind)| *kind);
    let id = planned.get("stopId").text().or_else(|| item.get("order").get("id").text());
    let stop = start.zip(kind).map(|(start, kind)| {
        let is_visit = kind == "visit";
        let end = end.or(has_failed.then_some(start)).map(|end| end.max(start));
        Stop { kind, id: id.filter(|_| is_visit || kind == "depot"), start, end, has_failed: has_failed && is_visit }
    });
    let planned_for = planned.get("resourceId").text();
    let driver = item.get("operationalResourceId").text().or_else(|| planned_for.clone())?;
    let day = start.or_else(|| time(item.get("date"))).map(|seconds| seconds / i64::from(DAY));
    Some(Entry { driver, planned_for, day, stop })
}

fn resource_of(driver: &str, entries: &[Entry], mapping: &Field) -> String {
    let pairs = mapping.items(MAX_VISITS);
    let mapped = pairs.iter().find(|pair| pair.get("operationalId").text().as_deref() == Some(driver));
    let planned = || entries.iter().filter_map(|entry| entry.planned_for.as_ref());
    let most_named = || planned().max_by_key(|&id| planned().filter(|&other| other == id).count()).cloned();
    mapped.and_then(|pair| pair.get("id").text()).or_else(most_named).unwrap_or_else(|| driver.into())
}

/// In whole minutes, so that none ends after a `now` that is read from the same clock.
fn written(stops: &[&Stop], midnight: i64) -> Vec<Value> {
    let write = |(at, stop): (usize, &&Stop)| {
        let next_start = stops.get(at + 1).map_or(i64::MAX, |next| next.start);
        let end = stop.end.map(|end| hours_and_minutes(end.min(next_start) - midnight));
        let mut written = json!({ "kind": stop.kind, "start": hours_and_minutes(stop.start - midnight) });
        let optional = [("id", stop.id.clone().into()), ("end", end.into()), ("failed", stop.has_failed.into())];
        for (name, value) in
            optional.into_iter().filter(|(_, value)| !matches!(value, Value::Null | Value::Bool(false)))
        {
            written[name] = value;
        }
        written
    };
    stops.iter().enumerate().map(write).collect()
}
