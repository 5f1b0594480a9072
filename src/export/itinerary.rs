//! What `getItinerary` and the files share: a result joined to its request.

use serde_json::Value;

use super::clocks::{DAY, Moment, TourClock, Zone, own_offset};
use super::orders::{Orders, Site, has_frequency, lateness};
use super::quantities::{amounts, is_pickup, quantities, shown};
use super::values::{clock, code, items, point, text, whole};
use crate::api::{stop_status, stop_type};
use crate::problem::{self, Point, Quantity};
use crate::report::{hours_and_minutes, iso_date};

/// A stop that starts at least this long before the previous one is on the next day.
const ROUNDING_SECONDS: i64 = 3600;

/// By `stopType`: the name for programs, and the name for people.
const KINDS: [[&str; 2]; 11] = [
    ["visit", "Visit"],
    ["start", "Start"],
    ["end", "End"],
    ["endBeforeNight", "Night out"],
    ["depot", "Depot"],
    ["lunch", "Lunch"],
    ["rest", "Rest"],
    ["wait", "Wait"],
    ["startAfterNight", "Start after night out"],
    ["briefing", "Briefing"],
    ["debriefing", "Debriefing"],
];

/// The same, by `stopStatus`.
const STATUSES: [[&str; 2]; 5] = [
    ["onTime", "On time"],
    ["late", "Late"],
    ["waited", "After a wait"],
    ["impossible", "Breaks a rule"],
    ["offSpacing", "Off its spacing"],
];

pub struct Source<'a> {
    /// A `getToursResult` body.
    pub result: &'a Value,
    /// It adds dates, labels, addresses and loads.
    pub request: Option<&'a Value>,
    /// Like the service, a request with no date starts on the day after this.
    pub launched_at_ms: f64,
    /// When the task last took orders.
    pub changed_at_ms: f64,
    pub time_zone: Option<&'a str>,
}

pub struct Itinerary<'a> {
    pub(super) source: &'a Source<'a>,
    pub(super) name: String,
    /// Day 1, in days since 1970-01-01.
    pub(super) first_date: i64,
    pub(super) tours: Vec<Tour<'a>>,
    pub(super) unplanned: Vec<Unplanned<'a>>,
    pub(super) warnings: Vec<&'a Value>,
    /// False in a plan for one driver, where the other resources' tours are `withheld`.
    pub(super) is_whole: bool,
    pub(super) withheld: Vec<Tour<'a>>,
}

pub struct Tour<'a> {
    pub body: &'a Value,
    pub resource: String,
    pub day: String,
    /// Days since 1970-01-01.
    pub date: i64,
    pub stops: Vec<Stop<'a>>,
}

#[derive(Clone, Copy)]
pub struct Moments {
    pub arrival: Moment,
    pub start: Moment,
    pub end: Moment,
}

pub struct Stop<'a> {
    pub body: &'a Value,
    pub kind: Option<u8>,
    pub site: Site<'a>,
    /// Seconds since the day's midnight.
    pub start: Option<i64>,
    pub duration: Option<i64>,
    pub drive: Option<i64>,
    pub metres: Option<i64>,
    pub moments: Option<Moments>,
    pub late: Option<i64>,
    /// Delivered or picked up here. A cut visit has them in its first part.
    pub quantities: Vec<Quantity>,
    /// Aboard after it.
    pub load: Option<Vec<Quantity>>,
    /// The road from the previous stop, if it is known. It ends at this one.
    pub road: Vec<Point>,
}

pub struct Unplanned<'a> {
    pub body: &'a Value,
    pub site: Site<'a>,
    pub reason: String,
}

impl<'a> Itinerary<'a> {
    pub(super) fn read(source: &'a Source, zone: Option<&Zone>) -> Self {
        let request = source.request.unwrap_or(&Value::Null);
        let orders = Orders::new(request);
        let launch = (source.launched_at_ms / 1000.0) as i64;
        let next_day = || (launch + zone.unwrap_or(&own_offset)(launch)).div_euclid(DAY) + 1;
        let first_date = problem::first_date(request).map_or_else(next_day, i64::from);
        let unplanned = |body: &'a Value| Unplanned {
            body,
            site: orders.site(text(&body["stopID"])),
            reason: text(&body["reason"]),
        };
        let mut itinerary = Self {
            source,
            name: text(&request["simulationName"]),
            first_date,
            tours: items(&source.result["tours"]).map(|tour| Tour::read(tour, &orders, first_date, zone)).collect(),
            unplanned: items(&source.result["unplannedOrders"]).map(unplanned).collect(),
            warnings: items(&source.result["warnings"]).collect(),
            is_whole: true,
            withheld: Vec::new(),
        };
        if !orders.all().is_empty() {
            itinerary.count_cut_visits_once();
            itinerary.add_loads(&orders);
        }
        itinerary
    }

    fn count_cut_visits_once(&mut self) {
        let mut last: Option<(usize, &Value)> = None;
        for (index, tour) in self.tours.iter_mut().enumerate() {
            for stop in tour.stops.iter_mut().filter(|stop| stop.is(stop_type::VISIT) && !stop.has_failed()) {
                let order = stop.site.order;
                let is_same =
                    |(of, last): (usize, &Value)| std::ptr::eq(last, order) && (of == index || !has_frequency(order));
                if last.replace((index, order)).is_some_and(is_same) && stop.body["stopLoadChange"].is_null() {
                    stop.quantities.clear();
                }
            }
        }
    }

    /// The stops from each start to its end, across nights out. Results list a resource's days in their order.
    pub(super) fn journeys_mut(&mut self) -> Vec<Vec<&mut Stop<'a>>> {
        let mut journeys: Vec<Vec<_>> = Vec::new();
        let mut away: Vec<(&str, usize)> = Vec::new();
        for Tour { resource, stops, .. } in &mut self.tours {
            let resumed = away.iter().position(|(other, _)| other == resource).map(|at| away.swap_remove(at).1);
            let index = resumed.unwrap_or(journeys.len());
            if resumed.is_none() {
                journeys.push(Vec::new());
            }
            if stops.iter().any(|stop| stop.is(stop_type::END_BEFORE_NIGHT)) {
                away.push((resource, index));
            }
            journeys[index].extend(stops);
        }
        journeys
    }
}

impl<'a> Tour<'a> {
    fn read(body: &'a Value, orders: &Orders<'a>, first_date: i64, zone: Option<&Zone>) -> Self {
        let date = first_date + code(&body["dayId"]).map_or(0, |number| i64::from(number) - 1);
        let mut clock = TourClock::new(date, zone);
        let mut stops: Vec<Stop> = Vec::new();
        for body in items(&body["plannedOrders"]) {
            let mut stop = Stop::read(body, orders);
            if let Some((start, before)) = stop.start.as_mut().zip(stops.iter().rev().find_map(|stop| stop.start)) {
                // The cloud may write 01:30 for 25:30.
                *start += (before - ROUNDING_SECONDS - *start + DAY).max(0) / DAY * DAY;
            }
            if let Some(times) = stop.start.zip(stop.end()) {
                stop.moments = Some(stop.moments_of(times, &mut clock, stops.last()));
                stop.late = stop.late.or_else(|| lateness(stop.site.order, first_date, date, times.into()));
            }
            stops.push(stop);
        }
        Self { body, resource: text(&body["resourceId"]), day: text(&body["dayId"]), date, stops }
    }

    pub fn name(&self) -> String {
        format!("{}, {}", self.resource, iso_date(self.date))
    }

    /// The stops to drive to. A break is taken wherever the road happens to be.
    pub fn route(&self) -> impl Iterator<Item = (&Stop<'a>, Point)> {
        self.stops.iter().filter(|stop| !stop.is_break()).filter_map(|stop| Some((stop, stop.site.place?)))
    }
}

impl<'a> Stop<'a> {
    fn read(body: &'a Value, orders: &Orders<'a>) -> Self {
        let (kind, id) = (code(&body["stopType"]), text(&body["stopId"]));
        let is_visit = kind == Some(stop_type::VISIT);
        // The cloud numbers its starts and ends, so their ids can equal an order's.
        let mut site = if is_visit { orders.site(id) } else { Site::new(id, &Value::Null) };
        site.place = point(&body["stopX"], &body["stopY"]).or(site.place);
        if site.address.is_empty() {
            site.address = text(&body["placeAddress"]);
        }
        let seconds = |exact: &str, rounded: &str| whole(&body[exact]).or_else(|| clock(&body[rounded]));
        let status = code(&body["stopStatus"]).filter(|_| is_visit);
        let may_be_late = matches!(status, Some(stop_status::LATE | stop_status::IMPOSSIBLE));
        // A stop of the past says what it moved, whatever has become of its order.
        let mut moved: Vec<Quantity> = amounts(&body["stopLoadChange"]).into_iter().map(Quantity::abs).collect();
        while moved.pop_if(|last| *last == 0).is_some() {}
        let is_own = body["stopFailed"] == true || !moved.is_empty();
        Self {
            body,
            kind,
            start: seconds("stopStartSeconds", "stopStartTime"),
            duration: seconds("stopDurationSeconds", "stopDuration"),
            drive: seconds("stopDriveSeconds", "stopDriveTime"),
            metres: whole(&body["stopDriveDistance"]),
            moments: None,
            late: whole(&body["stopLateSeconds"]).or((!may_be_late).then_some(0)),
            quantities: if is_own { moved } else { quantities(site.order) },
            load: None,
            road: Vec::new(),
            site,
        }
    }

    fn moments_of(&self, (start, end): (i64, i64), clock: &mut TourClock, previous: Option<&Stop>) -> Moments {
        let began = clock.reach(start, 0);
        let ended = if self.is(stop_type::WAIT) { clock.reach(end, end - start) } else { clock.without_pause(end) };
        let paused_here = previous.filter(|previous| previous.is_pause() && !self.is_driven_to());
        let arrival = paused_here.and_then(|pause| pause.moments).map_or(began, |pause| pause.arrival);
        Moments { arrival, start: began, end: ended }
    }

    pub fn is(&self, kind: u8) -> bool {
        self.kind == Some(kind)
    }

    pub fn has_failed(&self) -> bool {
        self.body["stopFailed"] == true
    }

    pub fn is_pickup(&self) -> bool {
        let change = amounts(&self.body["stopLoadChange"]);
        if change.is_empty() { is_pickup(self.site.order) } else { change.iter().any(|&amount| amount > 0) }
    }

    /// Whether it is on the way between two real places. A wait that says where the resource was is such a place.
    pub fn is_on_the_way(&self) -> bool {
        self.is_break() && self.body["stopIsPosition"] != true
    }

    fn is_pause(&self) -> bool {
        matches!(self.kind, Some(stop_type::LUNCH | stop_type::REST | stop_type::WAIT))
    }

    pub fn is_break(&self) -> bool {
        self.is_pause() || self.is(stop_type::BRIEFING) || self.is(stop_type::DEBRIEFING)
    }

    pub fn is_driven_to(&self) -> bool {
        self.drive > Some(0) || self.metres > Some(0)
    }

    pub fn end(&self) -> Option<i64> {
        Some(self.start? + self.duration.unwrap_or(0))
    }

    pub fn position(&self) -> String {
        if self.is(stop_type::VISIT) { text(&self.body["stopPosition"]) } else { String::new() }
    }

    /// For programs, and for people.
    pub fn kind_names(&self) -> [&'static str; 2] {
        *self.kind.and_then(|kind| KINDS.get(usize::from(kind))).unwrap_or(&["other", "Stop"])
    }

    /// The same. Only a visit is said to be on time.
    pub fn status_names(&self) -> [&'static str; 2] {
        if self.has_failed() {
            return ["failed", "Failed"];
        }
        let status = code(&self.body["stopStatus"]);
        let status = status.filter(|&status| status != stop_status::ON_TIME || self.is(stop_type::VISIT));
        *status.and_then(|status| STATUSES.get(usize::from(status))).unwrap_or(&["", ""])
    }

    pub fn title(&self) -> String {
        match self.kind {
            Some(stop_type::VISIT) => self.site.title(),
            Some(stop_type::LOAD) => format!("Depot {}", self.site.id),
            _ => self.kind_names()[1].into(),
        }
    }

    /// `08:10-08:25`, or one time for a stop that takes none.
    pub fn hours(&self) -> String {
        let (start, end) = (time(self.start), time(self.end()));
        if start == end { start } else { format!("{start}-{end}") }
    }

    /// What a driver needs to know beside the time and the place, each with its name.
    pub fn particulars(&self) -> [(&'static str, String); 4] {
        [
            ("Phone", self.site.phone.clone()),
            (if self.is_pickup() { "Pick up" } else { "Deliver" }, shown(&self.quantities)),
            ("Load after", shown(self.load.as_deref().unwrap_or_default())),
            ("Notes", self.site.notes.clone()),
        ]
    }
}

/// `HH:MM`, or nothing.
pub fn time(seconds: Option<i64>) -> String {
    seconds.map(hours_and_minutes).unwrap_or_default()
}

/// A line for each value that is known.
pub fn listed(values: &[(&str, String)]) -> String {
    let mut lines = String::new();
    for (name, value) in values.iter().filter(|(_, value)| !value.is_empty()) {
        lines += &format!("{}{name}: {value}", if lines.is_empty() { "" } else { "\n" });
    }
    lines
}
