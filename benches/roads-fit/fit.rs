//! Fits a road map's `Delays` to really driven trips, and judges each fit on trips that it has not seen.
//!
//!     cargo run --release --example roads-fit -- <folder> <city>...
//!
//! The folder has `<city>.osm.pbf` and `<city>.trips.csv`, whose lines after the first begin
//! `from_x,from_y,to_x,to_y,departure,seconds`. Only trips on Monday to Friday from 08:00 to 19:00 count.

use std::error::Error;
use std::rc::Rc;
use std::{env, fs};

use tscloud_wasm::roads::{Delays, Map, Profile, Router, build::build};

/// The share of trips that should take no longer than planned. It is over a half, as a slow trip loses more than a quick
/// one gains, and a tour adds them up.
const SHARE_IN_TIME: f64 = 0.56;
/// Delays do not change routes, so a trip's time is linear in each. These are small enough to reach no cap.
const PROBES: [Delays; 3] = [
    Delays { per_town_minute: 100.0, per_signal: 0.0, per_town_leg: 0.0 },
    Delays { per_town_minute: 0.0, per_signal: 10.0, per_town_leg: 0.0 },
    Delays { per_town_minute: 0.0, per_signal: 0.0, per_town_leg: 50.0 },
];

#[derive(Clone, Copy)]
struct Trip {
    city: usize,
    seconds: f64,
    empty_seconds: f64,
    /// How much of each delay it meets.
    exposure: [f64; 3],
}

impl Trip {
    fn planned(&self, delays: [f64; 3]) -> f64 {
        self.empty_seconds + self.exposure.iter().zip(delays).map(|(amount, delay)| amount * delay).sum::<f64>()
    }
}

fn parts(delays: Delays) -> [f64; 3] {
    [delays.per_town_minute, delays.per_signal, delays.per_town_leg]
}

/// `departure` reads like `2013-07-01T08:01:13`.
fn is_by_working_day(departure: &str) -> Result<bool, Box<dyn Error>> {
    let numbers = departure.split(['-', 'T', ':']).map(str::parse).collect::<Result<Vec<i32>, _>>()?;
    let [year, month, day, hour, ..] = numbers[..] else { return Err(format!("{departure} is no time").into()) };
    // Zeller's congruence, in which Saturday is 0.
    let (year, month) = if month < 3 { (year - 1, month + 12) } else { (year, month) };
    let weekday = (day + 13 * (month + 1) / 5 + year + year / 4 - year / 100 + year / 400) % 7;
    Ok(weekday >= 2 && (8..19).contains(&hour))
}

fn read_trips(path: &str, city: usize) -> Result<Vec<Trip>, Box<dyn Error>> {
    let file = build(&fs::read(format!("{path}.osm.pbf"))?, None).map_err(|error| error.to_string())?;
    let map = Rc::new(Map::read(&file).map_err(|error| error.message())?);
    let open = |delays| Router::with_delays(map.clone(), Profile::default(), delays).map_err(|error| error.message());
    let mut routers = [open(Delays::default())?, open(PROBES[0])?, open(PROBES[1])?, open(PROBES[2])?];
    let mut trips = Vec::new();
    for line in fs::read_to_string(format!("{path}.trips.csv"))?.lines().skip(1) {
        let [ax, ay, bx, by, departure, seconds, ..] = line.split(',').collect::<Vec<_>>()[..] else { continue };
        if !is_by_working_day(departure)? {
            continue;
        }
        let [from, to] = [[ax.parse()?, ay.parse()?], [bx.parse()?, by.parse()?]].map(|at| routers[0].snap(at));
        let mut times = [0.0; 4];
        for (router, time) in routers.iter_mut().zip(&mut times) {
            router
                .table(&[from], &[to], &mut |_, _, cost| *time = f64::from(cost.seconds() * i32::from(cost.exists())));
        }
        if times[0] > 0.0 {
            let exposure = [0, 1, 2].map(|part| (times[part + 1] - times[0]) / parts(PROBES[part])[part]);
            trips.push(Trip { city, seconds: seconds.parse()?, empty_seconds: times[0], exposure });
        }
    }
    Ok(trips)
}

/// A quantile regression on the logarithm of the time, by a pattern search that also trades one delay for another.
fn fit(trips: &[Trip]) -> [f64; 3] {
    let pinball = |error: f64| error * if error > 0.0 { SHARE_IN_TIME } else { SHARE_IN_TIME - 1.0 };
    let loss = |delays| trips.iter().map(|trip| pinball((trip.seconds / trip.planned(delays)).ln())).sum::<f64>();
    let (mut best, mut step) = ([0.0; 3], 16.0);
    while step > 0.05 {
        let moved =
            |code: i32| [0, 1, 2].map(|part| (best[part] + step * f64::from(code / [1, 3, 9][part] % 3 - 1)).max(0.0));
        match (0..27).map(moved).min_by(|a, b| loss(*a).total_cmp(&loss(*b))) {
            Some(better) if loss(better) < loss(best) => best = better,
            _ => step /= 2.0,
        }
    }
    best
}

fn judge(name: &str, delays: [f64; 3], trips: &[Trip], cities: &[String]) {
    println!("{name}: {delays:.1?} s a town minute, a signal and a town leg");
    let median = |mut values: Vec<f64>| {
        values.sort_by(f64::total_cmp);
        values[values.len() / 2]
    };
    for (index, city) in cities.iter().enumerate() {
        let ratios: Vec<f64> =
            trips.iter().filter(|trip| trip.city == index).map(|trip| trip.seconds / trip.planned(delays)).collect();
        if !ratios.is_empty() {
            let error = 100.0 * median(ratios.iter().map(|ratio| (1.0 / ratio - 1.0).abs()).collect());
            println!(
                "  {city}, {} trips: real ÷ planned {:.2}, median error {error:.1}%",
                ratios.len(),
                median(ratios)
            );
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [folder, cities @ ..] = &arguments[..] else { return Err("name a folder, and the cities in it".into()) };
    let mut trips = Vec::new();
    for (index, city) in cities.iter().enumerate() {
        trips.extend(read_trips(&format!("{folder}/{city}"), index)?);
    }
    let [seen, unseen] = [0, 1].map(|first| trips.iter().skip(first).step_by(2).copied().collect::<Vec<_>>());
    judge("Fitted to every other trip, judged on the rest", fit(&seen), &unseen, cities);
    judge("As shipped, judged on that rest", parts(Delays::WORKING_DAY), &unseen, cities);
    for (index, city) in cities.iter().enumerate().filter(|_| cities.len() > 1) {
        let (own, others): (Vec<Trip>, _) = trips.iter().partition(|trip| trip.city == index);
        judge(&format!("Fitted to {city} alone"), fit(&own), &others, cities);
    }
    Ok(())
}
