//! A plan of either engine as an itinerary, or as a file.

use super::{TaskCall, recent};
use crate::api::parse_document;
use crate::error::{Error, Kind};
use crate::export;
use crate::local::{self, ExportSource};
use crate::platform::Reply;
use crate::platform::clock::pause;
use crate::platform::values::{parse_json, property};
use crate::platform::wait;
use crate::settings::Settings;

/// What to make of a plan.
#[derive(Clone, Copy)]
enum Form<'a> {
    Itinerary { has_shapes: bool },
    File { format: &'a str },
}

/// A local task that is still running gives its best plan so far.
pub async fn itinerary(task_id: &str, has_shapes: bool, settings: &Settings) -> Result<Reply, Error> {
    let text = write(task_id, Form::Itinerary { has_shapes }, settings).await?;
    Ok(Reply::local(parse_json(&text.into()).unwrap_or_default()))
}

pub async fn export_plan(task_id: &str, format: &str, settings: &Settings) -> Result<Reply, Error> {
    export::check_format(format).map_err(bad_format)?;
    Ok(Reply::local(write(task_id, Form::File { format }, settings).await?.into()))
}

pub(super) fn check_time_zone(settings: &Settings) -> Result<(), Error> {
    settings.time_zone.as_deref().map_or(Ok(()), export::check_time_zone).map_err(bad_time_zone)
}

fn bad_format(message: String) -> Error {
    Error::invalid_at("format", message)
}

fn bad_time_zone(message: String) -> Error {
    Error::invalid_at("timeZone", message)
}

async fn write(task_id: &str, form: Form<'_>, settings: &Settings) -> Result<String, Error> {
    check_time_zone(settings)?;
    let plan = match local::owns(task_id) {
        true => local::export_source(task_id, matches!(form, Form::File { .. })).await?,
        false => cloud_source(task_id, settings).await?,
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
    let draws_legs = match form {
        Form::Itinerary { has_shapes } => has_shapes,
        Form::File { format } => export::draws_legs(format),
    };
    if draws_legs {
        let legs = itinerary.legs();
        let shapes = Box::pin(local::shapes(&legs, source.request, plan.travel.as_ref(), settings));
        itinerary.follow(&wait::unless_aborted(settings.signal.as_ref(), shapes).await??);
    }
    match form {
        Form::Itinerary { has_shapes } => Ok(itinerary.to_json(has_shapes)),
        Form::File { format } => export::render(format, &itinerary).map_err(bad_format),
    }
}

async fn cloud_source(task_id: &str, settings: &Settings) -> Result<ExportSource, Error> {
    let answer = TaskCall::ToursResult.send(task_id, settings).await?.http.unwrap_or_default();
    let result = serde_json::from_str(&answer.response_text)
        .map_err(|error| Error::new(Kind::Service, format!("the cloud's plan cannot be read: {error}")))?;
    // An undated plan counts its days from its launch, so that it is the same file on any later day.
    let status = TaskCall::Status.send(task_id, settings).await.ok();
    let launched_at = status.and_then(|status| property(&status.body, "startTime").as_f64());
    let launched_at_ms = launched_at.unwrap_or_else(js_sys::Date::now);
    let request = recent::request_of(task_id, settings).and_then(|text| parse_document(&text).ok());
    Ok(ExportSource { result, request, launched_at_ms, changed_at_ms: launched_at_ms, travel: None })
}
