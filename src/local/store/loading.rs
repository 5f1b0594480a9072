//! Reading a stored task, and noticing that the copy in memory is no longer the latest.

use std::rc::Rc;

use js_sys::{Array, Date, JsString};
use wasm_bindgen::prelude::*;

use super::database::{Heading, is_claimed, outcome, record_in, storage};
use super::retention::{is_expired, remove};
use super::tabs::disown;
use crate::api::Code;
use crate::error::{Error, Kind};
use crate::local::task::{Lineage, PlanText, State, Task, end_early, memory};
use crate::phrase;
use crate::platform::host::Storage;
use crate::platform::values::describe;
use crate::platform::wait;

/// A copy that agreed with storage this recently is answered from without asking again.
const TRUSTED_MS: f64 = 1000.0;
const CHECK_WAIT_MS: u32 = 500;

/// A copy of a stored task. One that no tab is running any more comes back ended.
pub async fn load(id: &str) -> Result<Option<Rc<Task>>, Error> {
    let Some(storage) = storage() else { return Ok(None) };
    let mut unclaimed_revision = None;
    loop {
        let Some(task) = read(&storage, id).await? else { return Ok(None) };
        let (revision, is_settled) = (task.state().record.revision, task.state().record.is_settled());
        let (saved_time, has_expired) = (task.state().record.saved_time, is_expired(&task.state().record));
        if has_expired && !is_claimed(&storage, id).await {
            remove(&storage, id, saved_time).await;
            return Ok(None);
        }
        if !is_settled && unclaimed_revision == Some(revision) {
            task.note(mark_interrupted);
        } else if !is_settled && !is_claimed(&storage, id).await {
            // Its owner may have finished between the two questions.
            unclaimed_revision = Some(revision);
            continue;
        }
        return Ok(Some(task));
    }
}

async fn read(storage: &Storage, id: &str) -> Result<Option<Rc<Task>>, Error> {
    let unreadable = |kind, why: &str| Error::new(kind, format!("the task {id} cannot be read from storage: {why}"));
    let texts = outcome(storage.read(id)).await.map_err(|thrown| unreadable(Kind::UnknownTask, &describe(&thrown)))?;
    let texts: Array = texts.unchecked_into();
    if texts.get(0).is_undefined() {
        return Ok(None);
    }
    match (record_in(&texts.get(0)), texts.get(1).dyn_into::<JsString>()) {
        _ if Heading::of(&texts.get(0)).is_later_format() => {
            Err(unreadable(Kind::Unsupported, "a later release wrote it"))
        }
        (Some(record), Ok(request)) if record.id == id => {
            let task = Task::new(record, request, texts.get(2).dyn_into().ok().map(PlanText));
            task.note(|state| state.plan_settings = texts.get(3).dyn_into().ok());
            Ok(Some(task))
        }
        _ => Err(unreadable(Kind::UnknownTask, "it is damaged")),
    }
}

fn mark_interrupted(state: &mut State) {
    state.record.give_up_webhook("the page was closed before the result was delivered");
    if !state.record.has_ended() {
        end_early(state, Code::Interrupted, phrase!(Interrupted));
    }
}

/// Drops this page's copy of a stored task if that has expired, or if another page has added to it.
pub async fn forget_if_stale(id: &str) {
    let Some((task, storage)) = memory::get(id).zip(storage()) else { return };
    let Lineage { stored_revision, checked_at, .. } = task.state().lineage;
    if stored_revision == 0 || (Date::now() - checked_at).abs() < TRUSTED_MS {
        return;
    }
    let stored = wait::before(wait::sleep(CHECK_WAIT_MS), outcome(storage.record(id))).await;
    let stored = Heading::of(&stored.and_then(Result::ok).unwrap_or_default());
    let is_stale = task.note(|state| {
        state.lineage.checked_at = Date::now();
        let is_as_stored = state.record.is_settled() && state.record.revision == stored_revision;
        stored.is_newer_than(&state.lineage) || (is_as_stored && is_expired(&state.record))
    });
    if is_stale {
        disown(&task);
    }
}
