//! iCalendar (RFC 5545): an event per visit or break, and a to-do per unplanned order.

use serde_json::{Map, Value};

use super::clocks::{DAY, Moment};
use super::itinerary::{Itinerary, Stop, Tour, listed, time};
use super::orders::Site;
use super::values::{joined, text};
use crate::api::stop_type;
use crate::problem::Point;
use crate::report::iso_date;

const MAX_LINE_BYTES: usize = 75;
/// `SEQUENCE` holds 248 days of hundredths of a second. They begin this long before day 1, and outlast any plan.
const SEQUENCE_LEAD_DAYS: i64 = 180;

pub fn write(plan: &Itinerary) -> String {
    let changed_at = (plan.source.changed_at_ms / 10.0) as i64;
    let mut calendar = Calendar {
        file: String::new(),
        first_date: iso_date(plan.first_date),
        stamp: compact(Moment { seconds: changed_at / 100, offset: Some(0) }),
        // A re-plan may be another task, even of another engine, so only time can rank it above the plan before.
        sequence: (changed_at - (plan.first_date - SEQUENCE_LEAD_DAYS) * DAY * 100).rem_euclid(1 << 31).to_string(),
        entries: Map::new(),
    };
    calendar.line("BEGIN", "VCALENDAR");
    calendar.line("VERSION", "2.0");
    calendar.line("PRODID", "-//tscloud-wasm//Plan//EN");
    calendar.text("X-WR-CALNAME", &plan.name);
    // Day by day, so that an order's second visit is its second entry whichever resource makes it.
    let dates = || plan.tours.iter().chain(&plan.withheld).map(|tour| tour.date);
    for date in dates().min().unwrap_or(1)..=dates().max().unwrap_or(0) {
        for tour in plan.tours.iter().filter(|tour| tour.date == date) {
            for stop in tour.stops.iter().filter(|stop| is_appointment(stop)) {
                calendar.event(tour, stop);
            }
        }
        // They count too, so that a visit has the same UID in one driver's calendar as in the whole one.
        for tour in plan.withheld.iter().filter(|tour| tour.date == date) {
            for stop in tour.stops.iter().filter(|stop| stop.is(stop_type::VISIT)) {
                calendar.count_entry(subject_of(&stop.site));
            }
        }
    }
    for order in &plan.unplanned {
        calendar.begin("VTODO", subject_of(&order.site), &format!("Unplanned: {}", order.site.title()), &order.site);
        calendar.text("DESCRIPTION", &order.reason);
        calendar.line("END", "VTODO");
    }
    calendar.line("END", "VCALENDAR");
    calendar.file
}

fn is_appointment(stop: &Stop) -> bool {
    stop.is(stop_type::VISIT) || stop.is(stop_type::LOAD) || (stop.duration > Some(0) && !stop.is(stop_type::WAIT))
}

/// What tells an order from all others. Its id will not do alone: another plan may number its orders from 1 too.
fn subject_of(site: &Site) -> String {
    let place = site.place.map(|Point { x, y }| format!("{x},{y}")).unwrap_or_default();
    let names = [text(&site.order["customerId"]), site.label.clone(), place];
    format!("order\n{}\n{}", site.id, names.iter().find(|name| !name.is_empty()).map_or("", String::as_str))
}

/// FNV-1a, which keeps a UID short and free of users' text.
fn digest(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

/// `20260302T081000` floats: it is 08:10 wherever the drivers are. With a time zone it is in UTC, and ends in `Z`.
fn compact(moment: Moment) -> String {
    moment.in_utc().chars().filter(char::is_ascii_alphanumeric).collect()
}

struct Calendar {
    file: String,
    first_date: String,
    stamp: String,
    sequence: String,
    /// How many entries each subject has had.
    entries: Map<String, Value>,
}

impl Calendar {
    fn event(&mut self, tour: &Tour, stop: &Stop) {
        let subject = if stop.is(stop_type::VISIT) {
            subject_of(&stop.site)
        } else {
            format!("{}\n{}", stop.kind_names()[0], tour.name())
        };
        self.begin("VEVENT", subject, &format!("{}: {}", tour.resource, stop.title()), &stop.site);
        let midnight = Moment { seconds: tour.date * DAY, offset: None };
        self.line("DTSTART", &compact(stop.moments.map_or(midnight, |moments| moments.start)));
        if let Some(moments) = stop.moments.filter(|moments| moments.end.seconds > moments.start.seconds) {
            self.line("DTEND", &compact(moments.end));
        }
        self.text("CATEGORIES", &tour.resource);
        let standing = [
            ("Visit", stop.position()),
            ("Status", stop.status_names()[1].into()),
            ("Late by", time(stop.late.filter(|&seconds| seconds >= 60))),
        ];
        let hours = [
            ("Drive before", time(stop.drive.filter(|&seconds| seconds > 0))),
            ("Tour starts", time(tour.stops.first().and_then(|first| first.start))),
            ("Tour ends", time(tour.stops.last().and_then(Stop::end))),
        ];
        self.text("DESCRIPTION", &joined(&[&listed(&standing), &listed(&stop.particulars()), &listed(&hours)], "\n"));
        self.line("END", "VEVENT");
    }

    /// Gives the new entry's rank among those of its subject.
    fn count_entry(&mut self, subject: String) -> u64 {
        let entry = self.entries.get(&subject).and_then(Value::as_u64).unwrap_or(0) + 1;
        self.entries.insert(subject, entry.into());
        entry
    }

    fn begin(&mut self, component: &str, subject: String, summary: &str, site: &Site) {
        let (digest, entry) = (digest(&subject), self.count_entry(subject));
        self.line("BEGIN", component);
        // The same in every plan of these days, so that importing a re-plan moves events and adds no duplicates.
        self.line("UID", &format!("{}-{digest}-{entry}@tscloud-wasm", self.first_date));
        self.line("SEQUENCE", &self.sequence.clone());
        self.line("DTSTAMP", &self.stamp.clone());
        self.text("SUMMARY", summary);
        let mut location = site.address.clone();
        if let Some(Point { x, y }) = site.place {
            self.line("GEO", &format!("{y};{x}"));
            if location.is_empty() {
                location = format!("{y}, {x}");
            }
        }
        self.text("LOCATION", &location);
    }

    fn text(&mut self, name: &str, value: &str) {
        let mut escaped = String::with_capacity(value.len());
        let mut characters = value.chars().peekable();
        while let Some(character) = characters.next() {
            match character {
                '\\' | ';' | ',' => escaped.extend(['\\', character]),
                '\r' if characters.peek() == Some(&'\n') => {}
                '\r' | '\n' | '\u{2028}' | '\u{2029}' => escaped.push_str("\\n"),
                _ if character.is_control() && character != '\t' => escaped.push(' '),
                _ => escaped.push(character),
            }
        }
        if !escaped.is_empty() {
            self.line(name, &escaped);
        }
    }

    /// Folds a long line, never inside a character.
    fn line(&mut self, name: &str, value: &str) {
        let mut bytes = 0;
        for character in [name, ":", value].concat().chars() {
            if bytes + character.len_utf8() > MAX_LINE_BYTES {
                self.file.push_str("\r\n ");
                bytes = 1;
            }
            self.file.push(character);
            bytes += character.len_utf8();
        }
        self.file.push_str("\r\n");
    }
}
