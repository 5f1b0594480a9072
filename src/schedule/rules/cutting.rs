//! Long visits that are cut at lunch or overnight.

use crate::problem::{Day, Seconds};
use crate::schedule::model::site::Node;
use crate::schedule::timing::state::{END_OF_TIME, LegProgress, State, Timing};
use crate::schedule::timing::walk::Walk;

const MAX_PARTS: u8 = 16;

/// A visit in progress.
struct Job {
    visit: Node,
    index: usize,
    left: Seconds,
    min_part: Seconds,
    parts: u8,
    /// When its first part starts.
    start: (Day, Seconds),
    /// Lateness at the first part's start, not yet shown on a part.
    late: Seconds,
    /// How late that start is for a promise, where lateness counts at the visit's end.
    overdue: Seconds,
    /// Whether it spends its nights on the spot where it may, or always drives home.
    stays_out: bool,
    /// It has driven back here from home, and has yet to work.
    is_just_back: bool,
}

impl Walk<'_> {
    #[inline(never)]
    pub fn serve_in_parts(&mut self, arrival: &State, visit: Node, leg: &LegProgress, duration: Seconds, index: usize) {
        let Some(cutting) = self.model.order(visit).cutting.filter(|cutting| duration >= cutting.min_duration) else {
            return;
        };
        let choices = |has_choice: bool| &[false, true][..1 + usize::from(self.spans_days && has_choice)];
        let (overtimes, nights) = (choices(self.vehicle.overtime > 0), choices(self.resource.max_nights > 0));
        let min_part = cutting.min_part.max(1);
        for &with_overtime in overtimes {
            for &stays_out in nights {
                let job = Job {
                    visit,
                    index,
                    left: duration,
                    min_part,
                    parts: 0,
                    start: (0, 0),
                    late: 0,
                    overdue: 0,
                    stays_out,
                    is_just_back: false,
                };
                self.work_through(*arrival, job, leg, with_overtime);
            }
        }
    }

    fn work_through(&mut self, mut state: State, mut job: Job, leg: &LegProgress, with_overtime: bool) -> Option<()> {
        let (site, day) = (self.model.site(job.visit), self.shift(&state).day);
        let here = LegProgress::staying_at(site.location);
        let ready = self.ready_at(&state, job.visit);
        let (start, due) = match self.model.order(job.visit).is_remainder {
            // Like any later part, it waits only for the day's first window.
            true => (site.openings(day, 0).map(|(open, _)| open).min()?.max(ready), END_OF_TIME),
            false => site.next_opening(day, ready, 0).or_else(|| site.late_opening(day, ready, 0))?,
        };
        job.start = (day, start);
        if self.must_lunch_before(&state, start) {
            return None;
        }
        self.wait_until(&mut state, start, &here);
        state.keep_within(start, due);
        job.overdue = self.past_promise(&mut state, job.visit);
        if !site.whole_in_window && (start > due || job.overdue > 0) {
            job.late = job.overdue.max(start - due);
            self.count_lateness(&mut state, job.visit, job.late, start - due)?;
        }
        self.count_visit(&mut state, job.visit, leg);
        loop {
            let spare = self.time_for_part(&state, &job, with_overtime);
            if let Some(lunch) =
                self.lunch_due(&state).filter(|lunch| state.clock + job.left.min(spare) > lunch.skip_until())
            {
                let before = (lunch.earliest_start - state.clock).max(job.min_part).min(job.left - job.min_part);
                if before >= job.min_part && before <= spare && state.clock + before <= lunch.deadline() {
                    state.keep_within(state.clock + job.min_part, lunch.deadline());
                    self.work_on(&mut state, &mut job, before)?;
                    let mut after_lunch = state;
                    self.take_lunch(&mut after_lunch, &here)?;
                    let spare = self.time_for_part(&after_lunch, &job, with_overtime);
                    let may_go_on = job.left <= spare || spare.min(job.left - job.min_part) >= job.min_part;
                    // With no further part today, the way home says whether lunch is owed.
                    if !may_go_on && !job.stays_out {
                        self.pause_overnight(&mut state, &mut job)?;
                        continue;
                    }
                } else if job.parts == 0 {
                    return None;
                }
                self.take_lunch(&mut state, &here)?;
                continue;
            }
            if job.parts > 0 && self.lunch_due(&state).is_none_or(|lunch| state.clock + job.left <= lunch.skip_until())
            {
                self.finish_job(state, &job);
            }
            if job.left <= spare {
                return Some(());
            }
            let today = spare.min(job.left - job.min_part);
            if today >= job.min_part {
                self.work_on(&mut state, &mut job, today)?;
            } else if job.parts == 0 {
                return None;
            }
            self.pause_overnight(&mut state, &mut job)?;
        }
    }

    /// How long the resource can work here today, and still get to where it spends the night.
    fn time_for_part(&self, state: &State, job: &Job, with_overtime: bool) -> Seconds {
        if !self.spans_days {
            return job.left;
        }
        let time_left = self.time_left(state, with_overtime);
        if job.stays_out && self.may_sleep(state) {
            return time_left;
        }
        let (free, evening) =
            (self.leg(Some(job.visit), None).0.seconds, state.clock + time_left - self.resource.debriefing);
        let home = self.vehicle.arriving_by(evening, free);
        let rests = self.resource.drive_rest.map_or(0, |rule| {
            ((state.today.driven_since_rest + home - 1).max(0) / rule.max_drive).saturating_mul(rule.duration)
        });
        (time_left - home - self.resource.debriefing).saturating_sub(rests).max(0)
    }

    fn work_on(&mut self, state: &mut State, job: &mut Job, duration: Seconds) -> Option<()> {
        self.work_part(state, job.visit, job.parts, duration, std::mem::take(&mut job.late));
        job.left -= duration;
        (job.parts, job.is_just_back) = (job.parts + 1, false);
        (job.parts < MAX_PARTS).then_some(())
    }

    fn finish_job(&mut self, mut state: State, job: &Job) -> Option<bool> {
        let site = self.model.site(job.visit);
        let mut late = 0;
        if site.whole_in_window {
            let open = site.openings(self.shift(&state).day, job.left).filter(|(open, _)| *open <= state.clock);
            let due = open.map(|(_, due)| due).max()?;
            state.keep_within(state.clock, due);
            let delay = state.clock - due;
            late = delay.max(job.overdue);
            if late > 0 {
                self.count_lateness(&mut state, job.visit, late, delay)?;
            }
        }
        self.work_part(&mut state, job.visit, job.parts, job.left, late);
        self.tie(&mut state, job.visit, job.start)?;
        Some(self.keep(&state))
    }

    /// Sleeps on the spot, or drives home and back, and waits for the order to open.
    fn pause_overnight(&mut self, state: &mut State, job: &mut Job) -> Option<()> {
        let site = self.model.site(job.visit);
        let here = LegProgress::staying_at(site.location);
        let tomorrow = self.route.shifts.get(usize::from(state.shift) + 1).filter(|_| self.spans_days)?.day;
        let opens = site.openings(tomorrow, 0).map(|(open, _)| open).min()?;
        if job.stays_out && self.may_sleep(state) {
            self.sleep(state, &here, job.index)?;
        } else if std::mem::replace(&mut job.is_just_back, true) {
            // It would have come all the way for nothing.
            return None;
        } else {
            self.commute(state, job)?;
        }
        if self.lunch_due(state).is_some_and(|lunch| opens.max(state.clock) >= lunch.earliest_start) {
            self.take_lunch(state, &here)?;
        }
        self.wait_until(state, opens, &here);
        state.today.visits += 1;
        state.today.follows_a_visit = true;
        Some(())
    }

    fn commute(&mut self, state: &mut State, job: &Job) -> Option<()> {
        let ((home, true), (back, true)) = (self.leg(Some(job.visit), None), self.leg(None, Some(job.visit))) else {
            return None;
        };
        if self.resource.load_before || self.resource.load_after {
            return None;
        }
        let driven = state.today.driven;
        self.drive_and_eat_if_due(state, home, self.resource.debriefing)?;
        self.come_home(state, home.to, state.today.driven - driven)?;
        state.nights = 0;
        let start = self.next_morning(state, (self.resource.briefing, back.seconds), job.index);
        self.leave_home(state, start, back.from);
        self.drive_and_eat_if_due(state, back, 0)
    }

    /// A stop of length `stay` follows the leg, and lunch cannot interrupt it.
    fn drive_and_eat_if_due(&mut self, state: &mut State, mut leg: LegProgress, stay: Seconds) -> Option<()> {
        let mut arrival = *state;
        self.drive(&mut arrival, &mut leg.clone());
        if self.lunch_due(state).is_some_and(|lunch| arrival.clock + stay > lunch.skip_until()) {
            return self.drive_with_lunch(state, &mut leg, Timing::Early);
        }
        *state = arrival;
        Some(())
    }
}
