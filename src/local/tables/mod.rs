//! The settings `travel`, `traffic` and `vehicles`, from their check to the tables that a worker gets.

mod cache;
mod call;
mod copy;
mod download;
mod fleet;
mod handover;
mod learn;
mod lines;
mod roads;
mod rows;
mod setting;
mod source;
mod stored;
mod throttle;
mod values;

use js_sys::Array;
use wasm_bindgen_futures::spawn_local;

pub use call::travel_tables;
pub use fleet::{Fleet, Need};
pub use handover::FleetTables;
pub use learn::learn_traffic;
pub use lines::shapes;
pub use roads::ROUTING;
pub use setting::TravelSettings;
pub use stored::{OwnTravel, StoredTravel};

use crate::api::Warning;
use crate::platform::values::property;
use crate::settings::Settings;
use copy::Tables;
use roads::{MapSource, RoadMap};
use source::Source;

/// Takes the share of the tables that has arrived and the seconds left, where they are known.
type ShowProgress<'a> = &'a dyn Fn(Option<f64>, Option<i64>);

/// What one source gives for one vehicle.
#[derive(Clone, Default)]
struct Fetched {
    tables: Option<Tables>,
    /// Or else a map to route on, as a message names it.
    map: Option<Array>,
    /// From each place to its road: infinite off the map. It is empty where the source does not say.
    snap_metres: Vec<f64>,
    /// About legs that a server got wrong.
    repair: Option<Warning>,
    /// The map is of format 1, and was not built for this vehicle's size.
    lacks_limits: bool,
}

/// Fetches the map while the cloud still answers, so that a page has it for a fallback with no network.
pub fn download_ahead(settings: &Settings) {
    let is_page = !property(&js_sys::global(), "document").is_undefined();
    if let Ok(Source::Roads(RoadMap { source: map @ MapSource::Url(_), .. })) = Source::read(settings.travel.as_ref())
        && is_page
    {
        let settings = settings.clone();
        spawn_local(async move { drop(map.file(&settings, &|_| {}).await) });
    }
}
