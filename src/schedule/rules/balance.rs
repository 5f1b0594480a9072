//! `balance`: the cap on a resource's share of the work.

use crate::problem::{Balance, Problem, Workload};
use crate::schedule::model::situation::ResourceState;
use crate::schedule::timing::timetable::{EventKind, Overload, WorkDay};

impl Balance {
    /// The most that a resource should have, where `count` resources share `total`.
    #[inline]
    pub fn cap(&self, total: f64, count: usize) -> f64 {
        let mean = total / count.max(1) as f64;
        let cap = mean * (1.0 + self.within);
        // Visits do not divide.
        if self.by == Workload::Visits { cap.max(mean.ceil()) } else { cap }
    }

    pub fn past_load(&self, state: &ResourceState) -> i32 {
        if self.by == Workload::Visits { state.workload.0 as i32 } else { state.workload.1 }
    }

    /// The resources that `days` put above the cap.
    pub fn overloads(&self, problem: &Problem, past: &[ResourceState], days: &[WorkDay]) -> Vec<Overload> {
        let (mut loads, mut is_used) =
            (vec![0.0; problem.resources.len()], vec![self.uses_all; problem.resources.len()]);
        let is_new_visit = |kind| matches!(kind, EventKind::Visit { visit, part: 0, .. } if !problem.orders[problem.visits[visit].order].is_remainder);
        for (resource, state) in past.iter().enumerate() {
            loads[resource] = self.past_load(state).into();
            is_used[resource] |= !state.worked.is_empty();
        }
        for day in days {
            is_used[day.resource] = true;
            for event in &day.events {
                let is_work = matches!(event.kind, EventKind::Visit { .. } | EventKind::Load { .. });
                loads[day.resource] += f64::from(match self.by {
                    Workload::Visits => is_new_visit(event.kind).into(),
                    Workload::WorkTime => event.drive + if is_work { event.duration } else { 0 },
                });
            }
        }
        for (load, resource) in loads.iter_mut().zip(&problem.resources).filter(|_| self.by == Workload::WorkTime) {
            *load /= resource.shifts.iter().map(|shift| f64::from(shift.regular_work)).sum::<f64>().max(1.0);
        }
        let cap = self.cap(loads.iter().sum(), is_used.iter().filter(|&&is_used| is_used).count());
        let above = loads.into_iter().enumerate().filter(|&(_, load)| load > cap + 1e-9);
        above.map(|(resource, load)| Overload { resource, load, cap }).collect()
    }
}
