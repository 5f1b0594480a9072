//! Builds the search's context, from a request and what has happened.

use std::rc::Rc;

use super::evaluation::evaluate;
use super::totals::Totals;
use crate::problem::{GivenStop, GivenTour, ListedStop, ListedTour, Mode, Money, Problem, Replan};
use crate::replan::{Future, Placement, Roads, changes, placements, placements_on, remember_promises, retimed};
use crate::report::{Report, ReportedDay, reported_days};
use crate::schedule::{Breach, Cause, EventKind, History, Model, Node, Situation, Timetable, Unplanned};
use crate::search::context::Context;
use crate::search::journeys::journeys;
use crate::travel::TravelSource;

/// What a re-plan's report sets a timetable against. It is empty without `from`.
#[derive(Default)]
pub struct Baseline {
    pub history: History,
    placements: Vec<Placement>,
    /// The given tours as they are, where a search is to improve on them.
    given: Option<Timetable>,
}

impl Baseline {
    pub fn days(&self, problem: &Problem, timetable: &Timetable) -> Vec<ReportedDay> {
        let mut days = reported_days(problem, timetable, &self.history);
        remember_promises(problem, &self.placements, &mut days);
        days
    }

    /// The search times a journey afresh, and may not find the days that the given one has. It must not lose by that.
    fn given_if_better(&self, model: &Model, found: &Timetable) -> Option<Timetable> {
        let given = self.given.as_ref().filter(|given| {
            given.breaches.iter().all(|breach| found.breaches.contains(breach) && is_on_way_home(given, breach))
        })?;
        let with_cause = |it: &Unplanned| {
            let known = found.unplanned.binary_search_by_key(&it.visit, |other| other.visit).ok();
            let by_courier = model.courier_cost(it.visit as Node).map(|_| Unplanned { cause: Cause::LeftOut, ..*it });
            known.map(|at| found.unplanned[at]).or(by_courier)
        };
        let unplanned = given.unplanned.iter().map(with_cause).collect::<Option<_>>()?;
        let rank = |it: &Timetable, margin: Money| {
            let missing = it.unplanned.iter().filter(|it| model.courier_cost(it.visit as Node).is_none()).count();
            let (lateness, cost) = Totals::of(model, it, &self.days(&model.stated, it)).rank;
            let excess: f64 = it.overloads.iter().map(|overload| overload.load - overload.cap).sum();
            (missing, lateness, it.spacing, (excess * 1e9) as i64, cost + margin)
        };
        (rank(given, 1e-6) < rank(found, 0.0)).then(|| Timetable { unplanned, ..given.clone() })
    }

    pub fn report(&self, context: &Context, timetable: &Timetable) -> Report {
        let problem = &context.model.stated;
        let kept = self.given_if_better(&context.model, timetable);
        let timetable = kept.as_ref().unwrap_or(timetable);
        let days = self.days(problem, timetable);
        let mut report = Report::new(problem, timetable, &self.history, &days);
        if problem.replan.is_some() {
            let after = placements_on(problem, &days);
            report.changes = Some(changes(problem, &self.placements, &after));
            report.retimed = Some(retimed(problem, &self.placements, &after));
        }
        report
    }
}

fn is_on_way_home(timetable: &Timetable, breach: &Breach) -> bool {
    let days = timetable.days.iter().filter(|day| day.resource == breach.resource && day.day <= breach.day);
    days.flat_map(|day| &day.events).all(|event| !matches!(event.kind, EventKind::Visit { .. }))
}

pub fn prepare(problem: Rc<Problem>, travel: &[&dyn TravelSource]) -> (Context, Baseline) {
    let (mut context, mut baseline) = context_of(problem, travel);
    let problem = &context.model.stated;
    if problem.replan.is_some() && problem.options.mode != Mode::Evaluate {
        let given = journeys(&context, &problem.given);
        baseline.given = Some(evaluate(&mut context, &given));
    }
    (context, baseline)
}

/// As `prepare`, where no search follows.
pub(super) fn context_of(problem: Rc<Problem>, travel: &[&dyn TravelSource]) -> (Context, Baseline) {
    let Some(replan) = problem.replan.clone() else {
        return (Context::new(Model::new(problem, Situation::default(), travel, None)), Baseline::default());
    };
    let mut earlier = None;
    let timed = replan.tours.iter().any(|tour| tour.is_list).then(|| {
        let mut context = Context::new(Model::new(Rc::clone(&problem), Situation::default(), travel, None));
        let tours = with_times(&mut context, &replan);
        earlier = Some(context.model);
        tours
    });
    let tours = timed.as_ref().unwrap_or(&replan.tours);
    let placements = placements(&problem, &replan, tours);
    let Future { problem: future, situation, history } = Future::new(&problem, &replan, tours, travel);
    let roads: Vec<Roads> =
        travel.iter().filter(|_| replan.now.is_some()).map(|&it| Roads::new(&problem, &future.locations, it)).collect();
    let extended: Vec<&dyn TravelSource> = roads.iter().map(|roads| roads as &dyn TravelSource).collect();
    let model = Model::new(Rc::new(future), situation, if roads.is_empty() { travel } else { &extended }, earlier);
    (Context::new(model), Baseline { history, placements, given: None })
}

/// The tours of `replan`, with its lists timed as an evaluation times them.
/// With `now` they also get its other stops, since those are then part of the past.
fn with_times(context: &mut Context, replan: &Replan) -> Vec<ListedTour> {
    let fleet = context.model.vehicles.len();
    let is_list = |tour: &ListedTour| tour.is_list && tour.owner < fleet;
    let given = |tour: &ListedTour| {
        let orders =
            tour.stops.iter().filter(|listed| listed.stop.opens_visit()).filter_map(|listed| listed.stop.source);
        GivenTour {
            resource: tour.owner,
            day: tour.day,
            continues: false,
            stops: orders.map(GivenStop::Order).collect(),
        }
    };
    let given = journeys(context, &replan.tours.iter().filter(|tour| is_list(tour)).map(given).collect::<Vec<_>>());
    let timetable = evaluate(context, &given);
    let days = reported_days(&context.model.stated, &timetable, &History::default());
    let mut tours = replan.tours.clone();
    if replan.now.is_some() {
        tours.retain(|tour| !is_list(tour));
        let timed = days.into_iter().map(|day| {
            let stops = day.stops.into_iter().map(|stop| ListedStop { stop, origin: Some(day.resource) }).collect();
            ListedTour { owner: day.resource, day: day.day, is_list: false, stops }
        });
        return timed.chain(tours).collect();
    }
    for tour in tours.iter_mut().filter(|tour| is_list(tour)) {
        let Some(day) = days.iter().find(|day| (day.resource, day.day) == (tour.owner, tour.day)) else { continue };
        for listed in &mut tour.stops {
            if let Some(stop) = day.stops.iter().find(|stop| stop.opens_visit() && stop.source == listed.stop.order()) {
                (listed.stop.start, listed.origin) = (stop.start, Some(tour.owner));
            }
        }
    }
    tours
}
