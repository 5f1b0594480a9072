//! One HTTP exchange, within its time limit.

use gloo_net::http::{Request, Response};
use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{AbortController, AbortSignal, RequestCache};

use super::{Call, retry, wait};
use crate::api::is_xml;
use crate::error::{Error, HttpAnswer, Kind};
use crate::interop::describe;
use crate::settings::{KeyIn, Settings};

pub(super) const KEY_NAME: &str = "tsCloudApiKey";

#[wasm_bindgen]
extern "C" {
    // gloo's own `send` drops a failure's cause, and panics if a page has wrapped `fetch` or it is another realm's.
    #[wasm_bindgen(catch)]
    fn fetch(request: &web_sys::Request) -> Result<Promise, JsValue>;
}

/// Ends the exchange when its future is dropped: on a timeout, or when the caller aborts.
struct Connection(AbortController);

impl Drop for Connection {
    fn drop(&mut self) {
        self.0.abort();
    }
}

/// Gives the answer whatever its status, unless a successful one fails to arrive in full.
pub(super) async fn exchange(call: &Call<'_>, key: &str, settings: &Settings) -> Result<HttpAnswer, Error> {
    let unsupported = |thrown| Error::new(Kind::Unsupported, format!("this host has no fetch: {}", describe(&thrown)));
    let connection = Connection(AbortController::new().map_err(unsupported)?);
    let request = build(call, key, settings, &connection.0.signal())?;
    let mut answer = None;
    let outcome = wait::before(wait::sleep(settings.timeout_ms), receive(request, &mut answer)).await;
    let (kind, failure) = match (outcome, answer.take()) {
        (Some(Ok(())), Some(whole)) => return Ok(whole),
        // A 403 or a 500 stays one when its body is lost, or "auto" would take it for an outage.
        (_, Some(head)) if head.status >= 300 => return Ok(head),
        (Some(Err(thrown)), Some(_)) => {
            (Kind::Network, format!("sent an answer that was cut off: {}", describe(&thrown)))
        }
        (Some(Err(thrown)), None) => (Kind::Network, format!("could not be reached: {}", describe(&thrown))),
        _ => (Kind::Timeout, format!("did not answer within {} ms", settings.timeout_ms)),
    };
    Err(Error::new(kind, format!("{}: TourSolver Cloud {failure}", call.endpoint)))
}

fn build(call: &Call, key: &str, settings: &Settings, signal: &AbortSignal) -> Result<Request, Error> {
    let url = [&settings.base_url, call.endpoint].concat();
    let mut query: Vec<(&str, &str)> = call.query.iter().map(|(name, value)| (&**name, &**value)).collect();
    let mut builder =
        if call.is_read { Request::get(&url) } else { Request::post(&url).header("Content-Type", content_type(call)) };
    match settings.key_in {
        KeyIn::Query => query.push((KEY_NAME, key)),
        KeyIn::Header if key.bytes().all(|byte| matches!(byte, b' '..=b'~')) => builder = builder.header(KEY_NAME, key),
        KeyIn::Header => return Err(Error::invalid_at("config.apiKey", "has characters that a header cannot carry")),
    }
    builder = builder.query(query).header("Accept", "application/json");
    builder = builder.cache(RequestCache::NoStore).abort_signal(Some(signal));
    let request = match call.body {
        Some(body) => builder.body(body),
        None => builder.build(),
    };
    request.map_err(|_| Error::invalid_at("config.baseUrl", "is not a URL that fetch accepts"))
}

fn content_type(call: &Call) -> &'static str {
    match call.body {
        // The text goes out as UTF-8, whatever encoding its declaration names.
        Some(body) if is_xml(body) && !body.is_ascii() => "application/xml; charset=utf-8",
        Some(body) if is_xml(body) => "application/xml",
        _ => "application/json",
    }
}

/// Fills `answer` with the head as soon as it arrives, then with the body.
async fn receive(request: Request, answer: &mut Option<HttpAnswer>) -> Result<(), JsValue> {
    let raw: web_sys::Response = JsFuture::from(fetch(&request.into())?).await?.unchecked_into();
    let body = raw.text()?;
    let response = Response::from(raw);
    let retry_after = response.headers().get("Retry-After");
    let answer = answer.insert(HttpAnswer {
        status: response.status(),
        status_text: response.status_text(),
        response_text: String::new(),
        retry_after_ms: retry_after.and_then(|header| retry::retry_after_ms(&header, js_sys::Date::now())),
    });
    answer.response_text = JsFuture::from(body).await?.as_string().unwrap_or_default();
    Ok(())
}
