//! The engine of the cloud binary: a second file, fetched when it is needed. Its JavaScript side is src/js/cloud.ts.

use js_sys::{Array, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};

use crate::api::InputError;
use crate::error::{Error, HttpAnswer, Kind};
use crate::invocation::Invocation;
use crate::platform::host::{Host, host};
use crate::platform::values::{describe, property};
use crate::platform::{Reply, wait};
use crate::settings::{Engine, Settings};

/// A short `timeoutMs` is meant for the cloud's small answers, and this file takes longer.
const LEAST_PATIENCE_MS: u32 = 15_000;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(method, js_name = loadEngine)]
    fn load_engine(this: &Host, url: Option<&str>) -> Promise;
    #[wasm_bindgen(method, js_name = prefetchEngine)]
    fn prefetch_engine(this: &Host, url: Option<&str>);

    type LoadedEngine;
    #[wasm_bindgen(method)]
    fn call(this: &LoadedEngine, name: &str, args: &Array, config: &JsValue, options: &JsValue, at: f64) -> Promise;

    #[wasm_bindgen(js_namespace = console)]
    fn warn(message: &str);
}

/// Once it has the call, the engine sees to an abort itself.
pub async fn run(call: &Invocation) -> Result<Reply, Error> {
    let Invocation { name, args, settings, layers: [config, options] } = call;
    let engine = call.unless_aborted(load(settings)).await?;
    match JsFuture::from(engine.call(name, args, config, options, settings.called_at.unwrap_or(0.0))).await {
        Ok(success) => Ok(Reply { body: property(&success, "body"), http: answer_in(&success) }),
        Err(failure) => Err(error_in(&failure)),
    }
}

/// Cloud calls do not need the engine, so it is no fault of the settings if it cannot be had.
pub async fn check_settings(call: &Invocation) -> Result<(), Error> {
    if !has_travel_to_check(&call.settings) {
        return Ok(());
    }
    run(call).await.err().filter(|error| error.kind != Kind::Unavailable).map_or(Ok(()), Err)
}

/// The cloud call does not wait for the engine's check, so a fault can only be shown.
pub fn expect_fallback(call: &Invocation) -> Result<(), Error> {
    if has_travel_to_check(&call.settings) {
        let call = call.step("expectFallback", Array::new());
        spawn_local(async move {
            if let Err(Error { kind: Kind::InvalidRequest, message, .. }) = run(&call).await {
                warn(&format!("tscloud-wasm could not fall back in an outage: {message}"));
            }
        });
    }
    Ok(())
}

/// Has the engine fetched in idle time, so that an outage finds it there.
pub fn prefetch(settings: &Settings) {
    if let Some(host) = host().filter(|_| settings.engine != Engine::Cloud && settings.has_cloud()) {
        host.prefetch_engine(settings.engine_url.as_deref());
    }
}

fn has_travel_to_check(settings: &Settings) -> bool {
    settings.engine != Engine::Cloud && settings.describes_travel()
}

async fn load(settings: &Settings) -> Result<LoadedEngine, Error> {
    let unavailable =
        |why: &str| Error::new(Kind::Unavailable, format!("tscloud-wasm could not load its engine: {why}"));
    let loading = host().ok_or_else(|| unavailable("it has no host"))?.load_engine(settings.engine_url.as_deref());
    let patience_ms = settings.timeout_ms.max(LEAST_PATIENCE_MS);
    match wait::before(wait::sleep(patience_ms), JsFuture::from(loading)).await {
        Some(Ok(engine)) => Ok(engine.unchecked_into()),
        Some(Err(thrown)) => Err(unavailable(&describe(&thrown))),
        None => Err(unavailable(&format!("its file did not arrive within {patience_ms} ms"))),
    }
}

fn text(fields: &JsValue, name: &str) -> String {
    property(fields, name).as_string().unwrap_or_default()
}

/// These two read what src/bindings/outcome.rs has written.
fn answer_in(fields: &JsValue) -> Option<HttpAnswer> {
    Some(HttpAnswer {
        status: property(fields, "status").as_f64()? as u16,
        status_text: text(fields, "statusText"),
        response_text: text(fields, "responseText"),
        retry_after_ms: property(fields, "retryAfterMs").as_f64().map(|wait| wait as u32),
    })
}

fn error_in(failure: &JsValue) -> Error {
    let problems = property(failure, "problems").dyn_into::<Array>().unwrap_or_default();
    Error {
        kind: match Kind::parse(&text(failure, "kind")) {
            Some(Kind::Unsupported) if property(failure, "body").is_undefined() => Kind::Unavailable,
            kind => kind.unwrap_or(Kind::Internal),
        },
        message: text(failure, "message"),
        problems: problems.iter().map(|one| InputError::new(text(&one, "path"), text(&one, "message"))).collect(),
        task_id: property(failure, "taskId").as_string(),
        answer: answer_in(failure).map(Box::new),
    }
}
