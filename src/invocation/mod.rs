//! One call of a public function, and what both engines need to answer it.

pub mod arguments;
pub mod solving;

use js_sys::Array;
use wasm_bindgen::JsValue;

use crate::error::Error;
use crate::platform::wait;
use crate::settings::Settings;

/// A task's id says which engine owns it.
pub const LOCAL_PREFIX: &str = "local-";

#[derive(Clone)]
pub struct Invocation {
    pub name: String,
    /// Its data arguments, then an object of the options that only this call has: see src/js/api.ts.
    pub args: Array,
    pub settings: Settings,
    /// The `config` and `options` that `settings` were read from, for an engine in another binary.
    pub layers: [JsValue; 2],
}

impl Invocation {
    pub fn new(name: String, args: Array, layers: [JsValue; 2], called_at: f64) -> Result<Self, Error> {
        let settings = Settings { called_at: Some(called_at), ..Settings::read(&layers[0], &layers[1])? };
        Ok(Self { name, args, settings, layers })
    }

    /// Another call with the same settings.
    pub fn step(&self, name: &str, args: Array) -> Self {
        Self { name: name.into(), args, ..self.clone() }
    }

    pub fn arg(&self, index: u32) -> JsValue {
        self.args.get(index)
    }

    pub fn own_options(&self) -> JsValue {
        self.arg(self.args.length().saturating_sub(1))
    }

    pub async fn unless_aborted<T>(&self, work: impl Future<Output = Result<T, Error>>) -> Result<T, Error> {
        wait::unless_aborted(self.settings.signal.as_ref(), work).await?
    }
}

pub fn is_local(task_id: &str) -> bool {
    task_id.starts_with(LOCAL_PREFIX)
}
