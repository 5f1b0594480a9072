//! A resource's state, from its track: what its days have used, where it is, and when it is free.

use super::track::{Driver, Track, driven_on_leg, last_day, last_journey, lunch_owed, stand_idle};
use crate::api::stop_type::{
    BRIEFING, DEBRIEFING, END, END_BEFORE_NIGHT, LOAD, LUNCH, REST, START, START_AFTER_NIGHT, VISIT, WAIT,
};
use crate::problem::{Day, FOREVER, Instant, MAX_DAYS, Point, Terminal, TimedStop, instant};
use crate::schedule::{DayUse, Goal, PastDay, ResourceState, State, Today, UnderWay};
use crate::travel::Leg;

/// A given stop this close to its order or depot is at it: the cloud may round coordinates.
const SAME_PLACE_METRES: f64 = 30.0;

pub struct Standing {
    pub state: ResourceState,
    pub days: Vec<PastDay>,
}

impl Driver<'_> {
    pub fn is_at_end(&self, stop: &TimedStop) -> bool {
        self.resource.end.drops_time || stop.at.metres_to(self.end()) <= SAME_PLACE_METRES
    }

    /// Where today's request has the stop's order or depot, if it is still there.
    fn site_of(&self, stop: &TimedStop) -> Option<Terminal> {
        let (problem, source) = (self.problem, stop.source?);
        let (location, modifier) = match stop.is_visit() {
            true => (problem.orders[source].location, problem.orders[source].modifier),
            false => (problem.depots[source].location, problem.depots[source].modifier),
        };
        (problem.locations[location].metres_to(stop.at) <= SAME_PLACE_METRES).then_some(Terminal {
            location,
            modifier,
            ..Terminal::default()
        })
    }

    /// The day that ends with the last of `stops`, and `driven` more.
    pub fn used(&self, stops: &[TimedStop], driven: Leg) -> State {
        let (problem, resource, today) = (self.problem, self.resource, last_day(stops));
        let mut used = Today::starting_at(today.first().map_or(0, |first| first.start));
        let rests_at =
            |is_visit| resource.drive_rest.is_some_and(|rule| if is_visit { rule.at_customer } else { rule.at_depot });
        let mut here = None;
        for (at, stop) in (stops.len() - today.len()..).zip(today) {
            used.count_drive(stop.drive, stop.metres);
            let order = stop.order().map(|order| &problem.orders[order]);
            match stop.kind {
                VISIT if stop.has_failed => used.follows_a_visit = false,
                VISIT if stop.is_later_part => used.count_later_part(),
                VISIT => used.count_visit(&problem.options, resource, order, here == Some(stop.at)),
                LOAD => {
                    let is_first = last_journey(&stops[..at]).iter().all(|it| !matches!(it.kind, VISIT | LOAD));
                    used.reloads += u16::from(!(is_first && resource.load_before));
                    (used.depot_stops, used.follows_a_visit) = (used.depot_stops + 1, false);
                }
                LUNCH => used.count_as_rest(resource, stop.duration),
                REST => used.count_rest(resource, stop.duration),
                _ => used.follows_a_visit &= !stop.ends_leg(),
            }
            used.has_unfinished |= stop.seconds_left.is_some_and(|left| left > 0);
            used.breaks += if matches!(stop.kind, LUNCH | REST) { stop.duration } else { 0 };
            used.late_cost += order.and_then(|order| order.late_cost_per_second).unwrap_or(0.0) * f64::from(stop.late);
            if matches!(stop.kind, VISIT | LOAD) {
                here = Some(stop.at);
                if rests_at(stop.is_visit()) {
                    used.count_as_rest(resource, stop.duration);
                }
            }
        }
        used.count_drive(driven.seconds, driven.metres.into());
        used.follows_a_visit &= driven.metres == 0 && driven_on_leg(stops).metres == 0;
        // Driving beyond the limit calls for a rest at once.
        used.driven_since_rest = used.driven_since_rest.min(resource.drive_rest.map_or(FOREVER, |rule| rule.max_drive));
        let clock = today.last().map_or(0, TimedStop::end) + driven.seconds;
        let nights = last_journey(stops).iter().filter(|stop| stop.kind == END_BEFORE_NIGHT).count() as u8;
        let owes_lunch = lunch_owed(self, today).is_some_and(|lunch| clock <= lunch.deadline());
        let (pending_seconds, pending_metres) = (driven.seconds, driven.metres);
        State { clock, nights, owes_lunch, today: used, pending_seconds, pending_metres, ..State::unstarted() }
    }

    /// The day that ends with `stops[..count]`, whose last depot stop is no reload if it is that of `loadOnReturn`.
    fn used_in_all(&self, stops: &[TimedStop], count: usize) -> State {
        let way_home = last_day(&stops[..count]).iter().rev();
        let way_home = way_home.take_while(|stop| !stop.is_position && !matches!(stop.kind, VISIT | LOAD));
        let pending_seconds = way_home.map(|stop| stop.drive).sum();
        let mut state = State { owes_lunch: false, pending_seconds, ..self.used(&stops[..count], Leg::default()) };
        let is_call = |stop: &&TimedStop| matches!(stop.kind, VISIT | LOAD);
        let next = stops[count - 1..].iter().find(|stop| is_call(stop) || stop.kind == END);
        let ends_at_depot = last_day(&stops[..count]).iter().rfind(is_call).is_some_and(|call| call.kind == LOAD);
        if self.resource.load_after && ends_at_depot && next.is_none_or(|next| next.kind == END) {
            state.today.reloads = state.today.reloads.saturating_sub(1);
        }
        state
    }
}

/// `free_at` is `now`, or later if the resource is held up. Places that `points` lacks are added to it.
pub fn standing(
    driver: &Driver,
    index: usize,
    track: &Track,
    (now, free_at): (Instant, Instant),
    is_out: bool,
    points: &mut Vec<Point>,
) -> Standing {
    let (resource, stops) = (driver.resource, &track.stops);
    let (mut state, mut days) = (ResourceState { free_at, ..ResourceState::default() }, Vec::new());
    let may_go_on = |last: &&TimedStop| match last.kind {
        END if last.starts_at() >= now && !is_out => true,
        END => {
            !is_out && driver.shift(last.day).is_some_and(|shift| now < instant(last.day, resource.latest_end(shift)))
        }
        END_BEFORE_NIGHT => false,
        _ => true,
    };
    let open_day = stops.last().filter(may_go_on).map(|last| last.day);
    let mut count = 0;
    for today in stops.chunk_by(|one, next| one.day == next.day) {
        let (day, last) = (today[0].day, &today[today.len() - 1]);
        count += today.len();
        for stop in today {
            state.workload.0 += u32::from(stop.opens_visit());
            state.workload.1 += stop.drive + if matches!(stop.kind, VISIT | LOAD) { stop.duration } else { 0 };
        }
        if open_day == Some(day) {
            break;
        }
        let (used, regular) =
            (driver.used_in_all(stops, count), driver.shift(day).map_or(FOREVER, |shift| shift.regular_work));
        let (work, night) =
            (used.work().max(0), if last.kind == END_BEFORE_NIGHT { resource.rates.per_night } else { 0.0 });
        let costs = used.today.bill(&driver.problem.options, resource, (work, regular), night);
        state.worked.push(DayUse { day, start: today[0].start, end: last.end(), work });
        state.closed.0 |= u64::MAX >> (63 - day);
        state.free_at = state.free_at.max(last.ends_at() + resource.daily_rest.unwrap_or(0));
        let (bill, ended) = (Some((work, (work - regular).max(0), costs)), Some(today.to_vec()));
        let is_undecided = stops[count - 1..].iter().all(|stop| !matches!(stop.kind, VISIT | LOAD | END));
        let reloads = [driver.used(&stops[..count], Leg::default()), used].map(|it| it.today.reloads.into());
        let [as_reload, on_return] = reloads.map(|count| resource.rates.reload_cost(count));
        let reload_cost = if is_undecided { as_reload - on_return } else { 0.0 };
        days.push(PastDay { resource: index, day, stops: Vec::new(), ended, bill, reload_cost });
    }
    let Some(last) = stops
        .last()
        .filter(|last| open_day.is_some() || (last.kind == END_BEFORE_NIGHT && usize::from(last.day) + 1 < MAX_DAYS))
    else {
        return Standing { state, days };
    };
    let mut going_on = if last.kind == END { going_out_again(driver, stops, now) } else { stops.clone() };
    if open_day.is_some() && track.driven.is_none() {
        // Only a report can say that lunch was taken, until its time has passed.
        stand_idle(driver, &mut going_on, free_at, if track.reported_day.is_some() { now } else { 0 });
    }
    let mut under_way = under_way(driver, track, &going_on, points);
    if last.kind == END_BEFORE_NIGHT {
        under_way.day += 1;
        (under_way.is_morning, under_way.state.clock) = (true, (state.free_at - instant(under_way.day, 0)).max(0));
        under_way.state.owes_lunch = false;
    } else {
        let ended = (last.kind == END).then(|| last_day(stops).to_vec());
        (under_way.ended, under_way.has_arrived) =
            (ended.as_ref().map(|_| driver.used_in_all(stops, stops.len())), ended.is_some() && last.has_begun(now));
        days.push(PastDay {
            resource: index,
            day: last.day,
            stops: last_day(&going_on).to_vec(),
            ended,
            bill: None,
            reload_cost: 0.0,
        });
    }
    under_way.reload_cost = days.iter().map(|day| day.reload_cost).sum();
    // Its last depot stop would become a reload.
    if under_way.has_unloaded && !resource.may_reload {
        state.closed.0 |= 1 << under_way.day;
    }
    state.under_way = Some(under_way);
    Standing { state, days }
}

/// The stops of a tour that has set out for its end, as they stand if it then gets more work.
fn going_out_again(driver: &Driver, stops: &[TimedStop], now: Instant) -> Vec<TimedStop> {
    let (mut stops, is_open) = (stops.to_vec(), driver.resource.end.drops_time);
    let Some(mut end) = stops.pop() else { return stops };
    if let Some(debriefing) = stops.pop_if(|last| last.kind == DEBRIEFING && !last.has_begun(now)) {
        (end.start, end.drive, end.metres) = (debriefing.start, debriefing.drive, debriefing.metres);
    }
    if !is_open || stops.last().is_some_and(|last| last.kind == DEBRIEFING) {
        // Goods that it has yet to bring back may still be delivered.
        let returns = if end.has_begun(now) { end.returns } else { Vec::new() };
        let wait = TimedStop::plain(WAIT, end.at, end.day, end.start);
        TimedStop { is_position: true, drive: end.drive, metres: end.metres, returns, ..wait }.append_to(&mut stops);
    }
    stops
}

fn under_way(driver: &Driver, track: &Track, stops: &[TimedStop], points: &mut Vec<Point>) -> UnderWay {
    let (resource, journey) = (driver.resource, last_journey(stops));
    let Some((last, place)) = journey.last().zip(journey.iter().rfind(|stop| stop.ends_leg()).or(journey.first()))
    else {
        return UnderWay::default();
    };
    let is_mid_leg = track.driven.is_some() || driven_on_leg(journey) != Leg::default();
    let (driven, at) = track.driven.unwrap_or((Leg::default(), if is_mid_leg { last.at } else { place.at }));
    let Terminal { drops_time, drops_distance, .. } = resource.start;
    let terminal = match place.kind {
        _ if is_mid_leg => None,
        VISIT | LOAD => driver.site_of(place),
        START | BRIEFING if at == driver.start() && !(drops_time && drops_distance) => Some(resource.start),
        _ => (at == driver.end()).then_some(Terminal { drops_time: false, drops_distance: false, ..resource.end }),
    };
    let goal = |stop: &TimedStop| match stop.kind {
        VISIT => driver.site_of(stop).and(stop.source).map(Goal::Order),
        LOAD => driver.site_of(stop).and(stop.source).map(Goal::Depot),
        _ => (matches!(stop.kind, END | DEBRIEFING) && driver.is_at_end(stop)).then_some(Goal::End),
    };
    let calls = || journey.iter().filter(|stop| matches!(stop.kind, VISIT | LOAD));
    let last_call = calls().next_back().map(|call| call.kind);
    UnderWay {
        day: last.day,
        place: terminal.unwrap_or_else(|| Terminal { location: location_of(at, points), ..Terminal::default() }),
        state: driver.used(stops, driven),
        is_mid_leg,
        is_at_visit: !is_mid_leg && place.is_visit() && !place.has_failed,
        heading: track.heading.as_ref().and_then(|(stop, rest)| Some((goal(stop)?, *rest))),
        slip: track.slip,
        loads_first: resource.load_before && last_call.is_none(),
        must_unload: resource.load_after
            && last_call == Some(VISIT)
            && track.stops.last().is_some_and(|it| it.kind != END),
        has_unloaded: resource.load_after
            && last_call == Some(LOAD)
            && calls().count() > usize::from(resource.load_before),
        ..UnderWay::default()
    }
}

fn location_of(point: Point, points: &mut Vec<Point>) -> usize {
    points.iter().position(|&known| known == point).unwrap_or_else(|| {
        points.push(point);
        points.len() - 1
    })
}

/// Ends the tour of a resource that is out of service, where it is.
pub fn end_here(track: &mut Track, day: Day, now: Instant) {
    if let Some(night) = track.stops.last().filter(|last| last.kind == END_BEFORE_NIGHT && last.day < day) {
        let start = (now - instant(day, 0)).max(0);
        track.stops.push(TimedStop::plain(START_AFTER_NIGHT, night.at, day, start));
    }
    if let Some(last) = track.stops.last().filter(|last| !matches!(last.kind, END | END_BEFORE_NIGHT)) {
        let (driven, at) = track.driven.take().unwrap_or((Leg::default(), last.at));
        let end = TimedStop::plain(END, at, last.day, last.end() + driven.seconds);
        track.stops.push(TimedStop { drive: driven.seconds, metres: driven.metres.into(), ..end });
    }
    track.heading = None;
}
