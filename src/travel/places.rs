//! Finding places by their exact coordinates, and naming them in messages.

use std::collections::HashMap;

use crate::api::{Code, Warning};
use crate::language::{Phrase, Text};
use crate::phrase;
use crate::problem::{Point, Problem};

/// A place further than this from the road that was used for it is probably misplaced, or off the map.
pub const FAR_FROM_ROAD_METRES: f64 = 500.0;

pub struct Places(HashMap<(u64, u64), usize>);

impl Places {
    pub fn new(points: &[Point]) -> Self {
        let mut indices = HashMap::new();
        for (index, &point) in points.iter().enumerate() {
            indices.entry(key(point)).or_insert(index);
        }
        Self(indices)
    }

    /// The index of the first point that equals this one.
    pub fn find(&self, point: Point) -> Option<usize> {
        self.0.get(&key(point)).copied()
    }
}

fn key(point: Point) -> (u64, u64) {
    // Adding zero makes -0 equal to 0.
    ((point.x + 0.0).to_bits(), (point.y + 0.0).to_bits())
}

/// An order, a resource or a depot.
struct Occupant<'a> {
    object_type: &'static str,
    id: &'a str,
    /// Such as "order A".
    name: String,
    path: Option<&'a String>,
}

fn occupants(problem: &Problem, location: usize) -> Vec<Occupant<'_>> {
    let Problem { orders, resources, depots, paths, language, .. } = problem;
    let mut found = Vec::new();
    let mut add = |object_type, text, id, path| {
        found.push(Occupant { object_type, id, name: language.say(&Phrase { text, words: &[&id] }), path });
    };
    for (at, order) in orders.iter().enumerate().filter(|(_, order)| order.location == location) {
        add(Warning::ORDER, Text::NamedOrder, &order.id, paths.orders.get(at));
    }
    for (at, resource) in resources.iter().enumerate() {
        if [resource.start.location, resource.end.location].contains(&location) {
            add(Warning::RESOURCE, Text::NamedResource, &resource.id, paths.resources.get(at));
        }
    }
    // A resource's own start is in the list of depots too, but has no path.
    for (depot, path) in depots.iter().zip(&paths.depots).filter(|(depot, _)| depot.location == location) {
        add(Warning::DEPOT, Text::NamedDepot, &depot.id, Some(path));
    }
    found
}

/// Such as `[2.35, 48.85] (order A)`.
pub fn describe_place(problem: &Problem, location: usize) -> String {
    let Point { x, y } = problem.locations[location];
    let occupant = occupants(problem, location).first().map(|occupant| format!(" ({})", occupant.name));
    format!("[{}, {}]{}", serde_json::Value::from(x), serde_json::Value::from(y), occupant.unwrap_or_default())
}

/// `snap_metres` has, for each location, the distance to the road that was used for it: infinite off the map.
pub fn snap_warnings(problem: &Problem, snap_metres: &[f64]) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for (location, &metres) in snap_metres.iter().enumerate().filter(|(_, metres)| **metres > FAR_FROM_ROAD_METRES) {
        for Occupant { object_type, id, name, path } in occupants(problem, location) {
            let warning = if metres.is_infinite() {
                Warning::new(Code::OffMap, problem.language.say(phrase!(OffMap, name)))
            } else {
                let metres = metres.round() as i64;
                let message = problem.language.say(phrase!(FarFromRoad, name, metres));
                Warning::new(Code::FarFromRoad, message).with_value(metres.to_string())
            };
            warnings.push(Warning { path: path.cloned(), ..warning.about(object_type, id) });
        }
    }
    warnings
}

/// `from` and `to` are the locations of one of the `count` legs.
pub fn repair_warning(problem: &Problem, count: usize, from: usize, to: usize) -> Warning {
    let message = phrase!(TravelRepaired, count, describe_place(problem, from), describe_place(problem, to));
    Warning::new(Code::TravelRepaired, problem.language.say(message)).with_value(count.to_string())
}
