//! Splits a request at `now`: into a history, and a problem that holds only what is still to do.

use super::fates::{Fate, Fates, made};
use super::promises::{reopen, shorten_to};
use super::read::is_from_cloud;
use super::roads::Roads;
use super::track::{Driver, Track};
use super::{aboard, cargo, on_plan, planned, remaining, reported, state};
use crate::api::stop_type;
use crate::problem::{
    Bar, DaySet, Instant, ListedTour, Now, Problem, Quantity, Replan, Shift, TimedStop, Unavailable, instant,
};
use crate::schedule::{Commitment, CommitmentKind, History, PastCall, Situation, SpeedProfile};
use crate::travel::TravelSource;

pub struct Future {
    /// Its orders and resources are the request's, with the same indices. Its visits are those that are left.
    pub problem: Problem,
    pub situation: Situation,
    pub history: History,
}

impl Future {
    /// `tours` are those of `replan`, where `now` needs its lists to have been timed.
    #[inline(never)]
    pub fn new(stated: &Problem, replan: &Replan, tours: &[ListedTour], travel: &[&dyn TravelSource]) -> Self {
        let mut future = Self { problem: stated.clone(), situation: Situation::default(), history: History::default() };
        future.situation.commitments = vec![None; stated.visits.len()];
        future.situation.locked_resources.clone_from(&replan.locked_resources);
        let tracks = replan.now.map(|now| future.advance(stated, replan, tours, travel, now)).unwrap_or_default();
        remaining::give_tours(
            &mut future.problem,
            &mut future.situation,
            &mut future.history,
            (stated, replan, tours),
            &tracks,
        );
        future
    }

    fn advance(
        &mut self,
        stated: &Problem,
        replan: &Replan,
        tours: &[ListedTour],
        travel: &[&dyn TravelSource],
        now: Now,
    ) -> Vec<Track> {
        let roads: Vec<Roads> = travel.iter().map(|&source| Roads::new(stated, &stated.locations, source)).collect();
        let speeds = SpeedProfile::of(stated);
        let is_rough = tours.iter().flat_map(|tour| &tour.stops).any(is_from_cloud);
        let drivers = stated.resources.iter().map(|resource| {
            let speeds = speeds.as_ref().filter(|_| !resource.passes_traffic);
            Driver { problem: stated, resource, roads: &roads[resource.profile], speeds, is_rough }
        });
        let drivers: Vec<Driver> = drivers.collect();
        let mut planned = planned::by_owner(tours, drivers.len() + replan.absent_ids.len());
        self.history.unavailable = unavailable(replan, &planned, drivers.len(), now);
        let mut tracks = Vec::new();
        for (owner, driver) in drivers.iter().enumerate() {
            planned[owner] = planned::completed(driver, &planned[owner]);
            tracks.push(match replan.progress.iter().find(|progress| progress.owner == owner) {
                Some(progress) => reported::follow(driver, &planned[owner], progress, now),
                None => on_plan::follow(driver, &planned[owner], now.instant()),
            });
        }
        prefer_reports(stated, &mut tracks, now.instant());
        cargo::settle_owners(stated, &mut planned, &tracks);
        tracks
            .iter_mut()
            .zip(&planned)
            .for_each(|(it, planned)| aboard::settle_carried(stated, planned, &mut it.stops));
        let shares = aboard::shares(stated, &planned, &mut tracks);
        for (owner, (driver, track)) in drivers.iter().zip(&mut tracks).enumerate() {
            self.stand(driver, owner, track, now.instant());
        }
        let stops: Vec<&[TimedStop]> = tracks.iter().map(|track| &track.stops[..]).collect();
        let fates = Fates::new(stated, replan, &self.history.unavailable, &stops);
        self.keep_what_is_left(stated, &fates, &stops, &shares);
        for (owner, track) in tracks.iter().enumerate() {
            let undelivered = aboard::load((stated, &mut self.problem), &mut self.situation, owner, &planned, track);
            let mut drawn = Vec::new();
            undelivered.iter().for_each(|(_, parcel)| cargo::add(&mut drawn, &parcel.quantities, 1));
            cargo::use_depots(&mut self.problem, &track.stops, &drawn, now.instant());
            self.history.undelivered.push(undelivered);
        }
        tracks
    }

    /// Gives a resource its state, and the history its days.
    fn stand(&mut self, driver: &Driver, owner: usize, track: &mut Track, now: Instant) {
        let notes = || self.history.unavailable.iter().filter(move |note| note.owner == owner);
        let free_at = notes().filter_map(|note| Some(instant(note.day, note.until?))).fold(now, Instant::max);
        let out_on = notes().filter(|note| note.until.is_none()).map(|note| note.day).max();
        let out_on = out_on.filter(|&day| track.stops.last().is_none_or(|last| last.day <= day));
        if let Some(day) = out_on {
            state::end_here(track, day, now);
        }
        let mut standing =
            state::standing(driver, owner, track, (now, free_at), out_on.is_some(), &mut self.problem.locations);
        standing.state.closed.0 |= out_on.map_or(0, |day| u64::MAX >> (63 - day));
        self.situation.resources.push(standing.state);
        self.history.days.append(&mut standing.days);
    }

    /// Leaves in the problem only the visits that can still be made, each bound to what has happened.
    fn keep_what_is_left(
        &mut self,
        stated: &Problem,
        fates: &Fates,
        stops: &[&[TimedStop]],
        carried: &[Vec<Quantity>],
    ) {
        let Self { problem, situation, history } = self;
        history.visit_counts = (0..stated.orders.len()).map(|order| stated.visits_of(order).len()).collect();
        situation.last_calls = vec![None; stated.orders.len()];
        let (mut kept, mut remainders) = (Vec::new(), Vec::new());
        for (index, mut visit) in stated.visits.iter().copied().enumerate() {
            let (fate, order) = (fates.of_visits[index], &mut problem.orders[visit.order]);
            if let Some(withheld) = &fates.withheld[index] {
                history.withheld.push((visit.order, withheld.clone()));
            }
            if let (Fate::Done(call) | Fate::Unfinished(call, _), Some(_)) = (fate, order.series) {
                let last = situation.last_calls[visit.order];
                let count = 1 + last.filter(|last| last.run == visit.run).map_or(0, |last| last.count);
                let new = PastCall { day: call.day, resource: call.owner, run: visit.run, count };
                situation.last_calls[visit.order] =
                    last.filter(|last| last.day > call.day).map(|last| PastCall { count, ..last }).or(Some(new));
            }
            let own = order.link.map(|link| (link, stated.visits_of(link.earlier).start));
            // Only a link between two visits that are both still to be made stays one.
            order.link =
                own.filter(|&(_, earlier)| fates.is_alive(index) && fates.is_alive(earlier)).map(|(link, _)| link);
            if !fates.is_alive(index) {
                continue;
            }
            // On the day of a failed call, no other visit of its series stands in for the second try.
            for other in stated.visits_of(visit.order).filter(|&other| other != index) {
                if let Fate::Retry(call, _) = fates.of_visits[other] {
                    visit.days.0 &= !(1 << call.day);
                }
            }
            let mut commitment = None;
            if let Some((link, Fate::Done(call) | Fate::Unfinished(call, _))) =
                own.map(|(link, earlier)| (link, fates.of_visits[earlier]))
            {
                order.past_link = order.link.is_none().then_some((call.end, link));
                order.carried_from_past.clone_from(&carried[visit.order]);
                commitment = Some(Commitment::new(CommitmentKind::Locked, call.owner, call.day));
            } else if let Some(((owner, stop), (_, link))) =
                order.lost_link.clone().and_then(|lost| Some((made(stops, &lost.0)?, lost)))
            {
                order.past_link = Some((stop.ends_at(), link));
                order.carried_from_past.clone_from(&carried[visit.order]);
                commitment = Some(Commitment::new(CommitmentKind::Locked, owner, stop.day));
            }
            match fate {
                Fate::Retry(call, from) => {
                    reopen(order, call.day, from - instant(call.day, 0));
                    situation.reopened.push((visit.order, call.day));
                    let commitment =
                        commitment.or(Some(Commitment::new(CommitmentKind::Resource, call.owner, call.day)));
                    // Only the resource that failed may try again, and only its chain's may go on with that chain.
                    if let Some(chain) = commitment.filter(|it| it.resource != call.owner) {
                        order.bars.resize(stated.resources.len(), None);
                        order.bars[chain.resource] = Some(Bar::NotAssigned);
                    }
                    kept.push((visit, commitment));
                }
                Fate::Unfinished(call, seconds) => {
                    let commitment =
                        Commitment { is_next: true, ..Commitment::new(CommitmentKind::Resource, call.owner, call.day) };
                    remainders.push((visit, commitment, seconds));
                }
                _ => kept.push((visit, commitment)),
            }
        }
        for (mut visit, commitment, seconds) in remainders {
            // The other visits of a series keep their order, so the rest of this one gets a copy.
            visit.days = DaySet::ALL;
            if problem.orders[visit.order].series.is_some() {
                // It comes before them, so it is done by the resource's next shift.
                let (state, last) = (&situation.resources[commitment.resource], stops[commitment.resource].last());
                let is_next = |it: &&Shift| {
                    last.is_none_or(|last| last.day < it.day)
                        && !state.closed.contains(it.day)
                        && instant(it.day, it.end) > state.free_at
                };
                visit.days.0 >>=
                    problem.resources[commitment.resource].shifts.iter().find(is_next).map_or(0, |it| 63 - it.day);
                problem.orders.push(problem.orders[visit.order].clone());
                problem.paths.orders.extend(problem.paths.orders.get(visit.order).cloned());
                visit.order = problem.orders.len() - 1;
            }
            let order = &mut problem.orders[visit.order];
            shorten_to(order, seconds, commitment.day);
            kept.insert(kept.partition_point(|(other, _)| other.order < visit.order), (visit, Some(commitment)));
        }
        (problem.visits, situation.commitments) = kept.into_iter().unzip();
        commit_followers(problem, &mut situation.commitments);
    }
}

/// The whole rest of a chain goes where the past has put its next visit, whatever the tours or the locks say.
fn commit_followers(problem: &Problem, commitments: &mut [Option<Commitment>]) {
    for visit in 0..commitments.len() {
        let earlier =
            |&visit: &usize| Some(problem.visits_of(problem.orders[problem.visits[visit].order].link?.earlier).start);
        let known = std::iter::successors(earlier(&visit), earlier).find_map(|visit| commitments[visit]);
        commitments[visit] = commitments[visit].or(known.map(|it| Commitment::new(it.kind, it.resource, it.day)));
    }
}

/// The notes that still hold, with what the resources that have left the request had served.
fn unavailable(replan: &Replan, planned: &[Vec<TimedStop>], fleet: usize, now: Now) -> Vec<Unavailable> {
    let mut notes = replan.unavailable.clone();
    notes.retain(|note| note.until.is_none_or(|until| instant(note.day, until) > now.instant()));
    for (owner, stops) in planned.iter().enumerate().skip(fleet) {
        let report = replan.progress.iter().find(|progress| progress.owner == owner);
        let begun =
            stops[..on_plan::begun(stops, now.instant())].iter().filter(|stop| report.is_none() || stop.day < now.day);
        for stop in begun.chain(report.iter().flat_map(|report| &report.stops)).filter(|stop| stop.opens_visit()) {
            let at = notes.iter().position(|note| (note.owner, note.day) == (owner, stop.day)).unwrap_or_else(|| {
                notes.push(Unavailable { owner, day: stop.day, ..Unavailable::default() });
                notes.len() - 1
            });
            notes[at].until = None;
            // A report lists each part of a cut visit.
            if notes[at].served.iter().all(|id| id != stop.id.trim()) {
                notes[at].served.push(stop.id.trim().into());
            }
            // Its followers may know it by this name alone.
            notes[at].served.extend(stop.link_name.clone());
        }
    }
    notes
}

/// A visit that one driver reports was not made where it is only assumed. That stop becomes a wait.
fn prefer_reports(problem: &Problem, tracks: &mut [Track], now: Instant) {
    let mut reported = Vec::new();
    for track in tracks.iter() {
        let stops = track.stops.iter().filter(|stop| Some(stop.day) == track.reported_day && stop.opens_visit());
        reported.extend(stops.map(|stop| (stop.id.clone(), stop.day)));
    }
    for Track { stops, reported_day, .. } in tracks.iter_mut().filter(|_| !reported.is_empty()) {
        for stop in
            stops.iter_mut().filter(|stop| stop.is_visit() && !stop.has_failed && Some(stop.day) != *reported_day)
        {
            let recurs = stop.source.is_none_or(|order| problem.orders[order].series.is_some());
            if reported.iter().any(|(id, day)| *id == stop.id && (*day == stop.day || !recurs)) {
                let TimedStop { at, day, start, drive, metres, .. } = *stop;
                let duration = stop.duration.min(now - stop.starts_at());
                *stop = TimedStop {
                    duration,
                    drive,
                    metres,
                    is_position: true,
                    ..TimedStop::plain(stop_type::WAIT, at, day, start)
                };
            }
        }
    }
}
