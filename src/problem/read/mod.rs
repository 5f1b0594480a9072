//! Reads a request into a `Problem`.
//!
//! A wrong value is reported and then read as absent, so that one pass finds every error.

mod calendar;
mod commas;
mod depots;
mod field;
mod findings;
mod fleet;
mod geography;
mod ids;
mod links;
mod mismatches;
mod options;
mod orders;
mod placements;
mod places;
mod rates;
mod resources;
mod series;
mod shifts;
mod spelling;
mod times;
mod values;
mod windows;

pub use mismatches::can_carry;
pub(crate) use {
    field::{Field, Raw},
    findings::Findings,
    ids::Ids,
};

use super::limits::{MAX_DEPOTS, MAX_ORDERS, MAX_RESOURCES, MAX_VISITS};
use super::{Paths, Problem, Resource};
use crate::api::request::{DEPOT, OPTIMIZE_REQUEST, ORDER, RESOURCE, Record};
use crate::api::{Code, InputError, Warning};
use crate::language::{Language, Word};
use crate::phrase;
use calendar::Calendar;
use fleet::Fleet;
use options::FleetDefaults;
use placements::Placements;
use places::Places;
use serde_json::Value;

#[derive(Debug, Default)]
pub struct Reading {
    /// `None` exactly when there are errors.
    pub problem: Option<Problem>,
    pub errors: Vec<InputError>,
    pub warnings: Vec<Warning>,
}

pub fn read(request: &Value) -> Reading {
    let findings = Findings::new(Language::of(request));
    let problem = read_request(&Field::root(request, &findings));
    let (errors, warnings) = findings.into_lists();
    Reading { problem: problem.filter(|_| errors.is_empty()), errors, warnings }
}

/// The date of day 1, in days since 1970-01-01, also of a request that only the cloud can solve.
pub fn first_date(request: &Value) -> Option<i32> {
    let findings = Findings::default();
    let request = Field::root(request, &findings);
    let list = request.get("resources");
    Calendar::new(&request, &Members::of(list.items(usize::MAX), &RESOURCE, "available").active).first_date
}

/// The orders, the resources or the depots.
#[derive(Default)]
struct Members<'a> {
    active: Vec<Field<'a>>,
    inactive: Vec<Field<'a>>,
}

impl<'a> Members<'a> {
    #[inline(never)]
    fn of(items: Vec<Field<'a>>, record: &Record, switch: &'static str) -> Self {
        let mut members = Self::default();
        for item in items {
            if item.is_absent() {
                item.error(phrase!(EmptyItem));
            } else if item.is_record(record) {
                let is_active = item.get(switch).flag().unwrap_or(true);
                (if is_active { &mut members.active } else { &mut members.inactive }).push(item);
            }
        }
        members
    }

    fn paths(&self) -> Vec<String> {
        self.active.iter().map(Field::path).collect()
    }

    /// Refuses a list with nothing to plan, unless its items have errors of their own.
    fn require(&self, list: &Field, if_empty: &dyn Word, if_all_inactive: &dyn Word) {
        if list.is_absent() {
            list.miss(if_empty);
        } else if self.active.is_empty() && !self.inactive.is_empty() {
            list.error(if_all_inactive);
        }
    }
}

fn read_request(request: &Field) -> Option<Problem> {
    if !matches!(request.raw, Raw::Object(_)) {
        request.error(phrase!(RequestNotObject, request.raw));
        return None;
    }
    let [order_list, resource_list, depot_list, options] =
        ["orders", "resources", "depots", "options"].map(|name| request.get(name));
    let items = (order_list.items(MAX_ORDERS), resource_list.items(MAX_RESOURCES), depot_list.items(MAX_DEPOTS));
    if request.findings.error_count() > 0 {
        return None;
    }
    request.is_record(&OPTIMIZE_REQUEST);
    let orders = Members::of(items.0, &ORDER, "active");
    let resources = Members::of(items.1, &RESOURCE, "available");
    let depots = Members::of(items.2, &DEPOT, "availability");
    orders.require(&order_list, phrase!(NoOrders), phrase!(NoActiveOrders));
    resources.require(&resource_list, phrase!(NoResources), phrase!(NoAvailableResources));

    let calendar = Calendar::new(request, &resources.active);
    let (settings, defaults) = options::read(&options);
    let mut problem = Problem {
        first_weekday: calendar.first_weekday,
        first_date: calendar.first_date,
        options: settings,
        language: language(&request.get("language")),
        paths: Paths { orders: orders.paths(), resources: resources.paths(), depots: depots.paths() },
        ..Problem::default()
    };
    let mut places = Places::default();
    let (fleet, depot_ids);
    (problem.resources, fleet) = read_fleet(&resources, &mut places, &calendar, &defaults);
    (problem.depots, depot_ids) = depots::read(&depots.active, &mut places, &calendar, &fleet, &mut problem.resources);
    depots::add_own_starts(&mut problem.depots, &mut problem.resources, &resources.active);
    let placements = read_orders(&mut problem, &orders, &mut places, &calendar, &fleet, &depot_ids);
    problem.given = placements.into_tours(problem.options.mode, &orders.active, &options);
    commas::check(&problem, &orders.active, &resources.active, &depots.active);
    even_out_dimensions(&mut problem);

    if problem.visits.len() > MAX_VISITS {
        order_list.error(phrase!(TooManyVisits, problem.visits.len(), MAX_VISITS));
    }
    geography::check(&places.mentions, &request.get("countryCode"));
    // Values that could not be read would make orders look unservable.
    if request.findings.error_count() == 0 {
        mismatches::check_servable(&problem, &orders.active);
        mismatches::check_unloading(&problem, &orders.active);
    }
    problem.locations = places.locations;
    Some(problem)
}

fn language(field: &Field) -> Language {
    if !field.is_absent() && field.raw.to_text().is_none_or(|tag| Language::from_tag(&tag).is_none()) {
        field.warn(Code::UnknownValue, phrase!(UnknownLanguage, field.raw));
    }
    field.findings.language
}

#[inline(never)]
fn read_fleet<'a>(
    members: &'a Members<'a>,
    places: &mut Places<'a>,
    calendar: &Calendar,
    defaults: &FleetDefaults,
) -> (Vec<Resource>, Fleet) {
    let mut fleet = Fleet { size: members.active.len(), ..Fleet::default() };
    let mut resources = Vec::with_capacity(fleet.size);
    for (index, field) in members.active.iter().enumerate() {
        let resource =
            resources::read(field, fleet.ids.read_or_make(&members.active, index), places, calendar, defaults);
        fleet.skills.add(index, &field.get("providedSkills"));
        fleet.products.add(index, &field.get("providedProducts"));
        if resource.minimum_quantity > 0 {
            fleet.minimums.push((index, resource.minimum_quantity));
        }
        resources.push(resource);
    }
    for (index, field) in members.inactive.iter().enumerate() {
        if let Some(id) = field.get("id").trimmed() {
            fleet.unavailable.insert(id, index);
        }
    }
    (resources, fleet)
}

#[inline(never)]
fn read_orders<'a>(
    problem: &mut Problem,
    members: &'a Members<'a>,
    places: &mut Places<'a>,
    calendar: &Calendar,
    fleet: &Fleet,
    depot_ids: &Ids,
) -> Placements {
    let fields = &members.active;
    let night_end = windows::night_end(&problem.resources);
    let last_days = problem.resources.iter().filter_map(|resource| resource.shifts.last());
    let horizon = last_days.map(|shift| usize::from(shift.day) + 1).max().unwrap_or(1);
    let (mut ids, mut placements) = (Ids::default(), Placements::default());
    problem.orders.reserve_exact(fields.len());
    for (index, field) in fields.iter().enumerate() {
        let mut order = orders::read(field, ids.read_or_make(fields, index), places, calendar, fleet, night_end);
        order.allowed_depots = depots::allowed(field, depot_ids);
        let visits_before = problem.visits.len();
        order.series = series::expand(field, index, horizon, &mut problem.visits);
        placements.add(&field.get("evaluationInfos"), index, problem.visits.len() - visits_before, calendar, fleet);
        problem.orders.push(order);
    }
    links::read(&mut problem.orders, fields, &members.inactive, &ids);
    placements.pin(problem.options.mode, &mut problem.orders, fields);
    placements
}

/// Gives every list of quantities the same length.
#[inline(never)]
fn even_out_dimensions(problem: &mut Problem) {
    let loads = problem.orders.iter_mut().map(|order| &mut order.quantities);
    let capacities = problem.resources.iter_mut().filter_map(|resource| resource.capacities.as_mut());
    let lists: Vec<_> = loads.chain(capacities).collect();
    let dimensions = lists.iter().map(|list| list.len()).max().unwrap_or(0);
    lists.into_iter().for_each(|list| list.resize(dimensions, 0));
    for depot in &mut problem.depots {
        depot.stock.resize(dimensions, None);
        depot.pickup_space.resize(dimensions, None);
    }
    problem.dimensions = dimensions;
}
