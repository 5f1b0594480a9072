//! How hot the search should be around each visit. Where visits are dense, legs are short, and so are worthwhile changes.

use super::neighbours::Neighbours;
use crate::schedule::{Model, Node};

/// The neighbours whose distances measure how sparse a place is.
const NEAREST: usize = 10;
/// The most visits that the typical sparseness is taken from.
const SAMPLE: usize = 200;
/// Below 1, since a change in a dense place also bears on the long legs that lead there.
const POWER: f64 = 0.4;

#[derive(Default)]
pub struct LocalTemperature {
    /// Per visit, or 0 until it is asked for.
    factors: Vec<f64>,
    typical: f64,
}

impl LocalTemperature {
    /// What the temperature is multiplied by, for a ruin around `visit`.
    #[inline]
    pub fn around(&mut self, model: &Model, neighbours: &mut Neighbours, visit: Node) -> f64 {
        match self.factors.get(visit as usize) {
            Some(&factor) if factor > 0.0 => factor,
            _ => self.work_out(model, neighbours, visit),
        }
    }

    #[inline(never)]
    fn work_out(&mut self, model: &Model, neighbours: &mut Neighbours, visit: Node) -> f64 {
        if self.factors.is_empty() {
            let count = model.visit_count();
            let sample = (0..count).step_by((count as usize).div_ceil(SAMPLE));
            self.typical =
                sample.clone().map(|it| sparseness(model, neighbours, it)).sum::<f64>() / sample.len() as f64;
            self.factors = vec![0.0; count as usize];
        }
        let factor = (sparseness(model, neighbours, visit) / self.typical).clamp(0.1, 5.0).powf(POWER);
        self.factors[visit as usize] = factor;
        factor
    }
}

fn sparseness(model: &Model, neighbours: &mut Neighbours, visit: Node) -> f64 {
    let place = model.site(visit).place;
    let network = model.legs_around(place);
    let way = |&other: &Node| f64::from(network.metres.get(place, model.site(other).place).min(network.longest.metres));
    1.0 + neighbours.of(model, visit).iter().skip(1).take(NEAREST).map(way).sum::<f64>()
}
