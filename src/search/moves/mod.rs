//! One iteration of the search: ruin a part of the plan, recreate it, and keep the result or undo it.
//!
//! The frame is SISR: Christiaens and Vanden Berghe, "Slack Induction by String Removals for Vehicle Routing
//! Problems", Transportation Science 54(2), 2020.

mod chains;
mod construction;
mod crossover;
mod cut_edges;
mod ejection;
mod exchanges;
mod insertion;
mod last_look;
mod lin_kernighan;
mod local_temperature;
mod neighbours;
mod polish;
mod recreate;
mod resequence;
mod reshape;
mod ruin;
mod savings;
mod start;
mod tally;
mod tidy;
mod trips;
mod unassigned;

pub use construction::Construction;
#[cfg(test)]
pub use insertion::{Insertion, Scope};
pub use tally::{Move, Tally};

use crate::problem::Money;
use crate::schedule::Node;
use crate::search::context::Context;
use crate::search::random::Random;
use crate::search::scan::{Chain, Shortlist};
use crate::search::solution::Solution;
use crate::search::tour::{Tour, Weights};
use local_temperature::LocalTemperature;
use neighbours::Neighbours;
use unassigned::Unassigned;

/// In visits.
const LARGE_PLAN: u32 = 1500;

pub struct RuinRecreate {
    pub solution: Solution,
    pub weights: Weights,
    pub random: Random,
    /// Visits near which most changes are tried, if there are any.
    pub focus: Vec<Node>,
    neighbours: Neighbours,
    local_temperature: LocalTemperature,
    unassigned: Unassigned,
    /// The jobs that wait to be inserted, the next one last.
    pending: Vec<Node>,
    /// The jobs that this iteration found no place for.
    left_out: Vec<Node>,
    /// Whether inserting a visit never lowers the cost, so that an iteration can be given up halfway.
    is_monotone: bool,
    acceptance: Acceptance,
    /// The absence penalties that this iteration has settled, less those that it has earned.
    absence_penalty_saved: Money,
    /// Where this iteration's strings were cut out: a slot, and the visit before the cut if there is one.
    cuts: Vec<(u32, Option<Node>)>,
    /// The last visit that was drawn at random to ruin around.
    last_seed: Node,
    /// Per visit, once it is known: the least that a new tour for it costs, from any base.
    least_openings: Vec<Money>,
    tried: Move,
    tallies: [Tally; Move::ALL.len()],
    // Buffers, kept so that an iteration allocates nothing.
    shortlist: Shortlist,
    chain: Chain,
    chosen: Box<Tour>,
    /// It has room for every slot and one more.
    nearby: Vec<u32>,
    free_slots: Vec<(u32, f64)>,
    /// Per slot, and one for no slot: the parts of its tour to scan, as bits.
    spans: Vec<u64>,
    buffers: [Vec<Node>; 2],
    keys: Vec<u64>,
}

/// What one iteration may get away with.
#[derive(Clone, Copy, Default)]
pub struct Acceptance {
    pub temperature: Money,
    /// What each iteration that a visit has spent unplanned adds to the weight of leaving it out. With it, the search
    /// tries leaving out others (after the guided ejection search of Nagata and Bräysy, 2009).
    pub absence_penalty: Money,
    /// Whether a visit may be inserted where it, or another, is then late at no price.
    pub allows_lateness: bool,
    /// Whether ruins are kept small and local, for a cooling that has little time.
    pub is_brisk: bool,
    /// No tour may be opened beyond these.
    pub max_tours: Option<usize>,
}

impl RuinRecreate {
    pub fn new(context: &Context, seed: u64) -> Self {
        Self {
            solution: Solution::new(context),
            weights: Weights::default(),
            random: Random::new(seed),
            focus: Vec::new(),
            neighbours: Neighbours::new(&context.model),
            local_temperature: LocalTemperature::default(),
            unassigned: Unassigned::new(context.model.visit_count() as usize),
            pending: Vec::new(),
            left_out: Vec::new(),
            is_monotone: context.slots.iter().all(|slot| slot.fixed >= 0.0),
            acceptance: Acceptance::default(),
            absence_penalty_saved: 0.0,
            cuts: Vec::new(),
            last_seed: 0,
            least_openings: vec![Money::MIN; context.model.visit_count() as usize],
            tried: Move::Strings,
            tallies: Default::default(),
            shortlist: Shortlist::default(),
            chain: Chain::default(),
            chosen: Box::default(),
            nearby: vec![0; context.slots.len() + 1],
            free_slots: Vec::new(),
            spans: vec![0; context.slots.len() + 1],
            buffers: Default::default(),
            keys: Vec::new(),
        }
    }

    pub fn tallies(&self) -> impl Iterator<Item = (Move, Tally)> {
        Move::ALL.into_iter().zip(self.tallies)
    }

    /// The required visits that no resource could serve alone.
    pub fn hopeless_count(&self, context: &Context) -> i32 {
        let required = self.unassigned.hopeless().iter().filter(|&&job| context.absence_cost(job).is_none());
        required.flat_map(|job| context.job(job)).filter(|&&visit| context.priority(visit) == 0).count() as i32
    }

    pub fn forget_waits(&mut self) {
        self.unassigned.forget_waits();
    }

    /// True if the plan changed.
    pub fn iterate(&mut self, context: &Context, acceptance: Acceptance) -> bool {
        self.pending.clear();
        self.left_out.clear();
        (self.tried, self.acceptance, self.absence_penalty_saved) = (Move::Strings, acceptance, 0.0);
        // A small problem has time to spare, and its best plan may be one that estimates miss.
        self.weights.is_hasty = context.model.visit_count() > 20 && !self.random.chance(0.02);
        let seed = self.ruin(context);
        let temperature =
            acceptance.temperature * self.local_temperature.around(&context.model, &mut self.neighbours, seed);
        let threshold = -temperature * self.random.unit().ln();
        let is_complete = self.reshape(context) && self.recreate(context, threshold);
        let is_accepted = self.conclude(context, is_complete, threshold);
        self.weights.is_hasty = false;
        if acceptance.absence_penalty > 0.0 {
            self.unassigned.count_waits();
        }
        is_accepted
    }

    /// Keeps a complete change if it adds less than `threshold`, and undoes any other. True if it is kept.
    #[inline(never)]
    fn conclude(&mut self, context: &Context, is_complete: bool, threshold: Money) -> bool {
        if is_complete {
            self.polish(context);
            self.solution.recap();
        }
        let is_accepted = is_complete && self.settle(context, threshold);
        let tally = &mut self.tallies[self.tried as usize];
        tally.tries += 1;
        if is_accepted {
            tally.gains += u64::from(self.weights.value(self.solution.change()) < -1e-9);
            self.keep(context);
        } else {
            self.solution.undo(context);
        }
        is_accepted
    }

    /// Replaces estimates by prices for as long as the plan is acceptable, and says whether it still is.
    fn settle(&mut self, context: &Context, threshold: Money) -> bool {
        while self.is_acceptable(threshold) {
            match self.solution.settle_next(context, &self.weights) {
                Some(true) => {}
                outcome => return outcome.is_some(),
            }
        }
        false
    }

    fn keep(&mut self, context: &Context) {
        for job in self.solution.moved().map(|visit| context.head(visit)).chain(self.left_out.drain(..)) {
            self.unassigned.note(job, self.solution.is_planned(job));
        }
        self.solution.keep(context);
    }

    fn is_acceptable(&self, threshold: Money) -> bool {
        let change = self.solution.change();
        let counted = [change.absence.priority, change.absence.unplanned, change.absence.evicted];
        let counted = if self.weights.absence > 0.0 { &counted[..1] } else { &counted[..] };
        match counted.iter().find(|&&added| added != 0) {
            // A visit that only fits by overloading a tour is not planned.
            Some(&added) => added < 0 && self.solution.objective().is_feasible(),
            None => self.weights.value(change) - self.absence_penalty_saved < threshold,
        }
    }

    /// Mostly one of `focus`.
    #[inline]
    fn focal_visit(&mut self) -> Option<Node> {
        (!self.focus.is_empty() && self.random.chance(0.85)).then(|| self.random.pick(&self.focus))
    }

    /// Whether to try a change that seldom pays. A large plan never runs out of plainer gains.
    #[inline]
    fn tries_rare_move(&mut self, context: &Context, chance: f64) -> bool {
        self.random.chance(if context.model.visit_count() > LARGE_PLAN { 0.06 * chance } else { chance })
    }

    #[inline]
    fn may_open_a_tour(&self) -> bool {
        self.acceptance.max_tours.is_none_or(|most| self.solution.used().len() < most)
    }
}
