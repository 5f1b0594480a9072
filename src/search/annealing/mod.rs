//! What steers the search over time: its rounds, its temperature and weights, and the best plan.

mod breeding;
mod ejection;
mod penalties;
mod population;
mod rounds;
mod scale;
mod weighing;

pub use rounds::Moment;

use crate::problem::{Money, Workload};
use crate::search::context::Context;
use crate::search::moves::{Acceptance, RuinRecreate};
use crate::search::plan::Plan;
use crate::search::tour::Weights;
use breeding::{Breeding, Cooling, Offspring};
use ejection::Ejection;
use penalties::{FIRST_RATE, Pressure, adapt_penalties, reset_penalties};
use rounds::Rounds;
use scale::Scale;
use weighing::{LONG_RUN, Phase, Weighing, exchange_temperature};

/// Iterations between two adjustments.
const STRIDE: u64 = 32;
/// Where exchanges are made, one iteration in so many is a ruin.
const RUIN_PERIOD: u64 = 3;
/// In iterations, over the square of the visits: where breeding pays soon, and elsewhere.
const BREEDING_FROM: (f64, f64) = (0.15, 10.0);
/// Ruins alone find the best plan for so few.
const FEW_VISITS: u32 = 20;
/// Over more trips than this, the luck of one cooling evens out.
const FEW_TRIPS: f64 = 25.0;

pub struct Annealing {
    rounds: Rounds,
    scale: Scale,
    weighing: Weighing,
    acceptance: Acceptance,
    ejection: Option<Ejection>,
    /// It begins when the round's ejection searches have ended.
    breeding: Option<Breeding>,
    /// The temperature of exchanges, if they are made.
    exchanging: Option<Money>,
    /// How far through the round its ejection searches ended.
    cooling_from: f64,
    /// The share of the effort that goes into resequencing long runs, and the effort that has.
    resequencing: (f64, u64),
    best: Plan,
    improved: Moment,
    /// A recent plan of this round that breaks no rule, and the iteration at which it was saved.
    saved: (Plan, Option<u64>),
    /// The last iteration at which the search's plan broke no rule.
    feasible_at: u64,
    is_exhausted: bool,
}

impl Annealing {
    /// The weights under which the parts of a price never trade against each other.
    pub fn strict_weights(context: &Context) -> Weights {
        Weighing::strict(context)
    }

    /// Takes the search's plan as the first.
    #[inline(never)]
    pub fn new(
        context: &Context,
        search: &mut RuinRecreate,
        now: Moment,
        max_iterations: Option<u64>,
        deadline_ms: f64,
    ) -> Self {
        let scale = Scale::of(context, search);
        reset_penalties(&mut search.solution, &scale, FIRST_RATE);
        let mut annealing = Self {
            rounds: Rounds::new(context.model.visit_count(), now, max_iterations, deadline_ms),
            scale,
            weighing: Weighing::new(context, search),
            acceptance: Acceptance::default(),
            ejection: None,
            breeding: None,
            exchanging: None,
            cooling_from: 0.0,
            resequencing: (0.0, 0),
            best: Plan::default(),
            improved: now,
            saved: (Plan::default(), None),
            feasible_at: 0,
            is_exhausted: false,
        };
        annealing.record(context, search, now);
        annealing
    }

    pub fn best(&self) -> &Plan {
        &self.best
    }

    /// When the best plan was found.
    pub fn improved(&self) -> Moment {
        self.improved
    }

    /// Whether it has long found nothing better.
    pub fn is_exhausted(&self) -> bool {
        self.is_exhausted
    }

    #[inline]
    pub fn iterate(&mut self, context: &Context, search: &mut RuinRecreate, now: Moment) {
        if now.iterations.is_multiple_of(STRIDE) {
            self.steer(context, search, now);
        }
        let (effort, (share, due)) = (search.solution.effort(), self.resequencing);
        let has_changed = if share > 0.0 && effort >= due {
            let has_changed = search.resequence(context);
            self.resequencing.1 = effort + ((search.solution.effort() - effort + 100) as f64 / share) as u64;
            has_changed
        } else if let Some(temperature) = self.exchanging.filter(|_| !now.iterations.is_multiple_of(RUIN_PERIOD)) {
            search.try_exchanges(context, temperature, self.scale.leg)
        } else {
            search.iterate(context, self.acceptance)
        };
        if search.solution.objective().is_feasible() {
            self.feasible_at = now.iterations;
            if let Some(breeding) = self.breeding.as_mut().filter(|_| self.ejection.is_none()) {
                breeding.note(context, search, now.iterations);
            }
            if has_changed && search.solution.beats(context, &self.best.score) {
                self.record_if_fair(context, search, now);
            }
        }
    }

    /// A plan that is even only by the detours of its light tours does not count.
    #[inline(never)]
    fn record_if_fair(&mut self, context: &Context, search: &mut RuinRecreate, now: Moment) {
        if context.model.problem.balance.is_some_and(|balance| balance.by == Workload::WorkTime) {
            search.straighten(context);
            if !search.solution.beats(context, &self.best.score) {
                return;
            }
        }
        self.record(context, search, now);
    }

    fn record(&mut self, context: &Context, search: &mut RuinRecreate, now: Moment) {
        debug_assert!(search.solution.objective().is_feasible());
        search.solution.copy_to(context, &mut self.best);
        self.weighing.note_best(search.solution.objective());
        self.improved = now;
    }

    #[inline(never)]
    fn steer(&mut self, context: &Context, search: &mut RuinRecreate, now: Moment) {
        let visits = u64::from(context.model.visit_count());
        if self.rounds.progress(now) >= 1.0 {
            self.begin_round(context, search, now);
        }
        let through_round = self.rounds.progress(now);
        self.ejection = self
            .ejection
            .take()
            .and_then(|ejection| ejection.go_on(context, search, &self.scale, now.iterations, through_round));
        if self.ejection.is_some() {
            self.cooling_from = through_round;
        }
        let Cooling { progress, length, making } = self.cooling(context, search, now);
        // Saving takes time in proportion to the plan.
        let is_due = self.saved.1.is_none_or(|at| now.iterations >= at + (8 * STRIDE).max(visits / 4));
        if search.solution.objective().is_feasible() && is_due && self.ejection.is_none() {
            search.solution.recount(context);
            search.solution.copy_to(context, &mut self.saved.0);
            self.saved.1 = Some(now.iterations);
        }
        let infeasible_for = (now.iterations - self.feasible_at) as f64 / length.max(1.0);
        let (tours, is_breeding) = (search.solution.used().len(), making.is_some());
        let pressure =
            Pressure::new(tours, if is_breeding { progress } else { through_round }, infeasible_for, is_breeding);
        if !adapt_penalties(&mut search.solution, &self.scale, pressure) {
            search.restore(context, if self.saved.1.is_some() { &self.saved.0 } else { &self.best });
        }
        let effort = length / visits as f64;
        let goal = self.ejection.as_ref().map(|ejection| ejection.goal);
        let phase = Phase { progress, effort, is_opening: self.rounds.is_opening(), goal, making };
        let run = self.scale.free_run;
        let late_share = if run > 0.0 && progress > 0.9 && making != Some(Offspring::Child) { 0.3 } else { 0.0 };
        self.resequencing.0 = f64::max(late_share, if run > LONG_RUN { 0.8 } else { 0.0 });
        if search.weights.absence == 0.0 && self.weighing.is_behind(search) && self.ejection.is_none() {
            search.restore(context, &self.best);
        }
        self.acceptance = self.weighing.adjust(context, search, &self.scale, phase);
        let pays = is_breeding || (is_rugged(context) && !phase.is_opening && goal.is_none());
        self.exchanging = (pays && search.may_exchange(context))
            .then(|| exchange_temperature(&self.scale, self.acceptance.temperature, progress));
    }

    /// That of the round, or where the round breeds, that of its offspring.
    fn cooling(&mut self, context: &Context, search: &mut RuinRecreate, now: Moment) -> Cooling {
        let progress = (self.rounds.progress(now) - self.cooling_from) / (1.0 - self.cooling_from);
        let round = Cooling { progress, length: self.rounds.length(now), making: None };
        let Some(breeding) = self.breeding.as_mut().filter(|_| self.ejection.is_none()) else { return round };
        if breeding.cooling(now.iterations).progress >= 1.0 {
            breeding.begin_next(context, search, &self.scale, now.iterations, round);
            (self.saved.1, self.feasible_at) = (None, now.iterations);
        }
        breeding.cooling(now.iterations)
    }

    #[inline(never)]
    fn begin_round(&mut self, context: &Context, search: &mut RuinRecreate, now: Moment) {
        let visits = u64::from(context.model.visit_count());
        self.is_exhausted = now.iterations - self.improved.iterations > 2000 + 300 * visits * visits;
        self.breeding = self.rounds.begin_next(now, self.enough_to_breed(context, search)).then(Breeding::default);
        search.focus.clear();
        self.tidy_best(context, search, now);
        if let Some(breeding) = &mut self.breeding {
            breeding.population.admit(context, self.best.clone());
        }
        search.forget_waits();
        self.cooling_from = 0.0;
        (self.scale, self.saved.1) = (Scale::of(context, search), None);
        self.ejection = Ejection::start(context, search, &self.scale, now.iterations);
    }

    /// The iterations from which breeding does better than one long cooling.
    fn enough_to_breed(&self, context: &Context, search: &RuinRecreate) -> f64 {
        let visits = f64::from(context.model.visit_count());
        // A flaw is mended only through a whole round, and a small plan or a long run needs no help.
        let is_needless = visits <= f64::from(FEW_VISITS) || self.scale.free_run > LONG_RUN;
        if is_needless || !self.weighing.is_flawless() || context.model.problem.balance.is_some() {
            return f64::INFINITY;
        }
        // Short coolings need exchanges, and a tour's fixed cost calls for the ejection searches of many rounds.
        let may_hurry = search.may_exchange(context) && !Ejection::may_save_tours(&self.scale);
        let pays_soon = may_hurry && is_rugged(context) && visits / self.scale.trip_visits <= FEW_TRIPS;
        visits * visits * if pays_soon { BREEDING_FROM.0 } else { BREEDING_FROM.1 }
    }

    /// Makes the best plan the one to hand over.
    pub fn finish(&mut self, context: &Context, search: &mut RuinRecreate, now: Moment) {
        self.tidy_best(context, search, now);
        search.restore(context, &self.best);
        if !context.has_previous_assignment() && search.take_last_look(context) {
            let before = self.best.score;
            search.solution.copy_to(context, &mut self.best);
            // The few metres that it may have added must not let the plan before it win.
            if !self.best.score.beats(&before) {
                self.best.score = self.best.score.ranked_as(&before);
            }
        }
    }

    /// Goes back to the best plan, and tidies it.
    #[inline(never)]
    fn tidy_best(&mut self, context: &Context, search: &mut RuinRecreate, now: Moment) {
        search.restore(context, &self.best);
        // Drivers who have their tours gain nothing from a change that saves nothing.
        let has_changed =
            if context.has_previous_assignment() { search.restore_given_orders(context) } else { search.tidy(context) };
        if has_changed && search.solution.beats(context, &self.best.score) {
            self.record_if_fair(context, search, Moment { iterations: self.improved.iterations, ..now });
        }
    }

    pub fn offer(&mut self, context: &Context, search: &mut RuinRecreate, plan: &Plan, now: Moment) {
        if let Some(breeding) = &mut self.breeding {
            breeding.population.admit(context, plan.clone());
        }
        if plan.score.beats(&self.best.score) {
            self.best.clone_from(plan);
            self.improved = now;
            self.weighing.note_best(&plan.score.objective());
            // Early in a round, going over to a cooled plan would undo the exploring.
            if self.rounds.progress(now) > 0.6 && self.breeding.is_none() {
                search.restore(context, plan);
            }
        }
    }
}

/// Whether windows make the outcome of one cooling a matter of luck. Optional visits smooth it again.
fn is_rugged(context: &Context) -> bool {
    context.window_share > 0.5 && !context.has_couriers && context.model.visit_count() > FEW_VISITS
}
