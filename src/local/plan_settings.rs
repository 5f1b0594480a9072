//! The settings that shape a plan as the request does: `from` and `balance`.

use js_sys::JsString;
use serde_json::{Map, Value};

use crate::api::Warning;
use crate::error::{Error, Kind};
use crate::platform::Document;
use crate::problem::{Problem, read_problem};
use crate::replan;
use crate::settings::Settings;

const TOUR_OPTIONS: [&str; 2] = ["options.evaluation", "options.startFromEvaluationInfo"];

/// As one JSON object. Those in `settings` replace the ones that a task already has, which are `earlier`.
pub fn gather(settings: &Settings, earlier: Option<&JsString>) -> Result<Option<Value>, Error> {
    let mut all: Option<Value> = earlier.map(parse).transpose()?;
    for (name, snapshot) in [("from", &settings.from), ("balance", &settings.balance)] {
        if let Some(snapshot) = snapshot {
            all.get_or_insert_with(|| Map::new().into())[name] = Document::new(snapshot).parse()?[name].take();
        }
    }
    Ok(all)
}

/// `warnings` holds the request's own, and gains those of the settings.
pub fn apply(problem: &mut Problem, plan_settings: Option<&Value>, warnings: &mut Vec<Warning>) -> Result<(), Error> {
    let Some(given) = plan_settings else { return Ok(()) };
    let own = replan::apply_settings(problem, given).map_err(Error::invalid)?;
    if problem.replan.is_some() {
        // They say that the request has no tours for these options, which `from` has now supplied.
        warnings.retain(|warning| !TOUR_OPTIONS.contains(&warning.path.as_deref().unwrap_or_default()));
    }
    let kept_links = replan::links_to_the_past(problem);
    warnings.retain(|it| it.path.as_ref().is_none_or(|path| !kept_links.contains(path)));
    warnings.extend(own);
    Ok(())
}

/// A task's problem, from the texts that it keeps.
pub fn restore_problem(request: &Value, plan_settings: Option<&JsString>) -> Result<Problem, Error> {
    let mut problem = read_problem(request)?;
    apply(&mut problem, plan_settings.map(parse).transpose()?.as_ref(), &mut Vec::new())?;
    Ok(problem)
}

fn parse(text: &JsString) -> Result<Value, Error> {
    let object = serde_json::from_str(&String::from(text)).ok().filter(Value::is_object);
    object.ok_or_else(|| Error::new(Kind::Internal, "the task's from and balance cannot be read"))
}
