//! A request's options.

use super::field::Field;
use super::times::MINUTE;
use crate::api::Code;
use crate::api::request::{
    DEPOT_COST_MODES, DISTANCE_TYPES, FUEL_CODES, OPTIONS, ROUTING_METHODS, VEHICLE_CODES, WEBHOOK_MODES,
};
use crate::language::Quoted;
use crate::phrase;
use crate::problem::{DepotFees, Mode, Options, Seconds, Webhook};

const METRES_PER_UNIT: [f64; 2] = [1_000.0, 1_609.344];
/// The `fuelType` that each of `FUEL_CODES` stands for.
const FUEL_TYPES: [usize; 3] = [0, 2, 3];

/// The options that end up in each resource.
#[derive(Clone, Copy)]
pub struct FleetDefaults {
    pub metres_per_unit: f64,
    pub no_reload: bool,
    pub reload_duration: Seconds,
    pub fuel_type: usize,
}

pub fn read(field: &Field) -> (Options, FleetDefaults) {
    field.is_record(&OPTIONS);
    let depot_fees = [DepotFees::None, DepotFees::All, DepotFees::First, DepotFees::AllButFirst];
    let webhooks = [Webhook::None, Webhook::Orders, Webhook::Tours];
    let options = Options {
        mode: mode(field),
        time_limit: field.get("maxOptimDuration").duration().unwrap_or(MINUTE),
        patience: field.get("stopTimeWithoutImprovement").duration().filter(|&seconds| seconds > 0),
        metres_per_unit: METRES_PER_UNIT[field.get("distanceType").choice(DISTANCE_TYPES).unwrap_or(0)],
        depot_fees: depot_fees[field.get("countDepotsInDeliveryCost").choice(DEPOT_COST_MODES).unwrap_or(0)],
        one_fee_per_location: field.get("countVisitCostOnceIfSameLocation").is_true(),
        waive_fee_at_top_additional_cost: field.get("excludeVisitCostIfMaxAdditionalCost").is_true(),
        vehicle_code: field.get("vehicleCode").open_choice(VEHICLE_CODES).map(|index| VEHICLE_CODES[index].into()),
        has_speed_pattern: has_speed_pattern(&field.get("speedPattern")),
        allow_toll: field.get("allowToll").flag().unwrap_or(true),
        allow_tunnel: field.get("allowTunnel").flag().unwrap_or(true),
        allow_bridge: field.get("allowBridge").flag().unwrap_or(true),
        shortest: field.get("routingMethod").choice(ROUTING_METHODS) == Some(1),
        webhook: webhooks[field.get("sendResultToWebhook").choice(WEBHOOK_MODES).unwrap_or(0)],
    };
    let defaults = FleetDefaults {
        metres_per_unit: options.metres_per_unit,
        no_reload: field.get("noReload").is_true(),
        reload_duration: field.get("reloadDuration").duration().unwrap_or(0),
        fuel_type: FUEL_TYPES[field.get("fuelCode").open_choice(FUEL_CODES).unwrap_or(0)],
    };
    // Only its form: `travel::warnings` says that no travel source can honour it.
    field.get("useForbiddenTransitAreas").flag();
    field.get("teamId").warn_if_cloud_only();
    field.get("firstDay").warn_if_cloud_only();
    (options, defaults)
}

/// The names are those of an account's own patterns. All get the one that is built in.
fn has_speed_pattern(field: &Field) -> bool {
    let Some(name) = field.trimmed().filter(|name| !matches!(name.as_str(), "" | "false")) else { return false };
    if name != "default_profile" {
        field.warn(Code::UnknownValue, phrase!(UnknownPattern, Quoted(&name)));
    }
    true
}

fn mode(options: &Field) -> Mode {
    let warm_start = options.get("startFromEvaluationInfo");
    match (options.get("evaluation").is_true(), warm_start.is_true()) {
        (true, true) => {
            warm_start.warn(Code::IneffectiveField, phrase!(NoEffectWith, "evaluation"));
            Mode::Evaluate
        }
        (true, false) => Mode::Evaluate,
        (false, true) => Mode::StartFromGiven,
        (false, false) => Mode::Optimize,
    }
}
