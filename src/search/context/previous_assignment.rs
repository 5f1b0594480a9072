//! Where the given tours had each visit, and what leaving it costs.

use super::Context;
use crate::problem::{Day, Money};
use crate::schedule::{Journey, NO_ROAD, Node};

/// What a fixed visit counts for, where a locked one counts for 1.
const FIXED_WEIGHT: i32 = 1 << 15;
/// Without a `changePenalty`, a change costs this many times the given plan's driving per visit.
const DEFAULT_PENALTY: f64 = 1.0;
const NOT_PLANNED: u32 = u32::MAX;
/// The previous slot of a visit whose resource no longer works that day.
const LOST_SLOT: u32 = u32::MAX - 1;

#[derive(Default)]
pub struct PreviousAssignment {
    /// Per visit. Empty without given tours.
    slots: Vec<u32>,
    /// Per visit, its place in its given tour. Empty without `from`.
    positions: Vec<u32>,
}

impl Context {
    /// The highest of `rank`.
    pub const TOP_RANK: u8 = 3;

    pub fn set_previous_assignment(&mut self, journeys: &[Journey]) {
        let (mut driving, mut visits) = (0.0, 0.0);
        for &Journey { resource, day, ref nodes, .. } in journeys {
            let slot = self.slot_on(resource, day).unwrap_or(LOST_SLOT);
            self.ranks_visits = true;
            self.previous_assignment.slots.resize(self.model.visit_count() as usize, NOT_PLANNED);
            if self.model.problem.replan.is_some() {
                self.previous_assignment.positions.resize(self.model.visit_count() as usize, 0);
                self.model.situation.given_journeys.resize(self.previous_assignment.slots.len(), None);
            }
            let count = self.model.visit_count();
            for (position, &visit) in (0..).zip(nodes).filter(|&(_, &node)| node < count) {
                if let Some(known) = self.previous_assignment.positions.get_mut(visit as usize) {
                    *known = position;
                    self.model.situation.given_journeys[visit as usize] = Some((resource, day));
                }
                self.previous_assignment.slots[visit as usize] = slot;
                visits += 1.0;
            }
            driving += self.driving_cost(resource, day, nodes);
        }
        if let Some(replan) = &self.model.problem.replan {
            self.model.situation.change_penalty =
                replan.change_penalty.unwrap_or(DEFAULT_PENALTY * driving / f64::max(visits, 1.0));
        }
    }

    fn driving_cost(&self, resource: usize, day: Day, nodes: &[Node]) -> Money {
        let (model, vehicle) = (&self.model, &self.model.vehicles[resource]);
        let (rates, network) = (&model.problem.resources[resource].rates, model.legs(resource));
        let (mut from, mut cost) = (model.start_of(resource, day), 0.0);
        for to in nodes.iter().map(|&node| model.site(node).place).chain([vehicle.end]) {
            let (metres, seconds) = (network.metres.get(from, to), network.seconds.get(from, to));
            cost += if metres == NO_ROAD {
                0.0
            } else {
                rates.distance_cost(metres.into()) + rates.per_second * f64::from(seconds)
            };
            from = to;
        }
        cost
    }

    pub fn change_penalty(&self) -> Money {
        self.model.situation.change_penalty
    }

    #[inline]
    pub fn has_previous_assignment(&self) -> bool {
        !self.previous_assignment.slots.is_empty()
    }

    /// Whether the given tours had `visit`.
    #[inline]
    pub fn was_planned(&self, visit: Node) -> bool {
        self.previous_assignment.slots.get(visit as usize).is_some_and(|&home| home != NOT_PLANNED)
    }

    #[inline]
    pub fn previous_slot(&self, visit: Node) -> Option<u32> {
        self.previous_assignment.slots.get(visit as usize).copied().filter(|&home| home < LOST_SLOT)
    }

    /// Whether `visit` could have stayed where it was given, and is in `slot` instead.
    #[inline]
    pub fn is_moved(&self, visit: Node, slot: u32) -> bool {
        // The visits of a series stand in for each other.
        let siblings = || self.model.problem.visits_of(self.model.site(visit).source);
        self.previous_slot(visit).is_some_and(|home| home != slot)
            && !(self.model.site(visit).in_series && self.previous_assignment.slots[siblings()].contains(&slot))
    }

    /// Where `node` was in the given tour of `slot`, if it was in it and `from` gave that tour.
    #[inline]
    pub fn given_position(&self, node: Node, slot: u32) -> Option<u32> {
        let PreviousAssignment { slots, positions, .. } = &self.previous_assignment;
        let position = positions.get(node as usize)?;
        if slots[node as usize] == slot || !self.model.site(node).in_series {
            return (slots[node as usize] == slot).then_some(*position);
        }
        self.model.problem.visits_of(self.model.site(node).source).find(|&it| slots[it] == slot).map(|it| positions[it])
    }

    /// Whether the visits that `slot` was given are in another order among `nodes`.
    #[inline]
    pub fn is_reordered(&self, slot: u32, nodes: &[Node]) -> bool {
        !self.previous_assignment.positions.is_empty()
            && !nodes.iter().filter_map(|&node| self.given_position(node, slot)).is_sorted()
    }

    #[inline]
    pub fn change_cost(&self, visit: Node, slot: u32) -> Money {
        if self.model.situation.change_penalty > 0.0 && self.is_moved(visit, slot) {
            self.model.situation.change_penalty
        } else {
            0.0
        }
    }

    /// What leaving out `visit` costs, or `None` if it is required.
    #[inline]
    pub fn absence_cost(&self, visit: Node) -> Option<Money> {
        let courier = self.model.courier_cost(visit)?;
        Some(courier + if self.previous_slot(visit).is_some() { self.model.situation.change_penalty } else { 0.0 })
    }

    /// Jobs of a higher rank are inserted first: fixed, locked, required, then optional ones.
    #[inline]
    pub fn rank(&self, job: Node) -> u8 {
        match self.job(&job).iter().map(|&visit| self.priority(visit)).max() {
            Some(FIXED_WEIGHT) => Self::TOP_RANK,
            Some(1..) => 2,
            _ => u8::from(!self.model.site(job).is_optional),
        }
    }

    /// Above zero for a visit that outranks ordinary ones.
    #[inline]
    pub fn priority(&self, visit: Node) -> i32 {
        if !self.has_priority_visits {
            0
        } else if self.model.order(visit).is_fixed {
            FIXED_WEIGHT
        } else {
            i32::from(self.model.outranks_ordinary_visits(visit))
        }
    }
}
