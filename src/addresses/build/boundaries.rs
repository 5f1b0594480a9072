//! Which boundaries a point lies within.

use std::collections::HashMap;

use super::extract::Extract;
use crate::roads::geometry::Position;

/// About 100 m of latitude.
const BAND: i32 = 100;
/// A longer edge is a fault in the data, and would be listed in too many bands.
const LONGEST_EDGE: u32 = 200_000;

pub type Edge = [Position; 2];

/// The edges of a boundary's rings, unless the extract cuts one of them.
pub fn edges_of(extract: &Extract, ways: &[i64]) -> Option<Vec<Edge>> {
    let (mut edges, mut ends) = (Vec::<Edge>::new(), Vec::<&i64>::new());
    for &way in ways {
        let nodes = extract.way(way);
        ends.extend([nodes.first()?, nodes.last()?]);
        let points: Vec<Position> = nodes.iter().map(|&node| extract.node(node)).collect::<Option<_>>()?;
        edges.extend(points.windows(2).map(|pair| [pair[0], pair[1]]));
    }
    ends.sort_unstable();
    let is_closed = ends.chunks(2).all(|pair| pair[0] == pair[1]);
    let is_sound = edges.iter().all(|[from, to]| from[1].abs_diff(to[1]) <= LONGEST_EDGE);
    (is_closed && is_sound && !edges.is_empty()).then_some(edges)
}

/// Edges by band of latitude, so that a ray from a point meets few of them.
#[derive(Default)]
pub struct Boundaries {
    bands: HashMap<i32, Vec<(u32, Edge)>>,
}

impl Boundaries {
    pub fn add(&mut self, boundary: u32, edges: &[Edge]) {
        for &edge @ [from, to] in edges {
            for band in from[1].min(to[1]).div_euclid(BAND)..=from[1].max(to[1]).div_euclid(BAND) {
                self.bands.entry(band).or_default().push((boundary, edge));
            }
        }
    }

    /// In the order in which they were added. A ray from within a boundary crosses it an odd number of times.
    pub fn around(&self, [x, y]: Position) -> Vec<u32> {
        let mut found = Vec::new();
        for &(boundary, [from, to]) in self.bands.get(&y.div_euclid(BAND)).into_iter().flatten() {
            if (from[1] > y) == (to[1] > y) {
                continue;
            }
            let crossing = i64::from(to[0] - from[0]) * i64::from(y - from[1]) / i64::from(to[1] - from[1]);
            if crossing > i64::from(x - from[0]) && found.pop_if(|last| *last == boundary).is_none() {
                found.push(boundary);
            }
        }
        found
    }
}
