//! The work between two readings of the clock, counted in stops priced, on requests that invite long steps.

use std::rc::Rc;

use serde_json::{Value, json};

use crate::search::random::Random;
use crate::search::run::EFFORT_PER_READING;
use crate::solver::{Settings, Solver};
use crate::travel::Estimate;

fn city(orders: usize, vans: usize, order: impl Fn(usize) -> Value, van: Value) -> Value {
    let mut random = Random::new(1);
    let mut placed = |mut item: Value, x: &str, y: &str| {
        (item[x], item[y]) = (json!(2.2 + 0.3 * random.unit()), json!(48.7 + 0.2 * random.unit()));
        item
    };
    let orders: Vec<_> = (0..orders).map(|index| placed(order(index), "x", "y")).collect();
    let resources: Vec<_> = (0..vans).map(|_| placed(van.clone(), "startX", "startY")).collect();
    json!({ "orders": orders, "resources": resources })
}

/// Gives the readings that the first plan took, and the most stops priced between two readings.
fn watch(request: &Value) -> (usize, u64) {
    let problem = Rc::new(crate::problem::read(request).problem.unwrap());
    let settings = Settings { deadline_ms: 1e9, ..Settings::default() };
    let mut solver = Solver::new(problem.clone(), &[&Estimate::new(&problem, None, None)], settings);
    let (mut readings, mut most) = (0, solver.effort());
    while solver.iterations() < 100 {
        let before = solver.effort();
        // The slice is over at the first reading.
        solver.run(&|| 0.0, 0.0);
        readings += usize::from(solver.best().is_none());
        most = most.max(solver.effort() - before);
    }
    (readings, most)
}

#[test]
fn diagnosing_visits_that_no_shift_can_hold_yields_at_each() {
    let van = json!({ "workStartTime": "08:00", "workEndTime": "18:00", "workingDays": "1-10" });
    let (readings, most) =
        watch(&city(220, 10, |at| json!({ "fixedVisitDuration": if at < 200 { 700 } else { 5 } }), van));
    assert!(readings >= 2 * 200 && most < 2 * EFFORT_PER_READING, "{readings} readings, {most} stops");
}

#[test]
fn the_first_plan_of_a_long_series_yields_at_each_visit() {
    let van = json!({ "workStartTime": "08:00", "workEndTime": "18:00", "workingDays": "1-30" });
    let (readings, most) = watch(&city(20, 3, |_| json!({ "frequency": "1/1" }), van));
    assert!(readings >= 20 * 30 && most < 2 * EFFORT_PER_READING, "{readings} readings, {most} stops");
}

#[test]
fn a_given_tour_with_one_bad_visit_is_mended_in_a_few_tries() {
    const ORDERS: usize = 500;
    let order = |at: usize| {
        let place = json!({ "orderOriginalResourceId": "van", "orderPosition": at + 1 });
        json!({ "fixedVisitDuration": if at == 300 { 70_000 } else { 0 }, "evaluationInfos": place })
    };
    let mut request =
        city(ORDERS, 1, order, json!({ "id": "van", "workStartTime": "00:00", "workEndTime": "1000:00" }));
    request["options"] = json!({ "startFromEvaluationInfo": true });
    let (readings, most) = watch(&request);
    assert!((5..60).contains(&readings), "{readings} readings");
    assert!(most < EFFORT_PER_READING + 250 * ORDERS as u64, "{most} stops");
}
