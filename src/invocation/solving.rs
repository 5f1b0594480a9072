//! What `solve` tells its caller, on either engine.

use js_sys::{Array, Object};
use wasm_bindgen::{JsCast, JsValue};

use crate::platform::values::{object, property, set_property};
use crate::settings::Settings;

/// A task, and the name of the engine that has it.
#[derive(Clone, Copy)]
pub struct Solving<'a> {
    pub task_id: &'a str,
    pub engine: &'static str,
}

impl Solving<'_> {
    fn identity(self) -> JsValue {
        object(&[("taskId", self.task_id.into()), ("engine", self.engine.into())])
    }

    /// The TypeScript layer has wrapped the callback, to show what it throws.
    pub fn report(self, status: &JsValue, settings: &Settings) {
        if let Some(on_progress) = &settings.on_progress {
            let copy = Object::assign(&Object::new(), status.unchecked_ref());
            let _ = on_progress.call2(&JsValue::UNDEFINED, &copy, &self.identity());
        }
    }

    /// Takes the last status, then the plan by stop and by tour.
    pub fn result(self, [status, by_stop, by_tour]: &[JsValue; 3]) -> JsValue {
        let body = self.identity();
        set_property(&body, "status", status);
        for name in ["plannedOrders", "tours", "unplannedOrders", "warnings"] {
            // The service writes an empty list as null.
            let list = [by_stop, by_tour].into_iter().map(|answer| property(answer, name)).find(Array::is_array);
            set_property(&body, name, &list.unwrap_or_else(|| Array::new().into()));
        }
        body
    }
}
