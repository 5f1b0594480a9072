//! Routing on a map: the call, with both sides of its messages.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::{Array, Float64Array, Int32Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};

use super::file::MapFile;
use crate::error::Error;
use crate::local::worker_call::WorkerCall;
use crate::problem::Point;
use crate::roads::format::Header;
use crate::roads::{Map, Profile, Router, Size, Spot};
use crate::settings::Settings;
use crate::travel::{MISSING_CELL, Places};

/// A mixed fleet needs a router for each kind of vehicle. One takes about 40 times as much memory as its map's file.
const KEPT_ROUTERS: [usize; 2] = [2, 8];
const KEPT_FILE_BYTES: u32 = 8_000_000;
/// Where a message has the map's file, after the numbers that name the map and the profile.
const BYTES_PART: u32 = 11;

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
    let order = Array::of3(&flat(&starts), &flat(&ends), &(wanted == Wanted::Lines).into());
    let Header { version, length, checksum } = file.header;
    for number in [[version, length, checksum, profile.to_bits()], profile.size.0].as_flattened() {
        order.push(&(*number).into());
    }
    loop {
        let answer = ROUTING.run(order.clone().into(), settings, &|_| {}).await?;
        if !answer.is_null() {
            return Ok(answer.unchecked_into());
        }
        order.set(BYTES_PART, file.bytes.clone().into());
    }
}

struct Station {
    header: Header,
    map: Rc<Map>,
    router: Router,
    /// The places of the last order, and their spots. The next one will have much the same.
    places: Places,
    spots: Vec<Option<Spot>>,
}

thread_local! {
    /// The one used last comes last.
    static STATIONS: RefCell<Vec<Station>> = const { RefCell::new(Vec::new()) };
}

fn work(order: &Array) -> Result<JsValue, Error> {
    let [starts, ends] = [0, 1].map(|part| order.get(part).unchecked_into::<Float64Array>().to_vec());
    let [version, length, checksum, bits, size @ ..] =
        [3, 4, 5, 6, 7, 8, 9, 10].map(|part| order.get(part).as_f64().unwrap_or(0.0) as u32);
    let (header, profile) = (Header { version, length, checksum }, Profile::from_bits(bits, Size(size)));
    STATIONS.with_borrow_mut(|stations| {
        let mut station = match stations.iter().position(|it| it.header == header && it.router.profile() == profile) {
            Some(index) => stations.remove(index),
            None => {
                let open = stations.iter().find(|it| it.header == header).map(|it| it.map.clone());
                if open.is_none() && order.get(BYTES_PART).is_undefined() {
                    return Ok(JsValue::NULL);
                }
                let most = ((KEPT_FILE_BYTES / length.max(1)) as usize).clamp(KEPT_ROUTERS[0], KEPT_ROUTERS[1]);
                stations.drain(..stations.len().saturating_sub(most - 1));
                let read = || Map::read(&order.get(BYTES_PART).unchecked_into::<Uint8Array>().to_vec()).map(Rc::new);
                let map = open.map_or_else(read, Ok)?;
                Station {
                    header,
                    router: Router::new(map.clone(), profile)?,
                    map,
                    places: Places::new(&[]),
                    spots: Vec::new(),
                }
            }
        };
        let spots = station.snap(&[&starts[..], &ends].concat());
        let (starts, ends) = spots.split_at(starts.len() / 2);
        let answer = if order.get(2).is_truthy() { station.lines(starts, ends) } else { station.table(starts, ends) };
        stations.push(station);
        Ok(answer.into())
    })
}

impl Station {
    fn snap(&mut self, coordinates: &[f64]) -> Vec<Option<Spot>> {
        let points: Vec<_> = coordinates.as_chunks().0.iter().map(|&[x, y]| Point { x, y }).collect();
        let spot =
            |&at: &Point| self.places.find(at).map_or_else(|| self.router.snap([at.x, at.y]), |it| self.spots[it]);
        let spots: Vec<_> = points.iter().map(spot).collect();
        (self.places, self.spots) = (Places::new(&points), spots.clone());
        spots
    }

    fn table(&mut self, starts: &[Option<Spot>], ends: &[Option<Spot>]) -> Array {
        let mut seconds = vec![MISSING_CELL; starts.len() * ends.len()];
        let mut metres = seconds.clone();
        self.router.table(starts, ends, &mut |row, column, cost| {
            if cost.exists() {
                let cell = row * ends.len() + column;
                (seconds[cell], metres[cell]) = (cost.seconds(), cost.metres());
            }
        });
        let gaps: Vec<f64> = starts.iter().map(|spot| spot.map_or(f64::INFINITY, |spot| spot.gap_metres)).collect();
        Array::of3(&Int32Array::from(&seconds[..]), &Int32Array::from(&metres[..]), &Float64Array::from(&gaps[..]))
    }

    fn lines(&mut self, starts: &[Option<Spot>], ends: &[Option<Spot>]) -> Array {
        let lines = Array::new();
        for (start, &end) in starts.iter().zip(ends) {
            let line = start.zip(end).map(|(start, end)| self.router.path(start, end)).unwrap_or_default();
            lines.push(&Float64Array::from(line.as_flattened()));
        }
        lines
    }
}
