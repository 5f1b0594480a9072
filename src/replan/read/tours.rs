//! `from.tours`: the tours of a result of either engine, or plain lists of orders.

use std::collections::HashMap;

use super::stops;
use crate::api::{Code, stop_type};
use crate::language::Quoted;
use crate::phrase;
use crate::problem::{
    DAY, Day, Field, ListedStop, ListedTour, MAX_DAYS, Mode, Point, Problem, Quantity, Raw, Replan, Seconds, TimedStop,
    UNSTATED, Unavailable, require,
};

/// Tours, or stops of a tour. No plan within the other limits has more.
pub const MAX_ITEMS: usize = 200_000;

/// The most by which the parts of one visit can seem longer than they were, if each is cut to the minute.
const ROUNDING: Seconds = 16 * 59;

pub fn day(field: &Field) -> Option<Day> {
    field.integer(1, MAX_DAYS as i64).map(|number| number as Day - 1)
}

/// The visit of an owner that was read last, which the next stop may be a further part of.
#[derive(Clone, Copy)]
struct Latest {
    /// Its tour, and its place in that.
    at: (usize, usize),
    /// The most that its parts so far can have lasted, given that the cloud cuts each to the minute.
    served: Seconds,
}

pub struct Reader<'a> {
    pub problem: &'a Problem,
    pub orders: HashMap<String, usize>,
    pub owners: HashMap<String, usize>,
    pub replan: Replan,
    carried: Vec<Vec<Quantity>>,
    /// Per order, the visits listed so far.
    counts: Vec<usize>,
    latest: HashMap<usize, Latest>,
    /// The parts that say that more is to come, each with its owner. Other visits may come first.
    unfinished: Vec<(usize, Latest)>,
}

impl<'a> Reader<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            orders: indices(&mut problem.orders.iter().map(|order| &order.id)),
            owners: indices(&mut problem.resources.iter().map(|resource| &resource.id)),
            replan: Replan::default(),
            carried: problem.carried(),
            counts: vec![0; problem.orders.len()],
            latest: HashMap::new(),
            unfinished: Vec::new(),
        }
    }

    #[inline(never)]
    pub fn read(&mut self, tours: &Field) {
        let mut of_absent = Vec::new();
        for tour in tours.items(MAX_ITEMS) {
            if matches!(tour.raw, Raw::Object(_)) {
                let id = tour.get("resourceId").raw.to_text().unwrap_or_default();
                let is_present = self.owners.get(id.trim()).is_some_and(|&owner| owner < self.problem.resources.len());
                if is_present { self.read_tour(&tour) } else { of_absent.push(tour) }
            } else if tour.is_absent() {
                tour.error(phrase!(Required));
            } else {
                tour.refuse::<()>(phrase!(AnObject));
            }
        }
        // An order may have been given a new place, and still be listed for a resource that is gone.
        of_absent.iter().for_each(|tour| self.read_tour(tour));
        self.name_cancelled_stops();
        // In an evaluation, a stop with no time is one that was added by hand, so it has not begun.
        let tours = &mut self.replan.tours;
        let has_times = tours.iter().flat_map(|tour| &tour.stops).any(|listed| listed.origin.is_some());
        if !has_times && self.problem.options.mode != Mode::Evaluate {
            tours.iter_mut().for_each(|tour| tour.is_list = true);
        }
    }

    /// The cloud's stops do not say which `customerId` they had. So an order that follows a name which no stop has is
    /// taken to follow the last cancelled one before it.
    fn name_cancelled_stops(&mut self) {
        for tour in &mut self.replan.tours {
            for at in 0..tour.stops.len() {
                let order = tour.stops[at].stop.order().map(|order| &self.problem.orders[order]);
                let Some((name, _)) = order.and_then(|order| order.lost_link.as_ref()) else { continue };
                let earlier = &mut tour.stops[..at];
                if earlier.iter().any(|it| it.stop.answers_to(name)) {
                    continue;
                }
                let is_nameless = |it: &TimedStop| {
                    it.is_visit() && it.source.is_none() && it.late == UNSTATED && it.link_name.is_none()
                };
                if let Some(listed) = earlier.iter_mut().rfind(|it| is_nameless(&it.stop)) {
                    listed.stop.link_name = Some(name.clone());
                }
            }
        }
    }

    pub fn owner(&mut self, id: &str) -> usize {
        let next = self.problem.resources.len() + self.replan.absent_ids.len();
        let owner = *self.owners.entry(id.trim().into()).or_insert(next);
        if owner == next {
            self.replan.absent_ids.push(id.into());
        }
        owner
    }

    fn read_tour(&mut self, tour: &Field) {
        require(tour, "resourceId");
        let is_list = !tour.has("plannedOrders") || !tour.get("orders").is_absent();
        if is_list {
            require(tour, "orders");
        }
        let Some(id) = tour.get("resourceId").text() else { return };
        let (owner, stated_day) = (self.owner(&id), day(&tour.get("dayId")));
        let tour_day = stated_day.unwrap_or(0);
        self.read_unavailable(&tour.get("unavailable"));
        self.replan.tours.push(ListedTour { owner, day: tour_day, is_list, stops: Vec::new() });
        for item in tour.get("orders").items(MAX_ITEMS) {
            let stop = TimedStop { id: item.text().unwrap_or_default(), day: tour_day, ..TimedStop::default() };
            self.add_visit(ListedStop { stop, origin: None }, None, &item);
        }
        let list = tour.get("plannedOrders");
        let fields = list.items(if is_list { 0 } else { MAX_ITEMS });
        // The cloud may put several days in one tour. A visit of yet another day has been moved into it.
        let others = fields.iter().filter(|stop| stops::kind_of(stop) != stop_type::VISIT);
        let days = others.filter_map(|stop| day(&stop.get("dayId"))).fold(1 << tour_day, |days, day| days | 1 << day);
        for field in &fields {
            if matches!(field.raw, Raw::Object(_)) {
                self.read_stop(field, (owner, tour_day), if stated_day.is_some() { days } else { u64::MAX });
            } else {
                field.refuse::<()>(phrase!(AnObject));
            }
        }
    }

    fn read_unavailable(&mut self, list: &Field) {
        for item in list.items(MAX_ITEMS) {
            let Some(id) = item.get("resourceId").text() else { continue };
            let (owner, day) = (self.owner(&id), day(&item.get("dayId")).unwrap_or(0));
            if self.replan.unavailable.iter().all(|known| (known.owner, known.day) != (owner, day)) {
                let served = item.get("served").items(MAX_ITEMS).iter().filter_map(Field::text).collect();
                self.replan.unavailable.push(Unavailable {
                    owner,
                    day,
                    until: item.get("until").time_of_day(),
                    served,
                });
            }
        }
    }

    fn read_stop(&mut self, field: &Field, (owner, tour_day): (usize, Day), own_days: u64) {
        let mut stop = TimedStop { day: day(&field.get("dayId")).unwrap_or(tour_day), ..stops::read(field) };
        let origin = field.get("resourceId").text().filter(|_| stop.is_visit()).map_or(owner, |id| self.owner(&id));
        let is_moved = origin != owner || own_days >> stop.day & 1 == 0;
        if !is_moved && self.replan.tours.last().is_some_and(|tour| tour.day != stop.day) {
            self.replan.tours.push(ListedTour { owner, day: stop.day, ..ListedTour::default() });
        }
        let before = self.replan.tours.last().and_then(|tour| tour.stops.last()).map(|listed| &listed.stop);
        let is_timed = stop.start != UNSTATED;
        // Past midnight, the cloud may write 01:30 for 25:30.
        if is_timed && !is_moved && !field.has("stopStartSeconds") {
            stop.start += DAY * Seconds::from(before.is_some_and(|before| before.start - stop.start > DAY / 2));
        }
        let (place, earlier_place) = (stops::place_of(field), before.map(|before| before.at));
        let origin = is_timed.then_some(origin);
        if stop.is_visit() {
            require(field, "stopId");
            return self.add_visit(ListedStop { stop, origin }, place, &field.get("stopId"));
        }
        let (problem, resource) = (self.problem, self.problem.resources.get(owner));
        stop.source = resource.filter(|_| stop.kind == stop_type::LOAD).map(|_| self.depot(owner, &stop.id, place));
        let usual = match stop.kind {
            stop_type::START | stop_type::BRIEFING => resource.map(|resource| resource.start.location),
            stop_type::END | stop_type::DEBRIEFING => resource.map(|resource| resource.end.location),
            _ => stop.source.map(|depot| problem.depots[depot].location),
        };
        stop.at = place.or(usual.map(|location| problem.locations[location])).or(earlier_place).unwrap_or_default();
        self.replan
            .tours
            .last_mut()
            .into_iter()
            .for_each(|tour| tour.stops.push(ListedStop { stop: stop.clone(), origin }));
    }

    /// Gives a visit what today's request says of it, where its stop says nothing.
    pub fn describe(&self, stop: &mut TimedStop, place: Option<Point>) {
        stop.source = self.orders.get(stop.id.trim()).copied();
        stop.at = place.unwrap_or_default();
        let Some((index, order)) = stop.source.map(|index| (index, &self.problem.orders[index])) else { return };
        stop.at = place.unwrap_or(self.problem.locations[order.location]);
        stop.link_name = stop.link_name.take().or_else(|| order.link_name.clone());
        if stop.load_change.is_empty() && !stop.is_later_part {
            (stop.load_change, stop.carried) = (order.load_change(), self.carried[index].clone());
        }
    }

    fn add_visit(&mut self, mut listed: ListedStop, place: Option<Point>, id: &Field) {
        let tour = self.replan.tours.len() - 1;
        let (owner, stop) = (self.replan.tours[tour].owner, &mut listed.stop);
        let is_own = |&(by, Latest { at: (tour, at), .. }): &(usize, Latest)| {
            by == owner && self.replan.tours[tour].stops[at].stop.id == stop.id
        };
        let unfinished = self.unfinished.iter().position(is_own).map(|at| self.unfinished.swap_remove(at).1);
        let latest =
            unfinished.or(self.latest.get(&owner).copied()).filter(|&latest| self.goes_on(latest, stop, owner));
        stop.is_later_part = latest.is_some();
        self.describe(stop, place);
        if stop.source.is_none() && (place.is_none() || listed.origin.is_none()) {
            // Nothing says where a cancelled order was, so the stop before it stands in.
            let before = self.replan.tours[tour].stops.last().filter(|_| listed.origin.is_some());
            let Some(before) = before else { return };
            stop.at = before.stop.at;
        }
        if let Some(Latest { at: (tour, at), .. }) = latest {
            self.replan.tours[tour].stops[at].stop.seconds_left.get_or_insert(stop.duration.max(1));
        } else if let Some(order) = stop.source.filter(|_| !stop.has_failed) {
            self.counts[order] += 1;
            if self.counts[order] > self.problem.visits_of(order).len() {
                return id.warn(Code::AdjustedValue, phrase!(OnceTooOften, Quoted(&stop.id)));
            }
        }
        let duration = if listed.origin.is_some() && stop.duration != UNSTATED { stop.duration + 59 } else { DAY };
        let served = latest.map_or(0, |latest| latest.served).saturating_add(duration);
        let latest = Latest { at: (tour, self.replan.tours[tour].stops.len()), served };
        self.latest.insert(owner, latest);
        self.unfinished.extend(stop.seconds_left.filter(|&left| left > 0).map(|_| (owner, latest)));
        self.replan.tours[tour].stops.push(listed);
    }

    /// Whether `stop` is a further part of the `latest` visit.
    fn goes_on(&self, Latest { at: (tour, at), served }: Latest, stop: &TimedStop, owner: usize) -> bool {
        let (problem, tours) = (self.problem, &self.replan.tours);
        let (last, is_same_day) = (&tours[tour].stops[at].stop, tours[tour].day == tours[tours.len() - 1].day);
        let guess = |order: usize| problem.orders[order].goes_on(problem.resources.get(owner), served, is_same_day);
        // The rest of a visit may have been left out, and this be the next one of its series.
        let whole = last.source.map(|order| &problem.orders[order]).filter(|order| order.series.is_some());
        let length = stop.duration + stop.seconds_left.unwrap_or(0);
        let is_whole = last.seconds_left != Some(length) && whole.is_some_and(|order| length >= order.duration(None));
        let is_too_long = whole.is_some_and(|order| {
            stop.duration > 0 && served.saturating_add(stop.duration) > order.duration(None) + ROUNDING
        });
        last.id == stop.id
            && !last.has_failed
            && last.seconds_left.map_or(last.source.is_some_and(guess) && !is_too_long, |left| left > 0 && !is_whole)
    }

    /// The cloud has called a stop at `dep_1` both that and `Reload (dep_1)`. Failing both, the nearest will do.
    pub fn depot(&self, resource: usize, id: &str, place: Option<Point>) -> usize {
        let problem = self.problem;
        let remoteness = |&&depot: &&usize| {
            let metres = place.map_or(0.0, |place| place.metres_to(problem.locations[problem.depots[depot].location]));
            if names_depot(id, &problem.depots[depot].id) { -1 } else { metres as i64 }
        };
        problem.resources[resource].depots.iter().min_by_key(remoteness).copied().unwrap_or(0)
    }
}

pub fn names_depot(stop_id: &str, depot_id: &str) -> bool {
    stop_id == depot_id || stop_id.strip_prefix("Reload (").and_then(|rest| rest.strip_suffix(')')) == Some(depot_id)
}

fn indices(ids: &mut dyn Iterator<Item = &String>) -> HashMap<String, usize> {
    let mut indices = HashMap::new();
    for (index, id) in ids.enumerate() {
        indices.insert(id.trim().into(), index);
    }
    indices
}
