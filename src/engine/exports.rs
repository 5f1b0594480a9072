//! A plan as an itinerary, or as a file: a task's, of either engine, or one that was saved elsewhere.

use js_sys::Date;
use serde_json::Value;
use wasm_bindgen::JsValue;

use crate::api::{InputError, parse_document};
use crate::cloud::recent;
use crate::cloud::task::TaskCall;
use crate::error::{Error, Kind};
use crate::export;
use crate::invocation::{Invocation, arguments, is_local};
use crate::local::{self, ExportSource, OwnTravel};
use crate::platform::Document;
use crate::platform::clock::pause;
use crate::platform::values::{parse_json, property};

/// What to make of a plan.
#[derive(Clone, Copy)]
enum Form<'a> {
    Itinerary { has_shapes: bool },
    File { format: &'a str },
}

/// A local task that is still running gives its best plan so far.
pub async fn itinerary(call: &Invocation) -> Result<JsValue, Error> {
    let text = write(call, Form::Itinerary { has_shapes: arguments::flag(&call.own_options(), "shapes")? }).await?;
    Ok(parse_json(&text.into()).unwrap_or_default())
}

pub async fn file(call: &Invocation) -> Result<JsValue, Error> {
    let format = &call.arg(1).as_string().unwrap_or_default();
    export::check_format(format).map_err(bad_format)?;
    Ok(write(call, Form::File { format }).await?.into())
}

fn bad_format(message: String) -> Error {
    Error::invalid_at("format", message)
}

fn bad_time_zone(message: String) -> Error {
    Error::invalid_at("timeZone", message)
}

async fn write(call: &Invocation, form: Form<'_>) -> Result<String, Error> {
    let (given, settings) = (call.arg(0), &call.settings);
    settings.time_zone.as_deref().map_or(Ok(()), export::check_time_zone).map_err(bad_time_zone)?;
    let resource_id = arguments::resource_id(&call.own_options())?;
    let plan = if given.is_object() {
        saved_plan(&Document::new(&given))?
    } else {
        match &*arguments::task_id(&given)? {
            id if is_local(id) => local::export_source(id, matches!(form, Form::File { .. })).await?,
            id => cloud_plan(id, call).await?,
        }
    };
    pause().await;
    let source = export::Source {
        result: &plan.result,
        request: plan.request.as_ref(),
        launched_at_ms: plan.launched_at_ms,
        changed_at_ms: plan.changed_at_ms,
        time_zone: settings.time_zone.as_deref(),
    };
    let mut itinerary = export::itinerary(&source).map_err(bad_time_zone)?;
    if let Some(id) = resource_id {
        itinerary.keep_only(&id).map_err(|message| Error::invalid_at("options.resourceId", message))?;
    }
    let draws_legs = match form {
        Form::Itinerary { has_shapes } => has_shapes,
        Form::File { format } => export::draws_legs(format),
    };
    if draws_legs {
        let legs = itinerary.legs();
        itinerary.follow(&Box::pin(local::shapes(&legs, source.request, &plan.travel, settings)).await?);
    }
    match form {
        Form::Itinerary { has_shapes } => Ok(itinerary.to_json(has_shapes)),
        Form::File { format } => export::render(format, &itinerary).map_err(bad_format),
    }
}

async fn cloud_plan(task_id: &str, call: &Invocation) -> Result<ExportSource, Error> {
    let settings = &call.settings;
    let answer = TaskCall::ToursResult.send(task_id, settings).await?.http.unwrap_or_default();
    let result = serde_json::from_str(&answer.response_text)
        .map_err(|error| Error::new(Kind::Service, format!("the cloud's plan cannot be read: {error}")))?;
    // An undated plan counts its days from its launch, so that it is the same file on any later day.
    let status = TaskCall::Status.send(task_id, settings).await.ok();
    let launched_at = status.and_then(|status| property(&status.body, "startTime").as_f64());
    let launched_at_ms = launched_at.unwrap_or_else(Date::now);
    let sent = property(&call.own_options(), "sentRequest").as_string();
    let request = sent.or_else(|| recent::request_of(task_id, settings)).and_then(|text| parse_document(&text).ok());
    Ok(ExportSource { result, request, launched_at_ms, changed_at_ms: launched_at_ms, travel: OwnTravel::default() })
}

/// `{ request, tours }`, with any other fields of the result that the tours came from.
fn saved_plan(document: &Document) -> Result<ExportSource, Error> {
    let mut result = document.parse()?;
    let request = match result.as_object_mut().and_then(|fields| fields.remove("request")) {
        Some(Value::String(text)) => parse_document(&text).map_err(within_request)?,
        Some(request @ Value::Object(_)) => request,
        _ => return Err(Error::invalid_at("request", "must be the request that the tours were planned for")),
    };
    export::check_result(&result).map_err(Error::invalid)?;
    // It may have been changed by hand since its launch, so it outranks any calendar that was written before.
    let changed_at_ms = Date::now();
    let launched_at_ms = result["status"]["startTime"].as_f64().unwrap_or(changed_at_ms);
    // `solve` gives each stop twice, and a whole status where a result has one word.
    result["status"] = "OK".into();
    result.as_object_mut().map(|fields| fields.remove("plannedOrders"));
    Ok(ExportSource { result, request: Some(request), launched_at_ms, changed_at_ms, travel: OwnTravel::default() })
}

fn within_request(mut problems: Vec<InputError>) -> Error {
    for InputError { path, .. } in &mut problems {
        path.insert_str(0, if path.is_empty() { "request" } else { "request." });
    }
    Error::invalid(problems)
}
