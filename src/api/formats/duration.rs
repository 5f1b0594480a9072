//! Durations and times of day.

use super::{parse_digits, parse_number};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WrittenDuration {
    /// From `h:mm` or `h:mm:ss`.
    Seconds(f64),
    /// A number alone, whose unit depends on the field.
    Bare(f64),
}

/// Reads `h:mm`, `h:mm:ss` (with decimals if need be) or a number. Hours may pass 24.
pub fn parse_duration(text: &str) -> Option<WrittenDuration> {
    let Some((hours, rest)) = text.trim().split_once(':') else {
        return parse_number(text).map(WrittenDuration::Bare);
    };
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "00"));
    let (whole_seconds, decimals) = seconds.split_once('.').unwrap_or((seconds, "0"));
    let below_sixty = |digits: &str| parse_digits(digits).filter(|&value| digits.len() == 2 && value < 60);
    below_sixty(whole_seconds).and(parse_digits(decimals))?;
    let minutes = f64::from(parse_digits(hours)?) * 60.0 + f64::from(below_sixty(minutes)?);
    Some(WrittenDuration::Seconds(minutes * 60.0 + parse_number(seconds)?))
}
