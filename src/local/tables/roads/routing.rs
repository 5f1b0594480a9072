//! Routing on a map: the call, with both sides of its messages.

use js_sys::{Array, Float64Array, Int32Array};
use wasm_bindgen::{JsCast, JsValue};

use super::file::MapFile;
use super::station::{Station, attach_file, name_map};
use crate::error::Error;
use crate::local::worker_call::WorkerCall;
use crate::problem::Point;
use crate::roads::{Profile, Spot};
use crate::settings::Settings;
use crate::travel::MISSING_CELL;

pub const ROUTING: WorkerCall =
    WorkerCall { name: "routing", work: |order, _| Box::pin(async move { work(&order.unchecked_into()) }) };

#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    /// The seconds and the metres from each start to each end, row by row, then each start's gap to its road.
    Table,
    /// The line from each start to the end that goes with it, as a flat list of coordinates.
    Lines,
}

/// The page's side. The map's bytes go only to a worker that says it lacks them.
pub async fn route(
    (file, profile): (&MapFile, Profile),
    wanted: Wanted,
    [starts, ends]: [Vec<Point>; 2],
    settings: &Settings,
) -> Result<Array, Error> {
    let flat = |points: &[Point]| {
        let mut numbers = Vec::new();
        points.iter().for_each(|point| numbers.extend([point.x, point.y]));
        JsValue::from(Float64Array::from(&numbers[..]))
    };
    let map = name_map(file.header, profile);
    let order = Array::of4(&flat(&starts), &flat(&ends), &(wanted == Wanted::Lines).into(), &map);
    loop {
        let answer = ROUTING.run(order.clone().into(), settings, &|_| {}).await?;
        if !answer.is_null() {
            return Ok(answer.unchecked_into());
        }
        attach_file(&map, file);
    }
}

fn work(order: &Array) -> Result<JsValue, Error> {
    let [starts, ends] = [0, 1].map(|part| order.get(part).unchecked_into::<Float64Array>().to_vec());
    let Some(station) = Station::open(order.get(3).unchecked_ref())? else { return Ok(JsValue::NULL) };
    let points: Vec<_> = [&starts[..], &ends].concat().as_chunks().0.iter().map(|&[x, y]| Point { x, y }).collect();
    let station = &mut *station.borrow_mut();
    let spots = station.snap(&points);
    let (starts, ends) = spots.split_at(starts.len() / 2);
    Ok(if order.get(2).is_truthy() { lines(station, starts, ends) } else { table(station, starts, ends) }.into())
}

fn table(station: &mut Station, starts: &[Option<Spot>], ends: &[Option<Spot>]) -> Array {
    let mut seconds = vec![MISSING_CELL; starts.len() * ends.len()];
    let mut metres = seconds.clone();
    station.table(starts, ends, &mut |row, column, cells| {
        let cell = row * ends.len() + column;
        [seconds[cell], metres[cell]] = cells;
    });
    let gaps: Vec<f64> = starts.iter().map(|spot| spot.map_or(f64::INFINITY, |spot| spot.gap_metres)).collect();
    Array::of3(&Int32Array::from(&seconds[..]), &Int32Array::from(&metres[..]), &Float64Array::from(&gaps[..]))
}

fn lines(station: &mut Station, starts: &[Option<Spot>], ends: &[Option<Spot>]) -> Array {
    let lines = Array::new();
    for (start, &end) in starts.iter().zip(ends) {
        let line = start.zip(end).map(|(start, end)| station.router.path(start, end)).unwrap_or_default();
        lines.push(&Float64Array::from(line.as_flattened()));
    }
    lines
}
