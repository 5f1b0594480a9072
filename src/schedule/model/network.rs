//! Distances and times between places, with travel-time modifiers and open ends built in.

use std::rc::Rc;

use crate::problem::{FOREVER, Modifier, Seconds, Terminal};
use crate::travel::{Estimate, Leg, MAX_LEG_METRES, TravelSource};

/// The length of a leg with no road. Its time is `FOREVER`.
pub const NO_ROAD: i32 = 1 << 29;
/// Beyond this many places, estimated legs are worked out when asked for: tables would take long to fill, and 50 MB.
const MAX_ESTIMATED_TABLE: usize = 2_500;
/// A square of this side fits the processor's cache, where a column of a large table does not.
const TILE: usize = 32;

/// A square table. A column reads as fast as a row, at no cost in memory if the table is symmetric.
pub struct Table {
    size: usize,
    /// Empty if there is a `formula`.
    rows: Vec<i32>,
    columns: Option<Vec<i32>>,
    formula: Option<Rc<Formula>>,
    holds_times: bool,
}

/// Works out legs as they are asked for.
struct Formula {
    source: Source,
    places: Vec<Terminal>,
}

enum Source {
    Estimate(Estimate),
    /// For work that searches nothing.
    OnDemand(Rc<dyn TravelSource>),
}

impl Table {
    #[inline(never)]
    fn new(size: usize, rows: Vec<i32>) -> Self {
        let mut columns: Option<Vec<i32>> = None;
        for (top, left) in (0..size).step_by(TILE).flat_map(|top| (0..=top).step_by(TILE).map(move |left| (top, left)))
        {
            for from in top..size.min(top + TILE) {
                for to in left..from.min(left + TILE) {
                    let (there, back) = (from * size + to, to * size + from);
                    if rows[there] != rows[back] {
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
        let Some(Formula { source, places }) = self.formula.as_deref() else { return NO_ROAD };
        let (from, to) = (&places[from as usize], &places[to as usize]);
        let leg = match source {
            Source::Estimate(estimate) => estimate.leg(from.location, to.location),
            Source::OnDemand(source) => source.leg(from.location, to.location),
        };
        let leg = adjusted(from, to, leg);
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

    /// Empty where the legs are not stored.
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
        let (mut metres, mut seconds, mut longest) = (vec![0; size * size], vec![0; size * size], Leg::default());
        for (from, (metres, seconds)) in
            places.iter().zip(metres.chunks_mut(size.max(1)).zip(seconds.chunks_mut(size.max(1))))
        {
            fill_row(from, places, travel, (metres, seconds), &mut longest);
        }
        Self { metres: Table::new(size, metres), seconds: Table::new(size, seconds), longest }
    }

    fn with_formula(source: Source, places: &[Terminal], longest: Leg) -> Self {
        let (size, formula) = (places.len(), Rc::new(Formula { source, places: places.to_vec() }));
        let table =
            |holds_times| Table { size, rows: Vec::new(), columns: None, formula: Some(formula.clone()), holds_times };
        Self { metres: table(false), seconds: table(true), longest }
    }

    pub fn size(&self) -> usize {
        self.metres.size
    }

    /// Where the legs are not stored: a point in space for `place`, such that nearer points mean shorter legs.
    pub fn position(&self, place: u32) -> Option<[f64; 3]> {
        let Formula { source: Source::Estimate(estimate), places } = self.metres.formula.as_deref()? else {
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
        let table = Table::new(size, (0..(size * size) as i32).collect());
        for (from, to) in (0..size).flat_map(|from| (0..size).map(move |to| (from, to))) {
            assert_eq!(table.reaching(to as u32)[from], table.leaving(from as u32)[to]);
        }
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
