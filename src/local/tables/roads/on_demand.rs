//! Legs that a worker routes as it is asked for them. An evaluation or a suggestion needs few of a large table's.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::Array;

use super::station::Station;
use crate::error::Error;
use crate::problem::Point;
use crate::roads::{MapError, Spot};
use crate::travel::traffic::Correction;
use crate::travel::{Estimate, Leg, MISSING_CELL, TravelSource};

/// A place that so many single legs have left or reached is likely to be asked about with every other.
const LEGS_BEFORE_A_LINE: u8 = 16;

pub struct RoutedLegs {
    station: Rc<RefCell<Station>>,
    spots: Vec<Option<Spot>>,
    /// For the places that are off the map.
    estimate: Estimate,
    correction: Correction,
    unreachable: Vec<usize>,
    known: RefCell<Known>,
}

struct Known {
    /// By place, the legs that leave it, and then those that reach it. Most are empty.
    lines: [Vec<Vec<[i32; 2]>>; 2],
    /// The single legs routed so far, likewise.
    singles: [Vec<u8>; 2],
}

impl RoutedLegs {
    /// `map` is as `name_map` gives it, with the file.
    pub fn new(
        map: &Array,
        points: &[Point],
        estimate: Estimate,
        correction: Correction,
        unreachable: Vec<usize>,
    ) -> Result<Self, Error> {
        let station = Station::open(map)?.ok_or(MapError::CutOff)?;
        let spots = station.borrow_mut().snap(points);
        let (lines, singles) = (vec![Vec::new(); points.len()], vec![0; points.len()]);
        let known = Known { lines: [lines.clone(), lines], singles: [singles.clone(), singles] };
        Ok(Self { station, spots, estimate, correction, unreachable, known: known.into() })
    }

    /// Seconds and metres.
    fn route(&self, ends: [usize; 2], spots: [Spot; 2]) -> [i32; 2] {
        let (known, station) = (&mut *self.known.borrow_mut(), &mut *self.station.borrow_mut());
        let key = (spots[0].key(), spots[1].key());
        if let Some(cells) = station.legs.get(key) {
            return cells;
        }
        let in_line =
            |known: &Known| (0..2).find_map(|side| known.lines[side][ends[side]].get(ends[1 - side]).copied());
        for (side, place) in ends.into_iter().enumerate() {
            if known.singles[side][place] == LEGS_BEFORE_A_LINE && in_line(known).is_none() {
                known.lines[side][place] = self.route_line(side, place, station);
            }
        }
        let cells = in_line(known).unwrap_or_else(|| {
            (0..2).for_each(|side| known.singles[side][ends[side]] += 1);
            let mut cells = [MISSING_CELL; 2];
            station.table(&[Some(spots[0])], &[Some(spots[1])], &mut |_, _, found| cells = found);
            cells
        });
        station.legs.keep(key, cells);
        cells
    }

    /// `side` is 0 for the place's row, and 1 for its column.
    fn route_line(&self, side: usize, place: usize, station: &mut Station) -> Vec<[i32; 2]> {
        let (mut line, sides) = (vec![[MISSING_CELL; 2]; self.spots.len()], [&self.spots[place..=place], &self.spots]);
        station.table(sides[side], sides[1 - side], &mut |row, column, cells| line[row.max(column)] = cells);
        line
    }
}

impl TravelSource for RoutedLegs {
    fn leg(&self, from: usize, to: usize) -> Option<Leg> {
        if from == to {
            return Some(Leg::default());
        }
        if self.unreachable.contains(&from) || self.unreachable.contains(&to) {
            return None;
        }
        let leg = match self.spots.get(from)?.zip(*self.spots.get(to)?) {
            Some((start, end)) => {
                let [seconds, metres] = self.route([from, to], [start, end]);
                Leg::of_cells(seconds, metres)
            }
            None => self.estimate.leg(from, to),
        };
        leg.map(|leg| self.correction.apply(leg))
    }
}
