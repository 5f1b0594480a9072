//! The little that the client reads of a request or of parameters. Only text in doubt needs the engine's reader.

use js_sys::{Array, JSON};
use wasm_bindgen::JsValue;

use crate::api::is_xml;
use crate::engine;
use crate::error::{Error, Kind};
use crate::invocation::{Invocation, LOCAL_PREFIX};
use crate::platform::Document;
use crate::platform::values::{describe, property};

/// The text to send. The cloud is the judge of what it says, so the local engine's limits do not apply.
pub(super) async fn for_cloud<'a>(document: &'a Document, call: &Invocation) -> Result<&'a str, Error> {
    if !document.is_sendable {
        document.check()?;
    }
    let text = document.unmarked();
    if is_xml(text) {
        // The reader tells a DTD, which it refuses, from the same word in a comment.
        if text.contains("<!DOCTYPE") {
            read(call).await?;
        }
        return Ok(text);
    }
    match JSON::parse(text) {
        Ok(value) if value.is_object() && !Array::is_array(&value) => Ok(text),
        Ok(_) => Err(Error::invalid_at("", "the request must be an object, or JSON or XML text of one")),
        // The reader knows a comment or a code fence when it sees one.
        Err(thrown) => Err(match read(call).await {
            Err(error) if error.kind != Kind::Unavailable => error,
            _ => Error::invalid_at("", format!("the text is neither JSON nor XML: {}", describe(&thrown))),
        }),
    }
}

/// The task id in a top-level field. It may be `None` for a cloud task, whose id only the cloud needs.
pub(super) async fn task_named(document: &Document, field: &str, call: &Invocation) -> Result<Option<String>, Error> {
    let fields = match JSON::parse(document.unmarked()) {
        Ok(fields) => fields,
        Err(_) if call.settings.has_cloud() && !document.text.contains(LOCAL_PREFIX) => return Ok(None),
        Err(_) => read(call).await?,
    };
    Ok(property(&fields, field).as_string())
}

/// Reads the call's first argument.
async fn read(call: &Invocation) -> Result<JsValue, Error> {
    Ok(Box::pin(engine::run(&call.step("parseRequest", call.args.clone()))).await?.body)
}
