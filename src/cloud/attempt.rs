//! A call as an HTTP request: its URL, its key and its headers.

use wasm_bindgen::JsValue;
use web_sys::{RequestCache, RequestRedirect};

use super::Call;
use crate::api::is_xml;
use crate::error::{Error, HttpAnswer};
use crate::platform::http::Request;
use crate::settings::{KeyIn, Settings};

pub(super) const KEY_NAME: &str = "tsCloudApiKey";

pub(super) async fn exchange(call: &Call<'_>, key: &str, settings: &Settings) -> Result<HttpAnswer, Error> {
    let mut query: Vec<(&str, &str)> = call.query.iter().map(|(name, value)| (&**name, &**value)).collect();
    let mut headers = vec![("Accept", "application/json")];
    if !call.is_read() {
        headers.push(("Content-Type", content_type(call)));
    }
    match settings.key_in {
        KeyIn::Query => query.push((KEY_NAME, key)),
        KeyIn::Header if key.bytes().all(|byte| matches!(byte, b' '..=b'~')) => headers.push((KEY_NAME, key)),
        KeyIn::Header => return Err(Error::invalid_at("config.apiKey", "has characters that a header cannot carry")),
    }
    let (url, body) = (with_query([&settings.base_url, call.endpoint].concat(), &query), call.body.map(JsValue::from));
    // `fetch` would send a header on to any origin. It drops the query, unless the service itself writes it again.
    let may_follow = settings.key_in == KeyIn::Query && !call.is_custom;
    let request = Request {
        method: call.method.clone(),
        url: &url,
        headers: &headers,
        body: body.as_ref(),
        cache: RequestCache::NoStore,
        redirect: if may_follow { RequestRedirect::Follow } else { RequestRedirect::Manual },
    };
    let named = |error: Error| Error::new(error.kind, format!("{}: TourSolver Cloud {}", call.endpoint, error.message));
    request.text(settings.timeout_ms).await.map_err(named)
}

/// Encodes as `URLSearchParams` does, which a page may have replaced.
fn with_query(mut url: String, query: &[(&str, &str)]) -> String {
    for (index, &(name, value)) in query.iter().enumerate() {
        for (separator, text) in [(if index == 0 { '?' } else { '&' }, name), ('=', value)] {
            url.push(separator);
            for byte in text.bytes() {
                match byte {
                    b' ' => url.push('+'),
                    _ if byte.is_ascii_alphanumeric() || b"*-._".contains(&byte) => url.push(byte.into()),
                    _ => url.push_str(&format!("%{byte:02X}")),
                }
            }
        }
    }
    url
}

fn content_type(call: &Call) -> &'static str {
    match call.body {
        // The text goes out as UTF-8, whatever encoding its declaration names.
        Some(body) if is_xml(body) && !body.is_ascii() => "application/xml; charset=utf-8",
        Some(body) if is_xml(body) => "application/xml",
        _ => "application/json",
    }
}
