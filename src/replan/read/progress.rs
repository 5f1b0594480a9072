//! `from.progress`. Whatever can be true is taken as fact, and the rest is refused.

use super::tours::{MAX_ITEMS, Reader, names_depot};
use crate::api::{Code, stop_type};
use crate::language::{Clock, Quoted};
use crate::phrase;
use crate::problem::{Field, Now, Point, Progress, TimedStop, UNSTATED, Unavailable, is_object_of, require};

const KINDS: [u8; 4] = [stop_type::VISIT, stop_type::LOAD, stop_type::LUNCH, stop_type::REST];
/// Stops this close are at one address, where two may be reported for the same time.
const ONE_PLACE_METRES: f64 = 100.0;

pub fn read(list: &Field, now: Now, reader: &mut Reader) {
    // Each order that was served, with its owner.
    let mut served = Vec::new();
    for field in list.items(MAX_ITEMS) {
        if !is_object_of(&field, &["resourceId", "stops", "position", "freeAt", "outOfService"]) {
            continue;
        }
        require(&field, "resourceId");
        let id_field = field.get("resourceId");
        let Some(id) = id_field.text() else { continue };
        let Some(&owner) = reader.owners.get(id.trim()) else {
            id_field.error(phrase!(NotInPlan, Quoted(&id)));
            continue;
        };
        if reader.replan.progress.iter().any(|known| known.owner == owner) {
            id_field.error(phrase!(ReportedTwice, Quoted(&id)));
        }
        let stops = stops(&field.get("stops"), (owner, now), reader, &mut served);
        reader.replan.progress.push(Progress { owner, stops, position: position(&field.get("position")) });
        reader.replan.unavailable.retain(|known| (known.owner, known.day) != (owner, now.day));
        let (free_at, is_out) = (field.get("freeAt").time_of_day(), field.get("outOfService").is_true());
        if is_out || free_at.is_some() {
            let until = free_at.filter(|_| !is_out);
            reader.replan.unavailable.push(Unavailable { owner, day: now.day, until, served: Vec::new() });
        }
        if is_out && free_at.is_some() {
            field.get("freeAt").warn(Code::IneffectiveField, phrase!(NoEffectWith, "outOfService"));
        }
    }
}

fn position(field: &Field) -> Option<Point> {
    match &field.items(MAX_ITEMS)[..] {
        [x, y] if !x.is_absent() && !y.is_absent() => {
            x.number(-180, 180).zip(y.number(-90, 90)).map(|(x, y)| Point { x: x + 0.0, y: y + 0.0 })
        }
        _ => field.refuse(phrase!(APosition)),
    }
}

fn stops(
    list: &Field,
    (owner, now): (usize, Now),
    reader: &Reader,
    served: &mut Vec<(String, usize)>,
) -> Vec<TimedStop> {
    let fields = list.items(MAX_ITEMS);
    let mut read: Vec<(TimedStop, &Field)> = Vec::new();
    for field in &fields {
        let Some(stop) = stop(field, (owner, now), reader) else { continue };
        read.insert(read.partition_point(|(other, _)| other.start <= stop.start), (stop, field));
    }
    let mut stops: Vec<TimedStop> = Vec::new();
    for (mut stop, field) in read {
        if stop.is_visit() && !stop.has_failed {
            let may_be_cut = stop.source.is_some_and(|order| reader.problem.orders[order].cutting.is_some())
                || all_listed(reader, &stop).any(|known| known.is_later_part || known.seconds_left.is_some());
            let goes_on = may_be_cut && stops.iter().any(|it| it.is_visit() && !it.has_failed && it.id == stop.id);
            if !goes_on && served.iter().any(|(id, _)| *id == stop.id) {
                field.get("id").error(phrase!(ServedTwice, Quoted(&stop.id)));
            }
            served.push((stop.id.clone(), owner));
        }
        if let Some(last) = stops.last_mut().filter(|last| last.end() > stop.start) {
            if last.is_visit() && stop.is_visit() && last.at.metres_to(stop.at) > ONE_PLACE_METRES {
                field.get("start").error(phrase!(InTwoPlaces, Quoted(&last.id), Clock(last.end().into())));
            }
            if stop.duration != UNSTATED {
                stop.duration = stop.duration.max(last.end() - stop.start);
            }
            last.duration = stop.start - last.start;
        }
        stops.push(stop);
    }
    stops
}

fn stop(field: &Field, (owner, now): (usize, Now), reader: &Reader) -> Option<TimedStop> {
    is_object_of(field, &["id", "kind", "start", "end", "failed", "retryFrom"]).then_some(())?;
    require(field, "start");
    let kind = KINDS[field.get("kind").choice(&["visit", "depot", "lunch", "rest"]).unwrap_or(0)];
    let past = |name| {
        let time = field.get(name).time_of_day()?;
        if time > now.time {
            field.get(name).error(phrase!(AfterNow, Clock(now.time.into())));
        }
        Some(time)
    };
    let (start, end) = (past("start")?, past("end"));
    if end.is_some_and(|end| end < start) {
        field.get("end").error(phrase!(BeforeStart));
    }
    let mut stop = TimedStop::plain(kind, Point::default(), now.day, start);
    stop.duration = end.map_or(UNSTATED, |end| (end - start).max(0));
    stop.has_failed = stop.is_visit() && field.get("failed").is_true();
    if !stop.is_visit() {
        field.get("failed").needs(&"kind \"visit\"");
    }
    if stop.has_failed {
        stop.retry_from = field.get("retryFrom").time_of_day();
    } else {
        field.get("retryFrom").needs(&"failed");
    }
    let id = field.get("id");
    if stop.is_visit() {
        require(field, "id");
        stop.id = id.text()?;
        return visit(stop, reader).or_else(|| {
            id.error(phrase!(NotInPlan, id.raw));
            None
        });
    }
    if kind == stop_type::LOAD {
        stop.id = id.text().unwrap_or_default();
    }
    if kind == stop_type::LOAD && !stop.id.is_empty() && owner < reader.problem.resources.len() {
        let (problem, own) = (reader.problem, reader.depot(owner, &stop.id, None));
        let mut depots = [own].into_iter().chain(0..problem.depots.len());
        stop.source = depots.find(|&depot| names_depot(&stop.id, &problem.depots[depot].id));
        if stop.source.is_none() && listed(reader, &stop).is_none() {
            id.error(phrase!(NotInPlan, id.raw));
        }
    }
    Some(stop)
}

/// With its place and its goods, which the tours still know if its order has left the request.
fn visit(mut stop: TimedStop, reader: &Reader) -> Option<TimedStop> {
    reader.describe(&mut stop, None);
    if let Some(order) = stop.source {
        stop.id.clone_from(&reader.problem.orders[order].id);
        // Its goods were loaded to match the share that the tours gave it.
        if let Some(known) = listed(reader, &stop).filter(|known| known.load_change == stop.load_change) {
            stop.carried.clone_from(&known.carried);
        } else if reader.problem.orders[order].lost_link.is_some() && !stop.is_pickup() {
            // The order that it follows may have been its pickup. `settle_carried` leaves it what that one supplied.
            stop.carried.clone_from(&reader.problem.orders[order].quantities);
        }
        return Some(stop);
    }
    let known = listed(reader, &stop)?;
    let TimedStop { at, load_change, carried, link_name, seconds_left, .. } = known.clone();
    Some(TimedStop { at, load_change, carried, link_name, seconds_left, ..stop })
}

fn all_listed<'a>(reader: &'a Reader, stop: &TimedStop) -> impl Iterator<Item = &'a TimedStop> {
    let stops = reader.replan.tours.iter().flat_map(|tour| &tour.stops).map(|listed| &listed.stop);
    stops.filter(|other| other.kind == stop.kind && other.id.trim() == stop.id.trim())
}

fn listed<'a>(reader: &'a Reader, stop: &TimedStop) -> Option<&'a TimedStop> {
    // The stop of a failed call does not say what goods it has.
    all_listed(reader, stop).min_by_key(|other| other.has_failed)
}
