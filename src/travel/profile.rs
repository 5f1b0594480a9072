//! What a resource drives, and what that asks of a road map.

use crate::problem::Options;
use crate::roads::{Profile, Size, Vehicle};

/// One entry of the `vehicles` setting. What it leaves out is the request's, or the code's own.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct VehicleSpec {
    pub code: Option<&'static str>,
    /// 0 where it is not given.
    pub size: Size,
}

impl VehicleSpec {
    pub fn code(self, options: &Options) -> &str {
        self.code.or(options.vehicle_code.as_deref()).unwrap_or("car")
    }

    pub fn profile(self, options: &Options) -> Profile {
        let (vehicle, mut size) = match self.code(options) {
            "pedestrian" => (Vehicle::Foot, Size::default()),
            "bicycle" => (Vehicle::Bicycle, Size::default()),
            "lightCommercialVehicle" | "deliveryLightCommercialVehicle" => (Vehicle::Van, Size::VAN),
            "intermediateVehicle" | "deliveryIntermediateVehicle" => (Vehicle::Lorry, Size::LIGHT_LORRY),
            "truck" | "bus" | "emergencyTruck" => (Vehicle::Lorry, Size::LORRY),
            _ => (Vehicle::Car, Size::CAR),
        };
        size.0.iter_mut().zip(self.size.0).filter(|(_, given)| *given != 0).for_each(|(own, given)| *own = given);
        // The law goes by weight, whatever the vehicle is called.
        let is_heavy = vehicle.is_motor() && size.0[Size::WEIGHT] > Size::VAN.0[Size::WEIGHT];
        Profile {
            vehicle: if is_heavy { Vehicle::Lorry } else { vehicle },
            size,
            avoids_tolls: !options.allow_toll,
            avoids_tunnels: !options.allow_tunnel,
            avoids_bridges: !options.allow_bridge,
            is_shortest: options.shortest,
            has_empty_roads: false,
        }
    }
}
