//! Checks and prices a draft: from its summaries where they are exact, and by the scheduler elsewhere.

use super::booking::{Terms, schedule};
use super::objective::{Objective, Weights};
use super::timeline::{Frame, NEVER, traits};
use super::{Hop, MAX_DETOUR, Tour};
use crate::problem::{Money, Quantity, Seconds};
use crate::schedule::{Detail, Ledger, Positions, Scheduler};
use crate::search::context::{Context, Slot};

/// Buffers that are kept between appraisals.
#[derive(Default)]
pub struct Tools {
    scheduler: Scheduler,
    positions: Positions,
    /// The stops appraised so far.
    pub effort: u64,
}

#[derive(Clone, Copy)]
pub struct Appraisal<'a> {
    pub terms: Terms,
    pub weights: &'a Weights,
    /// Whether lateness without a price is allowed.
    pub may_be_late: bool,
    /// Whether the ledger will read the tour's booking.
    pub is_booked: bool,
    /// The `Frame::bias` of the tour that it would replace.
    pub bias: Seconds,
}

impl Tour {
    #[inline]
    pub fn apply_penalties(&mut self) {
        self.objective.penalty = self.penalties.overload * self.overload + self.penalties.warp * f64::from(self.warp);
        self.objective.infeasible_tours = i32::from(self.overload > 0.0 || self.warp > 0);
    }

    #[inline(always)]
    fn reset(&mut self, terms: Terms) {
        (self.terms, self.objective, self.visits, self.ties) = (terms, Objective::default(), 0, None);
        (self.overload, self.warp, self.is_settled, self.is_straight) = (0.0, 0, true, false);
    }

    /// Completes a draft that has only been begun, as no tour at all.
    pub fn clear(&mut self) {
        self.reset(Terms::default());
        self.booking.loads.trips.clear();
        self.booking.days.clear();
        self.booking.series_days.clear();
    }

    /// Completes a draft. `None` if it breaks a rule of its own; those shared with other tours are the ledger's.
    #[inline]
    pub fn appraise(&mut self, context: &Context, tools: &mut Tools, appraisal: Appraisal) -> Option<()> {
        self.reset(appraisal.terms);
        let (model, slot) = (&context.model, context.slot(self.slot));
        if self.nodes.is_empty() && !slot.is_under_way {
            self.clear();
            return Some(());
        }
        tools.effort += self.nodes.len() as u64;
        self.close(context);
        let is_in_sequence = !model.has_sequence_rules
            || model.sequence_fault(slot.resource, slot.shift.day, &self.nodes, &mut tools.positions).is_none();
        let is_way_home = slot.is_under_way && self.nodes == context.way_home(slot);
        ((self.is_sound && is_in_sequence) || is_way_home).then_some(())?;
        (self.weigh(context, slot, appraisal.weights) && self.visits > 0 || is_way_home).then_some(())?;
        if is_way_home {
            self.overload = 0.0;
        } else if context.is_reordered(self.slot, &self.nodes) {
            self.objective.cost += context.change_penalty();
        }
        let length = |hops: &[Hop]| hops.iter().map(|hop| i64::from(hop.metres)).sum::<i64>();
        self.metres = match self.spliced {
            Some((leg, others)) => others + length(&self.hops[leg + 1..leg + 3]),
            None => length(&self.hops),
        };
        debug_assert_eq!(self.metres, length(&self.hops));
        self.range = (slot.max_metres - self.metres + 1).clamp(0, MAX_DETOUR.into()) as i32;
        (self.is_exact, self.fits_day, self.is_reusable, self.work) = (true, true, slot.has_stable_stops, 0);
        if slot.is_timed {
            self.time(context, slot, &mut tools.scheduler, appraisal)?;
        } else {
            self.bill(context, slot, appraisal.is_booked)?;
        }
        self.apply_penalties();
        Some(())
    }

    /// False if its loads break a rule.
    #[inline]
    fn weigh(&mut self, context: &Context, slot: &Slot, weights: &Weights) -> bool {
        let (model, loads) = (&context.model, &mut self.booking.loads);
        let capacities = &model.vehicles[slot.resource].capacity;
        if self.spliced.is_none() {
            loads.measure(model, &self.nodes, context.under_way(slot).map(|under_way| &under_way.cargo));
        }
        let mut is_feasible = !model.has_priority_deliveries || loads.delivers_first();
        self.visits = (self.nodes.len() + 1 - loads.trips.len()) as u32;
        self.room = Quantity::MIN;
        for (index, trip) in loads.trips.iter().enumerate() {
            let totals = loads.of(index, capacities.len());
            for ((load, &capacity), scale) in totals.iter().zip(capacities).zip(&context.load_scales) {
                if load.peak > capacity {
                    is_feasible &= load.peak - capacity <= weights.max_overload(capacity);
                    self.overload += (load.peak - capacity) as f64 * scale;
                }
            }
            self.room = self.room.max(capacities[0] - totals[0].delivered.min(totals[0].peak));
            if index > 0 {
                self.objective.cost += context.depot_bias(slot, self.nodes[trip.first_leg as usize - 1]);
            }
        }
        is_feasible
    }

    /// Sums up the tour's times, and prices it from them if they suffice.
    #[inline]
    fn time(&mut self, context: &Context, slot: &Slot, scheduler: &mut Scheduler, appraisal: Appraisal) -> Option<()> {
        let (resource, Appraisal { weights, may_be_late, .. }) = (context.resource(slot), appraisal);
        if slot.loads_by_unit {
            for trip in self.booking.loads.trips.iter().skip(1) {
                let (before, following) = self.nodes.split_at(trip.first_leg as usize);
                self.times[before.len()].service =
                    context.model.loading_duration(resource, before[before.len() - 1], following);
            }
        }
        if slot.counts_driving {
            self.driven = self.times.iter().fold(0, |driven, stop| (driven + stop.drive).min(NEVER));
        }
        self.frame =
            Frame::new(context, slot, self.terms.not_before, weights.is_lenient && slot.may_warp && !may_be_late);
        self.frame.bias = if self.dodges_traffic() { appraisal.bias } else { 0 };
        if !self.has_excuses {
            self.summarise(self.stale.start + 1, self.stale.end);
            if self.fits_day && slot.fits_timeline && !self.has(!traits::GAP) && !self.has_choice_of_starts() {
                return self.bill(context, slot, appraisal.is_booked);
            }
        }
        self.time_closely(context, slot, scheduler, appraisal)
    }

    fn needs_no_night(&self, context: &Context, slot: &Slot) -> bool {
        self.fits_day && self.work <= slot.shift.regular_work && self.keeps_daily_limits(context, slot)
    }

    #[inline]
    fn keeps_daily_limits(&self, context: &Context, slot: &Slot) -> bool {
        let drives_too_long =
            slot.is_timed && context.resource(slot).daily_drive.is_some_and(|limit| self.driven > limit);
        self.metres <= slot.max_metres && self.visits <= slot.max_visits && !drives_too_long
    }

    #[inline]
    fn has_choice_of_starts(&self) -> bool {
        self.frame.floats && (self.frame.owes_lunch || self.has(traits::GAP) || self.frame.speeds.is_some())
    }

    /// Whether its start may move to miss a rush hour. The timeline then only estimates its work time.
    #[inline]
    fn dodges_traffic(&self) -> bool {
        self.frame.floats && self.frame.speeds.is_some()
    }

    /// Whether it surely drives too little for a rest, and with traffic, for its daily limit.
    fn drives_little(&self, context: &Context, slot: &Slot) -> bool {
        let resource = context.resource(slot);
        let Some(speeds) = &self.frame.speeds else {
            return resource.drive_rest.is_none_or(|rule| self.driven < rule.max_drive);
        };
        let most = (f64::from(self.driven) * speeds.most_factor) as Seconds;
        let mut limits = resource.daily_drive.into_iter().chain(resource.drive_rest.map(|rule| rule.max_drive));
        limits.all(|limit| most.saturating_add(self.times.len() as Seconds + 2).max(self.driven) < limit)
    }

    /// Makes the timeline's work time that of the scheduler.
    fn calibrate(&mut self, work: Seconds) {
        let (max_work, last) = (self.frame.max_work, self.times.len() - 1);
        (self.frame.max_work, self.frame.bias) = (NEVER, 0);
        self.summarise(last, 0);
        (self.frame.max_work, self.frame.bias) = (max_work, if self.fits_day { work - self.work } else { 0 });
        self.summarise(last, 0);
    }

    #[inline(never)]
    fn time_closely(
        &mut self,
        context: &Context,
        slot: &Slot,
        scheduler: &mut Scheduler,
        appraisal: Appraisal,
    ) -> Option<()> {
        let (mut lateness, mut late_cost, mut is_timed) = (0, 0.0, true);
        if self.has_excuses || self.has(traits::PRICED_LATENESS) || (appraisal.may_be_late && !self.fits_day) {
            let found = self.run_late(&context.model).filter(|&(lateness, _)| lateness == 0 || appraisal.may_be_late);
            ((lateness, late_cost), is_timed) = (found.unwrap_or_default(), found.is_some());
            if !is_timed {
                self.times.iter_mut().for_each(|stop| stop.excuse(-NEVER));
            }
            (self.has_excuses, self.frame.may_warp) = (lateness > 0, false);
            self.summarise(1, self.nodes.len());
        }
        // Rests and nights out play no part in a tour that needs none.
        let is_covered = (slot.fits_timeline
            || (slot.has_plain_fees
                && self.drives_little(context, slot)
                && (self.terms.later_shifts == 0 || self.needs_no_night(context, slot))))
            && !self.has(!(traits::GAP | traits::PRICED_LATENESS));
        let has_choices = self.frame.owes_lunch || self.has(traits::GAP);
        let is_late = lateness > 0 || self.has(traits::PRICED_LATENESS);
        self.is_exact = is_covered && !self.has_choice_of_starts() && !is_late;
        if is_covered && self.fits_day && is_timed && (self.terms.later_shifts == 0 || !is_late) {
            let may_trade = has_choices || (self.frame.floats && self.has(traits::PRICED_LATENESS));
            self.is_settled = self.is_exact || !(may_trade || self.has_choice_of_starts());
            if self.is_settled || (appraisal.weights.is_hasty && slot.has_own_day) {
                self.objective.lateness = lateness;
                self.objective.cost += late_cost;
                return self.bill(context, slot, appraisal.is_booked);
            }
        } else if is_covered && !self.fits_day && !appraisal.may_be_late && !self.has(traits::PRICED_LATENESS) {
            // The timeline is never too strict for a tour that is on time, unless it has to guess at its work time.
            (self.dodges_traffic() && self.finish < NEVER && self.end().warp_so_far == 0).then_some(())?;
        }
        (self.is_exact, self.is_settled, self.warp) = (false, true, 0);
        self.schedule(context, slot, scheduler, appraisal)
    }

    #[inline]
    fn summarise(&mut self, first: usize, last: usize) {
        self.frame.summarise(&mut self.times, first, last);
        self.frame.may_warp &= !self.has(u32::MAX);
        let end = &self.times[self.times.len() - 1];
        self.finish = self.frame.finish(self.last_arrival(), end);
        let hours = if self.frame.owes_lunch || self.has(traits::GAP) {
            let work = self.frame.work(self.finish, end.busy, end.start_by);
            work.filter(|_| end.warp_so_far == 0).map(|work| (work, 0))
        } else {
            self.frame.plain_work(end.leave.after_lunch, end.busy, end.start_by, end.warp_so_far)
        };
        let (work, warp) = hours.unwrap_or((end.busy, 0));
        (self.fits_day, self.work, self.warp) = (hours.is_some(), work, warp);
    }

    #[inline]
    fn bill(&mut self, context: &Context, slot: &Slot, is_booked: bool) -> Option<()> {
        let (model, resource) = (&context.model, context.resource(slot));
        let rates = &resource.rates;
        self.keeps_daily_limits(context, slot).then_some(())?;
        self.objective.cost += slot.fixed + rates.distance_cost(self.metres) + rates.per_visit * f64::from(self.visits);
        self.objective.cost += work_cost(context, slot, self.work);
        let depot_stops = self.nodes.len() as u32 - self.visits;
        if depot_stops > 0 {
            let reloads = depot_stops - u32::from(slot.loads_first) - u32::from(resource.load_after);
            self.objective.cost += rates.per_visit * f64::from(model.problem.options.depot_fees.paying(depot_stops));
            self.objective.cost += rates.reload_cost(reloads);
        }
        if is_booked {
            self.booking.book_one_day(model, &self.nodes, slot.shift.day, self.hours(slot));
        }
        Some(())
    }

    /// The start, end and work time of an exact tour.
    fn hours(&self, slot: &Slot) -> (Seconds, Seconds, Seconds) {
        if !slot.is_timed {
            return (slot.shift.start, slot.shift.start, 0);
        }
        let (arrival, end) = (self.last_arrival(), self.end());
        let end_before_lunch = arrival.before_lunch + end.service;
        let skips_lunch =
            arrival.before_lunch <= end.arrive_by.before_lunch && end_before_lunch - self.frame.start == self.work;
        let end = if skips_lunch { end_before_lunch } else { arrival.after_lunch + end.service };
        (if self.frame.floats { end - self.work } else { self.frame.start }, end, self.work)
    }

    #[inline(never)]
    fn schedule(
        &mut self,
        context: &Context,
        slot: &Slot,
        scheduler: &mut Scheduler,
        appraisal: Appraisal,
    ) -> Option<()> {
        let model = &context.model;
        let route = self.terms.route(model, slot.resource, slot.shift_index, &self.nodes);
        let may_span = self.terms.later_shifts > 0;
        let may_be_late = appraisal.may_be_late || self.visits == 0;
        let detail = match may_span {
            _ if may_be_late => Detail::Visits,
            true if context.has_series || self.has_excuses => Detail::Visits,
            true => Detail::Days,
            false => Detail::Totals,
        };
        let outcome = schedule(scheduler, model, route, may_be_late, detail)?;
        let mut days = 1;
        if may_span {
            self.booking.book_schedule(model, scheduler, &outcome);
            days = self.booking.days.len() as u32;
        } else if appraisal.is_booked {
            self.booking.book_one_day(model, &self.nodes, slot.shift.day, outcome.hours());
        }
        self.objective.cost += outcome.cost() + f64::from(days) * Ledger::fixed_cost(context.resource(slot));
        // Only a way home can have faults. Another visit may spare it them.
        self.objective.lateness = outcome.lateness() + i64::from(outcome.has_faults());
        if days > 1 {
            self.fits_day = false;
        } else if outcome.lateness() > 0 || self.has_excuses {
            self.times.iter_mut().for_each(|stop| stop.excuse(-NEVER));
            self.excuse_schedule(scheduler, &outcome);
            self.has_excuses = outcome.lateness() > 0;
            self.summarise(1, self.nodes.len());
        }
        if days == 1 && self.dodges_traffic() {
            self.calibrate(outcome.hours().2);
        }
        Some(())
    }
}

#[inline(always)]
pub fn work_cost(context: &Context, slot: &Slot, work: Seconds) -> Money {
    if work > slot.plain_work { banded_work_cost(context, slot, work) } else { slot.per_second * f64::from(work) }
}

#[inline(never)]
fn banded_work_cost(context: &Context, slot: &Slot, work: Seconds) -> Money {
    let (regular, overtime) = context.resource(slot).rates.work_cost(work, slot.shift.regular_work);
    regular + overtime
}
