//! Getting a local plan to the drivers through the cloud's operational planning.

use serde_json::Value;

use crate::cloud::task::{self, TaskCall};
use crate::cloud::{Call, recent};
use crate::error::{Error, Kind};
use crate::export::cloud_request;
use crate::local;
use crate::platform::clock::pause;
use crate::platform::values::set_property;
use crate::platform::{Document, Reply};
use crate::settings::Settings;

const ENDPOINT: &str = "exportToOperationalPlanning";

/// `params` name a local task.
pub async fn export(params: &Document, settings: &Settings) -> Result<Reply, Error> {
    let mut params = params.parse()?;
    let cloud_id = evaluate_on_cloud(params["taskId"].as_str().unwrap_or_default(), settings).await?;
    params["taskId"] = cloud_id.as_str().into();
    let sent = Call::post(ENDPOINT, Some(&params.to_string())).send(settings).await;
    let reply = sent.map_err(|error| error.with_task(&cloud_id))?;
    set_property(&reply.body, "cloudTaskId", &cloud_id.into());
    Ok(reply)
}

/// Gives the cloud task that holds a local task's plan. A second export of one plan, with `force` say, reuses it.
async fn evaluate_on_cloud(task_id: &str, settings: &Settings) -> Result<String, Error> {
    let request = local::evaluation_request(task_id).await?;
    let text = request.to_string();
    let cloud_id = match recent::task_for(&text, settings) {
        Some(cloud_id) => cloud_id,
        None => task::start(&text, settings).await?.task_id,
    };
    if let Err(error) = task::follow(&cloud_id, settings).await {
        if error.kind == Kind::Service {
            recent::forget(&cloud_id);
        }
        return Err(error.with_task(&cloud_id));
    }
    check_tours(&request, &cloud_id, settings).await.map_err(|error| error.with_task(&cloud_id))?;
    Ok(cloud_id)
}

/// The export replaces the drivers' planning with the cloud's tours, whatever they are.
async fn check_tours(request: &Value, cloud_id: &str, settings: &Settings) -> Result<(), Error> {
    let answer = TaskCall::ToursResult.patiently(cloud_id, settings).await?.http.unwrap_or_default();
    pause().await;
    let differences =
        cloud_request::differences(request, &serde_json::from_str(&answer.response_text).unwrap_or_default());
    if differences.is_empty() {
        return Ok(());
    }
    let listed = Error::invalid(differences);
    let message =
        format!("nothing was exported, as TourSolver Cloud did not keep the plan's tours: {}", listed.message);
    Err(Error { kind: Kind::Service, message, ..listed })
}
