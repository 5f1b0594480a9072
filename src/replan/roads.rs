//! Legs between any two points, also those that no travel table has: a point on the road, a cancelled order's door.

use std::rc::Rc;

use crate::problem::{FOREVER, Point, Problem, Seconds};
use crate::travel::{Estimate, Leg, MAX_LEG_METRES, Places, TravelSource};

/// The legs that a place's usual detour and speed are taken from.
const SAMPLE: usize = 32;
/// Metres and seconds for a metre of straight line, where there is no leg to learn them from.
const USUAL_RATES: [f64; 2] = [1.4, 0.17];

/// One profile's travel source, over `Problem::locations` and any points after them.
pub struct Roads<'a> {
    source: Rc<dyn TravelSource + 'a>,
    points: Vec<Point>,
    known: Places,
    /// How many of the points the request states, and how many the source has.
    stated: usize,
    fetched: usize,
    /// Per point that is not stated.
    anchors: Vec<Anchor>,
    estimate: Option<Estimate>,
}

/// The stated place that stands in for a point.
#[derive(Clone, Copy)]
struct Anchor {
    location: usize,
    rates: [f64; 2],
}

impl<'a> Roads<'a> {
    /// `points` begin with the locations of `stated`.
    pub fn new(stated: &Problem, points: &[Point], source: &'a dyn TravelSource) -> Self {
        let (fetched, known) = (stated.locations.len(), Places::new(points));
        let estimate = source.estimate().map(|estimate| estimate.over(points));
        let source = Rc::new(source);
        let stated = fetched - stated.extra_locations;
        let mut roads = Self { source, points: points.to_vec(), known, stated, fetched, anchors: Vec::new(), estimate };
        roads.anchors = points[stated..].iter().map(|&point| roads.anchor(point)).collect();
        roads
    }

    /// It always has an answer, since the leg was driven.
    pub fn between(&self, from: Point, to: Point) -> Leg {
        let exact = self.known.find(from).zip(self.known.find(to)).and_then(|(from, to)| self.leg(from, to));
        let approximate = || {
            let (start, end) = (self.anchor(from), self.anchor(to));
            self.approximate((from, start), (to, end))
                .unwrap_or_else(|| scaled(start.rates, from.metres_to(to), Leg::default()))
        };
        if from == to { Leg::default() } else { exact.unwrap_or_else(approximate) }
    }

    /// The nearest stated place that has a road.
    fn anchor(&self, point: Point) -> Anchor {
        let mut best = (f64::MAX, Anchor { location: 0, rates: USUAL_RATES });
        for (location, &place) in self.points[..self.stated].iter().enumerate() {
            let metres = point.metres_to(place);
            if metres < best.0
                && let Some(rates) = self.rates_from(location)
            {
                best = (metres, Anchor { location, rates });
            }
        }
        best.1
    }

    fn rates_from(&self, location: usize) -> Option<[f64; 2]> {
        let (mut line, mut metres, mut seconds) = (0.0, 0.0, 0.0);
        for other in (0..self.stated).step_by(self.stated.div_ceil(SAMPLE)).filter(|&other| other != location) {
            let Some(leg) = self.source.leg(location, other) else { continue };
            line += self.points[location].metres_to(self.points[other]);
            (metres, seconds) = (metres + f64::from(leg.metres), seconds + f64::from(leg.seconds));
        }
        (line > 0.0).then(|| [metres / line, seconds / line])
    }

    /// The leg between two anchors, corrected by how much further apart the points themselves are.
    fn approximate(&self, (from, start): (Point, Anchor), (to, end): (Point, Anchor)) -> Option<Leg> {
        let (start_at, end_at, line) = (start.location, end.location, from.metres_to(to));
        // Roads that far away say nothing of so short a leg.
        if line < from.metres_to(self.points[start_at]).max(to.metres_to(self.points[end_at])) {
            return Some(scaled(start.rates, line, Leg::default()));
        }
        let leg = |from: usize| if from == end_at { Some(Leg::default()) } else { self.source.leg(from, end_at) };
        // Where the anchor has no road there, the nearest place that it can reach and that has one lends its detour.
        let nearby = || {
            let linked = (0..self.stated).filter(|&it| self.source.leg(start_at, it).is_some() && leg(it).is_some());
            linked.min_by_key(|&it| from.metres_to(self.points[it]) as i64).filter(|_| from != self.points[start_at])
        };
        let Some(known) = leg(start_at) else {
            let other = nearby()?;
            let (known, its_line) = (leg(other)?, self.points[other].metres_to(self.points[end_at]).max(1.0));
            return Some(scaled(
                [known.metres, known.seconds].map(|it| f64::from(it) / its_line),
                line,
                Leg::default(),
            ));
        };
        let leg = scaled(start.rates, line - self.points[start_at].metres_to(self.points[end_at]), known);
        let least = scaled(start.rates, line / 2.0, Leg::default());
        Some(Leg { metres: leg.metres.max(least.metres), seconds: leg.seconds.max(least.seconds) })
    }

    #[inline(never)]
    fn extra_leg(&self, from: usize, to: usize) -> Option<Leg> {
        if let Some(estimate) = &self.estimate {
            return estimate.leg(from, to);
        }
        let exact = (from.max(to) < self.fetched).then(|| self.source.leg(from, to)).flatten();
        let rates = self.anchors[from.max(to) - self.stated].rates;
        let end = |location: usize| {
            let anchor = location.checked_sub(self.stated).map_or(location, |at| self.anchors[at].location);
            (self.points[location], Anchor { location: anchor, rates })
        };
        exact.or_else(|| self.approximate(end(from), end(to)))
    }
}

fn scaled([metres, seconds]: [f64; 2], line: f64, added_to: Leg) -> Leg {
    Leg {
        metres: ((f64::from(added_to.metres) + metres * line).round() as i32).min(MAX_LEG_METRES),
        seconds: ((f64::from(added_to.seconds) + seconds * line).round() as Seconds).min(FOREVER),
    }
}

impl TravelSource for Roads<'_> {
    #[inline]
    fn leg(&self, from: usize, to: usize) -> Option<Leg> {
        if from.max(to) < self.stated { self.source.leg(from, to) } else { self.extra_leg(from, to) }
    }

    fn estimate(&self) -> Option<&Estimate> {
        self.estimate.as_ref()
    }

    fn on_demand(&self) -> Option<Rc<dyn TravelSource>> {
        Some(Rc::new(Roads {
            source: self.source.on_demand()?,
            points: self.points.clone(),
            known: Places::new(&self.points),
            stated: self.stated,
            fetched: self.fetched,
            anchors: self.anchors.clone(),
            estimate: self.estimate.clone(),
        }))
    }
}
