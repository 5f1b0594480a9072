//! What a map of format 1 leaves unsaid, worked out from what it holds.
//!
//! It has no vans and no limits: its roads were opened or closed, when it was built, to one car and to one lorry.

use super::format::Header;
use super::profile::{Control, Passage, PerTraveller, Profile, Vehicle};
use super::size::Size;

/// The first so many of `Vehicle::ALL` are in the file.
pub const VEHICLES: usize = 4;
/// 45 km/h, as on a motorway's slip road.
const EXPRESSWAY_PACE: u32 = 8_000;
/// Stop signs took as long, and now count as signals.
const SIGNAL_MILLISECONDS: u32 = 2_000;

/// Whether the map is of this format, and was built for another vehicle than this one.
pub fn falls_short(map: Header, profile: Profile) -> bool {
    let built_for = match profile.vehicle {
        Vehicle::Car | Vehicle::Van => Size::CAR,
        Vehicle::Lorry => Size::LORRY,
        Vehicle::Bicycle | Vehicle::Foot => Size::default(),
    };
    map.version == 1 && (profile.size != built_for || profile.vehicle == Vehicle::Van)
}

pub(super) fn complete_kind(kind: &mut PerTraveller<Passage>) {
    let [car, _, bicycle, foot, _] = *kind;
    let is_for_motors = bicycle.iter().chain(&foot).all(|passage| !passage.is_open());
    let is_expressway = is_for_motors && car.iter().any(|passage| (1..=EXPRESSWAY_PACE).contains(&passage.pace));
    // Only on a ferry does a walker keep up with a car.
    let is_ferry = car[0].is_open() && car[0].pace == foot[0].pace;
    for passage in kind.as_flattened_mut() {
        // One flag stood for ferries and private drives alike, as places where nobody stops.
        if passage.has(Passage::FERRY) && passage.has(Passage::LOCAL) && !is_ferry {
            passage.traits ^= Passage::FERRY | Passage::PRIVATE;
        } else if is_expressway {
            passage.traits |= Passage::EXPRESSWAY;
        }
    }
    kind[Vehicle::Van as usize] = kind[Vehicle::Car as usize];
}

pub(super) fn complete_controls(controls: &mut PerTraveller<Control>) {
    for control in controls.as_flattened_mut() {
        control.bits |= u32::from(control.milliseconds() == SIGNAL_MILLISECONDS) * Control::SIGNALS;
    }
    controls[Vehicle::Van as usize] = controls[Vehicle::Car as usize];
}

/// `banned` has the bits of the vehicles that may not take a turn.
pub(super) fn complete_ban(banned: u32) -> u32 {
    banned | (u32::from(banned & Vehicle::Car.bit() != 0) * Vehicle::Van.bit())
}
