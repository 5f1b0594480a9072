//! `addVisits`: more orders for a local task, which plans again from where it is.

use std::rc::Rc;

use serde_json::{Value, json};
use wasm_bindgen::JsValue;

use super::lookup::{find, request_saved};
use super::prepared_request::{Inheritance, PreparedRequest};
use super::task::{State, Task, memory, parse_request};
use super::turn::Turn;
use super::{lifecycle, workers};
use crate::api::{Code, InputError};
use crate::error::{Error, Kind};
use crate::language::Language;
use crate::phrase;
use crate::platform::clock::pause;
use crate::platform::values::to_js;
use crate::platform::wait;
use crate::problem::list_in;
use crate::settings::Settings;

const PARAMETERS: [&str; 3] = ["id", "orders", "language"];

/// A call that rejects, even as aborted, has added nothing.
pub async fn add_visits(task_id: &str, params: &Value, settings: &Settings) -> Result<JsValue, Error> {
    let signal = settings.signal.as_ref();
    let _turn = wait::unless_aborted(signal, Turn::take(task_id)).await?;
    loop {
        let task = wait::unless_aborted(signal, Box::pin(add_to_latest(task_id, params, settings))).await??;
        let revision = task.state().record.revision;
        request_saved(&task).await;
        // Otherwise storage has refused the orders, as this page's copy lacked another page's. Add them to that one.
        if !task.state().is_disowned || task.state().lineage.stored_revision >= revision {
            return Ok(to_js(&json!({ "status": "OK", "message": null, "taskId": task_id })));
        }
    }
}

async fn add_to_latest(task_id: &str, params: &Value, settings: &Settings) -> Result<Rc<Task>, Error> {
    let task = find(task_id).await?;
    let orders = orders_in(params)?;
    if memory::get(task_id).is_none() && !task.state().record.is_settled() {
        let message = "the task is running in another tab: add the visits there, or once it has ended";
        return Err(Error::new(Kind::NotReady, message).with_task(task_id));
    }
    add_orders(&task, orders, settings).await.map(|()| task)
}

fn orders_in(params: &Value) -> Result<&[Value], Error> {
    let language = Language::of(params);
    let unknown = params.as_object().into_iter().flatten().filter(|(name, _)| !PARAMETERS.contains(&name.as_str()));
    let mut problems: Vec<_> = unknown
        .map(|(name, _)| InputError::new(name, language.say(phrase!(NotAParameter, "id, orders, language"))))
        .collect();
    let orders = match &params["orders"] {
        Value::Array(orders) => &orders[..],
        order @ Value::Object(_) => std::slice::from_ref(order),
        _ => &[],
    };
    if orders.is_empty() {
        problems.push(InputError::new("orders", language.say(phrase!(NoOrders))));
    }
    if problems.is_empty() { Ok(orders) } else { Err(Error::invalid(problems)) }
}

/// Refused orders leave the task as it was.
async fn add_orders(task: &Rc<Task>, orders: &[Value], call: &Settings) -> Result<(), Error> {
    let settings = settings_for(&task.state(), call)?;
    let mut warnings = task.state().record.warnings.clone();
    warnings.retain(|warning| warning.i18n_message_code == Code::CloudFallback.name());
    let inherited = Inheritance { warnings, plan_settings: task.state().plan_settings.clone() };
    workers::warm_up(settings.worker_url.as_deref());
    pause().await;
    let mut request = parse_request(&task.state().request)?;
    let earlier = extend(&mut request, orders)?;
    let prepared =
        PreparedRequest::prepare(&request, &settings, inherited).await.map_err(|error| renumbered(error, earlier))?;
    lifecycle::assign(task, prepared);
    Ok(())
}

/// The task's own settings, under those that the call gives.
fn settings_for(state: &State, call: &Settings) -> Result<Settings, Error> {
    let (own, call) = (state.settings.as_ref().unwrap_or(call).clone(), call.clone());
    state.record.travel.restore(Settings {
        travel: call.travel.or(own.travel),
        traffic: call.traffic.or(own.traffic),
        vehicles: call.vehicles.or(own.vehicles),
        from: call.from,
        balance: call.balance,
        seed: call.seed.or(own.seed),
        max_iterations: call.max_iterations.or(own.max_iterations),
        threads: call.threads.or(own.threads),
        webhook_url: call.webhook_url.or(own.webhook_url),
        worker_url: call.worker_url.or(own.worker_url),
        called_at: call.called_at,
        persist: call.persist && own.persist,
        ..own
    })
}

/// Gives the number of orders that were there before.
fn extend(request: &mut Value, added: &[Value]) -> Result<usize, Error> {
    if let Some(options) = request.get_mut("options").and_then(Value::as_object_mut) {
        // An evaluation would leave the new orders out.
        options.remove("evaluation");
    }
    let orders = list_in(request, "orders")?;
    orders.extend_from_slice(added);
    Ok(orders.len() - added.len())
}

/// Makes paths count from the first added order, as the caller does.
fn renumbered(mut error: Error, earlier: usize) -> Error {
    let new_path = |path: &str| {
        let (index, rest) = path.strip_prefix("orders[")?.split_once(']')?;
        Some(format!("orders[{}]{rest}", index.parse::<usize>().ok()?.checked_sub(earlier)?))
    };
    for problem in &mut error.problems {
        if let Some(path) = new_path(&problem.path) {
            problem.path = path;
        }
    }
    if error.problems.is_empty() { error } else { Error::invalid(error.problems) }
}
