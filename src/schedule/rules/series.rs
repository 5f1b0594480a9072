//! `frequency`: the days on which the visits of each series fall, and how well they are spaced.

use std::ops::Range;

use crate::problem::{Day, Series};
use crate::schedule::model::layout::Model;
use crate::schedule::model::site::Node;

const NO_DAY: Day = Day::MAX;
/// A day off the spacing outweighs any number of changes of resource that one visit can cause.
const DAY_OFF_WEIGHT: i32 = 4;

/// A visit of a series, on its day. It may stand for none.
#[derive(Clone, Copy)]
struct Call {
    visit: Node,
    resource: u16,
    day: Day,
    run: u8,
}

const NO_CALL: Call = Call { visit: 0, resource: 0, day: NO_DAY, run: 0 };

/// What is asked of one visit. The search reads it too often to go through the visit's order.
struct Rhythm {
    siblings: Range<Node>,
    series: Series,
    spacing: [i32; 2],
    /// Its period's days ÷ visits, rounded to the nearest, where `spacing` leaves a choice.
    even_gap: Option<i32>,
    /// The last visit that was made before `now`.
    past: Call,
}

#[derive(Clone, Copy, Default)]
pub struct Irregularity {
    /// Days off spacing, weighted, plus changes of resource.
    pub spacing: i32,
    /// Gaps that are not the nearest to an even one.
    pub uneven_gaps: i32,
}

/// Both lists are per visit, and empty in a problem without series.
pub struct Calls {
    rhythms: Vec<Rhythm>,
    placed: Vec<Call>,
}

impl Calls {
    pub fn new(model: &Model) -> Self {
        let has_series = model.sites.iter().any(|site| site.in_series);
        let (mut rhythms, mut placed) = (Vec::new(), Vec::new());
        for (visit, this) in (0..).zip(&model.stated.visits).filter(|_| has_series) {
            let (siblings, [least, most]) = (model.stated.visits_of(this.order), this.spacing);
            let past = model.situation.last_calls.get(this.order).copied().flatten();
            let count = past.filter(|it| it.run == this.run).map_or(0, |it| i32::from(it.count))
                + model.stated.visits[siblings.clone()].iter().filter(|it| it.run == this.run).count() as i32;
            let even_gap = (2 * this.days.0.count_ones() as i32 + count) / (2 * count);
            rhythms.push(Rhythm {
                siblings: siblings.start as Node..siblings.end as Node,
                series: model.order(visit).series.unwrap_or_default(),
                spacing: this.spacing,
                even_gap: (least < most).then(|| even_gap.clamp(least, most)),
                past: past.map_or(NO_CALL, |it| Call { visit, resource: it.resource as u16, day: it.day, run: it.run }),
            });
            placed.push(Call { visit, run: this.run, ..NO_CALL });
        }
        Self { rhythms, placed }
    }

    /// The visits of the same order as `visit`, itself included.
    #[inline]
    pub fn series_of(&self, visit: Node) -> Range<Node> {
        self.rhythms[visit as usize].siblings.clone()
    }

    /// With no `day`, it takes the visit out.
    #[inline]
    pub fn place(&mut self, visit: Node, day: Option<Day>, resource: usize) {
        let call = &mut self.placed[visit as usize];
        (call.day, call.resource) = (day.unwrap_or(NO_DAY), resource as u16);
    }

    /// What `visit` adds on `day`, and how many days lie between it and the nearest other of its series.
    #[inline(never)]
    pub fn added_by(&self, visit: Node, day: Day, resource: usize) -> (Irregularity, i32) {
        let (call, (previous, next)) =
            (Call { day, resource: resource as u16, ..self.placed[visit as usize] }, self.beside(visit, day));
        let mut added = self.between(previous, call);
        if next.day != NO_DAY {
            let (new, old) = (self.between(call, next), self.between(previous, next));
            added.spacing += new.spacing - old.spacing;
            added.uneven_gaps += new.uneven_gaps - old.uneven_gaps;
        }
        let gap = |other: Call| if other.day == NO_DAY { i32::MAX } else { other.day.abs_diff(day).into() };
        (added, gap(previous).min(gap(next)))
    }

    /// The fewest days that may lie between `visit` and another of its series.
    #[inline]
    pub fn min_gap(&self, visit: Node) -> i32 {
        self.rhythms[visit as usize].series.min_gap
    }

    /// What placing `visit` would add to the spacing, or `None` if that is too close to another of its series.
    #[inline]
    pub fn spacing_if_placed(&self, visit: Node, day: Day, resource: usize) -> Option<i32> {
        let (added, gap) = self.added_by(visit, day, resource);
        (gap >= self.min_gap(visit)).then_some(added.spacing)
    }

    pub fn is_off_spacing(&self, visit: Node) -> bool {
        let call = self.placed.get(visit as usize).filter(|call| call.day != NO_DAY);
        call.is_some_and(|&call| self.between(self.beside(visit, call.day).0, call).spacing >= DAY_OFF_WEIGHT)
    }

    /// The calls of the same series that come just before `visit` on `day`, and just after.
    #[inline(always)]
    fn beside(&self, visit: Node, day: Day) -> (Call, Call) {
        let Rhythm { siblings, past, .. } = &self.rhythms[visit as usize];
        let (mut previous, mut next) = (NO_CALL, NO_CALL);
        for &other in &self.placed[siblings.start as usize..siblings.end as usize] {
            if other.visit == visit || other.day == NO_DAY {
                continue;
            }
            if (other.day, other.visit) > (day, visit) {
                next = if other.day < next.day { other } else { next };
            } else if previous.day == NO_DAY || other.day >= previous.day {
                previous = other;
            }
        }
        (if previous.day == NO_DAY { *past } else { previous }, next)
    }

    /// How badly a call follows the one before it in its series.
    #[inline(always)]
    fn between(&self, previous: Call, call: Call) -> Irregularity {
        let Rhythm { siblings, series, spacing: [least, most], even_gap, .. } = &self.rhythms[call.visit as usize];
        if previous.day == NO_DAY {
            let wanted = series.first_day.filter(|_| call.visit == siblings.start);
            let days_off = wanted.map_or(0, |wanted| wanted.abs_diff(call.day).into());
            return Irregularity { spacing: DAY_OFF_WEIGHT * days_off, uneven_gaps: 0 };
        }
        let (gap, is_same_run) = (i32::from(call.day - previous.day), previous.run == call.run);
        let days_off = if is_same_run { (least - gap).max(gap - most).max(0) } else { 0 };
        let is_handed_over = series.prefers_one_resource && call.resource != previous.resource;
        Irregularity {
            spacing: DAY_OFF_WEIGHT * days_off + i32::from(is_handed_over),
            uneven_gaps: (is_same_run && even_gap.is_some_and(|even| even != gap)).into(),
        }
    }
}
