//! Tasks in IndexedDB, where a reloaded page or another tab finds them. No failure here fails a task.

use std::cell::Cell;
use std::rc::Rc;

use js_sys::{Array, Date, Function, JSON, JsString, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};

use super::{FORMAT, PlanText, Record, State, Task, Turn, end_early, memory};
use crate::api::Code;
use crate::error::{Error, Kind};
use crate::phrase;
use crate::platform::host::{Storage, host};
use crate::platform::values::{describe, property};
use crate::platform::wait;

const KEPT_TASKS: usize = 50;
const KEPT_TASKS_WHEN_FULL: usize = 3;
const KEPT_MS: i64 = 7 * 24 * 3600 * 1000;
const KEPT_CHARACTERS: u32 = 64 << 20;
const SAVE_EVERY_MS: u32 = 1000;
/// IndexedDB can leave a request unanswered for good.
const PATIENCE_MS: u32 = 10_000;

/// What tabs tell each other about a task.
const STOP: &str = "stop";
const REPLANNED: &str = "replanned";
/// What the host says when a claim has lapsed, and another tab has seen that.
const DISOWNED: &str = "disowned";

thread_local! {
    static HAS_SWEPT: Cell<bool> = const { Cell::new(false) };
    static IS_LISTENING: Cell<bool> = const { Cell::new(false) };
}

fn storage() -> Option<Storage> {
    host()?.storage()
}

async fn outcome(request: Promise) -> Result<JsValue, String> {
    let outcome = wait::before(wait::sleep(PATIENCE_MS), JsFuture::from(request)).await;
    outcome.ok_or("it does not answer")?.map_err(|thrown| describe(&thrown))
}

/// Once for each page, whether or not it stores a task itself.
pub fn remove_expired() {
    if let Some(storage) = storage().filter(|_| !HAS_SWEPT.replace(true)) {
        spawn_local(async move { prune(&storage, KEPT_TASKS).await });
    }
}

/// Saves `task` as it changes, until it has settled.
pub fn keep(task: &Rc<Task>) {
    let Some(storage) = storage() else { return };
    if !IS_LISTENING.replace(true) {
        storage.listen(&Closure::<dyn Fn(String, String)>::new(hear).into_js_value());
    }
    if task.state().saved_version.is_none() {
        task.note(|state| state.saved_version = Some(0));
        spawn_local(save_until_settled(task.clone(), storage));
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
        DISOWNED => {
            memory::forget(&id);
            task.update(|state| state.is_disowned = true);
            task.ask_to_stop();
        }
        REPLANNED if has_ended => memory::forget(&id),
        _ => {}
    }
}

pub fn ask_owner_to_stop(id: &str) {
    if let Some(storage) = storage() {
        storage.announce(STOP, id);
    }
}

async fn save_until_settled(task: Rc<Task>, storage: Storage) {
    let release = outcome(storage.claim(&task.id)).await.ok().and_then(|release| release.dyn_into::<Function>().ok());
    let mut saver = Saver { storage, revision: 0, plan: None };
    let mut has_pruned = false;
    loop {
        let (version, stage) = (task.state().version, stage_of(&task.state()));
        // Without a claim, another tab would take a running task for an interrupted one.
        let may_save = (release.is_some() || task.state().record.has_ended()) && !task.state().is_disowned;
        if may_save && !saver.save(&task).await {
            prune(&saver.storage, KEPT_TASKS_WHEN_FULL).await;
            saver.save(&task).await;
        }
        let is_last = task.note(|state| {
            let is_last = state.is_disowned || (state.version == version && state.record.is_settled());
            state.saved_version = (!is_last).then_some(version);
            is_last
        });
        if !std::mem::replace(&mut has_pruned, true) {
            spawn_local(async {
                if let Some(storage) = self::storage() {
                    prune(&storage, KEPT_TASKS).await;
                }
            });
        }
        if is_last {
            break;
        }
        let is_urgent = |state: &State| stage_of(state) != stage || state.record.has_ended();
        task.until(|state| state.version != version).await;
        wait::before(task.until(is_urgent), wait::sleep(SAVE_EVERY_MS)).await;
    }
    if let Some(release) = release {
        drop(release.call0(&JsValue::UNDEFINED));
    }
}

/// A new request, or its first plan, is saved at once.
fn stage_of(state: &State) -> (u32, u32) {
    (state.record.revision, state.record.plan_revision)
}

/// Remembers what is in storage, so as not to write it again.
struct Saver {
    storage: Storage,
    revision: u32,
    plan: Option<JsString>,
}

impl Saver {
    async fn save(&mut self, task: &Task) -> bool {
        let (texts, revision, plan) = {
            let state = task.state();
            let record = Record { saved_time: Date::now() as i64, size: state.size(), ..state.record.clone() };
            let plan = state.plan.as_ref().map(|plan| plan.0.clone());
            // The last save is whole, in case storage was cleared along the way.
            let is_whole = record.revision != self.revision || record.has_ended();
            let texts = Array::of4(
                &serde_json::to_string(&record).unwrap_or_default().into(),
                &Some(state.request.clone()).filter(|_| is_whole).into(),
                &plan.clone().filter(|_| is_whole || plan != self.plan).into(),
                &state.plan_settings.clone().filter(|_| is_whole).into(),
            );
            (texts, record.revision, plan)
        };
        let is_saved = outcome(self.storage.write(&task.id, &texts)).await.is_ok();
        if is_saved && revision > self.revision.max(1) {
            self.storage.announce(REPLANNED, &task.id);
        }
        (self.revision, self.plan) = if is_saved { (revision, plan) } else { (0, None) };
        is_saved
    }
}

fn record_in(text: &JsValue) -> Option<Record> {
    let mut record: Record = serde_json::from_str(&text.as_string()?).ok()?;
    // The first release stored this figure under its older name only.
    for figures in [&mut record.initial, &mut record.current].into_iter().flatten() {
        figures.planned_visits = figures.visits_nb;
    }
    Some(record)
}

fn is_later_format(text: &JsValue) -> bool {
    let record = JSON::parse(&text.as_string().unwrap_or_default()).unwrap_or_default();
    property(&record, "format").as_f64().is_some_and(|format| format > f64::from(FORMAT))
}

async fn is_claimed(storage: &Storage, id: &str) -> bool {
    // In doubt, it is running.
    outcome(storage.is_claimed(id)).await.map_or(true, |answer| answer.is_truthy())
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
        let is_old = Date::now() as i64 - record.saved_time > KEPT_MS;
        if (is_surplus || is_old) && !is_claimed(storage, &record.id).await {
            let _ = outcome(storage.remove(&record.id)).await;
        }
    }
}

/// A copy of a stored task. One that no tab is running any more comes back ended.
pub async fn load(id: &str) -> Result<Option<Rc<Task>>, Error> {
    let Some(storage) = storage() else { return Ok(None) };
    let mut unclaimed_revision = None;
    loop {
        let Some(task) = read(&storage, id).await? else { return Ok(None) };
        let (revision, is_settled) = (task.state().record.revision, task.state().record.is_settled());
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
    let texts: Array =
        outcome(storage.read(id)).await.map_err(|why| unreadable(Kind::UnknownTask, &why))?.unchecked_into();
    if texts.get(0).is_undefined() {
        return Ok(None);
    }
    match (record_in(&texts.get(0)), texts.get(1).dyn_into::<JsString>()) {
        _ if is_later_format(&texts.get(0)) => Err(unreadable(Kind::Unsupported, "a later release wrote it")),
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
