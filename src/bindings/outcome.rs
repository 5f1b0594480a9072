//! A call's result or error, to JavaScript.

use js_sys::{Array, JSON};
use wasm_bindgen::JsValue;

use crate::api::InputError;
use crate::error::{Error, HttpAnswer, Kind};
use crate::platform::Reply;
use crate::platform::values::{object, set_property};

pub(super) fn success(reply: Reply) -> JsValue {
    with_answer(object(&[("body", reply.body)]), reply.http.as_ref())
}

pub(super) fn failure(error: Error) -> JsValue {
    let body = match &error.answer {
        Some(answer) => JSON::parse(&answer.response_text).ok(),
        None => local_refusal(&error),
    };
    let failure = object(&[
        ("kind", error.kind.as_str().into()),
        ("message", (&error.message).into()),
        ("problems", if error.problems.is_empty() { JsValue::UNDEFINED } else { list_of(&error.problems) }),
        ("taskId", error.task_id.into()),
        ("body", body.into()),
    ]);
    with_answer(failure, error.answer.as_deref())
}

fn with_answer(fields: JsValue, answer: Option<&HttpAnswer>) -> JsValue {
    if let Some(HttpAnswer { status, status_text, response_text, retry_after_ms }) = answer {
        set_property(&fields, "status", &(*status).into());
        set_property(&fields, "statusText", &status_text.into());
        set_property(&fields, "responseText", &response_text.into());
        if let Some(wait) = *retry_after_ms {
            set_property(&fields, "retryAfterMs", &wait.into());
        }
    }
    fields
}

fn list_of(problems: &[InputError]) -> JsValue {
    let plain =
        |InputError { path, message }: &InputError| object(&[("path", path.into()), ("message", message.into())]);
    problems.iter().map(plain).collect::<Array>().into()
}

/// The body that the service would have refused the call with.
fn local_refusal(error: &Error) -> Option<JsValue> {
    let body = object(&[("status", "ERROR".into()), ("message", (&error.message).into()), ("taskId", JsValue::NULL)]);
    match error.kind {
        Kind::InvalidRequest => set_property(&body, "problems", &list_of(&error.problems)),
        // The tutorial's polling loop ends on nothing else.
        Kind::UnknownTask => set_property(&body, "optimizeStatus", &"ERROR".into()),
        Kind::NotReady | Kind::Unsupported => {}
        _ => return None,
    }
    Some(body)
}
