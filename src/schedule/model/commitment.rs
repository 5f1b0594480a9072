//! What a plan is committed to before the search starts: visits bound to a resource, and tours under way.

use super::site::Node;
use crate::problem::{Day, DaySet, Shift};
use crate::schedule::timing::link_times::LinkTime;
use crate::schedule::timing::route::Record;
use crate::schedule::timing::state::State;
use crate::schedule::timing::timetable::Rule;

/// From the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum CommitmentKind {
    Fixed,
    Locked,
    /// Its goods are on the road.
    Aboard,
    Begun,
}

/// Ties a visit to a resource.
#[derive(Clone, Copy, Debug)]
pub struct Commitment {
    pub kind: CommitmentKind,
    pub resource: usize,
    /// The day that it keeps. For goods aboard, the day that their journey began.
    pub day: Day,
    /// Its rank among the visits of a locked resource.
    pub rank: Option<u32>,
}

impl Commitment {
    pub fn new(kind: CommitmentKind, resource: usize, day: Day) -> Self {
        Self { kind, resource, day, rank: None }
    }

    /// The rule that leaving it breaks.
    pub fn rule(self) -> Rule {
        match self.kind {
            CommitmentKind::Fixed => Rule::FixedPlace,
            CommitmentKind::Locked => Rule::Lock,
            CommitmentKind::Aboard => Rule::GoodsNotAboard,
            CommitmentKind::Begun => Rule::AlreadyBegun,
        }
    }
}

/// One resource's commitments.
#[derive(Default)]
pub struct ResourceCommitments {
    /// The days on which no tour can start any more.
    pub gone: DaySet,
    pub is_locked: bool,
    pub pasts: Vec<Past>,
}

/// What has begun of one journey.
pub struct Past {
    /// The day that it began.
    pub day: Day,
    pub nodes: Vec<Node>,
    /// Whether the trip that follows `nodes` has been loaded.
    pub is_loaded: bool,
    /// For a tour with no further visit.
    pub ending: Resumption,
    /// For any other. They differ where the resource has set out for home.
    pub going_on: Resumption,
}

/// The scheduler's state after the stops that have begun.
#[derive(Clone)]
pub struct Resumption {
    pub stops: usize,
    pub state: State,
    /// The shift that `state` is in.
    pub shift: Shift,
    pub is_home: bool,
    pub has_ended: bool,
    /// Whether no depot can be reached in time for a depot drop.
    pub has_lost_drop: bool,
    pub log: Vec<(u32, Record)>,
    pub link_times: Vec<LinkTime>,
}
