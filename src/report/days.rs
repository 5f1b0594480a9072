//! Each working day as a list of stops: those that have happened, then the timetable's.

use crate::api::{stop_status, stop_type};
use crate::problem::{Day, Problem, Quantity, Seconds, TimedStop};
use crate::schedule::{Breach, DayCosts, Event, EventKind, History, Rule, Timetable, WorkDay};

#[derive(Default)]
pub struct ReportedDay {
    pub resource: usize,
    pub day: Day,
    pub stops: Vec<TimedStop>,
    pub work: Seconds,
    pub overtime: Seconds,
    pub costs: DayCosts,
}

/// Sorted by resource, then day.
#[inline(never)]
pub fn reported_days(problem: &Problem, timetable: &Timetable, history: &History) -> Vec<ReportedDay> {
    let (carried, mut days) = (problem.carried(), Vec::new());
    let mut past = history.days.iter().peekable();
    for own in timetable.days.chunk_by(|one, next| one.resource == next.resource) {
        let resource = own[0].resource;
        let mut undelivered = history.undelivered.get(resource).cloned().unwrap_or_default();
        for (at, &WorkDay { day, ref events, work, overtime, costs, .. }) in own.iter().enumerate() {
            let mut stops = Vec::with_capacity(events.len());
            while let Some(earlier) = past.next_if(|past| (past.resource, past.day) <= (resource, day)) {
                match earlier.ended.as_ref().filter(|_| earlier.bill.is_some() || events.is_empty()) {
                    _ if (earlier.resource, earlier.day) < (resource, day) => {
                        days.extend(ReportedDay::over(earlier, own))
                    }
                    // The goods that it has aboard are listed where it ends.
                    Some(ended) => (stops, undelivered) = (ended.clone(), Vec::new()),
                    None => stops.clone_from(&earlier.stops),
                }
            }
            for (index, event) in events.iter().enumerate() {
                let mut stop = stop_of(problem, event, day, &carried, &timetable.breaches);
                let later = events[index + 1..].iter().chain(own[at + 1..].iter().flat_map(|day| &day.events));
                match event.kind {
                    EventKind::Visit { visit, .. } => {
                        undelivered.retain(|(own, _)| *own != Some(visit));
                        stop.seconds_left = stop.seconds_left.map(|_| seconds_of(visit, later));
                        if stop.status == stop_status::ON_TIME && has_waited(&stops, &stop) {
                            stop.status = stop_status::WAITED;
                        }
                    }
                    EventKind::Load { .. } | EventKind::End => {
                        // Goods ride on for a second try, and through a night at home in the middle of a visit.
                        let is_astray = |visit| {
                            timetable
                                .breaches
                                .iter()
                                .any(|it| (it.visit, it.fault.rule) == (Some(visit), Rule::GoodsNotAboard))
                        };
                        let is_made = |visit| later.clone().any(|it| visit_of(it) == Some(visit)) && !is_astray(visit);
                        let returned = undelivered.extract_if(.., |(visit, _)| !visit.is_some_and(is_made));
                        stop.returns = returned.map(|(_, parcel)| parcel).collect()
                    }
                    _ => {}
                }
                stop.append_to(&mut stops);
            }
            days.push(ReportedDay { resource, day, stops, work, overtime, costs });
        }
    }
    days.extend(past.filter_map(|past| ReportedDay::over(past, &[])));
    let mut is_off_spacing = false;
    for stop in days.iter_mut().flat_map(|day| &mut day.stops).filter(|stop| stop.is_visit()) {
        // The rest of a visit that has begun is planned apart from its series.
        if stop.is_later_part
            && is_off_spacing
            && stop.status != stop_status::LATE
            && stop.status != stop_status::IMPOSSIBLE
        {
            stop.status = stop_status::OFF_SPACING;
        }
        is_off_spacing = stop.status == stop_status::OFF_SPACING;
        stop.link_name = stop.link_name.take().or_else(|| problem.orders[stop.order()?].link_name.clone());
    }
    days
}

impl ReportedDay {
    /// `later` are the timetable's days, which may be another resource's.
    fn over(past: &crate::schedule::PastDay, later: &[WorkDay]) -> Option<Self> {
        let (work, overtime, mut costs) = past.bill?;
        let mut events = later.iter().filter(|day| day.resource == past.resource).flat_map(|day| &day.events);
        let next =
            events.find(|it| matches!(it.kind, EventKind::Visit { .. } | EventKind::Load { .. } | EventKind::End));
        costs.fixed += if next.is_some_and(|next| next.kind != EventKind::End) { past.reload_cost } else { 0.0 };
        Some(Self { resource: past.resource, day: past.day, stops: past.ended.clone()?, work, overtime, costs })
    }
}

fn visit_of(event: &Event) -> Option<usize> {
    if let EventKind::Visit { visit, .. } = event.kind { Some(visit) } else { None }
}

/// Of the further parts of `visit`, with which `events` go on.
fn seconds_of<'a>(visit: usize, events: impl Iterator<Item = &'a Event>) -> Seconds {
    let visits = events.filter(|event| visit_of(event).is_some());
    visits.take_while(|event| visit_of(event) == Some(visit)).map(|event| event.duration).sum()
}

/// A break may fall between a wait and its visit.
fn has_waited(before: &[TimedStop], visit: &TimedStop) -> bool {
    let is_here = |stop: &TimedStop| stop.drive == 0 && stop.metres == 0;
    let mut earlier =
        before.iter().rev().skip_while(|stop| matches!(stop.kind, stop_type::LUNCH | stop_type::REST) && is_here(stop));
    is_here(visit) && earlier.next().is_some_and(|stop| stop.kind == stop_type::WAIT && stop.duration > 0)
}

fn stop_of(problem: &Problem, event: &Event, day: Day, carried: &[Vec<Quantity>], breaches: &[Breach]) -> TimedStop {
    let kind = match event.kind {
        EventKind::Visit { .. } => stop_type::VISIT,
        EventKind::Start => stop_type::START,
        EventKind::End => stop_type::END,
        EventKind::EndBeforeNight => stop_type::END_BEFORE_NIGHT,
        EventKind::Load { .. } => stop_type::LOAD,
        EventKind::Lunch => stop_type::LUNCH,
        EventKind::Rest => stop_type::REST,
        EventKind::Wait | EventKind::Position => stop_type::WAIT,
        EventKind::StartAfterNight => stop_type::START_AFTER_NIGHT,
        EventKind::Briefing => stop_type::BRIEFING,
        EventKind::Debriefing => stop_type::DEBRIEFING,
    };
    let mut stop = TimedStop::plain(kind, event.at, day, event.start);
    (stop.duration, stop.drive, stop.metres) = (event.duration, event.drive, event.metres);
    match event.kind {
        EventKind::Position => stop.is_position = true,
        EventKind::Load { depot } => (stop.id, stop.source) = (problem.depots[depot].id.clone(), Some(depot)),
        EventKind::Visit { visit, part, late, off_spacing } => {
            let (index, order) = (problem.visits[visit].order, &problem.orders[problem.visits[visit].order]);
            let mut broken =
                breaches.iter().filter(|breach| breach.visit == Some(visit)).map(|breach| breach.fault.rule);
            (stop.id, stop.source, stop.late) = (order.id.clone(), Some(index), late);
            (stop.is_later_part, stop.seconds_left) = (part > 0 || order.is_remainder, order.cutting.map(|_| 0));
            // A stop has one status, so the gravest shows.
            stop.status = match broken.clone().next() {
                Some(_) => stop_status::IMPOSSIBLE,
                None if late > 0 => stop_status::LATE,
                None if off_spacing => stop_status::OFF_SPACING,
                None => stop_status::ON_TIME,
            };
            stop.lacks_goods = broken.any(|rule| rule == Rule::GoodsNotAboard);
            if !stop.is_later_part {
                (stop.load_change, stop.carried) = (order.load_change(), carried[index].clone());
            }
        }
        _ => {}
    }
    stop
}
