//! Prices given tours as they are, and lists the rules that they break.

use super::Replay;
use crate::problem::{Day, DaySet, Shift, instant};
use crate::schedule::{Breach, Cause, Detail, EventKind, Fault, Model, Node, Route, Rule, Timetable, WorkDay};
use crate::search::context::Context;
use crate::search::journeys::Journey;
use crate::search::tour::{Terms, schedule};

const MAX_REPLAYS: usize = 4;

/// A replay may join days, part them or add depot stops. With `from`, its tours come back as the next call's, so they
/// are replayed until they stay as they are.
pub fn evaluate(context: &mut Context, days: &[Journey]) -> Timetable {
    let (mut timetable, mut days) = (Timetable::default(), days.to_vec());
    for _ in 0..if context.model.problem.replan.is_some() { MAX_REPLAYS } else { 1 } {
        on_given_days(context, &days, &mut |mut replay| {
            replay.list_breaches();
            timetable = replay.finish(&mut |_, _| Cause::NotGiven);
        });
        if std::mem::replace(&mut days, journeys_of(&context.model, &timetable)) == days {
            break;
        }
    }
    timetable
}

fn journeys_of(model: &Model, timetable: &Timetable) -> Vec<Journey> {
    let mut journeys: Vec<Journey> = Vec::new();
    for &WorkDay { resource, day, ref events, .. } in &timetable.days {
        let (mut journey, mut goes_on) = (Journey::new(resource, day), false);
        for event in events {
            match event.kind {
                EventKind::Visit { visit, part: 0, .. } => journey.push((visit as Node, day)),
                EventKind::Visit { .. } => goes_on |= journey.nodes.is_empty(),
                EventKind::Load { depot } => journey.push((model.depot_node(depot), day)),
                kind => goes_on |= kind == EventKind::StartAfterNight,
            }
        }
        match journeys.last_mut().filter(|last| goes_on && last.resource == resource) {
            Some(last) => {
                last.last_day = day;
                journey.stops().for_each(|stop| last.push(stop));
            }
            None => journeys.push(journey),
        }
    }
    journeys
}

/// The given days, joined into journeys as an evaluation joins them.
pub fn joined(context: &mut Context, days: &[Journey]) -> Vec<Journey> {
    let (mut day_of, mut joined) = (vec![None; context.model.problem.visits.len()], Vec::new());
    for (node, day) in days.iter().flat_map(Journey::stops).filter(|&(node, _)| context.model.is_visit(node)) {
        day_of[node as usize] = Some(day);
    }
    on_given_days(context, days, &mut |replay| {
        for tour in &replay.tours {
            let used = &tour.booking.days;
            let mut journey = Journey::new(tour.resource, used[0].day);
            for &node in &tour.nodes {
                journey.push((node, day_of.get(node as usize).copied().flatten().unwrap_or(journey.last_day)));
            }
            joined.push(Journey { last_day: used[used.len() - 1].day, ..journey });
        }
    });
    joined
}

/// Replays `days` with each visit held to its own, which a journey with nights out would otherwise be free to change.
pub fn on_given_days(context: &mut Context, days: &[Journey], read: &mut dyn FnMut(Replay)) {
    let usual: Vec<DaySet> = context.model.sites.iter().map(|site| site.days).collect();
    for (node, day) in days.iter().flat_map(Journey::stops) {
        if context.model.is_visit(node) {
            context.model.sites[node as usize].days.0 &= 1 << day;
        }
    }
    let mut replay = Replay::new(context);
    days.chunk_by(|a, b| a.resource == b.resource).for_each(|own| replay.add_days(own));
    read(replay);
    context.model.sites.iter_mut().zip(usual).for_each(|(site, days)| site.days = days);
}

impl Replay<'_> {
    /// Adds one resource's days. Those that do not work apart may work as one journey.
    fn add_days(&mut self, days: &[Journey]) {
        let (mut at, mut previous) = (0, None);
        while at < days.len() {
            if let Some(count) = self.add_shortest(&days[at..], 1) {
                (previous, at) = (Some(at), at + count);
                continue;
            }
            // The day may need the evening before it, which the previous journey spent driving home.
            if let Some(first) = previous {
                self.remove_last();
                if let Some(count) = self.add_shortest(&days[first..], at - first + 1) {
                    at = first + count;
                    continue;
                }
                self.add_shortest(&days[first..], at - first);
            }
            self.add_infeasible(&days[at]);
            (previous, at) = (None, at + 1);
        }
    }

    /// Adds the fewest of the first `days`, from `least` up, that make a feasible journey, and says how many.
    /// A way home may break a rule, if joining it to later days does not mend that.
    fn add_shortest(&mut self, days: &[Journey], least: usize) -> Option<usize> {
        let has_begun = self.context.model.under_way(days[0].resource, days[0].day).is_some();
        self.add_fewest(days, least, false).or_else(|| has_begun.then(|| self.add_fewest(days, least, true))?)
    }

    fn add_fewest(&mut self, days: &[Journey], least: usize, allows_faults: bool) -> Option<usize> {
        let (model, first) = (&self.context.model, &days[0]);
        let resource = &model.problem.resources[first.resource];
        let shift = resource.shifts.iter().position(|shift| shift.day == first.day)?;
        let may_be_cut = |day: &Journey| day.nodes.iter().any(|&node| model.site(node).may_be_cut);
        for count in least..=days.len() {
            let last = &days[count - 1];
            let is_too_long = last.day - first.day > resource.max_nights && !days[..count - 1].iter().any(may_be_cut);
            if is_too_long || (count > 1 && model.is_gone(first.resource, first.day)) {
                break;
            }
            // A far first visit takes days of driving before it.
            let earlier = resource.shifts[..shift].iter().rev().take(resource.max_nights.into());
            let most_lead = earlier
                .take_while(|shift| {
                    !model.is_gone(first.resource, shift.day) && model.under_way(first.resource, shift.day).is_none()
                })
                .count();
            let most_lead = if model.under_way(first.resource, first.day).is_some() { 0 } else { most_lead };
            if (0..=most_lead)
                .any(|lead| self.add_feasible(&days[..count], shift - lead, days.get(count), allows_faults))
            {
                return Some(count);
            }
        }
        None
    }

    /// Adds `days` as one journey from `shift` if it keeps the rules of time, and is home before `next` begins.
    fn add_feasible(&mut self, days: &[Journey], shift: usize, next: Option<&Journey>, allows_faults: bool) -> bool {
        let (model, resource) = (&self.context.model, days[0].resource);
        let nodes: Vec<Node> = days.iter().flat_map(|day| day.nodes.iter().copied()).collect();
        let Some(mut terms) = Terms::offered(model, &self.ledger, resource, shift, &nodes) else { return false };
        if let Some(next) = next {
            terms.end_before(model, (resource, shift), next.day);
        }
        let nodes = self.place_depot_stops(terms.route(model, resource, shift, &nodes));
        let route = terms.route(model, resource, shift, &nodes);
        let outcome = schedule(&mut self.scheduler, model, route, true, Detail::Everything);
        let outcome = outcome.filter(|outcome| allows_faults || !outcome.has_faults());
        outcome.inspect(|outcome| self.add(route, Some(shift), outcome)).is_some()
    }

    fn remove_last(&mut self) {
        if let Some(tour) = self.tours.pop() {
            self.ledger.remove(&self.context.model, tour.booking.usage(tour.resource, &tour.nodes));
            self.timetable.breaches.truncate(tour.first_breach);
            self.timetable.days.truncate(self.timetable.days.len() - tour.booking.days.len());
        }
    }

    /// Adds each day of `journey` as a tour of its own, whatever it breaks.
    fn add_infeasible(&mut self, journey: &Journey) {
        let (model, resource) = (&self.context.model, journey.resource);
        for day in journey.day..=journey.last_day {
            let nodes: Vec<Node> = journey.stops().filter(|&(_, own)| own == day).map(|(node, _)| node).collect();
            if nodes.iter().any(|&node| model.is_visit(node)) || model.under_way(resource, day).is_some() {
                self.add_forced(resource, day, &nodes);
            }
        }
    }

    fn add_forced(&mut self, resource: usize, day: Day, nodes: &[Node]) {
        let model = &self.context.model;
        let shifts = &model.problem.resources[resource].shifts;
        let index = shifts.iter().position(|shift| shift.day == day);
        let Some(&usual) = index.map_or(model.stated.resources[resource].shifts.first(), |at| shifts.get(at)) else {
            return;
        };
        if index.is_none() {
            self.timetable.breaches.push(Breach { resource, day, visit: None, fault: Fault::plain(Rule::WorkingDay) });
        }
        let free_at = model.situation.resources.get(resource).map_or(0, |state| state.free_at - instant(day, 0));
        let not_before = self.ledger.rested_at(model, resource, day).max(free_at);
        let route = Route { resource, shifts: &[Shift { day, ..usual }], not_before, nodes };
        let nodes = self.place_depot_stops(route);
        let route = Route { nodes: &nodes, ..route };
        if let Some(outcome) = self.force(route) {
            self.add(route, index, &outcome);
        }
    }
}
