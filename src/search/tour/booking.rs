//! What a tour takes from the plan as a whole, in the form that the ledger reads.

use crate::problem::{Day, Resource, Seconds};
use crate::schedule::{
    DayUse, Detail, EventKind, Ledger, Loads, Model, Node, Outcome, Record, Route, Scheduler, Tolerance, Usage,
};
use crate::search::context::Slot;

#[derive(Default)]
pub struct Booking {
    pub loads: Loads,
    pub days: Vec<DayUse>,
    pub series_days: Vec<(Node, Day)>,
}

impl Booking {
    #[inline]
    pub fn usage<'a>(&'a self, resource: usize, nodes: &'a [Node]) -> Usage<'a> {
        Usage { resource, nodes, days: &self.days, loads: &self.loads, series_days: &self.series_days }
    }

    /// Leaves out of two usages the visits of series that both have, since booking those is slow.
    #[inline]
    pub fn exchange<'a>(old: Usage<'a>, new: Usage<'a>) -> (Usage<'a>, Usage<'a>) {
        let (mut gone, mut come) = (old.series_days, new.series_days);
        while let ([first, gone_rest @ ..], [same, come_rest @ ..]) = (gone, come)
            && first == same
        {
            (gone, come) = (gone_rest, come_rest);
        }
        while let ([gone_rest @ .., last], [come_rest @ .., same]) = (gone, come)
            && last == same
        {
            (gone, come) = (gone_rest, come_rest);
        }
        (Usage { series_days: gone, ..old }, Usage { series_days: come, ..new })
    }

    pub fn book_one_day(&mut self, model: &Model, nodes: &[Node], day: Day, hours: (Seconds, Seconds, Seconds)) {
        let (start, end, work) = hours;
        self.days.clear();
        self.days.push(DayUse { day, start, end, work });
        self.series_days.clear();
        self.series_days.extend(nodes.iter().filter(|&&node| model.site(node).in_series).map(|&node| (node, day)));
    }

    /// Reads a run that recorded `Detail::Days`, or where there are series, `Detail::Visits`.
    pub fn book_schedule(&mut self, model: &Model, scheduler: &Scheduler, outcome: &Outcome) {
        self.days.clear();
        self.series_days.clear();
        let mut today = 0;
        for record in scheduler.records(outcome) {
            match *record {
                Record::DayEnd { day, start, end, work, .. } => {
                    today = day;
                    self.days.push(DayUse { day, start, end, work });
                }
                Record::Event(event) => {
                    if let EventKind::Visit { visit, part: 0, .. } = event.kind
                        && model.sites[visit].in_series
                    {
                        self.series_days.push((visit as Node, today));
                    }
                }
                Record::Breach(_) => {}
            }
        }
        self.days.reverse();
    }
}

/// What the resource's other tours left to this one when it was priced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Terms {
    /// How many later shifts it may run on into.
    pub later_shifts: u32,
    pub not_before: Seconds,
}

impl Terms {
    /// What the ledger leaves to a tour that starts in a shift. `None` if the resource is away that day.
    pub fn offered(model: &Model, ledger: &Ledger, resource: usize, shift: usize, nodes: &[Node]) -> Option<Self> {
        Self::within(model, ledger, (resource, shift), 0, nodes)
    }

    /// The same for a tour that replaces the one in `slot`, which is in the ledger and takes `own_days`.
    pub fn beside(model: &Model, ledger: &Ledger, slot: &Slot, own_days: u64, nodes: &[Node]) -> Option<Self> {
        Self::within(model, ledger, (slot.resource, slot.shift_index), own_days, nodes)
    }

    fn within(model: &Model, ledger: &Ledger, at: (usize, usize), own_days: u64, nodes: &[Node]) -> Option<Self> {
        let (resource, shift) = at;
        let Resource { max_nights, shifts, .. } = &model.problem.resources[resource];
        let day = shifts[shift].day;
        let busy_day = u32::from(day) + ((ledger.busy_days(resource) & !own_days) >> day).trailing_zeros();
        let free = shifts[shift..].iter().take_while(|shift| u32::from(shift.day) < busy_day);
        let reach = if ledger.has_cut_visits() && nodes.iter().any(|&node| model.site(node).may_be_cut) {
            free.count()
        } else {
            (day..=day.saturating_add(*max_nights)).zip(free).take_while(|(day, shift)| shift.day == *day).count()
        };
        Some(Self { later_shifts: reach.checked_sub(1)? as u32, not_before: ledger.rested_at(model, resource, day) })
    }

    /// Keeps a tour that starts in a shift from running on into `day`.
    pub fn end_before(&mut self, model: &Model, (resource, shift): (usize, usize), day: Day) {
        let later = model.problem.resources[resource].shifts[shift + 1..].iter();
        self.later_shifts = self.later_shifts.min(later.take_while(|shift| shift.day < day).count() as u32);
    }

    #[inline]
    pub fn route<'a>(self, model: &'a Model, resource: usize, shift: usize, nodes: &'a [Node]) -> Route<'a> {
        let shifts = &model.problem.resources[resource].shifts[shift..=shift + self.later_shifts as usize];
        Route { resource, shifts, not_before: self.not_before, nodes }
    }
}

/// The one way that the search and the final timetable both schedule a route, so that they always agree.
pub fn schedule(
    scheduler: &mut Scheduler,
    model: &Model,
    route: Route,
    may_be_late: bool,
    detail: Detail,
) -> Option<Outcome> {
    let has_priced_lateness = route.nodes.iter().any(|&node| model.site(node).has_priced_lateness);
    let on_time = if has_priced_lateness { None } else { scheduler.run(model, route, Tolerance::OnTime, detail) };
    if on_time.is_some() || !(may_be_late || has_priced_lateness) {
        return on_time;
    }
    scheduler.run(model, route, Tolerance::Late, detail).filter(|outcome| may_be_late || outcome.lateness() == 0)
}
