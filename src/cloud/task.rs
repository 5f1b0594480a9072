//! A task in the cloud: start it, ask about it, and follow it to its end.

use js_sys::{Date, Math};

use super::{Call, recent};
use crate::error::{Error, Kind};
use crate::invocation::solving::Solving;
use crate::platform::clock::pause;
use crate::platform::values::{property, set_property, text_or_number};
use crate::platform::{Reply, retry, wait};
use crate::settings::Settings;

const ENGINE: &str = "cloud";
const POLL_MS: u32 = 1000;
/// Polls that a task may spend in SECTORIZATIONFINISHED before it is taken to have ended there.
const SECTORIZED_POLLS: u32 = 5;

pub struct Launched {
    pub task_id: String,
    pub reply: Reply,
}

#[derive(Clone, Copy)]
pub enum TaskCall {
    Status,
    Result,
    ToursResult,
    Stop,
}

impl TaskCall {
    fn about(self, task_id: &str) -> Call<'static> {
        let call = match self {
            Self::Status => Call::get("status"),
            Self::Result => Call::get("result"),
            Self::ToursResult => Call::get("toursResult"),
            Self::Stop => Call::post("stop", None),
        };
        call.with_query(vec![("taskId".into(), task_id.into())])
    }

    pub async fn send(self, task_id: &str, settings: &Settings) -> Result<Reply, Error> {
        check_account(task_id, settings)?;
        self.about(task_id).send(settings).await
    }

    /// Repeats a read through an outage of up to `maxOutageMs`: the task is running and paid for all the while.
    pub async fn patiently(self, task_id: &str, settings: &Settings) -> Result<Reply, Error> {
        let (mut first_failure, mut retries) = (None, 0);
        loop {
            let error = match self.about(task_id).send_once(settings).await {
                Ok(reply) => return Ok(reply),
                Err(error) => error,
            };
            let now = Date::now();
            let has_patience = now - *first_failure.get_or_insert(now) < f64::from(settings.max_outage_ms);
            // A restarting server also answers 500, and a captive portal 200 with its own page.
            let may_pass = retry::is_outage(&error)
                || (error.kind == Kind::Http && !matches!(error.http_status(), Some(400..500)));
            match retry::delay_ms(&error, retries.min(2), Math::random()) {
                Some(delay) if may_pass && has_patience => wait::sleep(delay).await,
                _ => return Err(error),
            }
            retries += 1;
        }
    }
}

pub fn check_account(task_id: &str, settings: &Settings) -> Result<(), Error> {
    if settings.has_cloud() {
        return Ok(());
    }
    Err(Error::new(Kind::UnknownTask, format!("no local task has the id {task_id}, and a cloud task needs an API key")))
}

pub async fn start(request: &str, settings: &Settings) -> Result<Launched, Error> {
    let reply = Call::post("optimize", Some(request)).send(settings).await?;
    let Some(task_id) = text_or_number(&property(&reply.body, "taskId")) else {
        let error = Error::new(Kind::Service, "optimize: TourSolver Cloud answered without a taskId");
        return Err(error.with_answer(reply.http.unwrap_or_default()));
    };
    recent::remember(&task_id, request, settings);
    set_property(&reply.body, "engine", &ENGINE.into());
    Ok(Launched { task_id, reply })
}

pub async fn current_plan(task_id: &str, settings: &Settings) -> Result<Reply, Error> {
    let state = state_of(&TaskCall::Status.send(task_id, settings).await?);
    if !(state == "TERMINATED" || state == "SECTORIZATIONFINISHED" || has_failed(&state)) {
        return Err(Error::new(Kind::Unsupported, "TourSolver Cloud shows no plan until its task has ended"));
    }
    TaskCall::ToursResult.send(task_id, settings).await
}

/// Follows the task, and gives the result of `solve`.
pub async fn finish(task_id: &str, settings: &Settings) -> Result<Reply, Error> {
    let status = follow(task_id, settings).await?.body;
    let by_stop = TaskCall::Result.patiently(task_id, settings).await?.body;
    pause().await;
    let by_tour = TaskCall::ToursResult.patiently(task_id, settings).await?.body;
    Ok(Reply::local(Solving { task_id, engine: ENGINE }.result(&[status, by_stop, by_tour])))
}

/// Reports each status of the task, and gives the last once the task has a plan.
pub async fn follow(task_id: &str, settings: &Settings) -> Result<Reply, Error> {
    let (mut sectorized_polls, mut stateless_polls) = (0, 0_u32);
    loop {
        let status = TaskCall::Status.patiently(task_id, settings).await?;
        Solving { task_id, engine: ENGINE }.report(&status.body, settings);
        let state = state_of(&status);
        // The reference does not say whether a split task goes on to TERMINATED, so give it the time to.
        sectorized_polls = if state == "SECTORIZATIONFINISHED" && is_idle(&status) { sectorized_polls + 1 } else { 0 };
        stateless_polls = if matches!(&*state, "" | "UNDEFINED") { stateless_polls + 1 } else { 0 };
        if state == "TERMINATED" || sectorized_polls == SECTORIZED_POLLS {
            return Ok(status);
        }
        if has_failed(&state) || stateless_polls > 1 + settings.max_outage_ms / POLL_MS {
            return Err(failure(&state, status));
        }
        wait::sleep(POLL_MS).await;
    }
}

/// A status's `optimizeStatus` in the tutorial's capitals, whichever way the service spelt it.
fn state_of(status: &Reply) -> String {
    let state = property(&status.body, "optimizeStatus").as_string().unwrap_or_default();
    state.chars().filter(char::is_ascii_alphabetic).map(|letter| letter.to_ascii_uppercase()).collect()
}

fn has_failed(state: &str) -> bool {
    matches!(state, "ERROR" | "ABORTED" | "SECTORIZATIONABORTED")
}

fn is_idle(status: &Reply) -> bool {
    let count = |name| property(&status.body, name).as_f64().unwrap_or(0.0);
    count("subOptimWaitingNb") + count("subOptimRunningNb") == 0.0
}

fn failure(state: &str, status: Reply) -> Error {
    let mut message =
        if has_failed(state) { format!("the task ended as {state}") } else { "the task has no state".into() };
    if let Some(detail) = property(&status.body, "message").as_string() {
        message = format!("{message}: {detail}");
    }
    Error { answer: status.http.map(Box::new), ..Error::new(Kind::Service, message) }
}
