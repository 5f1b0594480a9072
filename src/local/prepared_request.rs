//! A request and its settings, checked and ready to run.

use js_sys::JsString;
use serde_json::Value;

use super::plan_settings;
use super::tables::{Fleet, StoredTravel, TravelSettings};
use super::turn::Turn;
use crate::api::{Code, Warning};
use crate::error::Error;
use crate::phrase;
use crate::platform::clock::{Pacer, now, pause};
use crate::platform::{Document, heap};
use crate::problem::{self, Mode, Problem, Webhook};
use crate::settings::{MAX_SAFE_INTEGER, Settings};

/// One worker solves fewer visits than this before a second could help.
const VISITS_FOR_A_TEAM: usize = 30;
const MOST_THREADS_BY_DEFAULT: usize = 4;
/// Each worker has its own travel tables. By default, their cells together stay under this.
const MOST_CELLS_BY_DEFAULT: usize = 32_000_000;

/// How many workers a task can use.
#[derive(Clone, Copy)]
pub struct Demand {
    pub least: usize,
    pub most: usize,
    /// It searches nothing, and a person is waiting for it.
    pub is_brief: bool,
}

/// What a request takes over from whatever came before it.
pub struct Inheritance {
    /// They come before the request's own.
    pub warnings: Vec<Warning>,
    pub plan_settings: Option<JsString>,
}

pub struct PreparedRequest {
    pub request: JsString,
    /// `from` and `balance`, as JSON.
    pub plan_settings: Option<JsString>,
    /// The call gave a `from` that the task did not have.
    pub has_new_tours: bool,
    pub problem: Problem,
    pub fleet: Fleet,
    pub stored_travel: StoredTravel,
    pub settings: Settings,
    pub warnings: Vec<Warning>,
    /// From the call until it was ready.
    pub spent_ms: f64,
}

/// A parsed request takes over ten times the memory of its text, so only a few calls hold one at a time.
pub async fn turn_to_read(request: &Document) -> Turn {
    let turn = Turn::at_step("read").await;
    heap::make_room_to_read(request.text.len());
    turn
}

impl PreparedRequest {
    pub async fn read(request: &Document, settings: &Settings, warnings: Vec<Warning>) -> Result<Self, Error> {
        let _turn = turn_to_read(request).await;
        Self::prepare(&request.parse()?, settings, Inheritance { warnings, plan_settings: None }).await
    }

    pub async fn prepare(request: &Value, settings: &Settings, inherited: Inheritance) -> Result<Self, Error> {
        let began = settings.called_at.unwrap_or_else(now);
        let travel = TravelSettings::read(settings)?;
        // The caller has just parsed the request, in this turn of the event loop.
        pause().await;
        let mut pacer = Pacer::start();
        let reading = problem::read(request);
        let mut problem = reading.problem.ok_or_else(|| Error::invalid(reading.errors))?;
        pacer.breathe().await;
        let mut warnings = inherited.warnings;
        warnings.extend(reading.warnings);
        let plan_settings = plan_settings::gather(settings, inherited.plan_settings.as_ref())?;
        plan_settings::apply(&mut problem, plan_settings.as_ref(), &mut warnings)?;
        let plan_settings: Option<JsString> = plan_settings.map(|given| given.to_string().into());
        pacer.breathe().await;
        let mut fleet = Fleet::new(travel, &problem)?;
        warnings.extend(fleet.warnings(request, &problem));
        warnings.extend(webhook_warning(&problem, settings));
        let request = request.to_string().into();
        let stored_travel = fleet.stored(settings);
        fleet.prepare(&problem).await?;
        let has_new_tours = settings.from.is_some() && plan_settings != inherited.plan_settings;
        // The task outlives the call, and needs none of these.
        let settings =
            Settings { api_key: None, signal: None, on_progress: None, from: None, balance: None, ..settings.clone() };
        Ok(Self {
            request,
            plan_settings,
            has_new_tours,
            problem,
            fleet,
            stored_travel,
            settings,
            warnings,
            spent_ms: now() - began,
        })
    }

    pub fn is_evaluation(&self) -> bool {
        self.problem.options.mode == Mode::Evaluate
    }

    /// Whether it asks for a search of a fixed length. `maxIterations: Infinity` does not.
    pub fn should_be_repeatable(&self) -> bool {
        !self.is_evaluation() && self.settings.max_iterations.is_some_and(|limit| limit < MAX_SAFE_INTEGER)
    }

    pub fn demand(&self) -> Demand {
        let Problem { options, visits, locations, .. } = &self.problem;
        let searches = !self.is_evaluation() && options.time_limit > 0;
        let (least, most) = match self.settings.threads {
            Some(threads) if searches => (threads, threads),
            None if searches && self.settings.max_iterations.is_none() && visits.len() >= VISITS_FOR_A_TEAM => {
                let affordable = MOST_CELLS_BY_DEFAULT / (self.fleet.profile_count() * locations.len().pow(2)).max(1);
                (1, affordable.clamp(1, MOST_THREADS_BY_DEFAULT))
            }
            _ => (1, 1),
        };
        Demand { least, most, is_brief: self.is_evaluation() }
    }

    /// The time for the search itself: the limit, less the work before it and the last look and the report after it.
    pub fn search_ms(&self, tables_ms: f64) -> f64 {
        let limit = f64::from(self.problem.options.time_limit) * 1000.0;
        let visits = self.problem.visits.len() as f64;
        // The last look is slow only on a large plan, and a re-plan has none.
        let last_look = if self.problem.replan.is_some() { 0.0 } else { 0.08 * (visits - 1000.0).max(0.0) };
        let ending = (5.0 + 0.02 * visits).min(limit / 10.0) + last_look.min(limit / 10.0);
        let tables_ms = if self.fleet.uses_service() { 0.0 } else { tables_ms };
        // A slow download of the module, or a large map, must not leave the search with nothing.
        limit - (self.spent_ms.min(limit / 2.0) + tables_ms).min(0.75 * limit) - ending
    }

    pub fn webhook_url(&self) -> Option<&str> {
        self.settings.webhook_url.as_deref().filter(|_| self.problem.options.webhook != Webhook::None)
    }
}

pub fn webhook_warning(problem: &Problem, settings: &Settings) -> Option<Warning> {
    (problem.options.webhook != Webhook::None && settings.webhook_url.is_none()).then(|| Warning {
        path: Some("options.sendResultToWebhook".into()),
        ..Warning::new(Code::NoWebhookUrl, problem.language.say(phrase!(NoWebhookUrl)))
    })
}
