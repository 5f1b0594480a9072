//! Finds the best feasible place in each tour and window.

use crate::evaluate::{Host, Replay};
use crate::problem::{Day, Money, Seconds};
use crate::schedule::{Cause, EventKind, Fault, Ledger, Node, Outcome, Record, Rule};

/// Stops scheduled in all, beyond which only the shortest detours are tried.
const MAX_EFFORT: usize = 500_000;
const MIN_TRIES_PER_TOUR: usize = 24;

pub struct Place {
    pub resource: usize,
    pub day: Day,
    /// The host's stops with the new visits among them.
    pub nodes: Vec<Node>,
    pub job: Vec<Node>,
    /// The request's index of the window that the visit starts in.
    pub window: u16,
    /// The lateness and cost that it adds, as the search weighs them.
    added: (i64, Money),
}

/// For `visit`, which goes in with the rest of `job`. The best come first.
pub fn find(replay: &mut Replay, job: &[Node], visit: Node) -> Vec<Place> {
    let (context, model) = (replay.context, &replay.context.model);
    let mut hosts: Vec<Host> = (0..replay.tours.len()).filter_map(|index| replay.tour_host(index)).collect();
    hosts.extend((0..context.slots.len()).filter_map(|index| replay.idle_host(index)));
    hosts.retain(|&host| job.iter().all(|&visit| replay.may_take(host, visit)));
    let stops = |host: &Host| host.tour.map_or(0, |tour| replay.tours[tour].nodes.len()) + job.len();
    let tries = (MAX_EFFORT / hosts.iter().map(stops).sum::<usize>().max(1)).max(MIN_TRIES_PER_TOUR);
    let mut places: Vec<Place> = Vec::new();
    for host in hosts {
        let resource = &model.problem.resources[host.resource];
        let mut before = host.tour.map_or((0, -Ledger::fixed_cost(resource)), |tour| replay.tours[tour].objective);
        if resource.shifts.len() > 1 && replay.ledger.busy_days(host.resource) == 0 {
            before.1 -= resource.rates.once_if_used;
        }
        replay.with_host(host, &mut |replay, tour| {
            for nodes in placements(replay, host, tour, job, tries) {
                let Ok(outcome) = replay.trial(host, &host.with_depot_stops(context, &nodes)) else {
                    continue;
                };
                let (day, start) = start_of(replay, &outcome, visit);
                let opened = model.site(visit).windows.iter().filter(|it| it.days.contains(day) && it.open <= start);
                let window = opened.max_by_key(|it| it.close.min(start)).map_or(0, |window| window.index);
                let added = (outcome.lateness() - before.0, outcome.cost() - before.1);
                keep(&mut places, Place { resource: host.resource, day, nodes, job: job.to_vec(), window, added });
            }
        });
    }
    places
}

/// Keeps `places` in order, with one for each tour and window.
fn keep(places: &mut Vec<Place>, place: Place) {
    let key = |place: &Place| (place.resource, place.day, place.window);
    if let Some(at) = places.iter().position(|other| key(other) == key(&place)) {
        if (places[at].added.0, places[at].added.1 - 1e-9) <= place.added {
            return;
        }
        places.remove(at);
    }
    places.insert(places.partition_point(|other| other.added <= place.added), place);
}

/// The `count` ways of putting `job` among the stops of `tour` that have the shortest detours.
fn placements(replay: &Replay, host: Host, tour: &[Node], job: &[Node], count: usize) -> Vec<Vec<Node>> {
    let model = &replay.context.model;
    let mut ways = vec![(0, tour.to_vec())];
    for &visit in job {
        let (mut keys, mut choices) = (Vec::<u64>::new(), Vec::new());
        for (way, (metres, nodes)) in ways.iter().enumerate() {
            let legs = replay.open_legs(host, nodes);
            let earlier = nodes.iter().position(|&node| Some(node) == model.site(visit).earlier);
            for leg in legs.start.max(earlier.map_or(0, |at| at + 1))..legs.end {
                let metres = u32::saturating_add(*metres, replay.detour(host, nodes, leg, visit));
                keys.push(u64::from(metres) << 32 | choices.len() as u64);
                choices.push((way, leg));
            }
        }
        keys.sort_unstable();
        let extended = keys.iter().take(count).map(|&key| {
            let (way, leg) = choices[key as u32 as usize];
            let (before, after) = ways[way].1.split_at(leg);
            ((key >> 32) as u32, [before, &[visit], after].concat())
        });
        ways = extended.collect();
    }
    ways.into_iter().map(|(_, nodes)| nodes).collect()
}

fn start_of(replay: &Replay, outcome: &Outcome, visit: Node) -> (Day, Seconds) {
    let mut today = 0;
    let start = replay.scheduler.records(outcome).find_map(|record| {
        match *record {
            Record::DayEnd { day, .. } => today = day,
            Record::Event(event) => {
                if matches!(event.kind, EventKind::Visit { visit: made, part: 0, .. } if made == visit as usize) {
                    return Some(event.start);
                }
            }
            Record::Breach(_) => {}
        }
        None
    });
    (today, start.unwrap_or(0))
}

/// Why `job` has no place, though it could be served alone.
pub fn refusal(replay: &mut Replay, job: &[Node], visit: Node) -> Cause {
    let chain = replay.context.model.chain(visit);
    let has_chain = |tour: &usize| replay.tours[*tour].nodes.iter().any(|node| chain.contains(node));
    let Some(host) = (0..replay.tours.len()).find(has_chain).and_then(|tour| replay.tour_host(tour)) else {
        return replay.lack_of_room(job);
    };
    let mut fault = None;
    replay.with_host(host, &mut |replay, tour| {
        for nodes in placements(replay, host, tour, job, MIN_TRIES_PER_TOUR) {
            let nodes = host.with_depot_stops(replay.context, &nodes);
            if fault.is_none_or(|known: Fault| known.rule == Rule::LinkOrder) {
                fault = replay.obstacle(host, &nodes);
            }
        }
    });
    let barred = job.iter().any(|&visit| replay.context.model.is_barred(visit, host.resource));
    let fault = if barred { Some(Fault::plain(Rule::Barred)) } else { fault };
    fault.map_or(Cause::LeftOut, |fault| Cause::NoRoom { resource: host.resource, fault })
}
