//! A timetable in the service's response shapes.

mod days;
mod faults;
mod figures;
mod fleet;
mod reasons;
#[cfg(test)]
mod tests;
mod tours;
mod warnings;
mod words;

pub use crate::api::StatusFigures as Figures;
pub use days::{ReportedDay, reported_days};
pub use reasons::unplanned_orders;
pub use tours::tours;
pub use words::{day_id, hours_and_minutes, iso_date, thousandths};

use crate::api::{Change, Retimed, Stop, Tour, UnplannedOrder, Warning};
use crate::problem::Problem;
use crate::schedule::{History, Timetable};

/// All that the API says about one plan.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    /// Goes into `Status::initial` or `Status::current` as it is.
    pub figures: Figures,
    pub tours: Vec<Tour>,
    pub unplanned: Vec<UnplannedOrder>,
    /// The rules that an evaluated plan breaks, and where `balance` is not met.
    pub warnings: Vec<Warning>,
    /// Only with `from`, like `retimed`.
    pub changes: Option<Vec<Change>>,
    pub retimed: Option<Vec<Retimed>>,
}

impl Report {
    /// `days` are the `reported_days` of the same timetable and history.
    pub fn new(problem: &Problem, timetable: &Timetable, history: &History, days: &[ReportedDay]) -> Self {
        Self {
            figures: figures::figures(problem, timetable, history, days),
            tours: tours::tours(problem, history, days),
            unplanned: reasons::unplanned_orders(problem, &timetable.unplanned, history),
            warnings: warnings::warnings(problem, timetable, history),
            ..Self::default()
        }
    }

    /// Every stop of every tour, as `getResult` lists them.
    pub fn planned_orders(&self) -> Vec<Stop> {
        self.tours.iter().flat_map(|tour| tour.planned_orders.iter().cloned()).collect()
    }
}

/// Drops the noise of binary sums, so that three fees of 0.1 read 0.3 and a true half rounds up.
fn tidy(amount: f64) -> f64 {
    // Adding zero turns the -0 of an empty sum into 0.
    (amount * 1e6).round() / 1e6 + 0.0
}
