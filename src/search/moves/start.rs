//! Loads a plan into the search: given tours, or one of its own.

use super::RuinRecreate;
use crate::schedule::Node;
use crate::search::context::Context;
use crate::search::journeys::{Journey, with_depot_stops};
use crate::search::plan::Plan;
use crate::search::solution::NOWHERE;

/// A given tour that is being installed, less the jobs that break a hard rule.
pub struct Repair {
    slot: u32,
    nodes: Vec<Node>,
    /// The jobs still to try, the next one last.
    jobs: Vec<Node>,
    /// How many to try at once. It doubles while they fit and halves when they do not, so one bad visit is found quickly.
    stride: usize,
}

impl RuinRecreate {
    /// Installs a journey as it is if it can. Otherwise it gives what is left to do.
    #[inline(never)]
    pub(super) fn install_given(&mut self, context: &Context, journey: &Journey) -> Option<Repair> {
        let (model, slot) = (&context.model, context.slot_on(journey.resource, journey.day)?);
        // In the search's own plan, depot stops side by side are a shortcut, and no leftover of a cancellation.
        let has_shortcut = model.problem.replan.is_none()
            && journey.nodes.windows(2).any(|pair| pair.iter().all(|&node| !model.is_visit(node)));
        if (has_shortcut && self.solution.try_install(context, &self.weights, slot, &journey.nodes, true))
            || self.install_stops(context, slot, &journey.nodes)
        {
            return None;
        }
        let nodes = journey.nodes.clone();
        let mut jobs = Vec::new();
        for rank in 0..=Context::TOP_RANK {
            let is_next =
                |&&node: &&Node| model.is_visit(node) && context.head(node) == node && context.rank(node) == rank;
            jobs.extend(nodes.iter().rev().filter(is_next));
        }
        Some(Repair { slot, nodes, stride: jobs.len(), jobs })
    }

    /// Tries some more of the jobs. False once none is left.
    #[inline(never)]
    pub(super) fn repair(&mut self, context: &Context, repair: &mut Repair) -> bool {
        let (model, slot) = (&context.model, context.slot(repair.slot));
        let first = repair.jobs.len().saturating_sub(repair.stride);
        let mut is_tried = vec![false; model.visit_count() as usize];
        repair.jobs[first..].iter().for_each(|&job| is_tried[job as usize] = true);
        let is_in =
            |node: Node| is_tried[context.head(node) as usize] || self.solution.slot_of[node as usize] == slot.index;
        let (mut nodes, mut with_given_depots) = (Vec::new(), Vec::new());
        nodes.extend(repair.nodes.iter().filter(|&&node| model.is_visit(node) && is_in(node)));
        with_given_depots.extend(repair.nodes.iter().filter(|&&node| !model.is_visit(node) || is_in(node)));
        let fits = self.install_stops(context, slot.index, &nodes)
            || (with_given_depots != nodes && self.install_stops(context, slot.index, &with_given_depots));
        if fits || repair.stride <= 1 {
            repair.jobs.truncate(first);
        }
        repair.stride = if fits { repair.stride * 2 } else { repair.stride.div_ceil(2) }.min(repair.jobs.len());
        !repair.jobs.is_empty()
    }

    /// Installs `nodes` with the depot stops that they lack, unless that breaks a rule.
    fn install_stops(&mut self, context: &Context, index: u32, nodes: &[Node]) -> bool {
        let (model, slot) = (&context.model, context.slot(index));
        let (resource, nodes) =
            (context.resource(slot), with_depot_stops(context, slot.resource, slot.shift.day, nodes));
        let is_required = |at: usize| (at == 0 && slot.loads_first) || (at + 1 == nodes.len() && resource.load_after);
        let is_usable = |at: usize| {
            let is_apart =
                at == 0 || model.is_visit(nodes[at - 1]) || (model.needs_depot_stops && nodes[at - 1] != nodes[at]);
            resource.depots.contains(&model.site(nodes[at]).source) && (slot.may_reload || is_required(at)) && is_apart
        };
        nodes.iter().any(|&node| model.is_visit(node))
            && (0..nodes.len()).all(|at| model.is_visit(nodes[at]) || is_usable(at))
            && self.solution.try_install(context, &self.weights, index, &nodes, true)
    }

    /// Empties a slot, even of its way home.
    fn clear(&mut self, context: &Context, slot: u32) {
        for at in 0..self.solution.tour(slot).nodes.len() {
            let node = self.solution.tour(slot).nodes[at];
            if context.model.is_visit(node) && self.solution.is_planned(node) {
                self.solution.assign(context, node, NOWHERE);
            }
        }
        self.solution.vacate(context, slot);
    }

    /// Makes `plan` the one that the search is changing.
    pub fn restore(&mut self, context: &Context, plan: &Plan) {
        while let Some(&slot) = self.solution.used().last() {
            self.clear(context, slot);
        }
        for tour in plan.tours() {
            self.solution.draft.begin(context, tour.slot);
            self.solution.draft.extend(context, tour.nodes);
            if self.solution.appraise_on(context, &self.weights, tour.terms).is_some() {
                self.solution.install(context);
            }
        }
        self.pending.clear();
        self.left_out.clear();
        self.keep(context);
        self.solution.recount(context);
    }
}
