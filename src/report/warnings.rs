//! Warnings about a plan: the rules that it breaks, and the balance that it misses.

use super::faults::{Case, Mood};
use super::words::{dated_day, day_id, two_decimals};
use crate::api::{Code, Warning};
use crate::phrase;
use crate::problem::{Problem, Workload};
use crate::schedule::{Breach, History, Overload, Timetable};

pub fn warnings(problem: &Problem, timetable: &Timetable, history: &History) -> Vec<Warning> {
    let mut breaches = Vec::<&Breach>::new();
    for breach in timetable.breaches.iter().chain(&history.breaches) {
        // They come almost in order, and a sort would add to the download.
        let at = breaches.partition_point(|other| (other.resource, other.day) <= (breach.resource, breach.day));
        breaches.insert(at, breach);
    }
    let overloads = timetable.overloads.iter().map(|overload| of_overload(problem, overload));
    breaches.iter().map(|breach| of_breach(problem, breach)).chain(overloads).collect()
}

fn of_breach(problem: &Problem, breach: &Breach) -> Warning {
    let case = Case { problem, resource: breach.resource, visit: breach.visit, fault: breach.fault };
    let resource = &problem.resources[breach.resource].id;
    let (day, why) = (dated_day(problem, breach.day), case.explain(Mood::Is));
    let (object_type, id, message) = match case.order() {
        Some(order) => (Warning::ORDER, &order.id, phrase!(OrderBreach, order.id, resource, day, why)),
        None => (Warning::RESOURCE, resource, phrase!(ResourceBreach, resource, day, why)),
    };
    Warning {
        path: case.path(),
        resource_id: Some(resource.clone()),
        day_id: Some(day_id(breach.day)),
        ..Warning::new(case.code(), problem.language.say(message)).about(object_type, id)
    }
}

fn of_overload(problem: &Problem, &Overload { resource, load, cap }: &Overload) -> Warning {
    let id = &problem.resources[resource].id;
    // Rounded apart, so that a near miss does not look met.
    let (per_cent, cap_per_cent) = (two_decimals(load * 1e3).ceil() / 10.0, two_decimals(cap * 1e3).floor() / 10.0);
    let message = match problem.balance.map(|balance| balance.by) {
        Some(Workload::WorkTime) => phrase!(TooLongForBalance, id, per_cent, cap_per_cent),
        _ => phrase!(TooManyForBalance, id, load, two_decimals(cap).floor()),
    };
    let warning = Warning::new(Code::BalanceNotMet, problem.language.say(message)).about(Warning::RESOURCE, id);
    Warning { path: Some("balance.within".into()), ..warning }
}
