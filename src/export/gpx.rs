//! GPX 1.1: a waypoint per visit and per unplanned order, and a route per tour.

use super::markup::Markup;
use super::plan::{Plan, Stop, Tour};
use crate::api::stop_type;
use crate::problem::Point;

pub fn write(plan: &Plan) -> String {
    let mut gpx = Markup::new();
    gpx.open("gpx", &[("version", "1.1"), ("creator", "tscloud-wasm"), ("xmlns", "http://www.topografix.com/GPX/1/1")]);
    metadata(&mut gpx, plan);
    for tour in &plan.tours {
        for (stop, place) in tour.route().filter(|(stop, _)| stop.is(stop_type::VISIT)) {
            stop_point(&mut gpx, "wpt", tour, stop, place);
        }
    }
    for order in &plan.unplanned {
        if let Some(place) = order.customer.place {
            point(&mut gpx, "wpt", place, [&order.customer.title(), &order.reason, "Unplanned"]);
        }
    }
    for tour in &plan.tours {
        gpx.open("rte", &[]);
        gpx.leaf("name", &[], &tour.name());
        tour.route().for_each(|(stop, place)| stop_point(&mut gpx, "rtept", tour, stop, place));
        gpx.close("rte");
    }
    gpx.close("gpx");
    gpx.finish()
}

/// A waypoint needs a place, so unplanned orders without one are listed here.
fn metadata(gpx: &mut Markup, plan: &Plan) {
    let unplaced = plan.unplanned.iter().filter(|order| order.customer.place.is_none());
    let notes: Vec<_> =
        unplaced.map(|order| format!("Unplanned: {}. {}", order.customer.title(), order.reason)).collect();
    gpx.open("metadata", &[]);
    gpx.leaf("name", &[], if plan.name.is_empty() { "Tours" } else { &plan.name });
    if !notes.is_empty() {
        gpx.leaf("desc", &[], &notes.join("\n"));
    }
    gpx.close("metadata");
}

/// GPX times are in UTC and a plan has no time zone, so its times go in the description.
fn stop_point(gpx: &mut Markup, element: &str, tour: &Tour, stop: &Stop, place: Point) {
    point(gpx, element, place, [&stop.title(), &format!("{} {}", tour.name(), stop.hours()), stop.type_name()]);
}

fn point(gpx: &mut Markup, element: &str, place: Point, [name, description, kind]: [&str; 3]) {
    // The schema's longitudes stop short of 180.
    let longitude = if place.x == 180.0 { -180.0 } else { place.x };
    gpx.open(element, &[("lat", &place.y.to_string()), ("lon", &longitude.to_string())]);
    gpx.leaf("name", &[], name);
    gpx.leaf("desc", &[], description);
    gpx.leaf("type", &[], kind);
    gpx.close(element);
}
