//! What is left of the given tours, with the locks and promises on its visits.

use super::given::continues;
use super::promises::promise;
use super::track::Track;
use crate::api::stop_type::{LOAD, START};
use crate::problem::{
    Day, GivenStop, GivenTour, Instant, ListedStop, ListedTour, Mode, Problem, Replan, TimedStop, Visit, instant,
};
use crate::schedule::{Breach, Commitment, CommitmentKind, Fault, History, Node, ResourceState, Rule, Situation};

/// A visit where the tours list it.
struct Listed<'a> {
    visit: usize,
    owner: usize,
    day: Day,
    stop: Option<&'a ListedStop>,
}

/// `tracks` is empty without `now`.
pub fn give_tours(
    problem: &mut Problem,
    situation: &mut Situation,
    history: &mut History,
    (stated, replan, tours): (&Problem, &Replan, &[ListedTour]),
    tracks: &[Track],
) {
    let mut builder = Builder {
        problem,
        situation,
        replan,
        tracks,
        is_taken: vec![false; problem.visits.len()],
        given: Vec::new(),
        listed: Vec::new(),
    };
    builder.begin_journeys_under_way();
    let passed = |state: &ResourceState| state.under_way.as_ref().map_or(0, |it| it.depot_stops_passed);
    let mut loads_made: Vec<usize> = situation.resources.iter().map(passed).collect();
    for tour in tours {
        builder.add(tour, loads_made.get_mut(tour.owner));
        if problem.options.mode == Mode::Evaluate {
            history.breaches.extend(builder.moves_into_the_past(tour));
        }
    }
    let failures = new_failures(tours, tracks);
    builder.add_unlisted(tours, &failures);
    let Builder { given, listed, .. } = builder;
    problem.given = given;
    lock(problem, situation, replan, &locked_orders(stated, problem, replan), &listed);
    let last_day = problem.resources.iter().filter_map(|resource| resource.shifts.last()).map(|shift| shift.day).max();
    situation.given_starts = vec![None; problem.visits.len()];
    situation.promises = vec![None; problem.visits.len()];
    for Listed { visit, stop, .. } in listed {
        let Some(ListedStop { stop, origin: Some(_) }) = stop else { continue };
        situation.given_starts[visit] = Some((stop.day, stop.start));
        let Visit { order, days, .. } = &mut problem.visits[visit];
        let promised = replan.promised.as_ref().filter(|promised| promised.orders.get(*order) == Some(&true));
        // A call that has just failed has used up its promise.
        let has_failed = || failures.iter().any(|(_, call)| call.source == Some(*order) && call.day == stop.day);
        if let Some(promised) = promised.filter(|_| !has_failed()) {
            situation.promises[visit] =
                promise((&mut problem.orders[*order], days), stop, promised.within, last_day.unwrap_or(0));
        }
    }
    situation.given_departures = vec![Vec::new(); problem.resources.len()];
    for tour in tours.iter().filter(|tour| tour.owner < problem.resources.len()) {
        let first = tour.stops.first().filter(|first| first.stop.kind == START);
        situation.given_departures[tour.owner].extend(first.map(|first| (tour.day, first.stop.start)));
    }
}

/// The calls that are to be tried again, and that the tours do not know of yet, each with its resource.
fn new_failures<'a>(tours: &[ListedTour], tracks: &'a [Track]) -> Vec<(usize, &'a TimedStop)> {
    let mut failures = Vec::new();
    for (owner, track) in tracks.iter().enumerate() {
        for call in track.stops.iter().filter(|it| it.retry_from.is_some() && Some(it.day) == track.reported_day) {
            let is_it = |it: &TimedStop| {
                it.id == call.id && it.starts_at() == call.starts_at() && it.retry_from == call.retry_from
            };
            if !tours.iter().flat_map(|tour| &tour.stops).any(|listed| is_it(&listed.stop)) {
                failures.push((owner, call));
            }
        }
    }
    failures
}

struct Builder<'a, 'b> {
    problem: &'b Problem,
    situation: &'b Situation,
    replan: &'a Replan,
    tracks: &'a [Track],
    is_taken: Vec<bool>,
    given: Vec<GivenTour>,
    listed: Vec<Listed<'a>>,
}

impl<'a> Builder<'a, '_> {
    fn begin_journeys_under_way(&mut self) {
        for (resource, state) in self.situation.resources.iter().enumerate() {
            self.given.extend(state.under_way.as_ref().map(|it| GivenTour {
                resource,
                day: it.day,
                ..GivenTour::default()
            }));
        }
    }

    /// The first day of the last journey that `owner` has begun, and the day that it has got to if it is under way.
    fn journey(&self, owner: usize) -> Option<(Day, Option<Day>)> {
        let start = self.tracks.get(owner)?.stops.iter().rfind(|stop| stop.kind == START)?;
        Some((start.day, self.situation.resources[owner].under_way.as_ref().map(|under_way| under_way.day)))
    }

    /// The day on which what `tour` has left is to be done, if that can still be.
    fn day_for(&self, tour: &ListedTour) -> Option<Day> {
        match self.journey(tour.owner) {
            Some((first, Some(reached))) if (first..=reached).contains(&tour.day) => Some(reached),
            _ => self
                .situation
                .resources
                .get(tour.owner)
                .is_none_or(|it| !it.closed.contains(tour.day))
                .then_some(tour.day),
        }
    }

    fn tour(&mut self, resource: usize, day: Day) -> &mut GivenTour {
        let at =
            self.given.iter().rposition(|tour| (tour.resource, tour.day) == (resource, day)).unwrap_or_else(|| {
                self.given.push(GivenTour { resource, day, ..GivenTour::default() });
                self.given.len() - 1
            });
        &mut self.given[at]
    }

    /// Whether the history has a call at the stop's order that stands for this stop.
    fn is_made(&self, stop: &TimedStop, order: usize) -> bool {
        let is_it = |it: &TimedStop| {
            it.order() == Some(order) && it.day == stop.day && !it.is_later_part && it.retry_from.is_none()
        };
        self.problem.orders[order].series.is_some() && self.tracks.iter().flat_map(|track| &track.stops).any(is_it)
    }

    /// A call that has just failed no longer belongs where it was planned.
    fn is_put_off(&self, listed: &ListedStop, order: usize) -> bool {
        let is_before_retry = |it: &TimedStop| {
            let from = it.retry_from.filter(|_| it.order() == Some(order) && it.day == listed.stop.day);
            from.is_some_and(|from| listed.stop.start < from.max(it.end()))
        };
        listed.origin.is_some()
            && self.tracks.iter().filter(|it| it.reported_day.is_some()).flat_map(|it| &it.stops).any(is_before_retry)
    }

    /// `loads_made` counts the depot stops of the owner's last journey that are in the history.
    fn add(&mut self, tour: &'a ListedTour, mut loads_made: Option<&mut usize>) {
        let (owner, is_present) = (tour.owner, tour.owner < self.problem.resources.len());
        // The visits of a day that is closed have no place, but keep their locks and promises.
        let (day, is_open) = self.day_for(tour).map_or((tour.day, false), |day| (day, true));
        let reached = self.journey(owner).and_then(|(_, reached)| reached);
        let mut stops = Vec::new();
        for listed in &tour.stops {
            let stop = &listed.stop;
            if stop.kind == LOAD {
                match loads_made.as_deref_mut().filter(|made| reached == Some(day) && **made > 0) {
                    Some(made) => *made -= 1,
                    None => stops.extend(stop.source.map(GivenStop::Depot)),
                }
            }
            let order = stop
                .order()
                .filter(|&order| stop.opens_visit() && !self.is_made(stop, order) && !self.is_put_off(listed, order));
            let Some(visit) =
                order.and_then(|order| self.take(order, owner, day, reached == Some(day) || continues(tour)))
            else {
                continue;
            };
            stops.push(GivenStop::Visit(visit));
            self.listed.push(Listed {
                visit,
                owner,
                day: if is_present { tour.day.max(day) } else { tour.day },
                stop: Some(listed),
            });
        }
        // A visit that has begun is cut off from its later days, which then stand alone.
        let is_remainder =
            |listed: &ListedStop| self.remainder_of(owner).is_some_and(|visit| self.is_part_of(listed, visit));
        let resumes = tour.stops.iter().find(|listed| listed.stop.is_visit()).is_some_and(is_remainder);
        let has_slept = tour.stops.first().is_some_and(|first| first.stop.kind != START);
        let was_cut_today = self.given.iter().any(|it| {
            it.resource == owner
                && it.day < day
                && it.stops.iter().any(|&stop| Some(stop) == self.remainder_of(owner).map(GivenStop::Visit))
        });
        if is_present && is_open {
            let goes_on = reached != Some(day) && continues(tour) && (has_slept || !resumes || was_cut_today);
            let remainder = self.remainder_of(owner).filter(|&visit| {
                !self.is_taken[visit] && tour.stops.iter().any(|it| is_remainder(it) && !self.is_past(it))
            });
            self.tour(owner, day).continues |= goes_on;
            self.tour(owner, day).stops.extend(stops);
            remainder.into_iter().for_each(|visit| self.put(visit, owner, day, None));
        }
    }

    /// Whether a stop belongs to the `remainder` of a visit, and not to a later visit of its series.
    fn is_part_of(&self, ListedStop { stop, .. }: &ListedStop, remainder: usize) -> bool {
        let mut openings = self.listed.iter().filter_map(|it| Some(&it.stop?.stop));
        stop.is_later_part
            && stop.id == self.order_id(remainder)
            && !openings.any(|it| it.id == stop.id && it.starts_at() < stop.starts_at())
    }

    fn is_past(&self, listed: &ListedStop) -> bool {
        let made = listed.origin.and_then(|origin| self.tracks.get(origin)).and_then(|track| track.stops.last());
        made.is_some_and(|last| listed.stop.starts_at() <= last.starts_at())
    }

    fn order_id(&self, visit: usize) -> &str {
        &self.problem.orders[self.problem.visits[visit].order].id
    }

    fn remainder_of(&self, owner: usize) -> Option<usize> {
        let is_own = |it: &Commitment| it.is_next && it.resource == owner;
        let is_it = |&visit: &usize| {
            self.situation.commitments[visit].as_ref().is_some_and(is_own)
                && self.problem.orders[self.problem.visits[visit].order].is_remainder
        };
        (0..self.problem.visits.len()).filter(|_| !self.tracks.is_empty()).find(is_it)
    }

    /// Of a series, by preference the visit that is committed to this tour. `goes_on` if its journey began earlier.
    fn take(&mut self, order: usize, owner: usize, day: Day, goes_on: bool) -> Option<usize> {
        let (problem, commitments) = (self.problem, &self.situation.commitments);
        let free =
            problem.visits_of(order).filter(|&visit| !self.is_taken[visit] && !problem.orders[order].is_remainder);
        let is_here =
            |it: Commitment| it.resource == owner && it.day <= day && (goes_on || it.kind < CommitmentKind::Journey);
        let fit = |visit: usize| commitments[visit].map_or(1, |it| if is_here(it) { 0 } else { 2 });
        let visit = free.min_by_key(|&visit| (!problem.visits[visit].days.contains(day), fit(visit)))?;
        self.is_taken[visit] = true;
        Some(visit)
    }

    /// Puts a visit before the first of a tour's that is planned for `time` or later, or with `None` before all.
    fn put(&mut self, visit: usize, owner: usize, day: Day, time: Option<Instant>) {
        let is_later = |it: &Listed| {
            (it.owner, it.day) == (owner, day) && it.stop.is_some_and(|it| Some(it.stop.starts_at()) >= time)
        };
        let next = self.listed.iter().position(is_later);
        let before = next.map(|at| GivenStop::Visit(self.listed[at].visit));
        self.listed.insert(next.unwrap_or(self.listed.len()), Listed { visit, owner, day, stop: None });
        self.is_taken[visit] = true;
        let stops = &mut self.tour(owner, day).stops;
        let last = stops.iter().rposition(|stop| matches!(stop, GivenStop::Visit(_))).map_or(0, |at| at + 1);
        let at = if time.is_none() { 0 } else { stops.iter().position(|&stop| Some(stop) == before).unwrap_or(last) };
        stops.insert(at, GivenStop::Visit(visit));
    }

    /// Second tries, and the rest of a cut visit, that the reports have taken from their places in the tours.
    fn add_unlisted(&mut self, tours: &[ListedTour], failures: &[(usize, &TimedStop)]) {
        for owner in (0..self.tracks.len()).filter(|&owner| self.tracks[owner].reported_day.is_some()) {
            let Some((_, Some(day))) = self.journey(owner) else { continue };
            let was_planned = |visit: usize| {
                let mut stops = tours.iter().flat_map(|tour| &tour.stops);
                stops.any(|it| self.is_part_of(it, visit) && !self.is_past(it))
            };
            if let Some(visit) = self.remainder_of(owner).filter(|&visit| !self.is_taken[visit] && was_planned(visit)) {
                self.put(visit, owner, day, None);
            }
            for (_, call) in failures.iter().filter(|(by, _)| *by == owner) {
                let Some((order, from)) = call.order().zip(call.retry_from) else { continue };
                let is_due = |&visit: &usize| {
                    !self.is_taken[visit] && self.situation.commitments[visit].is_some_and(|it| it.resource == owner)
                };
                if let Some(visit) = self.problem.visits_of(order).find(is_due) {
                    self.put(visit, owner, day, Some(instant(call.day, from)));
                }
            }
        }
    }

    /// The moves by hand in `tour` that no plan can follow: a stop that has begun, or one that is put before such a stop.
    fn moves_into_the_past(&self, tour: &ListedTour) -> Option<Breach> {
        let now = self.replan.now.filter(|_| tour.owner < self.tracks.len())?.instant();
        let is_on_plan = |origin: usize| self.tracks.get(origin).is_some_and(|track| track.reported_day.is_none());
        let (mut latest, mut is_broken) = (Instant::MIN, false);
        for ListedStop { stop, origin } in tour.stops.iter().filter(|listed| listed.stop.is_visit()) {
            let (is_own, has_begun) = (
                *origin == Some(tour.owner) && stop.day == tour.day,
                origin.is_some_and(is_on_plan) && stop.has_begun(now),
            );
            is_broken |=
                if has_begun { !is_own || stop.starts_at() < latest } else { !is_own && self.day_for(tour).is_none() };
            latest = latest.max(if has_begun { stop.starts_at() } else { Instant::MAX });
        }
        is_broken.then_some(Breach {
            resource: tour.owner,
            day: tour.day,
            visit: None,
            fault: Fault::plain(Rule::AlreadyBegun),
        })
    }
}

/// A lock holds a whole chain, also where an order has been served ahead of those that it follows.
fn locked_orders(stated: &Problem, future: &Problem, replan: &Replan) -> Vec<bool> {
    let mut is_locked = replan.locked_orders.clone();
    for order in (0..is_locked.len()).filter(|&order| replan.locked_orders[order]) {
        let chain = std::iter::successors(Some(order), |&order| Some(stated.orders[order].link?.earlier));
        let beyond = chain.take(is_locked.len()).skip_while(|&order| !future.visits_of(order).is_empty());
        beyond.for_each(|order| is_locked[order] = true);
    }
    is_locked
}

fn lock(problem: &Problem, situation: &mut Situation, replan: &Replan, is_locked: &[bool], listed: &[Listed]) {
    let homes: Vec<_> = listed.iter().map(|it| home_of(problem, situation, replan, it)).collect();
    let key = |(at, home): (usize, &Option<Home>)| Some((home.as_ref()?.time as u64) << 32 | at as u64);
    let mut by_time: Vec<u64> = homes.iter().enumerate().filter_map(key).collect();
    by_time.sort_unstable();
    for (rank, at) in (0..).zip(by_time.into_iter().map(|key| key as u32 as usize)) {
        let (visit, Some(Home { owner, day, .. })) = (listed[at].visit, homes[at]) else { continue };
        let rank = replan.locked_resources.get(owner).copied().unwrap_or(false).then_some(rank);
        if rank.is_none() && is_locked.get(problem.visits[visit].order) != Some(&true) {
            continue;
        }
        match &mut situation.commitments[visit] {
            // Another resource has its goods, so it can neither stay nor move.
            Some(known) if known.resource != owner && known.is_given_up && owner < problem.resources.len() => {
                *known = Commitment { rank, lacks_goods: true, ..Commitment::new(CommitmentKind::Locked, owner, day) }
            }
            // A chain goes on where it has begun.
            Some(known) if known.resource != owner => {}
            Some(known) if known.kind >= CommitmentKind::Locked => {
                (known.rank, known.locked_day, known.is_given_up) = (rank, known.locked_day.or(Some(day)), false)
            }
            _ if owner >= problem.resources.len() => situation.locked_to_absent.push(visit as Node),
            known => {
                let is_next = known.is_some_and(|it| it.is_next);
                *known = Some(Commitment { rank, is_next, ..Commitment::new(CommitmentKind::Locked, owner, day) });
            }
        }
    }
}

/// Where a lock holds a visit. `time` orders the visits of a locked resource, and is 0 where the list's order counts.
#[derive(Clone, Copy)]
struct Home {
    owner: usize,
    day: Day,
    time: Instant,
}

/// An evaluation judges a move by hand, so there a visit's home is where it came from, and a new stop has none.
fn home_of(problem: &Problem, situation: &Situation, replan: &Replan, it: &Listed) -> Option<Home> {
    let here = Home { owner: it.owner, day: it.day, time: 0 };
    if problem.options.mode != Mode::Evaluate {
        return Some(here);
    }
    let is_list = || replan.tours.iter().any(|tour| tour.owner == it.owner && tour.is_list);
    match it.stop.map(|listed| (listed.origin, &listed.stop)) {
        Some((Some(owner), stop)) => {
            let is_overdue = owner == it.owner && stop.day < it.day && is_under_way(situation, owner, it.day);
            Some(Home { owner, day: if is_overdue { it.day } else { stop.day }, time: stop.starts_at() })
        }
        Some((None, _)) if !is_list() => None,
        _ => Some(Home { time: instant(it.day, 0), ..here }),
    }
}

fn is_under_way(situation: &Situation, resource: usize, day: Day) -> bool {
    situation.resources.get(resource).is_some_and(|state| state.under_way.as_ref().is_some_and(|it| it.day == day))
}
