//! A visit or a depot, as the scheduler and the search read it.

use crate::problem::{DaySet, OrderKind, Seconds, Window};

/// Something that a tour stops at: the problem's visits, then its depots.
pub type Node = u32;

#[derive(Default)]
pub struct Site {
    pub place: u32,
    pub location: usize,
    /// The index of the order, or of the depot.
    pub source: usize,
    /// A visit's duration with a resource that has no unloading times of its own.
    pub service: Seconds,
    pub windows: Box<[Window]>,
    pub days: DaySet,
    pub whole_in_window: bool,
    pub kind: OrderKind,
    /// By a resource that has no unloading times of its own.
    pub may_be_cut: bool,
    pub has_priced_lateness: bool,
    pub in_series: bool,
    /// Whether it may go by courier.
    pub is_optional: bool,
    /// The visit that must come before it in its tour, unless that one has begun.
    pub earlier: Option<Node>,
    /// Whether some of its goods ride from a pickup to a delivery.
    pub carried: bool,
    /// Whether its time is bound to another stop's, by a spacing or a limit on the time to a depot.
    pub needs_scheduler: bool,
}
