//! A request given as text.

use super::InputError;
use serde_json::Value;

pub fn is_xml(text: &str) -> bool {
    text.trim_start_matches('\u{feff}').trim_start().starts_with('<')
}

/// Reads JSON or XML text as a JSON request.
pub fn parse_document(text: &str) -> Result<Value, Vec<InputError>> {
    serde_json::from_str(text.trim_start_matches('\u{feff}'))
        .map_err(|error| vec![InputError::new("", format!("the request is not valid JSON: {error}"))])
}
