//! One HTTP exchange with a server other than the cloud.

use gloo_net::http::{Request, Response};
use js_sys::{JsString, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{AbortController, RequestRedirect};

use crate::cloud::{retry, wait};
use crate::error::{Error, HttpAnswer, Kind};
use crate::interop::describe;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_name = fetch)]
    fn global_fetch(request: &web_sys::Request) -> Result<Promise, JsValue>;
}

struct AbortOnDrop(AbortController);

impl Drop for AbortOnDrop {
    fn drop(&mut self) {
        self.0.abort();
    }
}

/// A GET, or with `json` a POST whose answer's body is not read. An error's message follows the server's name.
pub async fn exchange(url: &str, json: Option<&JsString>, timeout_ms: u32) -> Result<HttpAnswer, Error> {
    match wait::before(wait::sleep(timeout_ms), send(url, json)).await {
        Some(Ok(answer)) => Ok(answer),
        Some(Err(thrown)) => Err(Error::new(Kind::Network, format!("could not be reached: {}", describe(&thrown)))),
        None => Err(Error::new(Kind::Timeout, format!("did not answer within {timeout_ms} ms"))),
    }
}

async fn send(url: &str, json: Option<&JsString>) -> Result<HttpAnswer, JsValue> {
    let connection = AbortOnDrop(AbortController::new()?);
    let signal = connection.0.signal();
    let builder = if json.is_some() { Request::post(url) } else { Request::get(url) }.abort_signal(Some(&signal));
    let request = match json {
        // Following a redirect would turn the POST into a GET, whose success means nothing.
        Some(json) => builder.header("Content-Type", "application/json").redirect(RequestRedirect::Manual).body(json),
        None => builder.build(),
    };
    let request = request.map_err(|_| "fetch refuses its URL")?;
    let raw: web_sys::Response = JsFuture::from(global_fetch(&request.into())?).await?.unchecked_into();
    let text = if json.is_none() { JsFuture::from(raw.text()?).await?.as_string() } else { None };
    let response = Response::from(raw);
    let retry_after = response.headers().get("Retry-After");
    Ok(HttpAnswer {
        status: response.status(),
        status_text: response.status_text(),
        response_text: text.unwrap_or_default(),
        retry_after_ms: retry_after.and_then(|header| retry::retry_after_ms(&header, js_sys::Date::now())),
    })
}
