//! The sizes of things in one problem, which temperatures, weights and penalties are multiples of.

use crate::problem::{DAY, Money};
use crate::search::context::Context;
use crate::search::moves::RuinRecreate;

#[derive(Clone, Copy)]
pub struct Scale {
    /// What a typical leg costs.
    pub leg: Money,
    pub leg_seconds: f64,
    /// What a typical visit costs, with its share of its tour's fixed cost.
    pub visit: Money,
    pub max_fixed: Money,
    /// The visits for each trip that has some.
    pub trip_visits: f64,
    /// See `RuinRecreate::free_run_length`.
    pub free_run: f64,
}

impl Scale {
    pub fn of(context: &Context, search: &RuinRecreate) -> Self {
        let (solution, free_run) = (&search.solution, search.free_run_length(context));
        let (mut cost, mut seconds, mut legs, mut all_costs) = (0.0, 0.0, 0.0, 0.0);
        let mut trips = 0;
        for tour in solution.used().iter().map(|&slot| solution.tour(slot)) {
            let rates = &context.resource(context.slot(tour.slot)).rates;
            let driven: f64 = tour.times.iter().map(|stop| f64::from(stop.drive)).sum();
            cost += rates.distance_cost(tour.metres) + rates.per_second * driven;
            seconds += driven;
            legs += tour.hops.windows(2).filter(|leg| leg[0].place != leg[1].place).count() as f64;
            all_costs += tour.objective.cost;
            trips += tour.nodes.split(|&node| !context.model.is_visit(node)).filter(|run| !run.is_empty()).count();
        }
        let leg = if cost > 0.0 { cost / legs } else { ceiling(context) / 1000.0 };
        let max_fixed = context.slots.iter().map(|slot| slot.fixed).fold(0.0, f64::max);
        Self {
            leg,
            leg_seconds: (seconds / legs.max(1.0)).max(1.0),
            visit: (all_costs / legs.max(1.0)).max(leg),
            max_fixed,
            trip_visits: f64::from(context.model.visit_count()) / trips.max(1) as f64,
            free_run,
        }
    }
}

/// More than one visit can change the cost by.
pub fn ceiling(context: &Context) -> Money {
    let (model, problem) = (&context.model, &context.model.problem);
    let of_resources = problem.resources.iter().enumerate().map(|(index, resource)| {
        let rates = &resource.rates;
        let (regular, overtime) = rates.work_cost(DAY, 0);
        let fees = rates.per_day_used + rates.per_day_unused + rates.once_if_used + rates.per_visit;
        let stops = rates.per_night + rates.per_excess_reload;
        rates.distance_cost(4 * i64::from(model.legs(index).longest.metres)) + regular + overtime + fees + stops
    });
    let of_orders = problem
        .orders
        .iter()
        .map(|order| order.courier_cost.unwrap_or(0.0) + order.late_rate().unwrap_or(0.0) * f64::from(DAY));
    1.0 + of_resources.fold(0.0, f64::max) + of_orders.fold(0.0, f64::max) + context.change_penalty()
}
