//! Figures as a dispatcher would say them.

use crate::problem::{DAY, Day, DaySet, MAX_DAYS, Problem, Quantity, UNIT};

/// A time or duration as the service writes it: cut to the minute, with hours past 24.
pub fn hours_and_minutes(seconds: i64) -> String {
    format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60)
}

/// A time of day. It keeps its seconds, or a limit missed by less than a minute would look met.
pub fn clock(seconds: i64) -> String {
    let within_day = seconds % i64::from(DAY);
    let days = seconds / i64::from(DAY);
    let mut text = hours_and_minutes(within_day);
    if within_day % 60 != 0 {
        text += &format!(":{:02}", within_day % 60);
    }
    match days {
        ..=0 => text,
        1 => text + " the next day",
        _ => format!("{text}, {days} days later"),
    }
}

/// Days since 1970 as `2026-03-02`.
/// By Howard Hinnant's `civil_from_days`: years begin in March, so that leap days come last.
pub fn iso_date(date: i64) -> String {
    let shifted = date + 719_468;
    let (era, day_of_era) = (shifted.div_euclid(146_097), shifted.rem_euclid(146_097));
    let year_of_era = (day_of_era - day_of_era / 1460 + day_of_era / 36_524 - day_of_era / 146_096) / 365;
    let day_of_year = day_of_era - (365 * year_of_era + year_of_era / 4 - year_of_era / 100);
    let months_since_march = (5 * day_of_year + 2) / 153;
    let day = day_of_year - (153 * months_since_march + 2) / 5 + 1;
    let month = (months_since_march + 2) % 12 + 1;
    format!("{:04}-{month:02}-{day:02}", era * 400 + year_of_era + i64::from(month <= 2))
}

pub fn duration(seconds: i64) -> String {
    let parts = [(seconds / 3600, "h"), (seconds / 60 % 60, "min"), (seconds % 60, "s")];
    let words: Vec<_> = parts.iter().filter(|(n, _)| *n > 0).map(|(n, unit)| format!("{n} {unit}")).collect();
    if words.is_empty() { "0 min".into() } else { words.join(" ") }
}

pub fn quantity(thousandths: Quantity) -> String {
    (thousandths as f64 / UNIT as f64).to_string()
}

pub fn money(amount: f64) -> String {
    ((amount * 100.0).round() / 100.0).to_string()
}

/// In the request's own unit.
pub fn distance(problem: &Problem, metres: i64) -> String {
    let (per_unit, unit) = match problem.options.metres_per_unit {
        miles if miles > 1000.0 => (miles, "miles"),
        _ => (1000.0, "km"),
    };
    format!("{} {unit}", (metres as f64 / per_unit * 100.0).round() / 100.0)
}

pub fn count(number: i64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// "a", "a and b", "a, b and c".
pub fn list(items: &[String], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [rest @ .., last] => format!("{} {conjunction} {last}", rest.join(", ")),
    }
}

/// "day 3 (2026-03-04)", or "day 3" where the request has no dates.
pub fn dated_day(problem: &Problem, day: Day) -> String {
    let date = problem.first_date.map(|first| format!(" ({})", iso_date(i64::from(first) + i64::from(day))));
    days(DaySet(1 << day)) + &date.unwrap_or_default()
}

/// "day 3", "days 1-5 and 8".
pub fn days(set: DaySet) -> String {
    let mut runs = Vec::new();
    for first in (0..MAX_DAYS as Day).filter(|&day| set.contains(day) && (day == 0 || !set.contains(day - 1))) {
        let length = (set.0 >> first).trailing_ones();
        let from = u32::from(first) + 1;
        runs.push(if length == 1 { from.to_string() } else { format!("{from}-{}", from + length - 1) });
    }
    match set.0.count_ones() {
        0 => "no day of the plan".into(),
        1 => format!("day {}", runs[0]),
        _ => format!("days {}", list(&runs, "and")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_are_cut_on_the_wire_and_exact_in_messages() {
        assert_eq!(hours_and_minutes(91_859), "25:30");
        assert_eq!(clock(64_830), "18:00:30");
        assert_eq!(clock(91_800), "01:30 the next day");
        assert_eq!([duration(0), duration(5400), duration(3601)], ["0 min", "1 h 30 min", "1 h 1 s"]);
    }

    #[test]
    fn days_read_as_runs() {
        assert_eq!(days(DaySet(0b100)), "day 3");
        assert_eq!(days(DaySet(0b1010_0111)), "days 1-3, 6 and 8");
        assert_eq!(days(DaySet::ALL), "days 1-64");
        assert_eq!(days(DaySet(1 << 63)), "day 64");
        assert_eq!(days(DaySet(0)), "no day of the plan");
    }
}
