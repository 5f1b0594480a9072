//! The work that reasons take is bounded by count.

use std::rc::Rc;

use serde_json::{Value, json};

use super::diagnosis::MAX_EFFORT;
use super::{Replay, on_given_days, prepare};
use crate::problem::read;
use crate::replan::apply_settings;
use crate::schedule::{Cause, Rule};
use crate::search::context::Context;
use crate::search::journeys::journeys;
use crate::travel::{Leg, TravelSource};

struct MinuteApart;

impl TravelSource for MinuteApart {
    fn leg(&self, _: usize, _: usize) -> Option<Leg> {
        Some(Leg { metres: 1000, seconds: 60 })
    }
}

fn context(orders: usize, minutes: usize, vans: usize, days: &str, settings: Value) -> Context {
    let x = |index: usize| 2.0 + (index % 100) as f64 / 1000.0;
    let order = |index| json!({ "id": index, "x": x(index), "y": 48.1, "fixedVisitDuration": minutes });
    let van = |index| json!({ "id": index, "x": x(index), "y": 48, "workStartTime": "08:00", "workEndTime": "18:00", "workingDays": days });
    let (orders, vans): (Vec<_>, Vec<_>) = ((0..orders).map(order).collect(), (0..vans).map(van).collect());
    let mut problem = read(&json!({ "orders": orders, "resources": vans })).problem.unwrap();
    apply_settings(&mut problem, &settings).unwrap();
    prepare(Rc::new(problem), &[&MinuteApart]).0
}

#[test]
fn a_visit_that_no_shift_holds_is_scheduled_a_few_times_however_many_shifts_there_are() {
    let context = context(200, 700, 100, "1-40", json!({}));
    let mut replay = Replay::new(&context);
    for visit in 0..200 {
        assert_eq!(replay.obstacle_alone(visit).map(|(_, fault)| fault.rule), Some(Rule::ShiftEnd));
    }
    assert!(replay.effort < 200 * 500, "{}", replay.effort);
}

#[test]
fn a_report_stops_looking_into_orders_that_have_no_room() {
    let tour = |van: usize| json!({ "resourceId": van, "orders": (van * 85..van * 85 + 85).collect::<Vec<_>>() });
    let mut context = context(3000, 6, 10, "1", json!({ "from": { "tours": (0..10).map(tour).collect::<Vec<_>>() } }));
    let given = journeys(&context, &context.model.problem.given);
    on_given_days(&mut context, &given, &mut |mut replay| {
        let causes: Vec<Cause> = (850..3000).map(|visit| replay.cause_of_no_room(visit)).collect();
        assert!(matches!(causes[0], Cause::NoRoom { fault, .. } if fault.rule == Rule::ShiftEnd));
        assert_eq!(causes.last(), Some(&Cause::LeftOut));
        assert!(replay.effort < MAX_EFFORT + MAX_EFFORT / 10, "{}", replay.effort);
    });
}
