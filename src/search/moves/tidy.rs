//! What a dispatcher would correct at a glance, though the price may not show it.

use super::RuinRecreate;
use crate::schedule::Node;
use crate::search::context::Context;

/// Per tour, so that tidying stays quick in a long plan.
const MAX_DAYS_TRIED: usize = 4;

impl RuinRecreate {
    /// Moves tours to earlier days, and turns them round so that their visits come sooner, where that costs nothing.
    /// True if the plan changed.
    pub fn tidy(&mut self, context: &Context) -> bool {
        let mut order: Vec<u64> = self
            .solution
            .used()
            .iter()
            .map(|&slot| u64::from(context.slot(slot).shift.day) << 32 | u64::from(slot))
            .collect();
        order.sort_unstable();
        let mut has_changed = false;
        for slot in order.into_iter().map(|key| context.slot(key as u32)) {
            let ties = self.solution.tours[slot.index as usize].ties(context);
            let is_valid = self.reverse(context, slot.index, 0, usize::MAX);
            let is_sooner = is_valid && self.solution.tours[slot.index as usize].ties(context) < ties;
            has_changed |= self.keep_if_free(context, is_sooner);

            let days = self
                .solution
                .tour(slot.index)
                .nodes
                .iter()
                .fold(u64::MAX, |days, &node| days & context.model.site(node).days.0);
            let kinds = context.bases.iter().filter(|base| (base.start, base.end) == (slot.start, slot.end));
            let free = kinds.flat_map(|base| &base.kinds).filter_map(|&(kind, _)| self.solution.free_slot(kind));
            let day_of = |other: u32| context.slot(other).shift.day;
            let free = free.filter(|&other| day_of(other) < slot.shift.day && days >> day_of(other) & 1 == 1);
            let mut earlier: Vec<u64> = free.map(|other| u64::from(day_of(other)) << 32 | u64::from(other)).collect();
            earlier.sort_unstable();
            has_changed |= earlier.iter().take(MAX_DAYS_TRIED).any(|&other| {
                let is_valid = self.swap_tails(context, (slot.index, 0), (other as u32, 0));
                self.keep_if_free(context, is_valid)
            });
        }
        has_changed
    }

    /// Gives tours their given order back where no other saves more than its penalty. True if the plan changed.
    pub fn restore_given_orders(&mut self, context: &Context) -> bool {
        let mut has_changed = false;
        for slot in self.solution.used().to_vec() {
            if context.is_reordered(slot, &self.solution.tour(slot).nodes) {
                let is_valid = self.restore_given_order(context, slot);
                has_changed |= self.keep_if_free(context, is_valid);
            }
        }
        has_changed
    }

    fn keep_if_free(&mut self, context: &Context, is_wanted: bool) -> bool {
        self.polish(context);
        self.solution.recap();
        let is_kept = is_wanted
            && self.solution.objective().is_feasible()
            && self.solution.change().ranks().iter().all(|&rank| rank <= 1e-9);
        if is_kept {
            self.keep(context)
        } else {
            self.solution.undo(context)
        }
        is_kept
    }

    /// Takes every needless detour out of the tours, whatever that does to their balance.
    pub fn straighten(&mut self, context: &Context) {
        for index in 0..self.solution.used().len() {
            let slot = self.solution.used()[index];
            while !self.solution.tour(slot).is_straight && self.shorten(context, slot) {}
            self.solution.tours[slot as usize].is_straight = true;
        }
        // The plan is about to be recorded, so a depot stop may not be traded for a penalty.
        let was_lenient = std::mem::take(&mut self.weights.is_lenient);
        self.polish(context);
        self.weights.is_lenient = was_lenient;
        self.keep(context);
    }

    /// Moves one stop, or reverses one stretch, if that makes the tour cheaper.
    fn shorten(&mut self, context: &Context, slot: u32) -> bool {
        let (metres, resource) = (&context.slot(slot).legs.metres, context.resource(context.slot(slot)));
        let (nodes, hops) = (self.solution.tour(slot).nodes.clone(), self.solution.tour(slot).hops.clone());
        let way = |from: usize, to: usize| i64::from(metres.get(hops[from].place, hops[to].place));
        let leg = |to: usize| i64::from(hops[to].metres);
        let (first, end) =
            (usize::from(context.slot(slot).loads_first), nodes.len().saturating_sub(resource.load_after.into()));
        let mut attempt = |edit: &dyn Fn(&mut [Node])| {
            let mut nodes = nodes.clone();
            edit(&mut nodes);
            self.solution.draft.begin(context, slot);
            self.solution.draft.extend(context, &nodes);
            let change =
                self.solution.appraise(context, &self.weights, self.solution.tour(slot).objective.lateness > 0);
            let is_gain = change
                .is_some_and(|it| it.cost < -1e-6 && it.lateness <= 0 && it.spacing <= 0 && it.infeasible_tours <= 0);
            is_gain && (self.solution.commit(context), true).1
        };
        let is_visit = |at: usize| context.model.is_visit(nodes[at]);
        // Node `at` is hop `at + 1`.
        (first..end).filter(|&at| is_visit(at)).any(|one| {
            let saved = leg(one + 1) + leg(one + 2) - way(one, one + 2);
            let is_inside = |at: usize| (at == 0 || is_visit(at - 1)) || (at + 1 == nodes.len() || is_visit(at + 1));
            let is_alone = !is_inside(one)
                || (nodes.len() > 1
                    && [0, nodes.len() - 1].contains(&one)
                    && !is_visit(if one == 0 { 1 } else { one - 1 }));
            let mut turned = 0;
            (first..=end).any(|to| {
                let added = way(to, one + 1) + way(one + 1, to + 1) - leg(to + 1);
                if !is_alone && !(one..=one + 1).contains(&to) && added < saved {
                    let edit = |nodes: &mut [Node]| {
                        if to < one { nodes[to..=one].rotate_right(1) } else { nodes[one..to].rotate_left(1) }
                    };
                    if attempt(&edit) {
                        return true;
                    }
                }
                if to <= one || to == end {
                    return false;
                }
                turned += way(to + 1, to) - leg(to + 1);
                is_visit(to)
                    && way(one, to + 1) + way(one + 1, to + 2) + turned < leg(one + 1) + leg(to + 2)
                    && attempt(&|nodes| nodes[one..=to].reverse())
            })
        })
    }
}
