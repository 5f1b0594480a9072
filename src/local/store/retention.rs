//! How long storage keeps a task, and how many.

use std::cell::Cell;

use js_sys::{Array, Date};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;

use super::database::{is_claimed, outcome, record_in, storage, write};
use crate::local::task::Record;
use crate::platform::host::Storage;

const KEPT_TASKS: usize = 50;
const KEPT_TASKS_WHEN_FULL: usize = 3;
const KEPT_MS: i64 = 7 * 24 * 3600 * 1000;
const KEPT_CHARACTERS: u32 = 64 << 20;
const SWEEP_EVERY_MS: f64 = 3600.0 * 1000.0;

thread_local! {
    static SWEPT_AT: Cell<f64> = const { Cell::new(0.0) };
}

pub fn is_expired(record: &Record) -> bool {
    Date::now() as i64 - record.saved_time > KEPT_MS
}

/// Any use of the engine calls this, since a page may never again store a task of its own.
pub fn remove_expired() {
    if Date::now() - SWEPT_AT.get() > SWEEP_EVERY_MS {
        sweep();
    }
}

pub fn sweep() {
    SWEPT_AT.set(Date::now());
    if let Some(storage) = storage() {
        spawn_local(async move { prune(&storage, KEPT_TASKS).await });
    }
}

pub async fn make_room(storage: &Storage) {
    prune(storage, KEPT_TASKS_WHEN_FULL).await;
}

async fn prune(storage: &Storage, most_tasks: usize) {
    let Ok(texts) = outcome(storage.records()).await else { return };
    let mut records: Vec<Record> = texts.unchecked_into::<Array>().iter().filter_map(|text| record_in(&text)).collect();
    // As in memory, evaluations have room of their own.
    let mut tallies = [(0, 0_u32); 2];
    // Latest first. The list is short, and a sort would add more to the download than this does.
    for _ in 0..records.len() {
        let latest = (0..records.len()).max_by_key(|&index| records[index].saved_time).unwrap_or(0);
        let record = records.swap_remove(latest);
        let (count, characters) = &mut tallies[usize::from(record.is_evaluation)];
        (*count, *characters) = (*count + 1, characters.saturating_add(record.size));
        let is_surplus = *count > most_tasks || (*count > 1 && *characters > KEPT_CHARACTERS);
        if (is_surplus || is_expired(&record)) && !is_claimed(storage, &record.id).await {
            remove(storage, &record.id, record.saved_time).await;
        }
    }
}

/// Unless another page has saved the task since `saved_time`.
pub async fn remove(storage: &Storage, id: &str, saved_time: i64) {
    let nothing = || Array::of4(&JsValue::NULL, &JsValue::NULL, &JsValue::NULL, &JsValue::NULL);
    let decide = move |stored| record_in(&stored).filter(|record| record.saved_time == saved_time).map(|_| nothing());
    let _ = write(storage, id, Box::new(decide)).await;
}
