//! A call's arguments, from JavaScript.

use js_sys::{Array, Date};
use wasm_bindgen::{JsCast, JsValue};

use crate::error::Error;
use crate::platform::Document;
use crate::platform::http::Method;
use crate::platform::values::{keys, property, text_or_number};
use crate::settings;

const DEFAULT_LIMIT: u64 = 10;

pub fn task_id(value: &JsValue) -> Result<String, Error> {
    let id = text_or_number(value).filter(|id| !id.is_empty());
    id.ok_or_else(|| Error::invalid_at("taskId", "must be the id that optimize gave"))
}

pub fn order_id(value: &JsValue) -> Result<String, Error> {
    text_or_number(value).ok_or_else(|| Error::invalid_at("orderId", "must be the id of an order in the request"))
}

/// The one resource that an export is for, if there is one.
pub fn resource_id(options: &JsValue) -> Result<Option<String>, Error> {
    let value = property(options, "resourceId");
    let fault = || Error::invalid_at("options.resourceId", "must be the id of a resource in the plan");
    (!value.is_undefined()).then(|| text_or_number(&value).ok_or_else(fault)).transpose()
}

/// The most places that `suggest` is to give.
pub fn limit(options: &JsValue) -> Result<u32, Error> {
    let value = property(options, "limit");
    let limit = if value.is_undefined() { Ok(DEFAULT_LIMIT) } else { settings::limit(&value, 1, u32::MAX.into()) };
    limit.map(|limit| limit as u32).map_err(|message| Error::invalid_at("options.limit", message))
}

/// One of a call's own options. It is off by default.
pub fn flag(options: &JsValue, name: &str) -> Result<bool, Error> {
    let value = property(options, name);
    let flag = if value.is_undefined() { Some(false) } else { value.as_bool() };
    flag.ok_or_else(|| Error::invalid_at(format!("options.{name}"), "must be true or false"))
}

/// Reads the `Snapshot` of `callCloud`'s body, if it has one.
pub fn body(snapshot: &JsValue) -> Result<Option<String>, Error> {
    let body = (!snapshot.is_undefined()).then(|| Document::new(snapshot));
    body.map(|body| body.check().map(|()| body.text)).transpose()
}

pub fn method(value: &JsValue, has_body: bool) -> Result<Method, Error> {
    if value.is_null_or_undefined() {
        return Ok(if has_body { Method::POST } else { Method::GET });
    }
    let name = value.as_string().unwrap_or_default();
    let mut known = [Method::GET, Method::POST, Method::PUT, Method::PATCH, Method::DELETE].into_iter();
    match known.find(|method| name.eq_ignore_ascii_case(method.as_str())) {
        Some(Method::GET) if has_body => Err(Error::invalid_at("body", "cannot go with GET: use query")),
        Some(method) => Ok(method),
        None => Err(Error::invalid_at("method", "must be GET, POST, PUT, PATCH or DELETE")),
    }
}

pub fn query(value: &JsValue) -> Result<Vec<(String, String)>, Error> {
    if value.is_null_or_undefined() {
        return Ok(Vec::new());
    }
    if !value.is_object() || Array::is_array(value) {
        return Err(Error::invalid_at("query", "must be an object"));
    }
    let mut pairs = Vec::new();
    for name in keys(value) {
        let item = property(value, &name);
        if item.is_null_or_undefined() {
            continue;
        }
        let Some(text) = text_or_number(&item)
            .or_else(|| item.as_bool().map(|flag| if flag { "true" } else { "false" }.into()))
            .or_else(|| date(&item))
        else {
            return Err(Error::invalid_at(format!("query.{name}"), "must be text, a number or a valid Date"));
        };
        pairs.push((name, text));
    }
    Ok(pairs)
}

/// As other clients write a query's dates: `2026-03-02T08:00:00`, in UTC.
fn date(value: &JsValue) -> Option<String> {
    let text = String::from(value.dyn_ref::<Date>().filter(|date| date.get_time().is_finite())?.to_iso_string());
    Some(text.split('.').next()?.to_owned())
}
