//! The kinds of slots, grouped by where their tours start and end and by their legs, so that a whole group can be ruled out at once.

use std::rc::Rc;

use super::slot::Slot;
use crate::problem::{Money, Seconds};
use crate::schedule::{Model, Network, Site, Table};

pub struct Base {
    pub legs: Rc<Network>,
    pub start: u32,
    pub end: u32,
    /// The least of its slots'.
    pub fixed: Money,
    /// The least of its slots'.
    pub per_metre: Money,
    /// The least of its slots' `plain_wage`.
    pub per_second: Money,
    /// No visit that is not cut can be longer.
    pub longest_day: Seconds,
    /// Each kind, with the days that a tour in it may cover, as bits.
    pub kinds: Vec<(usize, u64)>,
}

impl Base {
    /// A bound on what a tour from here to one visit costs.
    #[inline]
    pub fn least_cost(&self, site: &Site) -> Money {
        let round_trip = |table: &Table| table.arriving(self.start, site.place) + table.get(site.place, self.end);
        let pay = self.per_second * f64::from(round_trip(&self.legs.seconds) + site.service);
        self.fixed + self.per_metre * f64::from(round_trip(&self.legs.metres)) + pay
    }
}

pub fn bases(model: &Model, slots: &[Slot], kinds: &[Vec<u32>]) -> Vec<Base> {
    let mut bases: Vec<Base> = Vec::new();
    for (kind, slot) in kinds.iter().map(|of_kind| &slots[of_kind[0] as usize]).enumerate() {
        let (resource, &Slot { start, end, fixed, per_metre, .. }) = (&model.problem.resources[slot.resource], slot);
        let is_own = |base: &Base| (base.start, base.end) == (start, end) && Rc::ptr_eq(&base.legs, &slot.legs);
        let at = bases.iter().rposition(is_own).unwrap_or_else(|| {
            bases.push(Base {
                legs: Rc::clone(&slot.legs),
                start,
                end,
                fixed,
                per_metre,
                per_second: slot.plain_wage,
                longest_day: 0,
                kinds: Vec::new(),
            });
            bases.len() - 1
        });
        let base = &mut bases[at];
        let day = model.vehicles[slot.resource].max_work(&slot.shift) + resource.drive_home;
        // A later day of a journey may be longer, and a resource's own unloading time may be shorter.
        let day = if resource.max_nights > 0 || resource.unloading.is_some() { Seconds::MAX } else { day };
        (base.fixed, base.per_metre) = (base.fixed.min(fixed), base.per_metre.min(per_metre));
        base.per_second = base.per_second.min(slot.plain_wage);
        base.longest_day = base.longest_day.max(day);
        let days = u64::MAX >> 63_u8.saturating_sub(resource.max_nights) << slot.shift.day;
        base.kinds.extend((!slot.is_closed && !slot.is_under_way).then_some((kind, days)));
    }
    bases
}
