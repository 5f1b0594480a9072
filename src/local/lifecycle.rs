//! A task's life: wait for workers, get travel times, search, and deliver.

use std::rc::Rc;

use js_sys::Date;
use wasm_bindgen_futures::spawn_local;

use super::prepared_request::PreparedRequest;
use super::tables::Need;
use super::task::{PlanText, Record, State, Task, end_early, memory};
use super::workers::{self, WorkerLease};
use super::{store, webhook};
use crate::api::{Code, TaskState, WebhookDelivery};
use crate::error::{Error, Kind};
use crate::phrase;
use crate::platform::clock::now;
use crate::platform::wait;

/// Has `task` run `prepared`, in place of any request that it is running.
pub fn assign(task: &Rc<Task>, mut prepared: PreparedRequest) {
    let persist = prepared.settings.persist;
    let is_running = task.update(|state| {
        let old = std::mem::take(&mut state.record);
        let is_running = old.revision > 0 && !old.has_ended();
        state.record = Record {
            revision: old.revision + 1,
            from_revision: if prepared.has_new_tours { old.revision + 1 } else { old.from_revision },
            state: if is_running { old.state } else { TaskState::Waiting },
            changed_time: (old.revision > 0).then(|| Date::now() as i64),
            stop_time: None,
            is_evaluation: prepared.is_evaluation(),
            failure: None,
            travel: prepared.stored_travel.clone(),
            warnings: std::mem::take(&mut prepared.warnings),
            webhook: prepared.webhook_url().map(|_| WebhookDelivery::default()),
            ..old
        };
        state.request = prepared.request.clone();
        state.plan_settings = prepared.plan_settings.clone();
        state.settings = Some(prepared.settings.clone());
        (state.was_fetched, state.is_disowned) = (false, false);
        state.next = Some(prepared);
        is_running
    });
    memory::keep(task);
    if persist {
        store::keep(task);
    }
    if !is_running {
        spawn_local(run_until_ended(task.clone()));
    }
}

async fn run_until_ended(task: Rc<Task>) {
    while let Some(prepared) = task.note(|state| state.next.take()) {
        let outcome = run(&task, &prepared).await;
        if task.state().next.is_none() {
            task.update(|state| conclude(state, outcome));
            memory::trim(prepared.is_evaluation());
            if let Some(url) = prepared.webhook_url().filter(|_| !task.state().is_disowned) {
                spawn_local(webhook::deliver(task.clone(), url.into(), prepared.problem.options.webhook));
            }
        }
    }
}

async fn run(task: &Rc<Task>, prepared: &PreparedRequest) -> Result<(), Error> {
    let revision = task.state().record.revision;
    task.note(|state| state.record.state = TaskState::Waiting);
    let lease = WorkerLease::queue(task, prepared.demand());
    // Stopped without travel times, it has nothing to wait for. With them, it still gets its first plan.
    let is_moot = |state: &State| state.next.is_some() || (state.must_halt() && prepared.fleet.is_remote());
    let threads = wait::before(task.until(is_moot), lease.workers()).await.ok_or_else(wait::abort_error)?;

    let show_progress = |share: Option<f64>, seconds_left: Option<i64>| {
        task.update(|State { record, .. }| {
            record.state = TaskState::MileageChartBuilding;
            (record.travel_progress, record.travel_seconds_left) = (share, seconds_left);
        });
    };
    show_progress(None, None);
    let began = now();
    let need = if prepared.is_evaluation() { Need::FewLegs } else { Need::AllLegs };
    let fetching = prepared.fleet.fetch(&prepared.problem, need, &prepared.settings, &show_progress);
    let (tables, warnings) =
        wait::before(task.until(is_moot), Box::pin(fetching)).await.ok_or_else(wait::abort_error)??;
    task.update(|state| state.record.warnings.extend(warnings));
    workers::search(task, prepared, revision, tables, prepared.search_ms(now() - began), threads).await?;
    let Some(plan) = task.state().plan.clone().filter(|_| task.state().next.is_none()) else { return Ok(()) };
    if let Some(text) = Box::pin(prepared.fleet.place_halts(&plan.0, &prepared.problem, &prepared.settings)).await {
        task.note(|state| state.plan = Some(PlanText(text)));
    }
    Ok(())
}

fn conclude(state: &mut State, outcome: Result<(), Error>) {
    state.ended_at = now();
    let Err(error) = outcome else {
        state.record.state = TaskState::Terminated;
        return;
    };
    match error.kind {
        Kind::Aborted => end_early(state, Code::StoppedBeforePlanning, phrase!(StoppedBeforePlanning)),
        _ if state.plan.is_none() => state.record.fail(error),
        _ => end_early(state, Code::SearchFailed, phrase!(SearchFailed, error.message)),
    }
}
