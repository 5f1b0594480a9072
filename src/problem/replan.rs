//! What the `from` setting says.

use super::stop::TimedStop;
use super::units::{Day, Instant, Money, Point, Seconds, instant};

/// An *owner* is an index into the request's resources, or beyond them into `absent_ids`.
#[derive(Clone, Debug, Default)]
pub struct Replan {
    pub tours: Vec<ListedTour>,
    /// The resources that the setting names and the request lacks.
    pub absent_ids: Vec<String>,
    pub now: Option<Now>,
    pub progress: Vec<Progress>,
    pub unavailable: Vec<Unavailable>,
    pub promised: Option<Promised>,
    /// Per order.
    pub locked_orders: Vec<bool>,
    /// Per resource.
    pub locked_resources: Vec<bool>,
    /// `None` asks for a default that suits the plan's costs.
    pub change_penalty: Option<Money>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Now {
    pub day: Day,
    pub time: Seconds,
}

impl Now {
    pub fn instant(self) -> Instant {
        instant(self.day, self.time)
    }
}

/// One day of one owner, as the caller lists it.
#[derive(Clone, Debug, Default)]
pub struct ListedTour {
    pub owner: usize,
    pub day: Day,
    /// It has no times, so an evaluation must work them out.
    pub is_list: bool,
    pub stops: Vec<ListedStop>,
}

#[derive(Clone, Debug)]
pub struct ListedStop {
    /// A stop that was moved by hand keeps the day and time that it had.
    pub stop: TimedStop,
    /// The owner whose stop it was. `None` for one without a time.
    pub origin: Option<usize>,
}

/// All that one owner has done on the day of `now`.
#[derive(Clone, Debug, Default)]
pub struct Progress {
    pub owner: usize,
    /// In order of time. One that has no end has an `UNSTATED` duration.
    pub stops: Vec<TimedStop>,
    pub position: Option<Point>,
}

/// An owner that cannot drive on some day.
#[derive(Clone, Debug, Default)]
pub struct Unavailable {
    pub owner: usize,
    pub day: Day,
    /// `None` for the rest of the day.
    pub until: Option<Seconds>,
    /// The orders that it served that day, if it has since left the request.
    pub served: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Promised {
    pub within: Seconds,
    /// Per order.
    pub orders: Vec<bool>,
}
