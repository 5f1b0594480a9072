use std::rc::Rc;

use serde_json::json;

use super::problems::{Matrix, problem};
use crate::problem::{GivenStop, GivenTour, Problem};
use crate::schedule::{Event, EventKind};
use crate::search::random::Random;
use crate::solver::{Plan, Progress, Settings, Solver};
use crate::travel::Estimate;

fn case(seed: u64) -> (Problem, Matrix) {
    let mut random = Random::new(seed);
    let (orders, resources, days) = (1 + random.below(70), 1 + random.below(6), 1 + random.below(3) as u8);
    problem(&mut random, orders, resources, days)
}

fn solver(problem_seed: u64, seed: u64, iterations: u64) -> Solver {
    let (problem, matrix) = case(problem_seed);
    let settings = Settings { seed, max_iterations: Some(iterations), deadline_ms: 1e9, ..Settings::default() };
    Solver::new(Rc::new(problem), &[&matrix], settings)
}

/// Runs in slices of `slice` readings of a clock that ticks whenever it is read.
fn finish(solver: &mut Solver, slice: f64) -> Plan {
    let time = std::cell::Cell::new(0.0);
    while solver.run(&|| time.replace(time.get() + 1.0), time.get() + slice) == Progress::Running {}
    solver.best().unwrap().clone()
}

#[test]
fn the_timetable_has_the_plans_score_and_every_visit_once() {
    for seed in 0..150 {
        let (mut solver, problem) = (solver(seed, 0, 150), case(seed).0);
        let plan = finish(&mut solver, 1e6);
        let timetable = solver.timetable(&plan);
        let days: f64 = timetable.days.iter().map(|day| day.costs.total()).sum();
        let cost = days + timetable.fleet_cost + timetable.courier_cost;
        let late_weight = |event: &Event| match event.kind {
            EventKind::Visit { visit, late, .. } => {
                let order = &problem.orders[problem.visits[visit].order];
                order.late_rate().filter(|_| order.late_cost_per_second.is_none()).unwrap_or(0.0) * f64::from(late)
            }
            _ => 0.0,
        };
        let cost = cost + timetable.days.iter().flat_map(|day| &day.events).map(late_weight).sum::<f64>();
        assert!((cost - plan.score.objective().cost).abs() < 1e-6, "seed {seed}: {cost} against {:?}", plan.score);
        let events = timetable.days.iter().flat_map(|day| &day.events);
        let served = events.filter_map(|event| match event.kind {
            EventKind::Visit { visit, .. } => Some(visit),
            _ => None,
        });
        let mut visits: Vec<usize> = served.chain(timetable.unplanned.iter().map(|missing| missing.visit)).collect();
        visits.sort_unstable();
        assert!(visits.iter().copied().eq(0..visits.len()), "seed {seed}");
        assert!(timetable.breaches.is_empty(), "seed {seed}");
    }
}

#[test]
fn an_iteration_limit_gives_the_same_plan_however_the_time_is_sliced() {
    for seed in 0..10 {
        let (mut one, mut other) = (solver(seed, 7, 1500), solver(seed, 7, 1500));
        assert_eq!(finish(&mut one, 1.0).words, finish(&mut other, 1e6).words);
        assert_eq!(one.iterations(), 1500);
    }
}

#[test]
fn a_solver_keeps_a_better_plan_that_it_is_offered() {
    let mut adopted = 0;
    for seed in 0..20 {
        let good = finish(&mut solver(seed, 1, 600), 1e6);
        let mut other = solver(seed, 2, 40);
        other.run(&|| 0.0, 1.0);
        adopted += u32::from(good.score.beats(&other.best().unwrap().score));
        other.offer(&good);
        assert!(!good.score.beats(&finish(&mut other, 1e6).score));
    }
    assert!(adopted > 10);
}

#[test]
fn the_first_plan_is_fair_and_a_long_search_soon_betters_it() {
    for seed in 0..3 {
        let mut random = Random::new(seed);
        let order =
            |_| json!({ "x": 2.0 + random.unit(), "y": 48.0 + random.unit(), "quantities": [1 + random.below(9)] });
        let orders: Vec<_> = (0..300).map(order).collect();
        let van = json!({ "startX": 2.0, "startY": 48.0, "capacities": [50], "noReload": true, "workPenalty": 0 });
        let request = json!({ "orders": orders, "resources": vec![van; 40] });
        let problem = Rc::new(crate::problem::read(&request).problem.unwrap());
        let settings = Settings { seed, deadline_ms: 1e9, ..Settings::default() };
        let mut solver = Solver::new(problem.clone(), &[&Estimate::new(&problem, None, None)], settings);
        solver.run(&|| 0.0, 1.0);
        let first = solver.best().unwrap().score.objective().cost;
        while solver.iterations() < 4000 {
            solver.run(&|| 0.0, 0.0);
        }
        let share = solver.best().unwrap().score.objective().cost / first;
        assert!((0.87..1.0).contains(&share), "seed {seed}: {share}");
    }
}

#[test]
fn a_search_that_resumes_keeps_a_shortcut_through_two_depots() {
    let order = |x: usize| json!({ "x": x, "y": 45, "quantities": [1] });
    let problem = crate::problem::read(&json!({
        "resources": [{ "startX": 0, "startY": 45, "capacities": [1], "travelPenalty": 1, "workPenalty": 0 }],
        "depots": [{ "id": "D", "x": 2, "y": 45 }, { "id": "E", "x": 3, "y": 45 }],
        "orders": [order(1), order(4)],
    }))
    .problem
    .unwrap();
    // Only the way round the five places is short.
    let x = |location: usize| problem.locations[location].x as usize;
    let metres = (0..25).map(|cell| if x(cell % 5) == (x(cell / 5) + 1) % 5 { 1000 } else { 50_000 }).collect();
    let matrix = Matrix { size: 5, seconds: vec![60; 25], metres };
    let stops = vec![GivenStop::Order(0), GivenStop::Depot(0), GivenStop::Depot(1), GivenStop::Order(1)];
    let start_from = vec![GivenTour { resource: 0, day: 0, continues: false, stops }];
    let settings = Settings { max_iterations: Some(0), deadline_ms: 1e9, start_from, ..Settings::default() };
    let cost = finish(&mut Solver::new(Rc::new(problem), &[&matrix], settings), 1e6).score.objective().cost;
    assert!((cost - 5.0).abs() < 1e-6, "{cost}");
}
