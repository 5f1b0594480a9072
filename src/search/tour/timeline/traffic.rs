//! The timeline where driving depends on the hour. Its earliest and latest times stay exact, so an insertion is still
//! checked in constant time (Donati and others, 2008). What an insertion adds to the day's length is an estimate.

use super::{Frame, NEVER, Pair, Point, Times, look_ahead, look_back, traits};
use crate::problem::Seconds;
use crate::schedule::SpeedProfile;

/// A time that cannot be reached has no hour.
const IS_REAL: std::ops::Range<Seconds> = -NEVER / 2..NEVER / 2;

#[inline(always)]
fn driving(speeds: &SpeedProfile, leave: Seconds, free: Seconds) -> Seconds {
    if IS_REAL.contains(&leave) { speeds.leaving_at_inline(leave, free) } else { free }
}

#[inline]
fn ahead(speeds: &SpeedProfile, arrive_by: Seconds, free: Seconds) -> Seconds {
    if IS_REAL.contains(&arrive_by) { speeds.arriving_by(arrive_by, free) } else { free }
}

impl Frame {
    /// Lunch is taken as soon as it may be, as the scheduler takes it.
    #[inline(never)]
    pub(super) fn arrive_in_traffic(&self, speeds: &SpeedProfile, leave: Pair, free: Seconds) -> Pair {
        let arrival = |leave, free| leave + driving(speeds, leave, free);
        let after_lunch = arrival(leave.after_lunch, free);
        if leave.before_lunch > self.lunch_by {
            return Pair { before_lunch: NEVER, after_lunch };
        }
        let (before_lunch, pause) = (arrival(leave.before_lunch, free), leave.before_lunch.max(self.lunch_from));
        let with_lunch = if before_lunch <= pause {
            pause + self.lunch
        } else {
            let is_whole = pause == leave.before_lunch;
            let left = if is_whole { free } else { (free - speeds.free_between(leave.before_lunch, pause)).max(1) };
            pause + self.lunch + speeds.leaving_at(pause + self.lunch, left)
        };
        Pair { before_lunch, after_lunch: after_lunch.min(with_lunch) }
    }

    #[inline(never)]
    pub(super) fn pass_in_traffic(
        &self,
        speeds: &SpeedProfile,
        from: Point,
        stop: &Times,
        free: Seconds,
        limit: Seconds,
    ) -> Point {
        let (arrival, soonest) = (self.arrive_in_traffic(speeds, from.leave, free), from.leave.soonest());
        let is_direct = soonest == from.leave.before_lunch && arrival.before_lunch < NEVER;
        let drive = if is_direct { arrival.before_lunch } else { arrival.after_lunch } - soonest;
        Point { leave: self.serve(arrival, stop, limit), ..from.busier(stop, drive.clamp(0, NEVER)) }
    }

    #[inline(never)]
    pub(super) fn summarise_in_traffic(&self, speeds: &SpeedProfile, times: &mut [Times], first: usize, last: usize) {
        let ahead = |arrive_by, free| ahead(speeds, arrive_by, free);
        let forward = |leave, free| driving(speeds, leave, free);
        if !self.owes_lunch && look_back(&mut times[first - 1..], forward) & traits::GAP == 0 {
            return look_ahead(&mut times[1..], last, ahead);
        }
        self.look_back(&mut times[first - 1..], |from, stop| {
            self.pass_in_traffic(speeds, from, stop, stop.drive, stop.limit)
        });
        self.look_ahead(&mut times[1..], last, ahead, |arrive_by, free| {
            let (leave, earliest_end) = (arrive_by - ahead(arrive_by, free), self.lunch_from + self.lunch);
            if leave >= earliest_end {
                return leave - self.lunch;
            }
            self.lunch_from - ahead(self.lunch_from, (free - speeds.free_between(earliest_end, arrive_by)).max(0))
        });
    }
}
