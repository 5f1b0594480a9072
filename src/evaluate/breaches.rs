//! The broken rules that the scheduler does not see: bars, loads, links, locks and those shared between tours.

use super::Replay;
use crate::problem::{Day, Problem};
use crate::schedule::{Breach, EventKind, Fault, Node, Rule, UnderWay};

/// A visit's resource, day and turn.
type Spot = (usize, Day, usize);

impl Replay<'_> {
    #[inline(never)]
    pub fn list_breaches(&mut self) {
        let (model, spots) = (&self.context.model, self.spots());
        let breaches = &mut self.timetable.breaches;
        // The scheduler has found some of the same.
        let mut rules_of = vec![Vec::new(); spots.len()];
        breaches.iter().for_each(|it| it.visit.into_iter().for_each(|visit| rules_of[visit].push(it.fault.rule)));
        let mut found = Vec::new();
        let mut report = |visit: usize, rule: Rule, otherwise: Spot| {
            let (resource, day, _) = spots[visit].unwrap_or(otherwise);
            if !rules_of[visit].contains(&rule) {
                rules_of[visit].push(rule);
                found.push(Breach { resource, day, visit: Some(visit), fault: Fault::plain(rule) });
            }
        };
        for tour in &self.tours {
            let (resource, day) = (tour.resource, tour.booking.days[0].day);
            for &visit in tour.nodes.iter().filter(|&&node| model.is_visit(node)) {
                let order = &model.stated.orders[model.site(visit).source];
                if order.bars.get(resource).is_some_and(Option::is_some) {
                    report(visit as usize, Rule::Barred, (resource, day, 0));
                }
                // The scheduler names only one reason for a wrong day.
                let made_on = spots[visit as usize].map_or(day, |(_, day, _)| day);
                if order.is_fixed && order.pin.is_some_and(|pin| pin.day != made_on) {
                    report(visit as usize, Rule::FixedPlace, (resource, day, 0));
                }
            }
            model.check_sequence(resource, day, &tour.nodes, &mut |visit: Option<Node>, rule| {
                match visit {
                    Some(visit) => report(visit as usize, rule, (resource, day, 0)),
                    None => breaches.push(Breach { resource, day, visit: None, fault: Fault::plain(rule) }),
                }
                Some(())
            });
            let faults = tour.booking.loads.faults(model, resource);
            breaches.extend(faults.into_iter().map(|fault| Breach { resource, day, visit: None, fault }));
        }
        check_links(&model.stated, &spots, &mut report);
        breaches.extend(found);
        self.list_breaches_under_way();
    }

    /// What a journey that is under way can break in a plan that is otherwise feasible.
    pub fn list_breaches_under_way(&mut self) {
        self.list_breaches_aboard();
        self.list_shared_breaches();
    }

    fn list_breaches_aboard(&mut self) {
        let model = &self.context.model;
        for tour in &self.tours {
            let (resource, day) = (tour.resource, tour.booking.days[0].day);
            let goes_on = |it: &&UnderWay| !it.has_arrived || !tour.nodes.is_empty();
            let Some(UnderWay { cargo, stranded_pickups, .. }) = model.under_way(resource, day).filter(goes_on) else {
                continue;
            };
            let depot = tour.nodes.iter().copied().find(|&node| !model.is_visit(node));
            if !model.takes_pickups(resource, stranded_pickups, depot) {
                let fault = Fault::plain(Rule::DepotNotAllowed);
                self.timetable.breaches.push(Breach { resource, day, visit: None, fault });
            }
            for (index, &limit) in
                cargo.capacity.iter().enumerate().filter(|&(index, &limit)| cargo.total(index) > limit)
            {
                let fault = Fault { rule: model.capacity_rule(index), needed: cargo.total(index), limit };
                let is_known = |it: &Breach| (it.resource, it.day, it.fault.rule) == (resource, day, fault.rule);
                if !self.timetable.breaches.iter().any(is_known) {
                    self.timetable.breaches.push(Breach { resource, day, visit: None, fault });
                }
            }
        }
    }

    fn list_shared_breaches(&mut self) {
        let (model, breaches, mut shared) = (&self.context.model, &mut self.timetable.breaches, Vec::new());
        for tour in &self.tours {
            let resource = tour.resource;
            let has_arrived = model.under_way(resource, tour.booking.days[0].day).is_some_and(|it| it.has_arrived);
            let is_over = has_arrived && tour.nodes.is_empty();
            self.ledger.check(model, tour.booking.usage(resource, &tour.nodes), |day, visit, fault| {
                let breach = Breach { resource, day, visit: visit.map(|visit| visit as usize), fault };
                if matches!(fault.rule, Rule::DailyRest | Rule::VisitGap) {
                    breaches.push(breach);
                } else if !is_over && !shared.iter().any(|known| is_same_case(known, &breach)) {
                    shared.push(breach);
                }
            });
        }
        breaches.extend(shared);
    }

    fn spots(&self) -> Vec<Option<Spot>> {
        let mut spots = vec![None; self.context.model.problem.visits.len()];
        for day in &self.timetable.days {
            for (turn, event) in day.events.iter().enumerate() {
                if let EventKind::Visit { visit, part: 0, .. } = event.kind {
                    spots[visit] = Some((day.resource, day.day, turn));
                }
            }
        }
        spots
    }
}

fn check_links(problem: &Problem, spots: &[Option<Spot>], report: &mut dyn FnMut(usize, Rule, Spot)) {
    for (later, order) in problem.visits.iter().map(|visit| visit.order).enumerate() {
        let Some(link) = problem.orders[order].link else { continue };
        let earlier = problem.visits_of(link.earlier).start;
        match (spots[earlier], spots[later]) {
            (Some(first), Some(then)) if (first.0, first.1) != (then.0, then.1) => report(later, Rule::LinkApart, then),
            (Some(first), Some(then)) if first.2 > then.2 => report(later, Rule::LinkOrder, then),
            (Some(first), None) => report(earlier, Rule::LinkMissing { order }, first),
            (None, Some(then)) => report(later, Rule::LinkMissing { order: link.earlier }, then),
            _ => {}
        }
    }
}

/// A depot's stock or space is reported once, and a resource's weekly work once a week.
fn is_same_case(known: &Breach, new: &Breach) -> bool {
    known.fault == new.fault
        && (new.fault.rule != Rule::WeeklyWork
            || (known.resource == new.resource && new.day.saturating_sub(known.day) < 7))
}
