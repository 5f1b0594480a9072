//! What an insertion would do to a tour's day, read from its timeline.

use super::Tour;
use super::objective::Weights;
use super::timeline::{NEVER, Pair, Point, Times, traits};
use crate::problem::{Money, Seconds};
use crate::schedule::{Model, Node};

/// Stops put on one leg of a tour.
#[derive(Clone, Copy)]
pub struct Detour<'a> {
    pub leg: usize,
    /// On setting out for the first of them.
    pub from: Point,
    pub nodes: &'a [Node],
    pub stops: &'a [Times],
    /// From the last of them back to the tour.
    pub rejoin: Seconds,
}

/// How closely to work out a day's work time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Precision {
    /// It is left as it is.
    Unneeded,
    /// In constant time. It misses a wait that the insertion causes further on.
    Bound,
    Exact,
}

/// How much lateness an insertion may add.
#[derive(Clone, Copy)]
pub struct Allowance<'a> {
    pub weights: &'a Weights,
    /// Whether lateness without a price may grow.
    pub may_be_late: bool,
    pub most: Money,
}

impl Tour {
    /// How long a leg takes as the tour stands.
    #[inline]
    pub fn driving_on(&self, leg: usize) -> Seconds {
        self.frame.driving(self.times[leg].leave.soonest(), self.times[leg + 1].drive)
    }

    #[inline]
    pub fn leaving(&self, leg: usize) -> Point {
        Point::after(&self.times[leg])
    }

    /// The work time and warp with `detour`, on a day without lunch or gaps.
    #[inline]
    pub fn plain_work_with(&self, detour: Detour) -> Option<(Seconds, Seconds)> {
        let at = detour
            .stops
            .iter()
            .fold(detour.from, |at, stop| at.pass(stop, self.frame.driving(at.leave.after_lunch, stop.drive)));
        let rejoin = self.frame.driving(at.leave.after_lunch, detour.rejoin);
        let (next, end) = (&self.times[detour.leg + 1], self.end());
        let arrival = at.leave.after_lunch + rejoin;
        let warp = (at.warp + (arrival - next.arrive_by.after_lunch).max(0)).min(NEVER) + next.warp_ahead;
        let (busy_before, busy_after) = (at.busy + rejoin, end.busy - next.busy + next.service);
        let start_by = at.start_by.min(next.arrive_by.after_lunch - busy_before);
        let end = (arrival.min(next.arrive_by.after_lunch) + busy_after).max(next.end_floor);
        self.frame.plain_work(end, busy_before + busy_after, start_by, warp)
    }

    /// The work time with `detour`, if no stop then starts past its limit.
    #[inline]
    pub fn work_with(&self, detour: Detour, precision: Precision) -> Option<Seconds> {
        let at = detour.stops.iter().fold(detour.from, |at, stop| self.frame.pass(at, stop, stop.drive, stop.limit));
        self.work_from(at, detour, precision)
    }

    /// `at` is on leaving the detour's last stop.
    #[inline]
    fn work_from(&self, at: Point, detour: Detour, precision: Precision) -> Option<Seconds> {
        let (next, end) = (&self.times[detour.leg + 1], self.end());
        let mut arrival = self.frame.arrive(at.leave, detour.rejoin);
        if (arrival.after_lunch > next.arrive_by.after_lunch && arrival.before_lunch > next.arrive_by.before_lunch)
            || self.warp > 0
        {
            return None;
        }
        let rejoin = self.frame.driving(at.leave.soonest(), detour.rejoin);
        let (busy_before, busy_after) = (at.busy + rejoin, end.busy - next.busy + next.service);
        let start_by = at.start_by.min(next.arrive_by.after_lunch.max(next.arrive_by.before_lunch) - busy_before);
        match precision {
            Precision::Unneeded => Some(self.work),
            Precision::Bound => {
                let finish = (self.frame.work_clock(arrival, next.arrive_by) + busy_after).max(self.finish);
                self.frame.work(finish, busy_before + busy_after, start_by)
            }
            Precision::Exact => {
                for pair in self.times[detour.leg + 1..].windows(2) {
                    let leave = self.frame.serve(arrival, &pair[0], pair[0].limit);
                    if leave == pair[0].leave {
                        arrival = self.last_arrival();
                        break;
                    }
                    arrival = self.frame.arrive(leave, pair[1].drive);
                }
                self.frame.work(self.frame.finish(arrival, end), busy_before + busy_after, start_by)
            }
        }
    }

    /// An estimate of the work time with `detour`, and of what the lateness that it adds weighs.
    pub fn delay_with(&self, model: &Model, detour: Detour, allowance: Allowance) -> Option<(Seconds, Money)> {
        let Allowance { weights, may_be_late, most } = allowance;
        let mut added = 0.0;
        let mut pass = |at: Point, node: Node, stop: &Times, drive: Seconds, was_late: Seconds| {
            let next = self.frame.pass(at, stop, drive, if may_be_late { NEVER - 1 } else { stop.limit });
            let late = lateness(next.leave, stop);
            if late != was_late {
                let order = model.is_visit(node).then(|| model.order(node)).filter(|order| late <= order.max_delay)?;
                let rate = order.late_rate().unwrap_or(weights.lateness * f64::from(order.punctuality));
                added += rate * f64::from(late - was_late);
            }
            (added < most && next.leave.soonest() < NEVER).then_some(next)
        };
        let mut at = detour.from;
        for (&node, stop) in detour.nodes.iter().zip(detour.stops) {
            at = pass(at, node, stop, stop.drive, 0)?;
        }
        let precision = if weights.is_hasty { Precision::Bound } else { Precision::Exact };
        if !self.has(traits::PRICED_LATENESS)
            && let Some(work) = self.work_from(at, detour, precision)
        {
            return Some((work, added));
        }
        let (next, end) = (&self.times[detour.leg + 1], self.end());
        let busy_after = end.busy - next.busy + next.service;
        let busy = at.busy + self.frame.driving(at.leave.soonest(), detour.rejoin) + busy_after;
        // Most places in a full day fail here, which spares the walk.
        let soonest = self.frame.work_clock(self.frame.arrive(at.leave, detour.rejoin), end.arrive_by) + busy_after;
        self.frame.may_finish_at(soonest).then_some(())?;
        let (mut drive, mut finish) = (detour.rejoin, None);
        for (&node, pair) in self.nodes[detour.leg..].iter().zip(self.times[detour.leg + 1..].windows(2)) {
            at = pass(at, node, &pair[0], drive, lateness(pair[0].leave, &pair[0]))?;
            drive = pair[1].drive;
            if at.leave.soonest() == pair[0].leave.soonest() {
                finish = Some(self.finish);
                break;
            }
        }
        let finish = finish.unwrap_or_else(|| self.frame.finish(self.frame.arrive(at.leave, drive), end));
        let start_by = at.start_by.min(end.start_by).min(end.limit + end.service - busy).max(self.frame.start);
        // A late tour may yet start later, to keep within its hours.
        let work = self.frame.work(finish, busy, start_by).or_else(|| self.frame.work(finish, busy, NEVER))?;
        Some((work, added))
    }
}

#[inline]
fn lateness(leave: Pair, stop: &Times) -> Seconds {
    (leave.soonest() - stop.service - stop.opening.due).max(0)
}
