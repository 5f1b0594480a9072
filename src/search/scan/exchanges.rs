//! Whether an exchange of strings may pay. Most are ruled out by distance, the others by load and then by time.

use std::ops::Range;

use crate::problem::{Money, Quantity};
use crate::schedule::Node;
use crate::search::context::{Context, Slot};
use crate::search::random::Random;
use crate::search::solution::{NOWHERE, Solution};
use crate::search::tour::{Tour, Weights};

/// A visit in its tour. Stops are numbered as in `Tour::hops`.
#[derive(Clone, Copy)]
pub struct Anchor<'a> {
    pub tour: &'a Tour,
    pub slot: &'a Slot,
    pub stop: usize,
    /// The first visit of its trip, and the stop after the last.
    first: usize,
    end: usize,
    peak: Quantity,
}

/// What to try, in stops.
pub enum Exchange {
    Between([(u32, Range<usize>); 2]),
    /// The stops from `first` to `middle` change places with those from there to `end`, or with no `middle`, all are reversed.
    Within {
        slot: u32,
        first: usize,
        middle: Option<usize>,
        end: usize,
    },
}

/// The random choices of one try.
#[derive(Clone, Copy)]
pub struct Shape {
    /// Whether the string that moves begins with the new leg, or ends with it.
    is_forward: bool,
    /// Between tours, it exchanges their tails. Within one, it reverses.
    is_two_opt: bool,
    moved: usize,
    displaced: usize,
}

impl Shape {
    #[inline(always)]
    pub fn draw(random: &mut Random, is_forward: bool) -> Self {
        let [moved, displaced, kind, emptiness] = random.bytes();
        // From 1 to 12, and mostly short.
        let length = |byte: u8| ((u32::from(byte).pow(3) * 12) >> 24) as usize + 1;
        let displaced = if emptiness < 110 { 0 } else { length(displaced) };
        Self { is_forward, is_two_opt: kind < 75, moved: length(moved), displaced }
    }
}

/// An exchange between two tours that makes a leg from `from` to `to`, if it seems to add less than `most`.
#[inline(always)]
pub fn between(
    context: &Context,
    weights: &Weights,
    [from, to]: [Anchor; 2],
    shape: Shape,
    most: Money,
    rate: Money,
) -> Option<Exchange> {
    let next = from.stop + 1;
    let (one, other) = match shape {
        Shape { is_two_opt: true, .. } => (next..from.end, to.stop..to.end),
        Shape { is_forward: true, moved, displaced, .. } => {
            (next..from.end.min(next + displaced), to.stop..to.end.min(to.stop + moved))
        }
        Shape { moved, displaced, .. } => {
            (next.saturating_sub(moved).max(from.first)..next, to.stop.saturating_sub(displaced).max(to.first)..to.stop)
        }
    };
    let metres = from.detour(&one, to.tour, &other) + to.detour(&other, from.tour, &one);
    let mut spare = most + from.tour.objective.penalty + to.tour.objective.penalty - rate * metres as f64;
    (spare > 0.0).then_some(())?;
    let load = |anchor: Anchor, stops: &Range<usize>| -> Quantity {
        anchor.tour.nodes[stops.start - 1..stops.end - 1].iter().map(|&visit| context.model.demand(visit)[0]).sum()
    };
    let shifted = load(to, &other) - load(from, &one);
    for (anchor, added) in [(from, shifted), (to, -shifted)] {
        let excess = (anchor.peak + added - anchor.slot.capacity).max(0);
        (excess <= weights.max_overload(anchor.slot.capacity)).then_some(())?;
        spare -= anchor.tour.penalties.overload * context.load_scales[0] * excess as f64;
    }
    let is_whole = |anchor: Anchor, stops: &Range<usize>| stops.len() == anchor.end - anchor.first;
    if is_whole(from, &one) && is_whole(to, &other) {
        return None;
    }
    for (anchor, stops, source, string) in [(from, &one, to, &other), (to, &other, from, &one)] {
        let is_kept = !string.is_empty() || !is_whole(anchor, stops) || anchor.slot.is_simple;
        (spare > 0.0 && is_kept).then_some(())?;
        spare -= anchor.warp_cost(stops, source.tour, string.clone(), spare)?;
    }
    Some(Exchange::Between([(from.slot.index, one), (to.slot.index, other)]))
}

/// A change within one tour that makes a leg from `from` to `to`, if it seems to add less than `most`.
#[inline(always)]
pub fn within(from: Anchor, to: Anchor, shape: Shape, most: Money, rate: Money) -> Option<Exchange> {
    let (hops, next, slot) = (&from.tour.hops, from.stop + 1, from.slot.index);
    (from.first == to.first && to.stop != next).then_some(())?;
    let way = |one: usize, other: usize| i64::from(from.slot.legs.metres.get(hops[one].place, hops[other].place));
    let leg = |stop: usize| i64::from(hops[stop].metres);
    let most = most + from.tour.penalties.warp * f64::from(from.tour.warp);
    let spare = |metres: i64| Some(most - rate * metres as f64).filter(|&spare| spare > 0.0);
    if shape.is_two_opt {
        (to.stop > next).then_some(())?;
        let (first, end) = if shape.is_forward { (next, to.stop + 1) } else { (from.stop, to.stop) };
        let joints = way(first - 1, end - 1) + way(first, end) - leg(first) - leg(end);
        spare(joints)?;
        let spare = spare(joints + (first + 1..end).map(|stop| way(stop, stop - 1) - leg(stop)).sum::<i64>())?;
        from.warp_cost(&(first..end), from.tour, (first..end).rev(), spare)?;
        return Some(Exchange::Within { slot, first, middle: None, end });
    }
    let (string, target) = match shape.is_forward {
        true => (to.stop..to.end.min(to.stop + shape.moved), next),
        false => (next.saturating_sub(shape.moved).max(from.first)..next, to.stop),
    };
    (target < string.start || target > string.end).then_some(())?;
    let (first, middle, end) =
        if target < string.start { (target, string.start, string.end) } else { (string.start, string.end, target) };
    let spare = spare(from.tour.added_by_rotation(&from.slot.legs.metres, first, middle, end))?;
    from.warp_cost(&(first..end), from.tour, (middle..end).chain(first..middle), spare)?;
    Some(Exchange::Within { slot, first, middle: Some(middle), end })
}

impl<'a> Anchor<'a> {
    #[inline(always)]
    pub fn of(context: &'a Context, solution: &'a Solution, visit: Node) -> Option<Self> {
        let slot = Some(solution.slot_of[visit as usize]).filter(|&slot| slot != NOWHERE)?;
        let (tour, slot, stop) = (solution.tour(slot), context.slot(slot), solution.position(visit) + 1);
        let loads = &tour.booking.loads;
        let index = loads.trips.iter().position(|trip| trip.last_leg as usize >= stop)?;
        let (first, end) = (loads.trips[index].first_leg as usize + 1, loads.trips[index].last_leg as usize + 1);
        let peak = loads.totals[index * context.load_scales.len()].peak;
        (tour.fits_day && !slot.is_closed).then_some(Self { tour, slot, stop, first, end, peak })
    }

    /// The metres that it adds at the joints, if the `string` of `source` takes the place of its own `stops`.
    #[inline(always)]
    fn detour(&self, stops: &Range<usize>, source: &Tour, string: &Range<usize>) -> i64 {
        let (hops, way) = (&self.tour.hops, |from: u32, to: u32| i64::from(self.slot.legs.metres.get(from, to)));
        let (before, after) = (hops[stops.start - 1].place, hops[stops.end]);
        let cut = i64::from(after.metres) + if stops.is_empty() { 0 } else { hops[stops.start].metres.into() };
        if string.is_empty() {
            return way(before, after.place) - cut;
        }
        way(before, source.hops[string.start].place) + way(source.hops[string.end - 1].place, after.place) - cut
    }

    /// What the tour would then pay for warp, or `None` if that is `most` or more, or it may not warp.
    #[inline(never)]
    fn warp_cost(
        &self,
        stops: &Range<usize>,
        source: &Tour,
        string: impl Iterator<Item = usize>,
        most: Money,
    ) -> Option<Money> {
        let Self { tour, slot, .. } = *self;
        if !slot.is_timed || source.times.is_empty() {
            return Some(0.0);
        }
        let limit = if tour.frame.may_warp { (most / tour.penalties.warp) as i32 } else { 0 };
        let (mut place, mut leave, mut warp) = (
            tour.hops[stops.start - 1].place,
            tour.times[stops.start - 1].leave.soonest(),
            tour.times[stops.start - 1].warp_so_far + tour.times[stops.end].warp_ahead,
        );
        for stop in string {
            let (to, times) = (source.hops[stop].place, &source.times[stop]);
            let start = times.opening.start(tour.frame.arrival(leave, slot.legs.seconds.get(place, to)));
            warp += (start - times.limit).max(0);
            (warp <= limit).then_some(())?;
            (place, leave) = (to, start.min(times.limit) + times.service);
        }
        let by = tour.times[stops.end].arrive_by;
        let arrival = tour.frame.arrival(leave, slot.legs.seconds.get(place, tour.hops[stops.end].place));
        warp += (arrival - by.after_lunch.max(by.before_lunch)).max(0);
        (warp <= limit).then(|| tour.penalties.warp * f64::from(warp))
    }
}
