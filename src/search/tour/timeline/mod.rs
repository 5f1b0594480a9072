//! Per-stop time summaries, which tell in constant time whether an insertion fits a tour's day.
//!
//! They extend the usual earliest and latest times (Savelsbergh, 1992) with a second window and with lunch: each
//! time comes as a pair, for a driver who still owes lunch and for one who does not. Where a tour has rules beyond
//! these, the summaries only guide the search, and the scheduler decides.

use std::rc::Rc;

use crate::problem::{Day, Seconds};
use crate::schedule::{Node, Site, SpeedProfile};
use crate::search::context::{Context, Slot};

mod traffic;

/// A time that cannot be reached.
pub const NEVER: Seconds = 1 << 29;

/// What sets a stop apart, as bits.
pub mod traits {
    pub const GAP: u32 = 1;
    /// Its hours are more than an `Opening` can hold.
    pub const INEXACT: u32 = 2;
    pub const PRICED_LATENESS: u32 = 4;
    pub const CUTTABLE: u32 = 8;
    /// Its time is bound to another stop's.
    pub const TIED: u32 = 16;
}

/// When a stop may start on time: from `open` to `due`, but not strictly inside the gap.
#[derive(Clone, Copy, Debug, Default)]
pub struct Opening {
    pub open: Seconds,
    pub due: Seconds,
    gap_from: Seconds,
    gap_to: Seconds,
}

impl Opening {
    pub fn between(open: Seconds, due: Seconds) -> Self {
        Self { open, due, gap_from: 0, gap_to: 0 }
    }

    /// The hours of `site` on `day`, and their traits. Of several gaps it keeps the widest.
    #[inline]
    fn of(site: &Site, day: Day, lead: Seconds) -> (Self, u32) {
        let mut windows = site.openings(day, lead);
        let Some((open, due)) = windows.next().filter(|_| site.days.contains(day)) else {
            return (Self::between(NEVER, -NEVER), 0);
        };
        let (mut opening, mut found) = (Self::between(open, due), if due < open { traits::INEXACT } else { 0 });
        for (open, due) in windows {
            if due < open || open < opening.open {
                found |= traits::INEXACT;
            } else if open > opening.due {
                found |= if found & traits::GAP == 0 { traits::GAP } else { traits::INEXACT };
                if open - opening.due > opening.gap_to - opening.gap_from {
                    (opening.gap_from, opening.gap_to) = (opening.due, open);
                }
            }
            (opening.open, opening.due) = (opening.open.min(open), opening.due.max(due));
        }
        (opening, found)
    }

    #[inline]
    fn is_in_gap(&self, time: Seconds) -> bool {
        (time > self.gap_from) & (time < self.gap_to)
    }

    #[inline]
    pub fn start(&self, arrival: Seconds) -> Seconds {
        if self.is_in_gap(arrival) { self.gap_to } else { arrival.max(self.open) }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pair {
    pub before_lunch: Seconds,
    pub after_lunch: Seconds,
}

impl Pair {
    #[inline]
    pub fn soonest(self) -> Seconds {
        self.before_lunch.min(self.after_lunch)
    }
}

/// A stop's own times, then summaries of the tour up to it, then of the tour from it on.
#[derive(Clone, Copy, Debug, Default)]
pub struct Times {
    /// The free time of the leg that leads here.
    pub drive: Seconds,
    pub service: Seconds,
    pub opening: Opening,
    /// The latest start that the summaries allow: `due`, unless lateness is priced or already there.
    pub limit: Seconds,
    pub traits: u16,
    pub traits_so_far: u16,
    pub leave: Pair,
    /// Time driven and worked on leaving.
    pub busy: Seconds,
    /// The latest start of the tour that keeps every limit so far.
    pub start_by: Seconds,
    pub warp_so_far: Seconds,
    pub warp_ahead: Seconds,
    pub arrive_by: Pair,
    /// The end of the tour that waiting imposes, however early it gets here.
    pub end_floor: Seconds,
}

impl Times {
    /// A depot's time per unit is left out, since it depends on the stops that follow.
    #[inline]
    pub fn of(context: &Context, slot: &Slot, node: Node) -> Self {
        let (model, resource) = (&context.model, context.resource(slot));
        let site = model.site(node);
        let (service, lead) = if model.is_visit(node) {
            (model.visit_duration(resource, node), model.lead(resource, node))
        } else {
            (model.loading_duration(resource, node, &[]), 0)
        };
        let (opening, mut found) = Opening::of(site, slot.shift.day, lead);
        let mut limit = opening.due;
        if site.has_priced_lateness {
            found |= traits::PRICED_LATENESS;
            limit += model.order(node).max_delay;
        }
        found |= if site.may_be_cut { traits::CUTTABLE } else { 0 };
        found |= if site.needs_scheduler { traits::TIED } else { 0 };
        Self { service, opening, limit, traits: found as u16, ..Self::default() }
    }

    /// Lets it start as late as `start`, and no later unless it is still on time. Priced lateness has its own limit.
    #[inline]
    pub fn excuse(&mut self, start: Seconds) {
        if u32::from(self.traits) & traits::PRICED_LATENESS == 0 {
            self.limit = self.opening.due.max(start);
        }
    }

    /// Lets it start at `start`, late for a window that closed at `due`. True if that hides a later window.
    pub fn miss_window(&mut self, start: Seconds, due: Seconds) -> bool {
        self.limit = self.limit.max(start);
        let has_later = due != self.opening.due;
        if has_later {
            self.opening = Opening::between(self.opening.open, due);
        }
        has_later
    }

    #[inline]
    fn record(&mut self, point: Point, traits_so_far: u16) {
        (self.leave, self.busy, self.start_by) = (point.leave, point.busy, point.start_by);
        (self.warp_so_far, self.traits_so_far) = (point.warp, traits_so_far);
    }

    #[inline]
    fn latest_start(&self, leave_by: Seconds, limit: Seconds) -> Seconds {
        let start = (leave_by - self.service).min(limit);
        if start < self.opening.open {
            -NEVER
        } else if self.opening.is_in_gap(start) {
            self.opening.gap_from
        } else {
            start
        }
    }
}

/// The limits of one tour's day.
#[derive(Debug, Default)]
pub struct Frame {
    pub start: Seconds,
    pub floats: bool,
    pub owes_lunch: bool,
    pub may_warp: bool,
    pub max_work: Seconds,
    pub speeds: Option<Rc<SpeedProfile>>,
    /// What the scheduler last found the day to take beyond the timeline's figure. Only a start that moves under
    /// traffic has any, since the timeline drives at the hours of the earliest start.
    pub bias: Seconds,
    first: Pair,
    end_by: Pair,
    lunch_from: Seconds,
    lunch_by: Seconds,
    lunch: Seconds,
    /// The latest start of a stop before lunch.
    last_start_before_lunch: Seconds,
}

impl Frame {
    #[inline]
    pub fn new(context: &Context, slot: &Slot, not_before: Seconds, may_warp: bool) -> Self {
        let vehicle = &context.model.vehicles[slot.resource];
        let floats = context.resource(slot).optimum_start && !slot.is_under_way;
        let (mut start, max_work) = (slot.shift.start.max(not_before), vehicle.max_work(&slot.shift));
        if let Some(lunch) = slot.shift.lunch.filter(|lunch| start > lunch.deadline()) {
            start = start.max(lunch.earliest_end());
        }
        let end_by =
            |breaks| vehicle.latest_end(&slot.shift).min(if floats { NEVER } else { start + max_work + breaks });
        let (first, end) =
            (Pair { before_lunch: NEVER, after_lunch: start }, Pair { before_lunch: -NEVER, after_lunch: end_by(0) });
        let speeds = vehicle.speeds.clone();
        let plain =
            Self { speeds, may_warp, start, floats, max_work, first, end_by: end, lunch_by: -NEVER, ..Self::default() };
        let Some(lunch) = slot.shift.lunch.filter(|lunch| start < lunch.earliest_end()) else { return plain };
        let last_start_before_lunch = if lunch.latest_start.is_some() { NEVER } else { lunch.earliest_start - 1 };
        let briefing = slot.briefing;
        let first = if floats {
            Pair { before_lunch: start, after_lunch: lunch.earliest_end() }
        } else if briefing > 0 && (start > last_start_before_lunch || start + briefing > lunch.deadline()) {
            Pair { before_lunch: NEVER, after_lunch: start.max(lunch.earliest_start) + lunch.duration }
        } else {
            Pair { before_lunch: start, after_lunch: NEVER }
        };
        Self {
            owes_lunch: true,
            may_warp: false,
            first,
            end_by: Pair { before_lunch: end_by(0).min(lunch.skip_until()), after_lunch: end_by(lunch.duration) },
            lunch_from: lunch.earliest_start,
            lunch_by: lunch.deadline().min(NEVER - 1),
            lunch: lunch.duration,
            last_start_before_lunch,
            ..plain
        }
    }

    /// The end of a leg with no break on it.
    #[inline(always)]
    pub fn arrival(&self, leave: Seconds, drive: Seconds) -> Seconds {
        leave + self.driving(leave, drive)
    }

    /// How long a leg takes that leaves at `leave`.
    #[inline(always)]
    pub fn driving(&self, leave: Seconds, drive: Seconds) -> Seconds {
        self.speeds.as_ref().map_or(drive, |speeds| speeds.leaving_at(leave, drive))
    }

    #[inline]
    pub fn arrive(&self, leave: Pair, drive: Seconds) -> Pair {
        if let Some(speeds) = &self.speeds {
            return self.arrive_in_traffic(speeds, leave, drive);
        }
        self.arrive_steadily(leave, drive)
    }

    #[inline(always)]
    fn arrive_steadily(&self, leave: Pair, drive: Seconds) -> Pair {
        let (before_lunch, after_lunch) = (leave.before_lunch + drive, leave.after_lunch + drive);
        if leave.before_lunch <= self.lunch_by {
            Pair { before_lunch, after_lunch: after_lunch.min(before_lunch.max(self.lunch_from) + self.lunch) }
        } else {
            Pair { before_lunch: NEVER, after_lunch }
        }
    }

    /// The departure from a stop that must start by `limit`.
    #[inline]
    pub fn serve(&self, arrival: Pair, stop: &Times, limit: Seconds) -> Pair {
        let leave = |arrival, limit| {
            let start = stop.opening.start(arrival);
            if start <= limit { start + stop.service } else { NEVER }
        };
        let owes_lunch = arrival.before_lunch < NEVER;
        let before_lunch =
            if owes_lunch { leave(arrival.before_lunch, limit.min(self.last_start_before_lunch)) } else { NEVER };
        Pair {
            before_lunch: if before_lunch <= self.lunch_by { before_lunch } else { NEVER },
            after_lunch: leave(arrival.after_lunch, limit),
        }
    }

    /// The earliest starts of the day.
    #[inline]
    pub fn first(&self) -> Pair {
        self.first
    }

    /// The arrival after a drive with lunch on the way.
    #[inline]
    pub fn lunch_on_leg(&self, leave: Seconds, drive: Seconds) -> Seconds {
        self.arrive(Pair { before_lunch: leave, after_lunch: NEVER }, drive).after_lunch
    }

    #[inline]
    pub fn may_put_off_lunch(&self, start: Seconds, leave: Seconds) -> bool {
        start <= self.last_start_before_lunch && leave <= self.lunch_by
    }

    #[inline]
    pub fn may_end_before_lunch(&self, end: Seconds) -> bool {
        end <= self.end_by.before_lunch
    }

    /// The earlier of the arrivals that are in time, on a clock that stands still at lunch.
    #[inline]
    pub fn work_clock(&self, arrival: Pair, by: Pair) -> Seconds {
        let before_lunch = if arrival.before_lunch <= by.before_lunch { arrival.before_lunch } else { NEVER };
        before_lunch.min(if arrival.after_lunch <= by.after_lunch { arrival.after_lunch - self.lunch } else { NEVER })
    }

    /// When a day ends, on that clock, if it reaches its `end` at `arrival`.
    #[inline]
    pub fn finish(&self, arrival: Pair, end: &Times) -> Seconds {
        self.work_clock(arrival, end.arrive_by) + end.service
    }

    #[inline]
    pub fn may_finish_at(&self, finish: Seconds) -> bool {
        finish <= self.end_by.before_lunch.max(self.end_by.after_lunch - self.lunch)
    }

    /// The work time of a day that ends at `finish`, if it keeps the day's limits.
    #[inline]
    pub fn work(&self, finish: Seconds, busy: Seconds, start_by: Seconds) -> Option<Seconds> {
        let work = match self.floats {
            true => (finish - start_by).max(busy) + self.bias,
            // `finish` has kept the limit, and `busy` may have counted a leg at another hour than the day's best.
            false if self.speeds.is_some() => (finish - self.start).min(self.max_work),
            false => (finish - self.start).max(busy),
        };
        (work <= self.max_work && finish < NEVER).then_some(work)
    }

    /// The work time and the warp of a day without lunch or gaps that ends at `end`, having warped by `warp`.
    #[inline]
    pub fn plain_work(
        &self,
        end: Seconds,
        busy: Seconds,
        start_by: Seconds,
        warp: Seconds,
    ) -> Option<(Seconds, Seconds)> {
        let start = if self.floats { start_by.max(self.start) } else { self.start };
        let work = (end.min(self.end_by.after_lunch) - start).max(busy) + self.bias;
        let warp = warp + if self.floats { (work - self.max_work).max(0) } else { 0 };
        (warp == 0 || (self.may_warp && warp < self.max_work / 2)).then_some((work, warp))
    }

    /// Brings up to date the summaries that look back from stop `first` on, and ahead up to stop `last`.
    #[inline]
    pub fn summarise(&self, times: &mut [Times], first: usize, last: usize) {
        let (briefing, end) = (times[0].service, times.len() - 1);
        times[0].leave =
            Pair { before_lunch: self.first.before_lunch + briefing, after_lunch: self.first.after_lunch + briefing };
        (times[0].busy, times[0].start_by) = (briefing, NEVER);
        let debriefing = times[end].service;
        times[end].arrive_by = Pair {
            before_lunch: self.end_by.before_lunch - debriefing,
            after_lunch: self.end_by.after_lunch - debriefing,
        };
        times[end].limit = times[end].arrive_by.after_lunch;
        if let Some(speeds) = &self.speeds {
            self.summarise_in_traffic(speeds, times, first, last);
        } else if !self.owes_lunch && look_back(&mut times[first - 1..], |_, drive| drive) & traits::GAP == 0 {
            look_ahead(&mut times[1..], last, |_, drive| drive);
        } else {
            self.look_back(&mut times[first - 1..], |from, stop| {
                self.pass_steadily(from, stop, stop.drive, stop.limit)
            });
            self.look_ahead(&mut times[1..], last, |_, drive| drive, |by, drive| by - drive - self.lunch);
        }
    }

    #[inline]
    fn look_back(&self, times: &mut [Times], pass: impl Fn(Point, &Times) -> Point) {
        let mut point = Point::after(&times[0]);
        let mut traits_so_far = times[0].traits_so_far;
        for stop in &mut times[1..] {
            point = pass(point, stop);
            traits_so_far |= stop.traits;
            stop.record(point, traits_so_far);
        }
    }

    /// Goes on to a stop that must start by `limit`.
    #[inline]
    pub fn pass(&self, from: Point, stop: &Times, drive: Seconds, limit: Seconds) -> Point {
        match &self.speeds {
            Some(speeds) => self.pass_in_traffic(speeds, from, stop, drive, limit),
            None => self.pass_steadily(from, stop, drive, limit),
        }
    }

    #[inline(always)]
    fn pass_steadily(&self, from: Point, stop: &Times, drive: Seconds, limit: Seconds) -> Point {
        Point { leave: self.serve(self.arrive_steadily(from.leave, drive), stop, limit), ..from.busier(stop, drive) }
    }

    /// Given a time to arrive by and a leg, `ahead` says how long before to leave, and `with_lunch` when.
    #[inline]
    fn look_ahead(
        &self,
        times: &mut [Times],
        count: usize,
        ahead: impl Fn(Seconds, Seconds) -> Seconds,
        with_lunch: impl Fn(Seconds, Seconds) -> Seconds,
    ) {
        let Times { mut arrive_by, mut drive, mut end_floor, .. } = times[count];
        let total = times[times.len() - 1].busy;
        for stop in times[..count].iter_mut().rev() {
            let mut before_lunch = -NEVER;
            if self.owes_lunch {
                let mut leave_by = arrive_by.before_lunch - ahead(arrive_by.before_lunch, drive);
                if self.lunch_from + self.lunch <= arrive_by.after_lunch {
                    leave_by = leave_by.max(with_lunch(arrive_by.after_lunch, drive));
                }
                before_lunch =
                    stop.latest_start(leave_by.min(self.lunch_by), stop.limit.min(self.last_start_before_lunch));
            }
            let leave_by = arrive_by.after_lunch - ahead(arrive_by.after_lunch, drive);
            arrive_by = Pair { before_lunch, after_lunch: stop.latest_start(leave_by, stop.limit) };
            end_floor = end_floor.max(stop.opening.open + stop.service + total - stop.busy);
            (stop.arrive_by, stop.end_floor, stop.warp_ahead, drive) = (arrive_by, end_floor, 0, stop.drive);
        }
    }
}

/// The summaries of a tour so far, on leaving a stop.
#[derive(Clone, Copy, Default)]
pub struct Point {
    pub leave: Pair,
    pub busy: Seconds,
    pub start_by: Seconds,
    pub warp: Seconds,
}

impl Point {
    #[inline]
    pub fn after(stop: &Times) -> Self {
        Self { leave: stop.leave, busy: stop.busy, start_by: stop.start_by, warp: stop.warp_so_far }
    }

    #[inline]
    fn busier(self, stop: &Times, drive: Seconds) -> Self {
        let start_by = self.start_by.min(stop.limit - self.busy - drive);
        Self { busy: (self.busy + drive + stop.service).min(NEVER), start_by, ..self }
    }

    /// Goes on to a stop of a day without lunch or gaps, by a leg that takes `drive`. A start past its limit is moved
    /// back, and counted as warp (Nagata, Bräysy and Dullaert, 2010).
    #[inline]
    pub fn pass(self, stop: &Times, drive: Seconds) -> Self {
        let start = (self.leave.after_lunch + drive).max(stop.opening.open);
        let leave = Pair { before_lunch: NEVER, after_lunch: start.min(stop.limit) + stop.service };
        Self { leave, warp: (self.warp + (start - stop.limit).max(0)).min(NEVER), ..self.busier(stop, drive) }
    }
}

/// Gives the traits of all the tour's stops. `driving` says how long a leg takes, given when it leaves.
#[inline]
fn look_back(times: &mut [Times], driving: impl Fn(Seconds, Seconds) -> Seconds) -> u32 {
    let mut point = Point::after(&times[0]);
    let mut traits_so_far = times[0].traits_so_far;
    for stop in &mut times[1..] {
        point = point.pass(stop, driving(point.leave.after_lunch, stop.drive));
        traits_so_far |= stop.traits;
        stop.record(point, traits_so_far);
    }
    traits_so_far.into()
}

/// `ahead` says how long a leg takes, given when it must arrive.
#[inline]
fn look_ahead(times: &mut [Times], count: usize, ahead: impl Fn(Seconds, Seconds) -> Seconds) {
    let Times { arrive_by: Pair { mut after_lunch, .. }, mut drive, mut end_floor, mut warp_ahead, .. } = times[count];
    let total = times[times.len() - 1].busy;
    for stop in times[..count].iter_mut().rev() {
        let start = (after_lunch - ahead(after_lunch, drive) - stop.service).min(stop.limit);
        warp_ahead = (warp_ahead + (stop.opening.open - start).max(0)).min(NEVER);
        end_floor = end_floor.max(stop.opening.open + stop.service + total - stop.busy);
        (after_lunch, drive) = (start.max(stop.opening.open), stop.drive);
        (stop.arrive_by, stop.end_floor, stop.warp_ahead) =
            (Pair { before_lunch: -NEVER, after_lunch }, end_floor, warp_ahead);
    }
}
