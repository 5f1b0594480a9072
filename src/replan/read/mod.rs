//! Reads the settings that shape a plan: `from`, and with it `balance`.

mod progress;
mod stops;
mod tours;

use std::collections::HashMap;
use std::rc::Rc;

use serde_json::Value;

use super::changes::{DEFAULT_WITHIN, Placement, placements};
use super::track::MINUTE;
use crate::api::{Code, InputError, Warning};
use crate::language::Quoted;
use crate::phrase;
use crate::problem::limits::MAX_VISITS;
use crate::problem::{
    Field, Findings, Instant, ListedStop, ListedTour, Mode, Now, Point, Problem, Promised, Replan, TimedStop, UNSTATED,
    is_object_of, read_balance, require,
};
use tours::{Reader, day};

/// `settings` is `{ from?, balance? }`. With errors, `problem` is not fit to be solved.
pub fn apply_settings(problem: &mut Problem, settings: &Value) -> Result<Vec<Warning>, Vec<InputError>> {
    let findings = Findings::new(problem.language);
    let settings = Field::root(settings, &findings);
    problem.balance = read_balance(&settings.get("balance"));
    if let Some(replan) = read_from(problem, &settings.get("from")) {
        add_places(problem, &replan);
        drop_links_to_series(problem, &replan);
        (problem.given, problem.replan) = (Vec::new(), Some(Rc::new(replan)));
        if problem.options.mode == Mode::Optimize {
            problem.options.mode = Mode::StartFromGiven;
        }
    }
    let (errors, warnings) = findings.into_lists();
    if errors.is_empty() { Ok(warnings) } else { Err(errors) }
}

/// The paths of the links that name no order of the request, but a visit that has been made. They still hold.
pub fn links_to_the_past(problem: &Problem) -> Vec<String> {
    let Some((replan, now)) = problem.replan.as_ref().and_then(|it| Some((it, it.now?.instant()))) else {
        return Vec::new();
    };
    let given = || replan.tours.iter().flat_map(|tour| &tour.stops).filter(|it| it.origin.is_some()).map(|it| &it.stop);
    let begun = || given().filter(|stop| stop.has_begun(now)).chain(replan.progress.iter().flat_map(|it| &it.stops));
    let mut paths = Vec::new();
    for (order, path) in problem.orders.iter().zip(&problem.paths.orders) {
        if order.lost_link.as_ref().is_some_and(|(id, _)| begun().any(|stop| stop.answers_to(id))) {
            paths.push(format!("{path}.tsOrderBefore"));
        }
    }
    paths
}

/// Only a local visit says how late it is, and with that what it loads and which name others follow it by.
pub(super) fn is_from_cloud(listed: &ListedStop) -> bool {
    listed.origin.is_some() && listed.stop.is_visit() && listed.stop.late == UNSTATED
}

/// A link to an order with a `frequency` has no effect, and gets none when that order leaves the request.
/// The tours show such a link: they have that order several times, or its follower elsewhere than after it.
fn drop_links_to_series(problem: &mut Problem, replan: &Replan) {
    let now = replan.now.map_or(0, |now| now.instant());
    let visits = || replan.tours.iter().flat_map(|tour| &tour.stops).filter(|it| it.stop.opens_visit());
    for (index, order) in problem.orders.iter_mut().enumerate() {
        order.lost_link.take_if(|(name, _)| {
            let mut named = visits().filter(|it| it.stop.answers_to(name));
            let Some(first) = named.next() else { return false };
            let is_apart = |it: &ListedStop| {
                (it.origin, it.stop.day) != (first.origin, first.stop.day) || it.stop.start < first.stop.start
            };
            named.next().is_some()
                || visits().any(|it| {
                    it.stop.source == Some(index) && it.origin.is_some() && !it.stop.has_begun(now) && is_apart(it)
                })
        });
    }
}

/// The `tours` of a result, which need no checking.
pub(super) fn read_result(problem: &Problem, tours: &Value) -> Replan {
    let (findings, mut reader) = (Findings::default(), Reader::new(problem));
    reader.read(&Field::root(tours, &findings));
    reader.replan
}

pub fn placements_in(problem: &Problem, tours: &Value) -> Vec<Placement> {
    let replan = read_result(problem, tours);
    placements(problem, &replan, &replan.tours)
}

fn read_from(problem: &Problem, field: &Field) -> Option<Replan> {
    is_object_of(field, &["tours", "now", "progress", "promised", "lock", "changePenalty"]).then_some(())?;
    require(field, "tours");
    let mut reader = Reader::new(problem);
    reader.read(&field.get("tours"));
    let now = now(&field.get("now"));
    match now {
        Some(now) => progress::read(&field.get("progress"), now, &mut reader),
        None if field.get("now").is_absent() && !field.get("progress").is_absent() => {
            field.get("progress").error(phrase!(ProgressNeedsNow));
        }
        None => {}
    }
    let mut is_given = vec![false; problem.orders.len()];
    let stops = reader.replan.tours.iter().flat_map(|tour| &tour.stops);
    stops.filter_map(|listed| listed.stop.order()).for_each(|order| is_given[order] = true);
    let (lock, promised) = (field.get("lock"), field.get("promised"));
    is_object_of(&lock, &["orders", "resources"]);
    let is_active: Vec<bool> = problem.resources.iter().map(|_| true).collect();
    let promised = is_object_of(&promised, &["within", "orders"]).then(|| Promised {
        within: promised.get("within").duration().unwrap_or(DEFAULT_WITHIN),
        // An empty list promises nothing.
        orders: match promised.has("orders") {
            true => named(&promised.get("orders"), &reader.orders, &is_given),
            false => is_given.clone(),
        },
    });
    Some(Replan {
        now,
        promised,
        locked_orders: named(&lock.get("orders"), &reader.orders, &is_given),
        locked_resources: named(&lock.get("resources"), &reader.owners, &is_active),
        change_penalty: field.get("changePenalty").cost(),
        ..reader.replan
    })
}

fn now(field: &Field) -> Option<Now> {
    is_object_of(field, &["day", "time"]).then_some(())?;
    require(field, "time");
    Some(Now { day: day(&field.get("day")).unwrap_or(0), time: field.get("time").time_of_day()? })
}

/// Per item of `is_known`, whether `list` names it.
fn named(list: &Field, indices: &HashMap<String, usize>, is_known: &[bool]) -> Vec<bool> {
    let mut is_named = vec![false; is_known.len()];
    for item in list.items(MAX_VISITS) {
        let Some(id) = item.text() else { continue };
        match indices.get(id.trim()).filter(|&&index| is_known.get(index) == Some(&true)) {
            Some(&index) => is_named[index] = true,
            None => item.warn(Code::UnknownValue, phrase!(HoldsNothing, Quoted(&id))),
        }
    }
    is_named
}

/// Adds the places where resources are known to be, so that the travel tables get their legs.
fn add_places(problem: &mut Problem, replan: &Replan) {
    let Some(now) = replan.now else { return };
    let (fleet, stated) = (problem.resources.len(), problem.locations.len());
    let reports = replan.progress.iter().filter(|progress| progress.owner < fleet);
    let reported =
        reports.flat_map(|it| it.stops.iter().filter(|stop| stop.is_visit()).map(|stop| stop.at).chain(it.position));
    // A point on the straight line between two stops need not be near a road, so it is left to be approximated.
    let standing = |tour: &ListedTour| {
        let stops = || tour.stops.iter().filter(|it| tour.owner < fleet && it.origin.is_some()).map(|it| &it.stop);
        let begun = || stops().filter(|stop| stop.has_begun(now.instant() + Instant::from(stop.is_position)));
        // A night may be spent at the door of the next day's visit.
        let all = || replan.tours.iter().filter(|it| it.owner == tour.owner).flat_map(|it| &it.stops);
        let door = begun().next_back().filter(|last| all().any(|it| it.stop.ends_leg() && it.stop.at == last.at));
        // A report that takes visits back goes on from where the resource was before them.
        let report = replan.progress.iter().find(|it| it.owner == tour.owner);
        let is_kept = |stop: &&TimedStop| {
            let agrees = |it: &TimedStop| it.id == stop.id && (0..MINUTE).contains(&(stop.start - it.start));
            report.is_some_and(|report| !stop.is_visit() || report.stops.iter().any(agrees))
        };
        let kept = begun().take_while(is_kept).filter(|stop| stop.is_position).last();
        [door, begun().rfind(|stop| stop.is_visit()), begun().rfind(|stop| stop.is_position), kept]
            .map(|stop| stop.map(|stop| stop.at))
    };
    let places: Vec<Point> = reported.chain(replan.tours.iter().flat_map(standing).flatten()).collect();
    for place in places {
        if !problem.locations.contains(&place) {
            problem.locations.push(place);
        }
    }
    problem.extra_locations = problem.locations.len() - stated;
}
