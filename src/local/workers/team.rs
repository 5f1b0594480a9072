//! The workers of one task: start them, pass their best plans around, and notice when one dies.

use std::future::poll_fn;
use std::pin::Pin;
use std::task::Poll;

use gloo_timers::future::TimeoutFuture;
use js_sys::Array;

use super::input::WorkerInput;
use super::messages::{FromWorker, ToWorker};
use super::runner::serve_on_page;
use crate::api::{Code, StatusFigures, TaskState, Warning};
use crate::error::{Error, Kind};
use crate::local::pool::Worker;
use crate::local::prepared_request::PreparedRequest;
use crate::local::tables::FleetTables;
use crate::local::task::{PlanText, Task};
use crate::phrase;
use crate::platform::clock::{Pacer, now};
use crate::platform::wait;
use crate::search::{Plan, Score};

/// Silence is counted in ticks, not by the clock, since a sleeping computer or a frozen tab stops both sides.
const TICK_MS: u32 = 1000;
const SILENT_TICKS: usize = 15;
/// Setting up and reporting cannot be cut into slices, and take longer on a large problem.
const VISITS_PER_EXTRA_TICK: usize = 100;
/// Apart by more than anyone's seeds, so that no worker repeats the search of a neighbouring seed.
const SEED_STEP: u64 = 0x9e37_79b9;

struct Member {
    worker: Worker,
    number: u64,
    is_searching: bool,
    silent_ticks: usize,
}

enum Event {
    Message(usize, FromWorker),
    Halt,
    Tick,
}

struct Team<'a> {
    task: &'a Task,
    prepared: &'a PreparedRequest,
    revision: u32,
    input: WorkerInput,
    deadline_ms: f64,
    last_tick_ms: f64,
    members: Vec<Member>,
    reported: Option<Score>,
    shared: Option<Score>,
    is_halting: bool,
    has_retried: bool,
    /// `Ok` once any worker has finished, or else why the last one did not.
    outcome: Result<(), String>,
}

/// Runs `prepared`, the task's `revision`, until its time is up or the task must halt. Plans go into the task as they come.
pub async fn search(
    task: &Task,
    prepared: &PreparedRequest,
    revision: u32,
    tables: FleetTables,
    search_ms: f64,
    threads: usize,
) -> Result<(), Error> {
    let mut input = WorkerInput::new(prepared, tables);
    input.options.has_teammates = threads > 1;
    input.start_from = task.state().starting_plan();
    let mut team = Team {
        task,
        prepared,
        revision,
        input,
        deadline_ms: now() + search_ms,
        last_tick_ms: now(),
        members: Vec::new(),
        reported: None,
        shared: None,
        is_halting: false,
        has_retried: false,
        outcome: Err("it found no plan".into()),
    };
    let mut pacer = Pacer::start();
    for number in 0..threads as u64 {
        team.add(Worker::take(prepared.settings.worker_url.as_deref()), number);
        pacer.breathe().await;
    }
    let mut tick = wait::sleep(TICK_MS);
    while team.has_work() {
        let event = team.next_event(&mut tick).await;
        // Each worker's input copies the travel tables.
        let is_heavy = matches!(event, Event::Message(_, FromWorker::Ready));
        if is_heavy && team.members.iter().any(|member| member.is_searching) {
            pacer.breathe().await;
        }
        team.handle(event);
    }
    team.members.into_iter().for_each(|member| member.worker.put_back());
    let outcome = team.outcome.and_then(|()| team.reported.map(drop).ok_or_else(|| "it found no plan".into()));
    outcome.map_err(|why| Error::new(Kind::Internal, format!("the solver's worker crashed: {why}")))
}

impl Team<'_> {
    fn add(&mut self, worker: Worker, number: u64) {
        self.members.push(Member { worker, number, is_searching: false, silent_ticks: 0 });
    }

    /// A worker that is still starting is not waited for once another has finished.
    fn has_work(&self) -> bool {
        self.members.iter().any(|member| member.is_searching || self.outcome.is_err())
    }

    async fn next_event(&self, tick: &mut TimeoutFuture) -> Event {
        poll_fn(|context| {
            if !self.is_halting && self.task.state().must_halt() {
                return Poll::Ready(Event::Halt);
            }
            self.task.wake_on_change(context.waker());
            for (index, member) in self.members.iter().enumerate() {
                if let Some(message) = member.worker.inbox.take(context.waker()) {
                    let unreadable = || FromWorker::Lost("it sent a message that cannot be read".into());
                    return Poll::Ready(Event::Message(index, FromWorker::decode(&message).unwrap_or_else(unreadable)));
                }
            }
            Pin::new(&mut *tick).poll(context).map(|()| {
                *tick = wait::sleep(TICK_MS);
                Event::Tick
            })
        })
        .await
    }

    fn handle(&mut self, event: Event) {
        match event {
            Event::Message(index, message) => self.hear(index, message),
            Event::Halt => {
                self.is_halting = true;
                self.searching().for_each(|(_, member)| member.worker.send(ToWorker::Stop.encode()));
            }
            // A page's tests may run timers fast.
            Event::Tick if now() - self.last_tick_ms < f64::from(TICK_MS / 2) => {}
            Event::Tick => {
                self.last_tick_ms = now();
                let patience = SILENT_TICKS + self.prepared.problem.visits.len() / VISITS_PER_EXTRA_TICK;
                for index in (0..self.members.len()).rev() {
                    let member = &mut self.members[index];
                    member.silent_ticks += 1;
                    if member.silent_ticks > patience && !member.worker.is_on_page() {
                        let silence = if member.is_searching { FromWorker::Lost } else { FromWorker::Blocked };
                        self.hear(index, silence("it does not answer".into()));
                    }
                }
            }
        }
    }

    fn searching(&self) -> impl Iterator<Item = (usize, &Member)> {
        self.members.iter().enumerate().filter(|(_, member)| member.is_searching)
    }

    fn hear(&mut self, index: usize, message: FromWorker) {
        self.members[index].silent_ticks = 0;
        match message {
            FromWorker::Ready => self.assign(index),
            FromWorker::Alive => {}
            FromWorker::Share(plan) => self.share(index, &plan),
            FromWorker::Report(score, figures, plan) => self.publish(score, *figures, plan),
            FromWorker::Done(was_cut_short) => {
                // Only the first worker to finish says so.
                if was_cut_short && self.outcome.is_err() && self.prepared.should_be_repeatable() {
                    let message = self.prepared.problem.language.say(phrase!(TimeLimitFirst));
                    self.task.update(|state| state.record.warnings.push(Warning::new(Code::TimeLimitFirst, message)));
                }
                self.members.remove(index).worker.release();
                self.outcome = Ok(());
            }
            FromWorker::Blocked(why) => {
                if self.lose(index, &why) {
                    let message = self.prepared.problem.language.say(phrase!(NoWorker, why));
                    self.task.update(|state| state.record.warnings.push(Warning::new(Code::NoWorker, message)));
                    self.input.options.has_teammates = false;
                    self.add(Worker::on_page(serve_on_page), 0);
                }
            }
            // It may have died while idle, through no fault of this task.
            FromWorker::Lost(why) => {
                if self.lose(index, &why) && !std::mem::replace(&mut self.has_retried, true) {
                    self.add(Worker::spawn(self.prepared.settings.worker_url.as_deref()), 0);
                }
            }
        }
    }

    /// Drops a member, and says whether that leaves the task with neither a worker nor a plan.
    fn lose(&mut self, index: usize, why: &str) -> bool {
        self.members.remove(index);
        if self.outcome.is_err() {
            self.outcome = Err(why.into());
        }
        self.members.is_empty() && self.reported.is_none()
    }

    fn assign(&mut self, index: usize) {
        // The last worker to start takes large tables with it, so none can start in its place.
        let is_last = self.searching().count() + 1 == self.members.len();
        let buffers = if is_last { self.input.tables.large_buffers() } else { Array::new() };
        self.has_retried |= buffers.length() > 0;
        let member = &mut self.members[index];
        let seed = self.prepared.settings.seed.unwrap_or(0) ^ (member.number * SEED_STEP);
        let mut input = self.input.clone();
        input.options.seed = seed as f64;
        member.is_searching = true;
        member.worker.send(ToWorker::TimeLeft(self.deadline_ms - now()).encode());
        member.worker.send_with(ToWorker::Search(input).encode(), &buffers);
        if self.is_halting {
            member.worker.send(ToWorker::Stop.encode());
        }
    }

    fn share(&mut self, from: usize, plan: &Plan) {
        if self.shared.is_none_or(|best| plan.score.beats(&best)) {
            self.shared = Some(plan.score);
            for (_, member) in self.searching().filter(|(index, _)| *index != from) {
                member.worker.send(ToWorker::Offer(plan.clone()).encode());
            }
        }
    }

    fn publish(&mut self, score: Score, figures: StatusFigures, plan: PlanText) {
        if self.reported.is_some_and(|best| !score.beats(&best)) {
            return;
        }
        let is_first = self.reported.replace(score).is_none();
        self.task.update(|state| {
            if is_first {
                state.record.initial = Some(figures.clone());
            }
            state.record.current = Some(figures);
            state.record.plan_revision = self.revision;
            state.record.state = TaskState::Running;
            state.plan = Some(plan);
        });
    }
}
