//! A round with time to spare breeds plans, in place of cooling one slowly.
//!
//! A cooling settles early, and mostly by chance, which tours serve which areas at which hours. So many short ones
//! found a population, whose members then take each other's tours.

use super::penalties::reset_penalties;
use super::population::Population;
use super::scale::Scale;
use crate::search::context::Context;
use crate::search::moves::RuinRecreate;
use crate::search::plan::Plan;

/// The share of the round that goes to founders.
const FOUNDING: f64 = 0.55;
/// A founder's iterations per visit, over the cube root of the round's. So more time goes mostly into more founders.
const FOUNDER_EFFORT: f64 = 5.0;
/// In iterations. Many children that are barely mended gain more than few that are polished.
const CHILD_LENGTH: f64 = 128.0;
/// Plans that are much alike may give no child.
const MAX_PAIRINGS: u32 = 3;
/// The first rates of penalties. A founder may pack its tours too tightly for a while, which a child has no time for.
const FIRST_RATES: (f64, f64) = (0.4, 1.2);

/// The plan that is being made.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Offspring {
    /// It is cooled from so high that little of the plan before it is left.
    #[default]
    Founder,
    /// Two members' tours, mended where they meet.
    Child,
}

/// One fall of the temperature.
#[derive(Clone, Copy)]
pub struct Cooling {
    /// From 0 to 1.
    pub progress: f64,
    /// In iterations.
    pub length: f64,
    pub making: Option<Offspring>,
}

#[derive(Default)]
pub struct Breeding {
    pub population: Population,
    making: Offspring,
    /// The iterations that it gets.
    length: f64,
    began: u64,
    founders: u32,
    /// The best that it has been.
    outcome: Option<Plan>,
}

impl Breeding {
    /// That of the offspring.
    pub fn cooling(&self, iterations: u64) -> Cooling {
        let progress = ((iterations - self.began) as f64 / self.length.max(1.0)).min(1.0);
        Cooling { progress, length: self.length, making: Some(self.making) }
    }

    /// Takes note of the search's plan, which is feasible.
    #[inline(never)]
    pub fn note(&mut self, context: &Context, search: &mut RuinRecreate, iterations: u64) {
        let is_cool = self.making == Offspring::Child || self.cooling(iterations).progress > 0.6;
        if is_cool && self.outcome.as_ref().is_none_or(|best| search.solution.beats(context, &best.score)) {
            search.solution.copy_to(context, self.outcome.get_or_insert_default());
        }
    }

    /// Ends one offspring and begins the next.
    #[inline(never)]
    pub fn begin_next(
        &mut self,
        context: &Context,
        search: &mut RuinRecreate,
        scale: &Scale,
        iterations: u64,
        round: Cooling,
    ) {
        if let Some(plan) = self.outcome.take() {
            self.population.admit(context, plan);
        }
        (self.began, search.weights.is_lenient) = (iterations, true);
        if round.progress < FOUNDING {
            let visits = f64::from(context.model.visit_count());
            self.length = FOUNDER_EFFORT * visits * (round.length / visits).powf(1.0 / 3.0);
            reset_penalties(&mut search.solution, scale, FIRST_RATES.0);
            // Cooling opens tours far more easily than it closes them, so every other founder starts with one fewer.
            self.founders += 1;
            if self.founders % 2 == 1 && search.solution.used().len() >= self.population.best_tours() {
                search.dissolve_tour(context);
            }
            return;
        }
        self.population.converge((1.0 - round.progress) / (1.0 - FOUNDING));
        (self.making, self.length) = (Offspring::Child, CHILD_LENGTH);
        for _ in 0..MAX_PAIRINGS {
            let parent = self.population.pick(&mut search.random);
            let donor = self.population.pick(&mut search.random);
            search.restore(context, parent);
            reset_penalties(&mut search.solution, scale, FIRST_RATES.1);
            if search.cross_with(context, donor) {
                break;
            }
        }
    }
}
