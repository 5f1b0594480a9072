//! What a way's tags mean for each vehicle. A car's speeds and dislikes are those of OSRM's stock profile.

use super::access::{Access, Permission, access_keys, mode_keys};
use super::tags::Tags;
use super::units::{km_per_hour, leading_number, metres};
use crate::roads::profile::{Passage, PerTraveller, Vehicle};
use crate::roads::size::Size;

/// Traffic keeps to this share of a speed limit.
const SHARE_OF_LIMIT: f64 = 0.8;
const WALKING_KMH: f64 = 5.0;
const CYCLING_KMH: f64 = 15.0;
const PUSHING_KMH: f64 = 4.0;
/// On a way that only a tag opens to motor traffic.
const CRAWLING_KMH: f64 = 10.0;
/// What stands for the limit on a motorway that has none.
const UNLIMITED_KMH: f64 = 140.0;
/// A dual carriageway with such a limit has no doors.
const EXPRESSWAY_LIMIT_KMH: f64 = 80.0;
/// Anything wider is no limit to any vehicle, and would only add kinds of road to the map.
const WIDE_ENOUGH_METRES: f64 = 3.0;

/// A way, for one vehicle in one direction.
struct Approach<'a> {
    tags: &'a Tags<'a>,
    highway: &'a str,
    vehicle: Vehicle,
    is_backward: bool,
}

/// `None` if nobody can use the way.
pub fn passages(tags: &Tags) -> Option<PerTraveller<Passage>> {
    let highway = tags.get("highway").or(is_ferry(tags).then_some("ferry"))?;
    let is_out_of_use = matches!(highway, "construction" | "proposed" | "abandoned" | "razed" | "disused" | "no")
        || tags.get("construction").is_some_and(|work| !matches!(work, "no" | "widening" | "minor"))
        || tags.is("impassable", &["yes"])
        || tags.is("status", &["impassable"]);
    if is_out_of_use {
        return None;
    }
    let kind = Vehicle::ALL.map(|vehicle| {
        [false, true].map(|is_backward| Approach { tags, highway, vehicle, is_backward }.passage().unwrap_or_default())
    });
    kind.as_flattened().iter().any(|passage| passage.is_open()).then_some(kind)
}

pub fn is_ferry(tags: &Tags) -> bool {
    tags.is("route", &["ferry", "shuttle_train"])
}

/// Microseconds a decimetre.
pub fn pace(km_per_hour: f64) -> u32 {
    ((360_000.0 / km_per_hour + 0.5) as u32).max(1)
}

impl<'a> Approach<'a> {
    fn directed(&self, keys: &[&str]) -> Option<&'a str> {
        self.tags.directed(keys, self.is_backward)
    }

    fn passage(&self) -> Option<Passage> {
        let (tags, is_motor) = (self.tags, self.vehicle.is_motor());
        let mut permission = Permission::read(tags, self.vehicle, self.is_backward);
        if is_motor && !is_ferry(tags) && class_speed(self.highway).is_none() {
            permission = permission.on_closed_road();
            permission.access = Some(self.access_off_road(permission)?);
        }
        if permission.access == Some(Access::No) || self.is_against_traffic() {
            return None;
        }
        let width = self.directed(&["width", "est_width"]).and_then(metres);
        // A signed width says more than a mapper's measure of the road.
        let is_unsigned = is_motor && permission.limits.all.0[Size::WIDTH] == 0;
        if let Some(width) = width.filter(|width| is_unsigned && *width < WIDE_ENOUGH_METRES) {
            permission.limit(Size::WIDTH, width);
        }
        let (speed, dislike) = match self.vehicle {
            _ if is_ferry(tags) => (self.ferry_speed(permission)?, 0),
            Vehicle::Car | Vehicle::Van | Vehicle::Lorry => (self.motor_speed()?, self.motor_dislike()),
            Vehicle::Bicycle => self.cycling()?,
            Vehicle::Foot => (self.walking_speed()?, 0),
        };
        Some(Passage { pace: pace(speed), dislike, traits: self.traits(permission.access), limits: permission.limits })
    }

    /// For motor traffic on a class of way that is not meant for it.
    fn access_off_road(&self, Permission { access, is_by_mode, .. }: Permission) -> Option<Access> {
        let is_firm = self.tags.is("tracktype", &["grade1", "grade2"])
            || self.tags.is("surface", &["asphalt", "paved", "concrete", "compacted"]);
        match self.highway {
            "steps" => None,
            // It may be all that leads to a farm.
            "track" => access.or(is_firm.then_some(Access::Private)),
            "pedestrian" if access == Some(Access::Local) => access,
            // On these, a plain `access` does not speak of cars.
            _ if self.is_for_walkers() => access.filter(|access| is_by_mode && *access >= Access::Local),
            _ => access.filter(|access| *access >= Access::Local),
        }
    }

    fn is_for_walkers(&self) -> bool {
        matches!(self.highway, "footway" | "path" | "cycleway" | "bridleway" | "pedestrian" | "platform" | "corridor")
    }

    /// A ferry whose tags name only lighter traffic takes nothing else.
    fn ferry_speed(&self, permission: Permission) -> Option<f64> {
        let lighter: &[&str] = match self.vehicle {
            Vehicle::Foot => &[],
            Vehicle::Bicycle if self.directed(&["motorcar", "motor_vehicle"]) == Some("yes") => &[],
            Vehicle::Bicycle => &["foot"],
            _ => &["foot", "bicycle"],
        };
        let is_for_others = lighter.iter().any(|key| self.tags.get(key).is_some_and(|value| value != "no"))
            || (self.vehicle.is_motor() && self.tags.is("ferry", &["footway", "path", "cycleway", "pedestrian"]));
        let is_carried = !is_for_others || (permission.access.is_some() && permission.is_by_mode);
        is_carried.then(|| if self.tags.is("route", &["ferry"]) { 5.0 } else { 10.0 })
    }

    fn is_against_traffic(&self) -> bool {
        self.one_way().is_some_and(|runs_backward| runs_backward != self.is_backward)
    }

    /// For a one-way street, whether it runs against the way's own direction.
    fn one_way(&self) -> Option<bool> {
        let tags = self.tags;
        let own = mode_keys(self.vehicle).iter().find_map(|mode| tags.get_for("oneway", mode));
        let has_contraflow = self.vehicle == Vehicle::Bicycle
            && tags.0.iter().any(|&(key, value)| {
                let runs_back = key.ends_with(":oneway") && matches!(value, "-1" | "no");
                key.starts_with("cycleway") && (runs_back || value.starts_with("opposite"))
            });
        if own.is_none() && (self.vehicle == Vehicle::Foot || has_contraflow) {
            return None;
        }
        match own.or_else(|| tags.get("oneway")) {
            Some("-1" | "reverse") => Some(true),
            Some("yes" | "1" | "true") => Some(false),
            Some("no" | "0" | "false") => None,
            _ => (self.highway == "motorway" || tags.is("junction", &["roundabout", "circular"])).then_some(false),
        }
    }

    fn motor_speed(&self) -> Option<f64> {
        let (tags, is_lorry) = (self.tags, self.vehicle == Vehicle::Lorry);
        let is_closed = tags.is("area", &["yes"])
            || tags.is("oneway", &["reversible"])
            || tags.is("service", &["emergency_access"])
            || tags.is("smoothness", &["impassable"])
            || (is_lorry && tags.is("narrow", &["yes"]));
        if is_closed {
            return None;
        }
        let by_class = class_speed(self.highway);
        let unsigned = if tags.is("bridge", &["movable"]) { 5.0 } else { by_class.unwrap_or(CRAWLING_KMH) };
        let signed = self.speed_limit().map(|limit| limit * SHARE_OF_LIMIT);
        let mut speed = signed.unwrap_or(unsigned).min(surface_speed(tags));
        if self.is_for_walkers() {
            speed = speed.min(CRAWLING_KMH);
        }
        let for_lorries = self.directed(&["maxspeed:hgv"]).and_then(km_per_hour).map(|limit| limit * SHARE_OF_LIMIT);
        Some(if is_lorry { (0.9 * speed).min(for_lorries.unwrap_or(80.0)).min(80.0) } else { speed })
    }

    fn speed_limit(&self) -> Option<f64> {
        let read = |key: &&str| match self.directed(&[key])? {
            "none" => matches!(self.highway, "motorway" | "trunk").then_some(UNLIMITED_KMH),
            value => km_per_hour(value),
        };
        let legal = ["maxspeed", "source:maxspeed", "maxspeed:type", "zone:maxspeed"].iter().find_map(read);
        legal.into_iter().chain(read(&"maxspeed:advisory")).min_by(f64::total_cmp)
    }

    /// Drivers go out of their way to keep off narrow roads and car parks.
    fn motor_dislike(&self) -> u32 {
        let tags = self.tags;
        let lanes = tags.get("lanes").and_then(leading_number).map(|(lanes, _)| lanes);
        let for_narrowness = match tags.get("width").and_then(metres) {
            _ if self.one_way().is_some() => 0,
            _ if lanes.is_some_and(|lanes| lanes < 2.0) => 100,
            Some(..=3.0) => 100,
            Some(..4.0) => 67,
            Some(..5.0) => 33,
            Some(..6.0) => 25,
            _ => 33 * u32::from(tags.is("lane_markings", &["no"])),
        };
        let yards = ["alley", "parking", "parking_aisle", "driveway", "drive-through", "drive-thru"];
        let others = [
            (tags.is("service", &yards), 100),
            (tags.is("oneway", &["alternating"]), 150),
            (tags.is("side_road", &["yes", "rotary"]), 25),
            (tags.is("priority", &[if self.is_backward { "forward" } else { "backward" }]), 43),
        ];
        others.iter().filter(|(applies, _)| *applies).fold(for_narrowness, |most, &(_, dislike)| most.max(dislike))
    }

    /// Whether a tag lets this very kind of traffic in.
    fn is_invited(&self) -> bool {
        self.directed(&access_keys(self.vehicle)[..1]).is_some()
    }

    fn is_motor_road(&self) -> bool {
        matches!(self.highway, "motorway" | "motorway_link") || self.tags.is("motorroad", &["yes"])
    }

    /// The speed and the dislike.
    fn cycling(&self) -> Option<(f64, u32)> {
        let riding = CYCLING_KMH.min(surface_speed(self.tags) * 0.3);
        let is_pushed = self.tags.is("bicycle", &["dismount"]);
        match self.highway {
            "steps" => None,
            _ if is_pushed => Some((PUSHING_KMH, 0)),
            _ if self.is_motor_road() => self.is_invited().then_some((riding, 100)),
            "trunk" | "trunk_link" => Some((riding, 100)),
            _ if self.tags.is("bicycle", &["use_sidepath"]) => Some((riding, 100)),
            "primary" | "primary_link" => Some((riding, 20)),
            "cycleway" => Some((riding, 0)),
            "track" | "path" => Some((riding.min(12.0), 0)),
            class if class_speed(class).is_some() || self.is_invited() => Some((riding, 0)),
            "footway" | "pedestrian" => Some((PUSHING_KMH, 0)),
            _ => None,
        }
    }

    fn walking_speed(&self) -> Option<f64> {
        match self.highway {
            _ if self.is_motor_road() => self.is_invited().then_some(WALKING_KMH),
            "steps" => Some(WALKING_KMH / 2.0),
            "footway" | "pedestrian" | "path" | "track" | "cycleway" | "bridleway" => Some(WALKING_KMH),
            class => (class_speed(class).is_some() || self.is_invited()).then_some(WALKING_KMH),
        }
    }

    fn is_expressway(&self) -> bool {
        let is_dual = self.highway == "trunk" && self.tags.is("oneway", &["yes", "-1"]);
        let is_fast = self.speed_limit().is_none_or(|limit| limit >= EXPRESSWAY_LIMIT_KMH);
        self.is_motor_road() || (is_dual && is_fast)
    }

    fn traits(&self, access: Option<Access>) -> u32 {
        let (tags, is_motor) = (self.tags, self.vehicle.is_motor());
        let own_toll = mode_keys(self.vehicle).iter().find_map(|mode| tags.get_for("toll", mode));
        let toll = own_toll.or_else(|| self.directed(&["toll"]).filter(|_| is_motor || is_ferry(tags)));
        let is_restricted = matches!(access, Some(Access::Local | Access::Private));
        let is_for_full_cars = is_motor && tags.is("hov", &["designated"]);
        let is_covered = tags.is("location", &["underground"])
            || tags.is("parking", &["underground", "multi-storey"])
            || tags.get("level").is_some_and(|level| level.starts_with('-'));
        let traits = [
            (toll == Some("yes"), Passage::TOLL),
            (tags.get("tunnel").is_some_and(|kind| !matches!(kind, "no" | "building_passage")), Passage::TUNNEL),
            (tags.get("bridge").is_some_and(|kind| kind != "no"), Passage::BRIDGE),
            (is_restricted || is_for_full_cars, Passage::LOCAL),
            (access == Some(Access::Private), Passage::PRIVATE),
            (is_restricted && is_motor && self.is_for_walkers(), Passage::PRECINCT),
            (is_ferry(tags), Passage::FERRY),
            (tags.is("junction", &["roundabout", "circular"]), Passage::ROUNDABOUT),
            (self.is_expressway(), Passage::EXPRESSWAY),
            (is_covered, Passage::COVERED),
        ];
        traits.iter().filter(|(applies, _)| *applies).map(|(_, bit)| bit).sum()
    }
}

/// The classes of road that are open to cars unless a tag says otherwise.
fn class_speed(highway: &str) -> Option<f64> {
    Some(match highway {
        "motorway" => 90.0,
        "trunk" => 85.0,
        "primary" => 65.0,
        "secondary" => 55.0,
        "motorway_link" => 45.0,
        "trunk_link" | "tertiary" => 40.0,
        "primary_link" => 30.0,
        "secondary_link" | "unclassified" | "residential" => 25.0,
        "tertiary_link" | "winter_road" | "road" => 20.0,
        "service" | "ice_road" => 15.0,
        "living_street" => 10.0,
        _ => return None,
    })
}

/// The most that a car makes on this ground.
fn surface_speed(tags: &Tags) -> f64 {
    let most = |&(key, value): &(&str, &str)| match (key, value) {
        ("surface", "cement" | "compacted" | "fine_gravel") | ("smoothness", "intermediate") => 80.0,
        ("surface", "paving_stones" | "metal" | "bricks") | ("tracktype", "grade1") => 60.0,
        ("surface", "grass" | "wood" | "sett" | "grass_paver" | "gravel" | "unpaved" | "ground" | "dirt") => 40.0,
        ("surface", "pebblestone" | "tartan") | ("tracktype", "grade2") | ("smoothness", "bad") => 40.0,
        ("surface", "cobblestone" | "clay" | "snow") | ("tracktype", "grade3") => 30.0,
        ("tracktype", "grade4") => 25.0,
        ("surface", "earth" | "stone" | "rocky" | "sand" | "ice") => 20.0,
        ("tracktype", "grade5") | ("smoothness", "very_bad") => 20.0,
        ("surface", "laterite") => 15.0,
        ("surface", "mud") | ("smoothness", "horrible") => 10.0,
        ("smoothness", "very_horrible") => 5.0,
        _ => f64::INFINITY,
    };
    tags.0.iter().map(most).fold(f64::INFINITY, f64::min)
}
