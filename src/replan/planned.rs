//! The given stops as they were planned: a visit that was moved by hand is back where its stop says.

use super::track::{Driver, driven_on_leg};
use crate::api::stop_type::{END, END_BEFORE_NIGHT, START, START_AFTER_NIGHT};
use crate::problem::{ListedTour, TimedStop, UNSTATED};

/// Per owner, in order of time.
pub fn by_owner(tours: &[ListedTour], owners: usize) -> Vec<Vec<TimedStop>> {
    let mut planned = vec![Vec::<TimedStop>::new(); owners];
    for is_moved in [false, true] {
        for tour in tours {
            for listed in &tour.stops {
                let Some(origin) =
                    listed.origin.filter(|&origin| is_moved == ((origin, listed.stop.day) != (tour.owner, tour.day)))
                else {
                    continue;
                };
                let (stops, stop) = (&mut planned[origin], &listed.stop);
                // A visit that takes no time shares its start with the end that follows it.
                let key = |stop: &TimedStop| {
                    (stop.day, stop.start, stop.kind != START, matches!(stop.kind, END | END_BEFORE_NIGHT))
                };
                stops.insert(stops.partition_point(|other| key(other) <= key(stop)), stop.clone());
            }
        }
    }
    planned
}

/// Works out what hand-made or cloud stops leave unsaid, so that each day has a start, an end and whole legs.
pub fn completed(driver: &Driver, given: &[TimedStop]) -> Vec<TimedStop> {
    let mut stops = Vec::with_capacity(given.len() + 2);
    for today in given.chunk_by(|one, next| one.day == next.day) {
        let first = &today[0];
        if !matches!(first.kind, START | START_AFTER_NIGHT) {
            let latest = (first.start - driver.leg(driver.start(), first.at).seconds).max(0);
            let shift = driver.shift(first.day).filter(|_| !driver.resource.optimum_start);
            let start = shift.map_or(latest, |shift| shift.start.min(latest));
            stops.push(TimedStop::plain(START, driver.start(), first.day, start));
        }
        for stop in today {
            stops.push(filled_in(driver, &stops, stop.clone()));
        }
        if let Some(last) = stops.last().filter(|last| !matches!(last.kind, END | END_BEFORE_NIGHT)) {
            let at = if driver.resource.end.drops_time { last.at } else { driver.end() };
            let leg = driver.leg(last.at, at);
            let end = TimedStop::plain(END, at, last.day, last.end() + leg.seconds);
            stops.push(TimedStop { drive: leg.seconds, metres: leg.metres.into(), ..end });
        }
    }
    stops
}

fn filled_in(driver: &Driver, before: &[TimedStop], mut stop: TimedStop) -> TimedStop {
    let last = before.last().filter(|last| last.day == stop.day);
    if stop.duration == UNSTATED {
        stop.duration =
            stop.order().map_or(0, |order| driver.problem.orders[order].duration(driver.resource.unloading));
    }
    if stop.drive == UNSTATED {
        stop.drive = last.map_or(0, |last| (stop.start - last.end()).max(0));
    }
    if stop.metres == i64::from(UNSTATED) {
        let from = before.iter().rfind(|other| other.ends_leg()).filter(|_| last.is_some() && stop.ends_leg());
        stop.metres =
            from.map_or(0, |from| (driver.leg(from.at, stop.at).metres - driven_on_leg(before).metres).max(0).into());
    }
    if stop.late == UNSTATED {
        driver.judge(&mut stop);
    }
    stop
}
