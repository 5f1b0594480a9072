//! Reading the objects and numbers of the travel settings.

use js_sys::{Array, Object};
use wasm_bindgen::{JsCast, JsValue};

use crate::error::Error;
use crate::platform::values::property;

/// The names that `object` gives a value. `expected` follows "must be an object" in the error.
pub fn names(object: &JsValue, path: &str, expected: &str) -> Result<Vec<String>, Error> {
    let is_list = Array::is_array(object) || !property(object, "byteLength").is_undefined();
    // A promise, a `Map` or a `Set` would pass for an empty object.
    if !object.is_object() || is_list || ["then", "has"].iter().any(|name| property(object, name).is_function()) {
        return Err(Error::invalid_at(path, format!("must be an object ({expected})")));
    }
    let keys = Object::keys(object.unchecked_ref::<Object>());
    let mut names: Vec<String> = keys.iter().filter_map(|name| name.as_string()).collect();
    names.retain(|name| !property(object, name).is_null_or_undefined());
    Ok(names)
}

/// The same, where all of them must be `known`.
pub fn fields(object: &JsValue, path: &str, known: &[&str]) -> Result<Vec<String>, Error> {
    let expected = known.join(", ");
    let names = names(object, path, &format!("its fields are {expected}"))?;
    match names.iter().find(|name| !known.contains(&name.as_str())) {
        Some(name) => Err(Error::invalid_at(member(path, name), format!("is not one of {expected}"))),
        None => Ok(names),
    }
}

/// The path of a member, as JavaScript would write it.
pub fn member(path: &str, name: &str) -> String {
    if name.starts_with(char::is_alphabetic) && name.chars().all(|it| it.is_ascii_alphanumeric()) {
        format!("{path}.{name}")
    } else {
        format!("{path}[{}]", serde_json::Value::from(name))
    }
}

/// `expected` says in words what `range` allows.
pub fn number(object: &JsValue, path: &str, name: &str, range: [f64; 2], expected: &str) -> Result<Option<f64>, Error> {
    let value = property(object, name);
    match value.as_f64().filter(|number| (range[0]..=range[1]).contains(number)) {
        None if !value.is_null_or_undefined() => {
            Err(Error::invalid_at(member(path, name), format!("must be a number {expected}")))
        }
        number => Ok(number),
    }
}

/// An error of a setting that lies within `path`.
pub fn within(path: &str, mut error: Error) -> Error {
    if path.is_empty() || error.problems.is_empty() {
        return error;
    }
    error.problems.iter_mut().for_each(|problem| problem.path = format!("{path}.{}", problem.path));
    Error { kind: error.kind, ..Error::invalid(error.problems) }
}
