//! The tables that servers and maps have given lately, so that the next call works out only its new places.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::Date;

use super::Fetched;
use super::copy::{KEPT_CELLS, Tables, row_of};
use crate::error::Error;
use crate::platform::clock::Pacer;
use crate::problem::{Point, Problem};
use crate::roads::format::Header;
use crate::roads::{Profile, format_1};
use crate::travel::osrm::{DEFAULT_LIMIT, Server};
use crate::travel::traffic::Correction;
use crate::travel::{Block, Estimate, Pace, Places, TravelSource, VehicleSpec, repair_warning};

const KEPT_TABLES: usize = 32;
/// A server's map may change.
const KEPT_MS: f64 = 3_600_000.0;

#[derive(PartialEq)]
pub enum Origin {
    Osrm(Server),
    Map(Header, Profile),
}

/// All that one origin says about a set of places.
pub struct CachedTables {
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
    static CACHE: RefCell<Vec<Rc<CachedTables>>> = const { RefCell::new(Vec::new()) };
}

impl CachedTables {
    /// Starts from the kept tables that share most of `points`, and gives the blocks that are still to be filled.
    pub async fn begin(origin: Origin, points: &[Point]) -> Result<(Self, Vec<Block>), Error> {
        let mut cached = Self {
            origin,
            places: Places::new(points),
            tables: Tables::new(points.len())?,
            snap_metres: vec![0.0; points.len()],
            faults: Vec::new(),
            limit: DEFAULT_LIMIT,
            time: Date::now(),
            has_news: false,
        };
        let blocks = Block::all_but(points.len(), &cached.recall(points).await);
        cached.has_news = !blocks.is_empty();
        Ok((cached, blocks))
    }

    /// Gives the indices of the points that it found.
    async fn recall(&mut self, points: &[Point]) -> Vec<usize> {
        let shared_with = |old: &CachedTables| -> Vec<(usize, usize)> {
            points.iter().enumerate().filter_map(|(index, &point)| Some((index, old.places.find(point)?))).collect()
        };
        let best = CACHE.with_borrow_mut(|cache| {
            let is_fresh = |old: &CachedTables| (0.0..KEPT_MS).contains(&(Date::now() - old.time));
            cache.retain(|old| matches!(old.origin, Origin::Map(..)) || is_fresh(old));
            let of_origin = cache.iter().rev().filter(|old| old.origin == self.origin);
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

    /// Puts estimates where the origin had nothing to say, and keeps the tables.
    pub(super) async fn finish(self, problem: &Problem, vehicle: VehicleSpec) -> Fetched {
        let pace = Pace::new(vehicle.code(&problem.options), None, None);
        let estimate = Estimate::at_pace(&problem.locations, pace, Correction::default());
        let size = self.snap_metres.len();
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
        let fetched = Fetched {
            tables: Some(self.tables.clone()),
            map: None,
            snap_metres: self.snap_metres.clone(),
            repair: self.faults.first().map(|&[from, to]| repair_warning(problem, self.faults.len(), from, to)),
            lacks_limits: matches!(self.origin, Origin::Map(map, profile) if format_1::falls_short(map, profile)),
        };
        self.keep();
        fetched
    }

    fn keep(self) {
        let cells = |cached: &CachedTables| cached.snap_metres.len().pow(2);
        if !self.has_news || cells(&self) > KEPT_CELLS {
            return;
        }
        CACHE.with_borrow_mut(|cache| {
            cache.truncate(KEPT_TABLES - 1);
            cache.insert(0, Rc::new(self));
            let mut total = 0;
            cache.retain(|cached| {
                total += cells(cached);
                total <= KEPT_CELLS
            });
        });
    }
}
