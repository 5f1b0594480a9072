//! Finding a task by its id, in memory or in storage.

use std::rc::Rc;

use super::store;
use super::task::{State, Task, memory};
use crate::error::{Error, Kind};
use crate::platform::clock::now;
use crate::platform::wait;

/// How long a caller waits for storage, so that what it is told survives an immediate reload.
const SAVE_REQUEST_WAIT_MS: u32 = 500;
const SAVE_RESULT_WAIT_MS: f64 = 100.0;

pub async fn request_saved(task: &Task) {
    let version = task.state().version;
    let is_saved = |state: &State| state.saved_version.is_none_or(|saved| saved >= version);
    if task.state().lineage.stored_revision > 0 {
        // Storage works, and only its answer says whether another page got there first. The save has its own limit.
        task.until(is_saved).await;
    } else if !is_saved(&task.state()) {
        wait::before(task.until(is_saved), wait::sleep(SAVE_REQUEST_WAIT_MS)).await;
    }
}

pub async fn find(task_id: &str) -> Result<Rc<Task>, Error> {
    store::forget_if_stale(task_id).await;
    let Some(task) = memory::get(task_id) else {
        let message = format!("no local task has the id {task_id}: it never existed here, or is no longer kept");
        return store::load(task_id).await?.ok_or_else(|| Error::new(Kind::UnknownTask, message));
    };
    result_saved(&task).await;
    Ok(task)
}

pub async fn result_saved(task: &Task) {
    let grace = task.state().ended_at + SAVE_RESULT_WAIT_MS - now();
    if grace > 0.0 && task.state().record.has_ended() && !task.state().is_saved() {
        wait::before(task.until(State::is_saved), wait::sleep(grace as u32)).await;
    }
}

pub async fn fetch_ended(task_id: &str) -> Result<Rc<Task>, Error> {
    let task = find(task_id).await?;
    if !task.state().record.has_ended() {
        let message = "the task has not ended: wait for TERMINATED, stop it, or use getCurrentPlan";
        return Err(Error::new(Kind::NotReady, message).with_task(task_id));
    }
    if memory::get(task_id).is_some_and(|held| Rc::ptr_eq(&held, &task)) {
        task.note(|state| state.was_fetched = true);
        memory::keep(&task);
    }
    Ok(task)
}
