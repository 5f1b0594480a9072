//! The time windows of an order or a depot, each with its days.

use super::calendar::Calendar;
use super::field::Field;
use crate::api::Code;
use crate::api::request::TIME_WINDOW;
use crate::phrase;
use crate::problem::limits::MAX_LIST_ITEMS;
use crate::problem::{DAY, DaySet, FOREVER, Resource, Seconds, Window};

const CLOUD_MAX_WINDOWS: usize = 4;
const ALL_DAY: (Seconds, Seconds) = (0, FOREVER);

/// The latest that a shift past midnight can end, overtime included, or 0 if there is no such shift.
pub fn night_end(resources: &[Resource]) -> Seconds {
    let of_one = |resource: &Resource| {
        let end = resource.shifts.iter().map(|shift| shift.end).max().filter(|&end| end > DAY)?;
        Some(end + resource.rates.overtime_limit())
    };
    resources.iter().filter_map(of_one).max().unwrap_or(0)
}

/// Sorted by opening time, and never empty.
pub fn read(owner: &Field, days_name: &'static str, calendar: &Calendar, night_end: Seconds) -> Vec<Window> {
    let (hours_field, days_field) = (owner.get("timeWindows"), owner.get(days_name));
    let mut hours: Vec<_> = hours_field.items(MAX_LIST_ITEMS).iter().map(opening_hours).collect();
    let mut sets: Vec<_> = days_field.items(MAX_LIST_ITEMS).iter().map(|set| calendar.days(set)).collect();
    while hours.last() == Some(&None) {
        hours.pop();
    }
    while sets.len() > hours.len() && sets.last() == Some(&None) {
        sets.pop();
    }
    hours_field.warn_if_cloud_takes_fewer(hours.len(), CLOUD_MAX_WINDOWS);
    if sets.len() > 1 && sets.len() < hours.len() {
        days_field.warn(Code::UnevenLists, phrase!(FewerDaySets));
    } else if !hours.is_empty() && sets.len() > hours.len() {
        days_field.warn(Code::UnevenLists, phrase!(MoreDaySets));
    }

    let mut windows = Vec::with_capacity(hours.len().max(1));
    let last_index = hours.len().saturating_sub(1);
    for index in 0..hours.len().max(sets.len()) {
        let days = sets.get(if sets.len() == 1 { 0 } else { index }).copied().flatten();
        let hours = hours.get(index).or(hours.last()).copied().flatten();
        // An empty slot keeps the later pairs aligned, and opens nothing unless it has days of its own.
        if hours.is_none() && (days.is_none() || (sets.len() == 1 && !hours_field.is_absent())) {
            continue;
        }
        let (open, close) = hours.unwrap_or(ALL_DAY);
        add(
            &mut windows,
            Window { open, close, days: days.unwrap_or(DaySet::ALL), index: index.min(last_index) as u16 },
        );
    }
    if windows.is_empty() {
        let days = sets.first().copied().flatten().unwrap_or(DaySet::ALL);
        windows.push(Window { open: 0, close: FOREVER, days, index: 0 });
    }
    if night_end > 0 {
        for copy in windows.iter().filter_map(|window| next_morning(window, night_end)).collect::<Vec<_>>() {
            add(&mut windows, copy);
        }
    }
    windows
}

fn opening_hours(window: &Field) -> Option<(Seconds, Seconds)> {
    if !window.is_record(&TIME_WINDOW) {
        return None;
    }
    let end = window.get("endTime");
    match (window.get("beginTime").time_of_day(), end.time_of_day()) {
        (None, None) => None,
        (None | Some(0), Some(0)) => {
            end.warn(Code::AdjustedValue, phrase!(WindowAllDay));
            Some(ALL_DAY)
        }
        (open, close) => {
            let open = open.unwrap_or(0);
            Some((open, close.map_or(FOREVER, |close| end_after(open, close, &end))))
        }
    }
}

/// An end that is written before its start lies past midnight.
pub fn end_after(start: Seconds, end: Seconds, end_field: &Field) -> Seconds {
    if end >= start {
        return end;
    }
    end_field.warn(Code::PastMidnight, phrase!(PastMidnight));
    start + (end - start).rem_euclid(DAY)
}

/// The next day's opening, on the clock of a shift that began the day before.
fn next_morning(window: &Window, night_end: Seconds) -> Option<Window> {
    let days = if window.days == DaySet::ALL { DaySet::ALL } else { DaySet(window.days.0 & (window.days.0 >> 1)) };
    let (open, close) = (window.open + DAY, window.close + DAY);
    (open <= night_end && close < FOREVER && days.0 != 0).then_some(Window { open, close, days, ..*window })
}

fn add(windows: &mut Vec<Window>, window: Window) {
    let hours = |window: &Window| (window.open, window.close);
    let at = windows.partition_point(|other| hours(other) < hours(&window));
    match windows.get_mut(at) {
        Some(same) if hours(same) == hours(&window) => same.days.0 |= window.days.0,
        _ => windows.insert(at, window),
    }
}
