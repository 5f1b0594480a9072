//! The track of a resource that `from.progress` describes.

use super::on_plan::begun;
use super::track::{Driver, MINUTE, Track, driven_on_leg, last_day};
use crate::api::stop_type::{BRIEFING, END, END_BEFORE_NIGHT, LOAD, LUNCH, REST, START, START_AFTER_NIGHT, WAIT};
use crate::problem::{DAY, Day, Now, Point, Progress, Seconds, TimedStop, UNSTATED, instant};
use crate::travel::Leg;

/// A position this close to the start is still in the yard.
const YARD_METRES: f64 = 200.0;

struct Builder<'a> {
    driver: &'a Driver<'a>,
    stops: Vec<TimedStop>,
    day: Day,
    /// On that day's clock.
    now: Seconds,
    /// The day's planned stops.
    planned: &'a [TimedStop],
    /// How many of them have been copied, for as long as the reports agree with them.
    in_step: Option<usize>,
    /// Those of all days.
    whole_plan: &'a [TimedStop],
    /// The planned stops from that day on.
    onward: &'a [TimedStop],
    /// Where the leg leads that the last stop interrupts.
    aim: Option<Point>,
    has_lunch: bool,
    /// Whether the day's start was worked out here, and not copied.
    has_set_out: bool,
}

pub fn follow(driver: &Driver, planned: &[TimedStop], progress: &Progress, now: Now) -> Track {
    // A night shift's tour that is still running goes on, on its own day's clock.
    let runs_on = |stop: &&TimedStop| stop.day < now.day && stop.starts_at() > now.instant();
    let day = planned.iter().find(runs_on).map_or(now.day, |stop| stop.day);
    let (offset, first) = (Seconds::from(now.day - day) * DAY, planned.partition_point(|stop| stop.day < day));
    let (earlier, rest) =
        planned.split_at(if offset > 0 { begun(planned, instant(now.day, 0)).max(first) } else { first });
    let mut builder = Builder {
        driver,
        stops: earlier.to_vec(),
        day,
        now: now.time + offset,
        planned: &rest[..rest.partition_point(|stop| stop.day == day)],
        in_step: Some(0),
        whole_plan: planned,
        onward: rest,
        aim: rest.iter().find(|stop| stop.ends_leg()).map(|stop| stop.at),
        has_lunch: progress.stops.iter().any(|stop| stop.kind == LUNCH),
        has_set_out: false,
    };
    let position =
        progress.position.map(|at| TimedStop { is_position: true, ..TimedStop::plain(WAIT, at, day, builder.now) });
    for (at, stop) in progress.stops.iter().enumerate() {
        let retry_from = stop.retry_from.map(|time| time + offset);
        let later = &progress.stops[at + 1..];
        let goal = later.iter().find(|stop| stop.ends_leg()).or(position.as_ref());
        builder.add(TimedStop { day, start: stop.start + offset, retry_from, ..stop.clone() }, goal, later.is_empty());
    }
    if progress.stops.last().is_none_or(|last| last.duration != UNSTATED) {
        builder.add_position(position, !progress.stops.is_empty());
    }
    Track { stops: builder.stops, reported_day: Some(day), ..Track::default() }
}

impl Builder<'_> {
    fn today(&self) -> &[TimedStop] {
        Some(last_day(&self.stops))
            .filter(|stops| stops.first().is_some_and(|it| it.day == self.day))
            .unwrap_or_default()
    }

    /// `goal` is the next place that the resource is known to have gone to.
    fn add(&mut self, mut stop: TimedStop, goal: Option<&TimedStop>, is_last: bool) {
        let is_open = stop.duration == UNSTATED;
        self.describe(&mut stop);
        if is_open && is_last {
            stop.duration = stop.duration.max(self.now - stop.start);
        }
        if stop.is_visit() {
            self.join_parts(&mut stop);
        }
        if self.copy_up_to(&stop, is_open && is_last) {
            return;
        }
        self.leave_plan(stop.start);
        if stop.ends_leg() {
            self.set_out(Some(&stop), stop.start);
            self.load_for(&stop);
            self.driver.judge(&mut stop);
            self.arrive(stop);
        } else {
            let mut goal = goal.cloned();
            goal.iter_mut().for_each(|goal| self.describe(goal));
            self.set_out(goal.as_ref(), stop.start);
            self.take_break(stop, goal.as_ref());
        }
    }

    /// The planned stop that a report is of.
    fn plan_of(&self, stop: &TimedStop) -> Option<usize> {
        let is_alike = |other: &TimedStop| {
            other.kind == stop.kind && !other.has_failed && (!stop.is_visit() || other.id == stop.id)
        };
        let made = self.today().iter().filter(|other| is_alike(other)).count();
        (0..self.planned.len()).filter(|&at| is_alike(&self.planned[at])).nth(made)
    }

    /// Gives a depot stop its place, and a stop in progress its usual time.
    fn describe(&self, stop: &mut TimedStop) {
        let Driver { problem, resource, .. } = *self.driver;
        let planned = self.plan_of(stop).map(|at| &self.planned[at]);
        if stop.kind == LOAD {
            let is_it = |it: &&TimedStop| {
                it.kind == LOAD && (stop.id.is_empty() || it.id == stop.id || it.source == stop.source)
            };
            let here = self.stops.last().map_or(self.driver.start(), |last| last.at);
            let place = |depot: usize| problem.locations[problem.depots[depot].location];
            let nearest = resource.depots.iter().copied().min_by_key(|&depot| here.metres_to(place(depot)) as i64);
            let depot = stop.source.or(nearest).unwrap_or(0);
            (stop.id, stop.source, stop.at) = match planned.filter(is_it).or(self.planned.iter().find(is_it)) {
                Some(planned) => (planned.id.clone(), planned.source, planned.at),
                None => (problem.depots[depot].id.clone(), Some(depot), place(depot)),
            };
        }
        if stop.duration == UNSTATED {
            let is_cut =
                |planned: &&TimedStop| planned.is_later_part || planned.seconds_left.is_some_and(|left| left > 0);
            let usual = match stop.kind {
                LUNCH => self.driver.shift(self.day).and_then(|shift| shift.lunch).map(|lunch| lunch.duration),
                REST => resource.drive_rest.map(|rule| rule.duration),
                LOAD => stop.source.map(|depot| problem.depots[depot].loading.unwrap_or(resource.loading).fixed),
                _ => stop.source.map(|order| problem.orders[order].duration(resource.unloading)),
            };
            let own = planned.filter(|it| !it.is_visit() || is_cut(it)).map(|planned| planned.duration);
            stop.duration = own.or(usual).or(planned.map(|planned| planned.duration)).unwrap_or(0);
        }
    }

    /// Says which part of a cut visit a report is, and how much it leaves.
    fn join_parts(&mut self, stop: &mut TimedStop) {
        let may_be_cut = stop.source.is_some_and(|order| self.driver.problem.orders[order].cutting.is_some());
        let planned = self.plan_of(stop).map(|at| &self.planned[at]);
        let planned_left = planned.and_then(|planned| planned.seconds_left).unwrap_or(0);
        let mut to_do = planned.map_or(0, |planned| planned.duration + planned_left);
        let is_new = planned.is_some_and(|planned| !planned.is_later_part);
        let last = self.stops.iter_mut().rfind(|other| other.is_visit() && other.id == stop.id);
        if let Some(last) = last.filter(|last| !last.has_failed && (!is_new || last.day == stop.day)) {
            let left = last.seconds_left.unwrap_or(0);
            stop.is_later_part = left > 0 || (may_be_cut && last.day == stop.day);
            if stop.is_later_part {
                (to_do, last.seconds_left) = (left, Some(if left > 0 { left } else { stop.duration.max(1) }));
                (stop.load_change, stop.carried) = (Vec::new(), Vec::new());
            }
        }
        let left =
            Some(to_do - stop.duration).filter(|&left| planned_left > 0 && 2 * left > planned_left && !stop.has_failed);
        stop.seconds_left = left.or(may_be_cut.then_some(0));
    }

    /// Copies the planned stops up to the one that a report agrees with. False if it agrees with none.
    fn copy_up_to(&mut self, stop: &TimedStop, is_in_progress: bool) -> bool {
        let (Some(from), now) = (self.in_step, self.now) else { return false };
        let is_same =
            |planned: Seconds, reported: Seconds| (0..MINUTE).contains(&(planned - reported)) && planned <= now;
        let agrees = |it: &TimedStop| {
            it.kind == stop.kind && (!it.ends_leg() || it.id == stop.id) && is_same(it.start, stop.start)
        };
        let found = (from..self.planned.len()).find(|&at| agrees(&self.planned[at]) || self.planned[at].is_visit());
        let Some(at) = found.filter(|&at| agrees(&self.planned[at])) else { return false };
        self.copy(from, at);
        self.aim_beyond(at);
        let planned = &self.planned[at];
        let is_as_long = !is_in_progress && is_same(planned.end(), stop.end());
        let end = if is_as_long {
            planned.end()
        } else {
            stop.end() + if is_in_progress { planned.start - stop.start } else { 0 }
        };
        let TimedStop { has_failed, retry_from, seconds_left, is_later_part, .. } = *stop;
        let duration = (end - planned.start).max(0);
        self.stops.push(TimedStop { duration, has_failed, retry_from, seconds_left, is_later_part, ..planned.clone() });
        // After a stop of another length, only positions that were reported since can still be true.
        let is_followed = self.planned.get(at + 1).is_some_and(|next| next.start - next.drive - end == 0);
        self.in_step = (is_as_long || is_followed).then_some(at + 1);
        true
    }

    fn aim_beyond(&mut self, planned: usize) {
        self.aim = self.onward[planned + 1..].iter().find(|stop| stop.ends_leg()).map(|stop| stop.at);
    }

    fn copy(&mut self, from: usize, to: usize) {
        // A tour that is reported to go on has not ended.
        for planned in self.planned[from..to].iter().filter(|stop| !matches!(stop.kind, END | END_BEFORE_NIGHT)) {
            // The lunch that was assumed gives way to the one that is reported.
            let kind = if planned.kind == LUNCH && self.has_lunch { WAIT } else { planned.kind };
            let id = if kind == planned.kind { planned.id.clone() } else { "Wait".into() };
            self.stops.push(TimedStop { kind, id, ..planned.clone() });
        }
    }

    /// Keeps what the tours say of where the resource has been since the last report, up to `time`.
    fn leave_plan(&mut self, time: Seconds) {
        let Some(from) = self.in_step.take() else { return };
        let unreported = self.planned[from..].iter().take_while(|stop| !stop.is_visit() && stop.start <= time);
        if let Some(last) = unreported.enumerate().filter(|(_, stop)| stop.is_position).last() {
            self.copy(from, from + last.0 + 1);
        }
        self.cut_at(time);
    }

    /// Ends the last stop by `time`.
    fn cut_at(&mut self, time: Seconds) {
        if let Some(last) = self.stops.last_mut().filter(|last| last.day == self.day && last.end() > time) {
            last.duration = (time - last.start).max(0);
            self.driver.judge(last);
        }
    }

    /// Starts the day, as planned unless the resource must have left sooner to be at `goal` by `time`.
    fn set_out(&mut self, goal: Option<&TimedStop>, time: Seconds) {
        if !self.today().is_empty() {
            return;
        }
        let (resource, night) = (self.driver.resource, self.stops.last().filter(|last| last.kind == END_BEFORE_NIGHT));
        let is_open = resource.start.drops_time && resource.start.drops_distance;
        let planned = self.planned.first().filter(|first| matches!(first.kind, START | START_AFTER_NIGHT));
        let home = goal
            .filter(|_| is_open)
            .map(|goal| goal.at)
            .or(planned.map(|first| first.at))
            .unwrap_or(self.driver.start());
        let (kind, at, briefing) =
            night.map_or((START, home, resource.briefing), |night| (START_AFTER_NIGHT, night.at, 0));
        let first = TimedStop::plain(kind, at, self.day, 0);
        let free = goal.filter(|_| night.is_some() || !resource.start.drops_time).map(|it| self.driver.leg(&first, it));
        let latest = (time - self.driver.arriving_by(time, free.unwrap_or_default().seconds) - briefing).max(0);
        let start = planned.map_or(latest, |first| first.start.min(latest));
        self.stops.push(TimedStop { start, ..first });
        self.has_set_out = true;
        if briefing > 0 {
            self.stops.push(TimedStop { duration: briefing, ..TimedStop::plain(BRIEFING, at, self.day, start) });
        }
    }

    /// With `openStart`, a journey starts at its first call, whichever that turns out to be.
    fn move_open_start(&mut self, at: Point) {
        let start = &self.driver.resource.start;
        let first = self.stops.iter().rposition(|stop| stop.ends_leg() && stop.kind != BRIEFING);
        let first = first.filter(|&it| self.stops[it].kind == START && self.stops[it].day == self.day);
        if let Some(first) = first.filter(|_| self.has_set_out && start.drops_time && start.drops_distance) {
            self.stops[first..].iter_mut().for_each(|stop| stop.at = at);
        }
    }

    /// Whether the resource has driven part of a leg that does not lead to `goal`.
    fn must_turn(&self, goal: &TimedStop) -> bool {
        self.aim != Some(goal.at) && driven_on_leg(&self.stops) != Leg::default()
    }

    /// What is left of the usual leg to `goal`, with its free time.
    fn leg_to(&self, goal: &TimedStop) -> Leg {
        let is_origin = |stop: &TimedStop| stop.ends_leg() || self.must_turn(goal);
        let first = self.stops.iter().rposition(is_origin).unwrap_or(0);
        let (from, driven) = (&self.stops[first], self.driver.driven(&self.stops[first + 1..]));
        let leg =
            self.planned_leg(from, goal).filter(|_| driven.seconds > 0).unwrap_or_else(|| self.driver.leg(from, goal));
        let start = &self.driver.resource.start;
        // An open start is a place like any other, once it has been put somewhere.
        let is_start = matches!(from.kind, START | BRIEFING) && !(start.drops_time && start.drops_distance);
        let left = |whole: i32, driven: i32, is_dropped: bool| {
            if is_dropped && is_start { 0 } else { (whole - driven).max(0) }
        };
        Leg {
            seconds: left(leg.seconds, driven.seconds, start.drops_time),
            metres: left(leg.metres, driven.metres, start.drops_distance),
        }
    }

    /// A leg that is under way from a visit whose order has left the request, where only the tours still know its modifier.
    fn planned_leg(&self, from: &TimedStop, goal: &TimedStop) -> Option<Leg> {
        let is_it = |it: &TimedStop| {
            it.is_visit() && it.source.is_none() && it.id == from.id && it.starts_at() == from.starts_at()
        };
        let later = &self.whole_plan[self.whole_plan.iter().position(is_it)? + 1..];
        let end = later
            .iter()
            .position(TimedStop::ends_leg)
            .filter(|&end| later[end].at == goal.at && later[end].id == goal.id)?;
        Some(self.driver.driven(&later[..=end]))
    }

    /// Drives towards `goal` until `time`, and waits there if there is time to spare. Gives a stop for that time and
    /// place. With `arrives`, it gets there however short the time is.
    fn drive_towards(&mut self, goal: Option<&TimedStop>, time: Seconds, arrives: bool) -> TimedStop {
        self.cut_at(time);
        goal.into_iter().for_each(|goal| self.move_open_start(goal.at));
        let (from, left) = self.stops.last().map_or((self.driver.start(), 0), |last| (last.at, last.end()));
        if goal.is_some_and(|goal| self.must_turn(goal)) {
            TimedStop { is_position: true, ..TimedStop::plain(WAIT, from, self.day, left) }.append_to(&mut self.stops);
        }
        let (leg, start) = (goal.map(|goal| self.leg_to(goal)).unwrap_or_default(), time.max(left));
        let (usual, to) = (self.driver.leaving_at(left, leg.seconds), goal.map_or(from, |goal| goal.at));
        let mut way = TimedStop { drive: usual.min(start - left), ..TimedStop::plain(WAIT, to, self.day, start) };
        way.metres = leg.metres.into();
        if way.drive < usual && !arrives {
            let share = f64::from(self.driver.free_between(left, start)) / f64::from(leg.seconds);
            (way.at, way.metres) = (from.towards(to, share), (f64::from(leg.metres) * share) as i64);
        }
        self.aim = goal.map(|goal| goal.at).or(self.aim);
        let arrival = left + way.drive;
        if start > arrival {
            TimedStop { start: arrival, duration: start - arrival, ..way.clone() }.append_to(&mut self.stops);
            (way.drive, way.metres) = (0, 0);
        }
        way
    }

    fn arrive(&mut self, stop: TimedStop) {
        let TimedStop { start, drive, metres, .. } = self.drive_towards(Some(&stop), stop.start, true);
        TimedStop { start, duration: (stop.end() - start).max(0), drive, metres, ..stop }.append_to(&mut self.stops);
    }

    /// A break is taken as far along the way to `goal` as the time before it allows.
    fn take_break(&mut self, stop: TimedStop, goal: Option<&TimedStop>) {
        let TimedStop { at, start, drive, metres, .. } = self.drive_towards(goal, stop.start, false);
        self.stops.push(TimedStop { at, start, duration: (stop.end() - start).max(0), drive, metres, ..stop });
    }

    /// Puts in the depot stop that a delivery was planned after, if nobody reported it and there was time for it.
    fn load_for(&mut self, stop: &TimedStop) {
        let Some(at) = self.plan_of(stop).filter(|_| stop.takes_from_depot()) else { return };
        let loads = |stops: &[TimedStop]| stops.iter().filter(|stop| stop.kind == LOAD).count();
        let depot = self.planned[..at].iter().rfind(|stop| stop.kind == LOAD);
        let Some(depot) = depot.filter(|_| loads(&self.planned[..at]) > loads(self.today())) else { return };
        let left = self.stops.last().map_or(0, TimedStop::end);
        let there = self.driver.leaving_at(left, self.leg_to(depot).seconds);
        let usual = there + depot.duration + self.driver.arriving_by(stop.start, self.driver.leg(depot, stop).seconds);
        if 2 * (stop.start - left) >= usual {
            let share = f64::from((stop.start - left).min(usual)) / f64::from(usual.max(1));
            let shrunk = |seconds: Seconds| (f64::from(seconds) * share) as Seconds;
            self.arrive(TimedStop { start: left + shrunk(there), duration: shrunk(depot.duration), ..depot.clone() });
        }
    }

    fn add_position(&mut self, position: Option<TimedStop>, has_stops: bool) {
        let here = self.stops.last().filter(|last| last.kind != END).map_or(self.driver.start(), |last| last.at);
        let position = position.filter(|position| has_stops || position.at.metres_to(here) > YARD_METRES);
        if has_stops || position.is_some() {
            self.leave_plan(self.now);
        }
        let Some(position) = position else { return };
        self.set_out(Some(&position), self.now);
        if self.stops.last().is_some_and(|last| last.at != position.at || !last.ends_leg()) {
            self.arrive(position);
        }
    }
}
