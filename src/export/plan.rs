//! What the formats share: a result body joined to its request. Any field of a cloud body may be null or missing.

use serde_json::{Map, Value};

use super::dates::{first_date, iso_date};
use crate::api::{stop_status, stop_type};
use crate::problem::Point;
use crate::report::hours_and_minutes;

pub struct Plan<'a> {
    pub body: &'a Value,
    pub name: String,
    pub planned_at_ms: f64,
    pub tours: Vec<Tour<'a>>,
    pub unplanned: Vec<Unplanned>,
}

pub struct Tour<'a> {
    pub body: &'a Value,
    pub resource: String,
    pub day: String,
    /// Days since 1970-01-01.
    pub date: i64,
    pub stops: Vec<Stop<'a>>,
}

pub struct Stop<'a> {
    pub body: &'a Value,
    kind: Option<u8>,
    /// Only a visit has more than an id and a place.
    pub customer: Customer,
    /// Seconds since the day's midnight.
    pub start: Option<i64>,
    pub duration: Option<i64>,
    pub drive: Option<i64>,
}

pub struct Unplanned {
    pub customer: Customer,
    pub reason: String,
}

/// Text that is not known is empty.
pub struct Customer {
    pub id: String,
    pub label: String,
    pub phone: String,
    pub place: Option<Point>,
}

impl<'a> Plan<'a> {
    pub fn read(body: &'a Value, request: &Value, planned_at_ms: f64) -> Self {
        let orders = Orders::new(request);
        let first_date = first_date(request, planned_at_ms);
        let unplanned = |item: &Value| Unplanned {
            customer: orders.customer(text(&item["stopID"])),
            reason: text(&item["reason"]),
        };
        Self {
            body,
            name: text(&request["simulationName"]),
            planned_at_ms,
            tours: items(&body["tours"]).map(|tour| Tour::read(tour, &orders, first_date)).collect(),
            unplanned: items(&body["unplannedOrders"]).map(unplanned).collect(),
        }
    }
}

impl<'a> Tour<'a> {
    fn read(body: &'a Value, orders: &Orders, first_date: i64) -> Self {
        let day = text(&body["dayId"]);
        Self {
            body,
            resource: text(&body["resourceId"]),
            date: first_date + day.parse::<u8>().map_or(0, |number| i64::from(number) - 1),
            day,
            stops: items(&body["plannedOrders"]).map(|stop| Stop::read(stop, orders)).collect(),
        }
    }

    pub fn name(&self) -> String {
        format!("{}, {}", self.resource, iso_date(self.date))
    }

    /// The stops to drive to. A break is taken wherever the road happens to be.
    pub fn route(&self) -> impl Iterator<Item = (&Stop<'a>, Point)> {
        use stop_type::{BRIEFING, DEBRIEFING, LUNCH, REST, WAIT};
        let places =
            self.stops.iter().filter(|stop| !matches!(stop.kind, Some(LUNCH | REST | WAIT | BRIEFING | DEBRIEFING)));
        places.filter_map(|stop| Some((stop, stop.customer.place?)))
    }
}

impl<'a> Stop<'a> {
    fn read(body: &'a Value, orders: &Orders) -> Self {
        let kind = code(&body["stopType"]);
        let id = text(&body["stopId"]);
        // The cloud numbers its starts and ends, so their ids can equal an order's.
        let mut customer =
            if kind == Some(stop_type::VISIT) { orders.customer(id) } else { Customer::new(id, &Value::Null) };
        customer.place = point(&body["stopX"], &body["stopY"]).or(customer.place);
        let seconds = |exact: &str, rounded: &str| {
            number(&body[exact]).map(|seconds| i64::from(seconds as i32)).or_else(|| clock(&body[rounded]))
        };
        Self {
            body,
            kind,
            customer,
            start: seconds("stopStartSeconds", "stopStartTime"),
            duration: seconds("stopDurationSeconds", "stopDuration"),
            drive: seconds("stopDriveSeconds", "stopDriveTime"),
        }
    }

    pub fn is(&self, kind: u8) -> bool {
        self.kind == Some(kind)
    }

    pub fn end(&self) -> Option<i64> {
        Some(self.start? + self.duration.unwrap_or(0))
    }

    pub fn position(&self) -> String {
        if self.is(stop_type::VISIT) { text(&self.body["stopPosition"]) } else { String::new() }
    }

    pub fn type_name(&self) -> &'static str {
        const NAMES: [&str; 11] = [
            "Visit",
            "Start",
            "End",
            "Night out",
            "Depot",
            "Lunch",
            "Rest",
            "Wait",
            "Start after night out",
            "Briefing",
            "Debriefing",
        ];
        self.kind.and_then(|kind| NAMES.get(usize::from(kind))).unwrap_or(&"Stop")
    }

    pub fn status_name(&self) -> &'static str {
        match code(&self.body["stopStatus"]) {
            Some(stop_status::ON_TIME) if self.is(stop_type::VISIT) => "On time",
            Some(stop_status::LATE) => "Late",
            Some(stop_status::WAITED) => "After a wait",
            Some(stop_status::IMPOSSIBLE) => "Breaks a rule",
            Some(stop_status::OFF_SPACING) => "Off its spacing",
            _ => "",
        }
    }

    pub fn title(&self) -> String {
        match self.kind {
            Some(stop_type::VISIT) => self.customer.title(),
            Some(stop_type::LOAD) => format!("Depot {}", self.customer.id),
            _ => self.type_name().into(),
        }
    }

    /// `08:10-08:25`, or one time for a stop that takes none.
    pub fn hours(&self) -> String {
        let (start, end) = (time(self.start), time(self.end()));
        if start == end { start } else { format!("{start}-{end}") }
    }
}

impl Customer {
    fn new(id: String, order: &Value) -> Self {
        Self { id, label: text(&order["label"]), phone: text(&order["phone"]), place: point(&order["x"], &order["y"]) }
    }

    pub fn title(&self) -> String {
        if self.label.is_empty() || self.label == self.id {
            self.id.clone()
        } else {
            format!("{} ({})", self.label, self.id)
        }
    }
}

/// A request's orders by id.
struct Orders<'a> {
    list: &'a Value,
    /// JSON's own map, since another kind of map would add to the download.
    positions: Map<String, Value>,
}

impl<'a> Orders<'a> {
    fn new(request: &'a Value) -> Self {
        let list = &request["orders"];
        let mut positions = Map::new();
        for (position, order) in list.as_array().into_iter().flatten().enumerate() {
            positions.insert(text(&order["id"]).trim().into(), position.into());
        }
        Self { list, positions }
    }

    fn customer(&self, id: String) -> Customer {
        let position = self.positions.get(id.trim()).and_then(Value::as_u64);
        Customer::new(id, position.map_or(&Value::Null, |position| &self.list[position as usize]))
    }
}

/// The objects in a list.
pub fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten().filter(|item| item.is_object())
}

pub fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Number(number) if number.is_f64() => number.as_f64().unwrap_or_default().to_string(),
        Value::Number(number) => number.to_string(),
        _ => String::new(),
    }
}

pub fn number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.trim().parse().ok()).filter(|number| number.is_finite())
}

/// `HH:MM`, or nothing.
pub fn time(seconds: Option<i64>) -> String {
    seconds.map(hours_and_minutes).unwrap_or_default()
}

fn code(value: &Value) -> Option<u8> {
    text(value).parse().ok()
}

fn point(x: &Value, y: &Value) -> Option<Point> {
    Some(Point { x: number(x)?, y: number(y)? }).filter(|point| point.x.abs() <= 180.0 && point.y.abs() <= 90.0)
}

fn clock(value: &Value) -> Option<i64> {
    let parts = value.as_str()?.split(':').zip([3600, 60, 1]);
    parts.map(|(part, unit)| Some(i64::from(part.parse::<u16>().ok()?) * unit)).sum()
}
