//! A resource's working days, each with its hours and its lunch.

use super::calendar::Calendar;
use super::field::{Field, Raw};
use super::times::Scale;
use super::windows::end_after;
use crate::api::Code;
use crate::api::request::PAUSE;
use crate::phrase;
use crate::problem::limits::MAX_LIST_ITEMS;
use crate::problem::{DAY, Day, DaySet, Lunch, MAX_DAYS, Seconds, Shift};

const CLOUD_MAX_OTHER_SLOTS: usize = 3;

/// Hours that hold on some days.
struct Slot {
    days: DaySet,
    start: Seconds,
    end: Seconds,
}

/// A lunch as written, before it meets a shift.
struct Pause {
    start: Option<Seconds>,
    end: Option<Seconds>,
    duration: Seconds,
}

/// `overrun` is how long after its shift a day can last.
#[inline(never)]
pub fn read(resource: &Field, calendar: &Calendar, overrun: Seconds) -> Vec<Shift> {
    let slots = slots(resource, calendar);
    let lunch_field = resource.get("lunch");
    let pause = pause(&lunch_field);
    let daily_work = resource.get("dailyWorkTime").time_limit(Scale::Long);
    let mut shifts = Vec::new();
    for day in 0..MAX_DAYS as Day {
        let Some(&Slot { start, end, .. }) = slots.iter().rfind(|slot| slot.days.contains(day)) else { continue };
        let lunch = pause.as_ref().map(|pause| pause.during(start, end));
        let owed_until = |end: Seconds| {
            lunch.filter(|lunch| {
                start < lunch.earliest_start + lunch.duration
                    && lunch.latest_start.unwrap_or(lunch.earliest_start) < end
            })
        };
        let unpaid = owed_until(end).map_or(0, |lunch| lunch.duration);
        let regular_work = daily_work.unwrap_or((end - start - unpaid).max(0));
        shifts.push(Shift { day, start, end, lunch: owed_until(end + overrun), regular_work });
    }
    shifts
}

/// Later slots prevail.
fn slots(resource: &Field, calendar: &Calendar) -> Vec<Slot> {
    let (start_field, end_field) = (resource.get("workStartTime"), resource.get("workEndTime"));
    let (start, end) = (start_field.time_of_day().unwrap_or(0), end_field.time_of_day());
    let days = calendar.days(&resource.get("workingDays")).unwrap_or(DaySet(1));
    let mut slots = vec![slot(days, start, end, &end_field)];

    let [days_field, starts_field, ends_field] =
        ["otherWorkingDays", "otherWorkStartTimes", "otherWorkEndTimes"].map(|name| resource.get(name));
    let (starts, ends) = (starts_field.split(MAX_LIST_ITEMS), ends_field.split(MAX_LIST_ITEMS));
    let pairs = starts.len().max(ends.len());
    // Commas separate days, unless there is one part for each pair of hours.
    let is_list = matches!(days_field.raw, Raw::Text(text) if text.split(',').count() == pairs);
    let sets = if is_list { days_field.split(MAX_LIST_ITEMS) } else { days_field.items(MAX_LIST_ITEMS) };
    for index in 0..pairs.max(sets.len()) {
        let (own_start, own_end) = (starts.get(index), ends.get(index));
        let hours = (own_start.and_then(Field::time_of_day), own_end.and_then(Field::time_of_day));
        let Some(days) = sets.get(index).and_then(|set| calendar.days(set)) else {
            own_start.iter().chain(&own_end).for_each(|time| time.needs(phrase!(ItsOtherDays)));
            continue;
        };
        if hours == (None, None) {
            sets[index].warn(Code::UnevenLists, phrase!(NoOwnHours));
        }
        if slots[1..].iter().any(|earlier| earlier.days.0 & days.0 != 0) {
            sets[index].warn(Code::AdjustedValue, phrase!(RepeatedDay));
        }
        slots.push(slot(days, hours.0.unwrap_or(start), hours.1.or(end), own_end.unwrap_or(&ends_field)));
    }
    days_field.warn_if_cloud_takes_fewer(slots.len() - 1, CLOUD_MAX_OTHER_SLOTS);
    slots
}

fn slot(days: DaySet, start: Seconds, end: Option<Seconds>, end_field: &Field) -> Slot {
    let end = match end {
        None => (start / DAY + 1) * DAY,
        Some(0) if start == 0 => {
            end_field.warn(Code::AdjustedValue, phrase!(ShiftToMidnight));
            DAY
        }
        Some(end) => end_after(start, end, end_field),
    };
    if end == start {
        end_field.error(phrase!(EmptyShift));
    }
    Slot { days, start, end }
}

fn pause(lunch: &Field) -> Option<Pause> {
    if !lunch.is_record(&PAUSE) {
        return None;
    }
    let [start_field, end_field, duration_field] = ["start", "end", "duration"].map(|name| lunch.get(name));
    let (start, end) = (start_field.time_of_day(), end_field.time_of_day());
    if duration_field.is_absent() && (start.is_some() || end.is_some()) {
        lunch.needs(phrase!(ADuration));
    }
    let duration = duration_field.duration().filter(|&duration| duration > 0)?;
    let end = end.map(|end| end_after(start.unwrap_or(0), end, &end_field));
    if let Some(window) = start.zip(end).map(|(start, end)| end - start).filter(|&window| window < duration) {
        duration_field.error(phrase!(LunchTooLong, duration / 60, window / 60));
    }
    Some(Pause { start, end, duration })
}

impl Pause {
    fn during(&self, shift_start: Seconds, shift_end: Seconds) -> Lunch {
        let duration = self.duration;
        let last = self.end.or(self.start.map(|start| start + duration)).unwrap_or(shift_end);
        let is_next_morning = last <= shift_start && shift_end > DAY;
        let offset = if is_next_morning { DAY } else { 0 };
        let end = if self.start.is_some() { self.end } else { Some(last) };
        let latest_start = end.map(|end| end + offset - duration);
        let earliest_start = match self.start {
            Some(start) => start + offset,
            None => shift_start.min(last + offset - duration),
        };
        Lunch { earliest_start, latest_start, duration }
    }
}
