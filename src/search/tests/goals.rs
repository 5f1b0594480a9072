//! Plans that take more than inserting visits one at a time.

use std::rc::Rc;

use serde_json::{Value, json};

use crate::schedule::Timetable;
use crate::search::random::Random;
use crate::solver::{Progress, Settings, Solver};
use crate::travel::Estimate;

fn plan(request: &Value, seed: u64, iterations: u64) -> Timetable {
    let problem = Rc::new(crate::problem::read(request).problem.unwrap());
    let settings = Settings { seed, max_iterations: Some(iterations), deadline_ms: 1e9, ..Settings::default() };
    let mut solver = Solver::new(problem.clone(), &[&Estimate::new(&problem, Some(1.0), Some(60.0))], settings);
    while solver.run(&|| 0.0, 0.0) == Progress::Running {}
    let best = solver.best().unwrap().clone();
    solver.timetable(&best)
}

fn cost(timetable: &Timetable) -> f64 {
    timetable.days.iter().map(|day| day.costs.total()).sum()
}

fn somewhere(random: &mut Random) -> Value {
    json!({ "x": 2.0 + 0.2 * random.unit(), "y": 48.0 + 0.2 * random.unit() })
}

#[test]
fn required_orders_come_before_optional_ones_in_the_first_plan() {
    let mut random = Random::new(3);
    let order = |at: usize| {
        let mut order = somewhere(&mut random);
        (order["fixedVisitDuration"], order["courierPenalty"]) =
            (json!(30), json!((!at.is_multiple_of(20)).then_some(100)));
        order
    };
    let van = json!({ "startX": 2.1, "startY": 48.1, "workStartTime": "08:00", "workEndTime": "18:00" });
    let first = plan(&json!({ "orders": (0..200).map(order).collect::<Vec<_>>(), "resources": [van] }), 1, 0);
    assert!(first.unplanned.len() > 150 && first.unplanned.iter().all(|missing| missing.visit % 20 != 0));
}

#[test]
fn parcels_cost_no_more_than_their_bundles() {
    let mut random = Random::new(5);
    let places: Vec<Value> = (0..12).map(|_| somewhere(&mut random)).collect();
    let request = |count: usize| {
        let orders =
            places.iter().flat_map(|it| vec![json!({ "x": it["x"], "y": it["y"], "quantities": [10 / count] }); count]);
        let van = json!({ "startX": 2.1, "startY": 48.1, "capacities": [40], "noReload": true });
        json!({ "orders": orders.collect::<Vec<_>>(), "resources": vec![van; 4] })
    };
    assert!(cost(&plan(&request(10), 1, 1500)) < 1.001 * cost(&plan(&request(1), 1, 1500)));
}

#[test]
fn a_long_tour_of_a_grid_has_no_needless_detour() {
    const SIDE: usize = 12;
    // A hundredth of a degree is as long both ways at the equator.
    let point = |at: usize| json!({ "x": 2.0 + 0.01 * (at % SIDE) as f64, "y": 0.01 * (at / SIDE) as f64 });
    let van = json!({ "startX": 2.0, "startY": 0.0, "travelPenalty": 1, "workPenalty": 0 });
    let tour = plan(&json!({ "orders": (1..SIDE * SIDE).map(point).collect::<Vec<_>>(), "resources": [van] }), 1, 3000);
    assert!((cost(&tour) - 1.112 * (SIDE * SIDE) as f64).abs() < 0.1, "{}", cost(&tour));
}

#[test]
fn a_crowded_day_leaves_out_one_long_visit_for_several_short_ones() {
    let mut random = Random::new(7);
    let order = |at: usize| {
        let mut order = somewhere(&mut random);
        order["fixedVisitDuration"] = json!(if at.is_multiple_of(2) { 5 } else { 200 });
        order
    };
    let van = json!({ "startX": 2.1, "startY": 48.1, "workStartTime": "08:00", "workEndTime": "12:00" });
    let day = plan(&json!({ "orders": (0..60).map(order).collect::<Vec<_>>(), "resources": [van, van] }), 1, 2000);
    assert!(day.unplanned.len() <= 30, "{} unplanned", day.unplanned.len());
}
