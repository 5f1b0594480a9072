//! How far one way of driving a tour has got.

use crate::problem::{Metres, Money, Seconds};

const NO_RECORD: u32 = u32::MAX;
/// Keeps the clock of an absurd given tour from overflowing.
pub const END_OF_TIME: Seconds = 1 << 29;

#[derive(Clone, Copy, Debug, Default)]
pub struct State {
    pub clock: Seconds,
    /// An index into the route's shifts.
    pub shift: u8,
    /// Nights out in a row.
    pub nights: u8,
    pub owes_lunch: bool,
    pub is_late: bool,
    /// Whether `UnderWay::drop_limits` still run.
    pub owes_past_drop: bool,
    pub today: Today,
    pub lateness: i64,
    /// The cost of the days that have ended, and the weights that no report shows.
    pub cost: Money,
    pub faults: u32,
    /// The waiting that a later start would remove.
    pub waited: Seconds,
    /// How much later the tour could start before it misses a window that it now meets.
    pub slack: Seconds,
    /// The drive since the last event.
    pub pending_seconds: Seconds,
    pub pending_metres: i32,
    /// The newest entry of this state's history in the scheduler's log.
    pub record: u32,
    /// How many of the scheduler's link times there are up to this state's newest, or 0 if it has none.
    pub link_time: u32,
    /// The sum of the times that bind stops still to come. States that differ in it do not compare.
    pub ties: i32,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Today {
    pub start: Seconds,
    /// Lunch and rests.
    pub breaks: Seconds,
    pub driven: Seconds,
    pub driven_since_rest: Seconds,
    pub rest_taken: Seconds,
    pub metres: Metres,
    pub late_cost: Money,
    /// The highest additional cost so far.
    pub top_cost: Money,
    pub fees_at_top_cost: u16,
    pub fees: u16,
    pub visits: u16,
    pub depot_stops: u16,
    pub reloads: u16,
    pub follows_a_visit: bool,
    /// Whether `visits` counts a cut visit that is unfinished.
    pub has_unfinished: bool,
}

impl Today {
    pub fn starting_at(start: Seconds) -> Self {
        Self { start, top_cost: Money::MIN, ..Self::default() }
    }
}

impl State {
    #[inline]
    pub fn unstarted() -> Self {
        Self { slack: END_OF_TIME, record: NO_RECORD, ..Self::default() }
    }

    #[inline]
    pub fn work(&self) -> Seconds {
        self.clock - self.today.start - self.today.breaks
    }

    /// Notes that what happens at `time` must happen by `limit`.
    #[inline]
    pub fn keep_within(&mut self, time: Seconds, limit: Seconds) {
        self.slack = self.slack.min(self.waited.saturating_add((limit - time).max(0)));
    }

    /// Whether the rest of the tour can go no worse from here than from `other`.
    #[inline]
    pub fn dominates(&self, other: &Self) -> bool {
        self.shift == other.shift
            && self.owes_lunch == other.owes_lunch
            && self.clock <= other.clock
            && self.faults <= other.faults
            && self.lateness <= other.lateness
            && self.cost + self.today.late_cost <= other.cost + other.today.late_cost
            && self.today.driven_since_rest <= other.today.driven_since_rest
            && self.today.metres <= other.today.metres
            && self.nights <= other.nights
            && self.ties == other.ties
    }
}

/// A leg, and how much of it is still to drive.
#[derive(Clone, Copy, Debug, Default)]
pub struct LegProgress {
    /// Locations.
    pub from: usize,
    pub to: usize,
    /// Both in free time: see `SpeedProfile`.
    pub seconds: Seconds,
    pub seconds_left: Seconds,
    pub metres_left: i32,
}

impl LegProgress {
    /// The same leg, with this time and length still to drive.
    #[inline]
    pub fn taking(self, seconds: Seconds, metres: i32) -> Self {
        Self { seconds, seconds_left: seconds, metres_left: metres, ..self }
    }

    #[inline]
    pub fn staying_at(location: usize) -> Self {
        Self { from: location, to: location, ..Self::default() }
    }
}

/// Where on a leg lunch falls.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Timing {
    Early,
    /// Lunch may be worth more later on the leg: as the next legal rest, or to sit out a rush hour.
    Late,
}

/// Of two finished tours, `first` unless `second` is better.
pub fn better(first: State, second: State) -> State {
    // Of equal tours, the one that ends first and then starts last has skipped a lunch that it need not owe.
    let rank = |it: &State| (it.faults, it.lateness, it.cost, it.shift, it.work(), it.clock, -it.today.start);
    if rank(&second) < rank(&first) { second } else { first }
}
