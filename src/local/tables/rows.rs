//! Reads legs from tables in JavaScript's memory a row at a time, which spares a whole copy of them.

use std::cell::RefCell;

use super::copy::{Tables, row_of};
use crate::travel::traffic::Correction;
use crate::travel::{Leg, MISSING_CELL, TravelSource};

pub struct Rows {
    tables: Tables,
    correction: Correction,
    /// The places to and from which there is no road, whatever the tables say.
    unreachable: Vec<usize>,
    /// Each leg is then read by itself.
    are_few_read: bool,
    /// The place last left, with its row of each table.
    row: RefCell<(usize, [Vec<i32>; 2])>,
}

impl Rows {
    pub fn new(tables: Tables, correction: Correction, unreachable: Vec<usize>, are_few_read: bool) -> Self {
        let size = tables.seconds.length().isqrt() as usize;
        Self {
            tables,
            correction,
            unreachable,
            are_few_read,
            row: RefCell::new((usize::MAX, [vec![0; size], vec![0; size]])),
        }
    }

    #[inline(never)]
    fn load(&self, from: usize, cells: &mut [Vec<i32>; 2]) {
        for (table, cells) in self.tables.both().into_iter().zip(&mut *cells) {
            row_of(table, cells.len(), from).copy_to(cells);
        }
        for &place in &self.unreachable {
            if place == from {
                cells[0].fill(MISSING_CELL);
            }
            cells[0][place] = MISSING_CELL;
        }
    }
}

impl TravelSource for Rows {
    fn leg(&self, from: usize, to: usize) -> Option<Leg> {
        if from == to {
            return Some(Leg::default());
        }
        let (loaded, cells) = &mut *self.row.borrow_mut();
        if self.are_few_read {
            let size = cells[0].len();
            let has_road = |place| place < size && !self.unreachable.contains(&place);
            (has_road(from) && has_road(to)).then_some(())?;
            let [seconds, metres] = self.tables.both().map(|table| table.get_index((from * size + to) as u32));
            return Leg::of_cells(seconds, metres).map(|leg| self.correction.apply(leg));
        }
        if *loaded != from {
            (from < cells[0].len()).then_some(())?;
            self.load(from, cells);
            *loaded = from;
        }
        Leg::of_cells(*cells[0].get(to)?, *cells[1].get(to)?).map(|leg| self.correction.apply(leg))
    }
}
