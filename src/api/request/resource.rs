//! The fields of a resource.

use super::Kind::*;
use super::{TRAVEL_TIME_MODIFIER, records};

pub const COST_OPERATORS: &[&str] = &["SUM", "MAX", "MIN", "AVERAGE"];

records! {
    /// A driver and a vehicle.
    RESOURCE = "Resource" {
        /// Unique among the resources.
        "id": Text => Local, "", "its path, such as `resources[3]`";
        /// `false` leaves the resource out.
        "available": Flag => Local, "", "true";
        /// Longitude of its start.
        "startX": Number => Local, "degrees", "";
        /// Latitude of its start.
        "startY": Number => Local, "degrees", "";
        /// Another name for `startX`.
        "x": Number => Local, "degrees", "";
        /// Another name for `startY`.
        "y": Number => Local, "degrees", "";
        /// Longitude of its end.
        "endX": Number => Local, "degrees", "the start";
        /// Latitude of its end.
        "endY": Number => Local, "degrees", "the start";
        /// The first leg takes no time and no distance.
        "openStart": Flag => Local, "", "false";
        /// The first leg takes no time.
        "openTimeStart": Flag => Local, "", "false";
        /// The first leg takes no distance.
        "openDistanceStart": Flag => Local, "", "false";
        /// The last leg takes no time and no distance.
        "openStop": Flag => Local, "", "false";
        /// The last leg takes no time.
        "openTimeStop": Flag => Local, "", "false";
        /// The last leg takes no distance.
        "openDistanceStop": Flag => Local, "", "false";

        /// When it works. The oldest date among the resources is day 1.
        "workingDays": Days => Local, "days", "1";
        /// When its shift begins.
        "workStartTime": Time => Local, "time of day", "00:00";
        /// When its shift ends; past midnight if that is before its start.
        "workEndTime": Time => Local, "time of day", "24:00";
        /// Sets of days with hours of their own, which prevail over `workingDays`.
        "otherWorkingDays": List(&Days) => Local, "days", "";
        /// One for each set of `otherWorkingDays`.
        "otherWorkStartTimes": List(&Time) => Local, "time of day", "`workStartTime`";
        /// One for each set of `otherWorkingDays`.
        "otherWorkEndTimes": List(&Time) => Local, "time of day", "`workEndTime`";
        /// A tour may start later than its shift, where that is better.
        "optimumStartTime": Flag => Local, "", "false";
        /// A day's work before overtime.
        "dailyWorkTime": Time => Local, "duration", "the shift less lunch";
        /// The most work in a week, overtime included.
        "weeklyWorkTime": Time => Local, "duration", "no limit";
        /// The length of each band of overtime.
        "overtimeDurations": List(&Time) => Local, "duration", "no overtime";
        /// What each band adds to `workPenalty`.
        "overtimePenalties" | "overtimePenalty": List(&Number) => Local, "cost per hour", "0";
        /// A daily break, which is not work.
        "lunch": Object(&PAUSE) => Local, "", "";
        /// Time at the start, before leaving.
        "briefingDuration": Time => Local, "duration", "0";
        /// Time at the end, after arriving.
        "debriefingDuration": Time => Local, "duration", "0";

        /// The most driving between two rests.
        "legalMaxDriveDuration": Time => Local, "duration", "no limit";
        /// The rest that is then due.
        "legalDriveRestDuration": Time => Local, "duration", "";
        /// The shortest break that counts towards that rest.
        "legalMinRestDuration": Time => Local, "duration", "the whole rest";
        /// Visits count as breaks from driving.
        "driveRestAtCustomer": Flag => Local, "", "false";
        /// Depot stops count as breaks from driving.
        "driveRestAtDepot": Flag => Local, "", "false";
        /// The most driving in a day.
        "legalDailyDriveDuration": Time => Local, "duration", "no limit";
        /// The least time from one day's end to the next one's start.
        "legalDailyRestDuration": Time => Local, "duration", "0";
        /// The most nights away in a row.
        "maxNightsOutPerJourney": Number => Local, "nights", "0";
        /// How long it may drive on after its day, to get home and save a night out.
        "overnightMinDriving": Time => Local, "duration", "0";
        /// The most distance in a day; -1 is no limit.
        "maximumDistance": Number => Local, "km or miles", "no limit";
        /// The most visits in a day; -1 is no limit.
        "maximumVisits": Number => Local, "visits", "no limit";
        /// Its speed against the travel source's: 80 is a fifth slower.
        "speedAdjustment": Number => Local, "per cent", "100";
        /// The least time for a leg between two visits.
        "minDriveDuration": Time => Local, "duration", "0";
        /// Slows driving near its start and its end.
        "travelTimeModifier": Object(&TRAVEL_TIME_MODIFIER) => Local, "", "";
        /// Slows driving near its start.
        "startTravelTimeModifier": Object(&TRAVEL_TIME_MODIFIER) => Local, "", "`travelTimeModifier`";
        /// Slows driving near its end.
        "stopTravelTimeModifier": Object(&TRAVEL_TIME_MODIFIER) => Local, "", "`travelTimeModifier`";

        /// What it can carry in each dimension of `quantities`.
        "capacities" | "capacity": List(&Number) => Local, "units", "0";
        /// What it can carry in all dimensions together. It replaces `capacities`.
        "globalCapacity": Number => Local, "units", "";
        /// `capacities` and `globalCapacity` both hold.
        "useAllCapacities": Flag => Local, "", "false";
        /// It serves only orders whose quantities add up to more than this.
        "minimumQuantity": Number => Local, "units", "";
        /// Matched against orders' `requiredSkills`.
        "providedSkills": List(&Text) => Local, "", "";
        /// Matched against depots' `requiredProducts`.
        "providedProducts": List(&Text) => Local, "", "";
        /// It may not reload between visits.
        "noReload": Flag => Local, "", "false";
        /// A journey's first stop is at a depot.
        "loadBeforeDeparture": Flag => Local, "", "false";
        /// A journey's last stop is at a depot.
        "loadOnReturn": Flag => Local, "", "false";
        /// Time at a depot that sets none, whatever the quantity.
        "fixedLoadingDuration": Time => Local, "duration", "`reloadDuration`";
        /// Time at such a depot for each unit of the first quantity. A bare number is seconds.
        "loadingDurationPerUnit": Time => Local, "duration", "0";
        /// Added to each visit, in place of the order's time per unit.
        "fixedUnloadingDuration": Time => Local, "duration", "0";
        /// Time for each unit of the first quantity, in place of the order's.
        "unloadingDurationPerUnit": Time => Local, "duration", "0";

        /// The price of distance.
        "travelPenalty": Number => Local, "cost per km or mile", "1.5";
        /// Other prices for the later parts of a day's distance.
        "extraTravelPenalties" | "extraTravelPenalty": List(&Object(&TRAVEL_PENALTY)) => Local, "", "";
        /// The price of work time.
        "workPenalty": Number => Local, "cost per hour", "9";
        /// A day that is used pays at least its regular hours.
        "payWholeDay": Flag => Local, "", "false";
        /// Paid for each visit.
        "penaltyPerVisit": Number => Local, "cost", "0";
        /// Paid for each night out.
        "nightPenalty": Number => Local, "cost", "0";
        /// Paid for each day used.
        "usePenalty": Number => Local, "cost", "0";
        /// Paid for each working day left unused.
        "nonUsePenalty": Number => Local, "cost", "0";
        /// Paid once if it is used at all.
        "useInPlanningPenalty": Number => Local, "cost", "0";
        /// Reloads in a day that are free; -1 is no limit.
        "maximumReloads": Number => Local, "reloads", "no limit";
        /// Paid for each further reload.
        "maximumReloadsPenalty": Number => Local, "cost", "1024";
        /// Costs by kind of order, reported per tour and not minimised.
        "additionalCosts": List(&Object(&ADDITIONAL_COST)) => Local, "", "";
        /// The key of an order's `customDataMap` that holds its kind.
        "additionalCostOrderCustomDataName": Text => Local, "", "";
        /// How a tour's additional costs combine.
        "additionalCostOperator": Choice(COST_OPERATORS) => Local, "", "SUM";
        /// Fuel use, from which CO2 is worked out.
        "avgConsumption": Number => Local, "litres per 100 km or miles", "0";
        /// 0 unknown, 1 none, 2 diesel, 3 petrol, 4 LPG.
        "fuelType": Number => Local, "", "`fuelCode`";

        /// Your own data.
        "customDataMap": Map => Info, "", "";
        /// Its user in the drivers' app, for exports from the cloud's interface.
        "mobileLogin": Text => Info, "", "";
        /// Whether the cloud links it to Webfleet.
        "tomTomWebFleetEnabled": Flag => Info, "", "";
        /// Its id in Webfleet.
        "tomTomWebFleetIdentifier": Text => Info, "", "";
    }

    /// A break, and the window that it must lie in.
    PAUSE = "Pause" {
        /// The earliest start.
        "start": Time => Local, "time of day", "the shift's start";
        /// The latest end. With a `start` alone, the break takes the first chance.
        "end": Time => Local, "time of day", "";
        /// Its length.
        "duration": Time => Local, "duration", "no break";
    }

    /// A price for the part of a day's distance beyond a threshold.
    TRAVEL_PENALTY = "TravelPenalty" {
        /// The threshold.
        "distance": Number => Local, "km or miles", "0";
        /// The price from there on.
        "penalty": Number => Local, "cost per km or mile", "1.5";
    }

    /// The cost of one kind of order.
    ADDITIONAL_COST = "AdditionalCost" {
        /// The kind, as the order's custom data has it.
        "type": Text => Local, "", "";
        /// Its cost.
        "value": Number => Local, "cost", "0";
    }
}
