//! Tells why an order went by courier: serving it is dearer, is too late, or has no room.

use super::Replay;
use super::trial::Tally;
use crate::problem::Money;
use crate::schedule::{Cause, Ledger, Node, Rule};

const MAX_PLACES_TRIED: usize = 24;

impl Replay<'_> {
    pub fn cause_of_courier(&mut self, job: &[Node]) -> Cause {
        let (context, model) = (self.context, &self.context.model);
        let courier: Money = job.iter().filter_map(|&visit| model.courier_cost(visit)).sum();
        let mut places: Vec<_> = self.idle_hosts(job).into_iter().map(|host| (host, 0)).collect();
        places.extend(self.nearest_places(job, MAX_PLACES_TRIED));
        let (mut is_on_time, mut is_cheap_but_late, mut is_dear, mut is_overdue) = (false, false, false, None);
        for (host, leg) in places {
            let unused = Tally { cost: -Ledger::fixed_cost(&model.problem.resources[host.resource]), late_seconds: 0 };
            let before = host.tour.map_or(unused, |tour| self.tours[tour].tally);
            self.with_host(host, &mut |replay, tour| {
                let nodes = host.with_depot_stops(context, &[&tour[..leg], job, &tour[leg..]].concat());
                match replay.trial(host, &nodes) {
                    Ok(outcome) => {
                        let after = Tally::of(&replay.scheduler, &outcome);
                        is_on_time |= after.late_seconds <= before.late_seconds;
                        *(if after.cost - before.cost > courier { &mut is_dear } else { &mut is_cheap_but_late }) =
                            true;
                    }
                    Err(None) if is_overdue.is_none() => {
                        is_overdue = Some(replay.first_breach(host, &nodes).rule == Rule::MaxDelay);
                    }
                    Err(_) => {}
                }
            });
            if is_on_time {
                return Cause::Courier;
            }
        }
        if is_cheap_but_late || (!is_dear && is_overdue == Some(true)) {
            Cause::CourierTooLate
        } else if is_dear {
            Cause::Courier
        } else {
            Cause::CourierNoRoom
        }
    }
}
