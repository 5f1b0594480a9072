//! Tries other stops in a tour of the timetable, or on a free day.

use super::Replay;
use crate::problem::{Day, Money};
use crate::schedule::{Detail, EventKind, Fault, Model, Node, Outcome, Record, Route, Rule, Scheduler};
use crate::search::context::Context;
use crate::search::journeys::with_depot_stops;
use crate::search::tour::{Terms, schedule};

/// What scheduling one stop adds to `Replay::effort`, where looking at one leg adds 1.
const EFFORT_PER_STOP: usize = 20;

/// Where a visit could go: one of `Replay::tours`, or a shift that none takes.
#[derive(Clone, Copy)]
pub struct Host {
    pub resource: usize,
    pub shift: usize,
    pub tour: Option<usize>,
}

impl Host {
    pub fn day(&self, model: &Model) -> Day {
        model.problem.resources[self.resource].shifts[self.shift].day
    }

    pub fn with_depot_stops(&self, context: &Context, nodes: &[Node]) -> Vec<Node> {
        with_depot_stops(context, self.resource, self.day(&context.model), nodes)
    }
}

/// A tour's figures as a report has them.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    /// Without priced lateness.
    pub cost: Money,
    pub late_seconds: i64,
}

impl Tally {
    /// Of a run that recorded at least `Detail::Visits`.
    pub fn of(scheduler: &Scheduler, outcome: &Outcome) -> Self {
        let mut tally = Self::default();
        for record in scheduler.records(outcome) {
            match record {
                Record::DayEnd { costs, .. } => tally.cost += costs.total() - costs.lateness,
                Record::Event(event) => {
                    if let EventKind::Visit { late, .. } = event.kind {
                        tally.late_seconds += i64::from(late);
                    }
                }
                Record::Breach(_) => {}
            }
        }
        tally
    }
}

impl<'a> Replay<'a> {
    pub fn tour_host(&self, index: usize) -> Option<Host> {
        let tour = &self.tours[index];
        Some(Host { resource: tour.resource, shift: tour.shift?, tour: Some(index) })
    }

    /// The slot at `index`, if no tour takes it.
    pub fn idle_host(&self, index: usize) -> Option<Host> {
        let slot = &self.context.slots[index];
        let is_idle = self.ledger.next_busy_day(slot.resource, slot.shift.day) > slot.shift.day.into();
        is_idle.then_some(Host { resource: slot.resource, shift: slot.shift_index, tour: None })
    }

    /// Whether the host is open to `visit`, by its bars, its days and its size.
    pub fn may_take(&self, host: Host, visit: Node) -> bool {
        let (model, resource) = (&self.context.model, &self.context.model.problem.resources[host.resource]);
        let day = resource.shifts[host.shift].day;
        let last_day = host.tour.and_then(|tour| self.tours[tour].booking.days.last()).map_or(day, |used| used.day);
        let days_away = (model.site(visit).days.0 >> day).trailing_zeros();
        days_away <= u32::from(resource.max_nights.max(last_day.saturating_sub(day))).min(63)
            && !model.is_barred(visit, host.resource)
            && !model.is_closed(host.resource, day)
            && model.demand(visit).iter().zip(&model.vehicles[host.resource].capacity).all(|(own, limit)| own <= limit)
    }

    /// Runs `work` on the host's stops, with its tour out of the ledger.
    pub fn with_host(&mut self, host: Host, work: &mut dyn FnMut(&mut Self, &[Node])) {
        let Some(index) = host.tour else { return work(self, &[]) };
        let (model, tour) = (&self.context.model, std::mem::take(&mut self.tours[index]));
        self.ledger.remove(model, tour.booking.usage(tour.resource, &tour.nodes));
        work(self, &tour.nodes);
        self.ledger.add(model, tour.booking.usage(tour.resource, &tour.nodes));
        self.tours[index] = tour;
    }

    /// The legs of a host's `nodes` that may take a visit.
    pub fn open_legs(&self, host: Host, nodes: &[Node]) -> std::ops::Range<usize> {
        let (model, resource) = (&self.context.model, &self.context.model.problem.resources[host.resource]);
        let is_depot = |node: Option<&Node>| node.is_some_and(|&node| !model.is_visit(node));
        let first = usize::from(model.loads_first(host.resource, host.day(model)) && is_depot(nodes.first()));
        let last = nodes.len() - usize::from(resource.load_after && is_depot(nodes.last()));
        first..last + 1
    }

    /// The metres that `visit` adds on a leg of a host's `nodes`.
    #[inline]
    pub fn detour(&self, host: Host, nodes: &[Node], leg: usize, visit: Node) -> u32 {
        let (model, resource) = (&self.context.model, host.resource);
        let place = |at: usize, otherwise| nodes.get(at).map_or(otherwise, |&node| model.site(node).place);
        let (from, via, to) = (
            place(leg.wrapping_sub(1), model.start_of(resource, host.day(model))),
            model.site(visit).place,
            place(leg, model.vehicles[resource].end),
        );
        let metres = &model.legs(resource).metres;
        (metres.get(from, via) + metres.get(via, to) - metres.get(from, to)).max(0) as u32
    }

    /// Schedules a further tour. The error is `None` for a rule of time, which takes longer to name.
    pub fn trial(&mut self, host: Host, nodes: &[Node]) -> Result<Outcome, Option<Fault>> {
        let (model, Host { resource, shift, .. }) = (&self.context.model, host);
        let day = model.problem.resources[resource].shifts[shift].day;
        self.effort += nodes.len() * 2;
        self.draft.loads.measure(model, nodes, model.under_way(resource, day).map(|it| &it.cargo));
        if let Some(&fault) = self.draft.loads.faults(model, resource).first() {
            return Err(Some(fault));
        }
        if let Some(fault) = model.sequence_fault(resource, day, nodes, &mut self.positions) {
            return Err(Some(fault));
        }
        let terms = Terms::offered(model, &self.ledger, resource, shift, nodes);
        let route = terms.ok_or(Some(Fault::plain(Rule::WorkingDay)))?.route(model, resource, shift, nodes);
        self.effort += (nodes.len() + 2) * EFFORT_PER_STOP * route.shifts.len();
        let outcome = schedule(&mut self.scheduler, model, route, true, Detail::Visits).ok_or(None)?;
        if self.ledger.is_needed {
            self.draft.book_schedule(model, &self.scheduler, &outcome);
            self.shared_fault(resource, nodes).map_or(Ok(()), |fault| Err(Some(fault)))?;
        }
        Ok(outcome)
    }

    /// The first rule that a further tour would break.
    pub fn obstacle(&mut self, host: Host, nodes: &[Node]) -> Option<Fault> {
        Some(self.trial(host, nodes).err()?.unwrap_or_else(|| self.first_breach(host, nodes)))
    }

    /// The stock or space that a further tour would exceed, whatever its hours. It leaves the tour's loads in `draft`.
    pub fn shortage(&mut self, resource: usize, day: Day, nodes: &[Node]) -> Option<Fault> {
        let model = &self.context.model;
        self.draft.loads.measure(model, nodes, model.under_way(resource, day).map(|it| &it.cargo));
        self.draft.days.clear();
        self.draft.series_days.clear();
        self.ledger.has_stock().then(|| self.shared_fault(resource, nodes))?
    }

    fn shared_fault(&mut self, resource: usize, nodes: &[Node]) -> Option<Fault> {
        let (model, usage, mut first) = (&self.context.model, self.draft.usage(resource, nodes), None);
        self.ledger.add(model, usage);
        self.ledger.check(model, usage, |_, _, fault| first = first.or(Some(fault)));
        self.ledger.remove(model, usage);
        first
    }

    pub fn first_breach(&mut self, host: Host, nodes: &[Node]) -> Fault {
        let (model, Host { resource, shift, .. }) = (&self.context.model, host);
        let shifts = &model.problem.resources[resource].shifts[shift..=shift];
        let not_before = self.ledger.rested_at(model, resource, shifts[0].day);
        self.effort += (nodes.len() + 2) * EFFORT_PER_STOP * 2;
        let outcome = self.force(Route { resource, shifts, not_before, nodes });
        let faults =
            outcome.iter().flat_map(|outcome| self.scheduler.records(outcome)).filter_map(|record| match record {
                Record::Breach(breach) => Some(breach.fault),
                _ => None,
            });
        faults.last().unwrap_or(Fault::plain(Rule::Lunch))
    }
}
