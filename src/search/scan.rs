//! The hot loop: estimates what a visit would add at each leg of a tour, and shortlists the best.

use super::context::{Context, Slot};
use super::pricing::work_cost;
use super::projection::Detour;
use super::random::Random;
use super::shortlist::{Candidate, Shortlist};
use super::timeline::{Times, traits};
use super::tour::Tour;
use super::weights::Weights;
use crate::problem::{Money, OrderKind, Quantity, Seconds};
use crate::schedule::{Ledger, Load, Node, Site};
use crate::travel::MAX_LEG_METRES;

/// No detour on real roads is this long, and every one that lacks a road is longer.
pub const MAX_DETOUR: i32 = 3 * MAX_LEG_METRES - 1;

/// How far a scan looks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// Places that add no unpriced lateness.
    OnTime,
    Late,
    /// Also places that the timeline rules out, in case the scheduler knows better.
    Blind,
}

pub struct Scan<'a> {
    pub context: &'a Context,
    pub ledger: &'a mut Ledger,
    pub weights: &'a Weights,
    pub random: &'a mut Random,
    pub list: &'a mut Shortlist,
    pub reach: Reach,
    /// The chance of overlooking a good place, which is what varies the greedy insertions.
    pub blink: f64,
    /// Whether a reload may cut a rotation in two, rather than only add one.
    pub splits: bool,
    /// As bits.
    pub days: u64,
    pub visit: Node,
    pub site: &'a Site,
    pub demand: &'a [Quantity],
    pub metres_to: &'a [i32],
    pub metres_from: &'a [i32],
    /// The visit's times, and the kind of slot that they hold for.
    pub stop: (Times, usize),
}

/// One rotation of the tour being scanned.
struct Stretch<'a> {
    tour: &'a Tour,
    slot: &'a Slot,
    loads: &'a [Load],
    /// What the visit adds wherever it goes.
    base: Money,
    overload: Money,
}

impl Scan<'_> {
    /// What the visit adds in `slot` on any leg, or `None` if it may not go there.
    #[inline]
    pub fn entry_cost(&mut self, slot: &Slot, may_span: bool) -> Option<Money> {
        let (context, day) = (self.context, slot.shift.day);
        let resource = context.resource(slot);
        let days = self.days >> day & if may_span { u64::MAX >> 63_u8.saturating_sub(resource.max_nights) } else { 1 };
        if days == 0 || context.is_barred(self.visit, slot.resource) {
            return None;
        }
        if !self.site.in_series {
            return Some(resource.rates.per_visit);
        }
        let mut spacing = None;
        for day in (day..64).take(64 - days.leading_zeros() as usize).filter(|later| days >> (later - day) & 1 == 1) {
            if self.ledger.crowding(&context.model, self.visit, day).is_none() {
                let added = self.ledger.spacing_if_placed(&context.model, self.visit, day, slot.resource);
                spacing = Some(spacing.map_or(added, |least: i32| least.min(added)));
            }
        }
        Some(resource.rates.per_visit + self.weights.spacing * f64::from(spacing?))
    }

    #[inline]
    pub fn times_in(&mut self, slot: &Slot) -> Times {
        if self.stop.1 != slot.kind {
            self.stop = (Times::of(self.context, slot, self.visit), slot.kind);
        }
        self.stop.0
    }

    #[inline]
    pub fn tour(&mut self, tour: &Tour) {
        let slot = self.context.slot(tour.slot);
        let excess = self.demand[0] - tour.room.max(0);
        if excess > 0 && !slot.may_reload && self.site.kind != OrderKind::Pickup && !self.context.model.has_pickups {
            let least = self.weights.overload * self.context.load_scales[0] * excess as f64;
            if !self.weights.allows_overload || (least >= self.list.cutoff && !self.site.in_series) {
                return;
            }
        }
        self.rotations(tour, slot);
    }

    fn rotations(&mut self, tour: &Tour, slot: &Slot) {
        let (model, resource) = (&self.context.model, self.context.resource(slot));
        let vehicle = &model.vehicles[slot.resource];
        let may_span = tour.terms.later_shifts > 0;
        if tour.visits >= vehicle.max_visits.saturating_mul(tour.terms.later_shifts + 1) && !self.site.may_be_cut {
            return;
        }
        let Some(base) = self.entry_cost(slot, may_span) else { return };
        let Some(least_pay) = self.least_pay(tour, slot) else { return };
        let loads = &tour.booking.loads;
        let is_pickup = self.site.kind == OrderKind::Pickup;
        let mut is_cramped = model.has_pickups;
        for index in usize::from(resource.load_before)..loads.rotations.len() - usize::from(resource.load_after) {
            let (rotation, totals) = (&loads.rotations[index], loads.of(index, self.demand.len()));
            let carried =
                |dimension: usize| if is_pickup { totals[dimension].collected } else { totals[dimension].delivered };
            let overload = self.overload(&vehicle.capacity, totals, carried).filter(|_| {
                let depot = if is_pickup { rotation.last_leg } else { rotation.first_leg.wrapping_sub(1) };
                !self.ledger.has_stock() || tour.nodes.get(depot as usize).is_none_or(|&depot| self.has_room_at(depot))
            });
            is_cramped |= overload != Some(0.0);
            let Some(overload) = overload else { continue };
            let first = if is_pickup { rotation.first_pickup_leg } else { rotation.first_leg };
            let last =
                if self.site.kind == OrderKind::DeliveryFirst { rotation.last_priority_leg } else { rotation.last_leg };
            let stretch = Stretch { tour, slot, loads: totals, base, overload };
            self.legs(&stretch, first as usize, last as usize, base + overload + least_pay);
        }
        if is_cramped && slot.may_reload {
            self.reloads(tour, slot, base, least_pay);
        }
    }

    pub fn has_room_at(&self, depot: Node) -> bool {
        self.ledger.has_room_at(&self.context.model, depot, self.visit, self.site.kind == OrderKind::Pickup)
    }

    /// A bound on what the visit's own time adds to the pay, or `None` if the day has no room even for that.
    #[inline]
    fn least_pay(&mut self, tour: &Tour, slot: &Slot) -> Option<Money> {
        if !slot.is_timed || !tour.fits_day || tour.terms.later_shifts > 0 || self.site.may_be_cut {
            return Some(0.0);
        }
        if self.reach == Reach::Blind {
            return Some(0.0);
        }
        let busy = tour.end().busy + self.times_in(slot).service;
        (busy <= tour.frame.max_work).then(|| self.added_pay(tour, slot, busy.max(tour.work)))
    }

    #[inline]
    fn added_pay(&self, tour: &Tour, slot: &Slot, work: Seconds) -> Money {
        work_cost(self.context, slot, work) - work_cost(self.context, slot, tour.work)
    }

    /// The penalty for adding the visit's demand to what is `carried`, or `None` if that is too much.
    #[inline]
    fn overload(&self, capacities: &[Quantity], loads: &[Load], carried: impl Fn(usize) -> Quantity) -> Option<Money> {
        let mut added = 0.0;
        for (dimension, (&demand, &capacity)) in self.demand.iter().zip(capacities).enumerate() {
            let peak = carried(dimension) + demand;
            if peak > capacity {
                (peak - capacity <= self.weights.max_excess(capacity)).then_some(())?;
                let excess = (peak - loads[dimension].peak.max(capacity)).max(0);
                added += excess as f64 * self.context.load_scales[dimension];
            }
        }
        Some(added * self.weights.overload)
    }

    /// The detours below this many metres may beat the cutoff, given that the rest costs at least `least`.
    #[inline]
    pub fn detour_limit(&self, tour: &Tour, slot: &Slot, least: Money) -> i32 {
        let max_metres = self.context.model.vehicles[slot.resource].max_metres;
        let may_span = tour.terms.later_shifts > 0 || self.site.may_be_cut;
        let range = if may_span { MAX_DETOUR } else { (max_metres - tour.metres + 1).min(MAX_DETOUR.into()) as i32 };
        (((self.list.cutoff - least) * slot.metres_per_money + 1.0) as i32).min(range)
    }

    #[inline]
    fn legs(&mut self, stretch: &Stretch, first: usize, last: usize, least: Money) {
        if first > last || least >= self.list.cutoff && self.reach != Reach::Blind {
            return;
        }
        let (metres_to, metres_from) = (self.metres_to, self.metres_from);
        let mut limit = self.detour_limit(stretch.tour, stretch.slot, least);
        let hops = &stretch.tour.hops[first..last + 2];
        let mut there = metres_to[hops[0].place as usize];
        for (offset, hop) in hops[1..].iter().enumerate() {
            let metres = there + metres_from[hop.place as usize] - hop.metres;
            there = metres_to[hop.place as usize];
            if metres < limit && self.consider(stretch, first + offset, metres) {
                limit = self.detour_limit(stretch.tour, stretch.slot, least);
            }
        }
    }

    /// True if the place was listed.
    #[inline]
    fn consider(&mut self, stretch: &Stretch, leg: usize, metres: i32) -> bool {
        let Stretch { tour, slot, .. } = *stretch;
        let model = &self.context.model;
        let mut estimate = stretch.base;
        let mut is_exact = tour.is_exact && slot.has_stable_stops;
        if slot.is_timed {
            let mut stop = self.times_in(slot);
            let (before, after) = (&tour.times[leg], &tour.times[leg + 1]);
            let is_strict = self.reach == Reach::OnTime && tour.terms.later_shifts == 0 && !self.site.may_be_cut;
            let latest = after.arrive_by.fed.max(after.arrive_by.hungry);
            if is_strict
                && tour.fits_day
                && (before.leave.soonest() > stop.limit || stop.opening.open + stop.service > latest)
            {
                return false;
            }
            let (seconds, vehicle) = (&model.network.seconds, &model.vehicles[slot.resource]);
            let is_visit = |at: usize| tour.nodes.get(at).is_some_and(|&node| model.is_visit(node));
            let there = seconds.reaching(self.site.place)[tour.hops[leg].place as usize];
            stop.drive = vehicle.drive(there, is_visit(leg.wrapping_sub(1)));
            let rejoin = vehicle.drive(seconds.get(self.site.place, tour.hops[leg + 1].place), is_visit(leg));
            let detour = Detour { leg, nodes: &[self.visit], stops: &[stop], rejoin };
            let Some(cost) = self.time_cost(tour, slot, detour) else { return false };
            estimate += cost;
            let plain = if tour.frame.floats { 0 } else { traits::GAP };
            is_exact &= self.reach == Reach::OnTime && u32::from(stop.traits) & !plain == 0;
        }
        if model.has_pickups {
            let peaks = &tour.booking.loads.peaks[leg * self.demand.len()..];
            let is_pickup = self.site.kind == OrderKind::Pickup;
            let carried = |dimension: usize| if is_pickup { peaks[dimension].1 } else { peaks[dimension].0 };
            let capacities = &model.vehicles[slot.resource].capacity;
            let Some(overload) = self.overload(capacities, stretch.loads, carried) else { return false };
            estimate += overload;
        } else {
            estimate += stretch.overload;
        }
        estimate += self.distance_cost(tour, slot, metres);
        self.offer(Candidate { estimate, slot: tour.slot, leg: leg as u32, before: None, after: None }, is_exact)
    }

    #[inline]
    pub fn offer(&mut self, candidate: Candidate, is_exact: bool) -> bool {
        let is_listed = candidate.estimate < self.list.cutoff && !self.random.chance(self.blink);
        if is_listed {
            self.list.add(candidate, is_exact);
        }
        is_listed
    }

    #[inline]
    pub fn distance_cost(&self, tour: &Tour, slot: &Slot, metres: i32) -> Money {
        let rates = &self.context.resource(slot).rates;
        if rates.distance_bands.is_empty() || !tour.fits_day {
            return rates.per_metre * f64::from(metres);
        }
        rates.distance_cost(tour.metres + i64::from(metres)) - rates.distance_cost(tour.metres)
    }

    /// The pay and lateness that `detour` adds, or `None` if there is no time for it.
    #[inline]
    pub fn time_cost(&self, tour: &Tour, slot: &Slot, detour: Detour) -> Option<Money> {
        let found = detour.stops.iter().fold(tour.end().traits_so_far, |found, stop| found | stop.traits);
        let needs_work = slot.pays_for_time || tour.frame.floats;
        if self.reach != Reach::OnTime
            || u32::from(found) > traits::GAP | traits::INEXACT
            || !tour.fits_day
            || slot.has_long_days
        {
            return self.unusual_time_cost(tour, slot, detour, found.into());
        }
        let work = if tour.frame.owes_lunch || u32::from(found) & traits::GAP != 0 {
            tour.work_with::<true>(detour, needs_work)
        } else {
            tour.work_with::<false>(detour, needs_work)
        };
        Some(self.added_pay(tour, slot, work?))
    }
}
