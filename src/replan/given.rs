//! Given tours in the form that the search starts from.

use serde_json::Value;

use super::read::read_result;
use crate::api::stop_type::{LOAD, START_AFTER_NIGHT};
use crate::problem::{GivenStop, GivenTour, ListedTour, Problem, TimedStop};
use crate::schedule::History;

/// Whether a day belongs to the journey of the day before, through a night out or a visit that was cut.
pub fn continues(tour: &ListedTour) -> bool {
    let mut stops = tour.stops.iter().map(|listed| &listed.stop);
    stops.clone().any(|stop| stop.kind == START_AFTER_NIGHT)
        || stops.find(|stop| stop.is_visit()).is_some_and(|stop| stop.is_later_part)
}

fn call(stop: &TimedStop) -> Option<GivenStop> {
    if stop.kind == LOAD {
        stop.source.map(GivenStop::Depot)
    } else {
        stop.order().filter(|_| stop.opens_visit()).map(GivenStop::Order)
    }
}

/// The `tours` of a result. It matches by id, and leaves out whatever `problem` does not know.
pub fn given_tours(problem: &Problem, tours: &Value) -> Vec<GivenTour> {
    let replan = read_result(problem, tours);
    let given = |tour: &ListedTour| GivenTour {
        resource: tour.owner,
        day: tour.day,
        continues: continues(tour),
        stops: tour.stops.iter().filter_map(|listed| call(&listed.stop)).collect(),
    };
    replan.tours.iter().filter(|tour| tour.owner < problem.resources.len()).map(given).collect()
}

/// The tours of a result that began with `history`, without that.
pub fn rest_of(history: &History, mut tours: Vec<GivenTour>) -> Vec<GivenTour> {
    for past in &history.days {
        let stops = past.ended.as_ref().filter(|_| past.bill.is_some()).unwrap_or(&past.stops);
        for tour in tours.iter_mut().filter(|tour| tour.resource == past.resource) {
            if tour.day == past.day {
                tour.stops.drain(..stops.iter().filter_map(call).count().min(tour.stops.len()));
            }
            tour.continues &= tour.day > past.day + u8::from(past.bill.is_some());
        }
    }
    tours
}
