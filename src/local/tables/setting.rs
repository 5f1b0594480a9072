//! The forms that the `travel` setting takes.

use js_sys::{Array, Function, Object};
use serde::{Deserialize, Serialize};
use serde_json::json;
use wasm_bindgen::{JsCast, JsValue};

use super::copy;
use super::roads::{MapSource, RoadMap};
use crate::error::Error;
use crate::platform::values::{property, to_js};
use crate::settings::{Settings, http_url};
use crate::travel::SourceKind;
use crate::travel::osrm::Server;

pub enum Source {
    Estimate { detour: Option<f64>, speed_kmh: Option<f64> },
    Matrix(JsValue),
    Callback(Function),
    Osrm(Server),
    Roads(RoadMap),
}

/// What is stored of a source: not a matrix or a map's bytes, for their size, nor a URL that may hold a token.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", default)]
pub struct Recipe {
    pub source: String,
    pub detour: Option<f64>,
    pub speed_kmh: Option<f64>,
    /// A road map's.
    pub url: Option<String>,
    pub has_empty_roads: bool,
}

impl Recipe {
    const ESTIMATE: &str = "estimate";
    pub const MATRIX: &str = "matrix";

    /// The setting again, where the recipe is enough to make it.
    pub fn setting(&self) -> Result<JsValue, Error> {
        if self.source == Self::ESTIMATE {
            return Ok(to_js(&json!({ "estimate": { "detour": self.detour, "speedKmh": self.speed_kmh } })));
        }
        if let Some(url) = &self.url {
            let speeds = self.has_empty_roads.then_some("empty");
            return Ok(to_js(&json!({ "roads": { "url": url, "speeds": speeds } })));
        }
        let message = format!("must be given again: the task's {} setting is no longer kept", self.source);
        Err(Error::invalid_at("travel", message))
    }
}

impl Source {
    pub fn read(settings: &Settings) -> Result<Self, Error> {
        Self::from_setting(settings.travel.as_ref())
    }

    pub(super) fn from_setting(travel: Option<&JsValue>) -> Result<Self, Error> {
        let Some(travel) = travel else { return Ok(Self::Estimate { detour: None, speed_kmh: None }) };
        if travel.is_function() {
            return Ok(Self::Callback(travel.clone().unchecked_into()));
        }
        match &fields(travel, "travel", &["estimate", "roads", "osrm", "matrix"])?[..] {
            [] => Ok(Self::Estimate { detour: None, speed_kmh: None }),
            [name] if name == "estimate" => estimate(&property(travel, name)),
            [name] if name == "roads" => roads(&property(travel, name)),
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
            Self::Matrix(_) | Self::Callback(_) => SourceKind::Matrix,
            Self::Osrm(_) => SourceKind::Osrm,
            Self::Roads(_) => SourceKind::Roads,
        }
    }

    pub fn recipe(&self) -> Recipe {
        let (source, detour, speed_kmh) = match *self {
            Self::Estimate { detour, speed_kmh } => (Recipe::ESTIMATE, detour, speed_kmh),
            Self::Matrix(_) => (Recipe::MATRIX, None, None),
            Self::Callback(_) => ("callback", None, None),
            Self::Osrm(_) => ("osrm", None, None),
            Self::Roads(_) => ("roads", None, None),
        };
        let url = match self {
            Self::Roads(RoadMap { source: MapSource::Url(url) | MapSource::Path(url), .. })
                if !url.contains('?') && !url.starts_with("data:") =>
            {
                Some(url.clone())
            }
            _ => None,
        };
        let has_empty_roads = matches!(self, Self::Roads(map) if map.has_empty_roads);
        Recipe { source: source.into(), detour, speed_kmh, url, has_empty_roads }
    }
}

/// The names that `object` gives a value, all of which must be `known`.
fn fields(object: &JsValue, path: &str, known: &[&str]) -> Result<Vec<String>, Error> {
    let expected = known.join(", ");
    let is_list = Array::is_array(object) || !property(object, "byteLength").is_undefined();
    if !object.is_object() || is_list || property(object, "then").is_function() {
        return Err(Error::invalid_at(path, format!("must be an object (its fields are {expected})")));
    }
    let keys = Object::keys(object.unchecked_ref::<Object>());
    let mut names: Vec<String> = keys.iter().filter_map(|name| name.as_string()).collect();
    names.retain(|name| !property(object, name).is_null_or_undefined());
    match names.iter().find(|name| !known.contains(&name.as_str())) {
        Some(name) => Err(Error::invalid_at(format!("{path}.{name}"), format!("is not one of {expected}"))),
        None => Ok(names),
    }
}

fn estimate(given: &JsValue) -> Result<Source, Error> {
    fields(given, "travel.estimate", &["detour", "speedKmh"])?;
    let number = |name: &str, most: u32| {
        let value = property(given, name);
        match value.as_f64().filter(|number| *number > 0.0 && *number <= f64::from(most)) {
            None if !value.is_null_or_undefined() => Err(Error::invalid_at(
                format!("travel.estimate.{name}"),
                format!("must be a number above 0, up to {most}"),
            )),
            number => Ok(number),
        }
    };
    Ok(Source::Estimate { detour: number("detour", 100)?, speed_kmh: number("speedKmh", 10_000)? })
}

fn roads(given: &JsValue) -> Result<Source, Error> {
    let mut names = fields(given, "travel.roads", &["url", "bytes", "speeds"])?;
    let has_empty_roads = match names.iter().position(|name| name == "speeds").map(|at| names.remove(at)) {
        None => false,
        Some(name) => match property(given, &name).as_string().as_deref() {
            Some("typical") => false,
            Some("empty") => true,
            _ => return Err(Error::invalid_at("travel.roads.speeds", r#"must be "typical" or "empty""#)),
        },
    };
    let map = match &names[..] {
        [name] if name == "url" => MapSource::from_url(&property(given, name)),
        [name] => MapSource::from_bytes(&property(given, name)),
        _ => Err(Error::invalid_at("travel.roads", "must have either url or bytes")),
    };
    map.map(|source| Source::Roads(RoadMap { source, has_empty_roads }))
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
