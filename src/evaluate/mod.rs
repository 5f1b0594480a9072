//! Spells tours out as a timetable, explains what they leave out, and prices given ones. It searches nothing.

mod alone;
mod breaches;
mod couriers;
mod depot_stops;
mod diagnosis;
mod evaluation;
mod prepare;
mod suggest;
#[cfg(test)]
mod tests;
mod totals;
mod trial;

pub use evaluation::{evaluate, joined, on_given_days};
pub use prepare::{Baseline, prepare};
pub use suggest::suggest;
pub use trial::Host;

use alone::Reach;
use trial::Tally;

use crate::problem::Money;
use crate::schedule::{
    Cause, Detail, EventKind, Fault, Ledger, Node, Outcome, Positions, Record, Route, Scheduler, Timetable, Tolerance,
    Unplanned, WorkDay,
};
use crate::search::context::Context;
use crate::search::plan::{Plan, PlannedTour};
use crate::search::tour::{Booking, schedule};

/// A tour that is in the timetable.
#[derive(Default)]
pub struct Replayed {
    pub resource: usize,
    /// The index of its first shift, if the resource works that day.
    pub shift: Option<usize>,
    pub nodes: Vec<Node>,
    pub booking: Booking,
    /// The scheduler's lateness and cost.
    pub objective: (i64, Money),
    tally: Tally,
    /// Where its entries in `Timetable::breaches` begin.
    first_breach: usize,
}

pub struct Replay<'a> {
    pub context: &'a Context,
    pub scheduler: Scheduler,
    pub ledger: Ledger,
    pub tours: Vec<Replayed>,
    pub timetable: Timetable,
    /// The work spent on trials, in legs looked at.
    pub effort: usize,
    /// The tour on trial.
    draft: Booking,
    positions: Positions,
    /// Empty until a visit is tried alone.
    reaches: Vec<Reach>,
    /// Per chain's first visit, once it is known: what stops the chain alone.
    chain_obstacles: Vec<Option<Option<(usize, Fault)>>>,
}

impl<'a> Replay<'a> {
    pub fn new(context: &'a Context) -> Self {
        Self {
            context,
            scheduler: Scheduler::default(),
            ledger: Ledger::new(&context.model),
            tours: Vec::new(),
            timetable: Timetable::default(),
            effort: 0,
            draft: Booking::default(),
            positions: Positions::default(),
            reaches: Vec::new(),
            chain_obstacles: Vec::new(),
        }
    }

    /// With `packs_fleet`, the first resources of a kind get its tours, as a dispatcher would have it.
    pub fn add_plan(&mut self, plan: &Plan, packs_fleet: bool) {
        let (context, model) = (self.context, &self.context.model);
        let tours: Vec<_> = plan.tours().collect();
        let key = |(at, tour): (u64, &PlannedTour)| u64::from(tour.slot) << 32 | at;
        let mut order: Vec<u64> = (0..).zip(&tours).map(key).collect();
        order.sort_unstable();
        let mut taken = vec![0; context.kinds.len()];
        let mut packed = order;
        for key in packed.iter_mut().filter(|_| packs_fleet) {
            let kind = context.slot((*key >> 32) as u32).kind;
            *key = u64::from(context.kinds[kind][taken[kind]]) << 32 | *key & u64::from(u32::MAX);
            taken[kind] += 1;
        }
        packed.sort_unstable();
        for key in packed {
            let (slot, tour) = (context.slot((key >> 32) as u32), tours[key as u32 as usize]);
            let priced = tour.terms.route(model, slot.resource, slot.shift_index, tour.nodes);
            // The day before may have grown shorter since the search priced this one.
            let not_before = self.ledger.rested_at(model, slot.resource, slot.shift.day);
            for route in [Route { not_before, ..priced }, priced] {
                if let Some(outcome) = schedule(&mut self.scheduler, model, route, true, Detail::Everything) {
                    self.add(route, Some(slot.shift_index), &outcome);
                    break;
                }
            }
        }
    }

    /// Schedules one day whatever it breaks.
    pub fn force(&mut self, route: Route) -> Option<Outcome> {
        self.scheduler.run(&self.context.model, route, Tolerance::Faults, Detail::Everything)
    }

    /// Adds the scheduler's last run to the timetable.
    pub fn add(&mut self, route: Route, shift: Option<usize>, outcome: &Outcome) {
        let (model, resource, mut booking) = (&self.context.model, route.resource, Booking::default());
        booking.loads.measure(model, route.nodes, model.under_way(resource, route.shifts[0].day).map(|it| &it.cargo));
        booking.book_schedule(model, &self.scheduler, outcome);
        self.ledger.add(model, booking.usage(resource, route.nodes));
        self.tours.push(Replayed {
            resource,
            shift,
            nodes: route.nodes.to_vec(),
            booking,
            objective: (outcome.lateness(), outcome.cost()),
            tally: Tally::of(&self.scheduler, outcome),
            first_breach: self.timetable.breaches.len(),
        });
        let records: Vec<&Record> = self.scheduler.records(outcome).collect();
        let mut events = Vec::new();
        for record in records.into_iter().rev() {
            match *record {
                Record::Event(event) => events.push(event),
                Record::Breach(breach) => self.timetable.breaches.push(breach),
                Record::DayEnd { day, work, overtime, costs, .. } => {
                    let events = std::mem::take(&mut events);
                    self.timetable.days.push(WorkDay { resource, day, events, work, overtime, costs });
                }
            }
        }
    }

    /// `cause` says why a visit is in no tour.
    pub fn finish(mut self, cause: &mut dyn FnMut(&mut Self, Node) -> Cause) -> Timetable {
        let model = &self.context.model;
        let mut is_planned = vec![false; model.problem.visits.len()];
        let mut days_worked = vec![0_u64; model.problem.resources.len()];
        for (days, state) in days_worked.iter_mut().zip(&model.situation.resources) {
            state.worked.iter().for_each(|used| *days |= 1 << used.day);
        }
        for day in &mut self.timetable.days {
            days_worked[day.resource] |= 1 << day.day;
            for event in &mut day.events {
                if let EventKind::Visit { visit, off_spacing, .. } = &mut event.kind {
                    is_planned[*visit] = true;
                    *off_spacing = self.ledger.calls.is_off_spacing(*visit as Node);
                }
            }
        }
        for (resource, worked) in model.stated.resources.iter().zip(days_worked) {
            let idle_days = resource.shifts.iter().filter(|shift| worked >> shift.day & 1 == 0).count();
            self.timetable.fleet_cost += resource.rates.per_day_unused * idle_days as f64;
            self.timetable.fleet_cost += if worked != 0 { resource.rates.once_if_used } else { 0.0 };
        }
        // The required orders come first, since the effort that a report spends on reasons is bounded.
        let mut causes = vec![None; is_planned.len()];
        for is_optional in [false, true] {
            for visit in (0..model.visit_count()).filter(|&visit| !is_planned[visit as usize]) {
                let head = model.chain(visit).first().map_or(visit, |&head| head) as usize;
                if causes[head].is_none() && model.courier_cost(visit).is_some() == is_optional {
                    causes[head] = Some(cause(&mut self, visit));
                }
            }
        }
        for visit in (0..model.visit_count()).filter(|&visit| !is_planned[visit as usize]) {
            let head = model.chain(visit).first().map_or(visit, |&head| head) as usize;
            let cause = self.restate(visit, causes[head].unwrap_or(Cause::LeftOut));
            self.timetable.courier_cost += model.order(visit).courier_cost.unwrap_or(0.0);
            self.timetable.unplanned.push(Unplanned { visit: visit as usize, cause });
        }
        self.timetable.spacing = self.ledger.totals.series.spacing;
        if let Some(balance) = model.problem.balance {
            self.timetable.overloads =
                balance.overloads(&model.stated, &model.situation.resources, &self.timetable.days);
        }
        self.timetable
    }
}
