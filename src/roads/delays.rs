//! What a working day adds to the times of empty roads, for motor traffic.
//!
//! Town is where the streets are dense, which any map shows without a tag. Open roads are left as they are.

use std::collections::HashMap;

use super::geometry::{Plane, Position};
use super::map::Map;
use super::profile::{Passage, Vehicle};

/// Density is judged over three by three such cells.
const CELL_METRES: f64 = 250.0;
/// Kilometres of street in a square kilometre. One road, or two that cross, stay under the first.
const COUNTRY_DENSITY: f64 = 3.0;
const TOWN_DENSITY: f64 = 8.0;
/// 18 km/h. Slower ways are yards and car parks, which some places map and others do not.
const STREET_PACE: u32 = 20_000;

/// In seconds. `benches/roads-fit` fits them to really driven trips, and docs/roads.md has the method.
#[derive(Clone, Copy, Debug, Default)]
pub struct Delays {
    /// For each minute that a town's streets take when empty: junctions, crossings, parking and queues.
    pub per_town_minute: f64,
    pub per_signal: f64,
    /// Pulling out and pulling in, on a leg in town. A short leg takes at most twice as long for it.
    pub per_town_leg: f64,
}

impl Delays {
    pub const WORKING_DAY: Self = Self { per_town_minute: 43.0, per_signal: 2.0, per_town_leg: 72.0 };
}

/// For each road, how far its surroundings are a town, from 0 to 255.
pub(super) fn urbanity(map: &Map) -> Vec<u8> {
    let plane = Plane::at(if map.roads.is_empty() { [0, 0] } else { map.lines.of(0)[0] });
    let cell_of = |position: Position| {
        let [x, y] = plane.offset([0, 0], position).map(|metres| (metres / CELL_METRES).floor() as i64 as u64);
        (x, y)
    };
    // Each road counts in the cells of its segments' middles. A long one is spread over many.
    let samples = |road: u32, take: &mut dyn FnMut((u64, u64), usize)| {
        for pair in map.lines.of(road).windows(2) {
            let metres = plane.metres(pair[0], pair[1]);
            let parts = ((2.0 * metres / CELL_METRES) as i64 + 1).min(1_000);
            for part in 0..parts {
                let along = |axis: usize| i64::from(pair[1][axis] - pair[0][axis]) * (2 * part + 1) / (2 * parts);
                let middle = [pair[0][0] + along(0) as i32, pair[0][1] + along(1) as i32];
                take(cell_of(middle), (metres / parts as f64) as usize + 1);
            }
        }
    };
    let passages = |road: u32| &map.kinds[map.roads[road as usize].kind as usize];
    let is_street = |passage: &Passage| {
        (1..STREET_PACE).contains(&passage.pace) && !passage.has(Passage::LOCAL | Passage::FERRY | Passage::EXPRESSWAY)
    };
    let roads = 0..map.roads.len() as u32;

    let mut in_cell = HashMap::<(u64, u64), usize>::new();
    for road in roads.clone().filter(|&road| passages(road)[Vehicle::Car as usize].iter().any(is_street)) {
        samples(road, &mut |cell, metres| *in_cell.entry(cell).or_insert(0) += metres);
    }
    let mut around_cell = HashMap::<(u64, u64), usize>::new();
    for (&(x, y), metres) in &in_cell {
        for step in 0..9 {
            *around_cell
                .entry((x.wrapping_add(step / 3).wrapping_sub(1), y.wrapping_add(step % 3).wrapping_sub(1)))
                .or_insert(0) += metres;
        }
    }
    let urbanity_of = |road: u32| {
        let (mut sum, mut length) = (0.0, 0.0);
        samples(road, &mut |cell, metres| {
            let density = 1000.0 * *around_cell.get(&cell).unwrap_or(&0) as f64 / (9.0 * CELL_METRES * CELL_METRES);
            sum += metres as f64 * ((density - COUNTRY_DENSITY) / (TOWN_DENSITY - COUNTRY_DENSITY)).clamp(0.0, 1.0);
            length += metres as f64;
        });
        (255.0 * sum / length) as u8
    };
    roads.map(urbanity_of).collect()
}
