//! The track of a resource that nobody has reported on, and so is taken to have kept to its plan.

use super::track::{Driver, Track, driven_on_leg};
use crate::api::stop_type::{BRIEFING, DEBRIEFING, END, END_BEFORE_NIGHT, REST, WAIT};
use crate::problem::{DriveRest, Instant, Seconds, TimedStop};
use crate::travel::Leg;

/// How many leading stops have begun.
pub fn begun(planned: &[TimedStop], now: Instant) -> usize {
    planned.iter().rposition(|stop| stop.has_begun(now + Instant::from(stop.is_position))).map_or(0, |last| last + 1)
}

pub fn follow(driver: &Driver, planned: &[TimedStop], now: Instant) -> Track {
    let (done, upcoming) = planned.split_at(begun(planned, now));
    let mut track = Track { stops: done.to_vec(), ..Track::default() };
    let Some(last) = done.last().filter(|last| last.kind != END) else { return track };
    let Some(goal_at) = upcoming.iter().position(TimedStop::ends_leg) else { return track };
    let (way, goal) = (&upcoming[..=goal_at], &upcoming[goal_at]);
    let sleeps = [last].into_iter().chain(way).any(|stop| stop.kind == END_BEFORE_NIGHT);
    let elapsed = if last.kind == END_BEFORE_NIGHT { 0 } else { (now - last.ends_at()).max(0) };
    let is_driving = elapsed > 0 && way[0].drive > 0;
    let has_left = is_driving || driven_on_leg(done) != Leg::default();
    // Times that are cut to the minute do not say just when a rest is due, and may leave one too short.
    let is_rest_due =
        |rule: DriveRest| driver.used(done, Leg::default()).today.driven_since_rest + way[0].drive > rule.max_drive;
    let is_vague = driver.is_rough
        && (way.iter().any(|stop| stop.kind == REST) || driver.resource.drive_rest.is_some_and(is_rest_due));
    let is_homebound = (has_left && driver.is_at_end(goal) && !is_vague) || last.kind == DEBRIEFING;
    let bound_to = match goal.kind {
        BRIEFING => goal_at + 1,
        DEBRIEFING | END if is_homebound && !sleeps => {
            upcoming.iter().position(|it| it.kind == END).map_or(0, |at| at + 1)
        }
        WAIT if !sleeps && (has_left || last.kind == DEBRIEFING || goal.starts_at() <= now) => goal_at + 1,
        _ => 0,
    };
    track.stops.extend_from_slice(&upcoming[..bound_to]);
    if bound_to == 0 {
        track.heading = Some((goal.clone(), driver.driven(way))).filter(|_| has_left || goal.is_later_part);
    }
    if bound_to == 0 && is_driving {
        let (clock, next) = (last.clock_at(now), &way[0]);
        let (seconds, later) = (driver.free_from(way, clock), driver.driven(&way[1..]));
        let (spent, left) = (driver.free_between(last.end(), clock), seconds - later.seconds);
        let share = if left > 0 { f64::from(spent) / f64::from(spent + left) } else { 1.0 };
        // Of the ways to round, take one that leaves the next break at the same metre.
        let mut to_go = next.metres - (next.metres as f64 * share) as i64;
        if later.seconds > 0 {
            let (most, spread) = (i64::from(later.metres) * i64::from(left), i64::from(seconds) - 1);
            let kept = to_go
                .max((most - spread + i64::from(later.seconds) - 1) / i64::from(later.seconds))
                .min(most / i64::from(later.seconds));
            let is_near = (kept - to_go).abs() <= 1 + 2 * next.metres / i64::from(next.drive);
            to_go = if is_near { kept.clamp(0, next.metres) } else { to_go };
        }
        let arrival = |slip: Seconds| clock + slip + driver.leaving_at(clock + slip, left);
        while later.seconds <= 1 && arrival(track.slip + 1) <= next.start && arrival(track.slip) < next.start {
            track.slip += 1;
        }
        let driven = Leg { seconds: elapsed, metres: (next.metres - to_go) as i32 };
        let rest = Leg { seconds, metres: to_go as i32 + later.metres };
        (track.driven, track.heading) = (Some((driven, last.at.towards(way[0].at, share))), Some((goal.clone(), rest)));
    }
    if let Some(last) = track.stops.last_mut().filter(|last| last.ends_at() > now) {
        last.duration = expected_duration(driver, last, now);
    }
    track
}

/// Of a stop that is not over. Only its start is a fact yet.
fn expected_duration(driver: &Driver, stop: &TimedStop, now: Instant) -> i32 {
    let so_far = (now - stop.starts_at()).max(0);
    match stop.order().filter(|_| stop.opens_visit() && stop.seconds_left.is_none_or(|left| left == 0)) {
        Some(order) => driver.problem.orders[order].duration(driver.resource.unloading).max(so_far),
        None if stop.kind == WAIT => so_far,
        None => stop.duration,
    }
}
