//! A problem's figures as words of a message, and as the wire writes them.

use crate::language::{Date, Language, List, Text, Word};
use crate::phrase;
use crate::problem::limits::MAX_AMOUNT;
use crate::problem::{Day, DaySet, MAX_DAYS, Problem, Quantity, UNIT};

/// A time or duration as the service writes it: cut to the minute, with hours past 24.
pub fn hours_and_minutes(seconds: i64) -> String {
    format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60)
}

/// Days since 1970 as `2026-03-02`.
pub fn iso_date(date: i64) -> String {
    Date(date).digits().join("-")
}

pub fn day_id(day: Day) -> String {
    (u32::from(day) + 1).to_string()
}

pub fn units(thousandths: Quantity) -> f64 {
    thousandths as f64 / UNIT as f64
}

/// The inverse of `units`, within the limit on amounts.
pub fn thousandths(units: f64) -> Quantity {
    (units.clamp(-MAX_AMOUNT as f64, MAX_AMOUNT as f64) * UNIT as f64).round() as Quantity
}

pub fn two_decimals(number: f64) -> f64 {
    (number * 100.0).round() / 100.0
}

/// In the request's own unit.
pub fn distance(problem: &Problem, metres: i64) -> String {
    let figure = match problem.options.metres_per_unit {
        mile if mile > 1000.0 => phrase!(Miles, two_decimals(metres as f64 / mile)),
        _ => phrase!(Kilometres, two_decimals(metres as f64 / 1000.0)),
    };
    problem.language.say(figure)
}

/// "day 3 (2026-03-04)", or "day 3" where the request has no dates.
pub fn dated_day(problem: &Problem, day: Day) -> String {
    let numbered = problem.language.say(&DaySet(1 << day));
    match problem.first_date {
        Some(first) => format!("{numbered} ({})", problem.language.say(&Date(i64::from(first) + i64::from(day)))),
        None => numbered,
    }
}

/// "day 3", "days 1-5 and 8".
impl Word for DaySet {
    fn write(&self, language: Language, out: &mut String) {
        let mut runs = Vec::new();
        for first in (0..MAX_DAYS as Day).filter(|&day| self.contains(day) && (day == 0 || !self.contains(day - 1))) {
            let (from, length) = (usize::from(first) + 1, (self.0 >> first).trailing_ones() as usize);
            let run = if length == 1 { &from } else { phrase!(DayRange, from, from + length - 1) };
            runs.push(language.say(run));
        }
        match self.0.count_ones() as usize {
            0 => phrase!(NoDay).write(language, out),
            count => phrase!(Days, count, List(&runs, Text::And)).write(language, out),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_are_cut_on_the_wire() {
        assert_eq!(hours_and_minutes(91_859), "25:30");
    }

    #[test]
    fn days_read_as_runs() {
        let days = |set| Language::default().say(&DaySet(set));
        assert_eq!(days(0b100), "day 3");
        assert_eq!(days(0b1010_0111), "days 1-3, 6 and 8");
        assert_eq!(days(u64::MAX), "days 1-64");
        assert_eq!(days(1 << 63), "day 64");
        assert_eq!(days(0), "no day of the plan");
    }
}
