//! `validate`: all that the local engine finds wrong or doubtful in a request and its settings.

use serde_json::json;
use wasm_bindgen::JsValue;

use crate::error::Error;
use crate::local::{self, Fleet, TravelSettings, plan_settings};
use crate::platform::Document;
use crate::platform::clock::pause;
use crate::platform::values::to_js;
use crate::problem;
use crate::settings::Settings;

pub async fn validate(request: &Document, settings: &Settings) -> Result<JsValue, Error> {
    let travel = TravelSettings::read(settings)?;
    let _turn = local::turn_to_read(request).await;
    let mut errors = request.flaws.clone();
    let mut warnings = Vec::new();
    match request.parse_despite_flaws() {
        Ok(request) => {
            pause().await;
            let reading = problem::read(&request);
            // A flawed value was read as null: do not also call it missing.
            let flawed = errors.len();
            for error in reading.errors {
                if errors[..flawed].iter().all(|flaw| flaw.path != error.path) {
                    errors.push(error);
                }
            }
            warnings = reading.warnings;
            if let Some(mut problem) = reading.problem {
                let given = plan_settings::gather(settings, None);
                let applied = given.and_then(|given| plan_settings::apply(&mut problem, given.as_ref(), &mut warnings));
                errors.extend(applied.err().map(|error| error.problems).unwrap_or_default());
                match Fleet::new(travel, &problem) {
                    Ok(fleet) => warnings.extend(fleet.warnings(&request, &problem)),
                    Err(error) => errors.extend(error.problems),
                }
                warnings.extend(local::webhook_warning(&problem, settings));
            }
        }
        Err(unreadable) if errors.is_empty() => errors = unreadable,
        Err(_) => {}
    }
    Ok(to_js(&json!({ "errors": errors, "warnings": warnings })))
}
