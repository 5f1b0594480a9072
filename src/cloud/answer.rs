//! What an HTTP answer means.

use js_sys::{Array, JSON};
use wasm_bindgen::JsValue;

use super::Call;
use super::attempt::KEY_NAME;
use crate::error::{Error, HttpAnswer, Kind};
use crate::platform::Reply;
use crate::platform::values::{object, property};

const HIDDEN: &str = "[hidden]";
/// A shorter key is no secret, and hiding it wherever it occurs would garble ordinary words.
const SHORTEST_SECRET: usize = 6;

pub(super) fn read(call: &Call, answer: HttpAnswer) -> Result<Reply, Error> {
    let text = answer.response_text.trim();
    let body = JSON::parse(text).ok().filter(|body| call.is_custom || (body.is_object() && !Array::is_array(body)));
    let text_of = |name| body.as_ref().and_then(|body| property(body, name).as_string());
    let is_refusal = text_of("status").is_some_and(|status| status.eq_ignore_ascii_case("ERROR"));
    let detail = text_of("message").filter(|message| !message.is_empty());
    let status = answer.status;
    let (kind, failure) = match (status, body) {
        (200..=299, Some(_)) if is_refusal => (Kind::Service, "refused the call".into()),
        (200..=299, Some(body)) => return Ok(Reply { body, http: Some(answer) }),
        (200..=299, None) if text.is_empty() && !call.is_read() && (status == 204 || call.is_custom) => {
            return Ok(Reply {
                body: object(&[("status", "OK".into()), ("message", JsValue::NULL)]),
                http: Some(answer),
            });
        }
        (200..=299, None) if text.starts_with('{') => (Kind::Network, "sent an answer that was cut off".into()),
        // Browsers hide a redirect's status.
        (0 | 301..=303 | 307 | 308, _) => {
            (Kind::Http, "answered with a redirect, which could take the key elsewhere and was not followed".into())
        }
        (401 | 403, _) => (Kind::Auth, format!("rejected the API key (HTTP {status}); check it, and baseUrl's region")),
        (429, _) => (Kind::RateLimit, "is getting too many requests (HTTP 429)".into()),
        (_, None) if text.starts_with('<') => {
            (Kind::Http, format!("answered HTTP {status} with an HTML or XML page, not JSON; is a proxy in the way?"))
        }
        (200..=299, None) => (Kind::Http, format!("answered HTTP {status} without a JSON object")),
        _ => (Kind::Http, format!("answered HTTP {status} {}", answer.status_text)),
    };
    let mut message = format!("{}: TourSolver Cloud {}", call.endpoint, failure.trim_end());
    if let Some(detail) = detail {
        message = format!("{message}: {detail}");
    }
    Err(Error::new(kind, message).with_answer(answer))
}

/// Proxies and `fetch` quote the URL in their errors, and the key is in it.
pub(super) fn without_key(mut error: Error, key: &str) -> Error {
    hide(&mut error.message, key);
    if let Some(answer) = &mut error.answer {
        hide(&mut answer.response_text, key);
        hide(&mut answer.status_text, key);
    }
    error
}

fn hide(text: &mut String, key: &str) {
    if key.len() >= SHORTEST_SECRET {
        *text = text.replace(key, HIDDEN);
    }
    // In a URL the key is percent-encoded, so hide whatever follows its name.
    let marker = [KEY_NAME, "="].concat();
    let mut parts = text.split(marker.as_str());
    let mut hidden = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let rest = part.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "%+-._~*".contains(c));
        hidden.extend([&marker, HIDDEN, rest]);
    }
    *text = hidden;
}
