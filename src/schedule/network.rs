//! Distances and times between places, with travel-time modifiers and open ends built in.

use crate::problem::{FOREVER, Modifier, Seconds, Terminal};
use crate::travel::{Leg, TravelSource};

/// The length of a leg with no road. Its time is `FOREVER`.
pub const NO_ROAD: i32 = 1 << 29;

/// A square table. A column reads as fast as a row, at no cost in memory if the table is symmetric.
pub struct Table {
    size: usize,
    rows: Vec<i32>,
    columns: Option<Vec<i32>>,
}

impl Table {
    #[inline(never)]
    fn new(size: usize, rows: Vec<i32>) -> Self {
        let symmetric = (0..size).all(|from| (0..from).all(|to| rows[from * size + to] == rows[to * size + from]));
        let columns = (!symmetric).then(|| {
            let mut columns = Vec::with_capacity(rows.len());
            (0..size).for_each(|to| columns.extend(rows[to..].iter().step_by(size)));
            columns
        });
        Self { size, rows, columns }
    }

    #[inline]
    pub fn get(&self, from: u32, to: u32) -> i32 {
        self.rows[from as usize * self.size + to as usize]
    }

    #[inline]
    pub fn leaving(&self, place: u32) -> &[i32] {
        &self.rows[place as usize * self.size..][..self.size]
    }

    #[inline]
    pub fn reaching(&self, place: u32) -> &[i32] {
        &self.columns.as_ref().unwrap_or(&self.rows)[place as usize * self.size..][..self.size]
    }
}

/// A place is a location together with whatever changes the legs that touch it.
pub struct Network {
    pub metres: Table,
    pub seconds: Table,
}

impl Network {
    #[inline(never)]
    pub fn new(places: &[Terminal], travel: &dyn TravelSource) -> Self {
        let size = places.len();
        let (mut metres, mut seconds) = (Vec::with_capacity(size * size), Vec::with_capacity(size * size));
        for from in places {
            for to in places {
                let leg = leg_between(from, to, travel);
                metres.push(leg.metres);
                seconds.push(leg.seconds);
            }
        }
        Self { metres: Table::new(size, metres), seconds: Table::new(size, seconds) }
    }
}

fn leg_between(from: &Terminal, to: &Terminal, travel: &dyn TravelSource) -> Leg {
    let (drops_time, drops_distance) = (from.drops_time || to.drops_time, from.drops_distance || to.drops_distance);
    if from.location == to.location || (drops_time && drops_distance) {
        return Leg::default();
    }
    let Some(leg) = travel.leg(from.location, to.location) else {
        return Leg { metres: NO_ROAD, seconds: FOREVER };
    };
    Leg {
        metres: if drops_distance { 0 } else { leg.metres },
        seconds: if drops_time { 0 } else { modified(leg.seconds, from.modifier, to.modifier) },
    }
}

fn modified(seconds: Seconds, from: Option<Modifier>, to: Option<Modifier>) -> Seconds {
    if from.is_none() && to.is_none() {
        return seconds;
    }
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

    #[test]
    fn modifiers_shrink_in_proportion_on_a_short_leg() {
        let from = Some(Modifier { factor: 1.5, length: 300, offset: 60 });
        let to = Some(Modifier { factor: 2.0, length: 420, offset: 0 });
        assert_eq!(modified(1000, from, to), 1630);
        assert_eq!(modified(360, from, to), 225 + 60 + 420);
    }

    #[test]
    fn a_column_of_an_asymmetric_table_holds_the_legs_that_arrive() {
        let table = Table::new(2, vec![0, 1, 2, 0]);
        assert_eq!((table.leaving(0), table.reaching(0)), (&[0, 1][..], &[0, 2][..]));
    }
}
