//! What the page and a worker tell each other about a search.

use js_sys::{Array, Uint32Array};
use wasm_bindgen::{JsCast, JsValue};

use super::input::WorkerInput;
use crate::api::StatusFigures;
use crate::local::pool::{ALIVE, BLOCKED, LOST, READY, STOP, message};
use crate::local::task::PlanText;
use crate::search::{Plan, Score};

pub enum ToWorker {
    /// The milliseconds left, from its arrival: threads share no steady clock. It goes ahead of `Search`, whose
    /// tables can take a second to pass.
    TimeLeft(f64),
    Search(WorkerInput),
    Offer(Plan),
    Stop,
}

pub enum FromWorker {
    Ready,
    Blocked(String),
    Lost(String),
    Alive,
    /// A better plan, for its teammates.
    Share(Plan),
    /// A better plan, for the caller.
    Report(Score, Box<StatusFigures>, PlanText),
    /// Whether the clock ended a search that had an iteration limit.
    Done(bool),
}

fn encode_score(score: Score) -> JsValue {
    serde_wasm_bindgen::to_value(&score).unwrap_or_default()
}

fn encode_plan(kind: &str, plan: &Plan) -> Array {
    message(kind, &[encode_score(plan.score), Uint32Array::from(&plan.words[..]).into()])
}

fn decode_score(message: &Array) -> Option<Score> {
    serde_wasm_bindgen::from_value(message.get(1)).ok()
}

fn decode_plan(message: &Array) -> Option<Plan> {
    Some(Plan { score: decode_score(message)?, words: message.get(2).unchecked_into::<Uint32Array>().to_vec() })
}

impl ToWorker {
    pub fn encode(self) -> Array {
        match self {
            Self::TimeLeft(ms) => message("timeLeft", &[ms.into()]),
            Self::Search(input) => message("search", &[input.encode()]),
            Self::Offer(plan) => encode_plan("offer", &plan),
            Self::Stop => message(STOP, &[]),
        }
    }

    pub fn decode(message: &Array) -> Option<Self> {
        Some(match &*message.get(0).as_string()? {
            "timeLeft" => Self::TimeLeft(message.get(1).as_f64()?),
            "search" => Self::Search(WorkerInput::decode(&message.get(1))?),
            "offer" => Self::Offer(decode_plan(message)?),
            STOP => Self::Stop,
            _ => return None,
        })
    }
}

impl FromWorker {
    pub fn encode(self) -> Array {
        match self {
            Self::Ready => message(READY, &[]),
            Self::Blocked(why) => message(BLOCKED, &[why.into()]),
            Self::Lost(why) => message(LOST, &[why.into()]),
            Self::Alive => message(ALIVE, &[]),
            Self::Share(plan) => encode_plan("share", &plan),
            Self::Report(score, figures, plan) => {
                let figures = serde_json::to_string(&figures).unwrap_or_default();
                message("report", &[encode_score(score), figures.into(), plan.0.into()])
            }
            Self::Done(was_cut_short) => message("done", &[was_cut_short.into()]),
        }
    }

    pub fn decode(message: &Array) -> Option<Self> {
        let text = |index| message.get(index).as_string();
        Some(match &*text(0)? {
            READY => Self::Ready,
            BLOCKED => Self::Blocked(text(1)?),
            LOST => Self::Lost(text(1)?),
            ALIVE => Self::Alive,
            "share" => Self::Share(decode_plan(message)?),
            "report" => {
                let figures = serde_json::from_str(&text(2)?).ok()?;
                Self::Report(decode_score(message)?, Box::new(figures), PlanText(message.get(3).unchecked_into()))
            }
            "done" => Self::Done(message.get(1).is_truthy()),
            _ => return None,
        })
    }
}
