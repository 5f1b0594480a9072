//! A timetable's figures, for comparing it with another.

use crate::problem::Money;
use crate::report::ReportedDay;
use crate::schedule::{EventKind, Model, Node, Timetable};

/// Lower is better: lateness without a price, then cost with the weights that no report shows.
pub type Rank = (i64, Money);

#[derive(Default)]
pub struct Totals {
    pub cost: Money,
    pub late_seconds: i64,
    pub rank: Rank,
}

impl Totals {
    /// `days` are those that a report of `timetable` has.
    pub fn of(model: &Model, timetable: &Timetable, days: &[ReportedDay]) -> Self {
        let mut totals = Self { cost: timetable.fleet_cost + timetable.courier_cost, ..Self::default() };
        totals.cost += days.iter().map(|day| day.costs.total()).sum::<Money>();
        for event in timetable.days.iter().flat_map(|day| &day.events) {
            let EventKind::Visit { visit, late: late @ 1.., .. } = event.kind else { continue };
            let order = model.order(visit as Node);
            totals.late_seconds += i64::from(late);
            match order.late_rate() {
                None => totals.rank.0 += i64::from(late) * i64::from(order.punctuality),
                Some(rate) if order.late_cost_per_second.is_none() => totals.rank.1 += rate * f64::from(late),
                Some(_) => {}
            }
        }
        totals.rank.1 += totals.cost;
        totals
    }
}
