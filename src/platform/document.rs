//! A request, a call's parameters or a setting, as the caller wrote them.

use js_sys::Array;
use serde_json::Value;
use wasm_bindgen::{JsCast, JsValue};

use super::values::property;
use crate::api::{InputError, parse_document};
use crate::error::Error;

#[derive(Clone, Debug)]
pub struct Document {
    /// JSON or XML.
    pub text: String,
    /// The values that JSON could not hold. They are `null` in `text`.
    pub flaws: Vec<InputError>,
    /// Whether the cloud gets `text` despite the flaws, as it did from the original script.
    pub is_sendable: bool,
}

impl Document {
    /// Reads a `Snapshot` of src/js/snapshot.ts.
    pub fn new(snapshot: &JsValue) -> Self {
        let text = |value: &JsValue, name| property(value, name).as_string().unwrap_or_default();
        let flaws = property(snapshot, "flaws").unchecked_into::<Array>();
        Self {
            text: text(snapshot, "text"),
            flaws: flaws.iter().map(|flaw| InputError::new(text(&flaw, "path"), text(&flaw, "message"))).collect(),
            is_sendable: property(snapshot, "isSendable").is_truthy(),
        }
    }

    pub fn check(&self) -> Result<(), Error> {
        if self.flaws.is_empty() { Ok(()) } else { Err(Error::invalid(self.flaws.clone())) }
    }

    /// For the local engine, and within its limits.
    pub fn parse(&self) -> Result<Value, Error> {
        self.check()?;
        self.parse_despite_flaws().map_err(Error::invalid)
    }

    pub fn parse_despite_flaws(&self) -> Result<Value, Vec<InputError>> {
        parse_document(&self.text)
    }

    /// Without a byte order mark.
    pub fn unmarked(&self) -> &str {
        self.text.trim_start_matches('\u{feff}')
    }
}
