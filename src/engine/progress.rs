//! `readProgress`.

use serde_json::json;
use wasm_bindgen::JsValue;

use crate::error::Error;
use crate::export::{own_offset, zone};
use crate::invocation::Invocation;
use crate::platform::Document;
use crate::platform::values::{property, to_js};
use crate::replan::read_progress;

pub fn read(call: &Invocation) -> Result<JsValue, Error> {
    let mapping = property(&call.own_options(), "resourceMapping");
    let mut given = if mapping.is_undefined() { json!({}) } else { Document::new(&mapping).parse()? };
    given["fulfillment"] = Document::new(&call.arg(0)).parse()?;
    let zone = call.settings.time_zone.as_deref().map(zone).transpose();
    let zone = zone.map_err(|message| Error::invalid_at("timeZone", message))?;
    read_progress(&given, zone.as_deref().unwrap_or(&own_offset))
        .map(|progress| to_js(&progress))
        .map_err(Error::invalid)
}
