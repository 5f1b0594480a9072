//! A map as one profile sees it: what each link and each turn costs.

use std::rc::Rc;

use super::cost::Cost;
use super::delays::{Delays, urbanity};
use super::map::Map;
use super::profile::{Control, Passage, Profile, Vehicle};

/// Entering or leaving a restriction weighs as much as two hours, or 720 km, so that no route passes through by choice.
const BORDER_WEIGHT: u32 = 7_200_000;
/// It keeps any sum along a route within its 32 bits, short of a route of weeks.
const MAX_LINK_MILLISECONDS: u64 = 1 << 27;

/// Milliseconds.
#[derive(Clone, Copy, Default)]
struct TurnTime {
    steering: u32,
    /// The wait for a gap in oncoming traffic.
    crossing: u32,
}

pub struct Graph {
    pub map: Rc<Map>,
    pub profile: Profile,
    /// By kind of road, then direction.
    passages: Vec<[Passage; 2]>,
    /// By angle, clockwise.
    turn_times: Vec<TurnTime>,
    u_turn_milliseconds: u32,
    delays: Delays,
    /// By road. It is empty where there are no delays.
    urbanity: Vec<u8>,
}

impl Graph {
    /// `delays` apply to motor traffic, unless the profile has empty roads.
    pub fn new(map: Rc<Map>, profile: Profile, delays: Delays) -> Self {
        let is_delayed = profile.vehicle.is_motor() && !profile.has_empty_roads;
        let (delays, urbanity) = if is_delayed { (delays, urbanity(&map)) } else { Default::default() };
        let allowed = |passage: Passage| {
            if passage.has(profile.avoided()) || profile.size.exceeds(passage.limits.all) {
                return Passage::default();
            }
            let oversize = u32::from(profile.size.exceeds(passage.limits.through)) * Passage::OVERSIZE;
            Passage { traits: passage.traits | oversize, ..passage }
        };
        let passages = map.kinds.iter().map(|kind| kind[profile.vehicle as usize].map(allowed)).collect();
        let (slowness, u_turn_milliseconds) = match profile.vehicle {
            Vehicle::Car | Vehicle::Van => (1.0, 20_000),
            Vehicle::Lorry => (1.5, 60_000),
            Vehicle::Bicycle => (0.5, 5_000),
            Vehicle::Foot => (0.0, 0),
        };
        let turn_times = (0..=255).map(|angle| turn_time(angle as i8, map.drives_on_left, slowness)).collect();
        Self { map, profile, passages, turn_times, u_turn_milliseconds, delays, urbanity }
    }

    #[inline]
    pub fn passage(&self, link: u32) -> Passage {
        self.passages[self.map.road(link).kind as usize][link as usize & 1]
    }

    /// How far a road is a town's street, from 0 to 1.
    fn town_share(&self, road: u32) -> f64 {
        self.urbanity.get(road as usize).map_or(0.0, |&urbanity| f64::from(urbanity) / 255.0)
    }

    /// The time to pull out from a road, or to pull in on it.
    pub fn kerb_milliseconds(&self, road: u32) -> u32 {
        (500.0 * self.delays.per_town_leg * self.town_share(road)) as u32
    }

    /// Covering this much of an open link. Delays add to the time but not to the weight: drivers keep to the main roads,
    /// where the quickest route by a rough model would dodge each signal through back streets.
    pub fn cover(&self, link: u32, decimetres: u32) -> Cost {
        let passage = self.passage(link);
        let milliseconds = (u64::from(decimetres) * u64::from(passage.pace) / 1000).min(MAX_LINK_MILLISECONDS);
        let felt = (milliseconds * u64::from(100 + passage.dislike) / 100) as u32;
        // A path is found by following falling weights, so no link may be free.
        let weight = if self.profile.is_shortest { decimetres } else { felt.max(decimetres.min(1)) };
        let flows_freely = passage.has(Passage::EXPRESSWAY | Passage::FERRY | Passage::TUNNEL | Passage::BRIDGE);
        let slowdown = if flows_freely { 0.0 } else { self.town_share(link / 2) * self.delays.per_town_minute / 60.0 };
        let delay = (slowdown * milliseconds as f64) as u64;
        Cost::new(weight, (milliseconds + delay).min(MAX_LINK_MILLISECONDS) as u32, decimetres)
    }

    pub fn cover_all(&self, link: u32) -> Cost {
        self.cover(link, self.map.road(link).decimetres)
    }

    /// Hands out each state that may follow this one, with the cost of the turn alone.
    pub fn turns(&self, state: u32, take: &mut dyn FnMut(u32, Cost)) {
        let map = &*self.map;
        let link = map.links[state as usize];
        let (before, back) = (self.passage(link), link ^ 1);
        if !before.is_open() {
            return;
        }
        let (junction, vehicle) = (map.tail(back), self.profile.vehicle);
        let control = map.controls_at(junction)[vehicle as usize][link as usize & 1];
        let exits = map.exits.of(junction);
        let (mut roads, mut two_way_roads) = (0, 0);
        for &exit in exits {
            let (is_out, is_in) = (self.passage(exit).is_open(), self.passage(exit ^ 1).is_open());
            roads += u32::from(is_out || is_in);
            two_way_roads += u32::from(is_out && is_in);
        }
        let is_barred = control.has(Control::BARRIER) || self.profile.size.exceeds(control.limits.all);
        let is_gated = control.has(Control::PRIVATE_GATE) || self.profile.size.exceeds(control.limits.through);
        let may_turn_back =
            two_way_roads <= 1 || is_barred || control.has(Control::TURNING_PLACE) || !vehicle.is_motor();
        let red_light = if control.has(Control::SIGNALS) { (1000.0 * self.delays.per_signal) as u32 } else { 0 };
        let bearing = |link: u32| map.road(link).bearings[link as usize & 1];

        for &exit in exits {
            let (after, rule) = (self.passage(exit), map.rule(state, exit));
            let is_possible = if exit == back { may_turn_back } else { !is_barred };
            if !after.is_open() || !is_possible || rule.is_some_and(|rule| rule.banned & vehicle.bit() != 0) {
                continue;
            }
            let time = self.turn_times[usize::from(bearing(exit).wrapping_sub(bearing(back)) ^ 128)];
            let mut milliseconds = control.milliseconds();
            if exit == back {
                milliseconds += time.steering + self.u_turn_milliseconds;
            } else if roads > 2 {
                let is_in_roundabout = before.has(Passage::ROUNDABOUT) || after.has(Passage::ROUNDABOUT);
                milliseconds += time.steering + if is_in_roundabout { 0 } else { time.crossing };
            }
            // A private gate between open roads counts as a way into a yard and out again.
            let is_trespass = is_gated && exit != back && (before.traits | after.traits) & Passage::PRIVATE == 0;
            let borders =
                ((before.traits ^ after.traits) & Passage::RESTRICTED).count_ones() + 4 * u32::from(is_trespass);
            let weight = borders * BORDER_WEIGHT + u32::from(!self.profile.is_shortest) * milliseconds;
            take(
                rule.map_or(map.states[exit as usize], |rule| rule.to),
                Cost::new(weight, milliseconds + red_light, 0),
            );
        }
    }
}

/// A car loses nothing going straight on and 7.5 s in a hairpin, as in OSRM, and more across the traffic than away.
fn turn_time(angle: i8, drives_on_left: bool, slowness: f64) -> TurnTime {
    let sharpness = f64::from(angle.unsigned_abs()) / 128.0;
    let rising = |steepness: f64, middle: f64| slowness / (1.0 + (steepness * (middle - sharpness)).exp());
    if (angle > 0) == drives_on_left {
        TurnTime { steering: (7500.0 * rising(14.0, 0.433)) as u32, crossing: (2000.0 * rising(13.0, 0.25)) as u32 }
    } else {
        TurnTime { steering: (7500.0 * rising(12.1, 0.578)) as u32, crossing: 0 }
    }
}
