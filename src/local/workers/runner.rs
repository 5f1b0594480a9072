//! The worker's side: search in slices, and between them read orders and report plans.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;

use super::input::{SearchOptions, WorkerInput};
use super::messages::{FromWorker, ToWorker};
use crate::error::Error;
use crate::local::pool::Post;
use crate::local::task::{PlanParts, PlanText};
use crate::platform::clock::{PAGE_SLICE_MS, now, pause};
use crate::platform::heap;
use crate::problem::Problem;
use crate::replan::given_tours;
use crate::report::Report;
use crate::solver::{Plan, Progress, Score, Settings, Solver};

const WORKER_SLICE_MS: f64 = 20.0;
const SHARE_EVERY_MS: f64 = 100.0;
const ALIVE_EVERY_MS: f64 = 1000.0;
const REPORT_EVERY_MS: f64 = 100.0;
/// A report is followed by at least this many times its own duration of search.
const SEARCH_PER_REPORT: f64 = 100.0;
/// What the search takes for one working day of one resource.
const BYTES_PER_SHIFT: usize = 1000;

/// Gives what takes the page's messages in a worker.
pub fn serve(post: Post) -> Post {
    Runner::start(WORKER_SLICE_MS, post)
}

/// The same, where the page's own thread must search.
pub fn serve_on_page(post: Post) -> Post {
    Runner::start(PAGE_SLICE_MS, post)
}

struct Runner {
    slice_ms: f64,
    post: Post,
    deadline_ms: Cell<f64>,
    must_stop: Cell<bool>,
    offer: RefCell<Option<Plan>>,
}

impl Runner {
    fn start(slice_ms: f64, post: Post) -> Post {
        let runner = Rc::new(Self {
            slice_ms,
            post,
            deadline_ms: Cell::new(0.0),
            must_stop: Cell::new(false),
            offer: RefCell::new(None),
        });
        Rc::new(move |message| {
            if let Some(message) = ToWorker::decode(&message) {
                runner.receive(message);
            }
        })
    }

    fn send(&self, message: FromWorker) {
        (self.post)(message.encode());
    }

    fn receive(self: &Rc<Self>, message: ToWorker) {
        match message {
            ToWorker::TimeLeft(ms) => self.deadline_ms.set(now() + ms),
            ToWorker::Search(input) => {
                self.must_stop.set(false);
                self.offer.take();
                let (runner, deadline_ms) = (self.clone(), self.deadline_ms.get());
                spawn_local(async move {
                    let outcome = runner.search(input, deadline_ms).await;
                    runner.send(outcome.map_or_else(|error| FromWorker::Lost(error.message), FromWorker::Done));
                });
            }
            ToWorker::Offer(plan) => drop(self.offer.replace(Some(plan))),
            ToWorker::Stop => self.must_stop.set(true),
        }
    }

    /// Says whether the clock ended it before its iteration limit.
    async fn search(&self, input: WorkerInput, deadline_ms: f64) -> Result<bool, Error> {
        let SearchOptions { has_teammates, max_iterations, .. } = input.options;
        let (problem, mut solver) = set_up(input, deadline_ms).await?;
        let (mut reports, mut shares, mut next_alive) = (Outlet::default(), Outlet::default(), 0.0);
        let mut quickest_report = None;
        loop {
            pause().await;
            let mut is_over = self.must_stop.get() && solver.best().is_some();
            if is_over {
                solver.finish();
            } else {
                if let Some(plan) = self.offer.take().filter(|_| solver.best().is_some()) {
                    shares.note(plan.score);
                    solver.offer(&plan);
                }
                is_over = solver.run(&now, now() + self.slice_ms) == Progress::Finished;
            }
            let time = now();
            if time >= next_alive {
                next_alive = time + ALIVE_EVERY_MS;
                self.send(FromWorker::Alive);
            }
            if has_teammates && let Some(plan) = shares.take_due(&solver, time) {
                shares.next_ms = time + SHARE_EVERY_MS;
                self.send(FromWorker::Share(plan));
            }
            if let Some(plan) = reports.take_due(&solver, if is_over { f64::INFINITY } else { time }) {
                let took = self.report(&mut solver, &plan).await;
                // The first runs on cold code, and any may lose the processor midway: neither shows the real cost.
                let cost = quickest_report.map_or(took / 10.0, |quickest: f64| quickest.min(took));
                quickest_report = Some(quickest_report.map_or(took, |_| cost));
                reports.next_ms = now() + REPORT_EVERY_MS.max(cost * SEARCH_PER_REPORT);
            }
            if is_over {
                let is_short = max_iterations.is_some_and(|limit| (solver.iterations() as f64) < limit);
                let has_lost_patience = problem.options.patience.is_some() && solver.iterations() > 0;
                return Ok(is_short && !self.must_stop.get() && (time >= deadline_ms || has_lost_patience));
            }
        }
    }

    /// Gives the milliseconds that it took.
    async fn report(&self, solver: &mut Solver, plan: &Plan) -> f64 {
        let began = now();
        let Report { figures, tours, unplanned, warnings, changes, retimed } = solver.report(plan);
        if now() - began > self.slice_ms {
            pause().await;
        }
        let text = PlanText::new(&PlanParts { tours, unplanned_orders: unplanned, warnings, changes, retimed });
        self.send(FromWorker::Report(plan.score, Box::new(figures), text));
        now() - began
    }
}

async fn set_up(input: WorkerInput, deadline_ms: f64) -> Result<(Rc<Problem>, Solver), Error> {
    let problem = input.problem().await?;
    let settings = Settings {
        seed: input.options.seed as u64,
        max_iterations: input.options.max_iterations.map(|limit| limit as u64),
        deadline_ms,
        start_from: input
            .start_from
            .as_ref()
            .map_or_else(Vec::new, |plan| given_tours(&problem, &plan.value()["tours"])),
    };
    heap::make_room(BYTES_PER_SHIFT * problem.resources.iter().map(|resource| resource.shifts.len()).sum::<usize>());
    let sources = input.tables.sources(&problem)?;
    let solver = Solver::new(problem.clone(), &sources.iter().map(Box::as_ref).collect::<Vec<_>>(), settings);
    Ok((problem, solver))
}

/// Lets better plans through, but not too often.
#[derive(Default)]
struct Outlet {
    best: Option<Score>,
    next_ms: f64,
}

impl Outlet {
    fn take_due(&mut self, solver: &Solver, time: f64) -> Option<Plan> {
        solver.best().filter(|plan| time >= self.next_ms && self.note(plan.score)).cloned()
    }

    /// Says whether `score` is the best yet.
    fn note(&mut self, score: Score) -> bool {
        let is_better = self.best.is_none_or(|best| score.beats(&best));
        if is_better {
            self.best = Some(score);
        }
        is_better
    }
}
