//! What has become of each visit of the request.

use crate::problem::{Day, Instant, Problem, Replan, Seconds, TimedStop, Unavailable, instant};
use crate::schedule::Withheld;

/// A call at a visit: who made it, and when it ended.
#[derive(Clone, Copy)]
pub struct Call {
    pub owner: usize,
    pub day: Day,
    pub end: Instant,
}

#[derive(Clone, Copy)]
pub enum Fate {
    Open,
    Done(Call),
    /// A cut visit, with the seconds that are left of it.
    Unfinished(Call, Seconds),
    /// It failed, and may be tried again from then.
    Retry(Call, Instant),
}

pub struct Fates {
    pub of_visits: Vec<Fate>,
    /// Per visit, why it may not be planned although it was not made here.
    pub withheld: Vec<Option<Withheld>>,
}

impl Fates {
    /// `tracks` holds each resource's stops so far. What resources that have left the request did is in `notes`.
    pub fn new(problem: &Problem, replan: &Replan, notes: &[Unavailable], tracks: &[&[TimedStop]]) -> Self {
        let count = problem.visits.len();
        let mut fates = Self { of_visits: vec![Fate::Open; count], withheld: vec![None; count] };
        let mut is_taken = vec![false; count];
        for (owner, stops) in tracks.iter().enumerate() {
            stops.iter().for_each(|stop| fates.note(problem, owner, stop, &mut is_taken));
        }
        for note in notes {
            let served =
                note.served.iter().filter_map(|id| problem.orders.iter().position(|order| order.id.trim() == id));
            for visit in served.filter_map(|order| problem.take_visit(order, note.day, &mut is_taken)) {
                fates.of_visits[visit] = Fate::Done(Call { owner: note.owner, day: note.day, end: 0 });
                fates.withheld[visit] = Some(Withheld::ServedBy(problem.owner_id(replan, note.owner).into()));
            }
        }
        fates.withhold_followers(problem, replan, notes, tracks);
        fates
    }

    fn note(&mut self, problem: &Problem, owner: usize, stop: &TimedStop, is_taken: &mut [bool]) {
        let Some((index, order)) = stop.order().map(|index| (index, &problem.orders[index])) else { return };
        // On a later day, a call at a series makes up for the failed one only if its period has no other visit left.
        let is_due = |visit: usize| problem.visits[visit].days.contains(stop.day);
        let is_last_due = |visit| is_due(visit) && problem.visits_of(index).all(|it| is_taken[it] || !is_due(it));
        let goes_on = |&visit: &usize| match self.of_visits[visit] {
            Fate::Unfinished(..) => stop.is_later_part,
            Fate::Retry(call, _) => order.series.is_none() || call.day == stop.day || is_last_due(visit),
            Fate::Done(call) => self.withheld[visit].is_some() && (order.series.is_none() || call.day == stop.day),
            Fate::Open => false,
        };
        let begun = problem.visits_of(index).find(goes_on);
        let Some(visit) =
            begun.or_else(|| (!stop.is_later_part).then(|| problem.take_visit(index, stop.day, is_taken))?)
        else {
            return;
        };
        let (mut call, mut left) = (Call { owner, day: stop.day, end: stop.ends_at() }, order.duration(None));
        if let Fate::Unfinished(first, seconds) = self.of_visits[visit] {
            (call.day, left) = (first.day, seconds);
        }
        let has_more = stop.seconds_left.is_some_and(|left| left > 0) && left > stop.duration;
        self.of_visits[visit] = match stop.retry_from.filter(|_| stop.has_failed) {
            Some(from) => Fate::Retry(call, instant(stop.day, from)),
            None if has_more && !stop.has_failed => Fate::Unfinished(call, left - stop.duration),
            None => Fate::Done(call),
        };
        let is_given_up = stop.has_failed && stop.retry_from.is_none();
        self.withheld[visit] = is_given_up.then(|| Withheld::Failed(problem.resources[owner].id.clone(), stop.start));
    }

    /// An order cannot follow one that failed, or one that a resource made which can no longer go on.
    fn withhold_followers(
        &mut self,
        problem: &Problem,
        replan: &Replan,
        notes: &[Unavailable],
        tracks: &[&[TimedStop]],
    ) {
        let is_stranded =
            |owner: usize, day: Day| notes.iter().any(|it| (it.owner, it.day, it.until) == (owner, day, None));
        let stranded = |owner: usize| Withheld::ChainWith(problem.owner_id(replan, owner).into());
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (visit, order) in problem.visits.iter().map(|visit| &problem.orders[visit.order]).enumerate() {
                if self.withheld[visit].is_some()
                    || matches!(self.of_visits[visit], Fate::Done(_) | Fate::Unfinished(..))
                {
                    continue;
                }
                let reason = if let Some(link) = order.link {
                    let earlier = problem.visits_of(link.earlier).start;
                    match (&self.withheld[earlier], self.of_visits[earlier]) {
                        (Some(Withheld::ServedBy(id) | Withheld::ChainWith(id)), _) => {
                            Some(Withheld::ChainWith(id.clone()))
                        }
                        (Some(_), _) => Some(Withheld::Follows(problem.orders[link.earlier].id.clone())),
                        (_, Fate::Done(call) | Fate::Unfinished(call, _)) => {
                            is_stranded(call.owner, call.day).then(|| stranded(call.owner))
                        }
                        _ => None,
                    }
                } else if let Some((id, _)) = &order.lost_link {
                    let by_absent = notes.iter().find(|note| note.served.contains(id)).map(|note| note.owner);
                    let by_stranded =
                        made(tracks, id).filter(|(owner, stop)| is_stranded(*owner, stop.day)).map(|(owner, _)| owner);
                    by_absent.or(by_stranded).map(stranded)
                } else {
                    None
                };
                has_changed |= reason.is_some();
                self.withheld[visit] = reason;
            }
        }
    }

    /// Whether it is still to be planned.
    pub fn is_alive(&self, visit: usize) -> bool {
        self.withheld[visit].is_none() && !matches!(self.of_visits[visit], Fate::Done(_))
    }
}

/// The last stop at which the order `id` was served, with its resource.
pub fn made<'a>(tracks: &[&'a [TimedStop]], id: &str) -> Option<(usize, &'a TimedStop)> {
    let find = |stops: &'a [TimedStop]| stops.iter().rfind(|stop| stop.answers_to(id) && !stop.has_failed);
    tracks.iter().enumerate().find_map(|(owner, stops)| Some((owner, find(stops)?)))
}
