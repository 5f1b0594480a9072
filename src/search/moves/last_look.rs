//! The last changes to a finished plan: those that a driver would want, and that cost nothing or a few metres.

use std::ops::Range;

use super::RuinRecreate;
use crate::schedule::Node;
use crate::search::context::{Context, Slot};
use crate::search::tour::{NEAR_METRES, Objective, TIES, door_gap, spread};

/// The detour that is worth making so that one more call is made at the same door.
const METRES_FOR_A_DOOR: f64 = 30.0;
const SECONDS_PER_METRE: f64 = 0.15;
const NEIGHBOURS_TRIED: usize = 12;
/// How far along its tour a visit is tried, in stops, and how many visits move together.
const REACH: usize = 40;
const LONGEST_RUN: usize = 12;
const MAX_PASSES: usize = 4;
/// In stops priced.
const MAX_EFFORT: u64 = 400_000;

/// Moves a run of visits to a leg, of its own tour or another.
struct Relocation {
    from: u32,
    run: Range<usize>,
    to: u32,
    leg: usize,
    is_reversed: bool,
}

impl RuinRecreate {
    /// True if the plan changed.
    #[inline(never)]
    pub fn take_last_look(&mut self, context: &Context) -> bool {
        let (most_effort, mut has_changed) = (self.solution.effort() + MAX_EFFORT, false);
        for _ in 0..MAX_PASSES {
            let mut is_settled = true;
            for visit in 0..context.model.visit_count() {
                if self.solution.is_planned(visit) && self.solution.effort() < most_effort {
                    is_settled &= !(self.join_neighbours(context, visit) || self.break_tie(context, visit));
                }
            }
            if is_settled {
                break;
            }
            has_changed = true;
        }
        has_changed
    }

    /// Moves `visit`, alone or with the doors beside it, next to a neighbouring door.
    fn join_neighbours(&mut self, context: &Context, visit: Node) -> bool {
        let (model, from, at) = (&context.model, self.solution.slot_of[visit as usize], self.solution.position(visit));
        let (slot, nodes) = (context.slot(from), &self.solution.tour(from).nodes);
        let is_near = |one, other| model.is_visit(other) && gap(context, slot, one, other) < NEAR_METRES;
        let is_joined = |at: &usize| is_near(nodes[*at], nodes[at - 1]) && is_near(nodes[at - 1], nodes[*at]);
        let first = at - (1..=at).rev().take(LONGEST_RUN).take_while(is_joined).count();
        let end = at + 1 + (at + 1..nodes.len()).take(LONGEST_RUN).take_while(is_joined).count();
        let mut others = self.neighbours.of(model, visit).to_vec();
        others.truncate(NEIGHBOURS_TRIED);
        others.retain(|&other| other != visit && self.solution.is_planned(other) && is_near(visit, other));
        for other in others {
            let (to, beside) = (self.solution.slot_of[other as usize], self.solution.position(other));
            for choice in 0..16 {
                let run = [at, first][choice & 1]..[at + 1, end][choice >> 1 & 1];
                let relocation = Relocation { from, run, to, leg: beside + (choice >> 2 & 1), is_reversed: choice > 7 };
                let Some((metres, spread)) = self.added_by(context, &relocation) else { continue };
                let worth = -METRES_FOR_A_DOOR * spread;
                let allowance = worth * (slot.per_metre + slot.per_second * SECONDS_PER_METRE);
                if worth > 1e-6 && (metres as f64) < worth && self.relocate(context, &relocation, allowance) {
                    return true;
                }
            }
        }
        false
    }

    /// Moves `visit`, alone or with the next, along its tour where that adds no distance and wins on `Tour::ties`.
    fn break_tie(&mut self, context: &Context, visit: Node) -> bool {
        let (slot, at) = (self.solution.slot_of[visit as usize], self.solution.position(visit));
        let nodes = &self.solution.tour(slot).nodes;
        let longest = 1 + usize::from(nodes.get(at + 1).is_some_and(|&next| context.model.is_visit(next)));
        let legs = at.saturating_sub(REACH)..=nodes.len().min(at + REACH);
        let metres = &context.slot(slot).legs.metres;
        (1..=longest).any(|length| {
            legs.clone().any(|leg| {
                let relocation = Relocation { from: slot, run: at..at + length, to: slot, leg, is_reversed: false };
                let (first, middle, end) =
                    if leg < at { (leg + 1, at + 1, at + length + 1) } else { (at + 1, at + length + 1, leg + 1) };
                // Nearly all fail on distance, which is quick to see.
                middle < end
                    && first < middle
                    && self.solution.tour(slot).added_by_rotation(metres, first, middle, end) <= 0
                    && self.added_by(context, &relocation).is_some_and(|(_, spread)| spread < 1e-6)
                    && self.relocate(context, &relocation, 0.0)
            })
        })
    }

    /// The metres and the spread that it adds, or `None` if it moves nothing.
    fn added_by(&self, context: &Context, relocation: &Relocation) -> Option<(i64, f64)> {
        let Relocation { from, ref run, to, leg, is_reversed } = *relocation;
        (from != to || !(run.start..=run.end).contains(&leg)).then_some(())?;
        let (mut metres, mut added) = (0, 0.0);
        // Position `at` of a tour is its node `at - 1`, or else its start or its end.
        let mut count = |slot: u32, sign: i32, ends: [(u32, usize); 2]| {
            let [one, other] = ends.map(|(slot, at)| self.solution.tour(slot).hops[at].place);
            let road = context.slot(slot).legs.metres.get(one, other);
            let [one, other] = ends.map(|(slot, at)| self.solution.tour(slot).nodes.get(at.wrapping_sub(1)).copied());
            metres += i64::from(sign * road);
            added += f64::from(sign) * spread(door_gap(&context.model, one, other, road));
        };
        let (head, tail) = if is_reversed { (run.end, run.start + 1) } else { (run.start + 1, run.end) };
        count(from, -1, [(from, run.start), (from, run.start + 1)]);
        count(from, -1, [(from, run.end), (from, run.end + 1)]);
        count(to, -1, [(to, leg), (to, leg + 1)]);
        count(from, 1, [(from, run.start), (from, run.end + 1)]);
        count(to, 1, [(to, leg), (from, head)]);
        count(to, 1, [(from, tail), (to, leg + 1)]);
        for at in (run.start + 1..run.end).filter(|_| is_reversed) {
            count(from, -1, [(from, at), (from, at + 1)]);
            count(to, 1, [(from, at + 1), (from, at)]);
        }
        Some((metres, added))
    }

    /// Keeps it if it wins on ties, and costs at most `allowance` more.
    fn relocate(&mut self, context: &Context, relocation: &Relocation, allowance: f64) -> bool {
        let Relocation { from, ref run, to, leg, is_reversed } = *relocation;
        let ties = self.ties_of(context, [from, to]);
        let (mut source, mut target) = (self.solution.tour(from).nodes.clone(), self.solution.tour(to).nodes.clone());
        let mut moved: Vec<Node> = source.drain(run.clone()).collect();
        if is_reversed {
            moved.reverse();
        }
        let mut leg = leg;
        if from == to {
            (target, leg) = (source.clone(), if leg > run.start { leg - run.len() } else { leg });
        }
        moved.iter().rev().for_each(|&visit| target.insert(leg, visit));
        let is_whole = |slot: u32| {
            let (slot, ends) = (context.slot(slot), [target[0], target[target.len() - 1]]);
            let [starts_at_depot, ends_at_depot] = ends.map(|node| !context.model.is_visit(node));
            (starts_at_depot || !slot.loads_first) && (ends_at_depot || !context.resource(slot).load_after)
        };
        let is_admitted =
            |&visit: &Node| context.admits(visit, context.slot(to), self.solution.tour(to).later_days(context));
        let is_valid = is_whole(to)
            && moved.iter().all(is_admitted)
            && if from == to {
                self.refill(context, to, &target)
            } else {
                self.exchange(context, [from, to], [source, target])
            };
        self.solution.recap();
        let change = self.solution.change();
        let is_kept = is_valid
            && self.solution.objective().is_feasible()
            && Objective { cost: change.cost - allowance, ..change }.ranks().iter().all(|&rank| rank <= 1e-9)
            && self.ties_of(context, [from, to]) < ties;
        if is_kept {
            self.keep(context)
        } else {
            self.solution.undo(context)
        }
        is_kept
    }

    fn ties_of(&mut self, context: &Context, slots: [u32; 2]) -> [f64; TIES] {
        let [one, other] = slots.map(|slot| self.solution.tours[slot as usize].ties(context));
        std::array::from_fn(|rank| one[rank] + other[rank])
    }
}

/// How far apart the doors of two visits are.
fn gap(context: &Context, slot: &Slot, one: Node, other: Node) -> i32 {
    let road = slot.legs.metres.get(context.model.site(one).place, context.model.site(other).place);
    door_gap(&context.model, Some(one), Some(other), road)
}
