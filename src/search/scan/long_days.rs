//! Estimates for insertions that involve lateness, driving limits or more than one day.

use super::{Reach, Scan};
use crate::problem::{Money, Seconds};
use crate::search::context::Slot;
use crate::search::tour::{Allowance, Detour, Precision, Times, Tour, traits};

impl Scan<'_> {
    /// Like `time_cost`. `found` holds the traits of the tour's stops and the detour's.
    #[inline(never)]
    pub(super) fn unusual_time_cost(&self, tour: &Tour, slot: &Slot, detour: Detour, found: u32) -> Option<Money> {
        let (model, resource) = (&self.context.model, self.context.resource(slot));
        let total = |part: fn(&Times) -> Seconds| detour.stops.iter().map(part).sum::<Seconds>();
        let (free, least) = (total(|stop| stop.drive) + detour.rejoin, model.vehicles[slot.resource].factors().0);
        let drive = tour.frame.driving(detour.from.leave.soonest(), free) - tour.driving_on(detour.leg);
        let busy = drive + total(|stop| stop.service);
        let (days, may_be_cut) = (i64::from(tour.terms.later_shifts + 1), found & traits::CUTTABLE != 0);
        let exceeds = |limit: Seconds, needed: Seconds| !may_be_cut && i64::from(needed) > i64::from(limit) * days;
        let free = tour.driven + free - tour.times[detour.leg + 1].drive;
        let is_overdriven = |limit| exceeds(limit, (f64::from(free) * least) as Seconds);
        if resource.daily_drive.is_some_and(is_overdriven) {
            return None;
        }
        let waits = if tour.fits_day { tour.work - tour.end().busy } else { 0 };
        let is_overworked = |added: Seconds| {
            resource.weekly_work.is_some()
                && self.reach != Reach::Blind
                && i64::from(added) > self.ledger.work_left_in_week(model, slot.resource, slot.shift.day)
        };
        if tour.fits_day
            && let Some((work, lateness)) = self.delay(tour, slot, detour, found)
        {
            return (!is_overworked(busy - waits)).then_some(self.added_pay(tour, slot, work) + lateness);
        }
        let may_span = days > 1 || may_be_cut;
        if tour.fits_day && !may_span && self.reach != Reach::Blind {
            return None;
        }
        let shifts = &resource.shifts[slot.shift_index..][..days as usize];
        let hours: i64 = shifts.iter().map(|shift| i64::from(model.vehicles[slot.resource].max_work(shift))).sum();
        if !may_be_cut && i64::from(tour.end().busy + busy - resource.drive_home) > hours {
            return None;
        }
        let night = if tour.fits_day && may_span { resource.rates.per_night + slot.fixed.max(0.0) } else { 0.0 };
        Some(resource.rates.per_second * f64::from(busy) + night)
    }

    /// The day's work time with `detour`, and what the lateness that it adds weighs.
    fn delay(&self, tour: &Tour, slot: &Slot, detour: Detour, found: u32) -> Option<(Seconds, Money)> {
        let may_be_late = self.reach != Reach::OnTime && tour.warp == 0;
        if !may_be_late {
            let is_priced = found & traits::PRICED_LATENESS != 0;
            let work =
                tour.work_with(detour, if is_priced { Precision::Unneeded } else { self.precision(tour, slot) })?;
            if !is_priced {
                return Some((work, 0.0));
            }
        }
        // With a series, what the visit adds wherever it goes can be below zero.
        let most = if self.site.in_series || self.reach == Reach::Blind { Money::MAX } else { self.list.cutoff };
        tour.delay_with(&self.context.model, detour, Allowance { weights: self.weights, may_be_late, most })
    }
}
