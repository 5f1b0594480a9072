//! Travel tables and legs' lines from a road map.

mod file;
mod on_demand;
mod routing;
mod station;

use js_sys::{Float64Array, Int32Array};
use wasm_bindgen::JsCast;

pub use file::MapSource;
pub use on_demand::RoutedLegs;
pub use routing::ROUTING;

use super::cache::{CachedTables, Origin};
use super::copy::row_of;
use super::{Fetched, ShowProgress};
use crate::error::Error;
use crate::platform::clock::{now, pause};
use crate::problem::Point;
use crate::roads::{Profile, format_1};
use crate::settings::Settings;
use crate::travel::Block;
use routing::{Wanted, route};

/// Rows, columns or legs in one worker call: some tens of milliseconds on a city's map, so a stop is prompt.
const LINES_AT_ONCE: usize = 100;
/// The part of the progress that a download stands for.
const DOWNLOAD_SHARE: f64 = 0.3;

#[derive(Clone, PartialEq)]
pub struct RoadMap {
    pub source: MapSource,
    pub has_empty_roads: bool,
}

pub(super) async fn tables(
    RoadMap { source: map, has_empty_roads }: &RoadMap,
    profile: Profile,
    points: &[Point],
    settings: &Settings,
    show_progress: ShowProgress<'_>,
) -> Result<CachedTables, Error> {
    let profile = Profile { has_empty_roads: *has_empty_roads, ..profile };
    let file = map.file(settings, &|share| show_progress(Some(share * DOWNLOAD_SHARE), None)).await?;
    let (mut cached, blocks) = CachedTables::begin(Origin::Map(file.header, profile), points).await?;
    let mut strips = Vec::new();
    blocks.iter().for_each(|block| strips.append(&mut block.strips(LINES_AT_ONCE)));
    let began = now();
    for (done, strip) in strips.iter().enumerate() {
        let share = done as f64 / strips.len() as f64;
        let seconds_left = (done > 0).then(|| ((now() - began) / 1000.0 * (1.0 / share - 1.0)).ceil() as i64);
        show_progress(Some(DOWNLOAD_SHARE + share * (1.0 - DOWNLOAD_SHARE)), seconds_left);
        let sides = [&strip.sources, &strip.destinations].map(|side| side.iter().map(|&at| points[at]).collect());
        let answer = route((&file, profile), Wanted::Table, sides, settings).await.map_err(|error| map.blame(error))?;
        for (part, table) in (0..).zip(cached.tables.both()) {
            write(table, points.len(), strip, &answer.get(part).unchecked_into());
        }
        let gaps = answer.get(2).unchecked_into::<Float64Array>().to_vec();
        strip.sources.iter().zip(gaps).for_each(|(&place, gap)| cached.snap_metres[place] = gap);
        // Where no worker can start, the routing has just held this thread.
        pause().await;
    }
    Ok(cached)
}

/// In place of tables: the map itself, for a worker to route on, and how far each place is from its road.
pub(super) async fn without_tables(
    RoadMap { source: map, has_empty_roads }: &RoadMap,
    profile: Profile,
    points: &[Point],
    settings: &Settings,
) -> Result<Fetched, Error> {
    let profile = Profile { has_empty_roads: *has_empty_roads, ..profile };
    let (file, sides) = (map.file(settings, &|_| {}).await?, [points.to_vec(), Vec::new()]);
    let answer = route((&file, profile), Wanted::Table, sides, settings).await.map_err(|error| map.blame(error))?;
    let name = station::name_map(file.header, profile);
    station::attach_file(&name, &file);
    Ok(Fetched {
        map: Some(name),
        snap_metres: answer.get(2).unchecked_into::<Float64Array>().to_vec(),
        lacks_limits: format_1::falls_short(file.header, profile),
        ..Fetched::default()
    })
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

/// The line from the first of each pair to the second. It is empty where there is no road.
pub(super) async fn lines(
    RoadMap { source: map, has_empty_roads }: &RoadMap,
    profile: Profile,
    legs: &[[Point; 2]],
    settings: &Settings,
) -> Result<Vec<Vec<Point>>, Error> {
    let profile = Profile { has_empty_roads: *has_empty_roads, ..profile };
    let file = map.file(settings, &|_| {}).await?;
    let mut lines = Vec::new();
    for legs in legs.chunks(LINES_AT_ONCE) {
        let sides = [0, 1].map(|end| legs.iter().map(|leg| leg[end]).collect());
        let answer = route((&file, profile), Wanted::Lines, sides, settings).await.map_err(|error| map.blame(error))?;
        for line in answer.iter() {
            let numbers = line.unchecked_into::<Float64Array>().to_vec();
            lines.push(numbers.as_chunks().0.iter().map(|&[x, y]| Point { x, y }).collect());
        }
        pause().await;
    }
    Ok(lines)
}
