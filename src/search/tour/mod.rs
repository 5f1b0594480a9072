//! One tour with its summaries. A tour is never edited: a draft is spliced together, priced, and swapped in.

mod booking;
mod lateness;
mod objective;
mod pricing;
mod projection;
mod ties;
mod timeline;

pub use booking::{Booking, Terms, schedule};
pub use objective::{Objective, Penalties, Weights};
pub use pricing::{Appraisal, Tools, work_cost};
pub use projection::{Allowance, Detour, Precision};
pub use ties::{NEAR_METRES, TIES, door_gap, spread};
pub use timeline::{NEVER, Point, Times, traits};

use std::ops::Range;

use crate::problem::{Day, Metres, Quantity, Seconds};
use crate::schedule::{NO_ROAD, Node, Table, Usage};
use crate::search::context::{Context, Slot};
use crate::travel::MAX_LEG_METRES;
use timeline::{Frame, Opening, Pair};

/// No detour on real roads is this long, and every one that lacks a road is longer.
pub const MAX_DETOUR: i32 = 3 * MAX_LEG_METRES - 1;

/// A place on the tour, and the length of the leg that leads to it.
#[derive(Clone, Copy, Default)]
pub struct Hop {
    pub place: u32,
    pub metres: i32,
}

#[derive(Default)]
pub struct Tour {
    pub slot: u32,
    pub nodes: Vec<Node>,
    /// The start, the nodes and the end. Leg `g` joins entries `g` and `g + 1`.
    pub hops: Vec<Hop>,
    /// Like `hops`, but empty in a slot that is not timed.
    pub times: Vec<Times>,
    pub booking: Booking,
    pub terms: Terms,
    pub frame: Frame,
    pub objective: Objective,
    /// Its slot's rates.
    pub penalties: Penalties,
    /// Load beyond capacity, in typical demands.
    pub overload: f64,
    pub warp: Seconds,
    pub visits: u32,
    pub metres: Metres,
    /// Detours from this many metres on are too long for one day.
    pub range: i32,
    /// In free time. Only kept where a rule limits it.
    pub driven: Seconds,
    /// The timeline's figure.
    pub work: Seconds,
    /// In the first dimension: the most that any trip could still take.
    pub room: Quantity,
    /// Whether the timeline holds: the tour fits one day as the timeline sees it.
    pub fits_day: bool,
    /// Whether it was priced without the scheduler.
    pub is_exact: bool,
    /// False while its price is an estimate that the scheduler has yet to confirm.
    pub is_settled: bool,
    /// Whether it is known to have no needless detour.
    pub is_straight: bool,
    /// The earliest end of its day, on a clock that stands still at lunch.
    finish: Seconds,
    /// Whether a draft may copy its stops' times as they are.
    is_reusable: bool,
    /// Whether some stop's limit may have been moved, to allow its lateness.
    has_excuses: bool,
    /// False if a leg has no road or a visit is barred.
    is_sound: bool,
    /// The nodes before this range came with summaries that look back, and those after it with ones that look ahead.
    stale: Range<usize>,
    /// If its loads are already known: the leg that took a visit, and the length of the other legs.
    spliced: Option<(usize, Metres)>,
    ties: Option<[f64; TIES]>,
}

impl Tour {
    pub fn empty(slot: u32) -> Self {
        Self { slot, is_settled: true, ..Self::default() }
    }

    /// Whether its slot is unused. A way home is a tour, even with no node.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.hops.len() < 2
    }

    #[inline]
    pub fn end(&self) -> &Times {
        &self.times[self.times.len() - 1]
    }

    #[inline]
    pub fn last_arrival(&self) -> Pair {
        self.frame.arrive(self.times[self.times.len() - 2].leave, self.end().drive)
    }

    /// Whether any stop has one of `traits`.
    #[inline]
    pub fn has(&self, traits: u32) -> bool {
        self.times.last().is_some_and(|end| u32::from(end.traits_so_far) & traits != 0)
    }

    /// How many days after its first it may run on into.
    #[inline]
    pub fn later_days(&self, context: &Context) -> Day {
        let slot = context.slot(self.slot);
        context.resource(slot).shifts[slot.shift_index + self.terms.later_shifts as usize].day - slot.shift.day
    }

    /// Whether it is only the way home of a journey that is under way. It then stays, whatever it breaks.
    #[inline]
    pub fn is_way_home(&self) -> bool {
        self.visits == 0 && !self.is_empty()
    }

    /// What must leave the ledger, and what must enter it, for `new` to replace this tour.
    #[inline]
    pub fn exchange<'a>(&'a self, new: &'a Self, resource: usize) -> (Usage<'a>, Usage<'a>) {
        Booking::exchange(self.booking.usage(resource, &self.nodes), new.booking.usage(resource, &new.nodes))
    }

    /// The nodes before this one are where they were in the tour that it was spliced from.
    #[inline]
    pub fn first_moved(&self) -> usize {
        self.stale.start
    }

    /// The metres that are added if the stops from `first` to `middle` change places with those from there to `end`.
    #[inline]
    pub fn added_by_rotation(&self, metres: &Table, first: usize, middle: usize, end: usize) -> i64 {
        let added = |from: usize, to: usize| {
            i64::from(metres.get(self.hops[from - 1].place, self.hops[to].place) - self.hops[to].metres)
        };
        added(first, middle) + added(end, first) + added(middle, end)
    }

    fn position(&self, visit: Node) -> usize {
        self.nodes.iter().position(|&node| node == visit).unwrap_or(0)
    }

    /// Starts a draft for `slot`.
    #[inline(always)]
    pub fn begin(&mut self, context: &Context, slot: u32) {
        (self.slot, self.is_sound, self.has_excuses, self.stale, self.spliced) = (slot, true, false, 0..0, None);
        let slot = context.slot(slot);
        self.nodes.clear();
        self.hops.clear();
        self.times.clear();
        self.hops.push(Hop { place: slot.start, metres: 0 });
        if slot.is_timed {
            self.times.push(Times { service: slot.briefing, ..Times::default() });
        }
    }

    #[inline]
    pub fn push(&mut self, context: &Context, node: Node) {
        let (model, slot) = (&context.model, context.slot(self.slot));
        let is_visit = model.is_visit(node);
        self.is_sound &= !(is_visit && context.is_barred(node, slot.resource));
        let place = model.site(node).place;
        let (metres, drive) = self.leg_to(context, slot, place, is_visit);
        self.nodes.push(node);
        self.hops.push(Hop { place, metres });
        if slot.is_timed {
            self.times.push(Times { drive, ..Times::of(context, slot, node) });
        }
        self.stale.end = self.nodes.len();
    }

    pub fn extend(&mut self, context: &Context, nodes: &[Node]) {
        for &node in nodes {
            self.push(context, node);
        }
    }

    /// Appends some nodes of the tour that the draft will replace.
    #[inline]
    pub fn copy(&mut self, context: &Context, source: &Self, range: Range<usize>) {
        if range.is_empty() {
            return;
        }
        if !source.is_reusable {
            return self.extend(context, &source.nodes[range]);
        }
        let (slot, at) = (context.slot(self.slot), self.nodes.len());
        self.has_excuses |= source.has_excuses;
        let is_head = at == 0 && range.start == 0;
        let stops = range.start + 1..range.end + 1;
        let is_visit = context.model.is_visit(source.nodes[range.start]);
        let cut_edge = (!is_head).then(|| self.leg_to(context, slot, source.hops[stops.start].place, is_visit));
        self.nodes.extend_from_slice(&source.nodes[range.clone()]);
        self.hops.extend_from_slice(&source.hops[stops.clone()]);
        if slot.is_timed {
            self.times.extend_from_slice(&source.times[stops]);
        }
        if let Some((metres, drive)) = cut_edge {
            self.hops[at + 1].metres = metres;
            if slot.is_timed {
                self.times[at + 1].drive = drive;
            }
        } else {
            self.stale.start = range.end;
        }
        self.stale.end = if range.end == source.nodes.len() { at } else { self.nodes.len() };
    }

    /// Makes it a draft of `source` with `visit` on a leg, and sums its loads and length from those of `source`.
    #[inline]
    pub fn splice(&mut self, context: &Context, source: &Self, leg: usize, visit: Node) {
        self.begin(context, source.slot);
        self.copy(context, source, 0..leg);
        self.push(context, visit);
        self.copy(context, source, leg..source.nodes.len());
        if !source.is_empty() && !context.model.has_pickups {
            self.booking.loads.copy_with(&source.booking.loads, leg as u32, context.model.demand(visit));
            self.spliced = Some((leg, source.metres - i64::from(source.hops[leg + 1].metres)));
        }
    }

    /// Adds the way home.
    #[inline]
    pub fn close(&mut self, context: &Context) {
        let slot = context.slot(self.slot);
        let (metres, drive) = self.leg_to(context, slot, slot.end, false);
        self.hops.push(Hop { place: slot.end, metres });
        if slot.is_timed {
            let service = context.resource(slot).debriefing;
            self.times.push(Times { drive, service, opening: Opening::between(0, NEVER), ..Times::default() });
        }
    }

    #[inline(always)]
    fn leg_to(&mut self, context: &Context, slot: &Slot, place: u32, is_visit: bool) -> (i32, Seconds) {
        let (model, from) = (&context.model, self.hops[self.hops.len() - 1].place);
        let metres = slot.legs.metres.get(from, place);
        self.is_sound &= metres != NO_ROAD;
        if !slot.is_timed {
            return (metres, 0);
        }
        let between_visits = is_visit && self.nodes.last().is_some_and(|&node| model.is_visit(node));
        (metres, model.vehicles[slot.resource].drive(slot.legs.seconds.get(from, place), between_visits))
    }
}
