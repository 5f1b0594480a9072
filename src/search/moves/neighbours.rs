//! Each visit's nearest visits in space and time, worked out when first asked for.

use crate::problem::Seconds;
use crate::schedule::{Model, NO_ROAD, Node};

const MAX_NEIGHBOURS: usize = 80;
/// Of those, how many are tried straight before a visit, and how many after.
const MAX_BESIDE: usize = 20;
/// So that a few busy addresses do not fill a list.
const MAX_AT_ONE_PLACE: usize = 3;

/// What makes two visits suit each other, apart from the way between them.
#[derive(Clone, Copy)]
struct Hours {
    opens: Seconds,
    closes: Seconds,
    service: Seconds,
    days: u64,
}

pub struct Neighbours {
    lists: Vec<Box<[Node]>>,
    /// Per visit, those that may well precede it and those that may well follow, with the metres of that leg.
    sides: Vec<Box<[(Node, i32)]>>,
    hours: Vec<Hours>,
    /// The visits at each place.
    callers: Vec<Vec<Node>>,
    /// Where the network stores no legs: the places in a row along one axis, each with its position.
    sweep: Vec<(u32, [f64; 3])>,
    axis: usize,
    /// Metres a second, on a typical leg.
    speed: f64,
    /// Remoteness, then visit.
    keys: Vec<u64>,
}

impl Neighbours {
    pub fn new(model: &Model) -> Self {
        let count = model.visit_count();
        let mut callers = vec![Vec::new(); model.place_count()];
        let (mut hours, mut metres, mut seconds) = (Vec::new(), 0.0, 1.0);
        for visit in 0..count {
            let (site, other) = (model.site(visit), model.site((visit + 1) % count).place);
            callers[site.place as usize].push(visit);
            let opens = site.windows.iter().map(|window| window.open).min().unwrap_or(0);
            let closes = site.windows.iter().map(|window| window.close).max().unwrap_or(0);
            hours.push(Hours { opens, closes, service: site.service, days: site.days.0 });
            let network = model.legs_around(site.place);
            if network.metres.get(site.place, other) != NO_ROAD {
                metres += f64::from(network.metres.get(site.place, other));
                seconds += f64::from(network.seconds.get(site.place, other));
            }
        }
        let (lists, speed) = (vec![Box::default(); count as usize], if seconds > 1.0 { metres / seconds } else { 0.0 });
        let (sweep, axis) = sweep(model);
        Self {
            sides: vec![Box::default(); 2 * count as usize],
            lists,
            hours,
            callers,
            sweep,
            axis,
            speed,
            keys: Vec::new(),
        }
    }

    /// Nearest first, starting with `visit` itself.
    #[inline]
    pub fn of(&mut self, model: &Model, visit: Node) -> &[Node] {
        if self.lists[visit as usize].is_empty() {
            self.find(model, visit);
        }
        &self.lists[visit as usize]
    }

    /// On a typical leg.
    pub fn seconds_per_metre(&self) -> f64 {
        if self.speed > 0.0 { 1.0 / self.speed } else { 0.0 }
    }

    #[inline]
    pub fn nearest(&mut self, model: &Model, visit: Node, most: usize) -> &[Node] {
        let all = self.of(model, visit);
        &all[..all.len().min(most)]
    }

    /// Those that best suit the place after `visit`, or before it, with the metres of that leg. The shortest is first.
    #[inline]
    pub fn beside(&mut self, model: &Model, visit: Node, is_after: bool) -> &[(Node, i32)] {
        let side = 2 * visit as usize + usize::from(is_after);
        if self.sides[side].is_empty() {
            self.sides[side] = self.find_side(model, visit, is_after);
        }
        &self.sides[side]
    }

    #[inline(never)]
    fn find_side(&mut self, model: &Model, visit: Node, is_after: bool) -> Box<[(Node, i32)]> {
        self.of(model, visit);
        let network = model.legs_around(model.site(visit).place);
        let key = |other: Node, speed: f64| {
            let (from, to) = if is_after { (visit, other) } else { (other, visit) };
            let (here, there) = (model.site(from).place, model.site(to).place);
            let seconds =
                mismatch(self.hours[from as usize], self.hours[to as usize], network.seconds.get(here, there));
            let remoteness = f64::from(network.metres.get(here, there)) + speed * f64::from(seconds);
            u64::from(remoteness as u32) << 32 | u64::from(other)
        };
        let mut keys: Vec<u64> = self.lists[visit as usize][1..].iter().map(|&other| other.into()).collect();
        // They are chosen by distance and hours, and then ordered by distance alone.
        for speed in [self.speed / 2.0, 0.0] {
            keys.iter_mut().for_each(|known| *known = key(*known as Node, speed));
            keys.sort_unstable();
            keys.truncate(MAX_BESIDE);
        }
        keys.iter().map(|&key| (key as Node, (key >> 32) as i32)).collect()
    }

    #[inline(never)]
    fn find(&mut self, model: &Model, visit: Node) {
        let place = model.site(visit).place;
        let metres = &model.legs_around(place).metres;
        self.keys.clear();
        // A place is only looked at if the round trip alone is shorter than the remoteness that fills the list.
        let mut bound = u32::MAX;
        if let Some(here) = model.legs_around(place).position(place) {
            self.sweep_around(model, visit, here);
        }
        // Places with near numbers are mostly near, so starting with those lowers the bound soonest.
        let there = metres.leaving(place);
        let first = (place as usize).saturating_sub(MAX_NEIGHBOURS).min(there.len());
        for range in [first..there.len(), 0..first] {
            for (other, &there) in (range.start as u32..).zip(&there[range]) {
                if (there as u32) < bound
                    && let round_trip = there + metres.arriving(other, place)
                    && (round_trip as u32) < bound
                {
                    bound = self.note(model, visit, other, round_trip, bound);
                }
            }
        }
        self.trim();
        self.keys.sort_unstable();
        self.lists[visit as usize] = [visit].into_iter().chain(self.keys.iter().map(|&key| key as Node)).collect();
    }

    /// Looks at places ever further along the axis, both ways, until that alone puts them out of reach.
    fn sweep_around(&mut self, model: &Model, visit: Node, mut here: [f64; 3]) {
        let place = model.site(visit).place;
        here.swap(0, self.axis);
        let middle = self.sweep.partition_point(|(_, position)| position[0] < here[0]);
        let (mut bound, mut too_far) = (u32::MAX, f64::MAX);
        for step in 0..self.sweep.len() {
            let mut is_in_reach = false;
            for at in [middle + step, middle.wrapping_sub(step + 1)] {
                let Some(&(other, position)) = self.sweep.get(at) else { continue };
                let square = |axis: usize| (position[axis] - here[axis]) * (position[axis] - here[axis]);
                let (x, y, z) = (square(0), square(1), square(2));
                is_in_reach |= x < too_far;
                if x + y + z < too_far && !self.callers[other as usize].is_empty() {
                    let round_trip = 2 * model.legs_around(place).metres.get(place, other);
                    if (round_trip as u32) < bound {
                        bound = self.note(model, visit, other, round_trip, bound);
                    } else {
                        too_far = x + y + z;
                    }
                }
            }
            if !is_in_reach {
                break;
            }
        }
    }

    /// Lists some visits at `place`, and gives the new bound.
    #[inline(never)]
    fn note(&mut self, model: &Model, visit: Node, place: u32, round_trip: i32, bound: u32) -> u32 {
        let (own, here, callers) = (self.hours[visit as usize], model.site(visit).place, &self.callers[place as usize]);
        // Each visit starts elsewhere in the list, so that those at one address do not all share the same few.
        let (before, after) = callers.split_at(if callers.len() > 1 { visit as usize % callers.len() } else { 0 });
        // Visits with no day in common can share no tour. In a small problem, there is room to list them even so.
        let days = if self.hours.len() > MAX_NEIGHBOURS { own.days } else { u64::MAX };
        let is_rival = |other: Node| days & self.hours[other as usize].days != 0 && other != visit;
        for &other in after.iter().chain(before).filter(|&&other| is_rival(other)).take(MAX_AT_ONE_PLACE) {
            let hours = self.hours[other as usize];
            let is_apart = own.opens > 0 || hours.opens > 0 || own.closes != hours.closes;
            let drive = if is_apart { model.legs_around(here).seconds.get(here, place) } else { 0 };
            let seconds = mismatch(own, hours, drive).min(mismatch(hours, own, drive));
            let remoteness = (f64::from(round_trip) + 2.0 * self.speed * f64::from(seconds)) as u32;
            if remoteness < bound {
                self.keys.push(u64::from(remoteness) << 32 | u64::from(other));
            }
        }
        if self.keys.len() >= 2 * MAX_NEIGHBOURS { self.trim().unwrap_or(bound) } else { bound }
    }

    /// Keeps the nearest, and gives the remoteness of the next.
    fn trim(&mut self) -> Option<u32> {
        (self.keys.len() > MAX_NEIGHBOURS).then(|| {
            self.keys.sort_unstable();
            let next = self.keys[MAX_NEIGHBOURS];
            self.keys.truncate(MAX_NEIGHBOURS);
            (next >> 32) as u32
        })
    }
}

/// The places of visits, sorted along the axis on which they spread most, which comes first in their positions.
fn sweep(model: &Model) -> (Vec<(u32, [f64; 3])>, usize) {
    let positions: Vec<_> =
        (0..model.place_count() as u32).map_while(|place| model.legs_around(place).position(place)).collect();
    let spread = |axis: usize| positions.windows(2).map(|pair| (pair[0][axis] - pair[1][axis]).abs()).sum::<f64>();
    let axis = [1, 2].into_iter().fold(0, |widest, axis| if spread(axis) > spread(widest) { axis } else { widest });
    let key =
        |(place, position): (u64, &[f64; 3])| (((position[axis] + 1.0) * (1_u64 << 38) as f64) as u64) << 24 | place;
    let mut keys: Vec<u64> = (0..).zip(&positions).map(key).collect();
    keys.sort_unstable();
    let entry = |key: &u64| {
        let (place, mut position) = (*key as u32 & 0xFF_FFFF, positions[*key as usize & 0xFF_FFFF]);
        position.swap(0, axis);
        (place, position)
    };
    (keys.iter().map(entry).collect(), axis)
}

/// How badly the hours of `next` suit a visit straight after `first`, in seconds (after Vidal et al., 2013).
#[inline]
fn mismatch(first: Hours, next: Hours, drive: Seconds) -> Seconds {
    let lead = first.service + drive;
    let least_wait = (next.opens - first.closes - lead).max(0);
    let least_lateness = (first.opens + lead - next.closes).max(0);
    least_wait / 2 + least_lateness * 2
}
