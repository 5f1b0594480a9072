//! iCalendar (RFC 5545): an event per visit or break, and a to-do per unplanned order.

use super::dates::compact_date_time;
use super::plan::{Customer, Plan, Stop, Tour, text, time};
use crate::api::stop_type;
use crate::problem::Point;

const MAX_LINE_BYTES: usize = 75;

pub fn write(plan: &Plan) -> String {
    let mut calendar = Calendar {
        file: String::new(),
        task: text(&plan.body["taskId"]),
        stamp: compact_date_time(0, (plan.planned_at_ms / 1000.0) as i64) + "Z",
        entries: 0,
    };
    calendar.line("BEGIN", "VCALENDAR");
    calendar.line("VERSION", "2.0");
    calendar.line("PRODID", "-//tscloud-wasm//Plan//EN");
    calendar.text("X-WR-CALNAME", &plan.name);
    for tour in &plan.tours {
        for stop in tour.stops.iter().filter(|stop| is_appointment(stop)) {
            calendar.event(tour, stop);
        }
    }
    for order in &plan.unplanned {
        calendar.begin("VTODO", &format!("Unplanned: {}", order.customer.title()), &order.customer);
        calendar.text("DESCRIPTION", &order.reason);
        calendar.line("END", "VTODO");
    }
    calendar.line("END", "VCALENDAR");
    calendar.file
}

fn is_appointment(stop: &Stop) -> bool {
    stop.is(stop_type::VISIT) || stop.is(stop_type::LOAD) || (stop.duration > Some(0) && !stop.is(stop_type::WAIT))
}

struct Calendar {
    file: String,
    task: String,
    stamp: String,
    entries: usize,
}

impl Calendar {
    fn event(&mut self, tour: &Tour, stop: &Stop) {
        self.begin("VEVENT", &format!("{}: {}", tour.resource, stop.title()), &stop.customer);
        // Times float, with no zone: a plan's 08:00 is 08:00 wherever its drivers are.
        self.line("DTSTART", &compact_date_time(tour.date, stop.start.unwrap_or(0)));
        if let Some(end) = stop.end().filter(|&end| Some(end) > stop.start) {
            self.line("DTEND", &compact_date_time(tour.date, end));
        }
        self.text("CATEGORIES", &tour.resource);
        let details = [
            ("Visit", stop.position()),
            ("Status", stop.status_name().into()),
            ("Phone", stop.customer.phone.clone()),
            ("Drive before", time(stop.drive.filter(|&seconds| seconds > 0))),
            ("Tour starts", time(tour.stops.first().and_then(|first| first.start))),
            ("Tour ends", time(tour.stops.last().and_then(Stop::end))),
        ];
        let known = details.iter().filter(|(_, value)| !value.is_empty());
        self.text("DESCRIPTION", &known.map(|(name, value)| format!("{name}: {value}")).collect::<Vec<_>>().join("\n"));
        self.line("END", "VEVENT");
    }

    fn begin(&mut self, component: &str, summary: &str, customer: &Customer) {
        self.entries += 1;
        self.line("BEGIN", component);
        // The same in each export of a task, so that a second import adds no duplicates.
        self.text("UID", &format!("{}-{}@tscloud-wasm", self.task, self.entries));
        self.line("DTSTAMP", &self.stamp.clone());
        self.text("SUMMARY", summary);
        if let Some(Point { x, y }) = customer.place {
            self.line("GEO", &format!("{y};{x}"));
            self.text("LOCATION", &format!("{y}, {x}"));
        }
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
