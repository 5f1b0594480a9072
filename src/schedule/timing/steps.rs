//! A given journey as a list of timed steps, and how much of it `now` freezes.

use super::link_times::{Instant, instant};
use crate::problem::{Day, Seconds, StopKind, TimedDay};
use crate::schedule::model::layout::Model;
use crate::schedule::model::site::Node;

/// The cloud's times are whole minutes, so a gap below this may be rounding.
const MINUTE: Seconds = 60;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StepKind {
    Start,
    End,
    Night,
    Morning,
    Stop(StopKind),
}

#[derive(Clone, Copy)]
pub struct Step {
    pub kind: StepKind,
    pub day: Day,
    pub start: Seconds,
    pub duration: Seconds,
    /// Whether `now` has reached it. Its time is then a fact.
    pub has_begun: bool,
    /// The latest that it may have started, given that its time may be cut to the minute.
    pub latest_start: Seconds,
}

impl Step {
    pub fn visit(&self) -> Option<Node> {
        if let StepKind::Stop(StopKind::Visit { visit, .. }) = self.kind { Some(visit as Node) } else { None }
    }

    /// Whether it is a visit, and not a later part of one.
    pub fn opens_visit(&self) -> bool {
        matches!(self.kind, StepKind::Stop(StopKind::Visit { part: 0, .. }))
    }

    pub fn is_depot(&self) -> bool {
        matches!(self.kind, StepKind::Stop(StopKind::Depot(_)))
    }

    /// Whether it stands for a node of the tour.
    pub fn is_stop(&self) -> bool {
        self.opens_visit() || self.is_depot()
    }

    pub fn node(&self, model: &Model) -> Option<Node> {
        if let StepKind::Stop(StopKind::Depot(depot)) = self.kind {
            Some(model.depot_node(depot))
        } else {
            self.visit()
        }
    }

    /// Whether the resource drives between its end and the start of `next`.
    pub fn is_apart_from(&self, next: &Self) -> bool {
        next.day != self.day || next.start >= self.latest_start + self.duration + MINUTE
    }
}

/// The steps of `days`, which make one journey of `resource`. They begin with a start, and finish with an end.
pub fn steps_of(model: &Model, resource: usize, days: &[TimedDay], now: Instant) -> Vec<Step> {
    let mut steps: Vec<Step> = Vec::new();
    let own = &model.problem.resources[resource];
    for (index, timed) in days.iter().enumerate() {
        let (day, follows_night) = (timed.day, index > 0 && timed.follows_night);
        let step = |kind, start, duration| {
            let is_visit = matches!(kind, StepKind::Stop(StopKind::Visit { .. }));
            let latest_start = start + if timed.is_rounded { MINUTE - 1 } else { 0 };
            Step {
                kind,
                day,
                start,
                duration,
                has_begun: instant(day, start) < now + Seconds::from(is_visit),
                latest_start,
            }
        };
        let start = timed.start.unwrap_or_else(|| likely_start(model, resource, timed));
        steps.push(step(if follows_night { StepKind::Morning } else { StepKind::Start }, start, 0));
        for stop in &timed.stops {
            let mut step = step(StepKind::Stop(stop.kind), stop.start, 0);
            step.duration = stop.duration.unwrap_or_else(|| step.visit().map_or(0, |it| model.visit_duration(own, it)));
            steps.push(step);
        }
        let sleeps_out = days.get(index + 1).is_some_and(|next| next.follows_night);
        let last = steps[steps.len() - 1];
        let end = step(if sleeps_out { StepKind::Night } else { StepKind::End }, timed.end.unwrap_or(last.start), 0);
        steps.push(Step { has_begun: end.has_begun && timed.end.is_some(), ..end });
    }
    if let Some(last) = steps.iter().rposition(|step| step.has_begun) {
        steps[..last].iter_mut().for_each(|step| step.has_begun = true);
    }
    drop_idle_depot_stops(model, resource, &mut steps);
    restore_seconds(model, resource, &mut steps);
    steps
}

/// Where a rounded duration agrees with the request's to the minute, the request's is the exact one.
/// So it is for loading that has not begun.
fn restore_seconds(model: &Model, resource: usize, steps: &mut [Step]) {
    let nodes: Vec<Node> = steps.iter().filter(|step| step.is_stop()).filter_map(|step| step.node(model)).collect();
    let own = &model.problem.resources[resource];
    let (mut stops, mut left, mut doubt) = (0, 0, 0);
    for step in steps.iter_mut().filter(|step| step.node(model).is_some()) {
        if step.is_stop() {
            (stops, doubt) = (stops + 1, 0);
            left = match step.visit() {
                Some(visit) => model.visit_duration(own, visit),
                None => model.loading_duration(own, nodes[stops - 1], &nodes[stops..]),
            };
        }
        // The last part of a cut visit makes up for the rounding of all.
        doubt += MINUTE;
        let is_rounding = step.latest_start > step.start && (left - step.duration).abs() < doubt;
        if is_rounding || (step.is_depot() && !step.has_begun) {
            step.duration = left;
        }
        left -= step.duration;
    }
}

/// For a day whose stops come without its start.
fn likely_start(model: &Model, resource: usize, timed: &TimedDay) -> Seconds {
    let (vehicle, own) = (&model.vehicles[resource], &model.problem.resources[resource]);
    let Some(first) = timed.stops.first() else { return 0 };
    let drive = match first.kind {
        StopKind::Visit { visit, .. } => model.legs(resource).seconds.get(vehicle.start, model.sites[visit].place),
        _ => 0,
    };
    let latest = (first.start - vehicle.drive(drive, false)).max(0);
    let shift = own.shifts.iter().find(|shift| shift.day == timed.day).filter(|_| !own.optimum_start);
    shift.map_or(latest, |shift| shift.start.min(latest))
}

/// Cancellations can leave a depot stop with no visit after it, which no tour of the search has.
fn drop_idle_depot_stops(model: &Model, resource: usize, steps: &mut Vec<Step>) {
    let mut has_use = model.problem.resources[resource].load_after;
    for at in (0..steps.len()).rev().filter(|_| !model.has_depot_choices && !model.has_drop_limits) {
        if steps[at].visit().is_some() {
            has_use = true;
        } else if steps[at].is_depot() && !std::mem::take(&mut has_use) {
            steps.remove(at);
        }
    }
}

/// How many of the steps are frozen: those begun, and those up to the visit that the resource is on its way to.
pub fn frozen_count(steps: &[Step], now: Instant) -> usize {
    let begun = steps.iter().take_while(|step| step.has_begun).count();
    let last_visit = steps[..begun].iter().rposition(|step| step.visit().is_some());
    let mut count = begun;
    if begun > 0 && last_visit.is_none_or(|last| has_left(&steps[last..], now)) && !is_between_parts(steps, begun) {
        count += steps[begun..].iter().position(Step::opens_visit).map_or(steps.len() - begun, |at| at + 1);
    }
    while count > 0 && is_between_parts(steps, count) {
        count += 1;
    }
    count
}

fn is_between_parts(steps: &[Step], at: usize) -> bool {
    steps[at..].iter().find(|step| step.visit().is_some()).is_some_and(|step| !step.opens_visit())
}

/// Whether the resource has left the visit that `steps` begin with. A break on the spot is no departure.
fn has_left(steps: &[Step], now: Instant) -> bool {
    for pair in steps.windows(2) {
        let (last, next) = (&pair[0], &pair[1]);
        let is_break = matches!(next.kind, StepKind::Stop(StopKind::Lunch | StopKind::Rest | StopKind::Wait));
        let has_ended = instant(last.day, last.start + last.duration) < now;
        if !is_break || !next.has_begun || next.start > last.start + last.duration {
            return has_ended || next.has_begun;
        }
    }
    true
}
