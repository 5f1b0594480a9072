//! The host's storage, with a limit on each wait, and the records in it. Its JavaScript side is src/js/database.ts.

use js_sys::{Array, JSON, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use crate::local::task::{FORMAT, Lineage, Record};
use crate::platform::host::{Storage, host};
use crate::platform::values::property;
use crate::platform::wait;

/// IndexedDB can leave a request unanswered for good.
const PATIENCE_MS: u32 = 10_000;

pub fn storage() -> Option<Storage> {
    host()?.storage()
}

pub async fn outcome(request: Promise) -> Result<JsValue, JsValue> {
    wait::before(wait::sleep(PATIENCE_MS), JsFuture::from(request)).await.ok_or("it does not answer")?
}

/// In one transaction, shows `decide` the task's stored record, and writes the texts that it gives, if any.
pub async fn write(
    storage: &Storage,
    id: &str,
    decide: Box<dyn Fn(JsValue) -> Option<Array>>,
) -> Result<bool, JsValue> {
    // Dropped with this call, so that a transaction which begins after we have given up writes nothing.
    let decide = Closure::wrap(decide);
    Ok(outcome(storage.write(id, decide.as_ref())).await?.is_truthy())
}

pub async fn is_claimed(storage: &Storage, id: &str) -> bool {
    // In doubt, it is running.
    outcome(storage.is_claimed(id)).await.map_or(true, |answer| answer.is_truthy())
}

pub fn record_in(text: &JsValue) -> Option<Record> {
    let mut record: Record = serde_json::from_str(&text.as_string()?).ok()?;
    // The first release stored this figure under its older name only.
    for figures in [&mut record.initial, &mut record.current].into_iter().flatten() {
        figures.planned_visits = figures.visits_nb;
    }
    Some(record)
}

/// A record's text as plain fields, which any format has.
pub struct Heading(JsValue);

impl Heading {
    pub fn of(text: &JsValue) -> Self {
        Self(JSON::parse(&text.as_string().unwrap_or_default()).unwrap_or_default())
    }

    fn exceeds(&self, name: &str, limit: u32) -> bool {
        property(&self.0, name).as_f64().is_some_and(|number| number > f64::from(limit))
    }

    pub fn is_later_format(&self) -> bool {
        self.exceeds("format", FORMAT)
    }

    pub fn is_by(&self, copy: &Lineage) -> bool {
        property(&self.0, "writer") == copy.writer
    }

    /// Whether another page has stored orders that `copy` never saw.
    pub fn is_newer_than(&self, copy: &Lineage) -> bool {
        self.is_later_format() || (!self.is_by(copy) && self.exceeds("revision", copy.base_revision))
    }
}
