//! How each journey that is under way ends if it makes no further visit.

use super::route::{Detail, Record, Route, Tolerance};
use super::scheduler::Scheduler;
use super::timetable::Rule;
use crate::problem::{Instant, Money, Seconds};
use crate::schedule::model::layout::Model;
use crate::schedule::model::site::Node;
use crate::schedule::model::situation::{Goal, UnderWay};

/// Lower is better.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Rank {
    has_wrong_depot: bool,
    is_late_for_drop: bool,
    has_faults: bool,
    changes_course: bool,
    cost: Money,
}

impl Model {
    /// A rule on the goods aboard that no way home can keep is let go, so that it costs no other visit its place.
    #[inline(never)]
    pub fn choose_ways_home(&mut self) {
        for resource in 0..self.situation.resources.len() {
            while let Some((rank, way_home)) = self.best_way_home(resource)
                && let Some(under_way) = &mut self.situation.resources[resource].under_way
            {
                under_way.way_home = way_home;
                if rank.has_wrong_depot {
                    under_way.stranded_pickups = std::mem::take(&mut under_way.pickups_for_depots);
                    continue;
                }
                // The way by its other visits can be quicker than the direct one.
                let is_lost = |(end, most): &mut (Instant, Seconds)| {
                    rank.is_late_for_drop && under_way.given_drop.is_none_or(|drop| drop > *end + *most)
                };
                if under_way.drop_limits.pop_if(is_lost).is_none() {
                    break;
                }
            }
        }
    }

    fn best_way_home(&self, resource: usize) -> Option<(Rank, Option<Node>)> {
        let (own, under_way) =
            (&self.problem.resources[resource], self.situation.resources[resource].under_way.as_ref()?);
        let has_use = !under_way.drop_limits.is_empty() || !under_way.pickups_for_depots.is_empty();
        let may_stop = under_way.must_unload || (has_use && own.may_reload && under_way.ended.is_none());
        // A depot that it has no use for may still shorten its way.
        let may_pass = |depot| {
            under_way.last_depot.is_some_and(|(last, _)| last == depot) && own.may_reload && under_way.ended.is_none()
        };
        let depots =
            own.depots.iter().filter(|&&depot| may_stop || may_pass(depot)).map(|&depot| Some(self.depot_node(depot)));
        let ways = (!under_way.must_unload).then_some(None).into_iter().chain(depots);
        let ranked = ways.filter_map(|way| {
            let rank = self.rank_way_home(resource, under_way, way)?;
            // The search chose its last depot for what no single tour shows: `balance`, or the space that is left there.
            let has_limits =
                own.depots.iter().any(|&it| self.problem.depots[it].pickup_space.iter().any(Option::is_some));
            let given = under_way.last_depot.filter(|&(_, is_next)| is_next || (may_stop && has_limits));
            let changes_course =
                given.map_or(may_stop && rank.changes_course, |(it, _)| way != Some(self.depot_node(it)));
            Some((Rank { changes_course, ..rank }, way))
        });
        ranked.reduce(|best, other| if other.0 < best.0 { other } else { best })
    }

    fn rank_way_home(&self, resource: usize, under_way: &UnderWay, depot: Option<Node>) -> Option<Rank> {
        let own = &self.problem.resources[resource];
        let shifts = &own.shifts[own.shifts.partition_point(|shift| shift.day < under_way.day)..];
        let shifts = &shifts[..shifts.len().min(1 + usize::from(own.max_nights))];
        let (route, mut scheduler) =
            (Route { resource, shifts, not_before: 0, nodes: depot.as_slice() }, Scheduler::default());
        let outcome = scheduler.run(self, route, Tolerance::OnTime, Detail::Everything)?;
        let breaks = |is_it: fn(Rule) -> bool| {
            scheduler
                .records(&outcome)
                .any(|record| matches!(record, Record::Breach(breach) if is_it(breach.fault.rule)))
        };
        let is_shut = breaks(|rule| matches!(rule, Rule::DepotHours { .. }));
        let is_late = is_shut || breaks(|rule| matches!(rule, Rule::DepotDrop | Rule::NoRoad));
        let goal = depot.map_or(Goal::End, |depot| Goal::Depot(self.site(depot).source));
        Some(Rank {
            has_wrong_depot: !self.takes_pickups(resource, &under_way.pickups_for_depots, depot)
                || (is_shut && !under_way.pickups_for_depots.is_empty()),
            is_late_for_drop: !under_way.drop_limits.is_empty() && is_late,
            has_faults: outcome.has_faults(),
            changes_course: under_way.heading.is_some_and(|(heading, _)| heading != goal),
            cost: outcome.cost(),
        })
    }
}
