//! `balance`: each resource's share of the work, and how far it is above the cap.

use crate::problem::{Balance, Seconds, Workload};
use crate::search::context::Context;
use crate::search::tour::Tour;

/// The drive to a typical visit. It only sets the unit that excess is counted in.
const TYPICAL_DRIVE: f64 = 300.0;

pub struct Workloads {
    rule: Balance,
    /// Per resource: its visits or seconds, and its tours.
    loads: Vec<(i64, i32)>,
    /// Per resource: what one of those visits or seconds counts for, in typical visits.
    scales: Vec<f64>,
    /// The work in all, and the cap, of the plan as last kept.
    kept: (f64, f64),
    cap: f64,
}

impl Workloads {
    pub fn new(context: &Context) -> Option<Self> {
        let (model, problem) = (&context.model, &context.model.problem);
        let rule = problem.balance?;
        let hours =
            problem.resources.iter().map(|it| it.shifts.iter().map(|shift| f64::from(shift.regular_work)).sum());
        let hours: Vec<f64> = hours.collect();
        let service: f64 = (0..model.visit_count()).map(|visit| f64::from(model.site(visit).service)).sum();
        let typical_visit = TYPICAL_DRIVE + service / f64::from(model.visit_count().max(1));
        let unit = hours.iter().sum::<f64>() / hours.len() as f64 / typical_visit;
        let scale = |hours: &f64| if rule.by == Workload::Visits { 1.0 } else { unit / hours.max(1.0) };
        let scales = hours.iter().map(scale).collect();
        let mut loads = vec![(0, 0); hours.len()];
        for (load, state) in loads.iter_mut().zip(&model.situation.resources) {
            *load = (rule.past_load(state).into(), i32::from(!state.worked.is_empty()));
        }
        Some(Self { rule, loads, scales, kept: (0.0, f64::MAX), cap: f64::MAX })
    }

    fn load_of(&self, tour: &Tour) -> i64 {
        match self.rule.by {
            Workload::WorkTime if !tour.is_empty() => {
                (tour.end().busy - tour.times[0].service - tour.end().service).into()
            }
            _ => tour.visits.into(),
        }
    }

    fn excess_at(&self, resource: usize, load: i64) -> f64 {
        (load as f64 * self.scales[resource] - self.cap).max(0.0)
    }

    fn added(&self, resource: usize, change: i64) -> f64 {
        let load = self.loads[resource].0;
        self.excess_at(resource, load + change) - self.excess_at(resource, load)
    }

    /// The excess that `visits` more would add, if they take `seconds` in all.
    pub fn excess_with(&self, resource: usize, visits: usize, seconds: Seconds) -> f64 {
        self.added(resource, if self.rule.by == Workload::Visits { visits as i64 } else { seconds.into() })
    }

    /// The excess that `new` would add in place of `old`, under the present cap.
    pub fn change(&self, resource: usize, old: &Tour, new: &Tour) -> f64 {
        self.added(resource, self.load_of(new) - self.load_of(old))
    }

    pub fn replace(&mut self, resource: usize, old: &Tour, new: &Tour) {
        self.loads[resource].0 += self.load_of(new) - self.load_of(old);
        self.loads[resource].1 += i32::from(old.is_empty()) - i32::from(new.is_empty());
    }

    /// Sets the cap for the resources now in use, and gives the excess. The work in all is that of the plan as last
    /// kept: otherwise a detour on a light tour would pay, by raising the mean.
    pub fn recap(&mut self) -> f64 {
        let sharers = self.loads.iter().filter(|(_, tours)| self.rule.uses_all || *tours > 0).count();
        self.cap = self.rule.cap(self.kept.0, sharers);
        self.loads.iter().enumerate().map(|(resource, &(load, _))| self.excess_at(resource, load)).sum()
    }

    /// Gives the true excess.
    pub fn keep(&mut self) -> f64 {
        self.kept.0 = self.loads.iter().zip(&self.scales).map(|(&(load, _), scale)| load as f64 * scale).sum();
        let excess = self.recap();
        self.kept.1 = self.cap;
        excess
    }

    pub fn undo(&mut self) {
        self.cap = self.kept.1;
    }
}
