//! The forms that the `travel` setting takes, and the tables that each gives.

use js_sys::{Array, Function, Promise};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;

use super::copy::{self, Tables};
use super::download;
use super::roads::{self, MapSource, RoadMap};
use super::values::{fields, number};
use super::{Fetched, ShowProgress};
use crate::error::{Error, Kind};
use crate::platform::clock::Pacer;
use crate::platform::values::{describe, property};
use crate::platform::wait;
use crate::problem::Problem;
use crate::settings::{Settings, http_url};
use crate::travel::osrm::Server;
use crate::travel::{SourceKind, VehicleSpec};

const CALLBACK_MINUTES: u32 = 10;

#[derive(Clone, PartialEq)]
pub enum Source {
    Estimate {
        detour: Option<f64>,
        speed_kmh: Option<f64>,
    },
    /// The caller's own, whose values are unchecked.
    Matrix(JsValue),
    /// A matrix once it has been copied for a problem's places.
    Tables(Tables),
    Callback(Function),
    Osrm(Server),
    Roads(RoadMap),
}

impl Source {
    pub fn read(travel: Option<&JsValue>) -> Result<Self, Error> {
        let Some(travel) = travel else { return Ok(Self::Estimate { detour: None, speed_kmh: None }) };
        if travel.is_function() {
            return Ok(Self::Callback(travel.clone().unchecked_into()));
        }
        match &fields(travel, "travel", &["estimate", "roads", "osrm", "matrix"])?[..] {
            [] => Self::read(None),
            [name] if name == "estimate" => estimate(&property(travel, name)),
            [name] if name == "roads" => road_map(&property(travel, name)),
            [name] if name == "osrm" => osrm(&property(travel, name)),
            [name] => {
                let matrix = property(travel, name);
                copy::check_outline(&matrix)?;
                Ok(Self::Matrix(matrix))
            }
            _ => Err(Error::invalid_at("travel", "must have only one of estimate, roads, osrm and matrix")),
        }
    }

    pub fn kind(&self) -> SourceKind {
        match self {
            Self::Estimate { .. } => SourceKind::Estimate,
            Self::Matrix(_) | Self::Tables(_) | Self::Callback(_) => SourceKind::Matrix,
            Self::Osrm(_) => SourceKind::Osrm,
            Self::Roads(_) => SourceKind::Roads,
        }
    }

    /// Whether its tables take a while to come.
    pub fn is_remote(&self) -> bool {
        matches!(self, Self::Callback(_) | Self::Osrm(_) | Self::Roads(_))
    }

    /// A matrix or a map's bytes are copied now, so that their faults refuse the call and the caller may change them.
    pub async fn prepare(&mut self, problem: &Problem) -> Result<(), Error> {
        match self {
            Self::Matrix(matrix) => {
                *self = Self::Tables(copy::from_matrix(matrix, problem, &mut Pacer::start()).await?)
            }
            Self::Osrm(server) => server.avoids_tolls = !problem.options.allow_toll,
            Self::Roads(map) => map.source = map.source.clone().checked().await?,
            _ => {}
        }
        Ok(())
    }

    /// It must have been prepared. An estimate has no tables: each worker works it out.
    pub(super) async fn fetch(
        &self,
        problem: &Problem,
        vehicle: VehicleSpec,
        settings: &Settings,
        show_progress: ShowProgress<'_>,
    ) -> Result<Fetched, Error> {
        let plain = |tables| Ok(Fetched { tables, ..Fetched::default() });
        let cached = match self {
            Self::Estimate { .. } | Self::Matrix(_) => return plain(None),
            Self::Tables(tables) => return plain(Some(tables.clone())),
            Self::Callback(callback) => return plain(Some(ask(callback, problem).await?)),
            Self::Osrm(server) => download::tables(server, &problem.locations, settings, show_progress).await?,
            Self::Roads(map) => {
                let profile = vehicle.profile(&problem.options);
                roads::tables(map, profile, &problem.locations, settings, show_progress).await?
            }
        };
        show_progress(Some(1.0), Some(0));
        Ok(cached.finish(problem, vehicle).await)
    }
}

async fn ask(callback: &Function, problem: &Problem) -> Result<Tables, Error> {
    let failed = |thrown| Error::new(Kind::Service, format!("the travel callback failed: {}", describe(&thrown)));
    let late = || Error::new(Kind::Timeout, format!("the travel callback took over {CALLBACK_MINUTES} minutes"));
    let locations: Array = problem.locations.iter().map(|at| Array::of2(&at.x.into(), &at.y.into())).collect();
    let answer = JsFuture::from(Promise::resolve(&callback.call1(&JsValue::UNDEFINED, &locations).map_err(failed)?));
    let answer =
        wait::before(wait::sleep(CALLBACK_MINUTES * 60_000), answer).await.ok_or_else(late)?.map_err(failed)?;
    copy::from_answer(&answer, problem.locations.len()).await
}

fn estimate(given: &JsValue) -> Result<Source, Error> {
    fields(given, "travel.estimate", &["detour", "speedKmh"])?;
    let positive = |name, most: u32| {
        number(given, "travel.estimate", name, [f64::MIN_POSITIVE, most.into()], &format!("above 0, up to {most}"))
    };
    Ok(Source::Estimate { detour: positive("detour", 100)?, speed_kmh: positive("speedKmh", 10_000)? })
}

fn road_map(given: &JsValue) -> Result<Source, Error> {
    let mut names = fields(given, "travel.roads", &["url", "bytes", "speeds"])?;
    let speeds = property(given, "speeds");
    if !speeds.is_null_or_undefined() && speeds != "typical" && speeds != "empty" {
        return Err(Error::invalid_at("travel.roads.speeds", r#"must be "typical" or "empty""#));
    }
    names.retain(|name| name != "speeds");
    let source = match &names[..] {
        [name] if name == "url" => MapSource::from_url(&property(given, name)),
        [name] => MapSource::from_bytes(&property(given, name)),
        _ => Err(Error::invalid_at("travel.roads", "must have either url or bytes")),
    };
    Ok(Source::Roads(RoadMap { source: source?, has_empty_roads: speeds == "empty" }))
}

fn osrm(given: &JsValue) -> Result<Source, Error> {
    fields(given, "travel.osrm", &["url", "profile"])?;
    let url = http_url(&property(given, "url")).map_err(|message| Error::invalid_at("travel.osrm.url", message))?;
    let profile = property(given, "profile");
    let profile = if profile.is_null_or_undefined() { Some("driving".into()) } else { profile.as_string() };
    let server = profile.and_then(|profile| Server::new(&url.href(), &profile));
    let bad_profile = || Error::invalid_at("travel.osrm.profile", "must be a name of letters, digits, - and _");
    server.map(Source::Osrm).ok_or_else(bad_profile)
}
