//! The `travel` setting, from its check to the tables that a worker gets.

mod cache;
mod call;
mod copy;
mod download;
mod roads;
mod rows;
mod setting;
mod throttle;

use js_sys::{Array, Function, JsString, Promise};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;

pub use call::travel_tables;
pub use copy::Tables;
pub use roads::{ROUTING, download_ahead, shapes};
pub use rows::Rows;
pub use setting::{Recipe, Source};

use crate::api::Warning;
use crate::error::{Error, Kind};
use crate::platform::clock::Pacer;
use crate::platform::values::describe;
use crate::platform::wait;
use crate::problem::Problem;
use crate::settings::Settings;
use crate::travel::osrm::Server;
use roads::RoadMap;

const CALLBACK_MINUTES: u32 = 10;

/// Takes the share of the tables that has arrived and the seconds left, where they are known.
type ShowProgress<'a> = &'a dyn Fn(Option<f64>, Option<i64>);

pub enum Travel {
    Estimate,
    Tables(Tables),
    Callback(Function),
    Osrm(Server),
    Roads(RoadMap),
}

impl Source {
    /// A matrix or a map's bytes are copied now, so that their faults refuse the call and the caller may change them.
    pub async fn prepare(self, problem: &Problem, pacer: &mut Pacer) -> Result<Travel, Error> {
        Ok(match self {
            Self::Estimate { .. } => Travel::Estimate,
            Self::Matrix(matrix) => Travel::Tables(copy::from_matrix(&matrix, problem, pacer).await?),
            Self::Callback(callback) => Travel::Callback(callback),
            Self::Osrm(server) => Travel::Osrm(Server { avoids_tolls: !problem.options.allow_toll, ..server }),
            Self::Roads(map) => Travel::Roads(RoadMap { source: map.source.checked().await?, ..map }),
        })
    }
}

impl Travel {
    /// Whether its tables take a while to come.
    pub fn is_remote(&self) -> bool {
        matches!(self, Self::Callback(_) | Self::Osrm(_) | Self::Roads(_))
    }

    /// An estimate needs no tables: each worker works it out.
    pub async fn fetch(
        &self,
        problem: &Problem,
        settings: &Settings,
        show_progress: ShowProgress<'_>,
    ) -> Result<(Option<Tables>, Vec<Warning>), Error> {
        let chart = match self {
            Self::Estimate => return Ok((None, Vec::new())),
            Self::Tables(tables) => return Ok((Some(tables.clone()), Vec::new())),
            Self::Callback(callback) => return Ok((Some(ask(callback, problem).await?), Vec::new())),
            Self::Osrm(server) => download::chart(server, &problem.locations, settings, show_progress).await?,
            Self::Roads(map) => roads::chart(map, problem, settings, show_progress).await?,
        };
        show_progress(Some(1.0), Some(0));
        let (tables, warnings) = chart.finish(problem).await;
        Ok((Some(tables), warnings))
    }

    /// The plan, as JSON, with its breaks and nights in mid-leg moved onto the roads. `None` if none moves.
    pub async fn place_halts(&self, plan: &JsString, problem: &Problem, settings: &Settings) -> Option<JsString> {
        let Self::Roads(map) = self else { return None };
        roads::place_halts(map, plan, problem, settings).await
    }
}

async fn ask(callback: &Function, problem: &Problem) -> Result<Tables, Error> {
    let failed = |thrown| Error::new(Kind::Service, format!("the travel callback failed: {}", describe(&thrown)));
    let late = || Error::new(Kind::Timeout, format!("the travel callback took over {CALLBACK_MINUTES} minutes"));
    let locations: Array = problem.locations.iter().map(|at| Array::of2(&at.x.into(), &at.y.into())).collect();
    let answer = JsFuture::from(Promise::resolve(&callback.call1(&JsValue::UNDEFINED, &locations).map_err(failed)?));
    let answer =
        wait::before(wait::sleep(CALLBACK_MINUTES * 60_000), answer).await.ok_or_else(late)?.map_err(failed)?;
    copy::from_answer(&answer, problem.locations.len()).await
}
