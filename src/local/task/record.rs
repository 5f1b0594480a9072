//! All that is known of a task but its request and its plan. As JSON, it is stored format 1: only add to it.

use serde::{Deserialize, Serialize};

use crate::api::{Status, StatusFigures, TaskState, Warning, WebhookDelivery, WebhookState};
use crate::error::{Error, PlainError};
use crate::local::tables::StoredTravel;

pub const FORMAT: u32 = 1;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", default)]
pub struct Record {
    pub format: u32,
    pub id: String,
    /// Milliseconds since 1970, like the next three.
    pub start_time: i64,
    /// Of the latest `addVisits`.
    pub changed_time: Option<i64>,
    pub saved_time: i64,
    pub stop_time: Option<i64>,
    /// The copy of the task that saved it: see `Lineage`.
    pub writer: String,
    /// Characters in its other texts.
    pub size: u32,
    /// 1 at first, and one more after each `addVisits`.
    pub revision: u32,
    /// The revision of the request that the plan answers; 0 with no plan.
    pub plan_revision: u32,
    /// The revision that brought the latest `from`. An earlier plan is no place to start from.
    pub from_revision: u32,
    pub is_evaluation: bool,
    pub state: TaskState,
    pub travel: StoredTravel,
    pub travel_progress: Option<f64>,
    pub travel_seconds_left: Option<i64>,
    pub initial: Option<StatusFigures>,
    pub current: Option<StatusFigures>,
    pub warnings: Vec<Warning>,
    pub failure: Option<PlainError>,
    pub webhook: Option<WebhookDelivery>,
}

impl Record {
    pub fn has_ended(&self) -> bool {
        matches!(self.state, TaskState::Terminated | TaskState::Error)
    }

    /// Nothing more will happen to it.
    pub fn is_settled(&self) -> bool {
        self.has_ended() && self.webhook.as_ref().is_none_or(|webhook| webhook.state != WebhookState::Pending)
    }

    pub fn fail(&mut self, error: Error) {
        self.state = TaskState::Error;
        self.failure = Some(error.into());
        self.give_up_webhook("the task has no result to send");
    }

    pub fn give_up_webhook(&mut self, why: &str) {
        if let Some(webhook) = self.webhook.as_mut().filter(|webhook| webhook.state == WebhookState::Pending) {
            webhook.state = WebhookState::Failed;
            webhook.message = Some(why.into());
        }
    }

    pub fn error(&self) -> Option<Error> {
        Some(Error::from(self.failure.clone()?).with_task(&self.id))
    }

    pub fn status(&self, position_in_queue: Option<u32>) -> Status {
        let is_building = self.state == TaskState::MileageChartBuilding;
        Status {
            message: self.failure.as_ref().map(|failure| failure.message.clone()),
            optimize_status: self.state,
            start_time: Some(self.start_time),
            mileage_chart_progress: self.travel_progress.filter(|_| is_building),
            mileage_chart_remaining_time: self.travel_seconds_left.filter(|_| is_building),
            position_in_queue,
            initial: self.initial.clone(),
            current: self.current.clone(),
            webhook: self.webhook.clone(),
            ..Status::default()
        }
    }
}
