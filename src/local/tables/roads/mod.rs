//! Travel tables and legs' lines from a road map.

mod file;
mod routing;

use js_sys::{Float64Array, Int32Array, JsString};
use serde_json::Value;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::spawn_local;

pub use file::MapSource;
pub use routing::ROUTING;

use super::cache::{Chart, Origin};
use super::call::request_for;
use super::copy::row_of;
use super::{ShowProgress, Source};
use crate::api::stop_type::{END_BEFORE_NIGHT, LUNCH, REST};
use crate::error::Error;
use crate::export::{self, Leg};
use crate::platform::clock::{now, pause};
use crate::platform::values::property;
use crate::problem::{self, Point, Problem};
use crate::roads::Profile;
use crate::settings::Settings;
use crate::travel::{Block, profile_of};
use routing::{Wanted, route};

/// Rows, columns or legs in one worker call: some tens of milliseconds on a city's map, so a stop is prompt.
const LINES_AT_ONCE: usize = 100;
/// The part of the progress that a download stands for.
const DOWNLOAD_SHARE: f64 = 0.3;

#[derive(Clone)]
pub struct RoadMap {
    pub source: MapSource,
    pub has_empty_roads: bool,
}

pub(super) async fn chart(
    RoadMap { source: map, has_empty_roads }: &RoadMap,
    problem: &Problem,
    settings: &Settings,
    show_progress: ShowProgress<'_>,
) -> Result<Chart, Error> {
    let points = &problem.locations;
    let profile = Profile { has_empty_roads: *has_empty_roads, ..profile_of(&problem.options) };
    let file = map.file(settings, &|share| show_progress(Some(share * DOWNLOAD_SHARE), None)).await?;
    let (mut chart, blocks) = Chart::begin(Origin::Map(file.header, profile), points).await?;
    let mut strips = Vec::new();
    blocks.iter().for_each(|block| strips.append(&mut block.strips(LINES_AT_ONCE)));
    let began = now();
    for (done, strip) in strips.iter().enumerate() {
        let share = done as f64 / strips.len() as f64;
        let seconds_left = (done > 0).then(|| ((now() - began) / 1000.0 * (1.0 / share - 1.0)).ceil() as i64);
        show_progress(Some(DOWNLOAD_SHARE + share * (1.0 - DOWNLOAD_SHARE)), seconds_left);
        let sides = [&strip.sources, &strip.destinations].map(|side| side.iter().map(|&at| points[at]).collect());
        let answer = route((&file, profile), Wanted::Table, sides, settings).await.map_err(|error| map.blame(error))?;
        for (part, table) in (0..).zip(chart.tables.both()) {
            write(table, points.len(), strip, &answer.get(part).unchecked_into());
        }
        let gaps = answer.get(2).unchecked_into::<Float64Array>().to_vec();
        strip.sources.iter().zip(gaps).for_each(|(&place, gap)| chart.snap_metres[place] = gap);
        // Where no worker can start, the routing has just held this thread.
        pause().await;
    }
    Ok(chart)
}

fn write(table: &Int32Array, size: usize, strip: &Block, cells: &Int32Array) {
    let width = strip.destinations.len();
    for (row, &from) in strip.sources.iter().enumerate() {
        let values = row_of(cells, width, row);
        if width == size {
            table.set(&values, (from * size) as u32);
        } else {
            let columns = strip.destinations.iter().zip(values.to_vec());
            columns.for_each(|(to, value)| table.set_index((from * size + to) as u32, value));
        }
    }
}

/// Fetches the map while the cloud still answers, so that a page has it for a fallback with no network.
pub fn download_ahead(settings: &Settings) {
    let is_page = !property(&js_sys::global(), "document").is_undefined();
    if let (true, Ok(Source::Roads(RoadMap { source: map @ MapSource::Url(_), .. }))) =
        (is_page, Source::read(settings))
    {
        let settings = settings.clone();
        spawn_local(async move { drop(map.file(&settings, &|_| {}).await) });
    }
}

/// A line for each leg, on the map of the task's own `travel` or else of the call's. With no map there are none.
pub async fn shapes(
    legs: &[Leg],
    request: Option<&Value>,
    own_travel: Option<&JsValue>,
    settings: &Settings,
) -> Result<Vec<Vec<Point>>, Error> {
    let map = match Source::from_setting(own_travel) {
        Ok(Source::Roads(map)) => map,
        _ => match Source::read(settings)? {
            Source::Roads(map) => map,
            _ => return Ok(Vec::new()),
        },
    };
    // A request for the cloud may be one that cannot be read whole here.
    let options = request.map_or(&Value::Null, |request| &request["options"]);
    let problem = problem::read(&request_for(&[Point::default()], options)).problem;
    lines(&map, problem.map(|problem| profile_of(&problem.options)).unwrap_or_default(), legs, settings).await
}

async fn lines(map: &RoadMap, profile: Profile, legs: &[Leg], settings: &Settings) -> Result<Vec<Vec<Point>>, Error> {
    let (map, profile) = (&map.source, Profile { has_empty_roads: map.has_empty_roads, ..profile });
    let file = map.file(settings, &|_| {}).await?;
    let mut lines = Vec::new();
    for legs in legs.chunks(LINES_AT_ONCE) {
        let sides = [legs.iter().map(|leg| leg.from).collect(), legs.iter().map(|leg| leg.to).collect()];
        let answer = route((&file, profile), Wanted::Lines, sides, settings).await.map_err(|error| map.blame(error))?;
        for line in answer.iter() {
            let numbers = line.unchecked_into::<Float64Array>().to_vec();
            lines.push(numbers.as_chunks().0.iter().map(|&[x, y]| Point { x, y }).collect());
        }
        pause().await;
    }
    Ok(lines)
}

pub(super) async fn place_halts(
    map: &RoadMap,
    plan: &JsString,
    problem: &Problem,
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
    let shapes = lines(map, profile_of(&problem.options), &itinerary.legs(), settings).await.ok()?;
    itinerary.follow(&shapes);
    let mut places = itinerary.places().into_iter();
    for tour in result["tours"].as_array_mut()? {
        for (stop, place) in tour["plannedOrders"].as_array_mut()?.iter_mut().zip(&mut places) {
            (stop["stopX"], stop["stopY"]) = (place?.x.into(), place?.y.into());
        }
    }
    Some(result.to_string().into())
}
