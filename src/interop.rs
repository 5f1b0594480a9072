//! Reading JavaScript values without throwing.

use js_sys::Reflect;
use wasm_bindgen::JsValue;

/// `target[name]`, or `undefined` where there is none or reading it throws.
pub fn property(target: &JsValue, name: &str) -> JsValue {
    Reflect::get(target, &name.into()).unwrap_or_default()
}

/// A thrown value's message, with its cause: Node keeps the reason for a failed `fetch` there.
pub fn describe(thrown: &JsValue) -> String {
    let message_of = |error: &JsValue| property(error, "message").as_string().filter(|text| !text.is_empty());
    let message = thrown.as_string().or_else(|| message_of(thrown)).unwrap_or_else(|| "no reason given".into());
    match message_of(&property(thrown, "cause")) {
        Some(cause) => format!("{message} ({cause})"),
        None => message,
    }
}

/// Sets a property of an object that this crate made.
pub fn set_property(target: &JsValue, name: &str, value: &JsValue) {
    // Only a frozen object or a proxy can refuse.
    let _ = Reflect::set(target, &name.into(), value);
}

/// Plain JavaScript data. It goes through text, which is several times quicker for a large plan than field by field.
pub fn to_js(value: &serde_json::Value) -> JsValue {
    js_sys::JSON::parse(&value.to_string()).unwrap_or_default()
}
