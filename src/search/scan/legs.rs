//! The hot loop: what a visit would add on each leg of a trip.

use super::shortlist::Candidate;
use super::{Reach, Scan};
use crate::problem::{Money, OrderKind, Seconds};
use crate::schedule::Load;
use crate::search::context::Slot;
use crate::search::tour::{Detour, Times, Tour, traits};

/// In metres: more than any detour, and little enough to add to one.
const MAX_PENALTY: i32 = 1 << 29;
const FRACTION_BITS: u32 = 3;
/// A trip with more legs than this is scanned only near the visit's neighbours, and at its ends.
const LONG_TRIP: usize = 40;
/// The legs that one bit of a tour's spans stands for. In a tour of over 64 times as many, bits repeat.
const SPAN: usize = 4;

/// The bits for the two legs at the stop in `position`.
#[inline]
pub fn span_bits(position: usize) -> u64 {
    1 << (position / SPAN % 64) | 1 << ((position + 1) / SPAN % 64)
}

/// One trip of the tour being scanned.
pub struct Stretch<'a> {
    pub tour: &'a Tour,
    pub slot: &'a Slot,
    pub loads: &'a [Load],
    /// What the visit adds wherever it goes.
    pub base: Money,
    pub overload: Money,
    pub least_pay: Money,
}

/// What the loop needs to bound the warp that the visit adds on a leg.
#[derive(Clone, Copy)]
struct Clock<'a> {
    seconds_to: &'a [Seconds],
    seconds_from: &'a [Seconds],
    open: Seconds,
    limit: Seconds,
    service: Seconds,
    /// The driving that the day still has room for.
    spare: Seconds,
    warp: Seconds,
    /// What a second of warp weighs, in metres, as a fixed-point number.
    weight: i64,
    /// The driving that would only replace waiting.
    idle: Seconds,
    /// What a second of driving beyond that costs in pay, in the same unit.
    wage: i64,
}

impl Clock<'_> {
    /// The loops that call it are compiled twice, so that those without traffic pay nothing for it.
    #[inline(always)]
    fn penalty<const HAS_TRAFFIC: bool>(&self, tour: &Tour, leg: usize) -> i32 {
        let speeds = tour.frame.speeds.as_deref().filter(|_| HAS_TRAFFIC);
        let driving = |leave, free| speeds.map_or(free, |speeds| speeds.leaving_at_inline(leave, free));
        let (before, after) = (&tour.times[leg], &tour.times[leg + 1]);
        let there = driving(before.leave.soonest(), self.seconds_to[tour.hops[leg].place as usize]);
        let start = (before.leave.soonest() + there).max(self.open);
        let back = driving(start.min(self.limit) + self.service, self.seconds_from[tour.hops[leg + 1].place as usize]);
        let latest = after.arrive_by.after_lunch.max(after.arrive_by.before_lunch);
        let missed = (start - self.limit).max(0) + (start.min(self.limit) + self.service + back - latest).max(0);
        let drive = there + back - if HAS_TRAFFIC { after.busy - before.busy - after.service } else { after.drive };
        let warp = (missed + before.warp_so_far + after.warp_ahead - self.warp).max(drive - self.spare);
        let weight = i64::from(warp.max(0)) * self.weight + i64::from((drive - self.idle).max(0)) * self.wage;
        (weight >> FRACTION_BITS).min(MAX_PENALTY.into()) as i32
    }
}

impl<'a> Scan<'a> {
    #[inline(always)]
    pub(super) fn legs(&mut self, stretch: &Stretch, first: usize, last: usize) {
        if (last - first > LONG_TRIP && self.spans != 0) || self.metres_to.is_empty() {
            self.scattered_legs(stretch, first, last);
        } else {
            self.adjacent_legs(stretch, first, last);
        }
    }

    #[inline(never)]
    fn scattered_legs(&mut self, stretch: &Stretch, first: usize, last: usize) {
        let ends = 1 << (first / SPAN % 64) | 1 << (last / SPAN % 64);
        let spans = if self.spans == 0 { u64::MAX } else { self.spans | ends };
        let mut span = first / SPAN;
        loop {
            span += spans.rotate_right(span as u32).trailing_zeros() as usize;
            if span * SPAN > last {
                return;
            }
            let end = span + spans.rotate_right(span as u32).trailing_ones() as usize;
            let (from, to) = (first.max(span * SPAN), last.min(end * SPAN - 1));
            if self.metres_to.is_empty() {
                self.unstored_legs(stretch, from, to);
            } else {
                self.adjacent_legs(stretch, from, to);
            }
            span = end;
        }
    }

    /// For a network that stores no columns.
    fn unstored_legs(&mut self, stretch: &Stretch, first: usize, last: usize) {
        let (metres, place, hops) = (&stretch.slot.legs.metres, self.site.place, &stretch.tour.hops);
        let mut there = metres.get(hops[first].place, place);
        for (leg, hop) in (first..).zip(&hops[first + 1..last + 2]) {
            let back = metres.get(place, hop.place);
            let next = if metres.is_symmetric() { back } else { metres.get(hop.place, place) };
            if std::mem::replace(&mut there, next) + back - hop.metres < self.limit(stretch) {
                self.consider(stretch, leg);
            }
        }
    }

    #[inline(always)]
    fn adjacent_legs(&mut self, stretch: &Stretch, first: usize, last: usize) {
        let Stretch { tour, slot, .. } = *stretch;
        let limit = self.limit(stretch);
        if !slot.is_timed {
            if let Some(leg) = self.shortest_detour(tour, first, last, limit)
                && self.consider(stretch, leg).is_none()
            {
                self.each_leg(stretch, first, last, None, leg);
            }
            return;
        }
        // Most tours have no leg that is near enough, which is quicker to see than their hours.
        if slot.pays_for_time && self.shortest_detour(tour, first, last, limit).is_none() {
            return;
        }
        let is_bounded = self.is_strict(tour) && !slot.has_own_pace;
        let clock = if is_bounded { Some(self.clock(tour, slot)) } else { None };
        match clock {
            Some(clock)
                if tour.is_exact
                    && self.reach == Reach::OnTime
                    && !slot.pays_for_time
                    && !self.context.model.has_pickups =>
            {
                let lightest = match slot.has_traffic {
                    true => self.lightest_detour::<true>(tour, first, last, limit, clock),
                    false => self.lightest_detour::<false>(tour, first, last, limit, clock),
                };
                if let Some(leg) = lightest
                    && self.consider(stretch, leg).is_none()
                {
                    self.each_leg(stretch, first, last, Some(clock), leg);
                }
            }
            _ => self.each_leg(stretch, first, last, clock, usize::MAX),
        }
    }

    #[inline(always)]
    fn clock(&self, tour: &Tour, slot: &Slot) -> Clock<'a> {
        let (seconds, end) = (&self.context.slot(tour.slot).legs.seconds, tour.end());
        let Times { service, limit, opening, .. } = self.stop;
        let is_late = self.reach == Reach::Late;
        let rate = if is_late { self.weights.lateness } else { tour.penalties.warp };
        let weight = (rate * slot.metres_per_money * f64::from(1 << FRACTION_BITS)) as i32;
        Clock {
            seconds_to: seconds.reaching(self.site.place),
            seconds_from: seconds.leaving(self.site.place),
            open: opening.open,
            limit,
            service,
            spare: tour.frame.max_work.max(tour.work) - end.busy - service,
            warp: end.warp_so_far,
            idle: (tour.work - end.busy - service).max(0),
            wage: ((slot.least_wage * slot.metres_per_money * f64::from(1 << FRACTION_BITS)) as i32).into(),
            weight: if tour.frame.may_warp || is_late {
                weight.into()
            } else {
                i64::from(MAX_PENALTY) << FRACTION_BITS
            },
        }
    }

    /// Only a detour shorter than this can beat the cutoff.
    #[inline(always)]
    fn limit(&self, stretch: &Stretch) -> i32 {
        self.detour_limit(stretch.tour, stretch.slot, stretch.base + stretch.overload + stretch.least_pay)
    }

    /// Each leg with the metres that the visit would add to it.
    #[inline(always)]
    fn detours<'t>(
        &self,
        tour: &'t Tour,
        first: usize,
        last: usize,
    ) -> impl Iterator<Item = (usize, i32)> + use<'a, 't> {
        let (metres_to, metres_from) = (self.metres_to, &self.metres_from[..self.metres_to.len()]);
        let mut there = metres_to[tour.hops[first].place as usize];
        (first..).zip(&tour.hops[first + 1..last + 2]).map(move |(leg, hop)| {
            let there = std::mem::replace(&mut there, metres_to[hop.place as usize]);
            (leg, there + metres_from[hop.place as usize] - hop.metres)
        })
    }

    /// With the leg in the low bits of a key, the loop needs no branch.
    #[inline(always)]
    fn shortest_detour(&self, tour: &Tour, first: usize, last: usize, limit: i32) -> Option<usize> {
        let mut lowest = i64::MAX;
        for (leg, metres) in self.detours(tour, first, last) {
            lowest = lowest.min(i64::from(metres) << 32 | leg as i64);
        }
        (lowest >> 32 < i64::from(limit)).then_some(lowest as u32 as usize)
    }

    #[inline(never)]
    fn lightest_detour<const HAS_TRAFFIC: bool>(
        &self,
        tour: &Tour,
        first: usize,
        last: usize,
        mut limit: i32,
        clock: Clock,
    ) -> Option<usize> {
        let mut best = usize::MAX;
        for (leg, metres) in self.detours(tour, first, last) {
            if metres < limit {
                let weight = metres + clock.penalty::<HAS_TRAFFIC>(tour, leg);
                best = if weight < limit { leg } else { best };
                limit = limit.min(weight);
            }
        }
        (best != usize::MAX).then_some(best)
    }

    #[inline(always)]
    fn each_leg(&mut self, stretch: &Stretch, first: usize, last: usize, clock: Option<Clock>, except: usize) {
        match stretch.slot.has_traffic {
            true => self.try_legs::<true>(stretch, first, last, clock, except),
            false => self.try_legs::<false>(stretch, first, last, clock, except),
        }
    }

    #[inline(never)]
    fn try_legs<const HAS_TRAFFIC: bool>(
        &mut self,
        stretch: &Stretch,
        first: usize,
        last: usize,
        clock: Option<Clock>,
        except: usize,
    ) {
        let mut limit = self.limit(stretch);
        for (leg, metres) in self.detours(stretch.tour, first, last) {
            if metres < limit
                && clock.is_none_or(|clock| metres + clock.penalty::<HAS_TRAFFIC>(stretch.tour, leg) < limit)
                && leg != except
                && self.consider(stretch, leg).is_some()
            {
                limit = self.limit(stretch);
            }
        }
    }

    #[inline(never)]
    fn consider(&mut self, stretch: &Stretch, leg: usize) -> Option<()> {
        let Stretch { tour, slot, .. } = *stretch;
        let model = &self.context.model;
        let (from, to, place) = (tour.hops[leg].place, tour.hops[leg + 1], self.site.place);
        let metres = slot.legs.metres.arriving(from, place) + slot.legs.metres.get(place, to.place) - to.metres;
        let mut estimate = stretch.base + self.distance_cost(tour, slot, metres);
        // In haste, a close estimate is as good as a price.
        let is_known = tour.is_exact || (self.weights.is_hasty && slot.fits_timeline && !tour.has(!traits::GAP));
        let mut is_exact = is_known && slot.has_stable_stops && slot.fits_timeline && self.context.estimates_hold;
        if slot.is_timed {
            let seconds = &slot.legs.seconds;
            self.stop.drive = seconds.arriving(from, place);
            let mut rejoin = seconds.get(self.site.place, to.place);
            if slot.has_own_pace {
                let vehicle = &model.vehicles[slot.resource];
                let is_visit = |at: usize| tour.nodes.get(at).is_some_and(|&node| model.is_visit(node));
                self.stop.drive = vehicle.drive(self.stop.drive, is_visit(leg.wrapping_sub(1)));
                rejoin = vehicle.drive(rejoin, is_visit(leg));
            }
            let detour = Detour {
                leg,
                from: tour.leaving(leg),
                nodes: &[self.visit],
                stops: std::slice::from_ref(&self.stop),
                rejoin,
            };
            estimate += self.time_cost(tour, slot, detour)?;
            let plain = if tour.frame.floats && !self.weights.is_hasty { 0 } else { traits::GAP };
            is_exact &=
                (self.reach == Reach::OnTime || self.weights.is_hasty) && u32::from(self.stop.traits) & !plain == 0;
            is_exact &= !slot.has_traffic || self.weights.is_hasty;
        }
        estimate += if model.has_pickups {
            let peaks = &tour.booking.loads.peaks[leg * self.demand.len()..];
            let is_pickup = self.site.kind == OrderKind::Pickup;
            let carried = |dimension: usize| if is_pickup { peaks[dimension].1 } else { peaks[dimension].0 };
            self.overload(&model.vehicles[slot.resource].capacity, stretch.loads, carried)? * tour.penalties.overload
        } else {
            stretch.overload
        };
        let candidate = Candidate { estimate, slot: tour.slot, leg: leg as u32, before: None, after: None };
        self.offer(candidate, is_exact).then_some(())
    }
}
