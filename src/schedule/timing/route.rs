//! What the scheduler is asked, and what it records.

use super::timetable::{Breach, DayCosts, Event};
use crate::problem::{Day, Seconds, Shift};
use crate::schedule::model::site::Node;

#[derive(Clone, Copy)]
pub struct Route<'a> {
    pub resource: usize,
    /// The shift that it starts in, then those that it may run on into.
    pub shifts: &'a [Shift],
    /// When the daily rest after the day before is over.
    pub not_before: Seconds,
    pub nodes: &'a [Node],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tolerance {
    OnTime,
    Late,
    /// Broken hard rules are recorded, and the tour stays within one day.
    Faults,
}

/// Each records what the one before does, and more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub enum Detail {
    Totals,
    Days,
    Visits,
    Everything,
}

#[derive(Clone, Copy)]
pub enum Record {
    Event(Event),
    DayEnd { day: Day, start: Seconds, end: Seconds, work: Seconds, overtime: Seconds, costs: DayCosts },
    Breach(Breach),
}
