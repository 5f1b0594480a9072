//! Exchanges and breeding, which only a problem of some size with windows and a long search gets.

use std::rc::Rc;

use serde_json::{Value, json};

use crate::problem::{Problem, read};
use crate::search::random::Random;
use crate::search::{Move, Plan};
use crate::solver::{Progress, Settings, Solver};
use crate::travel::Estimate;

const ORDERS: usize = 40;

/// A day of deliveries in two-hour windows, by vans that have `rules`.
fn day(seed: u64, rules: &Value) -> Rc<Problem> {
    let mut random = Random::new(seed);
    let order = |_| {
        let hour = 9 + random.below(6);
        let window = json!({ "beginTime": format!("{hour}:00"), "endTime": format!("{}:00", hour + 2) });
        let (x, y, load) = (2.0 + 0.2 * random.unit(), 48.0 + 0.2 * random.unit(), 1 + random.below(9));
        json!({ "x": x, "y": y, "quantities": [load], "fixedVisitDuration": 10, "timeWindows": [window] })
    };
    let orders: Vec<_> = (0..ORDERS).map(order).collect();
    let mut van = json!({ "startX": 2.0, "startY": 48.0, "capacities": [45], "workStartTime": "08:00" });
    van.as_object_mut().unwrap().extend(rules.as_object().unwrap().clone());
    Rc::new(read(&json!({ "orders": orders, "resources": vec![van; 9] })).problem.unwrap())
}

fn solver(problem: &Rc<Problem>, seed: u64, iterations: u64) -> Solver {
    let settings = Settings { seed, max_iterations: Some(iterations), deadline_ms: 1e9, ..Settings::default() };
    Solver::new(problem.clone(), &[&Estimate::new(problem, None, None)], settings)
}

fn finish(solver: &mut Solver) -> Plan {
    while solver.run(&|| 0.0, 1.0) == Progress::Running {}
    solver.best().unwrap().clone()
}

#[test]
fn a_bred_plan_is_whole_and_keeps_every_rule() {
    let lunch = json!({ "start": "11:30", "end": "14:00", "duration": "00:45" });
    let fleets = [
        json!({ "noReload": true, "workPenalty": 0 }),
        json!({ "loadBeforeDeparture": true, "capacities": [20] }),
        json!({ "lunch": lunch, "optimumStartTime": true }),
    ];
    let mut better_children = 0;
    for (seed, rules) in (0..).zip(&fleets) {
        let mut solver = solver(&day(seed, rules), seed, 8000);
        let plan = finish(&mut solver);
        let timetable = solver.timetable(&plan);
        assert!(timetable.unplanned.is_empty() && timetable.breaches.is_empty(), "{rules}");
        let cost = timetable.days.iter().map(|day| day.costs.total()).sum::<f64>() + timetable.fleet_cost;
        assert!((cost - plan.score.objective().cost).abs() < 1e-6, "{rules}");
        assert_eq!(plan.score.objective().lateness, 0);
        for (kind, tally) in solver.tallies() {
            assert!(!matches!(kind, Move::CrossExchange | Move::OrOpt) || tally.gains > 0, "{rules}: {kind:?}");
            if kind == Move::Crossover {
                assert!(tally.tries > 0, "{rules}");
                better_children += tally.gains;
            }
        }
    }
    // On so small a day, a fleet's founders may already hold its best plan.
    assert!(better_children > 0);
}

#[test]
fn breeding_keeps_a_better_plan_that_it_is_offered() {
    let problem = day(7, &json!({ "noReload": true }));
    let (good, mut other) = (finish(&mut solver(&problem, 1, 8000)), solver(&problem, 2, 1500));
    while other.iterations() < 400 {
        other.run(&|| 0.0, 0.0);
    }
    assert!(good.score.beats(&other.best().unwrap().score));
    other.offer(&good);
    assert!(!good.score.beats(&finish(&mut other).score));
}

#[test]
fn a_short_search_makes_no_exchanges_without_windows() {
    let order = |at: usize| json!({ "x": 2.0 + 0.01 * (at % 7) as f64, "y": 48.0 + 0.01 * (at / 7) as f64 });
    let request =
        json!({ "orders": Vec::from_iter((0..ORDERS).map(order)), "resources": [{ "startX": 2, "startY": 48 }] });
    let mut solver = solver(&Rc::new(read(&request).problem.unwrap()), 1, 1000);
    finish(&mut solver);
    assert!(solver.tallies().all(|(kind, tally)| kind != Move::OrOpt || tally.tries == 0));
}
