//! Solves the request on standard input with the travel estimate, and prints the tries and gains of each move.
//!
//!     cargo run --release --example moves -- [iterations] [seed] < request.json

use std::error::Error;
use std::rc::Rc;
use std::{env, io};

use tscloud_wasm::problem::read;
use tscloud_wasm::search::Tally;
use tscloud_wasm::solver::{Progress, Settings, Solver};
use tscloud_wasm::travel::Estimate;

fn argument(position: usize, name: &str, default: u64) -> Result<u64, String> {
    let Some(text) = env::args().nth(position) else { return Ok(default) };
    text.parse().map_err(|_| format!("{name} must be a whole number, not {text}"))
}

fn main() -> Result<(), Box<dyn Error>> {
    let (iterations, seed) = (argument(1, "iterations", 100_000)?, argument(2, "seed", 1)?);
    let reading = read(&serde_json::from_reader(io::stdin().lock())?);
    for error in &reading.errors {
        eprintln!("{}: {}", error.path, error.message);
    }
    let problem = reading.problem.ok_or("the request is invalid")?;
    let travel = Estimate::new(&problem, None, None);
    let settings =
        Settings { seed, max_iterations: Some(iterations), deadline_ms: f64::INFINITY, ..Settings::default() };
    let mut solver = Solver::new(Rc::new(problem), &[&travel], settings);
    // The clock stands still, so that the counts are the same on every machine.
    while solver.run(&|| 0.0, f64::INFINITY) != Progress::Finished {}

    println!("| Move | Tries | Gains | Gains per 1,000 tries |\n| --- | --- | --- | --- |");
    for (kind, Tally { tries, gains }) in solver.tallies() {
        let rate = if tries == 0 { String::new() } else { format!("{:.1}", 1000.0 * gains as f64 / tries as f64) };
        println!("| {kind:?} | {tries} | {gains} | {rate} |");
    }
    Ok(())
}
