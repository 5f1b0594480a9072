//! The maps that a worker keeps open between calls, each made ready for one profile.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use js_sys::{Array, Uint8Array};
use wasm_bindgen::JsCast;

use super::file::MapFile;
use crate::problem::Point;
use crate::roads::format::Header;
use crate::roads::{Map, MapError, Profile, Router, Size, Spot};
use crate::travel::Places;

/// A mixed fleet needs a router for each kind of vehicle. One takes about 40 times as much memory as its map's file.
const KEPT_ROUTERS: [usize; 2] = [2, 8];
const KEPT_FILE_BYTES: u32 = 8_000_000;
const KEPT_LEGS: usize = 100_000;
/// In a map's name, the file follows the numbers.
const FILE_PART: u32 = 8;

/// Names a map and a profile in a message.
pub fn name_map(header: Header, profile: Profile) -> Array {
    let numbers = [[header.version, header.length, header.checksum, profile.to_bits()], profile.size.0];
    let name = Array::new();
    numbers.as_flattened().iter().for_each(|&number| _ = name.push(&number.into()));
    name
}

/// For a worker that may not have the map yet.
pub fn attach_file(name: &Array, file: &MapFile) {
    name.set(FILE_PART, file.bytes.clone().into());
}

pub struct Station {
    header: Header,
    map: Rc<Map>,
    pub router: Router,
    /// The places of the last call, and their spots. The next one will have much the same.
    places: Places,
    spots: Vec<Option<Spot>>,
    pub legs: KeptLegs,
}

/// The single legs that were asked for lately, by the keys of their spots.
#[derive(Default)]
pub struct KeptLegs {
    indices: HashMap<(u64, u64), usize>,
    cells: Vec<[i32; 2]>,
}

impl KeptLegs {
    pub fn get(&self, key: (u64, u64)) -> Option<[i32; 2]> {
        self.indices.get(&key).map(|&index| self.cells[index])
    }

    pub fn keep(&mut self, key: (u64, u64), cells: [i32; 2]) {
        if self.cells.len() == KEPT_LEGS {
            *self = Self::default();
        }
        self.indices.entry(key).or_insert(self.cells.len());
        self.cells.push(cells);
    }
}

thread_local! {
    /// The one used last comes last.
    static STATIONS: RefCell<Vec<Rc<RefCell<Station>>>> = const { RefCell::new(Vec::new()) };
}

impl Station {
    /// `None` if the map is not open here, and `name` has no file.
    pub fn open(name: &Array) -> Result<Option<Rc<RefCell<Self>>>, MapError> {
        let [version, length, checksum, bits, size @ ..] =
            [0, 1, 2, 3, 4, 5, 6, 7].map(|part| name.get(part).as_f64().unwrap_or(0.0) as u32);
        let (header, profile) = (Header { version, length, checksum }, Profile::from_bits(bits, Size(size)));
        STATIONS.with_borrow_mut(|stations| {
            let has_map = |it: &Rc<RefCell<Self>>| it.borrow().header == header;
            let station = match stations.iter().position(|it| has_map(it) && it.borrow().router.profile() == profile) {
                Some(index) => stations.remove(index),
                None => {
                    let open = stations.iter().find(|it| has_map(it)).map(|it| it.borrow().map.clone());
                    if open.is_none() && name.get(FILE_PART).is_undefined() {
                        return Ok(None);
                    }
                    let most = ((KEPT_FILE_BYTES / length.max(1)) as usize).clamp(KEPT_ROUTERS[0], KEPT_ROUTERS[1]);
                    while stations.len() >= most {
                        stations.remove(0);
                    }
                    let read = || Map::read(&name.get(FILE_PART).unchecked_into::<Uint8Array>().to_vec()).map(Rc::new);
                    let map = open.map_or_else(read, Ok)?;
                    let (router, places) = (Router::new(map.clone(), profile)?, Places::new(&[]));
                    Rc::new(Self { header, map, router, places, spots: Vec::new(), legs: KeptLegs::default() }.into())
                }
            };
            stations.push(station.clone());
            Ok(Some(station))
        })
    }

    pub fn snap(&mut self, points: &[Point]) -> Vec<Option<Spot>> {
        let spot =
            |&at: &Point| self.places.find(at).map_or_else(|| self.router.snap([at.x, at.y]), |it| self.spots[it]);
        let spots: Vec<_> = points.iter().map(spot).collect();
        (self.places, self.spots) = (Places::new(points), spots.clone());
        spots
    }

    /// Hands out the row, the column, and the seconds and metres of each leg that has a road.
    pub fn table(
        &mut self,
        starts: &[Option<Spot>],
        ends: &[Option<Spot>],
        take: &mut dyn FnMut(usize, usize, [i32; 2]),
    ) {
        self.router.table(starts, ends, &mut |row, column, cost| {
            if cost.exists() {
                take(row, column, [cost.seconds(), cost.metres()]);
            }
        });
    }
}
