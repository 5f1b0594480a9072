//! JSON text, within the limits.

use super::Extent;
use serde_json::Value;
use std::borrow::Cow;

/// Of `\uXXXX`.
const ESCAPE_LENGTH: usize = 6;

pub fn parse(text: &str) -> Result<Value, String> {
    serde_json::from_str(&screened(text)?).map_err(|error| format!("the request is not valid JSON: {error}"))
}

/// Measures the text, and replaces lone surrogates: JavaScript writes one for text that was cut inside an emoji.
#[inline(never)]
fn screened(text: &str) -> Result<Cow<'_, str>, String> {
    let (mut mended, mut extent) = (Cow::Borrowed(text), Extent::default());
    let (mut at, mut is_in_string) = (0, false);
    while let Some(&byte) = text.as_bytes().get(at) {
        match (byte, is_in_string) {
            (b'"', _) => is_in_string = !is_in_string,
            (b'\\', true) => match (surrogate(text, at), surrogate(text, at + ESCAPE_LENGTH)) {
                (Some(Half::High), Some(Half::Low)) => at += ESCAPE_LENGTH + 1,
                (Some(_), _) => mended.to_mut().replace_range(at..at + ESCAPE_LENGTH, r"\ufffd"),
                (None, _) => at += 1,
            },
            (b'{' | b'[', false) => extent.enter()?,
            (b'}' | b']', false) => extent.leave(),
            _ => {}
        }
        at += 1;
    }
    Ok(mended)
}

enum Half {
    High,
    Low,
}

fn surrogate(text: &str, at: usize) -> Option<Half> {
    let digits = text.get(at..at + ESCAPE_LENGTH)?.strip_prefix(r"\u")?;
    match u16::from_str_radix(digits, 16).ok()? {
        0xd800..=0xdbff => Some(Half::High),
        0xdc00..=0xdfff => Some(Half::Low),
        _ => None,
    }
}
