//! What decides between plans of equal cost.

use super::Tour;
use crate::problem::{OrderKind, Quantity};
use crate::schedule::{Model, Node};
use crate::search::context::Context;

pub const TIES: usize = 6;
/// Doors that are this far apart are no longer neighbours.
pub const NEAR_METRES: i32 = 300;
/// How much further apart two doors may be than their places on the road.
const FORECOURT_METRES: f64 = 50.0;
const TYPICAL_METRES_PER_SECOND: i32 = 10;

/// How far apart the doors of two visits are, up to `NEAR_METRES`. `road` is the leg between them.
#[inline]
pub fn door_gap(model: &Model, one: Option<Node>, other: Option<Node>, road: i32) -> i32 {
    let door = |node: Option<Node>| {
        node.filter(|&node| model.is_visit(node)).map(|visit| model.problem.locations[model.site(visit).location])
    };
    let is_near = road < NEAR_METRES
        && door(one)
            .zip(door(other))
            .is_some_and(|(one, other)| one.metres_to(other) <= f64::from(road) + FORECOURT_METRES);
    if is_near { road } else { NEAR_METRES }
}

/// From 0 to 1. It is concave, so that doors in a row weigh less than the same street served in two passes.
#[inline]
pub fn spread(gap: i32) -> f64 {
    if gap >= NEAR_METRES {
        return 1.0;
    }
    // In whole steps, so that sums do not depend on their order.
    ((f64::from(gap) / f64::from(NEAR_METRES)).sqrt() * 4096.0).floor() / 4096.0
}

impl Tour {
    /// Lower is better: visits that have left their given tour, calls at an address, the spread of neighbouring doors,
    /// days, the time that goods are aboard, then times of day.
    pub fn ties(&mut self, context: &Context) -> [f64; TIES] {
        if self.ties.is_none() {
            self.ties = Some(self.count_ties(context));
        }
        self.ties.unwrap_or_default()
    }

    fn count_ties(&self, context: &Context) -> [f64; TIES] {
        let (model, slot) = (&context.model, context.slot(self.slot));
        let mut moved = i32::from(context.is_reordered(self.slot, &self.nodes));
        let (mut calls, mut spreads, mut times, mut clock) = (0, 0.0, 0, i64::from(slot.shift.start));
        // A trip's deliveries are aboard from its start, and its pickups until its end.
        let (mut aboard, mut trip_start, mut collected) = (0.0, clock, 0.0);
        for (at, leg) in self.hops.windows(2).enumerate() {
            let node = self.nodes.get(at).copied();
            let service = node.map_or(0, |node| model.site(node).service);
            clock = match self.times.get(at + 1) {
                Some(stop) => stop.leave.soonest().into(),
                // Where no times are kept, distance stands in for driving.
                None => clock + i64::from(leg[1].metres / TYPICAL_METRES_PER_SECOND + service),
            };
            let Some(visit) = node.filter(|&node| model.is_visit(node)) else {
                (aboard, trip_start, collected) = (aboard + collected * clock as f64, clock, 0.0);
                continue;
            };
            moved += i32::from(context.is_moved(visit, self.slot));
            calls += i32::from(at == 0 || leg[0].place != leg[1].place);
            spreads += spread(door_gap(model, self.nodes.get(at.wrapping_sub(1)).copied(), node, leg[1].metres));
            times += clock;
            let (site, goods) = (model.site(visit), model.order(visit).quantities.iter().sum::<Quantity>() as f64);
            if site.kind == OrderKind::Pickup {
                aboard -= goods * clock as f64;
                collected += goods;
            } else if site.carried {
                aboard += goods * clock as f64;
                collected -= goods;
            } else {
                aboard += goods * (clock - trip_start) as f64;
            }
        }
        let days = f64::from(self.visits) * f64::from(slot.shift.day);
        [moved.into(), calls.into(), spreads, days, aboard, times as f64]
    }
}
