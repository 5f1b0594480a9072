//! Seeded odd requests. `tests/fuzz` goes on from here for as long as one likes.

use crate::hostile::{assert_sound, edited};
use std::rc::Rc;
use tscloud_wasm::problem::{Reading, read};
use tscloud_wasm::solver::{Progress, Settings, Solver};
use tscloud_wasm::travel::Estimate;

fn reading(seed: u64) -> Reading {
    let mut state = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mut byte = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 56) as u8
    };
    let bytes: Vec<u8> = (0..seed % 150).map(|_| byte()).collect();
    read(&edited(&bytes))
}

#[test]
fn odd_values_give_errors_or_a_sound_problem() {
    let accepted = (0..3000).map(reading).inspect(assert_sound).filter(|reading| reading.problem.is_some()).count();
    assert!((300..2700).contains(&accepted), "{accepted} of 3000 were accepted");
}

#[test]
fn whatever_is_accepted_can_be_solved() {
    for (seed, problem) in (0..1000).filter_map(|seed| Some((seed, reading(seed).problem?))) {
        println!("seed {seed}");
        let travel = Estimate::new(&problem, None, None);
        let settings = Settings { seed, max_iterations: Some(20), deadline_ms: f64::INFINITY, ..Settings::default() };
        let mut solver = Solver::new(Rc::new(problem), &[&travel], settings);
        while solver.run(&|| 0.0, f64::INFINITY) != Progress::Finished {}
        let plan = solver.best().expect("a plan").clone();
        solver.timetable(&plan);
    }
}
