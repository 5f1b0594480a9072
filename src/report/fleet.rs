//! Reasons in terms of the whole fleet, where one fact rules out every resource.

use super::faults::{open_days, path, skills, working_days};
use super::words::units;
use crate::language::{Clock, Date, Duration, Word};
use crate::phrase;
use crate::problem::{Bar, DaySet, Order, Problem, Quantity, Resource, Visit};
use crate::schedule::Rule;

/// In the order that they are tested, each with the order's field.
const BARS: [(Bar, &str); 4] = [
    (Bar::NotAssigned, "assignResources"),
    (Bar::Excluded, "excludeResources"),
    (Bar::Skills, "requiredSkills"),
    (Bar::MinimumQuantity, "quantities"),
];

/// A sentence or two, and the field of the request to look at.
pub type Reason = (String, Option<String>);

/// The resources that may serve a visit.
pub struct Candidates<'a> {
    problem: &'a Problem,
    visit: usize,
    order: &'a Order,
    resources: Vec<&'a Resource>,
}

impl<'a> Candidates<'a> {
    pub fn of(problem: &'a Problem, visit: usize) -> Self {
        let order = &problem.orders[problem.visits[visit].order];
        let is_allowed = |(index, _): &(usize, &Resource)| order.bars.get(*index).is_none_or(Option::is_none);
        let resources = problem.resources.iter().enumerate().filter(is_allowed).map(|(_, it)| it).collect();
        Self { problem, visit, order, resources }
    }

    /// `rule` is what stops the resource that comes closest.
    pub fn obstacle(&self, rule: Rule, is_linked: bool) -> Option<Reason> {
        match rule {
            _ if self.resources.is_empty() => Some(self.all_barred()),
            Rule::Capacity { dimension } => self.too_large(Some(dimension)),
            Rule::GlobalCapacity => self.too_large(None),
            Rule::VisitDay | Rule::WorkingDay => {
                let (text, path) = self.too_few_days().or_else(|| self.other_days())?;
                let dated = |date: i32| self.problem.language.say(phrase!(FirstDayIs, text, Date(date.into())));
                Some((self.problem.first_date.map(dated).unwrap_or(text), path))
            }
            Rule::ShiftEnd | Rule::DailyWork | Rule::Lunch => self.outside_the_shifts(),
            // In a chain, the leg may be another order's.
            Rule::NoRoad if !is_linked => Some(self.reason(phrase!(Unreachable), "x")),
            _ => None,
        }
    }

    /// Where a period of a `frequency` has more visits than days to make them on.
    pub fn too_few_days(&self) -> Option<Reason> {
        self.order.series?;
        let Visit { order, days: period, .. } = self.problem.visits[self.visit];
        let asked = self.problem.visits[self.problem.visits_of(order)].iter().filter(|it| it.days == period).count();
        let possible = DaySet(open_days(self.problem, self.visit).0 & self.days_worked().0);
        match possible.0.count_ones() as usize {
            0 => Some(self.reason(phrase!(NoDaysAtAll, asked, period), "frequency")),
            days => (days < asked).then(|| self.reason(phrase!(TooFewDays, asked, period, possible), "frequency")),
        }
    }

    /// `field` is the order's.
    fn reason(&self, text: &dyn Word, field: &str) -> Reason {
        let problem = self.problem;
        (problem.language.say(text), path(&problem.paths.orders, problem.visits[self.visit].order, field))
    }

    fn are_some(&self) -> bool {
        self.resources.len() < self.problem.resources.len()
    }

    fn days_worked(&self) -> DaySet {
        DaySet(self.resources.iter().fold(0, |all, resource| all | working_days(resource).0))
    }

    fn other_days(&self) -> Option<Reason> {
        let (open, worked) = (open_days(self.problem, self.visit), self.days_worked());
        let text = if open.0 == 0 { phrase!(NeverOpen) } else { phrase!(OtherDays, open, self.are_some(), worked) };
        (open.0 & worked.0 == 0).then(|| self.reason(text, "possibleVisitDays"))
    }

    /// In one dimension, or else in all together.
    fn too_large(&self, dimension: Option<usize>) -> Option<Reason> {
        let quantities = &self.order.quantities;
        let needed = dimension.map_or_else(|| Some(quantities.iter().sum()), |at| quantities.get(at).copied())?;
        let limit = |resource: &Resource| match dimension {
            Some(at) => resource.capacities.as_ref()?.get(at).copied(),
            None => resource.global_capacity,
        };
        let largest = self.resources.iter().try_fold(0, |most: Quantity, it| Some(most.max(limit(it)?)))?;
        let load = match dimension {
            Some(at) => phrase!(OfQuantity, units(needed), at + 1),
            None => phrase!(InAll, units(needed)),
        };
        let text = match largest {
            0 => phrase!(NoCapacity, load, dimension.is_none(), self.are_some()),
            _ => phrase!(TooLarge, load, dimension.is_none(), self.are_some(), units(largest)),
        };
        (needed > largest).then(|| self.reason(text, "quantities"))
    }

    /// Where an order opens after every shift, or outlasts each.
    fn outside_the_shifts(&self) -> Option<Reason> {
        let (mut last, mut longest) = (0, 0);
        for resource in &self.resources {
            for shift in &resource.shifts {
                let end = i64::from(resource.latest_end(shift));
                (last, longest) = (last.max(end), longest.max(end - i64::from(shift.start)));
            }
        }
        let opens = self.order.windows.iter().map(|window| window.open).min()?.into();
        let lasts = self.order.fixed_duration.into();
        if opens > last {
            Some(self.reason(phrase!(OpensTooLate, Clock(opens), self.are_some(), Clock(last)), "timeWindows"))
        } else if lasts > longest && self.order.cutting.is_none() {
            let text = phrase!(LastsTooLong, Duration(lasts), self.are_some(), Duration(longest));
            Some(self.reason(text, "fixedVisitDuration"))
        } else {
            None
        }
    }

    fn all_barred(&self) -> Reason {
        let (fleet, language) = (&self.problem.resources, self.problem.language);
        let skills = skills(self.problem, self.order);
        let (mut clauses, mut last_field) = (String::new(), "assignResources");
        for (bar, field) in BARS {
            let barred =
                || fleet.iter().zip(&self.order.bars).filter(|(_, why)| **why == Some(bar)).map(|(who, _)| who);
            let Some(first) = barred().next() else { continue };
            let (count, minimum) = (barred().count(), barred().map(|it| it.minimum_quantity).min().map_or(0.0, units));
            let who = if count == 1 { phrase!(OneResource, first.id) } else { phrase!(SomeResources, count) };
            let (of_all, of_some) = match bar {
                Bar::NotAssigned => (phrase!(AssignedToNone), phrase!(NotAssignedTo, who)),
                Bar::Excluded => (phrase!(ExcludesAll), phrase!(ExcludesSome, who)),
                Bar::Skills => (phrase!(NoneSkilled, skills), phrase!(SomeUnskilled, who, count, skills)),
                Bar::MinimumQuantity => (phrase!(TooSmallForAll, minimum), phrase!(TooSmallForSome, who, minimum)),
            };
            if count == fleet.len() {
                return self.reason(of_all, field);
            }
            let joined = if clauses.is_empty() { of_some } else { phrase!(Clauses, clauses, of_some) };
            clauses = language.say(joined);
            last_field = field;
        }
        self.reason(phrase!(AllBarred, clauses), last_field)
    }
}
