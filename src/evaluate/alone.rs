//! Finds what stops a visit, or its chain, even in a tour of its own.

use super::Replay;
use super::trial::Host;
use crate::problem::{OrderKind, Seconds, Shift};
use crate::schedule::{Fault, Model, Node, Rule};
use crate::search::context::Context;

/// How many depots a lone visit is tried with, besides the nearest.
const MAX_DEPOTS_TRIED: usize = 8;
/// A visit that this many shifts cannot serve, with others still to try, is given the benefit of the doubt.
const MAX_SHIFTS_TRIED: usize = 48;

/// The most that any shift of a resource offers, which rules many visits out without a timetable.
#[derive(Clone, Copy)]
pub struct Reach {
    resource: usize,
    /// The days on which it can make a visit, as bits.
    days: u64,
    max_work: Seconds,
    latest_end: Seconds,
}

impl Reach {
    pub fn of(model: &Model, resource: usize) -> Self {
        let (vehicle, mut reach) = (&model.vehicles[resource], Self { resource, days: 0, max_work: 0, latest_end: 0 });
        for shift in &model.problem.resources[resource].shifts {
            reach.days |= 1 << shift.day;
            reach.max_work = reach.max_work.max(vehicle.max_work(shift));
            reach.latest_end = reach.latest_end.max(vehicle.latest_end(shift));
        }
        reach
    }

    /// One for each set of interchangeable resources.
    fn of_fleet(context: &Context) -> Vec<Self> {
        let firsts = context.kinds.iter().map(|slots| context.slot(slots[0])).filter(|slot| slot.shift_index == 0);
        firsts.map(|slot| Self::of(&context.model, slot.resource)).collect()
    }

    /// For a rule of time, the figures are only bounds.
    #[inline]
    pub fn obstacle(&self, model: &Model, visit: Node) -> Option<Fault> {
        let (resource, vehicle) = (&model.problem.resources[self.resource], &model.vehicles[self.resource]);
        let site = model.site(visit);
        if model.is_barred(visit, self.resource) {
            return Some(Fault::plain(Rule::Barred));
        }
        if site.days.0 & self.days == 0 {
            return Some(Fault::plain(Rule::VisitDay));
        }
        for (index, &limit) in vehicle.capacity.iter().enumerate() {
            // What is aboard already can be delivered, whatever the capacity.
            let is_aboard = model.is_locked(visit) && site.kind != OrderKind::Pickup && site.earlier.is_none();
            let needed = model.demand(visit)[index] + if is_aboard { 0 } else { model.carried(visit)[index] };
            if needed > limit {
                return Some(Fault { rule: model.capacity_rule(index), needed, limit });
            }
        }
        if resource.max_nights > 0 || site.may_be_cut {
            return None;
        }
        // A leg may be quicker by way of another stop.
        let is_direct = !resource.load_before
            && !resource.load_after
            && model.chain(visit).is_empty()
            && model.situation.resources.get(self.resource).is_none_or(|state| state.under_way.is_none());
        let drive = |from, to| {
            let free = vehicle.drive(model.legs(self.resource).seconds.get(from, to), false);
            if is_direct { (f64::from(free) * vehicle.factors().0) as Seconds } else { 0 }
        };
        let rest = model.visit_duration(resource, visit) + drive(site.place, vehicle.end);
        let (work, end) = (drive(vehicle.start, site.place) + rest, site.windows[0].open + rest);
        let (rule, needed, limit) = if work - self.max_work > end - self.latest_end {
            (Rule::DailyWork, work, self.max_work)
        } else {
            (Rule::ShiftEnd, end, self.latest_end)
        };
        (needed > limit).then_some(Fault { rule, needed: needed.into(), limit: limit.into() })
    }
}

/// Orders faults from the nearest miss to the most basic.
pub fn remoteness(fault: &Fault) -> (u8, i64) {
    let class = match fault.rule {
        Rule::Barred => 4,
        Rule::VisitDay => 3,
        Rule::WorkingDay | Rule::Lock | Rule::AlreadyBegun => 2,
        Rule::Capacity { .. } | Rule::GlobalCapacity => 1,
        _ => 0,
    };
    (class, fault.needed - fault.limit)
}

/// The visits that are planned together with `visit`, itself included.
pub fn job<'a>(model: &'a Model, visit: &'a Node) -> &'a [Node] {
    Some(model.chain(*visit)).filter(|chain| !chain.is_empty()).unwrap_or(std::slice::from_ref(visit))
}

/// The resource that comes closest so far, and what stops it.
struct Closest(Option<(usize, Fault)>);

impl Closest {
    #[inline]
    fn offer(&mut self, resource: usize, fault: Fault) {
        if self.0.is_none_or(|(_, known)| remoteness(&fault) < remoteness(&known)) {
            self.0 = Some((resource, fault));
        }
    }
}

impl Replay<'_> {
    /// What stops the resource that comes closest to serving `visit` and its chain alone, if all are sure to be stopped.
    pub fn obstacle_alone(&mut self, visit: Node) -> Option<(usize, Fault)> {
        let model = &self.context.model;
        if self.reaches.is_empty() {
            self.reaches = Reach::of_fleet(self.context);
        }
        let Some(&head) = model.chain(visit).first() else {
            return self.obstacle_to(&[visit]);
        };
        self.chain_obstacles.resize(model.sites.len(), None);
        let known = self.chain_obstacles[head as usize].unwrap_or_else(|| self.obstacle_to(model.chain(visit)));
        *self.chain_obstacles[head as usize].insert(known)
    }

    fn obstacle_to(&mut self, job: &[Node]) -> Option<(usize, Fault)> {
        let model = &self.context.model;
        // Only one order of its visits is tried, with one set of depot stops.
        let is_sure = job.len() == 1
            || (job.windows(2).all(|pair| model.site(pair[1]).earlier == Some(pair[0]))
                && job.iter().all(|&visit| !has_depot_rules(model, visit)));
        let bound = job
            .iter()
            .find_map(|&visit| model.commitment(visit))
            .map(|commitment| Reach::of(model, commitment.resource));
        let (mut screened, mut tried, mut tries) = (Closest(None), Closest(None), 0);
        for at in 0..if bound.is_some() { 1 } else { self.reaches.len() } {
            let reach = bound.unwrap_or_else(|| self.reaches[at]);
            match job.iter().find_map(|&visit| reach.obstacle(model, visit)) {
                Some(fault) => screened.offer(reach.resource, fault),
                None if is_sure => self.try_shifts(reach.resource, job, &mut tried, &mut tries, MAX_SHIFTS_TRIED)?,
                None => return None,
            }
        }
        match screened.0 {
            Some((resource, Fault { rule: Rule::DailyWork | Rule::ShiftEnd, .. })) => {
                self.try_shifts(resource, job, &mut tried, &mut 0, 2);
                tried.0.or(screened.0)
            }
            Some((resource, fault)) => {
                tried.offer(resource, fault);
                tried.0
            }
            None => tried.0.or(Some((0, Fault::plain(Rule::WorkingDay)))),
        }
    }

    /// Offers `closest` what stops each shift. `None` if one can serve the job, or `tries` reaches its limit.
    fn try_shifts(
        &mut self,
        resource: usize,
        job: &[Node],
        closest: &mut Closest,
        tries: &mut usize,
        limit: usize,
    ) -> Option<()> {
        let (model, own) = (&self.context.model, &self.context.model.problem.resources[resource]);
        let sites = || job.iter().map(|&visit| model.site(visit));
        let are_days_apart = own.max_nights == 0 && model.stated.replan.is_none() && sites().all(|it| !it.may_be_cut);
        let mut last_tried: Option<&Shift> = None;
        closest.offer(resource, Fault::plain(Rule::VisitDay));
        for (index, shift) in own.shifts.iter().enumerate() {
            let days = sites().fold(u64::MAX, |days, site| days & site.days.0);
            let is_alike = |last: &Shift| {
                Shift { day: shift.day, ..*last } == *shift
                    && sites()
                        .flat_map(|site| &site.windows)
                        .all(|it| it.days.contains(last.day) == it.days.contains(shift.day))
            };
            if (days >> shift.day).trailing_zeros() > u32::from(own.max_nights).min(63)
                || (are_days_apart && last_tried.is_some_and(is_alike))
            {
                continue;
            }
            if model.is_gone(resource, shift.day) {
                closest.offer(resource, Fault::plain(Rule::AlreadyBegun));
            } else if model.is_closed(resource, shift.day) && !model.is_locked(job[0]) {
                closest.offer(resource, Fault::plain(Rule::Lock));
            } else {
                (*tries < limit).then(|| *tries += 1)?;
                closest.offer(resource, self.obstacle_in_new_tour(Host { resource, shift: index, tour: None }, job)?);
                last_tried = Some(shift);
            }
        }
        Some(())
    }

    /// What stops `job` as the only visits of a shift.
    pub fn obstacle_in_new_tour(&mut self, host: Host, job: &[Node]) -> Option<Fault> {
        let (model, resource) = (&self.context.model, &self.context.model.problem.resources[host.resource]);
        let mut nodes = host.with_depot_stops(self.context, job);
        let under_way = model.under_way(host.resource, resource.shifts[host.shift].day);
        // The deliveries aboard may yet make room for it.
        let is_settled = |fault: &Fault| {
            !matches!(fault.rule, Rule::Capacity { .. } | Rule::GlobalCapacity)
                || under_way.is_none_or(|it| it.cargo.undelivered.iter().all(|&goods| goods == 0))
        };
        let fault = self.obstacle(host, &nodes).filter(is_settled)?;
        let needs_drop =
            job.iter().any(|&visit| has_depot_rules(model, visit)) || under_way.is_some_and(|it| it.way_home.is_some());
        if resource.may_reload && needs_drop && !resource.load_after && model.is_visit(nodes[nodes.len() - 1]) {
            nodes.push(model.depot_node(resource.depots[0]));
        }
        let stops: Vec<usize> = (0..nodes.len()).filter(|&at| !model.is_visit(nodes[at])).collect();
        let nearest = nodes.clone();
        for &depot in resource.depots.iter().take(if stops.is_empty() { 0 } else { MAX_DEPOTS_TRIED }) {
            // The first stop alone, the last alone, and then all.
            for changed in [&stops[..1], &stops[stops.len() - 1..], &stops].into_iter().take(stops.len() * 2 - 1) {
                nodes.clone_from(&nearest);
                changed.iter().for_each(|&at| nodes[at] = model.depot_node(depot));
                self.trial(host, &nodes).err()?;
            }
        }
        Some(fault)
    }
}

fn has_depot_rules(model: &Model, visit: Node) -> bool {
    model.order(visit).max_until_depot.is_some() || !model.allowed_depots(visit).is_empty()
}
