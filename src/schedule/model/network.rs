//! Distances and times between places, with travel-time modifiers and open ends built in.

use std::cell::Cell;
use std::rc::Rc;

use crate::problem::{FOREVER, Modifier, Seconds, Terminal};
use crate::travel::{Estimate, Leg, MAX_LEG_METRES, TravelSource};

/// The length of a leg with no road. Its time is `FOREVER`.
pub const NO_ROAD: i32 = 1 << 29;
/// Beyond this many places, estimated legs are worked out when asked for: tables would take long to fill, and 50 MB.
const MAX_ESTIMATED_TABLE: usize = 2_500;
/// A square of this side fits the processor's cache, where a column of a large table does not.
const TILE: usize = 32;
/// Beyond this many places, one-way tables get no second copy for their columns: four tables would pass 800 MB.
const MAX_TABLE_WITH_COLUMNS: usize = 7_000;
/// So many legs that were worked out are remembered, as a power of two.
const RECENT_BITS: u32 = 14;

/// A square table. A column reads as fast as a row, at no cost in memory if the table is symmetric.
pub struct Table {
    size: usize,
    /// Empty if there is a `formula`.
    rows: Vec<i32>,
    /// `None` if the table is symmetric, and empty if it is too large.
    columns: Option<Vec<i32>>,
    formula: Option<Rc<Formula>>,
    holds_times: bool,
}

/// Works out legs as they are asked for.
struct Formula {
    source: Source,
    places: Vec<Terminal>,
    /// By a hash of their two places. Each leg is asked for its length and its time, and by every day of a resource.
    recent: Vec<Cell<([u32; 2], Leg)>>,
}

impl Formula {
    #[inline]
    fn leg(&self, ends: [u32; 2]) -> Leg {
        let hash = ends[0].wrapping_mul(0x9e37_79b9).wrapping_add(ends[1].wrapping_mul(0x85eb_ca6b));
        let entry = &self.recent[(hash >> (u32::BITS - RECENT_BITS)) as usize];
        if entry.get().0 != ends {
            let (from, to) = (&self.places[ends[0] as usize], &self.places[ends[1] as usize]);
            let leg = match &self.source {
                Source::Estimate(estimate) => estimate.leg(from.location, to.location),
                Source::OnDemand(source) => source.leg(from.location, to.location),
            };
            entry.set((ends, adjusted(from, to, leg)));
        }
        entry.get().1
    }
}

enum Source {
    Estimate(Estimate),
    /// For work that searches nothing.
    OnDemand(Rc<dyn TravelSource>),
}

impl Table {
    #[inline(never)]
    fn new(size: usize, rows: Vec<i32>, keeps_columns: bool) -> Self {
        let mut columns: Option<Vec<i32>> = None;
        for (top, left) in (0..size).step_by(TILE).flat_map(|top| (0..=top).step_by(TILE).map(move |left| (top, left)))
        {
            for from in top..size.min(top + TILE) {
                for to in left..from.min(left + TILE) {
                    let (there, back) = (from * size + to, to * size + from);
                    if rows[there] != rows[back] {
                        if !keeps_columns {
                            return Self { size, rows, columns: Some(Vec::new()), formula: None, holds_times: false };
                        }
                        columns.get_or_insert_with(|| rows.clone()).swap(there, back);
                    }
                }
            }
        }
        Self { size, rows, columns, formula: None, holds_times: false }
    }

    #[inline]
    pub fn get(&self, from: u32, to: u32) -> i32 {
        self.rows.get(from as usize * self.size + to as usize).copied().unwrap_or_else(|| self.work_out(from, to))
    }

    /// The same as `get`, but quicker for many legs that reach one place.
    #[inline]
    pub fn arriving(&self, from: u32, to: u32) -> i32 {
        self.reaching(to).get(from as usize).copied().unwrap_or_else(|| self.work_out(from, to))
    }

    #[inline(never)]
    fn work_out(&self, from: u32, to: u32) -> i32 {
        let Some(formula) = &self.formula else {
            return self.rows.get(from as usize * self.size + to as usize).copied().unwrap_or(NO_ROAD);
        };
        let leg = formula.leg([from, to]);
        if self.holds_times { leg.seconds } else { leg.metres }
    }

    /// Between places that are not the open end of a tour.
    pub fn is_symmetric(&self) -> bool {
        self.columns.is_none()
    }

    /// Empty where the legs are not stored.
    #[inline]
    pub fn leaving(&self, place: u32) -> &[i32] {
        self.line(&self.rows, place)
    }

    /// Empty where the legs are not stored, or not by column. A network's two tables are alike in that.
    #[inline]
    pub fn reaching(&self, place: u32) -> &[i32] {
        self.line(self.columns.as_ref().unwrap_or(&self.rows), place)
    }

    #[inline]
    fn line<'a>(&self, cells: &'a [i32], place: u32) -> &'a [i32] {
        let first = place as usize * self.size;
        cells.get(first..first + self.size).unwrap_or_default()
    }
}

/// A place is a location together with whatever changes the legs that touch it.
pub struct Network {
    pub metres: Table,
    pub seconds: Table,
    /// No leg that has a road is longer, or slower.
    pub longest: Leg,
}

impl Network {
    #[inline(never)]
    pub fn new(places: &[Terminal], travel: &dyn TravelSource) -> Self {
        let size = places.len();
        if let Some(source) = travel.on_demand() {
            return Self::with_formula(
                Source::OnDemand(source),
                places,
                Leg { metres: MAX_LEG_METRES, seconds: FOREVER },
            );
        }
        if let Some(estimate) = travel.estimate().filter(|_| size > MAX_ESTIMATED_TABLE) {
            return Self::with_formula(Source::Estimate(estimate.clone()), places, longest_estimated(estimate, places));
        }
        Self::stored(places, travel, size <= MAX_TABLE_WITH_COLUMNS)
    }

    /// It reads the source from its last location to its first, so that the source can shrink as the tables grow.
    fn stored(places: &[Terminal], travel: &dyn TravelSource, keeps_columns: bool) -> Self {
        let (size, mut longest) = (places.len(), Leg::default());
        let mut keys: Vec<u64> = (0..).zip(places).map(|(at, it)| !(it.location as u64) << 32 | at).collect();
        keys.sort_unstable();
        let (mut metres, mut seconds) = (Vec::with_capacity(size * size), Vec::with_capacity(size * size));
        for &key in &keys {
            let (from, first) = (&places[key as u32 as usize], metres.len());
            travel.release_after(from.location);
            metres.resize(first + size, 0);
            seconds.resize(first + size, 0);
            fill_row(from, places, travel, (&mut metres[first..], &mut seconds[first..]), &mut longest);
        }
        // Each swap sends a row to its own place, which is further down.
        for row in 0..size {
            while let home = keys[row] as u32 as usize
                && home != row
            {
                keys.swap(row, home);
                for cells in [&mut metres, &mut seconds] {
                    let (above, below) = cells.split_at_mut(home * size);
                    above[row * size..][..size].swap_with_slice(&mut below[..size]);
                }
            }
        }
        let (mut metres, mut seconds) =
            (Table::new(size, metres, keeps_columns), Table::new(size, seconds, keeps_columns));
        if !keeps_columns && metres.is_symmetric() != seconds.is_symmetric() {
            (metres.columns, seconds.columns) = (Some(Vec::new()), Some(Vec::new()));
        }
        Self { metres, seconds, longest }
    }

    fn with_formula(source: Source, places: &[Terminal], longest: Leg) -> Self {
        // Each entry starts as the leg from the first place to itself.
        let recent = vec![Cell::default(); 1 << RECENT_BITS];
        let (size, formula) = (places.len(), Rc::new(Formula { source, places: places.to_vec(), recent }));
        let table =
            |holds_times| Table { size, rows: Vec::new(), columns: None, formula: Some(formula.clone()), holds_times };
        Self { metres: table(false), seconds: table(true), longest }
    }

    pub fn size(&self) -> usize {
        self.metres.size
    }

    /// Where the legs are not stored: a point in space for `place`, such that nearer points mean shorter legs.
    pub fn position(&self, place: u32) -> Option<[f64; 3]> {
        let Formula { source: Source::Estimate(estimate), places, .. } = self.metres.formula.as_deref()? else {
            return None;
        };
        Some(estimate.position(places[place as usize].location))
    }
}

/// No leg is longer than the way through the first place.
fn longest_estimated(estimate: &Estimate, places: &[Terminal]) -> Leg {
    let farthest = |part: fn(Leg) -> i32| {
        places.iter().filter_map(|to| estimate.leg(places[0].location, to.location)).map(part).max().unwrap_or(0)
    };
    let is_modified = places.iter().any(|place| place.modifier.is_some());
    let seconds = if is_modified { FOREVER } else { (2 * farthest(|leg| leg.seconds)).min(FOREVER) };
    Leg { metres: 2 * farthest(|leg| leg.metres), seconds }
}

#[inline(never)]
fn fill_row(
    from: &Terminal,
    places: &[Terminal],
    travel: &dyn TravelSource,
    row: (&mut [i32], &mut [i32]),
    longest: &mut Leg,
) {
    for ((to, metres), seconds) in places.iter().zip(row.0).zip(row.1) {
        let leg = adjusted(from, to, travel.leg(from.location, to.location));
        (*metres, *seconds) = (leg.metres, leg.seconds);
        if leg.metres != NO_ROAD {
            *longest = Leg { metres: longest.metres.max(leg.metres), seconds: longest.seconds.max(leg.seconds) };
        }
    }
}

#[inline]
fn adjusted(from: &Terminal, to: &Terminal, leg: Option<Leg>) -> Leg {
    let (drops_time, drops_distance) = (from.drops_time || to.drops_time, from.drops_distance || to.drops_distance);
    if from.location == to.location || (drops_time && drops_distance) {
        return Leg::default();
    }
    let Some(leg) = leg else { return Leg { metres: NO_ROAD, seconds: FOREVER } };
    let is_modified = from.modifier.is_some() || to.modifier.is_some();
    let seconds = if is_modified { modified(leg.seconds, from.modifier, to.modifier) } else { leg.seconds };
    Leg { metres: if drops_distance { 0 } else { leg.metres }, seconds: if drops_time { 0 } else { seconds } }
}

#[inline(never)]
pub fn modified(seconds: Seconds, from: Option<Modifier>, to: Option<Modifier>) -> Seconds {
    let ends = || from.iter().chain(&to);
    let lengths: f64 = ends().map(|end| f64::from(end.length)).sum();
    let plain = f64::from(seconds);
    let share = if lengths > plain { plain / lengths } else { 1.0 };
    let added: f64 = ends().map(|end| f64::from(end.length) * share * (end.factor - 1.0) + f64::from(end.offset)).sum();
    ((plain + added).round() as Seconds).clamp(0, FOREVER)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Point, Problem};

    #[test]
    fn modifiers_shrink_in_proportion_on_a_short_leg() {
        let from = Some(Modifier { factor: 1.5, length: 300, offset: 60 });
        let to = Some(Modifier { factor: 2.0, length: 420, offset: 0 });
        assert_eq!(modified(1000, from, to), 1630);
        assert_eq!(modified(360, from, to), 225 + 60 + 420);
    }

    #[test]
    fn a_column_of_an_asymmetric_table_holds_the_legs_that_arrive() {
        let size = 2 * TILE + 3;
        let table = Table::new(size, (0..(size * size) as i32).collect(), true);
        for (from, to) in (0..size).flat_map(|from| (0..size).map(move |to| (from, to))) {
            assert_eq!(table.reaching(to as u32)[from], table.leaving(from as u32)[to]);
        }
    }

    /// One-way times over symmetric lengths. It counts its legs, and refuses those that it has released.
    struct Shrinking {
        last: Cell<usize>,
        asked: Cell<usize>,
    }

    impl TravelSource for Shrinking {
        fn leg(&self, from: usize, to: usize) -> Option<Leg> {
            assert!(from <= self.last.get());
            self.asked.set(self.asked.get() + 1);
            Some(Leg { metres: (from + to) as i32, seconds: (100 * from + to) as i32 })
        }

        fn release_after(&self, location: usize) {
            self.last.set(self.last.get().min(location));
        }
    }

    fn shrinking() -> (Vec<Terminal>, Shrinking) {
        let places = (0..50).map(|place| Terminal { location: place * 7 % 40, ..Terminal::default() }).collect();
        (places, Shrinking { last: usize::MAX.into(), asked: 0.into() })
    }

    #[test]
    fn a_source_is_released_as_it_is_read_and_columns_need_no_copy() {
        for keeps_columns in [true, false] {
            let (places, source) = shrinking();
            let Network { metres, seconds, .. } = Network::stored(&places, &source, keeps_columns);
            assert_eq!(source.last.get(), 0);
            assert_eq!([metres.reaching(3).is_empty(), seconds.reaching(3).is_empty()], [!keeps_columns; 2]);
            for (from, to) in (0..50).flat_map(|from| (0..50).map(move |to| (from, to))) {
                let (here, there) = (places[from as usize].location as i32, places[to as usize].location as i32);
                let expected =
                    if here == there { [0; 3] } else { [here + there, 100 * here + there, 100 * here + there] };
                assert_eq!([metres.arriving(from, to), seconds.get(from, to), seconds.arriving(from, to)], expected);
            }
        }
    }

    #[test]
    fn a_leg_that_is_asked_for_again_is_worked_out_once() {
        let (places, source) = shrinking();
        let source = Rc::new(source);
        let network = Network::new(&places, &crate::travel::OnDemand(source.clone()));
        for _day in 0..64 {
            assert_eq!(
                [network.metres.get(1, 2), network.seconds.get(1, 2), network.seconds.get(2, 1)],
                [21, 714, 1407]
            );
        }
        assert_eq!(source.asked.get(), 2);
    }

    #[test]
    fn legs_that_are_worked_out_equal_those_of_a_table() {
        let count = MAX_ESTIMATED_TABLE + 1;
        let locations =
            (0..count).map(|at| Point { x: (at % 50) as f64 / 90.0, y: 48.0 + at as f64 / 9000.0 }).collect();
        let estimate = Estimate::new(&Problem { locations, ..Problem::default() }, None, None);
        let mut places: Vec<_> = (0..count).map(|location| Terminal { location, ..Terminal::default() }).collect();
        (places[1].drops_time, places[2].modifier) = (true, Some(Modifier { factor: 2.0, length: 60, offset: 5 }));
        let (large, small) = (Network::new(&places, &estimate), Network::new(&places[..60], &estimate));
        assert!(large.metres.rows.is_empty() && large.longest.metres >= small.longest.metres);
        for (from, to) in (0..60).flat_map(|from| (0..60).map(move |to| (from, to))) {
            let leg = |network: &Network| (network.metres.get(from, to), network.seconds.get(from, to));
            assert_eq!(leg(&large), leg(&small));
        }
    }
}
