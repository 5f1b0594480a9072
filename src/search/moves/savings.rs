//! A sketch of the first plan: visits joined into strings where that saves most driving (Clarke and Wright, 1964).
//! It knows only loads and hours of work. The other rules have their say when the strings are inserted.

use super::neighbours::Neighbours;
use crate::schedule::{Node, Table};
use crate::search::context::{Base, Context, Slot};

/// How many neighbours of a visit it may be joined to.
const PARTNERS: usize = 20;
/// With no more loose ends than this, any two of them may be joined.
const FEW_ENDS: usize = 500;
/// How much a join's own length counts against it (Gaskell, 1967). The best of these sketches is taken.
const SHAPES: [f64; 3] = [1.0, 1.4, 1.9];
const NONE: Node = Node::MAX;
/// A savings key packs the saving and two visits.
const VISIT_BITS: u32 = 16;

/// Visits in a row, and the share of a tour's capacity or hours that they fill.
pub struct Strand {
    pub visits: Vec<Node>,
    pub fill: f64,
}

#[derive(Clone)]
struct Savings<'a> {
    context: &'a Context,
    slot: &'a Slot,
    /// Per visit: the way to it from the nearest base and back, halved, in metres and in seconds.
    homes: Vec<(i32, i32)>,
    links: Vec<[Node; 2]>,
    /// For the end of a string, its other end. `NONE` for any other visit.
    other_ends: Vec<Node>,
    /// For the end of a string: its hours, then its loads, as shares of a tour's.
    shares: Vec<f64>,
    width: usize,
    saved: i64,
}

/// The strands that `visits` make, the emptiest first.
#[inline(never)]
pub fn strands(context: &Context, neighbours: &mut Neighbours, visits: &[Node]) -> Vec<Strand> {
    let roomiest = context.kinds.iter().map(|slots| context.slot(slots[0])).max_by_key(|slot| slot.capacity);
    let Some(slot) = roomiest else { return Vec::new() };
    let unjoined = Savings::new(context, slot, visits);
    let joined = |shape| unjoined.clone().join_pairs(neighbours, visits, shape);
    let Some(savings) = SHAPES.into_iter().map(joined).max_by_key(|savings| savings.saved) else { return Vec::new() };
    let firsts = visits.iter().filter(|&&end| (end..NONE).contains(&savings.other_ends[end as usize]));
    let mut keys: Vec<u64> = firsts.map(|&end| ((savings.fill(end) * 1e6) as u64) << 32 | u64::from(end)).collect();
    keys.sort_unstable();
    keys.iter().map(|&key| savings.strand(key as Node)).collect()
}

impl<'a> Savings<'a> {
    fn new(context: &'a Context, slot: &'a Slot, visits: &[Node]) -> Self {
        let (model, count) = (&context.model, context.model.visit_count() as usize);
        let (network, capacities) = (&slot.legs, &model.vehicles[slot.resource].capacity);
        let width = 1 + capacities.len();
        let (homes, links, other_ends) = (vec![(0, 0); count], vec![[NONE; 2]; count], vec![NONE; count]);
        let mut savings =
            Self { context, slot, homes, links, other_ends, shares: vec![0.0; count * width], width, saved: 0 };
        for &visit in visits {
            let (site, at) = (model.site(visit), visit as usize);
            let way = |base: &Base| {
                let half = |table: &Table| (table.get(base.start, site.place) + table.get(site.place, base.end)) / 2;
                (half(&network.metres), half(&network.seconds))
            };
            savings.homes[at] =
                context.bases.iter().step_by(context.bases.len().div_ceil(32)).map(way).min().unwrap_or_default();
            savings.other_ends[at] = visit;
            savings.shares[at * width] = savings.hours(2 * savings.homes[at].1 + site.service);
            for (dimension, (&demand, &capacity)) in model.demand(visit).iter().zip(capacities).enumerate() {
                savings.shares[at * width + 1 + dimension] = demand as f64 / capacity.max(1) as f64;
            }
        }
        savings
    }

    fn join_pairs(mut self, neighbours: &mut Neighbours, visits: &[Node], shape: f64) -> Self {
        let mut keys = Vec::new();
        for &visit in visits {
            let partners = neighbours.of(&self.context.model, visit).iter().skip(1).take(PARTNERS);
            keys.extend(partners.filter_map(|&other| self.key(visit, other, shape)));
        }
        self.join_all(&mut keys);
        let ends: Vec<Node> = visits.iter().copied().filter(|&visit| self.other_ends[visit as usize] != NONE).collect();
        for (at, &end) in ends.iter().enumerate().take(if ends.len() <= FEW_ENDS { FEW_ENDS } else { 0 }) {
            keys.extend(ends[..at].iter().filter_map(|&other| self.key(end, other, shape)));
        }
        self.join_all(&mut keys);
        self
    }

    fn hours(&self, seconds: i32) -> f64 {
        let resource = self.context.resource(self.slot);
        let day = (self.slot.shift.regular_work - resource.briefing - resource.debriefing).max(1);
        f64::from(seconds) * resource.pace / f64::from(day) / f64::from(1 + u32::from(resource.max_nights))
    }

    fn fill(&self, end: Node) -> f64 {
        self.shares[end as usize * self.width..][..self.width]
            .iter()
            .fold(0.0, |fill: f64, &share| fill.max(share))
            .min(2.0)
    }

    fn saving(&self, one: usize, other: usize, shape: f64) -> f64 {
        let model = &self.context.model;
        let metres = self.slot.legs.metres.get(model.site(one as Node).place, model.site(other as Node).place);
        f64::from(self.homes[one].0 + self.homes[other].0) - shape * f64::from(metres)
    }

    fn key(&self, one: Node, other: Node, shape: f64) -> Option<u64> {
        let saving = |shape| self.saving(one as usize, other as usize, shape);
        (self.other_ends[other as usize] != NONE && saving(1.0) >= 0.0).then(|| {
            ((saving(shape) + f64::from(1 << 30)) as u64) << (2 * VISIT_BITS)
                | u64::from(one) << VISIT_BITS
                | u64::from(other)
        })
    }

    fn join_all(&mut self, keys: &mut Vec<u64>) {
        keys.sort_unstable();
        while let Some(key) = keys.pop() {
            self.join((key >> VISIT_BITS) as u16 as usize, key as u16 as usize);
        }
    }

    fn join(&mut self, one: usize, other: usize) -> Option<()> {
        let (first, last) = (self.other_ends[one], self.other_ends[other]);
        (first != NONE && last != NONE && first as usize != other).then_some(())?;
        let model = &self.context.model;
        let seconds = self.slot.legs.seconds.get(model.site(one as Node).place, model.site(other as Node).place);
        let saved = self.hours(self.homes[one].1 + self.homes[other].1 - seconds);
        let width = self.width;
        let sum = |shares: &[f64], at: usize| {
            shares[one * width + at] + shares[other * width + at] - if at == 0 { saved } else { 0.0 }
        };
        (0..width).all(|at| sum(&self.shares, at) <= 1.0 + 1e-9).then_some(())?;
        for at in 0..width {
            let share = sum(&self.shares, at);
            (self.shares[first as usize * width + at], self.shares[last as usize * width + at]) = (share, share);
        }
        for (from, to) in [(one, other), (other, one)] {
            let links = &mut self.links[from];
            (links[usize::from(links[0] != NONE)], self.other_ends[from]) = (to as Node, NONE);
        }
        (self.other_ends[first as usize], self.other_ends[last as usize]) = (last, first);
        self.saved += self.saving(one, other, 1.0) as i64;
        Some(())
    }

    fn strand(&self, end: Node) -> Strand {
        let (mut visits, mut previous, mut visit) = (Vec::new(), NONE, end);
        while visit != NONE {
            visits.push(visit);
            let [one, other] = self.links[visit as usize];
            (previous, visit) = (visit, if one == previous { other } else { one });
        }
        Strand { visits, fill: self.fill(end) }
    }
}
