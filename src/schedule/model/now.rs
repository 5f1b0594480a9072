//! `from.now`: freezes what has begun, binds the goods aboard, and lets nothing else start earlier.

use std::rc::Rc;

use super::commitment::{Commitment, CommitmentKind, Past};
use super::layout::Model;
use super::site::Node;
use crate::problem::{Day, DaySet, FOREVER, Now, OrderKind, Shift, TimedDay, Window};
use crate::schedule::rules::loads::Loads;
use crate::schedule::timing::link_times::{Instant, instant};
use crate::schedule::timing::retracing::Retracer;
use crate::schedule::timing::route::{Detail, Route, Tolerance};
use crate::schedule::timing::steps::{Step, frozen_count, steps_of};
use crate::schedule::timing::walk::{Buffers, Walk};

impl Model {
    /// `days` holds each resource's given days, in order.
    #[inline(never)]
    pub fn advance_to(&mut self, now: Now, days: &[Vec<TimedDay>]) {
        let now = instant(now.day, now.time);
        self.needs_depot_stops = true;
        for (resource, days) in days.iter().enumerate() {
            for journey in days.chunk_by(|_, next| next.continues()) {
                let steps = steps_of(self, resource, journey, now);
                let count = frozen_count(&steps, now);
                if steps[..count].iter().any(Step::opens_visit) {
                    self.freeze(resource, &steps, count, now);
                }
            }
            self.close_days(resource, now);
        }
        self.release_followers();
    }

    fn freeze(&mut self, resource: usize, steps: &[Step], count: usize, now: Instant) {
        let (frozen, day) = (&steps[..count], steps[0].day);
        let mut shifts: Vec<Shift> = Vec::new();
        for day in steps.iter().map(|step| step.day) {
            if shifts.last().is_none_or(|shift| shift.day != day) {
                shifts.push(self.shift_on(resource, day));
            }
        }
        let nodes: Vec<Node> = frozen.iter().filter(|step| step.is_stop()).filter_map(|step| step.node(self)).collect();
        let (route, mut buffers) =
            (Route { resource, shifts: &shifts, not_before: 0, nodes: &nodes }, Buffers::default());
        let mut walk = Walk::new(self, route, Tolerance::Faults, Detail::Everything, &mut buffers);
        walk.span_days(true);
        let [ending, going_on] = Retracer { walk, steps, count, now }.retrace();

        let own = &self.problem.resources[resource];
        let is_loaded = ending.has_ended
            || frozen.iter().rfind(|step| step.is_depot()).is_none_or(|stop| {
                let depot = &self.problem.depots[stop.node(self).map_or(0, |node| self.site(node).source)];
                stop.has_begun || depot.loading.unwrap_or(own.loading).per_unit > 0.0
            });
        let trip = steps[count..].iter().take_while(|step| is_loaded && !step.is_depot());
        let mut aboard: Vec<Node> = trip.filter_map(Step::visit).collect();
        aboard.retain(|&visit| self.takes_from_depot(visit));
        aboard.dedup();
        for &visit in &aboard {
            self.commit(visit, Commitment::new(CommitmentKind::Aboard, resource, day));
            self.lock_chain(visit, None);
        }
        self.excuse_overload(resource, &nodes, &aboard);
        let past = Past { day, nodes, is_loaded, ending, going_on };
        for step in frozen.iter().filter(|step| step.opens_visit()) {
            self.freeze_visit(step.visit().unwrap_or(0), resource, step.day, &past);
        }
        self.commitments_of(resource).pasts.push(past);
    }

    /// The shift of a day that is under way. Today's request may have none, and then it gets one.
    fn shift_on(&mut self, resource: usize, day: Day) -> Shift {
        let shifts = &self.problem.resources[resource].shifts;
        let at = shifts.partition_point(|shift| shift.day < day);
        if let Some(&shift) = shifts.get(at).filter(|shift| shift.day == day) {
            return shift;
        }
        let all_day = Shift { day, start: 0, end: FOREVER, lunch: None, regular_work: FOREVER };
        let shift = shifts.first().map_or(all_day, |&usual| Shift { day, ..usual });
        Rc::make_mut(&mut self.problem).resources[resource].shifts.insert(at, shift);
        self.commitments_of(resource).gone.0 |= 1 << day;
        shift
    }

    fn freeze_visit(&mut self, visit: Node, resource: usize, day: Day, past: &Past) {
        let legs = Rc::clone(self.legs(resource));
        let problem = Rc::make_mut(&mut self.problem);
        let site = &mut self.sites[visit as usize];
        (site.days, problem.visits[visit as usize].days) = (DaySet::ALL, DaySet::ALL);
        if !site.in_series {
            problem.orders[site.source].bars.clear();
        }
        // The scheduler no longer reads its hours. They only tell the search's timelines when the resource is free.
        let mut open = 0;
        if past.nodes.last() == Some(&visit) && past.going_on.shift.day == day {
            let vehicle = &self.vehicles[resource];
            let home = if past.going_on.is_home { legs.seconds.get(site.place, vehicle.end) } else { 0 };
            let (home, own) = (vehicle.drive(home, false), &self.problem.resources[resource]);
            open = (past.going_on.state.clock - home - self.visit_duration(own, visit)).max(0);
        }
        let site = &mut self.sites[visit as usize];
        site.windows = [Window { open, close: FOREVER, days: DaySet::ALL }].into();
        (site.has_priced_lateness, site.whole_in_window) = (false, false);
        if site.kind == OrderKind::DeliveryFirst {
            site.kind = OrderKind::Delivery;
        }
        self.commit(visit, Commitment::new(CommitmentKind::Begun, resource, day));
    }

    /// Where today's figures say that the goods cannot have fitted, those that are delivered no longer count.
    fn excuse_overload(&mut self, resource: usize, frozen: &[Node], aboard: &[Node]) {
        let mut loads = Loads::default();
        loads.measure(self, &[frozen, aboard].concat());
        if loads.overloads(self, resource).next().is_some() {
            for &visit in frozen.iter().filter(|&&node| self.sites[node as usize].kind != OrderKind::Pickup) {
                self.goods.forget(visit as usize, self.dimensions.len());
            }
        }
    }

    fn close_days(&mut self, resource: usize, now: Instant) {
        let mut gone = self.commitments_of(resource).gone.0;
        let (vehicle, own) = (&self.vehicles[resource], &mut Rc::make_mut(&mut self.problem).resources[resource]);
        let pasts = &self.resource_commitments[resource].pasts;
        for shift in &mut own.shifts {
            let is_over = |shift: &Shift| now >= instant(shift.day, vehicle.latest_end(shift));
            let is_gone = match pasts.iter().find(|past| (past.day..=past.ending.shift.day).contains(&shift.day)) {
                Some(past) if past.day == shift.day => {
                    past.ending.has_ended && (is_over(&past.ending.shift) || (own.load_after && !own.may_reload))
                }
                Some(_) => true,
                None if is_over(shift) => true,
                None => {
                    shift.start = shift.start.max(now - instant(shift.day, 0));
                    false
                }
            };
            gone |= u64::from(is_gone) << shift.day;
        }
        self.resource_commitments[resource].gone = DaySet(gone);
    }

    /// Locks the rest of each chain that has begun, and lets it be planned without the part that is frozen.
    fn release_followers(&mut self) {
        for visit in 0..self.visit_count() {
            if let Some(commitment) =
                self.commitment(visit).filter(|commitment| commitment.kind == CommitmentKind::Begun)
            {
                self.lock_chain(
                    visit,
                    Some(Commitment::new(CommitmentKind::Locked, commitment.resource, commitment.day)),
                );
                // Goods aboard may be delivered on a later day of the journey, but not those of a chain.
                for at in 0..self.chain(visit).len() {
                    self.restrict_days(self.chain(visit)[at], DaySet(1 << commitment.day));
                }
            }
        }
        self.cut_links(&|model, earlier, later| model.has_begun(earlier) || model.has_begun(later));
    }
}
