//! The fields of a request's options.

use super::Kind::*;
use super::records;

pub const DISTANCE_TYPES: &[&str] = &["KILOMETERS", "MILES"];
pub const DEPOT_COST_MODES: &[&str] = &["NONE", "ALL", "FIRST", "ALLBUTFIRST"];
pub const WEBHOOK_MODES: &[&str] = &["NONE", "ORDERS", "TOURS"];
pub const ROUTING_METHODS: &[&str] = &["TIME", "DISTANCE"];
pub const FUEL_CODES: &[&str] = &["undefined", "diesel", "unleaded"];
pub const VEHICLE_CODES: &[&str] = &[
    "bicycle",
    "bus",
    "car",
    "deliveryIntermediateVehicle",
    "deliveryLightCommercialVehicle",
    "emergencyTruck",
    "emergencyVehicle",
    "intermediateVehicle",
    "lightCommercialVehicle",
    "pedestrian",
    "taxi",
    "truck",
];

records! {
    /// What holds for the whole plan.
    OPTIONS = "Options" {
        /// The longest search; 0 gives the first complete plan.
        "maxOptimDuration": Time => Local, "duration", "1 minute";
        /// Ends a search that has found nothing better for this long.
        "stopTimeWithoutImprovement": Time => Local, "duration", "";
        /// Prices the tours of `evaluationInfos` without changing them.
        "evaluation": Flag => Local, "", "false";
        /// Starts the search from the tours of `evaluationInfos`.
        "startFromEvaluationInfo": Flag => Local, "", "false";
        /// No resource may reload.
        "noReload": Flag => Local, "", "false";
        /// Time at a depot where neither it nor the resource sets one.
        "reloadDuration": Time => Local, "duration", "0";
        /// The unit of distance in the request. Results are in metres.
        "distanceType": Choice(DISTANCE_TYPES) => Local, "", "KILOMETERS";
        /// Which of a day's depot stops pay `penaltyPerVisit`.
        "countDepotsInDeliveryCost": Choice(DEPOT_COST_MODES) => Local, "", "NONE";
        /// Visits in a row at one place pay `penaltyPerVisit` once.
        "countVisitCostOnceIfSameLocation": Flag => Local, "", "false";
        /// The visits with a day's highest additional cost pay no `penaltyPerVisit`.
        "excludeVisitCostIfMaxAdditionalCost": Flag => Local, "", "false";
        /// Which result goes to the webhook when the task ends. A local task needs `webhookUrl`.
        "sendResultToWebhook": Choice(WEBHOOK_MODES) => Local, "", "NONE";
        /// The fuel of resources with no `fuelType`.
        "fuelCode": Choice(FUEL_CODES) => Local, "", "diesel";
        /// Locally it sets the speeds of estimated travel, and the roads and speeds on a road map; other travel sources warn.
        "vehicleCode": Choice(VEHICLE_CODES) => Local, "", "car";
        /// `false` avoids toll roads. Locally that needs a road map or OSRM; other travel sources warn.
        "allowToll": Flag => Local, "", "true";
        /// `false` avoids tunnels. Locally that needs a road map.
        "allowTunnel": Flag => Local, "", "true";
        /// `false` avoids bridges. Locally that needs a road map.
        "allowBridge": Flag => Local, "", "true";
        /// Whether legs take the quickest road or the shortest. Locally the shortest needs a road map.
        "routingMethod": Choice(ROUTING_METHODS) => Local, "", "TIME";
        /// The internal name of one of the account's profiles of speed by hour. Locally it turns on a built-in one.
        "speedPattern": Text => Local, "", "";
        /// Avoids the account's forbidden areas.
        "useForbiddenTransitAreas": Flag => Cloud, "", "false";
        /// With no `resources`, uses this team of the account.
        "teamId": Text => Cloud, "", "";
        /// The service does not document it.
        "firstDay": Number => Cloud, "", "";
        /// Seen only in the vendor's tutorial. Use `vehicleCode`.
        "vehicleType": Number => Info, "", "";
        /// Seen only in the vendor's tutorial. Use `maxOptimDuration`.
        "stopTime": Time => Info, "duration", "";
        /// Seen only in the vendor's tutorial.
        "stopCondition": Number => Info, "", "";
    }
}
