//! What an order asks for that its resources cannot give, whatever the travel times.

use super::field::Field;
use crate::api::Code;
use crate::language::Quoted;
use crate::phrase;
use crate::problem::{Bar, Order, Problem, Quantity, Resource};

#[inline(never)]
pub fn check_servable(problem: &Problem, fields: &[Field]) {
    let days_of = |resource: &Resource| resource.shifts.iter().fold(0, |days, shift| days | 1 << shift.day);
    let working_days: Vec<u64> = problem.resources.iter().map(days_of).collect();
    for (order, field) in problem.orders.iter().zip(fields).filter(|(order, _)| order.courier_cost.is_none()) {
        let open_days = order.windows.iter().fold(0, |days, window| days | window.days.0);
        let admitted = || (0..working_days.len()).filter(|&index| admits(order, index));
        let on_duty = || admitted().filter(|&index| working_days[index] & open_days != 0);
        let (name, remark) = if admitted().next().is_none() {
            (barring_field(order), phrase!(NobodyMayServe))
        } else if on_duty().next().is_none() {
            ("possibleVisitDays", phrase!(NobodyAtWork))
        } else if !on_duty().any(|index| can_carry(&problem.resources[index], order)) {
            ("quantities", phrase!(NobodyCanCarry))
        } else {
            continue;
        };
        field.get(name).warn(Code::UnservableOrder, remark);
    }
}

/// The service's reference turns two rules off for a resource with unloading durations of its own.
#[inline(never)]
pub fn check_unloading(problem: &Problem, fields: &[Field]) {
    let unloaders: Vec<_> = problem.resources.iter().enumerate().filter(|(_, it)| it.unloading.is_some()).collect();
    for (order, field) in problem.orders.iter().zip(fields) {
        let rules = [("wholeVisitInTimeWindow", order.whole_visit_in_window), ("minDuration", order.cutting.is_some())];
        for (name, _) in rules.into_iter().filter(|(_, is_set)| *is_set) {
            if let Some((_, resource)) = unloaders.iter().find(|(index, _)| admits(order, *index)) {
                field.get(name).warn(Code::IneffectiveField, phrase!(NoEffectWithUnloading, Quoted(&resource.id)));
            }
        }
    }
}

fn admits(order: &Order, resource: usize) -> bool {
    order.bars.get(resource).is_none_or(Option::is_none)
}

/// The last test that barred someone is the one that left nobody.
fn barring_field(order: &Order) -> &'static str {
    let tests =
        [(Bar::MinimumQuantity, "quantities"), (Bar::Skills, "requiredSkills"), (Bar::Excluded, "excludeResources")];
    tests.iter().find(|(bar, _)| order.bars.contains(&Some(*bar))).map_or("assignResources", |(_, name)| name)
}

pub fn can_carry(resource: &Resource, order: &Order) -> bool {
    let fits = |capacities: &Vec<Quantity>| order.quantities.iter().zip(capacities).all(|(load, room)| load <= room);
    resource.capacities.as_ref().is_none_or(fits)
        && resource.global_capacity.is_none_or(|room| order.quantities.iter().sum::<Quantity>() <= room)
}
