//! A plan as an itinerary, or as a file. It works from a `getToursResult` body, so both engines share it.

mod clocks;
pub mod cloud_request;
mod csv;
mod driver;
mod geojson;
mod gpx;
mod ics;
mod itinerary;
mod json;
mod loads;
mod markup;
mod orders;
mod quantities;
mod saved;
mod shapes;
#[cfg(test)]
mod tests;
mod values;
mod xml;

pub use clocks::{own_offset, zone};
pub use itinerary::{Itinerary, Source};
pub use saved::check_result;
pub use shapes::Leg;

type Writer = fn(&Itinerary) -> String;

/// The only error is an unknown time zone.
pub fn itinerary<'a>(source: &'a Source) -> Result<Itinerary<'a>, String> {
    Ok(Itinerary::read(source, source.time_zone.map(clocks::zone).transpose()?.as_deref()))
}

/// The only error is an unknown format.
pub fn render(format: &str, itinerary: &Itinerary) -> Result<String, String> {
    Ok(writer(format)?(itinerary))
}

/// Lets a caller refuse an unknown format before it fetches the plan.
pub fn check_format(format: &str) -> Result<(), String> {
    writer(format).map(drop)
}

pub fn check_time_zone(name: &str) -> Result<(), String> {
    clocks::zone(name).map(drop)
}

/// Whether a format shows the way between stops, and so gains from `Itinerary::follow`.
pub fn draws_legs(format: &str) -> bool {
    format.eq_ignore_ascii_case("geojson") || format.eq_ignore_ascii_case("gpx")
}

fn writer(format: &str) -> Result<Writer, String> {
    match format.to_ascii_lowercase().as_str() {
        "csv" => Ok(csv::write),
        "geojson" => Ok(geojson::write),
        "ics" => Ok(ics::write),
        "gpx" => Ok(gpx::write),
        "xml" => Ok(xml::write),
        _ => Err(format!("unknown format \"{format}\": use csv, geojson, ics, gpx or xml")),
    }
}
