//! Saving a task as it changes. Each write first looks at what it would replace, as locks can be lost unnoticed.

use std::rc::Rc;

use js_sys::{Array, Date, Function, JsString};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;

use super::database::{Heading, outcome, storage, write};
use super::{retention, tabs};
use crate::local::task::{Record, State, Task};
use crate::platform::host::Storage;
use crate::platform::values::property;
use crate::platform::wait;

const SAVE_EVERY_MS: u32 = 1000;

/// Saves `task` as it changes, until it has settled.
pub fn keep(task: &Rc<Task>) {
    let Some(storage) = storage() else { return };
    tabs::listen(&storage);
    if task.state().saved_version.is_none() {
        task.note(|state| state.saved_version = Some(0));
        spawn_local(save_until_settled(task.clone(), storage));
    }
}

async fn save_until_settled(task: Rc<Task>, storage: Storage) {
    let release = outcome(storage.claim(&task.id)).await.ok().and_then(|release| release.dyn_into::<Function>().ok());
    let mut saver = Saver { storage, revision: 0, plan: None };
    let mut has_swept = false;
    loop {
        let (version, stage) = (task.state().version, stage_of(&task.state()));
        // Without a claim, another tab would take a running task for an interrupted one.
        let may_save = (release.is_some() || task.state().record.has_ended()) && !task.state().is_disowned;
        if may_save && saver.save(&task).await.is_err_and(|thrown| property(&thrown, "name") == "QuotaExceededError") {
            retention::make_room(&saver.storage).await;
            let _ = saver.save(&task).await;
        }
        let is_last = task.note(|state| {
            let is_last = state.is_disowned || (state.version == version && state.record.is_settled());
            state.saved_version = (!is_last).then_some(version);
            is_last
        });
        if !std::mem::replace(&mut has_swept, true) {
            retention::sweep();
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
    async fn save(&mut self, task: &Task) -> Result<(), JsValue> {
        let (saved_time, revision) = (Date::now() as i64, task.state().record.revision);
        let plan = task.state().plan.as_ref().map(|plan| plan.0.clone());
        let has_same_request = std::mem::take(&mut self.revision) == revision;
        let has_same_plan = self.plan.take() == plan;
        let decide = {
            let state = task.state();
            let (lineage, writer) = (state.lineage.clone(), state.lineage.writer.clone());
            let record = Record { saved_time, size: state.size(), writer, ..state.record.clone() };
            let record = JsValue::from(serde_json::to_string(&record).unwrap_or_default());
            let [request, plan, settings] = [Some(state.request.clone()), plan.clone(), state.plan_settings.clone()]
                .map(|text| text.map_or(JsValue::NULL, JsValue::from));
            move |stored: JsValue| {
                let (stored, kept) = (Heading::of(&stored), &JsValue::UNDEFINED);
                if stored.is_newer_than(&lineage) {
                    None
                } else if stored.is_by(&lineage) && has_same_request {
                    Some(Array::of4(&record, kept, if has_same_plan { kept } else { &plan }, kept))
                } else {
                    Some(Array::of4(&record, &request, &plan, &settings))
                }
            }
        };
        if !write(&self.storage, &task.id, Box::new(decide)).await? {
            tabs::disown(task);
            return Ok(());
        }
        if revision > 1 && !has_same_request {
            self.storage.announce(tabs::REPLANNED, &task.id);
        }
        (self.revision, self.plan) = (revision, plan);
        task.note(|State { record, lineage, .. }| {
            (record.saved_time, lineage.stored_revision, lineage.checked_at) = (saved_time, revision, Date::now());
        });
        Ok(())
    }
}
