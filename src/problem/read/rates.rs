//! What a resource costs, in money and in CO2.

use super::field::Field;
use super::options::FleetDefaults;
use super::times::HOUR;
use crate::api::request::{ADDITIONAL_COST, COST_OPERATORS, TRAVEL_PENALTY};
use crate::api::{Code, Warning};
use crate::phrase;
use crate::problem::limits::{MAX_AMOUNT, MAX_LIST_ITEMS};
use crate::problem::{
    AdditionalCosts, CostOperator, DistanceBand, FOREVER, Metres, Money, OvertimeBand, Rates, Seconds,
};

const DEFAULT_TRAVEL_PENALTY: Money = 1.5;
const DEFAULT_WORK_PENALTY: Money = 9.0;
const DEFAULT_RELOAD_PENALTY: Money = 1024.0;
const CLOUD_MAX_OVERTIME_BANDS: usize = 2;
const CLOUD_MAX_DISTANCE_BANDS: usize = 4;
/// From burning a litre, by `fuelType`: unknown (as diesel), none, diesel, petrol, LPG.
const CO2_KG_PER_LITRE: [f64; 5] = [2.68, 0.0, 2.68, 2.31, 1.56];

impl Rates {
    /// The length of all the overtime bands.
    pub fn overtime_limit(&self) -> Seconds {
        self.overtime.iter().map(|band| band.duration).sum()
    }
}

#[inline(never)]
pub fn read(resource: &Field, metres_per_unit: f64) -> Rates {
    let cost = |name| resource.get(name).cost().unwrap_or(0.0);
    let (per_distance_unit, per_hour) = main_rates(resource);
    let free_reloads = resource.get("maximumReloads").count_limit();
    let reload_penalty = resource.get("maximumReloadsPenalty");
    if free_reloads.is_none() {
        reload_penalty.needs(&"maximumReloads");
    }
    Rates {
        per_metre: per_distance_unit / metres_per_unit,
        distance_bands: distance_bands(&resource.get("extraTravelPenalties"), metres_per_unit),
        per_second: per_hour / f64::from(HOUR),
        overtime: overtime_bands(resource),
        pay_whole_day: resource.get("payWholeDay").is_true(),
        per_visit: cost("penaltyPerVisit"),
        per_night: cost("nightPenalty"),
        per_day_used: cost("usePenalty"),
        per_day_unused: cost("nonUsePenalty"),
        once_if_used: cost("useInPlanningPenalty"),
        free_reloads: free_reloads.unwrap_or(u32::MAX),
        per_excess_reload: free_reloads.and(reload_penalty.cost().or(Some(DEFAULT_RELOAD_PENALTY))).unwrap_or(0.0),
    }
}

fn main_rates(resource: &Field) -> (Money, Money) {
    let work = resource.get("workPenalty");
    let rates = (
        resource.get("travelPenalty").cost().unwrap_or(DEFAULT_TRAVEL_PENALTY),
        work.cost().unwrap_or(DEFAULT_WORK_PENALTY),
    );
    if rates != (0.0, 0.0) {
        return rates;
    }
    // The numbers are those of the service's own warning.
    work.findings.add_warning(Code::MissingPenalties, work.name(), &|| Warning {
        constraint: Some(29),
        message_id: Some(6),
        value: Some("0.0".into()),
        ..work.warning(Code::MissingPenalties, phrase!(DefaultPenalties, DEFAULT_WORK_PENALTY, DEFAULT_TRAVEL_PENALTY))
    });
    (DEFAULT_TRAVEL_PENALTY, DEFAULT_WORK_PENALTY)
}

pub fn metres(field: &Field, metres_per_unit: f64) -> Option<Metres> {
    field.number(0, i32::MAX.into()).map(|distance| (distance * metres_per_unit).round() as Metres)
}

fn distance_bands(list: &Field, metres_per_unit: f64) -> Vec<DistanceBand> {
    let mut bands: Vec<DistanceBand> = Vec::new();
    for item in list.records(&TRAVEL_PENALTY) {
        let (from, penalty) = (metres(&item.get("distance"), metres_per_unit), item.get("penalty").cost());
        if from.is_none() && penalty.is_none() {
            continue;
        }
        let from = from.unwrap_or(0);
        let band = DistanceBand { from, per_metre: penalty.unwrap_or(DEFAULT_TRAVEL_PENALTY) / metres_per_unit };
        bands.insert(bands.partition_point(|other| other.from <= from), band);
    }
    list.warn_if_cloud_takes_fewer(bands.len(), CLOUD_MAX_DISTANCE_BANDS);
    bands
}

fn overtime_bands(resource: &Field) -> Vec<OvertimeBand> {
    let (durations, penalties) = (resource.get("overtimeDurations"), resource.get("overtimePenalties"));
    let (lengths, surcharges) = (durations.split(MAX_LIST_ITEMS), penalties.split(MAX_LIST_ITEMS));
    let (mut bands, mut room) = (Vec::new(), FOREVER);
    for index in 0..lengths.len().max(surcharges.len()) {
        let duration = lengths.get(index).and_then(Field::duration).unwrap_or(0).min(room);
        let surcharge = surcharges.get(index);
        let per_hour = surcharge.and_then(Field::cost).unwrap_or(0.0);
        if duration > 0 {
            room -= duration;
            bands.push(OvertimeBand { duration, surcharge_per_second: per_hour / f64::from(HOUR) });
        } else if let Some(surcharge) = surcharge {
            surcharge.needs(phrase!(ItsOvertimeLength));
        }
    }
    durations.warn_if_cloud_takes_fewer(bands.len(), CLOUD_MAX_OVERTIME_BANDS);
    bands
}

pub fn additional_costs(resource: &Field) -> Option<AdditionalCosts> {
    let operators = [CostOperator::Sum, CostOperator::Max, CostOperator::Min, CostOperator::Average];
    let operator = operators[resource.get("additionalCostOperator").choice(COST_OPERATORS).unwrap_or(0)];
    let (list, key) = (resource.get("additionalCosts"), resource.get("additionalCostOrderCustomDataName"));
    let mut by_type = Vec::new();
    for item in list.records(&ADDITIONAL_COST) {
        match (item.get("type").trimmed(), item.get("value").cost()) {
            (Some(kind), cost) => by_type.push((kind, cost.unwrap_or(0.0))),
            (None, _) => item.get("value").needs(&"type"),
        }
    }
    if list.is_absent() {
        key.needs(&"additionalCosts");
    } else if key.is_absent() {
        list.needs(&"additionalCostOrderCustomDataName");
    }
    key.trimmed().filter(|_| !by_type.is_empty()).map(|key| AdditionalCosts { key, operator, by_type })
}

pub fn co2_kg_per_metre(resource: &Field, defaults: &FleetDefaults) -> f64 {
    let own_fuel = resource.get("fuelType").integer(0, 4).filter(|&fuel| fuel > 0);
    let litres_per_unit = resource.get("avgConsumption").number(0, MAX_AMOUNT).unwrap_or(0.0) / 100.0;
    CO2_KG_PER_LITRE[own_fuel.map_or(defaults.fuel_type, |fuel| fuel as usize)] * litres_per_unit
        / defaults.metres_per_unit
}
