//! The local engine: everything between the public calls and the search.

mod additions;
mod answers;
mod dossier;
mod drive;
mod errand;
mod job;
pub mod plan_settings;
mod pool;
mod stopping;
mod tables;
mod task;
mod webhook;
mod workers;

use std::cell::Cell;
use std::rc::Rc;

use js_sys::{Date, JsString, Math};
use serde_json::Value;

pub use additions::add_visits;
pub use answers::{best_plan, changed, failure_of, final_answers, result, status, tours_result};
pub use dossier::{Dossier, dossier, evaluation_request};
pub use job::webhook_warning;
pub use stopping::stop;
pub use tables::{download_ahead, shapes, travel_tables};
pub use workers::suggest;

use crate::api::Warning;
use crate::error::Error;
use crate::settings::Settings;
use crate::travel::SourceKind;
use errand::Errand;
use job::{Inheritance, Job};
use pool::Post;
use task::{FORMAT, Record, Task, request_saved};

const ERRANDS: &[Errand] = &[tables::ROUTING, workers::SUGGEST];
const ID_PREFIX: &str = "local-";

thread_local! {
    static TASK_COUNT: Cell<u64> = const { Cell::new(0) };
}

/// Gives what takes the page's messages in a worker.
pub fn serve_page(post: Post) -> Post {
    let (search, run_errand) = (workers::serve(post.clone()), errand::serve(ERRANDS, post));
    Rc::new(move |message| if errand::is_about_errand(&message) { run_errand(message) } else { search(message) })
}

pub fn owns(task_id: &str) -> bool {
    task_id.starts_with(ID_PREFIX)
}

/// Checks the `travel` setting's form. A matrix's values are checked when a task uses them.
pub fn check_travel(settings: &Settings) -> Result<SourceKind, Error> {
    Ok(tables::Source::read(settings)?.kind())
}

/// Lets a worker start while the request is still being read.
pub fn warm_up(settings: &Settings) {
    workers::warm_up(settings.worker_url.as_deref());
}

/// Starts a task and gives its id. `warnings` go into its result.
pub async fn optimize(request: &Value, settings: &Settings, warnings: Vec<Warning>) -> Result<String, Error> {
    let start_time = Date::now() as i64;
    warm_up(settings);
    let job = Job::prepare(request, settings, Inheritance { warnings, plan_settings: None }).await?;
    let task =
        Task::new(Record { format: FORMAT, id: new_id(), start_time, ..Record::default() }, JsString::from(""), None);
    drive::assign(&task, job);
    request_saved(&task).await;
    Ok(task.id.clone())
}

/// The count keeps ids apart where a page's tests have frozen the clock and the random numbers.
fn new_id() -> String {
    let count = TASK_COUNT.replace(TASK_COUNT.get() + 1);
    format!("{ID_PREFIX}{:x}-{:x}-{count:x}", Date::now() as u64, (Math::random() * 2e14) as u64)
}
