//! A prepared request as a worker gets it.

use std::rc::Rc;

use js_sys::{Array, JsString};
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};

use crate::error::Error;
use crate::local::plan_settings::restore_problem;
use crate::local::prepared_request::PreparedRequest;
use crate::local::tables::FleetTables;
use crate::local::task::{PlanText, parse_request};
use crate::platform::clock::pause;
use crate::platform::heap;
use crate::problem::Problem;

#[derive(Clone)]
pub struct WorkerInput {
    request: JsString,
    plan_settings: Option<JsString>,
    pub tables: FleetTables,
    pub start_from: Option<PlanText>,
    pub options: SearchOptions,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct SearchOptions {
    pub seed: f64,
    pub max_iterations: Option<f64>,
    pub has_teammates: bool,
}

impl WorkerInput {
    pub fn new(prepared: &PreparedRequest, tables: FleetTables) -> Self {
        let options = SearchOptions {
            max_iterations: prepared.settings.max_iterations.map(|limit| limit as f64),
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
        let start_from = self.start_from.map(|plan| plan.0);
        let parts = [options, self.request.into(), self.plan_settings.into(), start_from.into(), self.tables.0.into()];
        parts.iter().collect::<Array>().into()
    }

    pub fn decode(parts: &JsValue) -> Option<Self> {
        let parts: &Array = parts.unchecked_ref();
        Some(Self {
            options: serde_wasm_bindgen::from_value(parts.get(0)).ok()?,
            request: parts.get(1).unchecked_into(),
            plan_settings: parts.get(2).dyn_into().ok(),
            start_from: parts.get(3).dyn_into().ok().map(PlanText),
            tables: FleetTables(parts.get(4).unchecked_into()),
        })
    }

    /// The pauses matter only where this is the page's thread.
    pub async fn problem(&self) -> Result<Rc<Problem>, Error> {
        heap::make_room_to_read(
            (self.request.length() + self.plan_settings.as_ref().map_or(0, JsString::length)) as usize,
        );
        let mut problem = {
            let request = parse_request(&self.request)?;
            pause().await;
            restore_problem(&request, self.plan_settings.as_ref())?
        };
        pause().await;
        self.tables.describe(&mut problem);
        Ok(Rc::new(problem))
    }
}
