//! Prices a place as an evaluation does: it makes the move in the given tours, and compares.

use super::Suggestion;
use super::places::Place;
use crate::evaluate::totals::{Rank, Totals};
use crate::evaluate::{Baseline, evaluate};
use crate::problem::Money;
use crate::report::{ReportedDay, hours_and_minutes};
use crate::schedule::{Model, Node};
use crate::search::context::Context;
use crate::search::journeys::Journey;

pub struct Priced {
    pub rank: Rank,
    pub suggestion: Suggestion,
    /// Those whose tours the move changes.
    pub resources: [usize; 2],
    /// Their days afterwards, among others.
    pub days: Vec<ReportedDay>,
}

/// `others` is `given` without `visit`. `None` if the evaluation finds that the move breaks a rule.
pub fn price(
    context: &mut Context,
    baseline: &Baseline,
    given: &[Journey],
    others: &[Journey],
    place: &Place,
    visit: Node,
) -> Option<Priced> {
    // The other resources' tours cost the same before and after, unless they share a depot's stock with these.
    let depots = &context.model.problem.depots;
    let has_stock = depots.iter().flat_map(|depot| depot.stock.iter().chain(&depot.pickup_space)).any(Option::is_some);
    let source = given.iter().find(|journey| journey.nodes.contains(&visit)).map(|journey| journey.resource);
    let concerned = |journeys: &[Journey]| -> Vec<Journey> {
        let is_concerned = |it: &&Journey| has_stock || it.resource == place.resource || Some(it.resource) == source;
        journeys.iter().filter(is_concerned).cloned().collect()
    };
    let mut moved = concerned(others);
    // A journey that the visit leaves empty keeps its depot stops and nights only if the visit stays on its day.
    let stays = given.iter().any(|it| it.resource == place.resource && it.stops().any(|it| it == (visit, place.day)));
    moved.retain(|journey| stays || journey.is_needed(&context.model));
    let before_reload = make_move(&context.model, &mut moved, place, visit);
    moved.retain(|journey| journey.is_needed(&context.model));
    let (before, after) = (evaluate(context, &concerned(given)), evaluate(context, &moved));
    let model = &context.model;
    let is_old = |rule, visit| before.breaches.iter().any(|old| old.fault.rule == rule && old.visit == visit);
    if !after
        .breaches
        .iter()
        .all(|breach| is_old(breach.fault.rule, breach.visit) && breach.visit != Some(visit as usize))
    {
        return None;
    }
    let changed = baseline.days(&model.stated, &after);
    let day = changed.iter().find(|day| (day.resource, day.day) == (place.resource, place.day))?;
    let (mut orders, mut found) = (Vec::new(), None);
    // As in `stopPosition`, each part of a cut visit counts, and so does a failed call.
    for (position, stop) in (1..).zip(day.stops.iter().filter(|stop| stop.is_visit())).filter(|(_, it)| !it.has_failed)
    {
        let is_it =
            stop.source == Some(model.site(visit).source) && stop.is_later_part == model.order(visit).is_remainder;
        orders.extend((!stop.is_later_part).then(|| stop.id.clone()));
        found = found.or(is_it.then_some((position, stop.start)));
    }
    let ((position, start), before, after) = (
        found?,
        Totals::of(model, &before, &baseline.days(&model.stated, &before)),
        Totals::of(model, &after, &changed),
    );
    let rounded = |cost: Money| (cost * 1e6).round() / 1e6 + 0.0;
    let suggestion = Suggestion {
        resource_id: model.problem.resources[place.resource].id.clone(),
        day_id: (u32::from(place.day) + 1).to_string(),
        position,
        before_reload,
        start_time: hours_and_minutes(start.into()),
        start_seconds: start,
        added_cost: rounded(after.cost - before.cost),
        added_late_seconds: after.late_seconds - before.late_seconds,
        window: place.window,
        orders,
        tours: Vec::new(),
    };
    let rank = (after.rank.0 - before.rank.0, rounded(after.rank.1 - before.rank.1));
    let resources = [place.resource, source.unwrap_or(place.resource)];
    Some(Priced { rank, suggestion, resources, days: changed })
}

/// Puts the job in the journeys as `place` has it. True if its visits go before the given depot stops that they meet.
fn make_move(model: &Model, journeys: &mut Vec<Journey>, place: &Place, visit: Node) -> bool {
    let (resource, day) = (place.resource, place.day);
    let index = journeys.partition_point(|journey| (journey.resource, journey.last_day) < (resource, day));
    if journeys.get(index).is_none_or(|journey| journey.resource != resource || journey.day > day) {
        journeys.insert(index, Journey::new(resource, day));
    }
    // A suggestion names one side for a whole chain, so the move is priced with that side: `visit`'s, if it has one.
    let follows_depot = |at: usize| at > 0 && !model.is_visit(place.nodes[at - 1]);
    let met = insert_job(model, &mut journeys[index].clone(), place, &follows_depot);
    let deciding = met.iter().find(|&&at| place.nodes[at] == visit).or(met.last());
    let before_reload = deciding.is_some_and(|&at| !follows_depot(at));
    insert_job(model, &mut journeys[index], place, &|_| !before_reload);
    before_reload
}

/// Gives the positions in `place.nodes` of the visits that met a depot stop of the journey.
fn insert_job(
    model: &Model,
    journey: &mut Journey,
    place: &Place,
    follows_depot: &dyn Fn(usize) -> bool,
) -> Vec<usize> {
    let (day, mut met) = (place.day, Vec::new());
    for (at, &new) in place.nodes.iter().enumerate().filter(|(_, node)| place.job.contains(node)) {
        let previous = place.nodes[..at].iter().rfind(|&&node| model.is_visit(node));
        let after_previous = journey.nodes.iter().position(|node| Some(node) == previous).map_or(0, |at| at + 1);
        let mut to = after_previous.max(journey.days.iter().take_while(|&&other| other < day).count());
        let is_depot = |to: usize| journey.days.get(to) == Some(&day) && !model.is_visit(journey.nodes[to]);
        met.extend(is_depot(to).then_some(at));
        while follows_depot(at) && is_depot(to) {
            to += 1;
        }
        journey.nodes.insert(to, new);
        journey.days.insert(to, day);
    }
    met
}
