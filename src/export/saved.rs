//! Checks a result that the caller has kept. Exports read leniently, and would make an empty file of a wrong one.

use serde_json::Value;

use super::values::{clock, code, text, whole};
use crate::api::{InputError, stop_type};

pub fn check_result(result: &Value) -> Result<(), Vec<InputError>> {
    let mut faults = Vec::new();
    let mut expect = |is_met: bool, path: &dyn Fn() -> String, what: &str| {
        if !is_met {
            faults.push(InputError::new(path(), format!("must be {what}")));
        }
    };
    expect(result["tours"].is_array(), &|| "tours".into(), "the tours of a result");
    for name in ["unplannedOrders", "warnings"] {
        expect(result[name].is_array() || result[name].is_null(), &|| name.into(), "a list");
    }
    for (index, tour) in result["tours"].as_array().into_iter().flatten().enumerate() {
        let (day, stops) = (&tour["dayId"], &tour["plannedOrders"]);
        expect(!text(&tour["resourceId"]).is_empty(), &|| format!("tours[{index}].resourceId"), "a resource's id");
        expect(day.is_null() || code(day) > Some(0), &|| format!("tours[{index}].dayId"), "a day's number, from 1");
        expect(stops.is_array(), &|| format!("tours[{index}].plannedOrders"), "the stops that a result gives");
        for (position, stop) in stops.as_array().into_iter().flatten().enumerate() {
            let path = |name: &str| format!("tours[{index}].plannedOrders[{position}].{name}");
            let start = &stop["stopStartTime"];
            let is_timed = code(&stop["stopType"]) != Some(stop_type::VISIT)
                || clock(start).is_some()
                || whole(&stop["stopStartSeconds"]).is_some();
            expect(code(&stop["stopType"]).is_some(), &|| path("stopType"), "a stop's type");
            expect(is_timed, &|| path("stopStartTime"), "a time such as 08:30: evaluate the tours to get their times");
        }
    }
    if faults.is_empty() { Ok(()) } else { Err(faults) }
}
