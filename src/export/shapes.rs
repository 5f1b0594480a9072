//! Laying an itinerary along the roads.

use super::itinerary::{Itinerary, Stop, Tour};
use super::values::text;
use crate::api::stop_type;
use crate::problem::Point;

/// A drive from one real place to the next, with whatever breaks and nights fall on the way.
pub struct Leg {
    pub resource: String,
    pub from: Point,
    pub to: Point,
}

impl Itinerary<'_> {
    pub fn legs(&mut self) -> Vec<Leg> {
        let mut legs = Vec::new();
        self.for_each_leg(&mut |leg, _| legs.push(leg));
        legs
    }

    /// Takes a line for each of `legs`. One that is empty stays straight.
    pub fn follow(&mut self, shapes: &[Vec<Point>]) {
        let mut shapes = shapes.iter();
        self.for_each_leg(&mut |leg, stops| {
            if let Some(shape) = shapes.next().filter(|shape| !shape.is_empty()) {
                lay(&leg, stops, shape);
            }
        });
    }

    /// Where each stop is, in the result's order.
    pub fn places(&self) -> Vec<Option<Point>> {
        self.tours.iter().flat_map(|tour| &tour.stops).map(|stop| stop.site.place).collect()
    }

    /// `visit` gets the stops after the leg's beginning, up to its end.
    fn for_each_leg(&mut self, visit: &mut dyn FnMut(Leg, &mut [&mut Stop])) {
        for mut journey in self.journeys_mut() {
            let mut first = 0;
            for last in 1..journey.len() {
                let stop = &journey[last];
                if stop.is_on_the_way() || stop.is(stop_type::END_BEFORE_NIGHT) || stop.is(stop_type::START_AFTER_NIGHT)
                {
                    continue;
                }
                let (ends, resource) = (journey[first].site.place.zip(stop.site.place), text(&stop.body["resourceId"]));
                let stops = &mut journey[first + 1..=last];
                if let Some((from, to)) = ends.filter(|_| stops.iter().any(|stop| stop.is_driven_to())) {
                    visit(Leg { resource, from, to }, stops);
                }
                first = last;
            }
        }
    }
}

/// Shares `shape` among the stops by their parts of the leg's distance, and moves those in mid-leg onto it.
fn lay(leg: &Leg, stops: &mut [&mut Stop], shape: &[Point]) {
    // `openDistanceStart` and its twin leave a leg only its time.
    let has_metres = stops.iter().any(|stop| stop.metres > Some(0));
    let part = |stop: &Stop| if has_metres { stop.metres } else { stop.drive }.unwrap_or(0).max(0);
    let total: i64 = stops.iter().map(|stop| part(stop)).sum();
    let squeeze = leg.from.y.to_radians().cos();
    let length = |from: Point, to: Point| (((to.x - from.x) * squeeze).powi(2) + (to.y - from.y).powi(2)).sqrt();
    let whole: f64 = shape.windows(2).map(|pair| length(pair[0], pair[1])).sum();

    let (mut driven, mut next, mut passed, mut place) = (0, 0, 0.0, leg.from);
    for stop in stops {
        driven += part(stop);
        if driven == total && part(stop) > 0 {
            stop.road = shape[next..].into();
            place = leg.to;
        } else if part(stop) > 0 {
            let (goal, first) = (whole * driven as f64 / total as f64, next);
            next = next.max(1);
            place = shape[next - 1];
            while let Some(&ahead) = shape.get(next) {
                let (behind, step) = (shape[next - 1], length(shape[next - 1], ahead));
                if passed + step > goal {
                    let share = (goal - passed) / step;
                    let between = |from: f64, to: f64| ((from + (to - from) * share) * 1e6).round() / 1e6;
                    place = Point { x: between(behind.x, ahead.x), y: between(behind.y, ahead.y) };
                    break;
                }
                (passed, next, place) = (passed + step, next + 1, ahead);
            }
            stop.road = shape[first..next].into();
        }
        if part(stop) > 0 && stop.road.last() != Some(&place) {
            stop.road.push(place);
        }
        stop.site.place = Some(place);
    }
}

impl Tour<'_> {
    /// The whole way: along the roads where they are known, and else straight from place to place.
    pub fn line(&self) -> Vec<Point> {
        let mut line = Vec::new();
        for stop in &self.stops {
            if !stop.road.is_empty() {
                line.extend_from_slice(&stop.road);
            } else if !stop.is_on_the_way() {
                line.extend(stop.site.place);
            }
        }
        if self.has_roads() {
            line.dedup();
        }
        line
    }

    pub fn has_roads(&self) -> bool {
        self.stops.iter().any(|stop| !stop.road.is_empty())
    }
}
