//! Square cells on the ground, for finding what lies near.

use crate::roads::geometry::{Plane, Position};

pub type Cell = [i32; 2];

#[derive(Clone, Copy)]
pub struct Grid {
    size: [i32; 2],
}

impl Grid {
    /// Cells that are `metres` wide at the latitude of `position`.
    pub fn new(position: Position, metres: f64) -> Self {
        Self { size: Plane::at(position).offset([0, 0], [1, 1]).map(|unit| (metres / unit.max(0.1)) as i32) }
    }

    pub fn cell(self, position: Position) -> Cell {
        [0, 1].map(|axis| position[axis].div_euclid(self.size[axis]))
    }

    pub fn middle(self, cell: Cell) -> Position {
        [0, 1].map(|axis| cell[axis] * self.size[axis] + self.size[axis] / 2)
    }
}

/// The cells that are at most `steps` from this one in each direction.
pub fn around([x, y]: Cell, steps: i32) -> impl Iterator<Item = Cell> {
    (-steps..=steps).flat_map(move |east| (-steps..=steps).map(move |north| [x + east, y + north]))
}

pub fn mean(positions: impl Iterator<Item = Position>) -> Option<Position> {
    let (sum, count) = positions.fold(([0, 0], 0), |([x, y], count), position| {
        ([x + i64::from(position[0]), y + i64::from(position[1])], count + 1)
    });
    (count > 0).then(|| sum.map(|total: i64| ((2 * total + count).div_euclid(2 * count)) as i32))
}
