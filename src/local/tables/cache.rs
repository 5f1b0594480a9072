//! The tables that servers and maps have given lately, so that the next call works out only its new places.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::Date;

use super::copy::{Tables, row_of};
use crate::api::Warning;
use crate::error::Error;
use crate::platform::clock::Pacer;
use crate::problem::{Point, Problem};
use crate::roads::format::Header;
use crate::roads::{Profile, format_1};
use crate::travel::osrm::{DEFAULT_LIMIT, Server};
use crate::travel::{Block, Estimate, Places, TravelSource, old_map_warning, repair_warning, snap_warnings};

/// At 8 bytes each. It is the tables of 2,000 places.
const KEPT_CELLS: usize = 4_000_000;
const KEPT_CHARTS: usize = 32;
/// A server's map may change.
const KEPT_MS: f64 = 3_600_000.0;

#[derive(PartialEq)]
pub enum Origin {
    Osrm(Server),
    Map(Header, Profile),
}

/// All that one origin says about a set of places.
pub struct Chart {
    origin: Origin,
    places: Places,
    pub tables: Tables,
    /// From each place to the road that was used for it. It is infinite off the map.
    pub snap_metres: Vec<f64>,
    /// The legs for which a server gave a negative number.
    pub faults: Vec<[usize; 2]>,
    /// The widest span that a server is known to take at once.
    pub limit: usize,
    /// When its oldest cell arrived.
    time: f64,
    has_news: bool,
}

thread_local! {
    /// The latest comes first.
    static CHARTS: RefCell<Vec<Rc<Chart>>> = const { RefCell::new(Vec::new()) };
}

impl Chart {
    /// Starts from the kept chart that shares most of `points`, and gives the blocks that are still to be filled.
    pub async fn begin(origin: Origin, points: &[Point]) -> Result<(Self, Vec<Block>), Error> {
        let mut chart = Self {
            origin,
            places: Places::new(points),
            tables: Tables::new(points.len())?,
            snap_metres: vec![0.0; points.len()],
            faults: Vec::new(),
            limit: DEFAULT_LIMIT,
            time: Date::now(),
            has_news: false,
        };
        let blocks = Block::all_but(points.len(), &chart.recall(points).await);
        chart.has_news = !blocks.is_empty();
        Ok((chart, blocks))
    }

    /// Gives the indices of the points that it found.
    async fn recall(&mut self, points: &[Point]) -> Vec<usize> {
        let shared_with = |old: &Chart| -> Vec<(usize, usize)> {
            points.iter().enumerate().filter_map(|(index, &point)| Some((index, old.places.find(point)?))).collect()
        };
        let best = CHARTS.with_borrow_mut(|charts| {
            let is_fresh = |old: &Chart| (0.0..KEPT_MS).contains(&(Date::now() - old.time));
            charts.retain(|old| matches!(old.origin, Origin::Map(..)) || is_fresh(old));
            let of_origin = charts.iter().rev().filter(|old| old.origin == self.origin);
            of_origin.map(|old| (old.clone(), shared_with(old))).max_by_key(|(_, shared)| shared.len())
        });
        let Some((old, shared)) = best else { return Vec::new() };
        self.limit = old.limit;
        if shared.len() < 2 {
            return Vec::new();
        }
        self.time = old.time;
        let index_of = |old_index| shared.iter().find(|pair| pair.1 == old_index).map(|pair| pair.0);
        self.faults = old.faults.iter().filter_map(|&[from, to]| Some([index_of(from)?, index_of(to)?])).collect();

        let (mut old_row, mut row) = (vec![0; old.snap_metres.len()], vec![0; points.len()]);
        let mut pacer = Pacer::start();
        for &(from, old_from) in &shared {
            self.snap_metres[from] = old.snap_metres[old_from];
            for (old_table, table) in old.tables.both().into_iter().zip(self.tables.both()) {
                row_of(old_table, old_row.len(), old_from).copy_to(&mut old_row);
                shared.iter().for_each(|&(to, old_to)| row[to] = old_row[old_to]);
                row_of(table, row.len(), from).copy_from(&row);
            }
            pacer.breathe().await;
        }
        shared.into_iter().map(|(index, _)| index).collect()
    }

    /// Puts estimates where the origin had nothing to say, and keeps the chart.
    pub async fn finish(self, problem: &Problem) -> (Tables, Vec<Warning>) {
        let (estimate, size) = (Estimate::new(problem, None, None), self.snap_metres.len());
        let repair = |from: usize, to: usize| {
            let (cell, leg) = ((from * size + to) as u32, estimate.leg(from, to).unwrap_or_default());
            self.tables.seconds.set_index(cell, leg.seconds);
            self.tables.metres.set_index(cell, leg.metres);
        };
        let mut pacer = Pacer::start();
        for place in (0..size).filter(|&place| self.snap_metres[place].is_infinite()) {
            for other in 0..size {
                repair(place, other);
                repair(other, place);
            }
            pacer.breathe().await;
        }
        self.faults.iter().for_each(|&[from, to]| repair(from, to));
        let mut warnings = snap_warnings(problem, &self.snap_metres);
        warnings.extend(self.faults.first().map(|&[from, to]| repair_warning(problem, self.faults.len(), from, to)));
        if matches!(self.origin, Origin::Map(header, profile) if header.version == 1 && !format_1::suits(profile)) {
            warnings.push(old_map_warning(problem.language, "options.vehicleCode"));
        }
        let tables = self.tables.clone();
        self.keep();
        (tables, warnings)
    }

    fn keep(self) {
        let cells = |chart: &Chart| chart.snap_metres.len().pow(2);
        if !self.has_news || cells(&self) > KEPT_CELLS {
            return;
        }
        CHARTS.with_borrow_mut(|charts| {
            charts.truncate(KEPT_CHARTS - 1);
            charts.insert(0, Rc::new(self));
            let mut total = 0;
            charts.retain(|chart| {
                total += cells(chart);
                total <= KEPT_CELLS
            });
        });
    }
}
