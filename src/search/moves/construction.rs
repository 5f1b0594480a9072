//! The first plan, built in small steps: the ways home, the given tours, then the other jobs rank by rank.

use super::RuinRecreate;
use super::insertion::Scope;
use super::recreate::{First, Style};
use super::savings::{Strand, strands};
use super::start::Repair;
use crate::problem::Money;
use crate::schedule::Node;
use crate::search::context::Context;
use crate::search::journeys::{Journey, with_depot_stops};
use crate::search::scan::Reach;

/// Fewer jobs than this are inserted farthest first, with no sketch.
const JOBS_FOR_A_SKETCH: usize = 60;
/// A strand that fills less of a tour than this gets no tour of its own.
const LEAST_FILL: f64 = 0.5;
/// Above this many visits, a place is looked for nearby before everywhere.
const MANY_VISITS: u32 = 400;

/// What is left to do, each list with the next one last.
pub struct Construction {
    journeys: Vec<Journey>,
    repair: Option<Repair>,
    /// How many ranks of jobs are yet to be begun.
    ranks: u8,
    /// The visits to be sketched, and how many of them have their neighbours.
    unsketched: (Vec<Node>, usize),
    strands: Vec<Strand>,
    /// The jobs that found no place, until it is known whether any resource could serve them.
    suspects: Option<Vec<Node>>,
}

impl Construction {
    pub fn new(given: &[Journey]) -> Self {
        let journeys = given.iter().rev().cloned().collect();
        let ranks = Context::TOP_RANK + 1;
        Self { journeys, repair: None, ranks, unsketched: (Vec::new(), 0), strands: Vec::new(), suspects: None }
    }
}

impl RuinRecreate {
    /// Gives each journey that is under way its way home.
    pub fn begin(&mut self, context: &Context) {
        for slot in context.slots.iter().filter(|slot| slot.is_under_way) {
            self.empty(context, slot.index);
        }
    }

    /// Takes one step, whose work is at most that of inserting one job. False once the first plan is complete.
    #[inline(never)]
    pub fn open(
        &mut self,
        context: &Context,
        construction: &mut Construction,
        is_hopeless: &mut dyn FnMut(Node) -> bool,
    ) -> bool {
        if let Some(repair) = &mut construction.repair {
            if !self.repair(context, repair) {
                construction.repair = None;
            }
        } else if let Some(journey) = construction.journeys.pop() {
            self.solution.reserve(construction.journeys.last().map(|next| (next.resource, next.day)));
            construction.repair = self.install_given(context, &journey);
        } else if let (visits, known) = &mut construction.unsketched
            && !visits.is_empty()
        {
            match visits.get(*known) {
                Some(&visit) => *known += self.neighbours.of(&context.model, visit).len().min(1),
                None => construction.strands = strands(context, &mut self.neighbours, &std::mem::take(visits)),
            }
        } else if let Some(job) = self.next_pending(context) {
            self.place(context, job, self.construction_style(context), Money::MAX);
            self.keep(context);
        } else if let Some(strand) = construction.strands.pop() {
            self.place_strand(context, strand);
        } else if construction.ranks > 0 {
            construction.ranks -= 1;
            construction.unsketched = (self.queue_rank(context, construction.ranks), 0);
        } else if let Some(suspects) = &mut construction.suspects {
            let Some(job) = suspects.pop() else { return false };
            if is_hopeless(job) {
                self.unassigned.give_up_on(job);
            }
        } else {
            self.polish_all(context);
            construction.suspects = Some(self.unassigned.waiting().to_vec());
        }
        true
    }

    fn construction_style(&self, context: &Context) -> Style {
        let is_large = context.model.visit_count() > MANY_VISITS;
        Style {
            scope: if is_large { Scope::Nearby } else { Scope::Everywhere },
            reach: Reach::OnTime,
            blink: 0.0,
            splits: false,
            // From given tours, a visit that goes by courier is only brought in if that pays.
            heeds_couriers: context.has_previous_assignment(),
            tries_late: true,
        }
    }

    /// Queues the unplanned jobs of `rank`, except those that it gives to be sketched.
    #[inline(never)]
    fn queue_rank(&mut self, context: &Context, rank: u8) -> Vec<Node> {
        let model = &context.model;
        let is_due =
            |&job: &Node| context.head(job) == job && !self.solution.is_planned(job) && context.rank(job) == rank;
        let is_single = |visit: &Node| context.job(visit).len() == 1 && !model.site(*visit).in_series;
        let (mut singles, others): (Vec<Node>, Vec<Node>) =
            (0..model.visit_count()).filter(is_due).partition(is_single);
        self.pending = others;
        if singles.len() < JOBS_FOR_A_SKETCH || context.slots.is_empty() {
            self.pending.append(&mut singles);
        }
        self.sort_pending(context, First::Farthest);
        if context.has_series {
            // The visits of a series go in together and in order, as each sets the day of the next.
            let mut sorted = Vec::with_capacity(self.pending.len());
            let mut is_listed = vec![false; model.problem.orders.len()];
            for &job in &self.pending {
                if !std::mem::replace(&mut is_listed[model.site(job).source], true) {
                    let series = self.solution.ledger().calls.series_of(job).rev();
                    sorted.extend(
                        series.filter(|&visit| !self.solution.is_planned(visit) && context.rank(visit) == rank),
                    );
                }
            }
            self.pending = sorted;
        }
        singles
    }

    /// Gives a strand a tour of its own if it can, and else queues its visits.
    #[inline(never)]
    fn place_strand(&mut self, context: &Context, mut strand: Strand) {
        let is_worth_a_tour =
            (strand.fill >= LEAST_FILL || self.solution.used().is_empty()) && !context.has_previous_assignment();
        if is_worth_a_tour && let Some(slot) = self.slot_for(context, &strand.visits) {
            let nodes =
                with_depot_stops(context, context.slot(slot).resource, context.slot(slot).shift.day, &strand.visits);
            if self.solution.try_install(context, &self.weights, slot, &nodes, false) {
                return self.keep(context);
            }
        }
        self.pending.append(&mut strand.visits);
        self.sort_pending(context, First::Farthest);
    }

    /// The free slot that seems cheapest for `visits`, among those that can carry their goods.
    fn slot_for(&self, context: &Context, visits: &[Node]) -> Option<u32> {
        let model = &context.model;
        let (first, last) = (model.site(*visits.first()?).place, model.site(*visits.last()?).place);
        let load: i64 = visits.iter().map(|&visit| model.demand(visit)[0]).sum();
        let mut best = (Money::MAX, None);
        for base in &context.bases {
            let metres = f64::from(base.legs.metres.get(base.start, first) + base.legs.metres.get(last, base.end));
            if base.fixed + base.per_metre * metres >= best.0 {
                continue;
            }
            for slot in base.kinds.iter().filter_map(|&(kind, _)| self.solution.free_slot(kind)) {
                let slot = context.slot(slot);
                let cost = slot.fixed + slot.per_metre * metres;
                if cost < best.0 && load <= slot.capacity && visits.iter().all(|&it| context.admits(it, slot, 0)) {
                    best = (cost, Some(slot.index));
                }
            }
        }
        best.1
    }
}
