//! Puts the pending jobs back, greedily and in a varying order.

use super::RuinRecreate;
use super::insertion::{Insertion, Scope};
use crate::problem::{DAY, Money};
use crate::schedule::Node;
use crate::search::context::Context;
use crate::search::scan::{Query, Reach};

/// The order of insertion: which jobs go first.
#[derive(Clone, Copy)]
pub enum First {
    Any,
    Largest,
    RoughlyLargest,
    Smallest,
    Farthest,
    RoughlyFarthest,
    Closest,
    Tightest,
    Earliest,
    Latest,
}

/// The choices that hold for all the insertions of one iteration.
#[derive(Clone, Copy)]
pub struct Style {
    pub scope: Scope,
    pub reach: Reach,
    pub blink: f64,
    pub splits: bool,
    /// Whether a job goes by courier as soon as that is cheaper. If not, a group of visits can pay for its tour.
    pub heeds_couriers: bool,
    /// Whether a job with no place on time is tried late.
    pub tries_late: bool,
}

impl RuinRecreate {
    /// False if it gave up, because the plan could no longer stay within `threshold` of the one before.
    #[inline(never)]
    pub(super) fn recreate(&mut self, context: &Context, threshold: Money) -> bool {
        let style = self.style(context);
        let first = self.first();
        self.sort_pending(context, first);
        if self.tries_rare_move(context, 0.02) {
            self.open_a_tour(context, style);
        }
        // A small plan has so few places that the best ones lead back to the same plan every time.
        let size = f64::from(context.model.visit_count());
        while self.random.chance((20.0 / (size * size)).min(0.3)) {
            self.place_at_random(context);
        }
        // What the pending jobs would save by being planned, and how many of them must be.
        let (mut savings, mut musts, mut may_give_up) = (0.0, 0, self.is_monotone && size > 20.0);
        for &job in &self.pending {
            let is_retried = self.unassigned.has(job);
            match self.prize(context, job) {
                Some(prize) => savings += prize,
                None => (musts, may_give_up) = (musts + context.job(&job).len() as i32, may_give_up && !is_retried),
            }
            self.absence_penalty_saved += if is_retried { self.absence_penalty(context, job) } else { 0.0 };
        }
        while let Some(job) = self.next_pending(context) {
            let (prize, change) = (self.prize(context, job), self.solution.change());
            let hopes = savings
                + self.absence_penalty_saved
                + self.weights.spacing * f64::from(self.solution.objective().spacing);
            let slack = if may_give_up { threshold - self.weights.value(change) + hopes } else { Money::MAX };
            savings -= prize.unwrap_or(0.0);
            musts -= if prize.is_none() { context.job(&job).len() as i32 } else { 0 };
            if slack > 0.0 && self.place(context, job, style, slack) {
                continue;
            }
            let absence_penalty = self.absence_penalty(context, job);
            self.absence_penalty_saved -= absence_penalty;
            let is_beyond_hope =
                change.absence.priority == 0 && change.absence.unplanned > musts && self.weights.absence == 0.0;
            if prize.map_or(may_give_up || is_beyond_hope, |prize| slack <= prize + absence_penalty) {
                return false;
            }
        }
        true
    }

    #[inline]
    fn absence_penalty(&self, context: &Context, job: Node) -> Money {
        let is_borne = self.acceptance.absence_penalty > 0.0 && !context.model.site(job).is_optional;
        if is_borne { self.acceptance.absence_penalty * f64::from(self.unassigned.wait_of(job)) } else { 0.0 }
    }

    /// The next job to insert. Those at one address follow each other, so that they can stay together.
    #[inline(always)]
    pub(super) fn next_pending(&mut self, context: &Context) -> Option<Node> {
        let job = self.pending.pop()?;
        if context.has_shared_places && self.pending.len() < 256 {
            let place = |visit: Node| context.model.site(visit).place;
            // Of a series, the nearest in time is the one whose day this one settles.
            let mates = (0..self.pending.len()).filter(|&at| place(self.pending[at]) == place(job));
            if let Some(at) = mates.min_by_key(|&at| self.pending[at].abs_diff(job)) {
                self.pending[at..].rotate_left(1);
            }
        }
        Some(job)
    }

    /// What leaving `job` out weighs, or `None` if no saving makes up for that.
    #[inline(always)]
    fn prize(&self, context: &Context, job: Node) -> Option<Money> {
        if !context.has_couriers && self.weights.absence == 0.0 {
            return None;
        }
        let weighed = |visit: Node| {
            let is_ordinary = self.weights.absence > 0.0 && context.priority(visit) == 0;
            is_ordinary.then(|| self.weights.absence * f64::from(1 + u8::from(context.was_planned(visit))))
        };
        context.job(&job).iter().map(|&visit| context.absence_cost(visit).or_else(|| weighed(visit))).sum()
    }

    fn style(&mut self, context: &Context) -> Style {
        let size = f64::from(context.model.visit_count());
        // A small problem can afford to look everywhere, and has few other ways out of a rut.
        let is_thorough = self.random.chance((15.0 / (size * size)).min(0.3));
        let before = *self.solution.objective_before();
        let is_late = before.lateness > 0 && self.acceptance.allows_lateness;
        let looks_everywhere = (if self.acceptance.is_brisk { 2.0 } else { 15.0 } / size).min(0.1);
        Style {
            scope: if self.random.chance(looks_everywhere) { Scope::Everywhere } else { Scope::Nearby },
            reach: match (is_thorough && self.acceptance.allows_lateness, is_late) {
                (true, _) => Reach::Blind,
                (_, true) => Reach::Late,
                _ => Reach::OnTime,
            },
            blink: if self.random.chance((5.0 / size).min(0.5)) { 0.2 } else { 0.01 },
            splits: is_thorough || self.random.chance(0.07),
            heeds_couriers: (context.has_couriers || self.weights.absence > 0.0) && self.random.chance(0.6),
            tries_late: is_late || (self.acceptance.allows_lateness && before.absence != Default::default()),
        }
    }

    fn first(&mut self) -> First {
        let has_absent = !self.unassigned.waiting().is_empty();
        match self.random.below(19) {
            0 if has_absent => First::Smallest,
            0..4 => First::Any,
            4..6 => First::Largest,
            6..8 => First::RoughlyLargest,
            8..10 => First::Farthest,
            10..15 => First::RoughlyFarthest,
            15 => First::Closest,
            16 => First::Tightest,
            17 => First::Earliest,
            _ => First::Latest,
        }
    }

    /// Fixed and locked jobs come before other required ones, and those before optional ones.
    pub(super) fn sort_pending(&mut self, context: &Context, first: First) {
        self.random.shuffle(&mut self.pending);
        if matches!(first, First::Any) && !context.has_priority_visits {
            return;
        }
        let model = &context.model;
        let used = &self.solution.touched;
        let home = context.slots.get(used.first().map_or(0, |&slot| slot as usize)).map_or(0, |slot| slot.start);
        let size = |visit: Node| {
            let parts =
                model.demand(visit).iter().zip(&context.load_scales).map(|(&demand, scale)| demand as f64 * scale);
            (parts.sum::<f64>().min(1e3) * 1e5) as i32 + model.site(visit).service / 60
        };
        let blur_step = 0.8 / self.pending.len() as f64;
        let urgency = |visit: Node, at: u64| {
            let site = model.site(visit);
            let blurred = |value: i32| (f64::from(value) * (0.6 + blur_step * at as f64)) as i32;
            let remoteness = || model.legs_around(site.place).metres.get(home, site.place) / 2;
            match first {
                First::Any => 0,
                First::Largest => size(visit),
                First::RoughlyLargest => blurred(size(visit)),
                First::Smallest => -size(visit),
                First::Farthest => remoteness(),
                First::RoughlyFarthest => blurred(remoteness()),
                First::Closest => -remoteness(),
                First::Tightest => {
                    (site.windows[0].open - site.windows[0].close).max(-DAY) - DAY * site.days.0.count_ones() as i32
                }
                First::Earliest => -site.windows[0].open,
                First::Latest => site.windows[0].close,
            }
        };
        // The key packs the rank, the urgency, the shuffled position that breaks ties, and the visit.
        let key = |(at, &job): (u64, &Node)| {
            let rank = if context.ranks_visits { context.rank(job) } else { 0 };
            u64::from(rank) << 62 | ((urgency(job, at) + (1 << 29)) as u64) << 32 | at << 16 | u64::from(job)
        };
        self.keys.clear();
        self.keys.extend((0..).zip(&self.pending).map(key));
        self.keys.sort_unstable();
        self.pending.iter_mut().zip(&self.keys).for_each(|(visit, &key)| *visit = (key & 0xFFFF) as Node);
    }

    /// Starts a tour with the next job. Greedy insertion alone would seldom pay a new tour's fixed cost.
    #[inline(never)]
    fn open_a_tour(&mut self, context: &Context, style: Style) {
        let kind = self.random.below(context.kinds.len());
        if let Some((&job, slot)) = self.pending.last().zip(self.solution.free_slot(kind)) {
            let insertion = self.insertion(context, job, Style { scope: Scope::NewTour(slot), ..style }, Money::MAX);
            if self.insert(context, insertion) {
                self.pending.pop();
            }
        }
    }

    /// Puts the next job on any legs of any tour, perhaps beside a new reload, if that breaks no rule.
    #[inline(never)]
    fn place_at_random(&mut self, context: &Context) {
        let Some(&job) = self.pending.last() else { return };
        let is_new = self.solution.used().is_empty() || (self.random.chance(0.3) && self.may_open_a_tour());
        let slot =
            if is_new { self.random.below(context.slots.len()) as u32 } else { self.random.pick(self.solution.used()) };
        let depot = context.model.depot_node(self.random.pick(&context.resource(context.slot(slot)).depots));
        let is_placed = self.rewrite(context, slot, &mut |body, random| {
            let mut first = 0;
            for &visit in context.job(&job) {
                let at = first + random.below(body.len() + 1 - first);
                body.insert(at, visit);
                first = at + 1;
                if random.chance(0.5) {
                    let offset = random.below(2);
                    body.insert(at + offset, depot);
                    first += 1 - offset;
                }
            }
        });
        self.pending.pop_if(|_| is_placed);
    }

    #[inline(always)]
    fn insertion(&mut self, context: &Context, visit: Node, style: Style, budget: Money) -> Insertion {
        let Style { scope, reach, blink, splits, .. } = style;
        let mut days = u64::MAX;
        if context.model.site(visit).in_series && blink > 0.0 && self.random.chance(0.15) {
            // The cheapest day for the first visit of a series may leave no good day for the others.
            let mut siblings = self.solution.ledger().calls.series_of(visit);
            let open = context.model.site(visit).days.0;
            if open != 0
                && (siblings.len() > 1 && !siblings.any(|other| self.solution.is_planned(other)) || blink > 0.1)
            {
                let skipped = self.random.below(open.count_ones() as usize);
                days = 1 << (0..skipped).fold(open, |open, _| open & (open - 1)).trailing_zeros();
            }
        }
        Insertion { query: Query { visit, reach, blink, splits, days }, scope, budget }
    }

    /// Inserts a job for less than `budget`, looking ever further, or else leaves it out.
    pub(super) fn place(&mut self, context: &Context, job: Node, style: Style, budget: Money) -> bool {
        let prize = self.prize(context, job).map(|prize| prize + self.absence_penalty(context, job));
        let budget = prize.filter(|&prize| style.heeds_couriers && prize < budget).unwrap_or(budget);
        let mut insertion = self.insertion(context, job, style, budget);
        if self.insert(context, insertion) {
            return true;
        }
        let is_open_ended = budget == Money::MAX;
        let is_optional = context.has_couriers && context.absence_cost(job).is_some();
        let may_be_late = style.tries_late && !is_optional && context.has_soft_windows && style.reach == Reach::OnTime;
        insertion.scope = Scope::Everywhere;
        insertion.query = Query { blink: 0.0, splits: true, days: u64::MAX, ..insertion.query };
        let late = Insertion { query: Query { reach: Reach::Late, ..insertion.query }, ..insertion };
        let is_placed = (is_open_ended && self.insert(context, insertion))
            || (may_be_late && budget > self.weights.lateness && self.insert(context, late));
        if !is_placed {
            self.left_out.push(job);
        }
        is_placed
    }
}
