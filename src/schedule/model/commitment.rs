//! What ties a visit to a resource before the search starts.

use crate::problem::Day;
use crate::schedule::timing::timetable::Rule;

/// From the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum CommitmentKind {
    /// By `tsOrderFixed`, to a resource and a day.
    Fixed,
    /// To a resource, on any day.
    Resource,
    /// To a resource and a day.
    Locked,
    /// To the journey that is under way.
    Journey,
    /// To that journey, with goods that stay aboard through its depot stops.
    Riding,
    /// To the trip that is under way, which has its goods.
    Aboard,
}

#[derive(Clone, Copy, Debug)]
pub struct Commitment {
    pub kind: CommitmentKind,
    pub resource: usize,
    /// The day that it keeps, or that its journey has reached.
    pub day: Day,
    /// The day that a lock, or its chain, holds it to. It stays when the kind gets tighter.
    pub locked_day: Option<Day>,
    /// Its rank among the visits of a locked resource.
    pub rank: Option<u32>,
    /// Nothing may come before it: the resource is on its way there, or has begun it.
    pub is_next: bool,
    /// It only says where goods are that the given tours hand in. Their visit outranks no other.
    pub is_given_up: bool,
    /// Its goods are with another resource, unless `kind` says that this one has them too.
    pub lacks_goods: bool,
}

impl Commitment {
    pub fn new(kind: CommitmentKind, resource: usize, day: Day) -> Self {
        let locked_day = (kind == CommitmentKind::Locked).then_some(day);
        Self { kind, resource, day, locked_day, rank: None, is_next: false, is_given_up: false, lacks_goods: false }
    }

    /// The rule that leaving it breaks.
    pub fn rule(self) -> Rule {
        match self.kind {
            CommitmentKind::Fixed => Rule::FixedPlace,
            CommitmentKind::Locked => Rule::Lock,
            CommitmentKind::Resource | CommitmentKind::Journey => Rule::AlreadyBegun,
            CommitmentKind::Riding | CommitmentKind::Aboard => Rule::GoodsNotAboard,
        }
    }
}
