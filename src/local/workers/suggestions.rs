//! `suggest`: one worker call, which leaves no task.

use js_sys::{Array, Object};
use serde_json::json;
use wasm_bindgen::{JsCast, JsValue};

use super::input::WorkerInput;
use crate::error::{Error, Kind};
use crate::evaluate;
use crate::local::prepared_request::PreparedRequest;
use crate::local::tables::Need;
use crate::local::turn::Turn;
use crate::local::worker_call::WorkerCall;
use crate::platform::Document;
use crate::platform::values::{parse_json, property, set_property, to_js};
use crate::settings::Settings;

pub const SUGGEST: WorkerCall =
    WorkerCall { name: "suggest", work: |input, _| Box::pin(find_places(input.unchecked_into())) };

/// With no place, the list has a `reason`. It is not enumerable, so that the list still equals `[]`.
pub async fn suggest(request: &Document, order_id: &str, limit: u32, settings: &Settings) -> Result<JsValue, Error> {
    let prepared = PreparedRequest::read(request, settings, Vec::new()).await?;
    let order = prepared.problem.orders.iter().position(|order| order.id == order_id).ok_or_else(|| {
        Error::invalid_at("orderId", format!(r#"the request has no active order with the id "{order_id}""#))
    })?;
    let (tables, _) = prepared.fleet.fetch(&prepared.problem, Need::FewLegs, settings, &|_, _| {}).await?;
    let input = Array::of3(&WorkerInput::new(&prepared, tables).encode(), &order.into(), &limit.into());
    drop(prepared);
    let _turn = Turn::at_step(SUGGEST.name).await;
    let answer = SUGGEST.run(input.into(), settings, &|_| {}).await?;
    let answer = parse_json(answer.unchecked_ref()).unwrap_or_default();
    let [places, tours] =
        ["places", "tours"].map(|name| property(&answer, name).dyn_into::<Array>().unwrap_or_default());
    for place in places.iter() {
        let indices: Array = property(&place, "tours").unchecked_into();
        let own: Array = indices.iter().map(|index| tours.get(index.as_f64().unwrap_or(0.0) as u32)).collect();
        set_property(&place, "tours", &own);
    }
    if let Some(reason) = property(&answer, "reason").as_string() {
        Object::define_property(&places, &"reason".into(), to_js(&json!({ "value": reason })).unchecked_ref());
    }
    Ok(places.into())
}

/// The worker's side. It gives `Suggestions` as JSON.
async fn find_places(input: Array) -> Result<JsValue, Error> {
    let unreadable = || Error::new(Kind::Internal, "the worker cannot read its input");
    let given = WorkerInput::decode(&input.get(0)).ok_or_else(unreadable)?;
    let [order, limit] = [1, 2].map(|index| input.get(index).as_f64().unwrap_or(0.0) as usize);
    let problem = given.problem().await?;
    let sources = given.tables.sources(&problem)?;
    let sources: Vec<_> = sources.iter().map(Box::as_ref).collect();
    Ok(serde_json::to_string(&evaluate::suggest(problem.clone(), &sources, order, limit)).unwrap_or_default().into())
}
