//! A plan's times are readings of its drivers' clocks. A time zone makes instants of them.

use crate::problem;
use crate::report::{hours_and_minutes, iso_date};

pub const DAY: i64 = problem::DAY as i64;
/// A tour's hours may pass 24, and a zone lies less than a day from UTC.
const DAYS_AROUND_A_TOUR: [i64; 2] = [-1, 5];

/// Gives the seconds by which a zone's clocks are ahead of UTC, at a time in seconds since 1970.
pub type Zone = dyn Fn(i64) -> i64;

#[derive(Clone, Copy, PartialEq)]
pub struct Moment {
    /// Since 1970: in UTC if there is an offset, and on the drivers' clocks if not.
    pub seconds: i64,
    pub offset: Option<i64>,
}

impl Moment {
    /// `2026-03-02T08:10:00`, with `+01:00` where the zone is known.
    pub fn iso(self) -> String {
        let reading = date_and_time(self.seconds + self.offset.unwrap_or(0));
        let Some(offset) = self.offset else { return reading };
        reading + if offset < 0 { "-" } else { "+" } + &hours_and_minutes(offset.abs())
    }

    /// `2026-03-02T07:10:00Z`, or with no `Z` where the zone is not known.
    pub fn in_utc(self) -> String {
        date_and_time(self.seconds) + if self.offset.is_some() { "Z" } else { "" }
    }
}

fn date_and_time(seconds: i64) -> String {
    let time = seconds.rem_euclid(DAY);
    format!("{}T{}:{:02}", iso_date(seconds.div_euclid(DAY)), hours_and_minutes(time), time % 60)
}

/// Dates one tour's times, in their order. A change of clocks shortens no drive and no visit: when clocks go forward,
/// the tour runs behind them until waiting has made that up. When they go back, it keeps to their readings.
pub struct TourClock {
    midnight: i64,
    change: Option<Change>,
    /// What the last reading was ahead of UTC.
    ahead: i64,
}

/// The one change of clocks near a tour. Where there is none, both offsets are the same.
#[derive(Clone, Copy)]
struct Change {
    at: i64,
    before: i64,
    after: i64,
}

impl TourClock {
    pub fn new(date: i64, zone: Option<&Zone>) -> Self {
        let change = zone.map(|offset| {
            let [mut early, mut at] = DAYS_AROUND_A_TOUR.map(|days| (date + days) * DAY);
            let (before, after) = (offset(early), offset(at));
            while before != after && at - early > 1 {
                let middle = early + (at - early) / 2;
                *(if offset(middle) == before { &mut early } else { &mut at }) = middle;
            }
            Change { at, before, after }
        });
        Self { midnight: date * DAY, change, ahead: DAY }
    }

    /// The moment of `time`, which ends `waited` seconds of waiting.
    pub fn reach(&mut self, time: i64, waited: i64) -> Moment {
        let reading = self.midnight + time;
        if let Some(Change { at, before, after }) = self.change {
            // A reading that is skipped, or shown twice, counts on the old clocks.
            let offset = if reading < at + before.max(after) { before } else { after };
            self.ahead = offset.min(self.ahead + waited);
        }
        self.without_pause(time)
    }

    /// The moment of `time`, which follows the last one with no time to gain or to lose.
    pub fn without_pause(&self, time: i64) -> Moment {
        let reading = self.midnight + time;
        let Some(Change { at, before, after }) = self.change else { return Moment { seconds: reading, offset: None } };
        let seconds = reading - self.ahead;
        Moment { seconds, offset: Some(if seconds < at { before } else { after }) }
    }
}

#[cfg(target_arch = "wasm32")]
pub use platform::{own_offset, zone};

#[cfg(target_arch = "wasm32")]
mod platform {
    use super::{DAY, Zone, iso_date};
    use crate::platform::zone::Clocks;

    pub fn zone(name: &str) -> Result<Box<Zone>, String> {
        let clocks = Clocks::of(name)?;
        Ok(Box::new(move |at| offset(&clocks.reading(at), at).unwrap_or(0)))
    }

    /// `reading` is `at` on the zone's clocks, as `3/2, 08:10`.
    fn offset(reading: &str, at: i64) -> Option<i64> {
        let mut parts = reading.split(|c: char| !c.is_ascii_digit()).filter_map(|part| part.parse::<u16>().ok());
        let (day, hour, minute) = (parts.nth(1)?, parts.next()?, parts.next()?);
        let ahead = 60 * (i64::from(hour % 24) * 60 + i64::from(minute) - at.rem_euclid(DAY) / 60);
        let is_same_day = iso_date(at.div_euclid(DAY)).ends_with(&format!("{day:02}"));
        Some(if is_same_day { ahead } else { ahead - DAY * ahead.signum() })
    }

    /// The zone that this page is in.
    pub fn own_offset(at: i64) -> i64 {
        (-60.0 * js_sys::Date::new(&(at as f64 * 1000.0).into()).get_timezone_offset()) as i64
    }
}

#[cfg(not(target_arch = "wasm32"))]
pub fn zone(_name: &str) -> Result<Box<Zone>, String> {
    Err("needs JavaScript's Intl".into())
}

#[cfg(not(target_arch = "wasm32"))]
pub fn own_offset(_at: i64) -> i64 {
    0
}
