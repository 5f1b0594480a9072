//! What a new plan changes in the tours that it started from.

use crate::api::{Change, Retimed, TourName};
use crate::problem::{Day, ListedTour, Problem, Replan, Seconds, TimedStop, instant};
use crate::report::{ReportedDay, day_id, hours_and_minutes};

/// How far a visit may move and still count as on time, unless `promised.within` says otherwise.
pub const DEFAULT_WITHIN: Seconds = 15 * 60;

/// Where a plan has a visit.
#[derive(Clone)]
pub struct Placement {
    pub order: usize,
    pub resource_id: String,
    pub day: Day,
    /// A stop that was moved by hand keeps the day and time that it had.
    pub start: Option<(Day, Seconds)>,
    pub promised: Option<Seconds>,
}

impl Placement {
    fn of(stop: &TimedStop, resource_id: &str, day: Day, is_timed: bool) -> Option<Self> {
        let (order, start) = (stop.source.filter(|_| stop.opens_visit())?, is_timed.then_some((stop.day, stop.start)));
        Some(Self { order, resource_id: resource_id.into(), day, start, promised: stop.promised })
    }
}

pub fn placements(problem: &Problem, replan: &Replan, tours: &[ListedTour]) -> Vec<Placement> {
    let mut placements = Vec::new();
    for tour in tours {
        let id = problem.owner_id(replan, tour.owner);
        placements
            .extend(tour.stops.iter().filter_map(|it| Placement::of(&it.stop, id, tour.day, it.origin.is_some())));
    }
    placements
}

pub fn placements_on(problem: &Problem, days: &[ReportedDay]) -> Vec<Placement> {
    let mut placements = Vec::new();
    for day in days {
        let id = &problem.resources[day.resource].id;
        placements.extend(day.stops.iter().filter_map(|stop| Placement::of(stop, id, day.day, true)));
    }
    placements
}

type Pair<'a> = (&'a str, Option<&'a Placement>, Option<&'a Placement>);

/// Each visit before and after, in the request's order. Those of a series that stay in their tour pair up first.
fn pairs<'a>(problem: &'a Problem, before: &'a [Placement], after: &'a [Placement]) -> Vec<Pair<'a>> {
    let mut by_order = vec![(Vec::new(), Vec::new()); problem.orders.len()];
    before.iter().for_each(|placement| by_order[placement.order].0.push(placement));
    after.iter().for_each(|placement| by_order[placement.order].1.push(placement));
    let mut pairs = Vec::new();
    for (order, (mut before, mut after)) in problem.orders.iter().zip(by_order) {
        before.retain(|&old| {
            let stays = after.iter().position(|&new| is_same_tour(old, new));
            stays.map(|at| pairs.push((&*order.id, Some(old), Some(after.remove(at))))).is_none()
        });
        pairs.extend(
            (0..before.len().max(after.len())).map(|at| (&*order.id, before.get(at).copied(), after.get(at).copied())),
        );
    }
    pairs
}

fn is_same_tour(one: &Placement, other: &Placement) -> bool {
    one.day == other.day && one.resource_id == other.resource_id
}

pub fn changes(problem: &Problem, before: &[Placement], after: &[Placement]) -> Vec<Change> {
    let name = |it: &Placement| TourName { resource_id: it.resource_id.clone(), day_id: day_id(it.day) };
    let moved = pairs(problem, before, after)
        .into_iter()
        .filter(|(_, old, new)| old.zip(*new).is_none_or(|(old, new)| !is_same_tour(old, new)));
    moved.map(|(id, old, new)| Change { order_id: id.into(), from: old.map(name), to: new.map(name) }).collect()
}

pub fn retimed(problem: &Problem, before: &[Placement], after: &[Placement]) -> Vec<Retimed> {
    let retimed = |(id, old, new): Pair| {
        let ((day, start), new) = (old?.start?, new?.start?);
        let is_far = |&time: &Seconds| (instant(new.0, new.1) - instant(day, time)).abs() > tolerance(problem);
        let from = old?.promised.filter(|_| (day, start) != new).into_iter().chain([start]).find(is_far)?;
        let [from, to] = [from, new.1].map(|start| hours_and_minutes(start.into()));
        Some(Retimed { order_id: id.into(), from, to })
    };
    pairs(problem, before, after).into_iter().filter_map(retimed).collect()
}

fn tolerance(problem: &Problem) -> Seconds {
    problem.replan.as_ref().and_then(|replan| replan.promised.as_ref()).map_or(DEFAULT_WITHIN, |it| it.within)
}

/// Notes what each customer was told, so that small moves do not add up. One that is listed as retimed is told anew.
pub fn remember_promises(problem: &Problem, before: &[Placement], days: &mut [ReportedDay]) {
    let Some(replan) = &problem.replan else { return };
    let is_promised = |it: &&Placement| {
        it.promised.is_some() || replan.promised.as_ref().is_some_and(|all| all.orders.get(it.order) == Some(&true))
    };
    let mut told = vec![Vec::new(); problem.orders.len()];
    for placement in before.iter().filter(is_promised) {
        told[placement.order]
            .extend(placement.start.map(|(day, start)| (day, placement.promised.unwrap_or(start), start)));
    }
    for stop in days.iter_mut().flat_map(|day| &mut day.stops).filter(|stop| stop.opens_visit()) {
        let holds = |&&(day, time, given): &&(Day, Seconds, Seconds)| {
            let is_near = |other: Seconds| (other - stop.start).abs() <= tolerance(problem);
            day == stop.day && time != stop.start && (given == stop.start || is_near(time) && is_near(given))
        };
        let found = stop.source.and_then(|order| told.get(order)?.iter().find(holds));
        stop.promised = stop.promised.or(found.map(|&(_, time, _)| time));
    }
}
