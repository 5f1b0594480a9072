//! The local steps of `optimize` and `solve`: start a task, or take one over from the cloud, and see it through.

use serde_json::{Value, json};
use wasm_bindgen::JsValue;

use crate::api::{Code, Warning};
use crate::error::{Error, Kind};
use crate::invocation::solving::Solving;
use crate::language::Language;
use crate::local;
use crate::phrase;
use crate::platform::Document;
use crate::platform::values::{keys, property, set_property, to_js};
use crate::settings::Settings;

const ENGINE: &str = "local";

pub async fn start(request: &Document, settings: &Settings) -> Result<JsValue, Error> {
    optimize(request, settings, Vec::new()).await
}

/// `kind` and `outage` are those of the cloud's failure.
pub async fn take_over(request: &Document, kind: &str, outage: &str, settings: &Settings) -> Result<JsValue, Error> {
    let language = {
        let request = request.parse()?;
        if let Some(obstacle) = obstacle_to_fallback(&request, settings) {
            return Err(Error::new(Kind::Unsupported, obstacle));
        }
        Language::of(&request)
    };
    let warning = Warning::new(Code::CloudFallback, language.say(phrase!(CloudFallback, outage)));
    // The wait for the cloud takes nothing from the search.
    optimize(request, &Settings { called_at: None, ..settings.clone() }, vec![warning.with_value(kind)]).await
}

async fn optimize(request: &Document, settings: &Settings, warnings: Vec<Warning>) -> Result<JsValue, Error> {
    let task_id = local::optimize(request, settings, warnings).await?;
    Ok(to_js(&json!({ "status": "OK", "message": null, "taskId": task_id, "engine": ENGINE })))
}

fn obstacle_to_fallback(request: &Value, settings: &Settings) -> Option<String> {
    let count = |list: &str| request[list].as_array().map_or(0, Vec::len);
    let webhook = request["options"]["sendResultToWebhook"].as_str().unwrap_or_default().trim();
    if count("orders") > settings.fallback_max_orders {
        Some(format!("{} orders are more than fallbackMaxOrders ({})", count("orders"), settings.fallback_max_orders))
    } else if count("resources") == 0 {
        Some("the request relies on the account's resources".into())
    } else if !webhook.is_empty() && !webhook.eq_ignore_ascii_case("NONE") && settings.webhook_url.is_none() {
        Some("the request has sendResultToWebhook, and no webhookUrl is set".into())
    } else {
        None
    }
}

/// Reports each status of the task, and gives the result of `solve`.
pub async fn finish(task_id: &str, settings: &Settings) -> Result<JsValue, Error> {
    let solving = Solving { task_id, engine: ENGINE };
    loop {
        let status = local::status(task_id).await?;
        solving.report(&status, settings);
        let state = property(&status, "optimizeStatus");
        if state != "TERMINATED" && state != "ERROR" {
            local::changed(task_id).await;
            continue;
        }
        match local::final_answers(task_id).await {
            Ok(answers) => return Ok(with_own_fields(solving.result(&answers), &answers[2])),
            // `addVisits` has set it going again.
            Err(error) if error.kind == Kind::NotReady => {}
            Err(error) => return Err(error),
        }
    }
}

/// Adds what only a local plan has, such as `changes`.
fn with_own_fields(result: JsValue, plan: &JsValue) -> JsValue {
    for name in keys(plan).iter().filter(|name| *name != "message" && property(&result, name).is_undefined()) {
        set_property(&result, name, &property(plan, name));
    }
    result
}
