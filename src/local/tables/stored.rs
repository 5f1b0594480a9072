//! What a task keeps of its travel settings: not a matrix or a map's bytes, for their size, nor a URL that may hold a token.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use wasm_bindgen::JsValue;

use super::roads::{MapSource, RoadMap};
use super::setting::{DIMENSIONS, TravelSettings};
use super::source::Source;
use crate::error::Error;
use crate::platform::values::{parse_json, to_js, to_json};
use crate::roads::Size;
use crate::settings::Settings;

const ESTIMATE: &str = "estimate";
const MATRIX: &str = "matrix";

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", default)]
pub struct StoredTravel {
    source: String,
    detour: Option<f64>,
    speed_kmh: Option<f64>,
    /// A road map's.
    url: Option<String>,
    has_empty_roads: bool,
    /// As JSON, like the next.
    traffic: Option<String>,
    /// A `travel` that cannot be kept stands there as the estimate, which draws straight lines.
    vehicles: Option<String>,
    /// The source of a vehicle whose `travel` cannot be kept: a matrix, if any has one.
    lost_source: Option<String>,
}

/// A task's own `travel` and `vehicles`, as far as they are still known, for drawing its lines.
#[derive(Default)]
pub struct OwnTravel {
    pub(super) travel: Option<JsValue>,
    pub(super) vehicles: Option<JsValue>,
    /// Some of `vehicles` have lost their `travel`, so a call's own setting is better.
    pub(super) is_partial: bool,
}

impl StoredTravel {
    pub(super) fn new(read: &TravelSettings, settings: &Settings) -> Self {
        let (mut stored, mut vehicles) = (Self::of_source(&read.sources[0]), Map::new());
        for vehicle in &read.vehicles {
            let mut entry = json!({ "vehicleCode": vehicle.spec.code });
            for (dimension, &units) in vehicle.spec.size.0.iter().enumerate().filter(|(_, units)| **units != 0) {
                entry[DIMENSIONS[dimension].0] = (f64::from(units) / f64::from(Size::units(dimension, 1.0))).into();
            }
            if vehicle.has_own_travel {
                let own = Self::of_source(&read.sources[vehicle.source]);
                if own.travel().is_none() && stored.lost_source.as_deref() != Some(MATRIX) {
                    stored.lost_source = Some(own.source.clone());
                }
                entry["travel"] = own.travel().unwrap_or_else(|| Map::new().into());
            }
            vehicles.insert(vehicle.id.clone(), entry);
        }
        stored.vehicles = settings.vehicles.as_ref().map(|_| Value::from(vehicles).to_string());
        stored.traffic = settings.traffic.as_ref().and_then(|traffic| to_json(traffic).as_string());
        stored
    }

    fn of_source(source: &Source) -> Self {
        let named = |name: &str| Self { source: name.into(), ..Self::default() };
        match source {
            &Source::Estimate { detour, speed_kmh } => Self { detour, speed_kmh, ..named(ESTIMATE) },
            Source::Matrix(_) | Source::Tables(_) => named(MATRIX),
            Source::Callback(_) => named("callback"),
            Source::Osrm(_) => named("osrm"),
            Source::Roads(RoadMap { source: MapSource::Url(url) | MapSource::Path(url), has_empty_roads })
                if !url.contains('?') && !url.starts_with("data:") =>
            {
                Self { url: Some(url.clone()), has_empty_roads: *has_empty_roads, ..named("roads") }
            }
            Source::Roads(_) => named("roads"),
        }
    }

    /// The `travel` setting again, where enough is kept to make it.
    fn travel(&self) -> Option<Value> {
        if self.source == ESTIMATE {
            return Some(json!({ "estimate": { "detour": self.detour, "speedKmh": self.speed_kmh } }));
        }
        Some(json!({ "roads": { "url": self.url.as_ref()?, "speeds": self.has_empty_roads.then_some("empty") } }))
    }

    /// Fills in the travel settings that `settings` lacks.
    pub fn restore(&self, mut settings: Settings) -> Result<Settings, Error> {
        let lost = |path, source: &str| {
            Error::invalid_at(path, format!("must be given again: the task's {source} setting is no longer kept"))
        };
        if settings.travel.is_none() {
            settings.travel = Some(to_js(&self.travel().ok_or_else(|| lost("travel", &self.source))?));
        }
        if let (None, Some(source)) = (&settings.vehicles, &self.lost_source) {
            return Err(lost("vehicles", source));
        }
        settings.vehicles = settings.vehicles.or_else(|| parsed(&self.vehicles));
        settings.traffic = settings.traffic.or_else(|| parsed(&self.traffic));
        Ok(settings)
    }

    /// `settings` are the task's, if it has been run since the page was loaded.
    pub fn own(&self, settings: Option<&Settings>) -> OwnTravel {
        let (travel, vehicles) = settings.map(|own| (own.travel.clone(), own.vehicles.clone())).unwrap_or_default();
        OwnTravel {
            is_partial: vehicles.is_none() && self.lost_source.is_some(),
            travel: travel.or_else(|| self.travel().as_ref().map(to_js)),
            vehicles: vehicles.or_else(|| parsed(&self.vehicles)),
        }
    }

    /// Lets go of the caller's matrices, which may be large.
    pub fn release_matrices(&self, settings: &mut Settings) {
        settings.travel.take_if(|_| self.source == MATRIX);
        settings.vehicles.take_if(|_| self.lost_source.as_deref() == Some(MATRIX));
    }
}

fn parsed(json: &Option<String>) -> Option<JsValue> {
    parse_json(&json.as_deref()?.into()).ok()
}
