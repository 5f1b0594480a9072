//! Starting a task: the choice of engine, the fallback from the cloud to the local one, and an abort on the way.

use js_sys::Array;
use wasm_bindgen_futures::{JsFuture, future_to_promise, spawn_local};

use super::documents;
use crate::cloud::task::{self, Launched, TaskCall};
use crate::engine;
use crate::error::{Error, Kind};
use crate::invocation::{Invocation, is_local};
use crate::platform::clock::pause;
use crate::platform::values::property;
use crate::platform::{Document, Reply, retry, wait};
use crate::settings::Engine;

/// How long an aborted `solve` waits for its stop to be acknowledged. The stop goes on after that.
const STOP_GRACE_MS: u32 = 500;

pub(super) async fn solve(call: &Invocation) -> Result<Reply, Error> {
    let task_id = launch(call).await?.task_id;
    let outcome = if is_local(&task_id) {
        engine::run(&call.step("finish", Array::of1(&(&task_id).into()))).await
    } else {
        call.unless_aborted(task::finish(&task_id, &call.settings)).await
    };
    if outcome.as_ref().is_err_and(|error| error.kind == Kind::Aborted) {
        abandon(&task_id, call).await;
    }
    outcome.map_err(|error| error.with_task(&task_id))
}

pub(super) async fn launch(call: &Invocation) -> Result<Launched, Error> {
    let signal = call.settings.signal.as_ref();
    if signal.is_some_and(web_sys::AbortSignal::aborted) {
        return Err(wait::abort_error());
    }
    let own = call.clone();
    let mut launching = Box::pin(async move { choose_engine(&own).await });
    wait::unless_aborted(signal, &mut launching).await.unwrap_or_else(|aborted| {
        // The request may be on its way. Only its answer names the task to stop.
        let call = call.clone();
        spawn_local(async move {
            if let Ok(Launched { task_id, .. }) = launching.await {
                abandon(&task_id, &call).await;
            }
        });
        Err(aborted)
    })
}

/// Stops a task that nobody waits for any more.
async fn abandon(task_id: &str, call: &Invocation) {
    let (task_id, mut stop) = (task_id.to_owned(), call.step("abandon", Array::of1(&task_id.into())));
    stop.settings.signal = None;
    let stopping = future_to_promise(async move {
        // Every call begins with a pause. Two of them let an `addVisits` made just before the abort go first.
        pause().await;
        pause().await;
        let outcome = match is_local(&task_id) {
            true => engine::run(&stop).await,
            false => TaskCall::Stop.send(&task_id, &stop.settings).await,
        };
        Ok(outcome.is_ok().into())
    });
    wait::before(wait::sleep(STOP_GRACE_MS), JsFuture::from(stopping)).await;
}

async fn choose_engine(call: &Invocation) -> Result<Launched, Error> {
    let settings = &call.settings;
    if let Some(feature) = settings.local_only().filter(|_| settings.engine == Engine::Cloud) {
        return Err(Error::not_on_cloud(feature));
    }
    if settings.engine == Engine::Local || !settings.has_cloud() || settings.local_only().is_some() {
        return on_local(&call.step("start", Array::of1(&call.arg(0)))).await;
    }
    engine::expect_fallback(call)?;
    let request = Document::new(&call.arg(0));
    let outcome = task::start(documents::for_cloud(&request, call).await?, settings).await;
    engine::prefetch(settings);
    match outcome {
        Err(outage) if settings.engine == Engine::Auto && retry::is_outage(&outage) => {
            let args = Array::of3(&call.arg(0), &outage.kind.as_str().into(), &(&outage.message).into());
            on_local(&call.step("takeOver", args)).await.map_err(|obstacle| Error {
                message: format!("{}. The local solver could not take over: {}", outage.message, obstacle.message),
                problems: obstacle.problems,
                ..outage
            })
        }
        outcome => outcome,
    }
}

async fn on_local(call: &Invocation) -> Result<Launched, Error> {
    let reply = engine::run(call).await?;
    Ok(Launched { task_id: property(&reply.body, "taskId").as_string().unwrap_or_default(), reply })
}
