//! The search for a visit's place: which tours and trips may take it, and what that adds wherever it goes.

mod chains;
pub mod exchanges;
mod legs;
mod long_days;
mod new_tours;
mod reloads;
mod shortlist;

pub use chains::Chain;
pub use legs::span_bits;
pub use shortlist::{Candidate, Shortlist};

use crate::problem::{Bar, Day, Money, OrderKind, Quantity, Seconds};
use crate::schedule::{Ledger, Load, Network, Node, Site, Trip};
use crate::search::context::{Context, Slot};
use crate::search::random::Random;
use crate::search::solution::{Solution, Workloads};
use crate::search::tour::{Detour, MAX_DETOUR, Precision, Times, Tour, Weights, traits, work_cost};
use legs::Stretch;

/// How far a scan looks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// Places that add no unpriced lateness.
    OnTime,
    Late,
    /// Also places that the timeline rules out, in case the scheduler knows better.
    Blind,
}

/// What to look for.
#[derive(Clone, Copy)]
pub struct Query {
    /// For a chain, its first visit.
    pub visit: Node,
    pub reach: Reach,
    /// The chance of overlooking a good place, which is what varies the greedy insertions.
    pub blink: f64,
    /// Whether a reload may cut a trip in two, rather than only add one.
    pub splits: bool,
    /// The days to try, as bits.
    pub days: u64,
}

pub struct Scan<'a> {
    context: &'a Context,
    ledger: &'a Ledger,
    workloads: Option<&'a Workloads>,
    weights: &'a Weights,
    random: &'a mut Random,
    list: &'a mut Shortlist,
    reach: Reach,
    blink: f64,
    splits: bool,
    /// Whether a slot's own fee is all that it costs to enter it.
    is_usual: bool,
    days: u64,
    visit: Node,
    site: &'a Site,
    demand: &'a [Quantity],
    bars: &'a [Option<Bar>],
    /// That of the tour in hand, with its legs to the visit and from it.
    network: Option<&'a Network>,
    metres_to: &'a [i32],
    metres_from: &'a [i32],
    /// The visit's times, as slots of `viewpoint` see them.
    stop: Times,
    viewpoint: usize,
    /// Of the tour in hand.
    spans: u64,
}

impl<'a> Scan<'a> {
    #[inline(always)]
    pub fn new(
        context: &'a Context,
        solution: &'a Solution,
        weights: &'a Weights,
        random: &'a mut Random,
        list: &'a mut Shortlist,
        query: Query,
    ) -> Self {
        let (model, Query { visit, reach, blink, splits, days }) = (&context.model, query);
        let site = model.site(visit);
        Self {
            context,
            ledger: solution.ledger(),
            workloads: solution.workloads(),
            weights,
            random,
            list,
            reach,
            blink,
            splits,
            is_usual: !site.in_series && solution.workloads().is_none() && !context.has_previous_assignment(),
            days: site.days.0 & days,
            visit,
            site,
            demand: model.demand(visit),
            bars: &model.problem.orders[site.source].bars,
            network: None,
            metres_to: &[],
            metres_from: &[],
            stop: Times::default(),
            viewpoint: usize::MAX,
            spans: 0,
        }
    }

    /// What the visit adds in `slot` on any leg, or `None` if it may not go there. The tour may last `later` more days.
    #[inline(always)]
    fn entry_cost(&mut self, slot: &Slot, later: Day) -> Option<Money> {
        let days = slot.days_of(self.days, later);
        let is_barred = self.bars.get(slot.resource).is_some_and(Option::is_some);
        (days != 0 && !slot.is_closed && !is_barred).then_some(())?;
        Some(slot.per_visit + if self.is_usual { 0.0 } else { self.unusual_entry_cost(slot, days)? })
    }

    /// `days` counts from the slot's own.
    #[inline(never)]
    fn unusual_entry_cost(&self, slot: &Slot, mut days: u64) -> Option<Money> {
        let mut spacing = (!self.site.in_series).then_some(0);
        while self.site.in_series && days != 0 {
            let day = slot.shift.day + days.trailing_zeros() as Day;
            let added = self.ledger.calls.spacing_if_placed(self.visit, day, slot.resource);
            (spacing, days) = (spacing.into_iter().chain(added).min(), days & (days - 1));
        }
        let excess = self.excess_cost(slot, 1, self.site.service);
        Some(self.weights.spacing * f64::from(spacing?) + excess + self.context.change_cost(self.visit, slot.index))
    }

    /// What more work in `slot` weighs under `balance`.
    #[inline]
    fn excess_cost(&self, slot: &Slot, visits: usize, seconds: Seconds) -> Money {
        self.workloads.map_or(0.0, |all| self.weights.excess * all.excess_with(slot.resource, visits, seconds))
    }

    #[inline(always)]
    fn look_from(&mut self, slot: &Slot) {
        if self.viewpoint != slot.viewpoint {
            (self.stop, self.viewpoint) = (Times::of(self.context, slot, self.visit), slot.viewpoint);
        }
    }

    /// `spans` has the parts of a long tour that are worth a look, from `span_bits`. With none, all are.
    #[inline]
    pub fn tour(&mut self, tour: &Tour, spans: u64) {
        let slot = self.context.slot(tour.slot);
        if tour.terms.later_shifts == 0 && slot.days_of(self.days, 0) == 0 {
            return;
        }
        self.spans = spans;
        if self.network.is_none_or(|network| !std::ptr::eq(network, &*slot.legs)) {
            let (metres, place) = (&slot.legs.metres, self.site.place);
            (self.network, self.metres_to, self.metres_from) =
                (Some(&*slot.legs), metres.reaching(place), metres.leaving(place));
        }
        if !slot.is_simple || self.demand.len() > 1 || tour.terms.later_shifts > 0 {
            return self.trips(tour, slot);
        }
        let excess = self.demand[0] - tour.room;
        let added = excess.min(self.demand[0]).max(0);
        let overload = tour.penalties.overload * self.context.load_scales[0] * added as f64;
        let is_too_dear = overload >= self.list.cutoff && added > 0 && !self.site.in_series;
        if excess > self.weights.max_overload(slot.capacity)
            || self.demand[0] > slot.capacity
            || is_too_dear
            || tour.visits >= slot.max_visits
        {
            return;
        }
        if let Some(base) = self.entry_cost(slot, 0)
            && let Some(least_pay) = self.least_pay(tour, slot, 0)
        {
            self.legs(&Stretch { tour, slot, loads: &[], base, overload, least_pay }, 0, tour.nodes.len());
        }
    }

    #[inline(never)]
    fn trips(&mut self, tour: &Tour, slot: &Slot) {
        let (model, resource) = (&self.context.model, self.context.resource(slot));
        let vehicle = &model.vehicles[slot.resource];
        if tour.visits >= slot.max_visits.saturating_mul(tour.terms.later_shifts + 1) && !self.site.may_be_cut {
            return;
        }
        let Some(base) = self.entry_cost(slot, tour.later_days(self.context)) else { return };
        let Some(least_pay) = self.least_pay(tour, slot, 0) else { return };
        let loads = &tour.booking.loads;
        let is_pickup = self.site.kind == OrderKind::Pickup;
        let mut is_cramped = model.has_pickups || model.needs_depot_stops;
        if tour.nodes.is_empty() && (slot.loads_first || resource.load_after) {
            return self.between_depots(tour, slot, base);
        }
        for index in usize::from(slot.loads_first)..loads.trips.len() - usize::from(resource.load_after) {
            let (trip, totals) = (&loads.trips[index], loads.of(index, self.demand.len()));
            let carried =
                |dimension: usize| if is_pickup { totals[dimension].collected } else { totals[dimension].delivered };
            let overload = self.overload(&vehicle.capacity, totals, carried).filter(|_| {
                let depot = if is_pickup { trip.last_leg } else { trip.first_leg.wrapping_sub(1) };
                let is_open = !self.ledger.has_stock() && !model.needs_depot_stops;
                is_open || (self.is_aboard_in(slot, trip) && self.is_supplied_at(tour.nodes.get(depot as usize)))
            });
            is_cramped |= overload != Some(0.0);
            let Some(overload) = overload else { continue };
            let first = if is_pickup { trip.first_pickup_leg } else { trip.first_leg };
            let last = if self.site.kind == OrderKind::DeliveryFirst { trip.last_priority_leg } else { trip.last_leg };
            let stretch =
                Stretch { tour, slot, loads: totals, base, overload: overload * tour.penalties.overload, least_pay };
            if first <= last {
                self.legs(&stretch, first as usize, last as usize);
            }
        }
        if is_cramped && slot.may_reload {
            self.reloads(tour, slot, base);
        }
    }

    /// Whether the visit's goods can come from `depot`, or go to it. The ends of a tour are left to the appraisal.
    fn is_supplied_at(&self, depot: Option<&Node>) -> bool {
        let (model, is_pickup) = (&self.context.model, self.site.kind == OrderKind::Pickup);
        depot.is_none_or(|&depot| {
            model.allows_depot(self.visit, depot) && self.ledger.has_room_at(model, depot, self.visit, is_pickup)
        })
    }

    /// Whether the visit's goods can be aboard in `trip`, given what a resource that has left took with it.
    fn is_aboard_in(&self, slot: &Slot, trip: &Trip) -> bool {
        let (model, is_loaded) = (&self.context.model, slot.is_under_way && trip.first_leg == 0);
        if is_loaded { !model.takes_from_depot(self.visit) } else { !model.is_aboard(self.visit) }
    }

    /// A bound on what the visit's own time and `more` add to the pay, or `None` if the day has no room even for that.
    #[inline(always)]
    fn least_pay(&mut self, tour: &Tour, slot: &Slot, more: Seconds) -> Option<Money> {
        if !slot.is_timed {
            return Some(0.0);
        }
        self.look_from(slot);
        if !self.is_strict(tour) {
            return Some(0.0);
        }
        let busy = tour.end().busy + self.stop.service + more;
        (busy <= tour.frame.max_work || tour.frame.may_warp).then_some(())?;
        Some(self.added_pay(tour, slot, busy.max(tour.work)))
    }

    /// Whether the visit must fit the tour's timeline as it stands.
    #[inline]
    fn is_strict(&self, tour: &Tour) -> bool {
        self.reach != Reach::Blind && tour.fits_day && tour.terms.later_shifts == 0 && !self.site.may_be_cut
    }

    #[inline(always)]
    fn added_pay(&self, tour: &Tour, slot: &Slot, work: Seconds) -> Money {
        work_cost(self.context, slot, work) - work_cost(self.context, slot, tour.work)
    }

    /// The overload from adding the visit's demand to what is `carried`, or `None` if that is too much.
    #[inline]
    fn overload(&self, capacities: &[Quantity], loads: &[Load], carried: impl Fn(usize) -> Quantity) -> Option<f64> {
        let mut added = 0.0;
        for (dimension, (&demand, &capacity)) in self.demand.iter().zip(capacities).enumerate() {
            let peak = carried(dimension) + demand;
            if peak > capacity {
                (peak - capacity <= self.weights.max_overload(capacity) && demand <= capacity).then_some(())?;
                let excess = (peak - loads[dimension].peak.max(capacity)).max(0);
                added += excess as f64 * self.context.load_scales[dimension];
            }
        }
        Some(added)
    }

    /// The detours below this many metres may beat the cutoff, given that the rest costs at least `least`.
    #[inline]
    fn detour_limit(&self, tour: &Tour, slot: &Slot, least: Money) -> i32 {
        let range = if tour.terms.later_shifts > 0 || self.site.may_be_cut { MAX_DETOUR } else { tour.range };
        (((self.list.cutoff - least) * slot.metres_per_money + 1.0) as i32).min(range)
    }

    #[inline(always)]
    fn offer(&mut self, candidate: Candidate, is_exact: bool) -> bool {
        let is_listed = candidate.estimate < self.list.cutoff && !self.random.chance(self.blink);
        if is_listed {
            self.list.add(candidate, is_exact);
        }
        is_listed
    }

    #[inline]
    fn distance_cost(&self, tour: &Tour, slot: &Slot, metres: i32) -> Money {
        if !slot.has_distance_bands || !tour.fits_day {
            return slot.per_metre * f64::from(metres);
        }
        let rates = &self.context.resource(slot).rates;
        rates.distance_cost(tour.metres + i64::from(metres)) - rates.distance_cost(tour.metres)
    }

    #[inline]
    fn precision(&self, tour: &Tour, slot: &Slot) -> Precision {
        if !slot.pays_for_time && !tour.frame.floats {
            Precision::Unneeded
        } else if self.weights.is_hasty {
            Precision::Bound
        } else {
            Precision::Exact
        }
    }

    /// The pay and lateness that `detour` adds, or `None` if there is no time for it.
    #[inline]
    fn time_cost(&self, tour: &Tour, slot: &Slot, detour: Detour) -> Option<Money> {
        let found = detour.stops.iter().fold(tour.end().traits_so_far, |found, stop| found | stop.traits);
        if self.reach != Reach::OnTime
            || u32::from(found) > traits::GAP | traits::INEXACT
            || !tour.fits_day
            || slot.has_long_days
        {
            return self.unusual_time_cost(tour, slot, detour, found.into());
        }
        if tour.frame.owes_lunch || found != 0 {
            return Some(self.added_pay(tour, slot, tour.work_with(detour, self.precision(tour, slot))?));
        }
        let (work, warp) = tour.plain_work_with(detour)?;
        Some(self.added_pay(tour, slot, work) + tour.penalties.warp * f64::from(warp - tour.warp))
    }
}
