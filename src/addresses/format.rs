//! An index as a file: a header, the credit in plain text, then `Contents` in postcard's encoding, deflated.

use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::decompress_to_vec_with_limit;
use serde::{Deserialize, Serialize};

use super::index::{Area, House, Index, Spot, Street, Zone};
use crate::roads::format::{BLANK_CHECKSUM, MAGIC as ROADS_MAGIC, checksum};
use crate::roads::geometry::is_on_earth;

/// The header is these bytes, then the version, the file's length and the checksum of the rest, each in 32 bits.
const MAGIC: &[u8; 8] = b"TSADDRS\n";
const HEADER_BYTES: usize = 20;
const VERSION: u32 = 1;
/// It ends at its line break.
const CREDIT: &str = "Address data © OpenStreetMap contributors, under the Open Database License (ODbL): \
                      https://www.openstreetmap.org/copyright\n";

pub const MAX_BYTES: usize = 40_000_000;
pub const MAX_HOUSES: usize = 8_000_000;
const MAX_UNPACKED_BYTES: usize = 128_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IndexError {
    Foreign,
    /// OpenStreetMap data, given in place of the index that is built from it.
    Unbuilt,
    RoadMap,
    Newer,
    CutOff,
    Damaged,
    TooLarge,
}

impl IndexError {
    /// It follows the index's name.
    pub fn message(self) -> &'static str {
        match self {
            Self::Foreign => "is not an address index: build one with `npx tscloud-wasm addresses`",
            Self::Unbuilt => "is an .osm.pbf file: build an address index from it with `npx tscloud-wasm addresses`",
            Self::RoadMap => "is a road map, not an address index: build one with `npx tscloud-wasm addresses`",
            Self::Newer => "is in a newer format: update tscloud-wasm, or build the index again with this version",
            Self::CutOff => "is cut off: copy or build it again",
            Self::Damaged => "is damaged: copy or build it again",
            Self::TooLarge => "is too large for an address index: build it with a smaller bbox",
        }
    }
}

#[derive(Serialize, Deserialize)]
struct StreetHead {
    names: Vec<String>,
    has_road: bool,
    spots: u32,
    houses: u32,
}

/// The streets' spots and houses are in columns, as like values deflate best side by side.
#[derive(Serialize, Deserialize)]
struct Contents {
    areas: Vec<Area>,
    zones: Vec<Zone>,
    suffixes: Vec<String>,
    streets: Vec<StreetHead>,
    /// For each spot and then each house of each street: its longitude, latitude and zone, less those of the last.
    steps: [Vec<i32>; 3],
    /// For each house: its number, less that of the one before it in the street.
    numbers: Vec<u32>,
    /// For each house: twice its suffix, plus 1 if it is interpolated.
    marks: Vec<u32>,
}

pub(super) fn write(Index { areas, zones, suffixes, streets }: Index) -> Result<Vec<u8>, IndexError> {
    let (mut heads, mut steps, mut numbers, mut marks) =
        (Vec::new(), <[Vec<i32>; 3]>::default(), Vec::new(), Vec::new());
    let mut last = [0; 3];
    for Street { names, has_road, spots, houses } in streets {
        for &Spot { position: [x, y], zone } in spots.iter().chain(houses.iter().map(|house| &house.spot)) {
            for ((column, last), value) in steps.iter_mut().zip(&mut last).zip([x, y, zone as i32]) {
                column.push(value - std::mem::replace(last, value));
            }
        }
        let mut last_number = 0;
        for house in &houses {
            numbers.push(house.number - std::mem::replace(&mut last_number, house.number));
            marks.push(2 * house.suffix + u32::from(house.is_interpolated));
        }
        heads.push(StreetHead { names, has_road, spots: spots.len() as u32, houses: houses.len() as u32 });
    }
    let contents = Contents { areas, zones, suffixes, streets: heads, steps, numbers, marks };
    let unpacked = postcard::to_allocvec(&contents).map_err(|_| IndexError::TooLarge)?;
    let file = seal(&unpacked);
    if unpacked.len() > MAX_UNPACKED_BYTES || file.len() > MAX_BYTES { Err(IndexError::TooLarge) } else { Ok(file) }
}

/// The file around some encoded contents.
pub fn seal(contents: &[u8]) -> Vec<u8> {
    let rest = [CREDIT.as_bytes(), &compress_to_vec(contents, 6)].concat();
    let words = [VERSION, (HEADER_BYTES + rest.len()) as u32, checksum(BLANK_CHECKSUM, &rest)].map(u32::to_le_bytes);
    [MAGIC, words.as_flattened(), &rest].concat()
}

/// The encoded contents of a file whose header and checksum are sound.
fn unseal(file: &[u8]) -> Result<Vec<u8>, IndexError> {
    if !file.starts_with(MAGIC) {
        return Err(match file {
            _ if file.get(6..15) == Some(b"OSMHeader") => IndexError::Unbuilt,
            _ if file.starts_with(ROADS_MAGIC) => IndexError::RoadMap,
            _ if MAGIC.starts_with(file) => IndexError::CutOff,
            _ => IndexError::Foreign,
        });
    }
    let (header, rest) = file.split_at_checked(HEADER_BYTES).ok_or(IndexError::CutOff)?;
    let [version, length, sum] = [2, 3, 4].map(|word| u32::from_le_bytes(header.as_chunks().0[word]));
    if version > VERSION {
        return Err(IndexError::Newer);
    }
    if file.len() > MAX_BYTES {
        return Err(IndexError::TooLarge);
    }
    if file.len() < length as usize {
        return Err(IndexError::CutOff);
    }
    if version != VERSION || file.len() > length as usize || checksum(BLANK_CHECKSUM, rest) != sum {
        return Err(IndexError::Damaged);
    }
    let packed = rest.splitn(2, |&byte| byte == b'\n').nth(1).unwrap_or_default();
    decompress_to_vec_with_limit(packed, MAX_UNPACKED_BYTES).map_err(|_| IndexError::Damaged)
}

pub(super) fn read(file: &[u8]) -> Result<Index, IndexError> {
    postcard::from_bytes(&unseal(file)?).ok().and_then(index_of).ok_or(IndexError::Damaged)
}

/// `None` if anything refers to what is not there, so that a lookup need check nothing.
fn index_of(Contents { areas, zones, suffixes, streets, steps, numbers, marks }: Contents) -> Option<Index> {
    let is_sound = areas.iter().all(|area| !area.names.is_empty() && is_on_earth(area.centre))
        && zones.iter().flat_map(Zone::areas).all(|area| (area as usize) < areas.len());
    let (mut steps, mut last) = (steps.map(Vec::into_iter), [0_i32; 3]);
    let mut next_spot = || {
        for (column, last) in steps.iter_mut().zip(&mut last) {
            *last = last.checked_add(column.next()?)?;
        }
        let spot = Spot { position: [last[0], last[1]], zone: last[2] as u32 };
        (is_on_earth(spot.position) && (spot.zone as usize) < zones.len()).then_some(spot)
    };
    let mut rows = numbers.into_iter().zip(marks);
    let mut street_of = |head: StreetHead| {
        let spots: Vec<Spot> = (0..head.spots).map(|_| next_spot()).collect::<Option<_>>()?;
        let mut number = 0_u32;
        let houses = (0..head.houses).map(|_| {
            let (step, mark) = rows.next()?;
            number = number.checked_add(step)?;
            suffixes.get(mark as usize / 2)?;
            Some(House { number, suffix: mark / 2, spot: next_spot()?, is_interpolated: mark % 2 == 1 })
        });
        let street =
            Street { houses: houses.collect::<Option<_>>()?, names: head.names, has_road: head.has_road, spots };
        (!street.names.is_empty() && !street.spots.is_empty()).then_some(street)
    };
    let streets = streets.into_iter().map(&mut street_of).collect::<Option<_>>()?;
    is_sound.then_some(Index { areas, zones, suffixes, streets })
}
