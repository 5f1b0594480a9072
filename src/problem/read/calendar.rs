//! Which date is day 1, and sets of days counted from it.

use super::field::{Field, Raw, quoted};
use super::findings::Code;
use crate::api::formats::WrittenDuration::Seconds;
use crate::api::formats::{DayName, MILLISECONDS_PER_DAY, parse_date, parse_days, parse_duration, weekday};
use crate::problem::limits::MAX_LIST_ITEMS;
use crate::problem::{DaySet, MAX_DAYS};

const DAYS_FORMAT: &str = "days such as \"1, 3=>5\", with dates as dd/mm/yyyy or yyyy-mm-dd";
/// From 1971 to 9999. A smaller number is more likely to be seconds, or digits such as 20300514.
const EPOCH_MILLISECONDS: std::ops::Range<f64> = 3.2e10..2.534e14;

#[derive(Clone, Copy)]
pub struct Calendar {
    pub first_date: Option<i32>,
    pub first_weekday: u8,
}

impl Calendar {
    #[inline(never)]
    pub fn new(request: &Field, resources: &[Field]) -> Self {
        let oldest_of =
            |resource: &Field| ["workingDays", "otherWorkingDays"].map(|name| oldest_date(resource.get(name).raw));
        let oldest = resources.iter().flat_map(oldest_of).flatten().min();
        let begin_date = begin_date(&request.get("beginDate"), oldest);
        Self { first_date: oldest.or(begin_date), first_weekday: oldest.map_or(0, weekday) }
    }

    /// One set of days. The items of an array add up.
    pub fn days(&self, field: &Field) -> Option<DaySet> {
        let mut days = 0;
        for item in field.items(MAX_LIST_ITEMS) {
            let Some(text) = item.raw.to_text().or_else(|| item.refuse(DAYS_FORMAT)) else { continue };
            match self.parse(&text) {
                Ok(more) => days |= more,
                Err(message) => item.error(&message),
            }
        }
        (days != 0).then_some(DaySet(days))
    }

    fn parse(&self, text: &str) -> Result<u64, String> {
        let mut days = 0;
        for (first, last) in parse_days(text).map_err(|part| format!("must be {DAYS_FORMAT}, not {}", quoted(part)))? {
            let (first, last) = (self.number(first)?, self.number(last)?);
            if first > last {
                return Err(format!("has a range that runs backwards, from day {first} to day {last}"));
            }
            days |= day_range(first - 1, last).0;
        }
        Ok(days)
    }

    fn number(&self, day: DayName) -> Result<usize, String> {
        let number = match (day, self.first_date) {
            (DayName::Number(number), _) => i64::from(number),
            (DayName::Date(date), Some(first)) if date >= first => i64::from(date - first) + 1,
            (DayName::Date(date), Some(first)) => {
                return Err(format!("has a date {} day(s) before day 1 of the plan", first - date));
            }
            (DayName::Date(_), None) => {
                return Err("has a date, but day 1 has none: give beginDate, or dates in workingDays".into());
            }
        };
        if (1..=MAX_DAYS as i64).contains(&number) {
            Ok(number as usize)
        } else {
            Err(format!("has day {number}, but a plan runs from day 1 to day {MAX_DAYS} at most"))
        }
    }
}

/// From `first` up to, and not including, `end`.
pub fn day_range(first: usize, end: usize) -> DaySet {
    let from = |day: usize| if day < MAX_DAYS { u64::MAX << day } else { 0 };
    DaySet(from(first) & !from(end))
}

fn oldest_date(days: Raw) -> Option<i32> {
    match days {
        Raw::List(items) => items.iter().filter_map(|item| oldest_date(Raw::of(item))).min(),
        Raw::Text(text) => {
            let names = parse_days(text).ok()?.into_iter().flat_map(|(first, last)| [first, last]);
            names.filter_map(|name| if let DayName::Date(date) = name { Some(date) } else { None }).min()
        }
        _ => None,
    }
}

fn begin_date(field: &Field, oldest_working_date: Option<i32>) -> Option<i32> {
    let (date, utc_seconds) = match (field.peek_number(), field.raw) {
        (Some(time), _) if EPOCH_MILLISECONDS.contains(&time) => {
            (Some((time / MILLISECONDS_PER_DAY) as i32), (time as i64 / 1000 % 86_400) as i32)
        }
        (None, Raw::Text(text)) => {
            let time = text.split_once('T').and_then(|(_, time)| parse_duration(time.strip_suffix('Z')?));
            (parse_date(text), if let Some(Seconds(seconds)) = time { seconds as i32 } else { 0 })
        }
        _ => (None, 0),
    };
    let date = date.or_else(|| field.refuse("a date as yyyy-mm-dd or dd/mm/yyyy, or milliseconds since 1970"))?;
    // Midnight east of Greenwich, as a JavaScript `Date` serialises it.
    let may_be_next_day = utc_seconds > 12 * 3_600 && utc_seconds % 1_800 == 0;
    match oldest_working_date {
        Some(oldest) if oldest != date && !(may_be_next_day && oldest == date + 1) => {
            field.warn(Code::IneffectiveField, "is ignored: day 1 is the oldest date that a resource works");
        }
        None if may_be_next_day => {
            field.warn(Code::AmbiguousDate, "is read in UTC, which may be a day early; write it as \"yyyy-mm-dd\"");
        }
        _ => {}
    }
    Some(date)
}
