//! The legs that close the gaps of a ruin, and which two of them are worth exchanging.

use super::RuinRecreate;
use crate::schedule::Node;
use crate::search::context::Context;
use crate::search::tour::{Hop, Times, Tour};

/// The chance of looking for one in an iteration: where visits must keep their order, and where they may be reversed.
const TWO_OPT_STAR: (f64, f64) = (0.25, 0.5);

/// A slot and a leg of its tour.
pub type CutEdge = (u32, usize);

/// Two legs that give way to two others.
#[derive(Clone, Copy)]
pub struct TwoOptStar {
    pub one: CutEdge,
    pub other: CutEdge,
    /// Whether their starts are joined, and their ends, so that some visits are made in reverse.
    pub turns: bool,
}

impl RuinRecreate {
    /// The leg that closed the gap of a cut.
    #[inline]
    pub(super) fn cut_edge(&self, cut: usize) -> Option<CutEdge> {
        let &(slot, before) = self.cuts.get(cut).filter(|(slot, _)| !self.solution.tour(*slot).is_empty())?;
        let Some(visit) = before else { return Some((slot, 0)) };
        self.solution.is_planned(visit).then(|| (slot, self.solution.position(visit) + 1))
    }

    /// The exchange that shortens the ruined tours most, of those that seem to keep their loads and hours.
    #[inline]
    pub(super) fn likely_two_opt_star(&mut self, context: &Context) -> Option<TwoOptStar> {
        let may_turn = context.window_share == 0.0 && !context.model.has_chains && !context.model.has_pickups;
        let chance = if may_turn { TWO_OPT_STAR.1 } else { TWO_OPT_STAR.0 };
        (self.cuts.len() > 1 && self.random.chance(chance)).then_some(())?;
        let mut best = (0, None);
        for (at, one) in (1..self.cuts.len()).filter_map(|at| Some((at, self.cut_edge(at)?))) {
            for other in (0..at).filter_map(|at| self.cut_edge(at)).filter(|&other| other != one) {
                let (one, other) = (one.min(other), one.max(other));
                let ends = |(slot, leg): CutEdge| &self.solution.tour(slot).hops[leg..leg + 2];
                let (a, b) = (ends(one), ends(other));
                let (metres, other_metres) = (&context.slot(one.0).legs.metres, &context.slot(other.0).legs.metres);
                let way = |from: Hop, to: Hop| metres.get(from.place, to.place);
                for turns in [false, true] {
                    let is_possible = if one.0 == other.0 { turns && other.1 > one.1 + 1 } else { !turns || may_turn };
                    if !is_possible {
                        continue;
                    }
                    let joined = if turns {
                        way(a[0], b[0]) + way(a[1], b[1])
                    } else {
                        way(a[0], b[1]) + other_metres.get(b[0].place, a[1].place)
                    };
                    let (added, exchange) = (joined - a[1].metres - b[1].metres, TwoOptStar { one, other, turns });
                    if added < best.0 && self.may_two_opt_star(context, exchange) {
                        best = (added, Some(exchange));
                    }
                }
            }
        }
        best.1
    }

    #[inline(never)]
    fn may_two_opt_star(&self, context: &Context, TwoOptStar { one, other, turns }: TwoOptStar) -> bool {
        let (model, a, b) = (&context.model, self.solution.tour(one.0), self.solution.tour(other.0));
        let slots = [context.slot(one.0), context.slot(other.0)];
        if slots.iter().any(|slot| slot.may_reload || slot.is_under_way) {
            return false;
        }
        let is_in_time = |head: &Tour, leg: usize, tail: &Tour, from: usize| {
            let drive = context.slot(head.slot).legs.seconds.get(head.hops[leg].place, tail.hops[from].place);
            let times = head.times.get(leg).zip(tail.times.get(from));
            times.is_none_or(|(last, next)| {
                head.frame.arrival(last.leave.soonest(), drive)
                    <= next.arrive_by.after_lunch.max(next.arrive_by.before_lunch)
            })
        };
        if one.0 == other.0 {
            // Reversed, the stretch's first visit is made when its last was.
            let is_open = |(stop, then): (&Times, &Times)| then.leave.soonest() - then.service <= stop.limit;
            let stops = a.times.get(one.1 + 1..=other.1).unwrap_or_default();
            return !model.has_chains && stops.iter().zip(stops.iter().rev()).all(is_open);
        }
        let load = |nodes: &[Node]| nodes.iter().map(|&node| model.demand(node)[0]).sum::<i64>();
        if turns {
            return slots[0].kind == slots[1].kind
                && (-b.room..=a.room).contains(&(load(&b.nodes[..other.1]) - load(&a.nodes[one.1..])));
        }
        let shifted = || load(&b.nodes[other.1..]) - load(&a.nodes[one.1..]);
        is_in_time(a, one.1, b, other.1 + 1)
            && is_in_time(b, other.1, a, one.1 + 1)
            && slots[0].shift.day == slots[1].shift.day
            && (model.has_pickups || (-b.room..=a.room).contains(&shifted()))
    }
}
