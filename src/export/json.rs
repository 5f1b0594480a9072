//! The answer of `getItinerary`. Its types are in src/js/itinerary.ts.

use serde_json::{Map, Value};

use super::itinerary::{Itinerary, Moments, Stop, Tour};
use super::orders::Site;
use super::quantities::in_units;
use super::values::{clock, number, text, whole};
use crate::api::stop_type;
use crate::problem::{Point, Quantity};
use crate::report::iso_date;

impl Itinerary<'_> {
    pub fn to_json(&self, with_shapes: bool) -> String {
        let result = self.source.result;
        let (mut tours, mut unplanned) = (Vec::new(), Vec::new());
        for tour in &self.tours {
            tours.push(of_tour(tour, with_shapes));
        }
        for order in &self.unplanned {
            unplanned.push(of_site(&order.site).text("reason", &order.reason).finish());
        }
        Object::default()
            .text("taskId", &text(&result["taskId"]))
            .text("name", &self.name)
            .text("timeZone", self.source.time_zone.unwrap_or_default())
            .with("tours", Value::Array(tours))
            .with("unplanned", Value::Array(unplanned))
            .with("warnings", Value::Array(self.warnings.iter().copied().cloned().collect()))
            .finish()
            .to_string()
    }
}

fn of_tour(tour: &Tour, with_shapes: bool) -> Value {
    let (mut stops, mut previous) = (Vec::new(), None);
    for stop in &tour.stops {
        let mut object = of_stop(stop);
        if with_shapes {
            object.with("shape", positions(&shape(previous, stop)));
        }
        stops.push(object.finish());
        previous = stop.site.place.or(previous);
    }
    let sum = |part: fn(&Stop) -> Option<i64>| tour.stops.iter().filter_map(part).sum();
    // The cloud cuts each stop's drive to the minute, so its own total is the more exact.
    let drive = clock(&tour.body["travelDuration"]).unwrap_or(0).max(sum(|stop| stop.drive));
    let mut capacities = tour.body["resourceCapacities"].as_array().cloned().unwrap_or_default();
    while capacities.last().is_some_and(Value::is_null) {
        capacities.pop();
    }
    Object::default()
        .with("resourceId", tour.resource.as_str().into())
        .with("dayId", tour.day.as_str().into())
        .text("date", &iso_date(tour.date))
        .text("start", &tour.stops.first().and_then(|stop| stop.moments).map(|at| at.start.iso()).unwrap_or_default())
        .text("end", &tour.stops.last().and_then(|stop| stop.moments).map(|at| at.end.iso()).unwrap_or_default())
        .with("distance", whole(&tour.body["travelDistance"]).unwrap_or_else(|| sum(|stop| stop.metres)).into())
        .with("driveSeconds", drive.into())
        .with("load", fullest(tour).map_or(Value::Null, |load| amounts(&load)))
        .with("capacities", Value::Array(capacities))
        .with("cost", number(&tour.body["tourCost"]).into())
        .with("stops", Value::Array(stops))
        .finish()
}

fn fullest(tour: &Tour) -> Option<Vec<Quantity>> {
    let mut most = tour.stops.first()?.load.clone()?;
    for load in tour.stops.iter().filter_map(|stop| stop.load.as_ref()) {
        most.iter_mut().zip(load).for_each(|(most, &load)| *most = load.max(*most));
    }
    Some(most)
}

fn of_stop(stop: &Stop) -> Object {
    let mut object = of_site(&stop.site);
    let times = stop.moments.map(|Moments { arrival, start, end }| [arrival.iso(), start.iso(), end.iso()]);
    for (name, time) in ["arrival", "start", "end"].into_iter().zip(&times.unwrap_or_default()) {
        object.text(name, time);
    }
    object
        .text("kind", stop.kind_names()[0])
        .text("status", stop.status_names()[0])
        .with("position", whole(&stop.body["stopPosition"]).filter(|_| stop.is(stop_type::VISIT)).into())
        .with("lateSeconds", stop.late.into())
        .with("distance", stop.metres.unwrap_or(0).into())
        .with("driveSeconds", stop.drive.unwrap_or(0).into())
        .with("load", stop.load.as_deref().map_or(Value::Null, amounts));
    object
}

fn of_site(site: &Site) -> Object {
    let mut object = Object::default();
    object
        .with("id", site.id.as_str().into())
        .text("label", &site.label)
        .text("address", &site.address)
        .text("phone", &site.phone)
        .text("notes", &site.notes)
        .with("location", site.place.map_or(Value::Null, position))
        .with("order", site.order.clone());
    object
}

fn shape(from: Option<Point>, stop: &Stop) -> Vec<Point> {
    let Some((from, to)) = from.zip(stop.site.place).filter(|_| stop.is_driven_to()) else { return Vec::new() };
    let mut line = vec![from];
    line.extend_from_slice(&stop.road);
    line.dedup();
    if line.len() == 1 {
        line.push(to);
    }
    line
}

pub fn amounts(quantities: &[Quantity]) -> Value {
    Value::Array(quantities.iter().map(|&quantity| in_units(quantity).into()).collect())
}

pub fn position(Point { x, y }: Point) -> Value {
    Value::Array(vec![x.into(), y.into()])
}

pub fn positions(line: &[Point]) -> Value {
    Value::Array(line.iter().copied().map(position).collect())
}

/// It adds less to the download than derived serialisers would.
#[derive(Default)]
struct Object(Map<String, Value>);

impl Object {
    #[inline(never)]
    fn with(&mut self, name: &str, value: Value) -> &mut Self {
        self.0.insert(name.into(), value);
        self
    }

    /// Empty text is not known.
    #[inline(never)]
    fn text(&mut self, name: &str, text: &str) -> &mut Self {
        self.with(name, if text.is_empty() { Value::Null } else { text.into() })
    }

    fn finish(&mut self) -> Value {
        Value::Object(std::mem::take(&mut self.0))
    }
}
