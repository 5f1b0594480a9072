//! What a request's options ask of a road map.

use crate::problem::Options;
use crate::roads::{Profile, Size, Vehicle};

pub fn profile_of(options: &Options) -> Profile {
    let (vehicle, size) = match options.vehicle_code.as_deref().unwrap_or("car") {
        "pedestrian" => (Vehicle::Foot, Size::default()),
        "bicycle" => (Vehicle::Bicycle, Size::default()),
        "lightCommercialVehicle" | "deliveryLightCommercialVehicle" => (Vehicle::Van, Size::VAN),
        "intermediateVehicle" | "deliveryIntermediateVehicle" => (Vehicle::Lorry, Size::LIGHT_LORRY),
        "truck" | "bus" | "emergencyTruck" => (Vehicle::Lorry, Size::LORRY),
        _ => (Vehicle::Car, Size::CAR),
    };
    Profile {
        vehicle,
        size,
        avoids_tolls: !options.allow_toll,
        avoids_tunnels: !options.allow_tunnel,
        avoids_bridges: !options.allow_bridge,
        is_shortest: options.shortest,
        has_empty_roads: false,
    }
}
