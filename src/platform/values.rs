//! Reading JavaScript values without throwing.

use js_sys::{Array, Function, JsString, Number, Object, Reflect, Symbol};
use wasm_bindgen::prelude::*;
use web_sys::Url;

use super::host::host;

#[wasm_bindgen]
extern "C" {
    /// js-sys would copy the text into WebAssembly and out again.
    #[wasm_bindgen(catch, js_namespace = JSON, js_name = parse)]
    pub fn parse_json(text: &JsString) -> Result<JsValue, JsValue>;
}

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

/// A new object, without the fields that are `undefined`.
pub fn object(fields: &[(&str, JsValue)]) -> JsValue {
    let object = Object::new();
    for (name, value) in fields.iter().filter(|(_, value)| !value.is_undefined()) {
        set_property(&object, name, value);
    }
    object.into()
}

/// The names of an object's own fields.
pub fn keys(object: &JsValue) -> Vec<String> {
    Object::keys(object.unchecked_ref::<Object>()).iter().filter_map(|name| name.as_string()).collect()
}

/// Text as it is, or a finite number as JavaScript writes it, which spares the cloud binary Rust's way to.
pub fn text_or_number(value: &JsValue) -> Option<String> {
    let number = || Some(value.unchecked_ref::<Number>()).filter(|_| value.as_f64().is_some_and(f64::is_finite));
    value.as_string().or_else(|| number()?.to_string_with_radix(10).ok()?.as_string())
}

/// Plain JavaScript data. It goes through text, which is several times quicker for a large plan than field by field.
pub fn to_js(value: &serde_json::Value) -> JsValue {
    js_sys::JSON::parse(&value.to_string()).unwrap_or_default()
}

/// Plain JavaScript data as JSON text.
pub fn to_json(value: &JsValue) -> JsValue {
    host().map_or_else(|| js_sys::JSON::stringify(value).ok().into(), |host| host.stringify(value))
}

/// The platform's own class `name`, unless the page has given that global to something else.
pub fn platform_class(name: &str) -> Option<Function> {
    let class = property(&js_sys::global(), name);
    let tag = Reflect::get(&property(&class, "prototype"), &Symbol::to_string_tag()).ok()?;
    (tag == name).then(|| class.unchecked_into())
}

/// `base` serves a relative URL.
pub fn parse_url(text: &str, base: &JsValue) -> Option<Url> {
    // Browsers keep the class under this second name, and old pages often have a variable named `URL`.
    let class = platform_class("URL").unwrap_or_else(|| property(&js_sys::global(), "webkitURL").unchecked_into());
    Reflect::construct(&class, &Array::of2(&text.into(), base)).ok().map(JsCast::unchecked_into)
}
