//! The best places for one order in given tours. It tries each place, and searches nothing.

mod places;
mod pricing;

use std::rc::Rc;

use serde::Serialize;

use super::{Replay, on_given_days, prepare};
use crate::problem::{Money, Problem, Seconds};
use crate::schedule::{Cause, Fault, Model, Node, Rule, Unplanned};
use crate::search::journeys::{Journey, journeys};
use crate::travel::TravelSource;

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
}

/// The best places first, or why there is none.
pub fn suggest(
    problem: Rc<Problem>,
    travel: &[&dyn TravelSource],
    order: usize,
    limit: usize,
) -> Result<Vec<Suggestion>, Unplanned> {
    let mut context = prepare(Rc::clone(&problem), travel);
    let given = journeys(&context, &problem.given);
    let (visit, job) = visits_to_place(&context.model, &given, order);
    let refusal = |cause| Unplanned { visit: visit as usize, cause };
    if let Some(commitment) = context.model.commitment(visit).filter(|_| context.model.has_begun(visit)) {
        let fault = Fault::plain(Rule::AlreadyBegun);
        return Err(refusal(Cause::Locked { resource: commitment.resource, day: commitment.day, fault }));
    }
    let mut others = given.clone();
    others.iter_mut().for_each(|journey| journey.retain(&|node| node != visit));
    let mut rest = others.clone();
    rest.retain(|journey| journey.has_visits(&context.model));

    let mut places = Vec::new();
    on_given_days(&mut context, &rest, &mut |mut replay| places = places::find(&mut replay, &job, visit));
    let mut priced: Vec<(pricing::Rank, Suggestion)> = Vec::new();
    for place in places.iter().take(limit.saturating_add(SPARE_PLACES).saturating_mul(2)) {
        if priced.len() < limit.saturating_add(SPARE_PLACES)
            && let Some(entry) = pricing::price(&mut context, &given, &others, place, visit)
        {
            priced.insert(priced.partition_point(|(rank, _)| *rank <= entry.0), entry);
        }
    }
    if !priced.is_empty() {
        return Ok(priced.into_iter().take(limit).map(|(_, suggestion)| suggestion).collect());
    }
    let alone = Replay::new(&context).obstacle_alone(visit).map(|(resource, fault)| Cause::Alone { resource, fault });
    let mut cause = Cause::LeftOut;
    on_given_days(&mut context, &rest, &mut |mut replay| {
        cause = alone.unwrap_or_else(|| places::refusal(&mut replay, &job, visit));
        cause = replay.restate(visit, cause);
    });
    Err(refusal(cause))
}

/// The visit of `order` to find a place for, and all that go in with it, in the order of their chain.
fn visits_to_place(model: &Model, given: &[Journey], order: usize) -> (Node, Vec<Node>) {
    let mut is_planned = vec![false; model.sites.len()];
    given.iter().flat_map(|journey| &journey.nodes).for_each(|&node| is_planned[node as usize] = true);
    let visits = model.problem.visits_of(order);
    let rank = |&visit: &usize| (is_planned[visit], model.has_begun(visit as Node));
    let visit = visits.clone().min_by_key(rank).unwrap_or(visits.start) as Node;
    let mut job = model.chain(visit).to_vec();
    job.retain(|&member| member == visit || !is_planned[member as usize]);
    (visit, if job.is_empty() { vec![visit] } else { job })
}
