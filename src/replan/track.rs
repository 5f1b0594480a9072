//! One resource's stops so far.

use super::roads::Roads;
use crate::api::{stop_status, stop_type};
use crate::problem::{Day, Instant, Lunch, Modifier, Point, Problem, Resource, Seconds, Shift, TimedStop};
use crate::schedule::{SpeedProfile, modified};
use crate::travel::Leg;

/// Reports and the cloud's times are to the minute, and local plans to the second.
pub const MINUTE: Seconds = 60;

/// Who drives a track, and on what roads.
#[derive(Clone, Copy)]
pub struct Driver<'a> {
    pub problem: &'a Problem,
    pub resource: &'a Resource,
    pub roads: &'a Roads<'a>,
    /// `None` where its speeds hold all day.
    pub speeds: Option<&'a SpeedProfile>,
    /// Whether the given times are the cloud's, which are cut to the minute.
    pub is_rough: bool,
}

impl Driver<'_> {
    /// Its usual distance and free time between two stops.
    pub fn leg(&self, from: &TimedStop, to: &TimedStop) -> Leg {
        let (leg, resource) = (self.roads.between(from.at, to.at), self.resource);
        let seconds = if from.at == to.at { 0 } else { modified(leg.seconds, self.modifier(from), self.modifier(to)) };
        let is_between_visits = from.is_visit() && !from.has_failed && to.is_visit() && to.id != from.id;
        let least = if is_between_visits { resource.min_drive } else { 0 };
        Leg { seconds: ((f64::from(seconds) * resource.pace).round() as Seconds).max(least), ..leg }
    }

    fn modifier(&self, stop: &TimedStop) -> Option<Modifier> {
        match stop.kind {
            stop_type::VISIT => self.problem.orders[stop.source?].modifier,
            stop_type::LOAD => self.problem.depots[stop.source?].modifier,
            stop_type::START | stop_type::BRIEFING => self.resource.start.modifier.filter(|_| stop.at == self.start()),
            _ => self.resource.end.modifier.filter(|_| stop.at == self.end()),
        }
    }

    /// How long a drive takes that leaves at `time`.
    pub fn leaving_at(&self, time: Seconds, free: Seconds) -> Seconds {
        self.speeds.map_or(free, |speeds| speeds.leaving_at(time, free))
    }

    /// How long before `time` a drive must begin, to be over by then.
    pub fn arriving_by(&self, time: Seconds, free: Seconds) -> Seconds {
        self.speeds.map_or(free, |speeds| speeds.arriving_by(time, free))
    }

    /// The free time that is driven between two times. Rounding never makes it take longer than that.
    pub fn free_between(&self, from: Seconds, to: Seconds) -> Seconds {
        let free = self.speeds.map_or(to - from, |speeds| speeds.free_between(from, to));
        free - Seconds::from(self.leaving_at(from, free) > to - from)
    }

    /// The distance and the free time of the drives to `stops`.
    pub fn driven(&self, stops: &[TimedStop]) -> Leg {
        Leg { seconds: self.free_from(stops, 0), ..sum_of_legs(stops) }
    }

    /// The free time of the drives to `stops`, the first of them from `clock` on. A drive that ends in a break is
    /// rounded as the scheduler rounds it, so that driving on from here gives the same times.
    pub fn free_from(&self, stops: &[TimedStop], clock: Seconds) -> Seconds {
        // A night that stops just short of home is as good as an arrival.
        let stub = |stop: &TimedStop| if stop.is_visit() { 0 } else { self.leaving_at(stop.start - stop.drive, 1) };
        let last = stops.iter().rposition(|stop| stop.drive > stub(stop));
        let free = |(at, stop): (usize, &TimedStop)| {
            let from = (stop.start - stop.drive).max(if at == 0 { clock.min(stop.start) } else { 0 });
            match self.speeds.filter(|_| Some(at) < last) {
                Some(speeds) => speeds.free_between(from, stop.start),
                None => self.free_between(from, stop.start),
            }
        };
        stops.iter().enumerate().map(free).fold(0, Seconds::saturating_add)
    }

    /// On a day off, one of its usual shifts stands in.
    pub fn shift(&self, day: Day) -> Option<&Shift> {
        let shifts = &self.resource.shifts;
        shifts.iter().find(|shift| shift.day == day).or(shifts.first())
    }

    pub fn start(&self) -> Point {
        self.problem.locations[self.resource.start.location]
    }

    pub fn end(&self) -> Point {
        self.problem.locations[self.resource.end.location]
    }

    /// Sets how late a visit is, by today's windows.
    pub fn judge(&self, stop: &mut TimedStop) {
        stop.late = 0;
        let Some(order) = stop.order().map(|at| &self.problem.orders[at]) else { return };
        let is_whole = order.whole_visit_in_window && self.resource.unloading.is_none();
        let counts_elsewhere =
            if is_whole { stop.seconds_left.is_some_and(|left| left > 0) } else { stop.is_later_part };
        if counts_elsewhere {
            return;
        }
        let opened = order.windows.iter().filter(|window| window.days.contains(stop.day) && window.open <= stop.start);
        let counted = if is_whole { stop.end() } else { stop.start };
        stop.late = opened.map(|window| window.close).max().map_or(0, |close| (counted - close).max(0));
        if stop.late > 0 {
            stop.status = stop_status::LATE;
        }
    }
}

#[derive(Clone, Default)]
pub struct Track {
    /// Those that have begun, and any that it is bound to make before it is free.
    pub stops: Vec<TimedStop>,
    /// What it has driven since the last of them, and where that has taken it.
    pub driven: Option<(Leg, Point)>,
    /// The stop that it is on its way to, and the metres and free time that are left of the leg.
    pub heading: Option<(TimedStop, Leg)>,
    /// See `UnderWay::slip`.
    pub slip: Seconds,
    /// The day that a report describes, where the rest is only assumed.
    pub reported_day: Option<Day>,
}

/// The stops from the last start on.
pub fn last_journey(stops: &[TimedStop]) -> &[TimedStop] {
    &stops[stops.iter().rposition(|stop| stop.kind == stop_type::START).unwrap_or(0)..]
}

/// The stops of the last day.
pub fn last_day(stops: &[TimedStop]) -> &[TimedStop] {
    stops.chunk_by(|one, next| one.day == next.day).next_back().unwrap_or_default()
}

/// What has been driven since the last stop that ended a leg.
pub fn driven_on_leg(stops: &[TimedStop]) -> Leg {
    sum_of_legs(&stops[stops.iter().rposition(TimedStop::ends_leg).map_or(0, |at| at + 1)..])
}

fn sum_of_legs(stops: &[TimedStop]) -> Leg {
    let add = |sum: Leg, stop: &TimedStop| Leg {
        metres: sum.metres.saturating_add(stop.metres as i32),
        seconds: sum.seconds.saturating_add(stop.drive),
    };
    stops.iter().fold(Leg::default(), add)
}

/// The lunch that a day with these stops has yet to take.
pub fn lunch_owed(driver: &Driver, today: &[TimedStop]) -> Option<Lunch> {
    let first = today.first().filter(|_| today.iter().all(|stop| stop.kind != stop_type::LUNCH))?;
    driver.shift(first.day)?.lunch.filter(|lunch| first.start < lunch.earliest_end())
}

/// Waits where the last stop is. Lunch is taken if the wait would otherwise miss it, or can hold it from `lunch_from` on.
pub fn stand_idle(driver: &Driver, stops: &mut Vec<TimedStop>, until: Instant, lunch_from: Instant) {
    let Some(last) = stops.last() else { return };
    let (at, day, until, lunch_from) = (last.at, last.day, last.clock_at(until), last.clock_at(lunch_from));
    let mut clock = last.end();
    let mut spend = |stops: &mut Vec<TimedStop>, kind, end: Seconds| {
        if end > clock {
            TimedStop { duration: end - clock, ..TimedStop::plain(kind, at, day, clock) }.append_to(stops);
            clock = end;
        }
    };
    if let Some(lunch) = lunch_owed(driver, last_day(stops)) {
        let start = last.end().max(lunch.earliest_start);
        let fits = start + lunch.duration <= until && start >= lunch_from;
        if start <= lunch.deadline() && (fits || lunch.deadline() < until) {
            spend(stops, stop_type::WAIT, start);
            spend(stops, stop_type::LUNCH, start + lunch.duration);
        }
    }
    spend(stops, stop_type::WAIT, until);
}
