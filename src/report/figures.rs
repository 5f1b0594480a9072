//! A plan's totals, for its status.

use super::days::ReportedDay;
use super::{Figures, tidy};
use crate::api::stop_type;
use crate::problem::{Money, Problem, TimedStop, UNIT};
use crate::schedule::{DayCosts, History, Timetable};

#[inline(never)]
pub fn figures(problem: &Problem, timetable: &Timetable, history: &History, days: &[ReportedDay]) -> Figures {
    let unplanned_visits = (timetable.unplanned.len() + history.withheld.len()) as u32;
    let mut figures = Figures { unplanned_visits, ..costs(timetable, days) };
    let (mut delivered, mut picked_up, mut co2_kg) = (0.0, 0.0, 0.0);
    for day in days {
        figures.work_time += i64::from(day.work);
        figures.over_work_time += i64::from(day.overtime);
        figures.open_tour_number += u32::from(day.stops.iter().any(TimedStop::is_visit));
        for stop in &day.stops {
            figures.drive_distance += stop.metres;
            figures.drive_time += i64::from(stop.drive);
            figures.late_time += i64::from(stop.late);
            co2_kg += stop.metres as f64 * problem.resources[day.resource].co2_kg_per_metre;
            match stop.kind {
                stop_type::WAIT => figures.wait_time += i64::from(stop.duration),
                stop_type::REST => figures.rest_time += i64::from(stop.duration),
                _ => {}
            }
            if stop.opens_visit() {
                let total = if stop.is_pickup() { &mut picked_up } else { &mut delivered };
                *total += stop.load_change.iter().map(|&change| change.abs() as f64).sum::<f64>();
                figures.visits_nb += 1;
            }
        }
    }
    figures.planned_visits = figures.visits_nb;
    figures.delivered_quantity = delivered / UNIT as f64;
    figures.pick_up_quantity = picked_up / UNIT as f64;
    figures.co2 = (co2_kg * 1000.0).round() / 1000.0;
    figures
}

/// The service rounds each cost on its own, so the parts need not add up to the total.
fn costs(timetable: &Timetable, days: &[ReportedDay]) -> Figures {
    let sum = |part: fn(&DayCosts) -> Money| days.iter().map(|day| part(&day.costs)).sum::<Money>();
    let whole = |amount: Money| tidy(amount).round() as i64;
    Figures {
        cost: whole(sum(DayCosts::total) + timetable.fleet_cost + timetable.courier_cost),
        drive_cost: whole(sum(|costs| costs.distance)),
        work_cost: whole(sum(|costs| costs.work)),
        over_work_cost: whole(sum(|costs| costs.overtime)),
        nights_cost: whole(sum(|costs| costs.night)),
        courier_cost: whole(timetable.courier_cost),
        delivery_cost: whole(sum(|costs| costs.delivery)),
        fixed_cost: whole(sum(|costs| costs.fixed) + timetable.fleet_cost),
        late_cost: whole(sum(|costs| costs.lateness)),
        ..Figures::default()
    }
}
