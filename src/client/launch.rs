//! Starting a task: the choice of engine, and the fallback from the cloud to the local one.

use serde_json::{Value, json};
use wasm_bindgen_futures::{JsFuture, future_to_promise, spawn_local};

use super::{TaskCall, has_cloud, local_reply, recent, refuse_on_cloud};
use crate::api::{Code, Warning};
use crate::cloud::Call;
use crate::error::{Error, Kind};
use crate::language::Language;
use crate::local;
use crate::phrase;
use crate::platform::clock::pause;
use crate::platform::values::{property, set_property};
use crate::platform::{Document, Reply, retry, wait};
use crate::settings::{Engine, Settings};

/// How long an aborted `solve` waits for its stop to be acknowledged. The stop goes on after that.
const STOP_GRACE_MS: u32 = 500;

pub(super) struct Launched {
    pub task_id: String,
    pub reply: Reply,
}

pub async fn optimize(request: Document, settings: &Settings) -> Result<Reply, Error> {
    Ok(launch(request, settings).await?.reply)
}

pub(super) async fn launch(request: Document, settings: &Settings) -> Result<Launched, Error> {
    if settings.signal.as_ref().is_some_and(web_sys::AbortSignal::aborted) {
        return Err(wait::abort_error());
    }
    let own = settings.clone();
    let mut launching = Box::pin(async move { choose_engine(&request, &own).await });
    let outcome = wait::unless_aborted(settings.signal.as_ref(), &mut launching).await;
    outcome.unwrap_or_else(|aborted| {
        // The request may be on its way. Only its answer names the task to stop.
        let settings = settings.clone();
        spawn_local(async move {
            if let Ok(Launched { task_id, .. }) = launching.await {
                abandon(&task_id, &settings).await;
            }
        });
        Err(aborted)
    })
}

/// Stops a task that nobody waits for any more.
pub(super) async fn abandon(task_id: &str, settings: &Settings) {
    let (task_id, settings) = (task_id.to_owned(), Settings { signal: None, ..settings.clone() });
    let stopping = future_to_promise(async move {
        // Every call begins with a pause. Two of them let an `addVisits` made just before the abort go first.
        pause().await;
        pause().await;
        Ok(TaskCall::Stop.send(&task_id, &settings).await.is_ok().into())
    });
    wait::before(wait::sleep(STOP_GRACE_MS), JsFuture::from(stopping)).await;
}

async fn choose_engine(request: &Document, settings: &Settings) -> Result<Launched, Error> {
    refuse_on_cloud(settings.local_only(), settings)?;
    if settings.engine == Engine::Local || !has_cloud(settings) || settings.local_only().is_some() {
        local::warm_up(settings);
        return on_local(&request.parse()?, settings, Vec::new()).await;
    }
    // Better told now than during an outage.
    local::check_travel(settings)?;
    if settings.engine == Engine::Auto {
        local::download_ahead(settings);
    }
    match on_cloud(request.for_cloud()?, settings).await {
        Err(outage) if settings.engine == Engine::Auto && retry::is_outage(&outage) => {
            take_over(request, settings, &outage).await.map_err(|obstacle| Error {
                message: format!("{}. The local solver could not take over: {}", outage.message, obstacle.message),
                problems: obstacle.problems,
                ..outage
            })
        }
        outcome => outcome,
    }
}

pub(super) async fn on_cloud(request: &str, settings: &Settings) -> Result<Launched, Error> {
    let reply = Call::post("optimize", Some(request)).send(settings).await?;
    let id = property(&reply.body, "taskId");
    let Some(task_id) = id.as_string().or_else(|| id.as_f64().map(|number| (number as i64).to_string())) else {
        let error = Error::new(Kind::Service, "optimize: TourSolver Cloud answered without a taskId");
        return Err(error.with_answer(reply.http.unwrap_or_default()));
    };
    recent::remember(&task_id, request, settings);
    set_property(&reply.body, "engine", &"cloud".into());
    Ok(Launched { task_id, reply })
}

async fn on_local(request: &Value, settings: &Settings, warnings: Vec<Warning>) -> Result<Launched, Error> {
    let task_id = local::optimize(request, settings, warnings).await?;
    let reply = local_reply(json!({ "status": "OK", "message": null, "taskId": task_id, "engine": "local" }));
    Ok(Launched { task_id, reply })
}

async fn take_over(request: &Document, settings: &Settings, outage: &Error) -> Result<Launched, Error> {
    let request = request.parse()?;
    if let Some(obstacle) = obstacle_to_fallback(&request, settings) {
        return Err(Error::new(Kind::Unsupported, obstacle));
    }
    let message = Language::of(&request).say(phrase!(CloudFallback, outage.message));
    // The wait for the cloud takes nothing from the search.
    let settings = &Settings { called_at: None, ..settings.clone() };
    on_local(&request, settings, vec![Warning::new(Code::CloudFallback, message).with_value(outage.kind.as_str())])
        .await
}

fn obstacle_to_fallback(request: &Value, settings: &Settings) -> Option<String> {
    let count = |list: &str| request[list].as_array().map_or(0, Vec::len);
    let webhook = request["options"]["sendResultToWebhook"].as_str().unwrap_or_default().trim();
    if count("orders") > settings.fallback_max_orders {
        Some(format!("{} orders are more than fallbackMaxOrders ({})", count("orders"), settings.fallback_max_orders))
    } else if count("resources") == 0 {
        Some("the request relies on the account's resources".into())
    } else if !webhook.is_empty() && !webhook.eq_ignore_ascii_case("NONE") && settings.webhook_url.is_none() {
        Some("the request has sendResultToWebhook, and no webhookUrl is set".into())
    } else {
        None
    }
}
