//! Travel without a map: the great circle, with a detour that falls and speeds that rise with the length of the leg.

use super::traffic::Correction;
use super::{Leg, MAX_LEG_METRES, TravelSource};
use crate::problem::{FOREVER, Point, Problem};

const EARTH_RADIUS_METRES: f64 = 6_371_008.8;
/// The road's length is the least of these, each a factor on the straight line and some metres more. They follow the
/// medians of five cities: 3.2 times the line at 200 m, 2.2 at 700 m, 1.85 at 2 km and 1.6 at 5.5 km.
const DEFAULT_DETOURS: [(f64, f64); 4] = [(3.2, 0.0), (1.75, 290.0), (1.44, 870.0), (1.25, 2_800.0)];
/// A leg's first 3 km are driven in town, the next 27 on main roads, and the rest on fast roads.
const TOWN_METRES: f64 = 3_000.0;
const MAIN_ROAD_METRES: f64 = 27_000.0;

/// Speeds in km/h in town, on main roads and on fast roads. Those in town are below the average of real trips, since a
/// search picks the legs that straight lines underrate.
fn speeds_of(vehicle_code: &str) -> [f64; 3] {
    match vehicle_code {
        "pedestrian" => [4.5; 3],
        "bicycle" => [14.0, 17.0, 17.0],
        "truck" | "bus" => [16.0, 37.0, 72.0],
        "intermediateVehicle" | "deliveryIntermediateVehicle" | "emergencyTruck" => [17.5, 40.0, 80.0],
        "emergencyVehicle" => [27.0, 57.0, 105.0],
        _ => [19.0, 44.0, 90.0],
    }
}

/// How one vehicle's legs are estimated.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pace {
    pub detour: Option<f64>,
    /// In town, on main roads and on fast roads.
    pub speeds_kmh: [f64; 3],
}

impl Pace {
    /// `speed_kmh` holds for the whole of every leg. Settings that are not positive numbers count as absent.
    pub fn new(vehicle_code: &str, detour: Option<f64>, speed_kmh: Option<f64>) -> Self {
        let usable = |setting: &f64| setting.is_finite() && *setting > 0.0;
        let speeds_kmh = speed_kmh.filter(usable).map_or(speeds_of(vehicle_code), |speed| [speed; 3]);
        Self { detour: detour.filter(usable), speeds_kmh }
    }
}

/// The same both ways, and never quicker for a longer leg.
#[derive(Clone, Debug)]
pub struct Estimate {
    /// Places on the unit sphere, so that a leg needs no trigonometry.
    places: Vec<[f64; 3]>,
    /// Metres per radian, and metres more.
    detours: [(f64, f64); 4],
    seconds_per_metre: [f64; 3],
    correction: Option<Correction>,
}

impl Estimate {
    /// For the request's own `vehicleCode`.
    pub fn new(problem: &Problem, detour: Option<f64>, speed_kmh: Option<f64>) -> Self {
        let pace = Pace::new(problem.options.vehicle_code.as_deref().unwrap_or("car"), detour, speed_kmh);
        Self::at_pace(&problem.locations, pace, Correction::default())
    }

    pub fn at_pace(locations: &[Point], pace: Pace, correction: Correction) -> Self {
        let detours = pace.detour.map_or(DEFAULT_DETOURS, |detour| [(detour, 0.0); 4]);
        Self {
            places: locations.iter().map(|&point| unit_vector(point)).collect(),
            detours: detours.map(|(factor, more)| (factor * EARTH_RADIUS_METRES, more)),
            seconds_per_metre: pace.speeds_kmh.map(|speed| 3.6 / speed),
            correction: (correction != Correction::default()).then_some(correction),
        }
    }

    /// The same estimate between other places.
    pub fn over(&self, points: &[Point]) -> Self {
        Self { places: points.iter().map(|&point| unit_vector(point)).collect(), ..*self }
    }

    /// A location on the unit sphere. The longer the chord between two, the longer their leg.
    pub fn position(&self, location: usize) -> [f64; 3] {
        self.places[location]
    }
}

impl TravelSource for Estimate {
    #[inline]
    fn leg(&self, from: usize, to: usize) -> Option<Leg> {
        let radians = angle(&self.places[from], &self.places[to]);
        let line = |index: usize| radians * self.detours[index].0 + self.detours[index].1;
        let metres = at_most(at_most(line(0), line(1)), at_most(line(2), line(3)));
        let town = at_most(metres, TOWN_METRES);
        let main = at_most(metres - town, MAIN_ROAD_METRES);
        let [town_pace, main_pace, fast_pace] = self.seconds_per_metre;
        let seconds = town * town_pace + main * main_pace + (metres - town - main) * fast_pace;
        let leg =
            Leg { metres: ((metres + 0.5) as i32).min(MAX_LEG_METRES), seconds: ((seconds + 0.5) as i32).min(FOREVER) };
        Some(self.correction.filter(|_| from != to).map_or(leg, |correction| correction.apply(leg)))
    }

    fn estimate(&self) -> Option<&Estimate> {
        Some(self)
    }
}

/// `f64::min` is a library call in WebAssembly, for the sake of NaN.
#[inline]
fn at_most(value: f64, limit: f64) -> f64 {
    if value < limit { value } else { limit }
}

fn unit_vector(point: Point) -> [f64; 3] {
    let (longitude, latitude) = (point.x.to_radians(), point.y.to_radians());
    [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]
}

#[inline]
fn angle(a: &[f64; 3], b: &[f64; 3]) -> f64 {
    let (x, y, z) = (a[0] - b[0], a[1] - b[1], a[2] - b[2]);
    let squared_chord = x * x + y * y + z * z;
    let chord = squared_chord.sqrt();
    // Up to 1,270 km, three terms of the arc sine's series are within 7 cm.
    if squared_chord < 0.04 {
        chord * (1.0 + squared_chord * (1.0 / 24.0 + squared_chord * (3.0 / 640.0)))
    } else {
        2.0 * at_most(chord / 2.0, 1.0).asin()
    }
}
