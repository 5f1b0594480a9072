//! A prepared request as a worker gets it.

use std::rc::Rc;

use js_sys::{Array, Int32Array, JsString};
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};

use crate::error::Error;
use crate::local::plan_settings::restore_problem;
use crate::local::prepared_request::PreparedRequest;
use crate::local::tables::{Rows, Tables};
use crate::local::task::{PlanText, parse_request};
use crate::platform::clock::pause;
use crate::problem::Problem;
use crate::travel::{Estimate, TravelSource};

#[derive(Clone)]
pub struct WorkerInput {
    request: JsString,
    plan_settings: Option<JsString>,
    /// Without them, travel is estimated.
    tables: Option<Tables>,
    pub start_from: Option<PlanText>,
    pub options: SearchOptions,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct SearchOptions {
    pub seed: f64,
    pub max_iterations: Option<f64>,
    pub has_teammates: bool,
    detour: Option<f64>,
    speed_kmh: Option<f64>,
}

impl WorkerInput {
    pub fn new(prepared: &PreparedRequest, tables: Option<Tables>) -> Self {
        let options = SearchOptions {
            max_iterations: prepared.settings.max_iterations.map(|limit| limit as f64),
            detour: prepared.recipe.detour,
            speed_kmh: prepared.recipe.speed_kmh,
            ..SearchOptions::default()
        };
        Self {
            request: prepared.request.clone(),
            plan_settings: prepared.plan_settings.clone(),
            tables,
            start_from: None,
            options,
        }
    }

    pub fn encode(self) -> JsValue {
        let options = serde_wasm_bindgen::to_value(&self.options).unwrap_or_default();
        let (seconds, metres) = self.tables.map(|tables| (tables.seconds, tables.metres)).unzip();
        let start_from = self.start_from.map(|plan| plan.0);
        let parts =
            [options, self.request.into(), self.plan_settings.into(), start_from.into(), seconds.into(), metres.into()];
        parts.iter().collect::<Array>().into()
    }

    pub fn decode(parts: &JsValue) -> Option<Self> {
        let parts: &Array = parts.unchecked_ref();
        let table = |index| Some(parts.get(index)).filter(JsValue::is_object).map(Int32Array::unchecked_from_js);
        Some(Self {
            options: serde_wasm_bindgen::from_value(parts.get(0)).ok()?,
            request: parts.get(1).unchecked_into(),
            plan_settings: parts.get(2).dyn_into().ok(),
            start_from: parts.get(3).dyn_into().ok().map(PlanText),
            tables: table(4).zip(table(5)).map(|(seconds, metres)| Tables { seconds, metres }),
        })
    }

    /// The pauses matter only where this is the page's thread.
    pub async fn problem(&self) -> Result<Rc<Problem>, Error> {
        let problem = {
            let request = parse_request(&self.request)?;
            pause().await;
            restore_problem(&request, self.plan_settings.as_ref())?
        };
        pause().await;
        Ok(Rc::new(problem))
    }

    pub fn into_travel(self, problem: &Problem) -> Box<dyn TravelSource> {
        match self.tables {
            Some(tables) => Box::new(Rows::new(tables)),
            None => Box::new(Estimate::new(problem, self.options.detour, self.options.speed_kmh)),
        }
    }
}
