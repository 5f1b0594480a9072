//! Driving by the hour of the day. A leg's *free* time is what it takes where the factor is 1, and it is spent at each
//! hour's own pace, so that leaving later never arrives sooner (Ichoua, Gendreau and Potvin, 2003).

use crate::problem::{DAY, Problem, Seconds};

/// A working day, by the minute of each change. `docs/travel.md` says what it was fitted to.
const WORKING_DAY: [(Seconds, f64); 9] = [
    (6 * 60, 0.8),
    (7 * 60 + 30, 1.05),
    (10 * 60, 1.0),
    (13 * 60, 0.97),
    (17 * 60, 1.08),
    (18 * 60, 1.2),
    (19 * 60, 0.97),
    (20 * 60, 0.83),
    (23 * 60, 0.75),
];
/// The index has an entry for every 2⁸ seconds of the day.
const INDEX_BITS: u32 = 8;
/// Keeps the time of an absurd leg from overflowing.
const LONGEST: f64 = (1 << 28) as f64;
/// Half a second rounds up, whatever the last bit of a product.
const HALF: f64 = 0.5 + 1e-7;

/// A part of the day with one pace.
#[derive(Clone, Copy, Debug)]
struct Period {
    start: Seconds,
    end: Seconds,
    factor: f64,
    /// The free time that can be driven between midnight and its start.
    free_before: f64,
}

#[derive(Debug)]
pub struct SpeedProfile {
    periods: Vec<Period>,
    index: Vec<u32>,
    free_per_day: f64,
    pub least_factor: f64,
    pub most_factor: f64,
}

impl SpeedProfile {
    /// `None` where speeds hold all day.
    pub fn of(problem: &Problem) -> Option<Self> {
        let built_in = WORKING_DAY.map(|(minute, factor)| (60 * minute, factor));
        let is_built_in = problem.traffic_hours.is_empty() && problem.options.has_speed_pattern;
        let hours = if is_built_in { &built_in[..] } else { &problem.traffic_hours };
        hours.iter().any(|&(_, factor)| factor != 1.0).then(|| Self::new(hours))
    }

    /// `hours` are sorted, and not empty. The last holds until the first.
    pub fn new(hours: &[(Seconds, f64)]) -> Self {
        let (mut periods, mut free_before) = (Vec::new(), 0.0);
        let (mut start, mut factor) = (0, hours[hours.len() - 1].1);
        for &(end, next) in hours.iter().chain(&[(DAY, 1.0)]) {
            if end > start {
                periods.push(Period { start, end, factor, free_before });
                free_before += f64::from(end - start) / factor;
            }
            (start, factor) = (end, next);
        }
        let first = |entry: Seconds| periods.partition_point(|period| period.end <= entry << INDEX_BITS) as u32;
        let factors = || periods.iter().map(|period| period.factor);
        Self {
            index: (0..=DAY >> INDEX_BITS).map(first).collect(),
            free_per_day: free_before,
            least_factor: factors().fold(f64::MAX, f64::min),
            most_factor: factors().fold(0.0, f64::max),
            periods,
        }
    }

    #[inline(always)]
    fn period_at(&self, time_of_day: Seconds) -> &Period {
        let mut at = self.index[(time_of_day >> INDEX_BITS) as usize] as usize;
        while self.periods[at].end <= time_of_day {
            at += 1;
        }
        &self.periods[at]
    }

    /// How long a leg takes that leaves at `time`, to the nearest second.
    #[inline(never)]
    pub fn leaving_at(&self, time: Seconds, free: Seconds) -> Seconds {
        self.leaving_at_inline(time, free)
    }

    /// For the loops that only traffic runs. Elsewhere it would swell the code for steady speeds.
    #[inline(always)]
    pub fn leaving_at_inline(&self, time: Seconds, free: Seconds) -> Seconds {
        if (0..DAY).contains(&time) {
            let period = self.period_at(time);
            let seconds = f64::from(free) * period.factor + HALF;
            if seconds <= f64::from(period.end - time) {
                return seconds as Seconds;
            }
        }
        self.across_periods(time.into(), free.into())
    }

    /// How long before `time` a leg must leave, to arrive by then.
    #[inline(never)]
    pub fn arriving_by(&self, time: Seconds, free: Seconds) -> Seconds {
        if (0..DAY).contains(&time) {
            let period = self.period_at(time);
            let seconds = f64::from(free) * period.factor + HALF;
            if seconds <= f64::from(time - period.start) {
                return seconds as Seconds;
            }
        }
        self.back_across_periods(time, free)
    }

    #[inline(never)]
    fn across_periods(&self, time: f64, free: f64) -> Seconds {
        (self.time_of(self.free_until(time) + free) - time + HALF).clamp(0.0, LONGEST) as Seconds
    }

    #[inline(never)]
    fn back_across_periods(&self, time: Seconds, free: Seconds) -> Seconds {
        // An arrival up to half a second later still rounds to `time`.
        let latest = self.time_of(self.free_until(f64::from(time) + 1.0 - HALF) - f64::from(free));
        (f64::from(time) - latest.floor()).clamp(0.0, LONGEST) as Seconds
    }

    /// The free time that is driven from one time to a later one.
    pub fn free_between(&self, from: Seconds, to: Seconds) -> Seconds {
        (self.free_until(to.into()) - self.free_until(from.into()) + HALF).min(LONGEST) as Seconds
    }

    fn free_until(&self, time: f64) -> f64 {
        let days = (time / f64::from(DAY)).floor();
        let time = time - days * f64::from(DAY);
        let period = self.period_at((time as Seconds).clamp(0, DAY - 1));
        days * self.free_per_day + period.free_before + (time - f64::from(period.start)) / period.factor
    }

    /// The inverse of `free_until`.
    fn time_of(&self, free: f64) -> f64 {
        let days = (free / self.free_per_day).floor();
        let free = free - days * self.free_per_day;
        let period = &self.periods[self.periods.partition_point(|period| period.free_before <= free).max(1) - 1];
        days * f64::from(DAY) + f64::from(period.start) + (free - period.free_before) * period.factor
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOUR: Seconds = 3600;

    #[test]
    fn a_leg_is_driven_partly_at_each_pace_and_across_midnight() {
        let profile = SpeedProfile::new(&[(8 * HOUR, 2.0), (9 * HOUR, 1.0), (23 * HOUR, 0.5)]);
        assert_eq!(profile.leaving_at(8 * HOUR, 600), 1200);
        assert_eq!(profile.leaving_at(8 * HOUR, HOUR), HOUR + HOUR / 2);
        assert_eq!(profile.leaving_at(22 * HOUR, 5 * HOUR), 3 * HOUR);
        assert_eq!(profile.leaving_at(32 * HOUR, 600), 1200);
        assert_eq!(profile.free_between(7 * HOUR, 10 * HOUR), 3 * HOUR + HOUR / 2);
    }

    #[test]
    fn leaving_later_never_arrives_sooner_and_the_latest_departure_is_just_in_time() {
        let profile = SpeedProfile::new(&[(100, 1.37), (700, 0.3), (1000, 3.0), (1300, 0.75)]);
        for (time, free) in (-400..2000).flat_map(|time| [0, 1, 10, 333, 1500].map(|free| (time, free))) {
            let arrival = |time| time + profile.leaving_at(time, free);
            assert!(arrival(time) <= arrival(time + 1));
            let latest = time - profile.arriving_by(time, free);
            assert!(arrival(latest) <= time && arrival(latest + 1) > time, "{time} {free}");
        }
    }
}
