//! The lines of a plan's legs, each on the map and for the vehicle of its own resource.

use js_sys::JsString;
use serde_json::Value;

use super::roads::{self, RoadMap};
use super::setting::TravelSettings;
use super::source::Source;
use super::stored::OwnTravel;
use crate::api::stop_type::{END_BEFORE_NIGHT, LUNCH, REST};
use crate::error::Error;
use crate::export::{self, Leg};
use crate::platform::clock::pause;
use crate::problem::{self, Options, Point};
use crate::roads::Profile;
use crate::settings::Settings;

/// A line for each leg, on the task's own map or else on the call's. A leg with no map has an empty one.
pub async fn shapes(
    legs: &[Leg],
    request: Option<&Value>,
    own: &OwnTravel,
    settings: &Settings,
) -> Result<Vec<Vec<Point>>, Error> {
    let has_own_map = matches!(Source::read(own.travel.as_ref()), Ok(Source::Roads(_)));
    let travel = if has_own_map { &own.travel } else { &settings.travel }.clone();
    let (first, second) = (own.vehicles.clone(), settings.vehicles.clone());
    let vehicles = if own.is_partial { second.or(first) } else { first.or(second) };
    let travel = TravelSettings::read(&Settings { travel, vehicles, ..Settings::default() })?;
    // A request for the cloud may be one that cannot be read whole here.
    let read = |options| problem::read(&problem::request_for(&[Point::default()], options)).problem;
    let problem = request.and_then(|request| read(&request["options"])).or_else(|| read(&Value::Null));
    lines(&travel, &problem.unwrap_or_default().options, legs, settings).await
}

async fn lines(
    travel: &TravelSettings,
    options: &Options,
    legs: &[Leg],
    settings: &Settings,
) -> Result<Vec<Vec<Point>>, Error> {
    // Each profile's legs go together, since a worker keeps only a few ready.
    let mut groups: Vec<(&RoadMap, Profile, Vec<usize>)> = Vec::new();
    for (index, leg) in legs.iter().enumerate() {
        let vehicle = travel.vehicle_of(&leg.resource);
        let Source::Roads(map) = &travel.sources[vehicle.source] else { continue };
        let profile = vehicle.spec.profile(options);
        match groups.iter_mut().find(|group| std::ptr::eq(group.0, map) && group.1 == profile) {
            Some(group) => group.2.push(index),
            None => groups.push((map, profile, vec![index])),
        }
    }
    let mut lines = vec![Vec::new(); legs.len()];
    for (map, profile, indices) in groups {
        let ends: Vec<_> = indices.iter().map(|&index| [legs[index].from, legs[index].to]).collect();
        let own = roads::lines(map, profile, &ends, settings).await?;
        indices.into_iter().zip(own).for_each(|(index, line)| lines[index] = line);
    }
    Ok(lines)
}

pub(super) async fn place_halts(
    travel: &TravelSettings,
    plan: &JsString,
    options: &Options,
    settings: &Settings,
) -> Option<JsString> {
    if [LUNCH, REST, END_BEFORE_NIGHT].iter().all(|kind| !plan.includes(&format!("\"stopType\":{kind}"), 0)) {
        return None;
    }
    let mut result: Value = serde_json::from_str(&String::from(plan)).ok()?;
    pause().await;
    let source =
        export::Source { result: &result, request: None, launched_at_ms: 0.0, changed_at_ms: 0.0, time_zone: None };
    let mut itinerary = export::itinerary(&source).ok()?;
    let shapes = lines(travel, options, &itinerary.legs(), settings).await.ok()?;
    itinerary.follow(&shapes);
    let mut places = itinerary.places().into_iter();
    for tour in result["tours"].as_array_mut()? {
        for (stop, place) in tour["plannedOrders"].as_array_mut()?.iter_mut().zip(&mut places) {
            (stop["stopX"], stop["stopY"]) = (place?.x.into(), place?.y.into());
        }
    }
    Some(result.to_string().into())
}
