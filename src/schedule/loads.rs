//! What is aboard, rotation by rotation.

use super::model::{Model, Node};
use super::timetable::{Fault, Rule};
use crate::problem::{OrderKind, Quantity};

/// The legs between two depot stops. Leg `g` leads to the tour's node `g`, and the last leg to its end.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rotation {
    pub first_leg: u32,
    pub last_leg: u32,
    /// A pickup may go on this leg or a later one.
    pub first_pickup_leg: u32,
    /// A delivery-first order may go on this leg or an earlier one.
    pub last_priority_leg: u32,
}

/// One dimension of one rotation.
#[derive(Clone, Copy, Debug, Default)]
pub struct Load {
    pub delivered: Quantity,
    pub collected: Quantity,
    pub peak: Quantity,
}

#[derive(Default)]
pub struct Loads {
    pub rotations: Vec<Rotation>,
    /// Rotation by rotation, then dimension by dimension.
    pub totals: Vec<Load>,
    /// Leg by leg, then dimension by dimension: the peak of the rotation up to this leg, and from it on.
    /// It is empty in a problem without pickups, where a rotation peaks on its first leg.
    pub peaks: Vec<(Quantity, Quantity)>,
}

impl Loads {
    pub fn copy_from(&mut self, other: &Self) {
        self.rotations.clone_from(&other.rotations);
        self.totals.clone_from(&other.totals);
        self.peaks.clone_from(&other.peaks);
    }

    #[inline]
    pub fn of(&self, rotation: usize, dimensions: usize) -> &[Load] {
        &self.totals[rotation * dimensions..][..dimensions]
    }

    pub fn measure(&mut self, model: &Model, nodes: &[Node]) {
        self.rotations.clear();
        self.totals.clear();
        self.peaks.clear();
        let mut first_leg = 0;
        for visits in nodes.split(|&node| !model.is_visit(node)) {
            let last_leg = first_leg + visits.len() as u32;
            let mut rotation =
                Rotation { first_leg, last_leg, first_pickup_leg: first_leg, last_priority_leg: last_leg };
            if model.has_pickups {
                self.measure_mixed(model, visits, &mut rotation);
            } else {
                self.totals.extend((0..model.dimensions.len()).map(|dimension| {
                    let delivered = visits.iter().map(|&visit| model.demand(visit)[dimension]).sum();
                    Load { delivered, collected: 0, peak: delivered }
                }));
            }
            self.rotations.push(rotation);
            first_leg = last_leg + 1;
        }
    }

    fn measure_mixed(&mut self, model: &Model, visits: &[Node], rotation: &mut Rotation) {
        let dimensions = model.dimensions.len();
        let kind = |visit: &Node| model.site(*visit).kind;
        if let Some(at) = visits.iter().position(|visit| kind(visit) == OrderKind::Pickup) {
            rotation.last_priority_leg = rotation.first_leg + at as u32;
        }
        if let Some(at) = visits.iter().rposition(|visit| kind(visit) == OrderKind::DeliveryFirst) {
            rotation.first_pickup_leg = rotation.first_leg + at as u32 + 1;
        }
        let offset = self.peaks.len();
        self.peaks.resize(offset + (visits.len() + 1) * dimensions, (0, 0));
        for dimension in 0..dimensions {
            let change =
                |visit: &Node| model.demand(*visit)[dimension] * if kind(visit) == OrderKind::Pickup { 1 } else { -1 };
            let delivered: Quantity = visits.iter().map(|visit| (-change(visit)).max(0)).sum();
            let (mut aboard, mut peak) = (delivered, delivered);
            let peaks = &mut self.peaks[offset + dimension..];
            for leg in 0..=visits.len() {
                peak = peak.max(aboard);
                peaks[leg * dimensions] = (peak, aboard);
                aboard += visits.get(leg).map_or(0, change);
            }
            for leg in (0..visits.len()).rev() {
                peaks[leg * dimensions].1 = peaks[leg * dimensions].1.max(peaks[(leg + 1) * dimensions].1);
            }
            self.totals.push(Load { delivered, collected: aboard, peak });
        }
    }

    pub fn delivers_first(&self) -> bool {
        self.rotations.iter().all(|rotation| rotation.first_pickup_leg <= rotation.last_priority_leg)
    }

    /// The load rules that `resource` would break, each once and at its worst.
    pub fn faults(&self, model: &Model, resource: usize) -> Vec<Fault> {
        let mut faults = Vec::new();
        for (index, &limit) in model.vehicles[resource].capacity.iter().enumerate() {
            let loads = self.totals.iter().skip(index).step_by(model.dimensions.len());
            let needed = loads.map(|load| load.peak).max().unwrap_or(0);
            if needed > limit {
                let rule =
                    model.dimensions[index].map_or(Rule::GlobalCapacity, |dimension| Rule::Capacity { dimension });
                faults.push(Fault { rule, needed, limit });
            }
        }
        if !self.delivers_first() {
            faults.push(Fault { rule: Rule::DeliveryFirst, needed: 0, limit: 0 });
        }
        faults
    }
}
