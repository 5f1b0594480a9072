//! Reads legs from tables in JavaScript's memory a row at a time, which spares a whole copy of them.

use std::cell::RefCell;

use super::copy::{Tables, row_of};
use crate::travel::traffic::Correction;
use crate::travel::{Leg, MISSING_CELL, TravelSource};

/// Memory is given back in steps of so many rows.
const ROWS_PER_RELEASE: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    /// Each leg is read by itself.
    FewLegs,
    Rows,
    /// One table is filled from them, and nothing reads them afterwards.
    RowsOnce,
}

pub struct Rows {
    tables: Tables,
    correction: Correction,
    /// The places to and from which there is no road, whatever the tables say.
    unreachable: Vec<usize>,
    access: Access,
    /// The place last left, with its row of each table.
    row: RefCell<(usize, [Vec<i32>; 2])>,
}

impl Rows {
    pub fn new(tables: Tables, correction: Correction, unreachable: Vec<usize>, access: Access) -> Self {
        let size = tables.seconds.length().isqrt() as usize;
        Self {
            tables,
            correction,
            unreachable,
            access,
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
        if self.access == Access::FewLegs {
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

    fn release_after(&self, location: usize) {
        if self.access == Access::RowsOnce && (location + 1).is_multiple_of(ROWS_PER_RELEASE) {
            self.tables.truncate((location + 1) * self.row.borrow().1[0].len());
        }
    }
}
