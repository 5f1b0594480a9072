//! A stop with its time and place: what a result lists, and what a re-plan reads back and copies.

use super::units::{DAY, Day, Instant, Metres, Point, Quantity, Seconds, instant};
use crate::api::stop_type;

/// A duration, drive or distance that a given stop does not state.
pub const UNSTATED: Seconds = -1;

#[derive(Clone, Debug, Default)]
pub struct TimedStop {
    /// A `stop_type`.
    pub kind: u8,
    pub id: String,
    /// The index of its order or depot, if the request has it.
    pub source: Option<usize>,
    pub at: Point,
    pub day: Day,
    pub start: Seconds,
    pub duration: Seconds,
    /// From the stop before.
    pub drive: Seconds,
    pub metres: Metres,
    /// A `stop_status`.
    pub status: u8,
    pub late: Seconds,
    pub is_later_part: bool,
    /// Of a visit that may be cut: what is left after this part.
    pub seconds_left: Option<Seconds>,
    /// Picked up if positive, and delivered if not. Empty for a stop without goods.
    pub load_change: Vec<Quantity>,
    /// How much of that rides between linked orders, and so touches no depot.
    pub carried: Vec<Quantity>,
    /// The start that the customer was told, if this one has drifted from it.
    pub promised: Option<Seconds>,
    /// The `customerId` by which another order follows it.
    pub link_name: Option<String>,
    pub has_failed: bool,
    pub retry_from: Option<Seconds>,
    /// A wait that only says where the resource was.
    pub is_position: bool,
    /// An evaluation found that its goods are not aboard.
    pub lacks_goods: bool,
    pub returns: Vec<Parcel>,
}

/// The goods of one delivery.
#[derive(Clone, Debug)]
pub struct Parcel {
    pub order_id: String,
    pub quantities: Vec<Quantity>,
}

impl TimedStop {
    /// One that is neither a visit nor a depot stop, and takes no time.
    pub fn plain(kind: u8, at: Point, day: Day, start: Seconds) -> Self {
        let id = match kind {
            stop_type::START => "Start",
            stop_type::END => "End",
            stop_type::END_BEFORE_NIGHT | stop_type::START_AFTER_NIGHT => "Night",
            stop_type::LUNCH => "Lunch",
            stop_type::REST => "Rest",
            stop_type::BRIEFING => "Briefing",
            stop_type::DEBRIEFING => "Debriefing",
            _ => "Wait",
        };
        Self { kind, id: id.into(), at, day, start, ..Self::default() }
    }

    pub fn end(&self) -> Seconds {
        self.start + self.duration
    }

    pub fn starts_at(&self) -> Instant {
        instant(self.day, self.start)
    }

    pub fn ends_at(&self) -> Instant {
        instant(self.day, self.end())
    }

    /// `time` on the clock of this stop's day.
    pub fn clock_at(&self, time: Instant) -> Seconds {
        time - Seconds::from(self.day) * DAY
    }

    pub fn has_begun(&self, now: Instant) -> bool {
        self.starts_at() < now + Seconds::from(self.is_visit())
    }

    pub fn is_visit(&self) -> bool {
        self.kind == stop_type::VISIT
    }

    /// Whether it is a visit that was made, or the first part of one.
    pub fn opens_visit(&self) -> bool {
        self.is_visit() && !self.is_later_part && !self.has_failed
    }

    /// Whether it is a call at the order that `tsOrderBefore` calls `name`.
    pub fn answers_to(&self, name: &str) -> bool {
        self.is_visit() && (self.id.trim() == name || self.link_name.as_deref() == Some(name))
    }

    pub fn order(&self) -> Option<usize> {
        self.source.filter(|_| self.is_visit())
    }

    /// Whether a leg ends here. A break, a wait or a night may fall anywhere on one.
    pub fn ends_leg(&self) -> bool {
        use stop_type::{BRIEFING, DEBRIEFING, END, LOAD, START, VISIT};
        self.is_position || matches!(self.kind, VISIT | LOAD | START | END | BRIEFING | DEBRIEFING)
    }

    /// Adds it to `stops`, or lengthens the wait that it follows on from.
    pub fn append_to(self, stops: &mut Vec<Self>) {
        let goes_on = |last: &&mut Self| {
            (last.kind, self.kind) == (stop_type::WAIT, stop_type::WAIT)
                && (self.drive, self.metres, self.day) == (0, 0, last.day)
                && self.at == last.at
        };
        match stops.last_mut().filter(goes_on) {
            Some(last) => {
                (last.duration, last.is_position) = (self.end() - last.start, last.is_position || self.is_position);
                last.returns.extend(self.returns);
            }
            None => stops.push(self),
        }
    }

    pub fn is_pickup(&self) -> bool {
        self.load_change.iter().any(|&change| change > 0)
    }

    /// Its goods that come from a depot or go to one.
    pub fn depot_goods(&self) -> Vec<Quantity> {
        let carried = |at: usize| self.carried.get(at).copied().unwrap_or(0);
        self.load_change.iter().enumerate().map(|(at, change)| (change.abs() - carried(at)).max(0)).collect()
    }

    pub fn takes_from_depot(&self) -> bool {
        self.is_visit() && !self.is_pickup() && self.depot_goods().iter().any(|&quantity| quantity > 0)
    }
}
