//! `learnTraffic`: from really driven trips to a `traffic` setting.

use js_sys::Reflect;
use serde_json::json;
use wasm_bindgen::JsValue;

use super::call::problem_for;
use super::copy::{length_of, read_point};
use super::rows::{Access, Rows};
use super::source::Source;
use super::values::number;
use crate::error::Error;
use crate::platform::clock::Pacer;
use crate::platform::values::{property, to_js};
use crate::problem::{Point, Problem, Seconds};
use crate::settings::Settings;
use crate::travel::learning::{self, FOLDS, MIN_TRIPS, Trip};
use crate::travel::traffic::{Correction, Traffic, time_of_day};
use crate::travel::{Estimate, FAR_FROM_ROAD_METRES, Places, TravelSource, VehicleSpec};

/// More would not change the fit, so a longer list is sampled.
const MOST_TRIPS: usize = 6_000;
/// Their places make one request to OSRM.
const TRIPS_AT_ONCE: usize = 50;
/// Its multiples spread evenly, whatever pattern the list has.
const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;

struct DrivenTrip {
    ends: [Point; 2],
    seconds: f64,
    time_of_day: Seconds,
}

/// `road_options` holds the call's `vehicleCode` and its like.
pub async fn learn_traffic(trips: &JsValue, road_options: &JsValue, settings: &Settings) -> Result<JsValue, Error> {
    let (source, mut pacer) = (Source::read(settings.travel.as_ref())?, Pacer::start());
    let (mut problem, ..) = problem_for(&[Point::default()], road_options)?;
    (problem.orders, problem.resources, problem.depots) = Default::default();
    if !VehicleSpec::default().profile(&problem.options).vehicle.is_motor() {
        return Err(Error::invalid_at("vehicleCode", "must be a motor vehicle's, as traffic slows no other"));
    }
    let count = length_of(trips).ok_or_else(|| Error::invalid_at("trips", "must be a list"))?;
    let mut sample = Vec::new();
    for index in 0..count {
        let trip = read_trip(&Reflect::get_u32(trips, index as u32).unwrap_or_default(), &format!("trips[{index}]"))?;
        let is_drawn = (index as f64 * GOLDEN_RATIO).fract() * (count as f64) < MOST_TRIPS as f64;
        sample.extend((is_drawn && trip.seconds > 0.0).then_some(trip));
        pacer.breathe().await;
    }
    let trips = with_planned_times(&sample, source, &mut problem, settings).await?;
    if trips.len() < MIN_TRIPS {
        let message =
            format!("must hold at least {MIN_TRIPS} from one place on the roads to another, not {}", trips.len());
        return Err(Error::invalid_at("trips", message));
    }
    let mut errors_after = Vec::new();
    for fold in 0..FOLDS {
        errors_after.extend(learning::errors_of_fold(&trips, fold));
        pacer.breathe().await;
    }
    let per_cent = |mut errors: Vec<f64>| (1000.0 * learning::median(&mut errors)).round() / 10.0;
    Ok(to_js(&json!({
        "traffic": learning::learn(&trips).to_json(),
        "errorBefore": per_cent(learning::errors(&trips, &Traffic::default())),
        "errorAfter": per_cent(errors_after),
    })))
}

fn read_trip(trip: &JsValue, path: &str) -> Result<DrivenTrip, Error> {
    let fault = |name: &str, message: &str| Error::invalid_at(format!("{path}.{name}"), message);
    let end = |name| {
        let point = read_point(&property(trip, name)).filter(|at| at.x.abs() <= 180.0 && at.y.abs() <= 90.0);
        point.ok_or_else(|| fault(name, "must be a longitude and a latitude, [x, y]"))
    };
    let ends = [end("from")?, end("to")?];
    // Only the time of day counts. In UTC, with a Z, it would be that of no driver's clock.
    let departure = property(trip, "departure").as_string().filter(|text| !text.ends_with('Z')).unwrap_or_default();
    let clock = departure.rsplit(['T', ' ']).next().and_then(|time| time.split(['.', '+', '-']).next());
    let bad_departure = || fault("departure", r#"must be text such as "2027-03-01T08:10", on the driver's clock"#);
    let seconds = number(trip, path, "seconds", [0.0, f64::MAX], "of 0 or more")?;
    Ok(DrivenTrip {
        ends,
        time_of_day: clock.and_then(time_of_day).ok_or_else(bad_departure)?,
        seconds: seconds.ok_or_else(|| fault("seconds", "is required"))?,
    })
}

/// Leaves out the trips that go nowhere, have no road, or have an end far from one.
async fn with_planned_times(
    trips: &[DrivenTrip],
    mut source: Source,
    problem: &mut Problem,
    settings: &Settings,
) -> Result<Vec<Trip>, Error> {
    let mut timed = Vec::new();
    // A matrix is checked whole each time that it is copied, and bounds the number of places by itself.
    let at_once = if source.is_remote() { TRIPS_AT_ONCE } else { trips.len().max(1) };
    for trips in trips.chunks(at_once) {
        let ends: Vec<Point> = trips.iter().flat_map(|trip| trip.ends).collect();
        let firsts = Places::new(&ends);
        problem.locations =
            (0..ends.len()).filter(|&at| firsts.find(ends[at]) == Some(at)).map(|at| ends[at]).collect();
        source.prepare(problem).await?;
        let fetched = Box::pin(source.fetch(problem, VehicleSpec::default(), settings, &|_, _| {})).await?;
        let legs: Box<dyn TravelSource> = match (fetched.tables, &source) {
            (Some(tables), _) => Box::new(Rows::new(tables, Correction::default(), Vec::new(), Access::FewLegs)),
            (None, &Source::Estimate { detour, speed_kmh }) => Box::new(Estimate::new(problem, detour, speed_kmh)),
            (None, _) => continue,
        };
        let places = Places::new(&problem.locations);
        let is_far = |place: usize| fetched.snap_metres.get(place).is_some_and(|gap| *gap > FAR_FROM_ROAD_METRES);
        for &DrivenTrip { ends, seconds: driven, time_of_day } in trips {
            let [from, to] = ends.map(|end| places.find(end).unwrap_or(0));
            let leg = legs.leg(from, to).filter(|leg| leg.seconds > 0 && !is_far(from) && !is_far(to));
            timed.extend(leg.map(|leg| Trip { planned: leg.seconds.into(), driven, time_of_day }));
        }
    }
    Ok(timed)
}
