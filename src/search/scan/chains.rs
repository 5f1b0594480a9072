//! Places for a chain: a leg for each of its visits, found depth first. For a pair, that is every pair of legs
//! which distance, load and time do not rule out early.

use super::{Candidate, Reach, Scan};
use crate::problem::{Money, OrderKind, Quantity, Seconds};
use crate::schedule::{NO_ROAD, Node};
use crate::search::context::{Context, Slot};
use crate::search::tour::{Detour, NEVER, Point, Times, Tour, traits, work_cost};

/// Legs tried for the rest of a chain, per stop of the tour and place of its first visit. A pair never needs more.
const EFFORT_PER_STOP: usize = 6;

/// A chain, in the order in which its visits will be made.
#[derive(Default)]
pub struct Chain {
    pub visits: Vec<Node>,
    /// Their times, as slots of `viewpoint` see them.
    stops: Vec<Times>,
    viewpoint: usize,
    /// Visit by visit, then dimension by dimension: the chain's own goods that are aboard on the way to it.
    carried: Vec<Quantity>,
    /// In the first dimension: what it takes from a depot.
    drawn: Quantity,
    /// Whether it has no goods from or for a depot, and no rule that the scan does not follow.
    is_plain: bool,
    legs: Vec<u32>,
}

impl Chain {
    /// Call it once `visits` is filled.
    pub fn measure(&mut self, context: &Context) {
        let (model, dimensions) = (&context.model, context.model.dimensions.len());
        (self.viewpoint, self.drawn, self.is_plain) = (usize::MAX, 0, context.estimates_hold);
        self.legs.resize(self.visits.len(), 0);
        self.carried.clear();
        self.carried.resize(dimensions, 0);
        for &visit in &self.visits {
            let site = model.site(visit);
            let sign = if site.kind == OrderKind::Pickup { 1 } else { -1 };
            for dimension in 0..dimensions {
                let carried = if site.carried { model.carried(visit)[dimension] } else { 0 };
                self.carried.push(self.carried[self.carried.len() - dimensions] + sign * carried);
            }
            self.drawn += if sign < 0 { model.demand(visit)[0] } else { 0 };
            self.is_plain &= model.demand(visit).iter().all(|&demand| demand == 0) && !model.has_priority_deliveries;
        }
    }

    fn look_from(&mut self, context: &Context, slot: &Slot) {
        if self.viewpoint != slot.viewpoint {
            self.viewpoint = slot.viewpoint;
            self.stops.clear();
            self.stops.extend(self.visits.iter().map(|&visit| Times::of(context, slot, visit)));
        }
    }
}

/// How the scan follows the clock along a tour.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Timing {
    Ignored,
    /// No lunch and no second window, so the tour may warp.
    Plain,
    OnTime,
    Late,
}

/// A tour with the first visits of the chain in it, followed up to some place.
#[derive(Clone, Copy)]
struct Trail {
    at: Point,
    place: u32,
    is_at_visit: bool,
    /// Added so far. The leg that it is on still counts in full.
    metres: i32,
    /// In typical demands, at the worst leg so far.
    overload: f64,
    /// Seconds past their limits, of the stops so far.
    missed: Seconds,
}

struct Descent<'s, 'a> {
    scan: &'s mut Scan<'a>,
    chain: &'s mut Chain,
    tour: &'s Tour,
    slot: &'s Slot,
    timing: Timing,
    base: Money,
    /// What a missed second weighs.
    rate: Money,
    last_leg: usize,
    effort: usize,
}

impl Scan<'_> {
    /// What the chain adds wherever it goes in `slot`, which may last `later` more days.
    fn chain_entry_cost(&self, chain: &Chain, slot: &Slot, later: u8) -> Option<Money> {
        let (context, mut cost) = (self.context, 0.0);
        for &visit in &chain.visits {
            context.admits(visit, slot, later).then_some(())?;
            cost += slot.per_visit + context.change_cost(visit, slot.index);
        }
        let service = chain.visits.iter().map(|&visit| i64::from(context.model.site(visit).service)).sum::<i64>();
        Some(cost + self.excess_cost(slot, chain.visits.len(), service.min(NEVER.into()) as Seconds))
    }

    #[inline(never)]
    pub fn chain_in_tour(&mut self, chain: &mut Chain, tour: &Tour) -> Option<()> {
        let (context, slot) = (self.context, self.context.slot(tour.slot));
        let resource = context.resource(slot);
        let base = self.chain_entry_cost(chain, slot, tour.later_days(context))?;
        let has_room = chain.drawn - tour.room <= self.weights.max_overload(slot.capacity) || chain.drawn == 0;
        let visits = tour.visits.saturating_add(chain.visits.len() as u32);
        (visits <= slot.max_visits.saturating_mul(tour.terms.later_shifts + 1) && (has_room || slot.may_reload))
            .then_some(())?;
        let mut timing = Timing::Ignored;
        if slot.is_timed {
            chain.look_from(context, slot);
            let found =
                chain.stops.iter().fold(u32::from(tour.end().traits_so_far), |all, it| all | u32::from(it.traits));
            timing = match self.reach {
                _ if !self.is_strict(tour) || found & traits::CUTTABLE != 0 => Timing::Ignored,
                Reach::OnTime if found == 0 && !tour.frame.owes_lunch => Timing::Plain,
                Reach::OnTime => Timing::OnTime,
                _ => Timing::Late,
            };
        }
        let rate = match timing {
            Timing::Late => self.weights.lateness,
            Timing::Plain if tour.frame.may_warp => tour.penalties.warp,
            _ => Money::MAX,
        };
        let last_leg = tour.nodes.len().saturating_sub(resource.load_after.into());
        let mut descent = Descent { scan: self, chain, tour, slot, timing, base, rate, last_leg, effort: 0 };
        for leg in last_leg.min(slot.loads_first.into())..=last_leg {
            let trail = Trail {
                at: if slot.is_timed { tour.leaving(leg) } else { Point::default() },
                place: tour.hops[leg].place,
                is_at_visit: leg > 0 && context.model.is_visit(tour.nodes[leg - 1]),
                metres: 0,
                overload: 0.0,
                missed: 0,
            };
            if descent.is_too_late(&trail, 0) {
                break;
            }
            descent.effort = EFFORT_PER_STOP * (tour.nodes.len() + descent.chain.visits.len());
            descent.place(0, leg, trail);
        }
        Some(())
    }

    /// Offers a new tour that makes the chain's visits in a row.
    #[inline(never)]
    pub fn chain_alone(&mut self, chain: &mut Chain, index: u32) -> Option<()> {
        let (context, model, slot) = (self.context, &self.context.model, self.context.slot(index));
        let base = self.chain_entry_cost(chain, slot, context.resource(slot).max_nights)? + self.opening_cost(slot)?;
        let (mut here, mut metres, mut busy) = (slot.start, 0, 0);
        let stops = chain.visits.iter().map(|&visit| (model.site(visit).place, model.site(visit).service));
        for (place, service) in stops.chain([(slot.end, 0)]) {
            metres += i64::from(Some(slot.legs.metres.get(here, place)).filter(|&metres| metres != NO_ROAD)?);
            busy = (busy + model.vehicles[slot.resource].drive(slot.legs.seconds.get(here, place), false) + service)
                .min(NEVER);
            here = place;
        }
        let estimate =
            base + slot.per_metre * metres as f64 + work_cost(context, slot, busy.min(slot.shift.regular_work));
        chain.legs.fill(0);
        self.offer_chain(chain, index, estimate, false)
    }

    fn offer_chain(&mut self, chain: &Chain, slot: u32, estimate: Money, is_exact: bool) -> Option<()> {
        let candidate = Candidate { estimate, slot, leg: self.list.paths.len() as u32, before: None, after: None };
        self.offer(candidate, is_exact).then(|| self.list.paths.extend_from_slice(&chain.legs))
    }
}

impl Descent<'_, '_> {
    /// Tries the chain's visit `index` next on `leg`, and then the rest of the chain from there on.
    fn place(&mut self, index: usize, leg: usize, from: Trail) -> Option<()> {
        let (model, next) = (&self.scan.context.model, self.tour.hops[leg + 1]);
        let place = model.site(self.chain.visits[index]).place;
        let (there, back) =
            (self.slot.legs.metres.get(from.place, place), self.slot.legs.metres.get(place, next.place));
        let is_last = index + 1 == self.chain.visits.len();
        (there != NO_ROAD).then_some(())?;
        let mut trail = Trail { metres: from.metres.saturating_add(there), place, is_at_visit: true, ..from };
        let metres = trail.metres.saturating_add(if back == NO_ROAD && !is_last { 0 } else { back - next.metres });
        self.is_promising(&trail, metres).then_some(())?;
        self.chain.legs[index] = leg as u32;
        if is_last {
            return self.finish(index, leg, from, metres);
        }
        if self.timing != Timing::Ignored {
            self.pass(&mut trail, &self.chain.stops[index], self.drive(&from, place, true))?;
        }
        for leg in leg..=self.last_leg {
            self.effort = self.effort.checked_sub(1)?;
            self.load(&mut trail, index + 1, leg)?;
            (!self.is_too_late(&trail, index + 1)).then_some(())?;
            self.place(index + 1, leg, trail);
            (leg < self.last_leg).then_some(())?;
            self.move_on(&mut trail, leg)?;
        }
        Some(())
    }

    /// Goes on to the stop that ends `leg`.
    #[inline]
    fn move_on(&self, trail: &mut Trail, leg: usize) -> Option<()> {
        let (model, next) = (&self.scan.context.model, self.tour.hops[leg + 1]);
        let is_visit = model.is_visit(self.tour.nodes[leg]);
        if trail.place != self.tour.hops[leg].place {
            trail.metres =
                trail.metres.saturating_add(self.slot.legs.metres.get(trail.place, next.place) - next.metres);
        }
        let mut ahead = 0;
        if self.timing != Timing::Ignored {
            let (stop, drive) = (&self.tour.times[leg + 1], self.drive(trail, next.place, is_visit));
            let arrival = self.tour.frame.arrival(trail.at.leave.soonest(), drive);
            ahead = (arrival.min(stop.limit) - stop.arrive_by.after_lunch.max(stop.arrive_by.before_lunch)).max(0);
            self.pass(trail, stop, drive)?;
        }
        (trail.place, trail.is_at_visit) = (next.place, is_visit);
        self.is_promising(&Trail { missed: trail.missed.saturating_add(ahead), ..*trail }, trail.metres).then_some(())
    }

    #[inline]
    fn drive(&self, from: &Trail, to: u32, is_visit: bool) -> Seconds {
        let model = &self.scan.context.model;
        model.vehicles[self.slot.resource]
            .drive(self.slot.legs.seconds.get(from.place, to), from.is_at_visit && is_visit)
    }

    #[inline]
    fn pass(&self, trail: &mut Trail, stop: &Times, drive: Seconds) -> Option<()> {
        let frame = &self.tour.frame;
        if self.timing == Timing::Plain {
            let before = trail.at.warp;
            trail.at = trail.at.pass(stop, frame.driving(trail.at.leave.after_lunch, drive));
            trail.missed += trail.at.warp - before;
            return Some(());
        }
        trail.at = frame.pass(trail.at, stop, drive, if self.timing == Timing::Late { NEVER - 1 } else { stop.limit });
        let leave = Some(trail.at.leave.soonest()).filter(|&leave| leave < NEVER)?;
        trail.missed = (trail.missed + (leave - stop.service - stop.limit).max(0)).min(NEVER);
        Some(())
    }

    /// Counts the goods that are aboard on `leg`, on the way to the chain's visit `index`.
    #[inline]
    fn load(&self, trail: &mut Trail, index: usize, leg: usize) -> Option<()> {
        let context = self.scan.context;
        let capacities = &context.model.vehicles[self.slot.resource].capacity;
        let Some(aboard) = self.tour.booking.loads.aboard.get(leg * capacities.len()..) else { return Some(()) };
        let mut overload = 0.0;
        for (dimension, (&capacity, aboard)) in capacities.iter().zip(aboard).enumerate() {
            let carried = self.chain.carried[index * capacities.len() + dimension];
            if carried > 0 && aboard + carried > capacity {
                (aboard + carried - capacity <= self.scan.weights.max_overload(capacity)).then_some(())?;
                overload += (aboard + carried - capacity) as f64 * context.load_scales[dimension];
            }
        }
        if overload > trail.overload {
            trail.overload = overload;
        }
        Some(())
    }

    #[inline]
    fn is_too_late(&self, trail: &Trail, index: usize) -> bool {
        self.timing != Timing::Ignored && {
            let missed = trail.at.leave.soonest() - self.chain.stops[index].limit - self.tour.warp;
            missed > 0 && self.rate * f64::from(missed) >= self.scan.list.cutoff - self.base
        }
    }

    #[inline]
    fn overload_cost(&self, trail: &Trail) -> Money {
        if trail.overload > self.tour.overload {
            self.tour.penalties.overload * (trail.overload - self.tour.overload)
        } else {
            0.0
        }
    }

    /// A further visit can only add to what the trail has added.
    #[inline]
    fn is_promising(&self, trail: &Trail, metres: i32) -> bool {
        let missed = trail.missed - self.tour.warp;
        let penalty = self.overload_cost(trail) + if missed > 0 { self.rate * f64::from(missed) } else { 0.0 };
        metres < self.scan.detour_limit(self.tour, self.slot, self.base + penalty)
    }

    fn finish(&mut self, index: usize, leg: usize, from: Trail, metres: i32) -> Option<()> {
        let (tour, slot, model) = (self.tour, self.slot, &self.scan.context.model);
        let mut estimate = self.base + self.scan.distance_cost(tour, slot, metres) + self.overload_cost(&from);
        if slot.is_timed && self.timing == Timing::Ignored {
            estimate += slot.per_second * self.chain.stops.iter().map(|stop| f64::from(stop.service)).sum::<f64>();
        } else if slot.is_timed {
            let (nodes, place) = ([self.chain.visits[index]], model.site(self.chain.visits[index]).place);
            let stops = [Times { drive: self.drive(&from, place, true), ..self.chain.stops[index] }];
            let is_visit = tour.nodes.get(leg).is_some_and(|&node| model.is_visit(node));
            let rejoin = self.drive(&Trail { place, is_at_visit: true, ..from }, tour.hops[leg + 1].place, is_visit);
            estimate +=
                self.scan.time_cost(tour, slot, Detour { leg, from: from.at, nodes: &nodes, stops: &stops, rejoin })?;
            estimate += if self.timing == Timing::Late { self.rate * f64::from(from.missed) } else { 0.0 };
        }
        let is_timed_exactly = !slot.is_timed
            || (self.timing == Timing::Plain
                && !slot.has_long_days
                && (!slot.has_traffic || self.scan.weights.is_hasty));
        let is_exact = self.chain.is_plain && tour.is_exact && slot.has_stable_stops && is_timed_exactly;
        self.scan.offer_chain(self.chain, tour.slot, estimate, is_exact)
    }
}
