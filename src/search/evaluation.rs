//! Prices given tours as they are, and lists the rules that they break.

use super::booking::schedule;
use super::context::Context;
use super::given::{Journey, with_depot_stops};
use super::replay::Replay;
use super::tour::Terms;
use crate::problem::Shift;
use crate::schedule::{Breach, Cause, Detail, Fault, Node, Route, Rule, Timetable};

pub fn evaluate(context: &Context, journeys: &[Journey]) -> Timetable {
    let mut replay = Replay::new(context);
    let mut rest = journeys;
    while let Some(first) = rest.first() {
        let nights = usize::from(context.model.problem.resources[first.resource].max_nights);
        let linked = rest
            .windows(2)
            .take_while(|pair| pair[1].resource == first.resource && pair[1].day == pair[0].last_day + 1);
        let longest = 1 + linked.count().min(nights);
        // Days that do not work apart may work as one journey with nights out.
        let count = (1..=longest).find(|&count| replay.add_lawful(&rest[..count], rest.get(count)));
        if count.is_none() {
            replay.add_unlawful(first);
        }
        rest = &rest[count.unwrap_or(1)..];
    }
    replay.list_breaches();
    replay.finish(&mut |_, visit| if context.courier_cost(visit).is_some() { Cause::Courier } else { Cause::NotGiven })
}

impl Replay<'_> {
    /// Adds `days` as one journey if it keeps the rules of time, and is home before `next` begins.
    fn add_lawful(&mut self, days: &[Journey], next: Option<&Journey>) -> bool {
        let (model, resource) = (&self.context.model, days[0].resource);
        let shifts = &model.problem.resources[resource].shifts;
        let nodes: Vec<Node> = days.iter().flat_map(|day| day.nodes.iter().copied()).collect();
        let nodes = with_depot_stops(self.context, resource, &nodes);
        let Some(shift) = shifts.iter().position(|shift| shift.day == days[0].day) else { return false };
        let Some(mut terms) = Terms::offered(model, &self.ledger, resource, shift, &nodes) else { return false };
        if let Some(next) = next.filter(|next| next.resource == resource) {
            let free = shifts[shift + 1..].iter().take_while(|shift| shift.day < next.day).count();
            terms.later_shifts = terms.later_shifts.min(free as u32);
        }
        let route = terms.route(model, resource, shift, &nodes);
        let outcome = schedule(&mut self.scheduler, model, route, true, Detail::Everything);
        outcome.inspect(|outcome| self.add(route, Some(shift), outcome)).is_some()
    }

    fn add_unlawful(&mut self, journey: &Journey) {
        let (model, resource, day) = (&self.context.model, journey.resource, journey.day);
        let shifts = &model.problem.resources[resource].shifts;
        let index = shifts.iter().position(|shift| shift.day == day);
        let Some(&usual) = shifts.get(index.unwrap_or(0)) else { return };
        if index.is_none() {
            let fault = Fault { rule: Rule::WorkingDay, needed: 0, limit: 0 };
            self.timetable.breaches.push(Breach { resource, day, visit: None, fault });
        }
        let nodes = with_depot_stops(self.context, resource, &journey.nodes);
        let not_before = self.ledger.rested_at(model, resource, day);
        let route = Route { resource, shifts: &[Shift { day, ..usual }], not_before, nodes: &nodes };
        if let Some(outcome) = self.force(route) {
            self.add(route, index, &outcome);
        }
    }

    /// The broken rules that the scheduler does not see: bars, loads and those shared between tours.
    fn list_breaches(&mut self) {
        let (context, model) = (self.context, &self.context.model);
        for tour in &self.tours {
            let (resource, day) = (tour.resource, tour.booking.days[0].day);
            let mut report = |day, visit: Option<Node>, fault: Fault| {
                let is_same_case = |known: &Breach| match fault.rule {
                    Rule::DepotStock { .. } | Rule::DepotSpace { .. } => true,
                    Rule::WeeklyWork => known.resource == resource && day - known.day.min(day) < 7,
                    _ => false,
                };
                if !self.timetable.breaches.iter().any(|known| known.fault == fault && is_same_case(known)) {
                    self.timetable.breaches.push(Breach {
                        resource,
                        day,
                        visit: visit.map(|visit| visit as usize),
                        fault,
                    });
                }
            };
            for &visit in tour.nodes.iter().filter(|&&node| model.is_visit(node) && context.is_barred(node, resource)) {
                report(day, Some(visit), Fault { rule: Rule::Barred, needed: 0, limit: 0 });
            }
            tour.booking.loads.faults(model, resource).into_iter().for_each(|fault| report(day, None, fault));
            self.ledger.check(model, tour.booking.usage(resource, &tour.nodes), report);
        }
    }
}
