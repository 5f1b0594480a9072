//! The fields of a depot.

use super::Kind::*;
use super::{TIME_WINDOW, TRAVEL_TIME_MODIFIER, records};

records! {
    /// A place where resources load and unload.
    DEPOT = "Depot" {
        /// Unique among the depots.
        "id": Text => Local, "", "Reload";
        /// Longitude.
        "x": Number => Local, "degrees", "";
        /// Latitude.
        "y": Number => Local, "degrees", "";
        /// `false` leaves the depot out.
        "availability": Flag => Local, "", "true";
        /// When a resource may enter.
        "timeWindows" | "TSTimeWindow": List(&Object(&TIME_WINDOW)) => Local, "", "all day";
        /// One set of days for all windows, or one set for each.
        "openingDays" | "openingDaysList": List(&Days) => Local, "days", "every day";
        /// The ids of the only resources that may use it.
        "resourceNames": List(&Text) => Local, "", "all";
        /// The ids of resources that may not use it.
        "excludeResources": List(&Text) => Local, "", "";
        /// Matched against `providedProducts`, in any letter case.
        "requiredProducts": List(&Text) => Local, "", "";
        /// With `false`, one of the products is enough.
        "allProductsRequired": Flag => Local, "", "true";
        /// Time for each stop here, whatever the quantity.
        "fixedLoadingDuration": Time => Local, "duration", "the resource's";
        /// Time for each unit of the first quantity loaded. A bare number is seconds.
        "loadingDurationPerUnit": Time => Local, "duration", "the resource's";
        /// Stock per dimension, for the whole plan.
        "deliveryQuantities" | "deliveryQuantity": List(&Number) => Local, "units", "no limit";
        /// Room for pickups per dimension, for the whole plan.
        "pickupQuantities" | "pickupQuantity": List(&Number) => Local, "units", "no limit";
        /// Of two depots that are about as near, the higher is used.
        "priority": Number => Local, "", "0";
        /// Slows driving near the depot.
        "travelTimeModifier": Object(&TRAVEL_TIME_MODIFIER) => Local, "", "";
    }
}
