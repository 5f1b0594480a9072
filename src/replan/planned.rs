//! The given stops as they were planned: a visit that was moved by hand is back where its stop says.

use std::mem::take;

use super::track::{Driver, MINUTE, driven_on_leg};
use crate::api::stop_type::{END, END_BEFORE_NIGHT, START, START_AFTER_NIGHT, WAIT};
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
            let home = TimedStop::plain(START, driver.start(), first.day, 0);
            let latest = (first.start - driver.arriving_by(first.start, driver.leg(&home, first).seconds)).max(0);
            let shift = driver.shift(first.day).filter(|_| !driver.resource.optimum_start);
            let start = shift.map_or(latest, |shift| shift.start.min(latest));
            stops.push(TimedStop { start, ..home });
        }
        for stop in today {
            let stop = filled_in(driver, &stops, stop.clone());
            follow_on(&mut stops, stop);
        }
        if let Some(last) = stops.last().filter(|last| !matches!(last.kind, END | END_BEFORE_NIGHT)) {
            let at = if driver.resource.end.drops_time { last.at } else { driver.end() };
            let end = TimedStop::plain(END, at, last.day, 0);
            let leg = driver.leg(last, &end);
            let drive = driver.leaving_at(last.end(), leg.seconds);
            stops.push(TimedStop { start: last.end() + drive, drive, metres: leg.metres.into(), ..end });
        }
    }
    stops
}

/// Adds `stop` so that it starts its drive after the last one ends, which times that are cut to the minute do not.
fn follow_on(stops: &mut Vec<TimedStop>, mut stop: TimedStop) {
    if let Some(last) = stops.last_mut().filter(|last| last.day == stop.day) {
        let slack = stop.start - stop.drive - last.end();
        let has_driven = stop.drive > 0 || stop.metres > 0;
        if slack < 0 {
            stop.drive = (stop.drive + slack).max(0);
            last.duration = last.duration.min(stop.start - last.start).max(0);
        } else if slack > 2 * MINUTE || (slack > 0 && !has_driven && matches!(last.kind, START | START_AFTER_NIGHT)) {
            let (start, drive, metres) = (stop.start - slack, take(&mut stop.drive), take(&mut stop.metres));
            stops.push(TimedStop {
                duration: slack,
                drive,
                metres,
                ..TimedStop::plain(WAIT, stop.at, stop.day, start)
            });
        } else if has_driven {
            stop.drive += slack;
        } else {
            last.duration += slack;
        }
    }
    stops.push(stop);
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
            from.map_or(0, |from| (driver.leg(from, &stop).metres - driven_on_leg(before).metres).max(0).into());
    }
    if stop.late == UNSTATED {
        driver.judge(&mut stop);
    }
    stop
}
