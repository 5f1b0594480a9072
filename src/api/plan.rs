//! The parts of a plan, in the service's shapes.

use super::Code;
use super::wire::wire;

/// The name of a `Code`, or one of the cloud's.
type WarningCode = String;

wire! {
    /// One stop of a tour. Find visits by `stopType === 0`: other stops' ids can equal an order's.
    pub struct Stop {
        /// The day's number as text, from `"1"`.
        pub day_id: String,
        pub resource_id: String,
        /// The order's id on a visit, and the depot's on a load.
        pub stop_id: String,
        /// 0 visit, 1 start, 2 end, 3 end before a night out, 4 load, 5 lunch, 6 rest, 7 wait,
        /// 8 start after a night out, 9 briefing, 10 debriefing.
        pub stop_type: u8,
        /// Counts a tour's visits from 1; it is 0 on every other stop.
        pub stop_position: u32,
        /// 0 on time, 1 late, 2 waited for, 3 impossible, 4 off the spacing of its `frequency`.
        pub stop_status: u8,
        /// `"HH:MM"`; past midnight it reads `"25:30"`.
        pub stop_start_time: String,
        /// `"HH:MM"`.
        pub stop_duration: String,
        /// From the previous stop, as `"HH:MM"`.
        pub stop_drive_time: String,
        /// Metres from the previous stop.
        pub stop_drive_distance: i64,
        /// Metres since the tour began.
        pub stop_elapsed_distance: i64,
        /// Longitude.
        pub stop_x: f64,
        /// Latitude.
        pub stop_y: f64,
        /// Local only: seconds since the day's midnight.
        pub stop_start_seconds: i32,
        /// Local only: seconds.
        pub stop_duration_seconds: i32,
        /// Local only: seconds from the previous stop.
        pub stop_drive_seconds: i32,
        /// Local only: a visit's seconds of lateness.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub stop_late_seconds: Option<i32>,
        /// Local only: by dimension, what a visit picks up (above 0) or delivers (below).
        #[serde(skip_serializing_if = "Option::is_none")]
        pub stop_load_change: Option<Vec<f64>>,
        /// Local only: how much of that rides between linked orders.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub stop_carried: Option<Vec<f64>>,
        /// Local only: the `customerId` by which another order follows this one.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub stop_link_name: Option<String>,
        /// Local only: of a visit that may be cut, the seconds that are left after this part.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub stop_seconds_left: Option<i32>,
        /// Local only: the start that the customer was promised, where the visit has since moved within that promise.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub stop_promised_seconds: Option<i32>,
        /// Local only: `from.progress` reported that the call was in vain.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub stop_failed: Option<bool>,
        /// Local only: when a failed call may be tried again, as `"HH:MM"`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub stop_retry_from: Option<String>,
        /// Local only: a wait that says where the resource was, off its way between two other stops.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub stop_is_position: Option<bool>,
        /// Local only: the undelivered goods that are handed in at a depot stop or an end.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub stop_returns: Option<Vec<ReturnedGoods>>,
        /// Local only: an evaluation found that the visit's goods are not aboard.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub stop_goods_missing: Option<bool>,
    }

    /// The goods of a delivery that was not made.
    pub struct ReturnedGoods {
        pub order_id: String,
        pub quantities: Vec<f64>,
    }

    /// A resource that cannot drive on a day. The next re-plan reads it.
    pub struct Unavailability {
        pub resource_id: String,
        pub day_id: String,
        /// When it is free again, as `"HH:MM"`. Without it, not that day.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub until: Option<String>,
        /// The orders that it had served that day, if it has left the request.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub served: Option<Vec<String>>,
    }

    /// One day of one resource.
    pub struct Tour {
        /// The day's number as text, from `"1"`.
        pub day_id: String,
        pub resource_id: String,
        /// Every stop in order, visits or not.
        pub planned_orders: Vec<Stop>,
        /// Metres.
        pub travel_distance: i64,
        /// Drive time, as `"HH:MM"`.
        pub travel_duration: String,
        /// Per dimension; `null` where the resource has none.
        pub resource_capacities: Vec<Option<f64>>,
        /// Per dimension. With reloads it can exceed the capacity.
        pub used_capacities: Vec<Option<f64>>,
        /// Its depot stops, apart from those of `loadBeforeDeparture` and `loadOnReturn`. The cloud may give `null`.
        pub reload_nb: Option<u32>,
        /// The `penaltyPerVisit` of its paying stops.
        pub delivery_cost: f64,
        /// From the resource's `additionalCosts`.
        pub additional_cost: f64,
        /// Delivery cost plus additional cost.
        pub total_cost: f64,
        /// Local only: the day's share of the plan's cost, with distance, work, nights, fees and priced lateness.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub tour_cost: Option<f64>,
        /// Local only: this resource if it cannot drive, and any such resource that has no tour that day.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub unavailable: Option<Vec<Unavailability>>,
    }

    /// An order that is in no tour.
    pub struct UnplannedOrder {
        /// The order's id. The capital D is the service's.
        #[serde(rename = "stopID")]
        pub stop_id: String,
        /// For people, in the request's `language`.
        pub reason: String,
        /// Local only: the field of the request that sets the limit, such as `resources[0].workEndTime`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub path: Option<String>,
    }

    /// Something in a request or a plan that deserves a look.
    pub struct Warning {
        /// `"O"` order, `"R"` resource, `"D"` depot; `null` for the request as a whole.
        pub object_type: Option<String>,
        /// The id of that order, resource or depot.
        pub id: Option<String>,
        /// The service's number for the field, where it is known.
        pub constraint: Option<i32>,
        /// The field's name in capitals.
        pub constraint_name: Option<String>,
        /// The value at fault, as text.
        pub value: Option<String>,
        pub message: String,
        /// The service's number for the message, where it is known.
        pub message_id: Option<i32>,
        /// A stable code for programs to test.
        pub i18n_message_code: WarningCode,
        /// Local only: where in the request, such as `orders[3].x`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub path: Option<String>,
        /// Local only: the resource of the tour that breaks a rule. No other warning has one.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub resource_id: Option<String>,
        /// Local only: the day of that tour.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub day_id: Option<String>,
    }

    /// A reason why a request cannot be solved.
    pub struct InputError {
        /// Such as `orders[3].timeWindows[0].endTime`; empty for the request as a whole.
        pub path: String,
        pub message: String,
    }
}

impl Warning {
    pub const ORDER: &str = "O";
    pub const RESOURCE: &str = "R";
    pub const DEPOT: &str = "D";

    /// A warning about the request as a whole.
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        Self { i18n_message_code: code.name().into(), message: message.into(), ..Self::default() }
    }

    /// Names the order, resource or depot that it concerns.
    pub fn about(mut self, object_type: &str, id: &str) -> Self {
        self.object_type = Some(object_type.into());
        self.id = Some(id.into());
        self
    }

    pub fn with_value(mut self, value: impl Into<String>) -> Self {
        self.value = Some(value.into());
        self
    }
}

impl InputError {
    pub fn new(path: impl Into<String>, message: impl Into<String>) -> Self {
        Self { path: path.into(), message: message.into() }
    }
}

/// The values of `Stop::stop_type`.
pub mod stop_type {
    pub const VISIT: u8 = 0;
    pub const START: u8 = 1;
    pub const END: u8 = 2;
    pub const END_BEFORE_NIGHT: u8 = 3;
    pub const LOAD: u8 = 4;
    pub const LUNCH: u8 = 5;
    pub const REST: u8 = 6;
    pub const WAIT: u8 = 7;
    pub const START_AFTER_NIGHT: u8 = 8;
    pub const BRIEFING: u8 = 9;
    pub const DEBRIEFING: u8 = 10;
}

/// The values of `Stop::stop_status`.
pub mod stop_status {
    pub const ON_TIME: u8 = 0;
    pub const LATE: u8 = 1;
    pub const WAITED: u8 = 2;
    pub const IMPOSSIBLE: u8 = 3;
    pub const OFF_SPACING: u8 = 4;
}
