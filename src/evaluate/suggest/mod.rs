//! The best places for one order in given tours. It tries each place, and searches nothing.

mod places;
mod pricing;

use std::rc::Rc;

use serde::Serialize;

use super::prepare::context_of;
use super::{Replay, evaluate, on_given_days};
use crate::api::Tour;
use crate::phrase;
use crate::problem::{Money, Problem, Seconds};
use crate::report::{ReportedDay, tours, unplanned_orders};
use crate::schedule::{Cause, History, Model, Node, Unplanned};
use crate::search::journeys::{Journey, journeys};
use crate::travel::TravelSource;
use pricing::Priced;

/// How many places beyond the limit are priced, in case an evaluation ranks them otherwise.
const SPARE_PLACES: usize = 4;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Suggestion {
    pub resource_id: String,
    pub day_id: String,
    /// Counts the day's visits from 1.
    pub position: u32,
    /// Whether it, and what goes in with it, goes before any given depot stop at its position.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub before_reload: bool,
    pub start_time: String,
    pub start_seconds: Seconds,
    pub added_cost: Money,
    pub added_late_seconds: i64,
    /// The day's visits as they would be.
    pub orders: Vec<String>,
    /// The index of the time window that it would start in.
    pub window: u16,
    /// The plan as it would be, as indices into `Suggestions::tours`.
    pub tours: Vec<u32>,
}

/// The places share most of their tours, so each tour is here once.
#[derive(Default, Serialize)]
pub struct Suggestions {
    /// Best first.
    pub places: Vec<Suggestion>,
    pub tours: Vec<Tour>,
    /// Why there is no place.
    pub reason: Option<String>,
}

pub fn suggest(problem: Rc<Problem>, travel: &[&dyn TravelSource], order: usize, limit: usize) -> Suggestions {
    let (mut context, baseline) = context_of(problem, travel);
    let history = &baseline.history;
    let problem = Rc::clone(&context.model.stated);
    let given = journeys(&context, &problem.given);
    let refusal = |unplanned: &[Unplanned]| {
        let reasons = unplanned_orders(&problem, unplanned, history);
        let reason = reasons.into_iter().find(|it| it.stop_id == problem.orders[order].id).map(|it| it.reason);
        Suggestions {
            reason: reason.or_else(|| Some(problem.language.say(phrase!(HasBegun)))),
            ..Suggestions::default()
        }
    };
    let Some((visit, job)) = visits_to_place(&context.model, &given, order) else { return refusal(&[]) };
    let mut others = given.clone();
    others.iter_mut().for_each(|journey| journey.retain(&|node| node != visit));
    let mut rest = others.clone();
    rest.retain(|journey| journey.is_needed(&context.model));

    let mut places = Vec::new();
    on_given_days(&mut context, &rest, &mut |mut replay| places = places::find(&mut replay, &job, visit));
    let mut priced: Vec<Priced> = Vec::new();
    for place in places.iter().take(limit.saturating_add(SPARE_PLACES).saturating_mul(2)) {
        if priced.len() < limit.saturating_add(SPARE_PLACES)
            && let Some(entry) = pricing::price(&mut context, &baseline, &given, &others, place, visit)
        {
            priced.insert(priced.partition_point(|other| other.rank <= entry.rank), entry);
        }
    }
    if !priced.is_empty() {
        priced.truncate(limit);
        return with_tours(&problem, history, &baseline.days(&problem, &evaluate(&mut context, &given)), priced);
    }
    let alone = Replay::new(&context).obstacle_alone(visit).map(|(resource, fault)| Cause::Alone { resource, fault });
    let mut cause = Cause::LeftOut;
    on_given_days(&mut context, &rest, &mut |mut replay| {
        cause = alone.unwrap_or_else(|| places::refusal(&mut replay, &job, visit));
        cause = replay.restate(visit, cause);
    });
    refusal(&[Unplanned { visit: visit as usize, cause }])
}

/// `given` are the days before any move.
fn with_tours(problem: &Problem, history: &History, given: &[ReportedDay], priced: Vec<Priced>) -> Suggestions {
    let mut all = Suggestions { tours: tours(problem, history, given), ..Suggestions::default() };
    for Priced { mut suggestion, resources, mut days, .. } in priced {
        days.retain(|day| resources.contains(&day.resource));
        let kept = given.iter().enumerate().filter(|(_, day)| !resources.contains(&day.resource));
        let key = |(at, day): (usize, &ReportedDay)| (day.resource as u64) << 40 | u64::from(day.day) << 32 | at as u64;
        let mut keys: Vec<u64> = kept.chain((all.tours.len()..).zip(&days)).map(key).collect();
        keys.sort_unstable();
        suggestion.tours = keys.iter().map(|&key| key as u32).collect();
        all.tours.extend(tours(problem, history, &days));
        all.places.push(suggestion);
    }
    all
}

/// The visit of `order` to find a place for, and all that go in with it, in the order of their chain.
/// `None` if it is past or under way.
fn visits_to_place(model: &Model, given: &[Journey], order: usize) -> Option<(Node, Vec<Node>)> {
    let mut is_planned = vec![false; model.sites.len()];
    given.iter().flat_map(|journey| &journey.nodes).for_each(|&node| is_planned[node as usize] = true);
    let visits = model.problem.visits_of(order).filter(|_| !model.problem.orders[order].is_remainder);
    let is_next = |visit: usize| model.commitment(visit as Node).is_some_and(|commitment| commitment.is_next);
    let visit =
        visits.min_by_key(|&visit| (is_planned[visit], is_next(visit))).filter(|&visit| !is_next(visit))? as Node;
    let mut job = model.chain(visit).to_vec();
    job.retain(|&member| member == visit || !is_planned[member as usize]);
    Some((visit, if job.is_empty() { vec![visit] } else { job }))
}
