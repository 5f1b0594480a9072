//! Builds the search's context. With `now`, tours that come without times are timed first.

use std::rc::Rc;

use super::evaluation::on_given_days;
use crate::problem::{Problem, StopKind, TimedDay, TimedStop};
use crate::schedule::{EventKind, Model, WorkDay};
use crate::search::context::Context;
use crate::search::journeys::journeys;
use crate::travel::TravelSource;

pub fn prepare(problem: Rc<Problem>, travel: &[&dyn TravelSource]) -> Context {
    let mut model = Model::new(Rc::clone(&problem), travel);
    let Some((replan, now)) = problem.replan.as_ref().and_then(|replan| Some((replan, replan.now?))) else {
        return Context::new(model);
    };
    let (mut days, mut untimed) = (replan.timed.clone(), problem.given.clone());
    untimed.retain(|tour| {
        replan.is_untimed[tour.resource] && days[tour.resource].iter().all(|timed| timed.day != tour.day)
    });
    if !untimed.is_empty() {
        let mut context = Context::new(model);
        let given = journeys(&context, &untimed);
        on_given_days(&mut context, &given, &mut |replay| {
            for day in &replay.timetable.days {
                let own = &mut days[day.resource];
                let at = own.partition_point(|other| other.day < day.day);
                if own.get(at).is_none_or(|other| other.day != day.day) {
                    own.insert(at, timed(day));
                }
            }
        });
        model = context.model;
    }
    model.advance_to(now, &days);
    Context::new(model)
}

fn timed(day: &WorkDay) -> TimedDay {
    let mut timed = TimedDay { day: day.day, ..TimedDay::default() };
    for event in &day.events {
        let kind = match event.kind {
            EventKind::Start | EventKind::StartAfterNight => {
                (timed.start, timed.follows_night) = (Some(event.start), event.kind != EventKind::Start);
                continue;
            }
            EventKind::Debriefing | EventKind::End | EventKind::EndBeforeNight => {
                timed.end.get_or_insert(event.start);
                continue;
            }
            EventKind::Visit { visit, part, .. } => StopKind::Visit { visit, part },
            EventKind::Load { depot } => StopKind::Depot(depot),
            EventKind::Lunch => StopKind::Lunch,
            EventKind::Rest => StopKind::Rest,
            EventKind::Wait => StopKind::Wait,
            EventKind::Briefing => StopKind::Briefing,
        };
        timed.stops.push(TimedStop { kind, start: event.start, duration: Some(event.duration) });
    }
    timed
}
