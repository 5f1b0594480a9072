//! The `balance` setting, and what the readers of all settings share.

use serde_json::Value;

use super::limits::MAX_AMOUNT;
use super::model::{Balance, Workload};
use super::read::{Field, Raw};
use crate::api::InputError;
use crate::phrase;

const DEFAULT_WITHIN: f64 = 0.1;

pub fn read_balance(field: &Field) -> Option<Balance> {
    is_object_of(field, &["by", "within", "useAll"]).then(|| Balance {
        by: [Workload::WorkTime, Workload::Visits][field.get("by").choice(&["workTime", "visits"]).unwrap_or(0)],
        within: field.get("within").number(0, MAX_AMOUNT).unwrap_or(DEFAULT_WITHIN),
        uses_all: field.get("useAll").is_true(),
    })
}

/// An empty list is a value here, though a request reads it as none.
pub fn require(owner: &Field, name: &'static str) {
    let is_empty_list = matches!(owner.raw, Raw::Object(members) if members.get(name).is_some_and(Value::is_array));
    if owner.get(name).is_absent() && !is_empty_list {
        owner.get(name).error(phrase!(Required));
    }
}

/// Whether it is an object. A member that is not in `names` is an error, since a misspelt lock must not pass.
pub fn is_object_of(field: &Field, names: &[&str]) -> bool {
    let Raw::Object(members) = field.raw else { return field.refuse::<()>(phrase!(AnObject)).is_some() };
    for name in members.keys().filter(|name| !names.contains(&name.as_str())) {
        let message = field.findings.language.say(phrase!(NotASetting, names.join(", ")));
        field.findings.add_error(InputError::new(format!("{}.{name}", field.path()), message));
    }
    true
}
