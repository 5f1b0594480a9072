//! Why an order is not in the plan.

use super::faults::{Case, Mood, lunch, path, working_days};
use super::fleet::{Candidates, Reason};
use super::words::{dated_day, two_decimals};
use crate::api::UnplannedOrder;
use crate::language::{Clock, Word};
use crate::phrase;
use crate::problem::{DaySet, Mode, Order, Problem, Resource, Seconds, Shift};
use crate::schedule::{Cause, History, Rule, Unplanned, Withheld};

/// One entry per order, with the reason of its first missing visit, a locked one before others.
pub fn unplanned_orders(problem: &Problem, unplanned: &[Unplanned], history: &History) -> Vec<UnplannedOrder> {
    let mut is_linked = vec![false; problem.orders.len()];
    for (index, link) in problem.orders.iter().enumerate().filter_map(|(index, order)| Some((index, order.link?))) {
        (is_linked[index], is_linked[link.earlier]) = (true, true);
    }
    let order_of = |missing: &Unplanned| problem.visits[missing.visit].order;
    // Per order: how many visits are missing, and why the first is.
    let mut missing: Vec<Option<(usize, Reason)>> = vec![None; problem.orders.len()];
    for (order, withheld) in &history.withheld {
        missing[*order].get_or_insert_with(|| (0, why_withheld(problem, withheld))).0 += 1;
    }
    for visits in unplanned.chunk_by(|a, b| order_of(a) == order_of(b)) {
        let (index, order) = (order_of(&visits[0]), &problem.orders[order_of(&visits[0])]);
        let locked = visits.iter().find(|it| matches!(it.cause, Cause::Locked { .. } | Cause::LockedToAbsent));
        let (mut text, path) = reason(problem, *locked.unwrap_or(&visits[0]), is_linked[index]);
        if let Some(cost) = order.courier_cost {
            text = problem.language.say(phrase!(SentByCourier, two_decimals(cost), text));
        }
        // The rest of a series' visit has a copy of its order.
        let first = problem.orders.iter().position(|other| order.is_remainder && other.id == order.id);
        missing[first.unwrap_or(index)].get_or_insert((0, (text, path))).0 += visits.len();
    }
    let entry = |(index, missing): (usize, Option<(usize, Reason)>)| {
        let (count, (mut text, path)) = missing?;
        let visits = history.visit_counts.get(index).copied().unwrap_or_else(|| problem.visits_of(index).len());
        if visits > 1 {
            text = problem.language.say(phrase!(SomeVisitsMissing, count, visits, text));
        }
        Some(UnplannedOrder { stop_id: problem.orders[index].id.clone(), reason: text, path })
    };
    missing.into_iter().enumerate().filter_map(entry).collect()
}

fn why_withheld(problem: &Problem, withheld: &Withheld) -> Reason {
    let say = |text: &dyn Word, path: &str| (problem.language.say(text), Some(path.into()));
    match withheld {
        Withheld::Failed(resource, time) => say(phrase!(CallFailed, resource, Clock((*time).into())), "from.progress"),
        Withheld::ServedBy(resource) => say(phrase!(ServedByAbsent, resource), "from.tours"),
        Withheld::ChainWith(resource) => say(phrase!(ChainWithResource, resource), "from.tours"),
        Withheld::Follows(order) => say(phrase!(FollowsFailed, order), "from.progress"),
    }
}

fn reason(problem: &Problem, Unplanned { visit, cause }: Unplanned, is_linked: bool) -> Reason {
    let language = problem.language;
    let own = |field| path(&problem.paths.orders, problem.visits[visit].order, field);
    let case = |resource, fault| Case { problem, resource, visit: Some(visit), fault };
    match cause {
        Cause::Courier if problem.options.mode != Mode::Evaluate => {
            (language.say(phrase!(CourierCheaper, is_linked)), own("courierPenalty"))
        }
        Cause::Courier | Cause::NotGiven => (language.say(phrase!(NotGiven)), None),
        Cause::CourierTooLate => (language.say(phrase!(CourierOnTime, is_linked)), own("courierPenalty")),
        Cause::CourierNoRoom => (language.say(phrase!(NoRoom, is_linked)), None),
        Cause::LeftOut if problem.orders[problem.visits[visit].order].courier_cost.is_some() => {
            (language.say(phrase!(CourierOrNoRoom, is_linked)), None)
        }
        Cause::LeftOut => (language.say(phrase!(NoRoom, is_linked)), None),
        Cause::LockedToAbsent => (language.say(phrase!(LockedToAbsent)), Some("from.lock".into())),
        Cause::InCircle => (language.say(phrase!(InCircle)), own("tsOrderBefore")),
        Cause::Chain { visit: culprit, resource, fault } => {
            let case = Case { visit: Some(culprit), ..case(resource, fault) };
            let opening = phrase!(ChainStopped, problem.orders[problem.visits[culprit].order].id);
            (with_resource(opening, case, &case.explain(Mood::WouldBe)), case.path())
        }
        Cause::Locked { resource, day, fault } => {
            let (case, id) = (case(resource, fault), &problem.resources[resource].id);
            (
                language.say(phrase!(LockImpossible, id, dated_day(problem, day), case.explain(Mood::WouldBe))),
                case.path(),
            )
        }
        Cause::Alone { resource, fault } => {
            let whole_fleet = Candidates::of(problem, visit).obstacle(fault.rule, is_linked);
            whole_fleet.unwrap_or_else(|| beyond_the_closest(case(resource, fault), is_linked))
        }
        Cause::NoRoom { resource, fault } => {
            Candidates::of(problem, visit).too_few_days().unwrap_or_else(|| no_room(case(resource, fault), is_linked))
        }
    }
}

fn with_resource(opening: &dyn Word, case: Case, why: &str) -> String {
    case.problem.language.say(phrase!(WithResource, opening, case.problem.resources[case.resource].id, why))
}

fn no_room(case: Case, is_linked: bool) -> Reason {
    let why = match journey_tried(case) {
        Some((journey, days)) => case.problem.language.say(phrase!(JourneyHindered, journey, days)),
        None => case.explain(Mood::WouldBe),
    };
    (with_resource(phrase!(NoRoom, is_linked), case, &why), case.path())
}

/// A fault's figures are those of a single day, which would puzzle someone who has allowed nights out.
fn journey_tried(case: Case) -> Option<(String, DaySet)> {
    use Rule::{DailyDrive, DailyWork, MaxDistance, MaxVisits, ShiftEnd, VisitDay};
    let resource = &case.problem.resources[case.resource];
    let (nights, worked) = (usize::from(resource.max_nights), working_days(resource));
    let may_sleep_out = nights > 0 && worked.0 & (worked.0 >> 1) != 0;
    (may_sleep_out && matches!(case.fault.rule, ShiftEnd | DailyWork | DailyDrive | MaxDistance | MaxVisits | VisitDay))
        .then(|| (case.problem.language.say(phrase!(Journey, nights)), worked))
}

fn beyond_the_closest(case: Case, is_linked: bool) -> Reason {
    let (problem, resource) = (case.problem, &case.problem.resources[case.resource]);
    let mut text = with_resource(phrase!(NotEvenAlone, is_linked), case, &case.explain(Mood::WouldBe));
    if let Some((journey, days)) = journey_tried(case) {
        text = problem.language.say(phrase!(JourneyTooShort, text, journey, days));
    }
    match case.visit.filter(|_| case.order().is_some_and(|order| straddles_lunch(order, resource))) {
        Some(visit) => (
            problem.language.say(phrase!(StraddlesLunch, text, lunch(problem, resource))),
            path(&problem.paths.orders, problem.visits[visit].order, "minDuration"),
        ),
        None => (text, case.path()),
    }
}

fn straddles_lunch(order: &Order, resource: &Resource) -> bool {
    let is_too_short = |shift: &Shift| {
        shift.lunch.is_some_and(|lunch| {
            let before = lunch.latest_start.map_or(Seconds::MAX, |latest| latest - shift.start);
            let after = i64::from(resource.latest_end(shift) - lunch.earliest_end());
            i64::from(order.fixed_duration) > after.max(before.into())
        })
    };
    order.cutting.is_none() && resource.shifts.iter().all(is_too_short)
}
