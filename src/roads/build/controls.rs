//! What a node's tags mean for each vehicle: barriers, gates, signs and places to turn.

use super::access::{Access, Permission};
use super::tags::Tags;
use crate::roads::profile::{Control, PerTraveller, Vehicle};
use crate::roads::size::Size;

const GATE_SECONDS: u32 = 60;
/// A bar of unknown height is there to let cars in and keep vans out.
const HEIGHT_BAR_METRES: f64 = 2.1;

/// `None` if the node holds nobody up.
pub fn controls(tags: &Tags) -> Option<PerTraveller<Control>> {
    if tags.0.is_empty() {
        return None;
    }
    let controls = Vehicle::ALL.map(|vehicle| [false, true].map(|is_backward| control(tags, vehicle, is_backward)));
    (controls != PerTraveller::default()).then_some(controls)
}

fn control(tags: &Tags, vehicle: Vehicle, is_backward: bool) -> Control {
    let kind = tags.get("barrier");
    // On a crossing, a signal or a bus stop, access tags say who may use that, and not who may pass along the street.
    let is_furniture = ["highway", "crossing", "railway", "public_transport"].iter().any(|key| tags.get(key).is_some());
    let speaks_of_street = !is_furniture || kind.is_some_and(|kind| kind != "kerb");
    let mut permission = if speaks_of_street { Permission::read(tags, vehicle, false) } else { Permission::default() };
    if kind == Some("height_restrictor") && vehicle.is_motor() && permission.limits.all.0[Size::HEIGHT] == 0 {
        permission.limit(Size::HEIGHT, HEIGHT_BAR_METRES);
    }
    Control { bits: barrier(tags, vehicle, permission) + sign(tags, vehicle, is_backward), limits: permission.limits }
}

fn barrier(tags: &Tags, vehicle: Vehicle, Permission { access, is_by_mode, .. }: Permission) -> u32 {
    let Some(kind) = tags.get("barrier") else { return u32::from(access == Some(Access::No)) * Control::BARRIER };
    // Walkers and riders get round a pole.
    let is_in_the_way = vehicle.is_motor() || !matches!(kind, "lift_gate" | "swing_gate" | "bollard" | "chain");
    let is_locked = tags.is("locked", &["yes"]) && is_in_the_way;
    match access {
        Some(Access::No) => Control::BARRIER,
        Some(Access::Private | Access::Local) => Control::PRIVATE_GATE,
        Some(Access::Yes) if is_by_mode && !vehicle.is_motor() => 0,
        _ if is_locked => Control::BARRIER,
        Some(Access::Yes) => 0,
        None if vehicle.is_motor() => motor_barrier(tags, kind),
        None => match kind {
            "wall" | "fence" | "hedge" | "retaining_wall" => Control::BARRIER,
            "stile" | "turnstile" | "full-height_turnstile" | "kissing_gate" if vehicle == Vehicle::Bicycle => {
                Control::BARRIER
            }
            _ => 0,
        },
    }
}

fn motor_barrier(tags: &Tags, kind: &str) -> u32 {
    match kind {
        "gate" | "lift_gate" | "swing_gate" | "sliding_gate" | "sliding_beam" | "bump_gate" | "hampshire_gate" => {
            GATE_SECONDS
        }
        "cattle_grid" | "border_control" | "toll_booth" | "sally_port" | "no" | "entrance" | "height_restrictor"
        | "arch" | "checkpoint" => 0,
        "kerb" if tags.is("highway", &["crossing"]) || tags.is("kerb", &["lowered", "flush", "rolled", "no"]) => 0,
        "bollard" if tags.is("bollard", &["rising"]) => 0,
        _ => Control::BARRIER,
    }
}

fn sign(tags: &Tags, vehicle: Vehicle, is_backward: bool) -> u32 {
    let facing = tags.get("traffic_signals:direction").or_else(|| tags.get("direction"));
    let faces_away = facing == Some(if is_backward { "forward" } else { "backward" });
    match tags.get("highway") {
        _ if vehicle == Vehicle::Foot => 0,
        Some("turning_circle" | "turning_loop" | "mini_roundabout") => Control::TURNING_PLACE,
        _ if faces_away => 0,
        Some("traffic_signals") => Control::SIGNALS + 2,
        Some("stop") => 2,
        Some("give_way") => 1,
        _ => 0,
    }
}
