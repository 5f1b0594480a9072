//! What decides between plans of equal cost.

use super::Tour;
use crate::search::context::Context;

pub const TIES: usize = 4;
const TYPICAL_METRES_PER_SECOND: i32 = 10;

impl Tour {
    /// Lower is better: visits that have left their given tour, calls at an address, then days, then times of day.
    pub fn ties(&mut self, context: &Context) -> [f64; TIES] {
        if self.ties.is_none() {
            self.ties = Some(self.count_ties(context));
        }
        self.ties.unwrap_or_default()
    }

    fn count_ties(&self, context: &Context) -> [f64; TIES] {
        let (model, slot) = (&context.model, context.slot(self.slot));
        let mut moved = i32::from(context.is_reordered(self.slot, &self.nodes));
        let (mut calls, mut times, mut clock) = (0, 0, i64::from(slot.shift.start));
        for (at, (&node, leg)) in self.nodes.iter().zip(self.hops.windows(2)).enumerate() {
            clock = match self.times.get(at + 1) {
                Some(stop) => stop.leave.soonest().into(),
                // Where no times are kept, distance stands in for driving.
                None => clock + i64::from(leg[1].metres / TYPICAL_METRES_PER_SECOND + model.site(node).service),
            };
            if model.is_visit(node) {
                moved += i32::from(context.is_moved(node, self.slot));
                calls += i32::from(at == 0 || leg[0].place != leg[1].place);
                times += clock;
            }
        }
        [moved.into(), calls.into(), f64::from(self.visits) * f64::from(slot.shift.day), times as f64]
    }
}
