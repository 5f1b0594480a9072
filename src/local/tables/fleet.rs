//! A request's resources, sorted into the profiles that each need tables of their own.

use js_sys::JsString;
use serde_json::Value;

use super::copy::KEPT_CELLS;
use super::handover::{FleetTables, ProfileLegs};
use super::setting::{DIMENSIONS, TravelSettings, Vehicle};
use super::source::Source;
use super::stored::StoredTravel;
use super::values::{member, within};
use super::{Fetched, ShowProgress, lines, roads};
use crate::api::{Code, Warning};
use crate::error::Error;
use crate::language::Quoted;
use crate::phrase;
use crate::problem::Problem;
use crate::settings::Settings;
use crate::travel::traffic::Correction;
use crate::travel::{self, Pace, Reach, SourceKind, not_applied};

/// The most cells in the tables of several profiles. Each takes up to 24 bytes on its way to the search.
const MAX_CELLS: usize = 50_000_000;
/// A profile has other costs than its tables, so it counts for at least so many places.
const LEAST_PLACES: usize = 500;

/// How much of its tables a call will read.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    AllLegs,
    /// Those of given tours, and a few rows and columns.
    FewLegs,
}

pub struct Fleet {
    settings: TravelSettings,
    /// The first vehicle of each profile. There is at least one.
    profiles: Vec<Vehicle>,
    /// By resource: its profile, and whether it is free of traffic.
    resources: Vec<(usize, bool)>,
}

impl Fleet {
    pub fn new(settings: TravelSettings, problem: &Problem) -> Result<Self, Error> {
        let mut fleet = Self { settings, profiles: Vec::new(), resources: Vec::new() };
        let most = (MAX_CELLS / problem.locations.len().max(LEAST_PLACES).pow(2)).max(1);
        for resource in &problem.resources {
            let vehicle = fleet.settings.vehicle_of(&resource.id);
            let passes_traffic = !vehicle.spec.profile(&problem.options).vehicle.is_motor();
            let profile = fleet.profiles.iter().position(|other| fleet.are_alike(other, &vehicle, problem));
            fleet.resources.push((profile.unwrap_or(fleet.profiles.len()), passes_traffic));
            fleet.profiles.extend(profile.is_none().then_some(vehicle));
            if fleet.profiles.len() > most {
                let message = format!(
                    "has too many kinds of vehicle: the memory for {} places holds the tables of {most}. Give vehicles \
                     that are nearly alike the same size and travel",
                    problem.locations.len()
                );
                return Err(Error::invalid_at("vehicles", message));
            }
        }
        if fleet.profiles.is_empty() {
            fleet.profiles.push(Vehicle::default());
        }
        Ok(fleet)
    }

    fn are_alike(&self, one: &Vehicle, other: &Vehicle, problem: &Problem) -> bool {
        let on_roads = |vehicle: &Vehicle| vehicle.spec.profile(&problem.options);
        one.source == other.source
            && self.correction(one, problem) == self.correction(other, problem)
            && match self.source(one) {
                Source::Roads(_) => on_roads(one) == on_roads(other),
                Source::Estimate { .. } => self.pace(one, problem) == self.pace(other, problem),
                _ => true,
            }
    }

    fn source(&self, vehicle: &Vehicle) -> &Source {
        &self.settings.sources[vehicle.source]
    }

    fn correction(&self, vehicle: &Vehicle, problem: &Problem) -> Correction {
        let is_motor = vehicle.spec.profile(&problem.options).vehicle.is_motor();
        if is_motor { self.settings.traffic.correction } else { Correction::default() }
    }

    fn pace(&self, vehicle: &Vehicle, problem: &Problem) -> Pace {
        let code = vehicle.spec.code(&problem.options);
        match *self.source(vehicle) {
            Source::Estimate { detour, speed_kmh } => Pace::new(code, detour, speed_kmh),
            _ => Pace::new(code, None, None),
        }
    }

    pub fn profile_count(&self) -> usize {
        self.profiles.len()
    }

    /// Whether its tables take a while to come.
    pub fn is_remote(&self) -> bool {
        self.profiles.iter().any(|vehicle| self.source(vehicle).is_remote())
    }

    /// Whether it waits for somebody else's service, which is not counted against the time limit.
    pub fn uses_service(&self) -> bool {
        self.profiles.iter().any(|vehicle| matches!(self.source(vehicle), Source::Callback(_) | Source::Osrm(_)))
    }

    pub fn stored(&self, settings: &Settings) -> StoredTravel {
        StoredTravel::new(&self.settings, settings)
    }

    /// What the sources in use cannot do for the request or for `vehicles`, and the vehicles that it has no resource for.
    pub fn warnings(&self, request: &Value, problem: &Problem) -> Vec<Warning> {
        let (mut warnings, language) = (Vec::<Warning>::new(), problem.language);
        let mut add = |new: Warning| {
            // A whole fleet may repeat one mistake.
            let is_repeat = |old: &Warning| new.constraint_name.is_some() && old.constraint_name == new.constraint_name;
            if !warnings.iter().any(|old| is_repeat(old) || old.message == new.message) {
                warnings.push(new);
            }
        };
        for vehicle in &self.profiles {
            let has_own_code = vehicle.spec.code.is_some() || vehicle.has_own_travel;
            let is_moot = |warning: &Warning| has_own_code && warning.path.as_deref() == Some("options.vehicleCode");
            let own = travel::warnings(request, self.source(vehicle).kind());
            own.into_iter().filter(|warning| !is_moot(warning)).for_each(&mut add);
        }
        for vehicle in &self.settings.vehicles {
            let Vehicle { id, path, spec, .. } = vehicle;
            if !problem.resources.iter().any(|resource| resource.id == *id) {
                if !is_listed(&request["resources"], id) {
                    let message = format!("vehicles {}", language.say(phrase!(UnknownResource, Quoted(id))));
                    add(Warning { path: Some(path.clone()), ..Warning::new(Code::UnknownResource, message) });
                }
                continue;
            }
            let kind = self.source(vehicle).kind();
            let is_code_unmet = matches!(kind, SourceKind::Matrix | SourceKind::Osrm)
                && !vehicle.has_own_travel
                && spec.code.is_some_and(|code| code != travel::VehicleSpec::default().code(&problem.options));
            let sizes = DIMENSIONS.iter().zip(spec.size.0).filter(|(_, size)| *size != 0 && kind != SourceKind::Roads);
            for name in sizes.map(|((name, ..), _)| *name).chain(is_code_unmet.then_some("vehicleCode")) {
                add(not_applied(language, member(path, name), name, kind));
            }
        }
        warnings
    }

    /// See `Source::prepare`.
    pub async fn prepare(&mut self, problem: &Problem) -> Result<(), Error> {
        for vehicle in &self.profiles {
            let prepared = self.settings.sources[vehicle.source].prepare(problem).await;
            prepared.map_err(|error| within(vehicle.source_path(), error))?;
        }
        Ok(())
    }

    pub async fn fetch(
        &self,
        problem: &Problem,
        need: Need,
        settings: &Settings,
        show_progress: ShowProgress<'_>,
    ) -> Result<(FleetTables, Vec<Warning>), Error> {
        let (mut all, mut warnings) = (Vec::<Fetched>::new(), Vec::new());
        let can_be_kept = self.profiles.len() * problem.locations.len().pow(2) <= KEPT_CELLS;
        for (index, vehicle) in self.profiles.iter().enumerate() {
            let (source, count) = (self.source(vehicle), self.profiles.len());
            let show_part = |share: Option<f64>, seconds_left: Option<i64>| {
                let share = share.map(|share| (index as f64 + share) / count as f64);
                show_progress(share, seconds_left.filter(|_| index + 1 == count));
            };
            // Only a map has other tables for another vehicle.
            let twin = self.profiles[..index].iter().position(|other| other.source == vehicle.source);
            if let Some(twin) = twin.filter(|_| source.kind() != SourceKind::Roads) {
                all.push(all[twin].clone());
                continue;
            }
            let fetched = match source {
                Source::Roads(map) if need == Need::FewLegs && !can_be_kept => {
                    let profile = vehicle.spec.profile(&problem.options);
                    Box::pin(roads::without_tables(map, profile, &problem.locations, settings)).await
                }
                _ => Box::pin(source.fetch(problem, vehicle.spec, settings, &show_part)).await,
            };
            let mut fetched = fetched.map_err(|error| within(vehicle.source_path(), error))?;
            warnings.extend(fetched.repair.take());
            if fetched.lacks_limits {
                let is_own = vehicle.spec != travel::VehicleSpec::default();
                let path = if is_own { &vehicle.path } else { "options.vehicleCode" };
                warnings.push(travel::old_map_warning(problem.language, path));
            }
            all.push(fetched);
        }
        let gaps: Vec<&[f64]> = all.iter().map(|fetched| &fetched.snap_metres[..]).collect();
        let reach = Reach::new(problem, &self.resources.iter().map(|it| it.0).collect::<Vec<_>>(), &gaps);
        warnings.splice(..0, travel::snap_warnings(problem, &reach.snap_metres));
        let legs = all.into_iter().zip(reach.unreachable).zip(&self.profiles).map(|((it, unreachable), vehicle)| {
            let (pace, correction) = (self.pace(vehicle, problem), self.correction(vehicle, problem));
            ProfileLegs { tables: it.tables, map: it.map, pace, correction, unreachable }
        });
        Ok((
            FleetTables::new(
                need == Need::FewLegs,
                &self.resources,
                &self.settings.traffic.hours,
                &legs.collect::<Vec<_>>(),
            ),
            warnings,
        ))
    }

    /// The plan, as JSON, with its breaks and nights in mid-leg moved onto the roads. `None` if none moves.
    pub async fn place_halts(&self, plan: &JsString, problem: &Problem, settings: &Settings) -> Option<JsString> {
        self.profiles.iter().find(|vehicle| self.source(vehicle).kind() == SourceKind::Roads)?;
        lines::place_halts(&self.settings, plan, &problem.options, settings).await
    }
}

/// Whether the request has this resource, though it may be unavailable.
fn is_listed(resources: &Value, id: &str) -> bool {
    let resources = resources.as_array().map_or(std::slice::from_ref(resources), Vec::as_slice);
    resources
        .iter()
        .any(|resource| resource["id"] == id || resource["id"].as_i64().is_some_and(|it| id.parse() == Ok(it)))
}
