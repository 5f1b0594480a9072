//! What is aboard, trip by trip.

use crate::problem::{OrderKind, Quantity};
use crate::schedule::model::layout::Model;
use crate::schedule::model::site::Node;
use crate::schedule::model::situation::Cargo;
use crate::schedule::timing::timetable::{Fault, Rule};

/// The legs between two depot stops. Leg `g` leads to the tour's node `g`, and the last leg to its end.
#[derive(Clone, Copy, Debug, Default)]
pub struct Trip {
    pub first_leg: u32,
    pub last_leg: u32,
    /// A pickup may go on this leg or a later one.
    pub first_pickup_leg: u32,
    /// A delivery-first order may go on this leg or an earlier one.
    pub last_priority_leg: u32,
}

impl Trip {
    #[inline]
    fn between(first_leg: u32, last_leg: u32) -> Self {
        Self { first_leg, last_leg, first_pickup_leg: first_leg, last_priority_leg: last_leg }
    }

    fn mark_priorities(&mut self, model: &Model, visits: &[Node]) {
        let kind = |visit: &Node| model.site(*visit).kind;
        if let Some(at) = visits.iter().position(|visit| kind(visit) == OrderKind::Pickup) {
            self.last_priority_leg = self.first_leg + at as u32;
        }
        if let Some(at) = visits.iter().rposition(|visit| kind(visit) == OrderKind::DeliveryFirst) {
            self.first_pickup_leg = self.first_leg + at as u32 + 1;
        }
    }
}

/// One dimension of one trip. Goods carried between linked orders count only in its peak.
#[derive(Clone, Copy, Debug, Default)]
pub struct Load {
    pub delivered: Quantity,
    pub collected: Quantity,
    pub peak: Quantity,
    /// Undelivered goods that go back to the depot. Only a trip that is under way has any.
    pub returned: Quantity,
}

impl Load {
    #[inline]
    fn delivering(delivered: Quantity) -> Self {
        Self { delivered, peak: delivered, ..Self::default() }
    }
}

#[derive(Default)]
pub struct Loads {
    pub trips: Vec<Trip>,
    /// Trip by trip, then dimension by dimension.
    pub totals: Vec<Load>,
    /// Leg by leg, then dimension by dimension: the peak of the trip up to this leg, and from it on.
    /// It is empty in a problem without pickups, where a trip peaks on its first leg.
    pub peaks: Vec<(Quantity, Quantity)>,
    /// Laid out as `peaks`: what is aboard on the leg.
    pub aboard: Vec<Quantity>,
}

impl Loads {
    pub fn copy_from(&mut self, other: &Self) {
        self.trips.clone_from(&other.trips);
        self.totals.clone_from(&other.totals);
        self.peaks.clone_from(&other.peaks);
        self.aboard.clone_from(&other.aboard);
    }

    /// Where there are no pickups: becomes `other` with a delivery of `demand` on `leg`.
    #[inline]
    pub fn copy_with(&mut self, other: &Self, leg: u32, demand: &[Quantity]) {
        self.trips.clear();
        self.totals.clear();
        let mut loads = other.totals.iter();
        for trip in &other.trips {
            let first_leg = trip.first_leg + u32::from(trip.first_leg > leg);
            let last_leg = trip.last_leg + u32::from(trip.last_leg >= leg);
            self.trips.push(Trip::between(first_leg, last_leg));
            let takes_it = (trip.first_leg..=trip.last_leg).contains(&leg);
            for (&added, load) in demand.iter().zip(&mut loads) {
                self.totals.push(Load::delivering(load.delivered + if takes_it { added } else { 0 }));
            }
        }
    }

    #[inline]
    pub fn of(&self, trip: usize, dimensions: usize) -> &[Load] {
        &self.totals[trip * dimensions..][..dimensions]
    }

    /// `cargo` is what a journey that is under way has aboard.
    pub fn measure(&mut self, model: &Model, nodes: &[Node], cargo: Option<&Cargo>) {
        self.trips.clear();
        self.totals.clear();
        if model.has_pickups {
            // Every entry is written below.
            let entries = (nodes.len() + 1) * model.dimensions.len();
            self.peaks.resize(entries, (0, 0));
            self.aboard.resize(entries, 0);
        }
        let mut first_leg = 0;
        for visits in nodes.split(|&node| !model.is_visit(node)) {
            let last_leg = first_leg + visits.len() as u32;
            let mut trip = Trip::between(first_leg, last_leg);
            if model.has_pickups {
                if model.has_priority_deliveries {
                    trip.mark_priorities(model, visits);
                }
                self.measure_mixed(model, visits, first_leg as usize);
                if let Some(cargo) = cargo.filter(|_| first_leg == 0) {
                    self.add_cargo(model, visits, cargo);
                }
            } else {
                self.totals.extend((0..model.dimensions.len()).map(|dimension| {
                    Load::delivering(visits.iter().map(|&visit| model.demand(visit)[dimension]).sum())
                }));
            }
            self.trips.push(trip);
            first_leg = last_leg + 1;
        }
    }

    fn measure_mixed(&mut self, model: &Model, visits: &[Node], first_leg: usize) {
        let (dimensions, flows) = (model.dimensions.len(), &model.goods.flows[..]);
        let offset = first_leg * dimensions;
        for dimension in 0..dimensions {
            let (peaks, aboard) = (&mut self.peaks[offset + dimension..], &mut self.aboard[..]);
            // What the last trip left at no depot is still aboard.
            let kept = offset.checked_sub(dimensions).map_or(0, |last_leg| {
                let Load { collected, returned, .. } = self.totals[self.totals.len() - dimensions];
                aboard[last_leg + dimension] - collected - returned
            });
            let aboard = &mut aboard[offset + dimension..][..peaks.len()];
            let (mut load, mut gained, mut most_gained) = (Load::default(), 0, 0);
            (aboard[0], peaks[0].0) = (0, 0);
            for (leg, &visit) in (1..).zip(visits) {
                let flow = &flows[visit as usize * dimensions + dimension];
                load.delivered += flow.drawn;
                load.collected += flow.left;
                gained += flow.change;
                most_gained = gained.max(most_gained);
                (aboard[leg * dimensions], peaks[leg * dimensions].0) = (gained, most_gained);
            }
            let first = kept + load.delivered;
            load.peak = Quantity::MIN;
            for at in (0..=visits.len()).rev().map(|leg| leg * dimensions) {
                aboard[at] += first;
                load.peak = load.peak.max(aboard[at]);
                peaks[at] = (peaks[at].0 + first, load.peak);
            }
            self.totals.push(load);
        }
    }

    /// Adds what is aboard to a first trip that has just been measured.
    #[inline(never)]
    fn add_cargo(&mut self, model: &Model, visits: &[Node], cargo: &Cargo) {
        let dimensions = model.dimensions.len();
        for (dimension, load) in self.totals.iter_mut().enumerate() {
            let delivered: Quantity = visits.iter().map(|&visit| model.loaded_already(visit, dimension)).sum();
            load.collected += cargo.collected[dimension];
            load.returned = cargo.undelivered[dimension] - delivered;
            let cells = (0..=visits.len()).map(|leg| leg * dimensions + dimension);
            cells.clone().for_each(|at| self.aboard[at] += cargo.total(dimension));
            // An overload that is there already stops no delivery, only what would add to it.
            let is_raised = |at: usize| at >= dimensions && self.aboard[at] > self.aboard[at - dimensions];
            let counted = |at: usize| {
                if is_raised(at) { self.aboard[at] } else { self.aboard[at].min(cargo.capacity[dimension]) }
            };
            load.peak = 0;
            for at in cells.clone() {
                load.peak = load.peak.max(counted(at));
                self.peaks[at].0 = load.peak;
            }
            let mut ahead = 0;
            for at in cells.rev() {
                ahead = counted(at).max(ahead);
                self.peaks[at].1 = ahead;
            }
        }
    }

    pub fn delivers_first(&self) -> bool {
        self.trips.iter().all(|trip| trip.first_pickup_leg <= trip.last_priority_leg)
    }

    /// The load rules that `resource` would break, each once and at its worst.
    pub fn faults(&self, model: &Model, resource: usize) -> Vec<Fault> {
        let misordered = (!self.delivers_first()).then_some(Fault::plain(Rule::DeliveryFirst));
        self.overloads(model, resource).chain(misordered).collect()
    }

    pub(in crate::schedule) fn overloads(&self, model: &Model, resource: usize) -> impl Iterator<Item = Fault> {
        model.vehicles[resource].capacity.iter().enumerate().filter_map(|(index, &limit)| {
            let loads = self.totals.iter().skip(index).step_by(model.dimensions.len());
            let needed = loads.map(|load| load.peak).max().filter(|&needed| needed > limit)?;
            Some(Fault { rule: model.capacity_rule(index), needed, limit })
        })
    }
}

impl Model {
    /// The rule behind an entry of `dimensions`.
    pub fn capacity_rule(&self, index: usize) -> Rule {
        self.dimensions[index].map_or(Rule::GlobalCapacity, |dimension| Rule::Capacity { dimension })
    }
}
