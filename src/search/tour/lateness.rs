//! The timeline of a tour that is late: it allows the lateness that the tour has, and no more.

use super::Tour;
use super::timeline::{NEVER, Times, traits};
use crate::problem::{Money, Seconds};
use crate::schedule::{EventKind, Model, Node, Outcome, Record, Scheduler};
use crate::search::context::Context;

/// One way of driving a tour, up to some stop.
#[derive(Clone, Copy, Default)]
struct Way {
    clock: Seconds,
    lateness: i64,
    cost: Money,
    /// The stop that lunch comes before.
    lunch_at: usize,
}

impl Way {
    /// Serves `stop` as soon as it can, however late. Gives its start.
    #[inline]
    fn serve(&mut self, model: &Model, node: Option<&Node>, stop: &Times) -> Seconds {
        let start = stop.opening.start(self.clock);
        let late = start - stop.opening.due;
        self.clock = (start + stop.service).min(NEVER);
        if late > 0 {
            match node.filter(|&&node| model.is_visit(node)).map(|&visit| model.order(visit)) {
                Some(order) if late <= order.max_delay && start < NEVER => match order.late_rate() {
                    Some(rate) => self.cost += rate * f64::from(late),
                    None => self.lateness += i64::from(order.punctuality) * i64::from(late),
                },
                _ => self.clock = NEVER,
            }
        }
        start
    }

    /// A second lost now is likely to be a second late further on.
    #[inline]
    fn burden(&self) -> i64 {
        if self.clock < NEVER { self.lateness + i64::from(self.clock) } else { i64::MAX }
    }
}

impl Tour {
    /// The first visit that is late at no price.
    pub fn first_late_visit(&self, context: &Context) -> Option<Node> {
        (self.objective.lateness > 0 && !context.slot(self.slot).is_closed).then_some(())?;
        let is_late =
            |stop: &Times| stop.limit > stop.opening.due && u32::from(stop.traits) & traits::PRICED_LATENESS == 0;
        self.nodes
            .iter()
            .zip(&self.times[1..])
            .find(|(_, stop)| is_late(stop))
            .map(|(&node, _)| node)
            .filter(|&node| context.model.is_visit(node))
    }

    /// Finds the tour's lateness without the scheduler, and moves its stops' limits to match. It gives the unpriced
    /// lateness and the price of the rest. They are the least possible on a day with no lunch and no second window.
    pub(super) fn run_late(&mut self, model: &Model) -> Option<(i64, Money)> {
        let (first, briefing) = (self.frame.first(), self.times[0].service);
        let lunch_at = if self.frame.owes_lunch { self.place_lunch(model)? } else { 0 };
        let mut way = Way {
            clock: briefing + if lunch_at == 0 { first.after_lunch } else { first.before_lunch },
            ..Way::default()
        };
        for (at, stop) in self.times.iter_mut().enumerate().skip(1) {
            way.clock = if at == lunch_at {
                self.frame.lunch_on_leg(way.clock, stop.drive)
            } else {
                self.frame.arrival(way.clock, stop.drive)
            };
            let start = way.serve(model, self.nodes.get(at - 1), stop);
            stop.excuse(start);
        }
        (way.clock < NEVER).then_some((way.lateness, way.cost))
    }

    /// The stop that lunch should come before: 0 if the tour starts after lunch, and none of its stops if it ends before.
    fn place_lunch(&self, model: &Model) -> Option<usize> {
        let (frame, briefing) = (&self.frame, self.times[0].service);
        let mut before_lunch =
            Way { clock: frame.first().before_lunch + briefing, lunch_at: usize::MAX, ..Way::default() };
        let mut after_lunch = Way { clock: frame.first().after_lunch + briefing, ..Way::default() };
        for (at, stop) in self.times.iter().enumerate().skip(1) {
            let node = self.nodes.get(at - 1);
            after_lunch.clock = frame.arrival(after_lunch.clock, stop.drive);
            after_lunch.serve(model, node, stop);
            if before_lunch.clock < NEVER {
                let mut lunch_here =
                    Way { clock: frame.lunch_on_leg(before_lunch.clock, stop.drive), lunch_at: at, ..before_lunch };
                lunch_here.serve(model, node, stop);
                after_lunch = if lunch_here.burden() < after_lunch.burden() { lunch_here } else { after_lunch };
                before_lunch.clock = frame.arrival(before_lunch.clock, stop.drive);
                let start = before_lunch.serve(model, node, stop);
                before_lunch.clock =
                    if frame.may_put_off_lunch(start, before_lunch.clock) { before_lunch.clock } else { NEVER };
            }
        }
        if frame.may_end_before_lunch(before_lunch.clock) {
            Some(before_lunch.lunch_at)
        } else {
            (after_lunch.clock < NEVER).then_some(after_lunch.lunch_at)
        }
    }

    /// Moves the limits to match the scheduler's last run.
    pub(super) fn excuse_schedule(&mut self, scheduler: &Scheduler, outcome: &Outcome) {
        for record in scheduler.records(outcome) {
            if let Record::Event(event) = record
                && let EventKind::Visit { visit, late: late @ 1.., .. } = event.kind
            {
                let at = self.position(visit as u32) + 1;
                if self.times[at].miss_window(event.start, event.start - late) {
                    self.is_reusable = false;
                }
            }
        }
    }
}
