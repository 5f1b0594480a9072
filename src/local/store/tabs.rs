//! What tabs tell each other about a task. It only makes them quicker to know: a page can miss any message.

use std::cell::Cell;

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;

use super::database::storage;
use crate::local::task::{Task, memory};
use crate::local::turn::Turn;
use crate::platform::host::Storage;

const STOP: &str = "stop";
pub const REPLANNED: &str = "replanned";
/// What the host says when a claim has lapsed, and another tab has seen that.
const DISOWNED: &str = "disowned";

thread_local! {
    static IS_LISTENING: Cell<bool> = const { Cell::new(false) };
}

pub fn listen(storage: &Storage) {
    if !IS_LISTENING.replace(true) {
        storage.listen(&Closure::<dyn Fn(String, String)>::new(hear).into_js_value());
    }
}

fn hear(news: String, id: String) {
    let Some(task) = memory::get(&id) else { return };
    let has_ended = task.state().record.has_ended();
    match &*news {
        STOP => spawn_local(async move {
            let _turn = Turn::take(&id).await;
            if let Some(task) = memory::get(&id) {
                task.ask_to_stop();
            }
        }),
        DISOWNED => disown(&task),
        REPLANNED if has_ended => memory::forget(&id),
        _ => {}
    }
}

/// Ends this copy of a task, and leaves later calls to the stored one.
pub fn disown(task: &Task) {
    if memory::get(&task.id).is_some_and(|held| std::ptr::eq(&*held, task)) {
        memory::forget(&task.id);
    }
    task.update(|state| state.is_disowned = true);
    task.ask_to_stop();
}

pub fn ask_owner_to_stop(id: &str) {
    if let Some(storage) = storage() {
        storage.announce(STOP, id);
    }
}
