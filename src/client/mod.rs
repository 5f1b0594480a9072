//! Which engine serves a call. What is the cloud's is sent from here, and all else goes to `engine`.

mod documents;
mod launch;

use wasm_bindgen::JsValue;

use crate::cloud::task::{self, TaskCall};
use crate::cloud::{Call, recent};
use crate::engine;
use crate::error::{Error, Kind};
use crate::invocation::{Invocation, arguments, is_local};
use crate::platform::clock::pause;
use crate::platform::values::{property, set_property};
use crate::platform::{Document, Reply, zone};

pub async fn run(call: &Invocation) -> Result<Reply, Error> {
    // Without this, a loop of local calls would never let the workers' messages in.
    pause().await;
    match &*call.name {
        // These change a task, and see to an abort themselves.
        "optimize" => Ok(launch::launch(call).await?.reply),
        "solve" => launch::solve(call).await,
        "addVisits" => add_visits(call).await,
        _ => call.unless_aborted(Box::pin(run_abortable(call))).await,
    }
}

async fn run_abortable(call: &Invocation) -> Result<Reply, Error> {
    match &*call.name {
        "init" => check_settings(call).await,
        "getStatus" | "getResult" | "getToursResult" | "stop" | "getCurrentPlan" => ask_owner(call).await,
        "getResources" | "getFulfillment" | "getLoginToken" | "callCloud" => ask_account(call).await,
        "exportToOperationalPlanning" => export_to_operational_planning(call).await,
        "getItinerary" | "exportPlan" => {
            // An engine in another binary has not seen what was sent from this one.
            let sent = arguments::task_id(&call.arg(0)).ok().and_then(|id| recent::request_of(&id, &call.settings));
            set_property(&call.own_options(), "sentRequest", &sent.into());
            engine::run(call).await
        }
        _ => engine::run(call).await,
    }
}

/// Checks those settings that only some calls read.
async fn check_settings(call: &Invocation) -> Result<Reply, Error> {
    engine::check_settings(call).await?;
    let zone = call.settings.time_zone.as_deref().map(zone::Clocks::of).transpose();
    zone.map_err(|message| Error::invalid_at("timeZone", message))?;
    Ok(Reply::local(JsValue::UNDEFINED))
}

async fn ask_owner(call: &Invocation) -> Result<Reply, Error> {
    let (task_id, settings) = (&arguments::task_id(&call.arg(0))?, &call.settings);
    if is_local(task_id) {
        return engine::run(call).await;
    }
    let question = match &*call.name {
        "getStatus" => Some(TaskCall::Status),
        "getResult" => Some(TaskCall::Result),
        "getToursResult" => Some(TaskCall::ToursResult),
        "stop" => Some(TaskCall::Stop),
        _ => None,
    };
    let outcome = match question {
        Some(question) => question.send(task_id, settings).await,
        None => task::current_plan(task_id, settings).await,
    };
    engine::prefetch(settings);
    outcome
}

async fn ask_account(call: &Invocation) -> Result<Reply, Error> {
    let (first, parts) = (call.arg(0), call.own_options());
    let (path, body) = (first.as_string().unwrap_or_default(), arguments::body(&property(&parts, "body"))?);
    let (question, query) = match &*call.name {
        "getResources" => (Call::get("resources"), first),
        "getFulfillment" => (Call::get("fulfillment"), first),
        "getLoginToken" => (Call::get("logintoken"), first),
        _ => {
            let method = arguments::method(&property(&parts, "method"), body.is_some())?;
            (Call::any(&path, method, body.as_deref())?, property(&parts, "query"))
        }
    };
    let question = question.with_query(arguments::query(&query)?);
    if !call.settings.has_cloud() {
        let message = "this call goes to a TourSolver Cloud account, and needs its API key";
        return Err(Error::new(Kind::Unsupported, message));
    }
    send(question, call).await
}

async fn add_visits(call: &Invocation) -> Result<Reply, Error> {
    let (params, settings) = (Document::new(&call.arg(0)), &call.settings);
    let id = documents::task_named(&params, "id", call).await?;
    if id.as_deref().is_some_and(is_local) {
        return engine::run(call).await;
    }
    if !settings.has_cloud() {
        task::check_account(&id.ok_or_else(|| Error::invalid_at("id", "must be the id of a task"))?, settings)?;
    }
    if let Some(feature) = settings.local_only() {
        return Err(Error::not_on_cloud(feature));
    }
    let text = documents::for_cloud(&params, call).await?;
    call.unless_aborted(send(Call::post("addVisits", Some(text)), call)).await
}

async fn export_to_operational_planning(call: &Invocation) -> Result<Reply, Error> {
    if !call.settings.has_cloud() {
        return Err(Error::new(
            Kind::Unsupported,
            "operational planning is part of TourSolver Cloud and needs an API key, so nothing was exported; \
             use exportPlan to get the plan as a file",
        ));
    }
    let params = Document::new(&call.arg(0));
    if documents::task_named(&params, "taskId", call).await?.as_deref().is_some_and(is_local) {
        return engine::run(call).await;
    }
    send(Call::post("exportToOperationalPlanning", Some(documents::for_cloud(&params, call).await?)), call).await
}

async fn send(question: Call<'_>, call: &Invocation) -> Result<Reply, Error> {
    let outcome = question.send(&call.settings).await;
    engine::prefetch(&call.settings);
    outcome
}
