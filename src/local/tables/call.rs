//! `getTravelTables`: the tables of some places, from any source, with no task.

use js_sys::{Array, Function, Int32Array, JSON, Object};
use serde_json::{Value, json};
use wasm_bindgen::{JsCast, JsValue};

use super::copy::{length_of, read_points};
use super::fleet::{Fleet, Need};
use super::setting::TravelSettings;
use crate::api::{InputError, Warning};
use crate::error::Error;
use crate::platform::clock::Pacer;
use crate::platform::values::{property, set_property, to_js};
use crate::platform::wait;
use crate::problem::limits::MAX_ORDERS;
use crate::problem::{self, Point, Problem, request_for};
use crate::settings::Settings;
use crate::travel;

/// Reads `request_for`, and also gives that request and the warnings about its options.
pub fn problem_for(points: &[Point], road_options: &JsValue) -> Result<(Problem, Value, Vec<Warning>), Error> {
    let options = JSON::stringify(road_options).ok().and_then(|text| text.as_string());
    let request = request_for(points, &serde_json::from_str(&options.unwrap_or_default()).unwrap_or_default());
    let problem::Reading { problem, errors, mut warnings } = problem::read(&request);
    warnings.retain(|warning| warning.path.as_ref().is_some_and(|path| path.starts_with("options")));
    Ok((problem.ok_or_else(|| Error::invalid(errors.iter().filter_map(as_given).collect()))?, request, warnings))
}

/// `road_options` holds the call's `vehicleCode` and its like.
pub async fn travel_tables(locations: &JsValue, road_options: &JsValue, settings: &Settings) -> Result<JsValue, Error> {
    let mut travel = TravelSettings::read(settings)?;
    let size = length_of(locations).filter(|size| (1..=MAX_ORDERS).contains(size));
    let bad_list = || Error::invalid_at("locations", format!("must be a list of 1 to {MAX_ORDERS} [x, y] pairs"));
    let points = read_points(locations, size.ok_or_else(bad_list)?, "locations")?;
    let (mut problem, request, mut warnings) = problem_for(&points, road_options)?;
    // There are no resources here, so warnings name only the places.
    problem.resources.clear();
    problem.depots.clear();
    travel.vehicles.clear();
    let fleet = Fleet::new(travel, &problem)?;
    warnings.extend(fleet.warnings(&request, &problem));
    wait::unless_aborted(settings.signal.as_ref(), Box::pin(answer(fleet, &problem, warnings, settings))).await?
}

/// A fault of the request, under the name that the caller knows.
fn as_given(error: &InputError) -> Option<InputError> {
    let place = error.path.strip_prefix("orders").and_then(|rest| rest.split_once('.'));
    let path = match place {
        Some((index, axis)) => format!("locations{index}[{}]", u8::from(axis == "y")),
        None => error.path.strip_prefix("options.")?.into(),
    };
    Some(InputError::new(path, error.message.as_str()))
}

async fn answer(
    mut fleet: Fleet,
    problem: &Problem,
    mut warnings: Vec<Warning>,
    settings: &Settings,
) -> Result<JsValue, Error> {
    fleet.prepare(problem).await?;
    let (tables, more) = fleet.fetch(problem, Need::AllLegs, settings, &|_, _| {}).await?;
    warnings.extend(more);
    let (source, mut pacer) = (tables.sources(problem)?.swap_remove(0), Pacer::start());
    let (durations, distances) = (Array::new(), Array::new());
    let (mut seconds, mut metres) = (vec![0; problem.orders.len()], vec![0; problem.orders.len()]);
    let places: Vec<usize> = problem.orders.iter().map(|order| order.location).collect();
    for &from in &places {
        travel::fill_row(&*source, from, &places, &mut seconds, &mut metres);
        durations.push(&row_with_nulls(&seconds));
        distances.push(&row_with_nulls(&metres));
        pacer.breathe().await;
    }
    let body = Object::new();
    set_property(&body, "durations", &durations);
    set_property(&body, "distances", &distances);
    set_property(&body, "warnings", &to_js(&json!(warnings)));
    Ok(body.into())
}

fn row_with_nulls(cells: &[i32]) -> Array {
    // Prototype replaces `Array.from`.
    let row = Array::new();
    let push: Function = property(&row, "push").unchecked_into();
    drop(push.apply(&row, Int32Array::from(cells).unchecked_ref()));
    (0..).zip(cells).filter(|(_, cell)| **cell < 0).for_each(|(column, _)| row.set(column, JsValue::NULL));
    row
}
