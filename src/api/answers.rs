//! The bodies of the service's answers. They pass through whole, so only the TypeScript types come from here.

use super::wire::wire;
use super::{Outcome, Stop, Tour, UnplannedOrder, Warning};
use serde_json::Value;
use std::collections::BTreeMap;

/// An order or a resource in the shape of a request.
type Order = Value;
type Resource = Value;

wire! {
    /// What every answer has.
    pub struct ServiceResult {
        pub status: Outcome,
        /// What went wrong, if anything did.
        pub message: Option<String>,
    }

    /// The answer of `optimize`.
    pub struct OptimizeResult {
        #[serde(flatten)]
        pub base: ServiceResult,
        /// Names the task in later calls. Only a refusal, which reaches legacy handlers alone, has `null`.
        pub task_id: String,
        /// Which engine took the task.
        pub engine: Engine,
    }

    /// The answer of `getResult`.
    pub struct OptimResult {
        #[serde(flatten)]
        pub base: ServiceResult,
        pub task_id: Option<String>,
        /// The cloud's simulation for this task.
        pub simulation_id: Option<String>,
        /// Every stop of every tour, visits or not.
        pub planned_orders: Vec<Stop>,
        /// The orders in no tour, those left to a courier included.
        pub unplanned_orders: Vec<UnplannedOrder>,
        pub warnings: Vec<Warning>,
    }

    /// The answer of `getToursResult`.
    pub struct ToursResult {
        #[serde(flatten)]
        pub base: ServiceResult,
        pub task_id: Option<String>,
        /// One for each day that a resource works.
        pub tours: Vec<Tour>,
        /// The orders in no tour, those left to a courier included.
        pub unplanned_orders: Vec<UnplannedOrder>,
        pub warnings: Vec<Warning>,
    }

    /// The answer of `stop`.
    pub struct StopResult {
        #[serde(flatten)]
        pub base: ServiceResult,
        /// When the task was first asked to stop, in milliseconds since 1970.
        pub first_stop_asked: Option<i64>,
    }

    /// The answer of `addVisits`.
    pub struct AddVisitsResult {
        #[serde(flatten)]
        pub base: ServiceResult,
        /// Local only: the task that plans again.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub task_id: Option<String>,
    }

    /// The answer of `getResources`.
    pub struct ResourcesResult {
        #[serde(flatten)]
        pub base: ServiceResult,
        pub resources: Option<Vec<Resource>>,
    }

    /// The answer of `getLoginToken`.
    pub struct LoginTokenResult {
        #[serde(flatten)]
        pub base: ServiceResult,
        pub token: Option<String>,
        /// Milliseconds since 1970.
        pub valid_until: Option<i64>,
    }

    /// The answer of `getFulfillment`.
    pub struct FulfillmentResult {
        #[serde(flatten)]
        pub base: ServiceResult,
        /// The exported stops, and what has become of each.
        pub operational_order_achievements: Option<Vec<Achievement>>,
        /// Where each driver's device last was.
        pub last_known_position: Option<Vec<LastKnownPosition>>,
    }

    /// An exported stop as its driver has reported it. Times are milliseconds since 1970.
    pub struct Achievement {
        pub id: Option<String>,
        /// The driver's login.
        pub operational_resource_id: Option<String>,
        /// `MISSION` for a visit; else `START`, `END`, `RESTBREAK`, `LUNCHBREAK`, `WAITBREAK`, `RELOADBREAK`,
        /// `ENDBEFORENIGHT`, `STARTAFTERNIGHT`, `BRIEFING`, `DEBRIEFING` or `UNKNOWN`.
        pub r#type: Option<String>,
        /// `CANDIDATE`, `FIXED`, `ACCEPTED`, `REFUSED`, `STARTED`, `PAUSED`, `RESUMED`, `FINISHED`, `CANCELLED`
        /// or `UNKNOWN`.
        pub status: Option<String>,
        /// `PUBLISHED`, `SENT`, `UPDATED` or `UNKNOWN`.
        pub synchro_status: Option<String>,
        /// When the app last changed it.
        pub last_synchro_status_change: Option<i64>,
        /// The order as it was requested.
        pub order: Option<Order>,
        /// The stop as it was planned.
        pub planned_order: Option<Stop>,
        /// The simulation that it was exported from.
        pub simulation_id: Option<String>,
        /// Its day in that simulation.
        pub simulation_day_id: Option<String>,
        /// The day that it is planned for.
        pub date: Option<i64>,
        /// When it should begin.
        pub start: Option<i64>,
        /// When it should end.
        pub end: Option<i64>,
        /// Longitude.
        pub lon: Option<f64>,
        /// Latitude.
        pub lat: Option<f64>,
        pub geocode: Option<Geocode>,
        /// When it really began.
        pub achievement_start: Option<i64>,
        /// The driver's longitude then.
        pub achievement_start_lon: Option<f64>,
        /// The driver's latitude then.
        pub achievement_start_lat: Option<f64>,
        /// When it really ended.
        pub achievement_end: Option<i64>,
        /// The driver's longitude then.
        pub achievement_end_lon: Option<f64>,
        /// The driver's latitude then.
        pub achievement_end_lat: Option<f64>,
        /// The driver's remark.
        pub achievement_comment: Option<String>,
        /// The driver's answers to the app's form.
        pub data: Option<BTreeMap<String, String>>,
        /// Paths under the service's `otmobile/pictures/`.
        pub pictures: Option<Vec<String>>,
        /// A signature, as SVG markup.
        pub signature_svg: Option<String>,
        /// The text message that the driver is near. The spelling is the service's.
        pub apprauch_sms_id: Option<String>,
        pub apprauch_sms_status: Option<String>,
        /// The text message that announced the time window.
        pub time_window_sms_id: Option<String>,
        pub time_window_sms_status: Option<String>,
    }

    /// An address as it was given, and as the cloud matched it (`geocode…`).
    pub struct Geocode {
        pub address: Option<String>,
        pub address_complement: Option<String>,
        pub postcode: Option<String>,
        pub city: Option<String>,
        pub region: Option<String>,
        pub country: Option<String>,
        pub geocode_address_line: Option<String>,
        pub geocode_postal_code: Option<String>,
        pub geocode_city: Option<String>,
        pub geocode_type: Option<i32>,
        pub score: Option<f64>,
    }

    /// The last report of a driver's device.
    pub struct LastKnownPosition {
        pub id: Option<String>,
        /// Milliseconds since 1970.
        pub date: Option<i64>,
        /// Longitude.
        pub lon: Option<f64>,
        /// Latitude.
        pub lat: Option<f64>,
        /// Metres.
        pub accuracy: Option<f64>,
        /// Degrees from north.
        pub bearing: Option<f64>,
        pub battery_level: Option<f64>,
        /// `ONLINE`, `OFFLINE` or `NO_SIGNAL`.
        pub gps_status: Option<String>,
        /// The driver has turned tracking off, and this position is from before.
        pub private_life: Option<bool>,
    }
}

/// `"cloud"` or `"local"`.
type Engine = String;
