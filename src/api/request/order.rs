//! The fields of an order.

use super::Kind::*;
use super::records;

records! {
    /// A delivery, a pickup or a call at one place.
    ORDER = "Order" {
        /// Unique among the orders.
        "id": Text => Local, "", "its path, such as `orders[3]`";
        /// Longitude.
        "x": Number => Local, "degrees", "";
        /// Latitude.
        "y": Number => Local, "degrees", "";
        /// `false` leaves the order out of the plan and of `unplannedOrders`.
        "active": Flag => Local, "", "true";
        /// 0 delivery, 1 pickup, 2 delivery made before any pickup of its trip.
        "type": Number => Local, "", "0";
        /// One per dimension of `capacities`, to three decimals.
        "quantities" | "quantity": List(&Number) => Local, "units", "0";
        /// Time on site, whatever the quantity.
        "fixedVisitDuration": Time => Local, "duration", "0";
        /// Time on site for each unit of the first quantity.
        "unloadingDurationPerUnit": Time => Local, "duration", "0";
        /// When a visit may start. A visit that can meet none is made late.
        "timeWindows" | "TSTimeWindow": List(&Object(&TIME_WINDOW)) => Local, "", "all day";
        /// One set of days for all windows, or one set for each.
        "possibleVisitDays" | "possibleVisitDaysList": List(&Days) => Local, "days", "every day";
        /// The visit must also end inside its window.
        "wholeVisitInTimeWindow": Flag => Local, "", "false";
        /// The most lateness allowed; 0 makes the windows hard.
        "maxDelayTime": Time => Local, "duration", "no limit";
        /// The weight of lateness here against lateness elsewhere.
        "punctuality": Number => Local, "1 to 5", "1";
        /// Makes lateness a cost, to be traded against the others. It replaces `punctuality`.
        "delayPenaltyPerHour": Number => Local, "cost per hour", "";
        /// The price of leaving each visit to a courier, who gets it if that is cheaper.
        "courierPenalty": Number => Local, "cost", "no courier";
        /// Matched against `providedSkills`, in any letter case.
        "requiredSkills": List(&Text) => Local, "", "";
        /// With `false`, one of the skills is enough.
        "allSkillsRequired": Flag => Local, "", "true";
        /// The ids of the only resources that may serve it.
        "assignResources": List(&Text) => Local, "", "all";
        /// The ids of resources that may not serve it.
        "excludeResources": List(&Text) => Local, "", "";
        /// `"n/p"`: n visits in every p days. A trailing `*` prefers one resource for them all.
        "frequency": Text => Local, "", "one visit";
        /// With a `"1/p"` frequency, the previous visit: -2 is two days before day 1.
        "tsOrderLastVisit": Number => Local, "days", "";
        /// With a `"1/p"` frequency, the least time from one visit to the next.
        "tsOrderMinimumSpacing": Number => Local, "days", "1";
        /// A visit this long or longer may be cut at lunch or overnight.
        "minDuration": Time => Local, "duration", "never cut";
        /// The shortest part of a cut visit.
        "minPartDuration": Time => Local, "duration", "1 minute";
        /// The `id`, or else the `customerId`, of an order that must come earlier in the same tour.
        "tsOrderBefore": Text => Local, "", "";
        /// The least time from the end of that order's visit to the start of this one.
        "tsOrderBeforeMinTimeSpacing": Time => Local, "duration", "0";
        /// The most time from the end of that order's visit to the start of this one.
        "tsOrderBeforeMaxTimeSpacing": Time => Local, "duration", "no limit";
        /// Outranks all other orders, starts as a window opens, and keeps to its `evaluationInfos`.
        "tsOrderFixed": Flag => Local, "", "false";
        /// The ids of the only depots that may supply it, or take its pickup.
        "allowedDepots": List(&Text) => Local, "", "all";
        /// The most time from the visit's end to the next depot stop, or to the tour's end.
        "maxDurationBeforeDepotDrop": Time => Local, "duration", "no limit";
        /// Slows driving near the order.
        "travelTimeModifier": Object(&TRAVEL_TIME_MODIFIER) => Local, "", "";
        /// Its place in the given tours, for `evaluation` and `startFromEvaluationInfo`.
        "evaluationInfos": Object(&EVALUATION_INFOS) => Local, "", "";
        /// Your own data. `additionalCosts` can refer to it.
        "customDataMap": Map => Local, "", "";
        /// Compared with a resource's value that a request has no field for.
        "resourceCompatibility": Number => Cloud, "", "-1";
        /// The service does not document it.
        "sequenceNumber": Number => Cloud, "", "";
        /// With a `frequency`, the most time from one visit to the next.
        "tsOrderMaximumSpacing": Number => Cloud, "days", "";
        /// The reference does not document it.
        "tsOrderDisjoint": Any => Cloud, "", "";
        /// The reference does not document it.
        "assignCosts": Any => Cloud, "", "";
        /// The reference has it only for resources.
        "providedProducts": List(&Text) => Cloud, "", "";
        /// The side of the street to stop on.
        "streetSide": Any => Cloud, "", "";
        /// An address. The local solver needs `x` and `y`.
        "geocode": Any => Cloud, "", "";
        /// A name for people. Exports show it.
        "label": Text => Info, "", "";
        /// Your own reference. `tsOrderBefore` can refer to it.
        "customerId": Text => Info, "", "";
        /// The customer's.
        "email": Text => Info, "", "";
        /// The customer's.
        "phone": Text => Info, "", "";
        /// Your own name for its area.
        "sector": Text => Info, "", "";
        /// For the cloud's own use.
        "documentReferences": Any => Info, "", "";
        /// For the cloud's own use.
        "getNotifications": Any => Info, "", "";
        /// For the cloud's own use.
        "scanItems": Any => Info, "", "";
        /// Your own reference.
        "invoiceId": Text => Info, "", "";
        /// For the cloud's own use.
        "originalOperationalId": Text => Info, "", "";
    }

    /// Opening hours. A window that ends before it begins runs past midnight.
    TIME_WINDOW = "TimeWindow" {
        /// The earliest start.
        "beginTime": Time => Local, "time of day", "00:00";
        /// The latest start that is on time.
        "endTime": Time => Local, "time of day", "no limit";
    }

    /// Changes the time of each leg to or from a place.
    TRAVEL_TIME_MODIFIER = "TravelTimeModifier" {
        /// Multiplies the part of the leg that `length` gives.
        "value": Number => Local, "factor", "1";
        /// How much of the leg, nearest the place, is multiplied.
        "length": Time => Local, "duration", "0";
        /// Added to the leg.
        "offset": Time => Local, "duration", "0";
    }

    /// Where an order stands in tours that are already planned.
    EVALUATION_INFOS = "EvaluationInfos" {
        /// The id of the resource that serves it.
        "orderOriginalResourceId": Text => Local, "", "";
        /// The day of the visit. Locally, an order with a `frequency` may list several.
        "orderOriginalVisitDay": Days => Local, "days", "1";
        /// Its rank in that tour.
        "orderPosition": Number => Local, "", "last";
    }
}
