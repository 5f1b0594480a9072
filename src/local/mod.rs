//! The local engine: everything between the public calls and the search.

mod additions;
mod answers;
mod export_source;
mod lifecycle;
mod lookup;
pub mod plan_settings;
mod pool;
mod prepared_request;
mod stopping;
mod store;
mod tables;
mod task;
mod turn;
mod webhook;
mod worker_call;
mod workers;

use std::rc::Rc;

use js_sys::{Date, JsString};

pub use additions::add_visits;
pub use answers::{best_plan, changed, final_answers, result, status, tours_result};
pub use export_source::{ExportSource, evaluation_request, export_source};
pub use prepared_request::{turn_to_read, webhook_warning};
pub use stopping::stop;
pub use store::remove_expired;
pub use tables::{Fleet, OwnTravel, TravelSettings, download_ahead, learn_traffic, shapes, travel_tables};
pub use workers::suggest;

use crate::api::Warning;
use crate::error::Error;
use crate::invocation::LOCAL_PREFIX;
use crate::platform::Document;
use crate::settings::Settings;
use lookup::request_saved;
use pool::Post;
use prepared_request::PreparedRequest;
use task::{FORMAT, Record, Task, unique_name};
use worker_call::WorkerCall;

const WORKER_CALLS: &[WorkerCall] = &[tables::ROUTING, workers::SUGGEST];

/// Gives what takes the page's messages in a worker.
pub fn serve_page(post: Post) -> Post {
    let (search, run_call) = (workers::serve(post.clone()), worker_call::serve(WORKER_CALLS, post));
    Rc::new(move |message| if worker_call::is_about_call(&message) { run_call(message) } else { search(message) })
}

/// Starts a task and gives its id. `warnings` go into its result.
pub async fn optimize(request: &Document, settings: &Settings, warnings: Vec<Warning>) -> Result<String, Error> {
    let start_time = Date::now() as i64;
    workers::warm_up(settings.worker_url.as_deref());
    let prepared = PreparedRequest::read(request, settings, warnings).await?;
    let task = Task::new(
        Record { format: FORMAT, id: LOCAL_PREFIX.to_owned() + &unique_name(), start_time, ..Record::default() },
        JsString::from(""),
        None,
    );
    lifecycle::assign(&task, prepared);
    request_saved(&task).await;
    Ok(task.id.clone())
}
