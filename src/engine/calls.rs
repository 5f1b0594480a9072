//! The engine's calls by name: the public ones that `client` passes on, and the steps of `optimize` and `solve`.

use wasm_bindgen::JsValue;

use super::{exports, operational, progress, solving, validation};
use crate::error::{Error, Kind};
use crate::invocation::{Invocation, arguments};
use crate::local;
use crate::platform::values::to_js;
use crate::platform::{Document, Reply};
use crate::settings::{Engine, Settings};

pub async fn run(call: &Invocation) -> Result<Reply, Error> {
    let (first, settings) = (call.arg(0), &call.settings);
    local::remove_expired();
    // These change a task. An abort must not cut them off halfway.
    let body = match &*call.name {
        "start" => solving::start(&Document::new(&first), settings).await,
        "takeOver" => {
            let [kind, message] = [1, 2].map(|index| call.arg(index).as_string().unwrap_or_default());
            solving::take_over(&Document::new(&first), &kind, &message, settings).await
        }
        "abandon" => local::stop(&arguments::task_id(&first)?).await,
        "addVisits" => {
            let params = Document::new(&first).parse()?;
            local::add_visits(params["id"].as_str().unwrap_or_default(), &params, settings).await
        }
        // The only one that ends in the cloud's own answer.
        "exportToOperationalPlanning" => {
            return call.unless_aborted(operational::export(&Document::new(&first), settings)).await;
        }
        _ => call.unless_aborted(run_abortable(call)).await,
    };
    body.map(Reply::local)
}

async fn run_abortable(call: &Invocation) -> Result<JsValue, Error> {
    let (first, second, settings) = (call.arg(0), call.arg(1), &call.settings);
    let task_id = || arguments::task_id(&first);
    match &*call.name {
        "init" => check_settings(settings).map(|()| JsValue::UNDEFINED),
        "expectFallback" => expect_fallback(settings).map(|()| JsValue::UNDEFINED),
        "finish" => solving::finish(&task_id()?, settings).await,
        "getStatus" => local::status(&task_id()?).await,
        "getResult" => local::result(&task_id()?).await,
        "getToursResult" => local::tours_result(&task_id()?).await,
        "getCurrentPlan" => local::best_plan(&task_id()?).await,
        "stop" => local::stop(&task_id()?).await,
        "getItinerary" => exports::itinerary(call).await,
        "exportPlan" => exports::file(call).await,
        "suggest" => {
            let (order_id, limit) = (arguments::order_id(&second)?, arguments::limit(&call.own_options())?);
            if settings.engine == Engine::Cloud {
                return Err(Error::not_on_cloud("suggest"));
            }
            local::suggest(&Document::new(&first), &order_id, limit, settings).await
        }
        "readProgress" => progress::read(call),
        "validate" => validation::validate(&Document::new(&first), settings).await,
        "parseRequest" => Ok(to_js(&Document::new(&first).parse()?)),
        "getTravelTables" => local::travel_tables(&first, &second, settings).await,
        "learnTraffic" => Box::pin(local::learn_traffic(&first, &second, settings)).await,
        name => Err(Error::new(Kind::Internal, format!("there is no call named {name}"))),
    }
}

/// Checks the form of the settings that only the engine can read.
pub fn check_settings(settings: &Settings) -> Result<(), Error> {
    local::remove_expired();
    local::TravelSettings::read(settings).map(drop)
}

/// A fault in the settings is better told now than during an outage, when a map could not be fetched either.
pub fn expect_fallback(settings: &Settings) -> Result<(), Error> {
    check_settings(settings)?;
    if settings.engine == Engine::Auto {
        local::download_ahead(settings);
    }
    Ok(())
}
