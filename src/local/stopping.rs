//! `stop`, for a task of this tab or of another.

use std::rc::Rc;

use serde_json::json;
use wasm_bindgen::JsValue;

use super::lookup::{find, result_saved};
use super::store;
use super::task::{Task, memory};
use super::turn::Turn;
use crate::error::{Error, Kind};
use crate::platform::clock::now;
use crate::platform::values::to_js;
use crate::platform::wait;

const OTHER_TAB_POLL_MS: u32 = 50;
const OTHER_TAB_WAIT_MS: f64 = 10_000.0;

/// Ends the task, and answers once its result can be fetched.
pub async fn stop(task_id: &str) -> Result<JsValue, Error> {
    let turn = Turn::take(task_id).await;
    store::forget_if_stale(task_id).await;
    let task = match memory::get(task_id) {
        Some(task) => task,
        None => stop_elsewhere(task_id).await?,
    };
    let first_stop_asked = task.ask_to_stop();
    drop(turn);
    task.until(|state| state.record.has_ended() || state.record.stop_time.is_none()).await;
    result_saved(&task).await;
    Ok(to_js(&json!({ "status": "OK", "message": null, "firstStopAsked": first_stop_asked })))
}

/// Gives a stored task once it has ended, which another tab may have to be asked for.
async fn stop_elsewhere(task_id: &str) -> Result<Rc<Task>, Error> {
    let began = now();
    loop {
        let task = find(task_id).await?;
        if task.state().record.has_ended() {
            return Ok(task);
        }
        if now() - began > OTHER_TAB_WAIT_MS {
            let message = "the task is running in another tab, which has not yet answered the request to stop it";
            return Err(Error::new(Kind::Timeout, message).with_task(task_id));
        }
        store::ask_owner_to_stop(task_id);
        wait::sleep(OTHER_TAB_POLL_MS).await;
    }
}
