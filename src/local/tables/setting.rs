//! The settings `travel`, `traffic` and `vehicles`, read and checked.

use wasm_bindgen::JsValue;

use super::source::Source;
use super::values::{fields, member, names, number, within};
use crate::api::request::VEHICLE_CODES;
use crate::error::Error;
use crate::platform::values::property;
use crate::roads::Size;
use crate::settings::Settings;
use crate::travel::VehicleSpec;
use crate::travel::traffic::{Correction, FACTORS, MAX_SECONDS_PER_LEG, Traffic, time_of_day};

/// In the order of `Size`. The bounds catch centimetres and kilograms.
pub const DIMENSIONS: [(&str, f64, &str); 4] = [
    ("height", 10.0, "of metres, from 0.01 to 10"),
    ("width", 10.0, "of metres, from 0.01 to 10"),
    ("length", 60.0, "of metres, from 0.01 to 60"),
    ("weight", 200.0, "of tonnes, from 0.01 to 200"),
];
const A_FACTOR: &str = "from 0.1 to 10";

pub struct TravelSettings {
    /// No two are alike. The first is the call's `travel`.
    pub sources: Vec<Source>,
    pub traffic: Traffic,
    pub vehicles: Vec<Vehicle>,
}

#[derive(Clone, Default)]
pub struct Vehicle {
    pub id: String,
    /// Such as `vehicles.van`. It is empty for a resource that the setting does not name.
    pub path: String,
    pub spec: VehicleSpec,
    /// In `TravelSettings::sources`.
    pub source: usize,
    pub has_own_travel: bool,
}

impl Vehicle {
    /// What its `travel` lies within.
    pub fn source_path(&self) -> &str {
        if self.has_own_travel { &self.path } else { "" }
    }
}

impl TravelSettings {
    pub fn read(settings: &Settings) -> Result<Self, Error> {
        let mut all = Self {
            sources: vec![Source::read(settings.travel.as_ref())?],
            traffic: settings.traffic.as_ref().map(traffic).transpose()?.unwrap_or_default(),
            vehicles: Vec::new(),
        };
        if let Some(vehicles) = &settings.vehicles {
            for id in names(vehicles, "vehicles", "its keys are resources' ids")? {
                all.add_vehicle(&property(vehicles, &id), id)?;
            }
        }
        Ok(all)
    }

    pub fn vehicle_of(&self, resource_id: &str) -> Vehicle {
        self.vehicles.iter().find(|vehicle| vehicle.id == resource_id).cloned().unwrap_or_default()
    }

    fn add_vehicle(&mut self, given: &JsValue, id: String) -> Result<(), Error> {
        let (path, mut spec, mut source) = (member("vehicles", &id), VehicleSpec::default(), 0);
        let names = fields(given, &path, &["vehicleCode", "height", "width", "length", "weight", "travel"])?;
        let has = |name: &str| names.iter().any(|it| it == name);
        if has("vehicleCode") {
            let text = property(given, "vehicleCode").as_string().unwrap_or_default();
            let unknown = || format!("must be one of {}", VEHICLE_CODES.join(", "));
            let code = VEHICLE_CODES.iter().find(|code| code.eq_ignore_ascii_case(text.trim()));
            spec.code = Some(code.ok_or_else(|| Error::invalid_at(member(&path, "vehicleCode"), unknown()))?);
        }
        for (dimension, (name, most, expected)) in DIMENSIONS.into_iter().enumerate() {
            let amount = number(given, &path, name, [0.01, most], expected)?;
            spec.size.0[dimension] = Size::units(dimension, amount.unwrap_or(0.0));
        }
        if has("travel") {
            let own = Source::read(Some(&property(given, "travel"))).map_err(|error| within(&path, error))?;
            source = self.sources.iter().position(|other| *other == own).unwrap_or(self.sources.len());
            if source == self.sources.len() {
                self.sources.push(own);
            }
        }
        self.vehicles.push(Vehicle { id, path, spec, source, has_own_travel: has("travel") });
        Ok(())
    }
}

fn traffic(given: &JsValue) -> Result<Traffic, Error> {
    const HOURS: &str = "traffic.hours";
    fields(given, "traffic", &["factor", "secondsPerLeg", "hours"])?;
    let factor = number(given, "traffic", "factor", FACTORS, A_FACTOR)?.unwrap_or(1.0);
    let seconds = number(given, "traffic", "secondsPerLeg", [0.0, MAX_SECONDS_PER_LEG], "from 0 to 3600")?;
    let correction = Correction { factor, seconds_per_leg: seconds.unwrap_or(0.0) };
    let (given, mut hours) = (property(given, "hours"), Vec::new());
    if !given.is_null_or_undefined() {
        for name in names(&given, HOURS, "its keys are times of day")? {
            let fault = |message: &str| Error::invalid_at(member(HOURS, &name), message);
            let from = time_of_day(&name).ok_or_else(|| fault(r#"is no time of day from "00:00" to "23:59""#))?;
            let position = hours.iter().take_while(|(earlier, _)| *earlier <= from).count();
            if hours[..position].last().is_some_and(|(earlier, _)| *earlier == from) {
                return Err(fault("is given twice"));
            }
            hours.insert(position, (from, number(&given, HOURS, &name, FACTORS, A_FACTOR)?.unwrap_or(1.0)));
        }
    }
    Ok(Traffic { correction, hours })
}
