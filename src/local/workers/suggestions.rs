//! `suggest`: one worker call, which leaves no task.

use js_sys::{Array, Object};
use serde_json::{Value, json};
use wasm_bindgen::{JsCast, JsValue};

use super::input::WorkerInput;
use crate::error::{Error, Kind};
use crate::evaluate;
use crate::local::prepared_request::{Inheritance, PreparedRequest};
use crate::local::worker_call::WorkerCall;
use crate::platform::values::{parse_json, to_js};
use crate::report::Report;
use crate::schedule::Timetable;
use crate::settings::Settings;

pub const SUGGEST: WorkerCall =
    WorkerCall { name: "suggest", work: |input, _| Box::pin(find_places(input.unchecked_into())) };

/// With no place, the list has a `reason`. It is not enumerable, so that the list still equals `[]`.
pub async fn suggest(request: &Value, order_id: &str, limit: u32, settings: &Settings) -> Result<JsValue, Error> {
    let prepared = PreparedRequest::prepare(request, settings, Inheritance::default()).await?;
    let order = prepared.problem.orders.iter().position(|order| order.id == order_id).ok_or_else(|| {
        Error::invalid_at("orderId", format!(r#"the request has no active order with the id "{order_id}""#))
    })?;
    let (tables, _) = prepared.fleet.fetch(&prepared.problem, settings, &|_, _| {}).await?;
    let input = Array::of3(&WorkerInput::new(&prepared, tables).encode(), &order.into(), &limit.into());
    let answer: Array = SUGGEST.run(input.into(), settings, &|_| {}).await?.unchecked_into();
    let places: Object = parse_json(answer.get(0).unchecked_ref()).unwrap_or_default().unchecked_into();
    if let Some(reason) = answer.get(1).as_string() {
        Object::define_property(&places, &"reason".into(), to_js(&json!({ "value": reason })).unchecked_ref());
    }
    Ok(places.into())
}

/// The worker's side. It gives the places as JSON, then any reason.
async fn find_places(input: Array) -> Result<JsValue, Error> {
    let unreadable = || Error::new(Kind::Internal, "the worker cannot read its input");
    let given = WorkerInput::decode(&input.get(0)).ok_or_else(unreadable)?;
    let [order, limit] = [1, 2].map(|index| input.get(index).as_f64().unwrap_or(0.0) as usize);
    let problem = given.problem().await?;
    let sources = given.tables.sources(&problem);
    let sources: Vec<_> = sources.iter().map(Box::as_ref).collect();
    let (places, reason) = match evaluate::suggest(problem.clone(), &sources, order, limit) {
        Ok(places) => (places, None),
        Err(unplanned) => {
            let mut report = Report::new(&problem, &Timetable { unplanned: vec![unplanned], ..Timetable::default() });
            (Vec::new(), report.unplanned.pop().map(|order| order.reason))
        }
    };
    Ok(Array::of2(&serde_json::to_string(&places).unwrap_or_default().into(), &reason.into()).into())
}
