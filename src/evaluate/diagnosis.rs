//! Finds the rule that keeps a visit out of the plan, when it could be served alone.

use super::Replay;
use super::alone::{Reach, job};
use super::trial::Host;
use crate::problem::OrderKind;
use crate::schedule::{Cause, Fault, Node, Rule};

/// Reasons are worked out for every plan that is reported, so a report stops looking at this `Replay::effort`.
pub const MAX_EFFORT: usize = 1_000_000;
const MAX_IDLE_DAYS_TRIED: usize = 16;

fn is_shared(fault: &Fault) -> bool {
    use Rule::*;
    matches!(fault.rule, WeeklyWork | DailyRest | DepotStock { .. } | DepotSpace { .. } | VisitGap)
}

fn is_eased_by_reload(rule: Rule) -> bool {
    use Rule::*;
    matches!(
        rule,
        Capacity { .. } | GlobalCapacity | DeliveryFirst | DepotStock { .. } | DepotNotAllowed | GoodsNotAboard
    )
}

impl Replay<'_> {
    /// Why a visit that could be served alone is not in these tours.
    pub fn cause_of_no_room(&mut self, visit: Node) -> Cause {
        if self.effort > MAX_EFFORT {
            Cause::LeftOut
        } else if self.context.model.courier_cost(visit).is_some() {
            self.cause_of_courier(job(&self.context.model, &visit))
        } else {
            self.lack_of_room(job(&self.context.model, &visit))
        }
    }

    pub fn lack_of_room(&mut self, job: &[Node]) -> Cause {
        let idle = self.idle_hosts(job);
        // A free day that would do, but for a rule that tours share, says more than any full tour does.
        let mut on_idle_day = None;
        for &host in &idle {
            match self.obstacle_in_new_tour(host, job) {
                Some(fault) if is_shared(&fault) => return Cause::NoRoom { resource: host.resource, fault },
                fault => on_idle_day = on_idle_day.or(fault.map(|fault| (host.resource, fault))),
            }
        }
        let found = self.obstacle_at_best_place(job).or(on_idle_day).or_else(|| self.busy_resource(job));
        found.map_or(Cause::LeftOut, |(resource, fault)| Cause::NoRoom { resource, fault })
    }

    /// The first few free shifts that are open to `job`.
    pub fn idle_hosts(&mut self, job: &[Node]) -> Vec<Host> {
        let (mut hosts, mut kinds) = (Vec::new(), Vec::new());
        for (index, slot) in self.context.slots.iter().enumerate() {
            self.effort += 2;
            let host = self.idle_host(index).filter(|&host| job.iter().all(|&visit| self.may_take(host, visit)));
            if let Some(host) = host.filter(|_| !kinds.contains(&slot.kind)) {
                hosts.push(host);
                kinds.push(slot.kind);
            }
            if hosts.len() == MAX_IDLE_DAYS_TRIED {
                break;
            }
        }
        hosts
    }

    /// A resource that could serve `job`, but is away on a journey on all of its days.
    fn busy_resource(&mut self, job: &[Node]) -> Option<(usize, Fault)> {
        let model = &self.context.model;
        let is_away = |resource: usize| {
            job.iter().all(|&visit| Reach::of(model, resource).obstacle(model, visit).is_none())
                && model.problem.resources[resource].max_nights > 0
        };
        let tour = self.tours.iter().find(|tour| tour.booking.days.len() > 1 && is_away(tour.resource))?;
        Some((tour.resource, Fault::plain(Rule::WorkingDay)))
    }

    /// The shortest detours to the first visit of `job` in the tours that are open to it, each as a host and a leg.
    pub fn nearest_places(&mut self, job: &[Node], count: usize) -> Vec<(Host, usize)> {
        let mut best: Vec<(u32, Host, usize)> = Vec::new();
        for index in 0..self.tours.len() {
            let (tour, days) = (&self.tours[index], self.context.model.site(job[0]).days);
            self.effort += 4;
            let Some(host) = self.tour_host(index).filter(|&host| job.iter().all(|&it| self.may_take(host, it))) else {
                continue;
            };
            let is_open = tour.booking.days.iter().any(|used| days.contains(used.day));
            for leg in self.open_legs(host, &tour.nodes).filter(|_| is_open) {
                let detour = self.detour(host, &tour.nodes, leg, job[0]);
                if best.len() < count || detour < best[count - 1].0 {
                    best.insert(best.partition_point(|other| other.0 <= detour), (detour, host, leg));
                    best.truncate(count);
                }
            }
            self.effort += tour.nodes.len();
        }
        best.into_iter().map(|(_, host, leg)| (host, leg)).collect()
    }

    fn obstacle_at_best_place(&mut self, job: &[Node]) -> Option<(usize, Fault)> {
        let (context, model) = (self.context, &self.context.model);
        let (host, leg) = self.nearest_places(job, 1).pop()?;
        let (resource, visit, site) = (&model.problem.resources[host.resource], job[0], model.site(job[0]));
        let has_room = |&depot: &Node| self.ledger.has_room_at(model, depot, visit, site.kind == OrderKind::Pickup);
        let supplier = resource.depots.iter().map(|&depot| model.depot_node(depot)).find(has_room);
        let tour = &self.tours[host.tour?].nodes;
        let end = self.open_legs(host, tour).end - 1;
        let nearest = context.depot_between(
            host.resource,
            tour[..end].last().map_or(model.start_of(host.resource, host.day(model)), |&last| model.site(last).place),
            site.place,
        );
        let reload = Some(nearest).filter(has_room).or(supplier).unwrap_or(nearest);

        let mut fault = None;
        self.with_host(host, &mut |replay, tour| {
            // Where every depot has run out, the tour's hours are beside the point.
            let mut obstacle = |nodes: &[Node]| {
                let shortage =
                    if supplier.is_none() { replay.shortage(host.resource, host.day(model), nodes) } else { None };
                shortage.or_else(|| replay.obstacle(host, nodes))
            };
            fault = obstacle(&[&tour[..leg], job, &tour[leg..]].concat());
            if resource.may_reload && fault.is_some_and(|fault| is_eased_by_reload(fault.rule)) {
                // What matters then is what stops the reload.
                let reload = if model.allows_depot(visit, reload) { &[reload][..] } else { &[] };
                let nodes = [&tour[..end], reload, job, &tour[end..]].concat();
                fault = obstacle(&host.with_depot_stops(context, &nodes)).or(fault);
            }
        });
        Some((host.resource, fault?))
    }

    /// Restates a cause that takes `visit` for an ordinary one, where a circle, a lock or its chain is behind it.
    pub fn restate(&self, visit: Node, cause: Cause) -> Cause {
        let model = &self.context.model;
        if let (Cause::LeftOut, Some(commitment)) = (cause, model.commitment(visit).filter(|_| model.is_locked(visit)))
        {
            return Cause::Locked {
                resource: commitment.resource,
                day: commitment.locked_day.unwrap_or(commitment.day),
                fault: Fault::plain(commitment.rule()),
            };
        }
        let (Cause::Alone { resource, fault } | Cause::NoRoom { resource, fault }) = cause else { return cause };
        let job = job(model, &visit);
        if model.order(visit).is_in_circle {
            return Cause::InCircle;
        }
        if job.iter().any(|&visit| model.is_locked_to_absent(visit)) {
            return Cause::LockedToAbsent;
        }
        let reach = Reach::of(model, resource);
        let culprit = job.iter().copied().find(|&visit| reach.obstacle(model, visit).is_some()).unwrap_or(visit);
        match model.commitment(visit) {
            Some(commitment) if culprit == visit => {
                let day = commitment.locked_day.unwrap_or(commitment.day);
                let is_day_off = model.problem.resources[commitment.resource].shifts.iter().all(|it| it.day != day);
                let fault = if is_day_off { Fault::plain(Rule::WorkingDay) } else { fault };
                Cause::Locked { resource: commitment.resource, day, fault }
            }
            _ if job.len() > 1 => Cause::Chain { visit: culprit as usize, resource, fault },
            _ => cause,
        }
    }
}
