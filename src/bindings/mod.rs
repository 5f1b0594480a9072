//! What the TypeScript layer calls.

mod outcome;
#[cfg(feature = "engine")]
mod worker;

use js_sys::{Array, Function};
use wasm_bindgen::prelude::*;

use crate::client;
use crate::invocation::Invocation;

thread_local! {
    static ON_PANIC: std::cell::OnceCell<Function> = const { std::cell::OnceCell::new() };
}

/// Has `listener` called with a panic's message, just before the trap that ends this instance.
#[wasm_bindgen(js_name = onPanic)]
pub fn on_panic(listener: Function) {
    ON_PANIC.with(|cell| drop(cell.set(listener)));
    std::panic::set_hook(Box::new(|panic| {
        let message = JsValue::from(panic.to_string());
        ON_PANIC.with(|cell| drop(cell.get().map(|listener| listener.call1(&JsValue::UNDEFINED, &message))));
    }));
}

/// Runs the public function `name`. It gives a `Success`, or throws a `Failure`: see src/js/runtime.ts.
#[wasm_bindgen]
pub async fn call(name: String, args: Array, config: JsValue, options: JsValue, at: f64) -> Result<JsValue, JsValue> {
    let call = Invocation::new(name, args, [config, options], at).map_err(outcome::failure)?;
    client::run(&call).await.map(outcome::success).map_err(outcome::failure)
}

/// The same, for a call that the cloud binary's `client` has passed on.
#[cfg(feature = "engine")]
#[wasm_bindgen(js_name = callEngine)]
pub async fn call_engine(
    name: String,
    args: Array,
    config: JsValue,
    options: JsValue,
    at: f64,
) -> Result<JsValue, JsValue> {
    let call = Invocation::new(name, args, [config, options], at).map_err(outcome::failure)?;
    crate::engine::run(&call).await.map(outcome::success).map_err(outcome::failure)
}
