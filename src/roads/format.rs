//! A map file's envelope: its header, its checksum, its limits and its numbers. `Map::read` has the contents.

/// The header is these bytes, then the version, the file's length and the checksum of the rest, each in 32 bits.
pub const MAGIC: &[u8; 8] = b"TSROADS\n";
pub const HEADER_BYTES: usize = 20;
pub const VERSION: u32 = 2;

pub const MAX_BYTES: usize = 40_000_000;
/// A road runs from one junction to the next.
pub const MAX_ROADS: usize = 2_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MapError {
    Foreign,
    /// OpenStreetMap data, given in place of the map that is built from it.
    Unbuilt,
    Newer,
    CutOff,
    Damaged,
    TooLarge,
}

impl MapError {
    /// It follows the map's name.
    pub fn message(self) -> &'static str {
        match self {
            Self::Foreign => "is not a road map: build one with `npx tscloud-wasm roads`",
            Self::Unbuilt => "is an .osm.pbf file: build a road map from it with `npx tscloud-wasm roads`",
            Self::Newer => "is in a newer format: update tscloud-wasm, or build the map again with this version",
            Self::CutOff => "is cut off: copy or build it again",
            Self::Damaged => "is damaged: copy or build it again",
            Self::TooLarge => "is too large to route on here: cut it to a smaller bbox, or use travel.osrm",
        }
    }
}

/// Its length and checksum tell one map from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header {
    pub version: u32,
    pub length: u32,
    pub checksum: u32,
}

impl Header {
    /// Reads the first `HEADER_BYTES` of a file, or all of a shorter one.
    pub fn read(start: &[u8]) -> Result<Self, MapError> {
        if start.get(6..15) == Some(b"OSMHeader") {
            return Err(MapError::Unbuilt);
        }
        if !start.starts_with(MAGIC) {
            return Err(if MAGIC.starts_with(start) { MapError::CutOff } else { MapError::Foreign });
        }
        let word = |at: usize| start.get(at..).and_then(<[u8]>::first_chunk).map(|bytes| u32::from_le_bytes(*bytes));
        let (Some(version), Some(length), Some(checksum)) = (word(8), word(12), word(16)) else {
            return Err(MapError::CutOff);
        };
        if !(1..=VERSION).contains(&version) {
            return Err(if version > VERSION { MapError::Newer } else { MapError::Damaged });
        }
        if length as usize > MAX_BYTES { Err(MapError::TooLarge) } else { Ok(Self { version, length, checksum }) }
    }

    pub fn check_length(self, length: usize) -> Result<Self, MapError> {
        if length < self.length as usize {
            return Err(MapError::CutOff);
        }
        if length == self.length as usize { Ok(self) } else { Err(MapError::Damaged) }
    }
}

/// The checksum of no bytes.
pub const BLANK_CHECKSUM: u32 = 0x811c_9dc5;

/// FNV-1a, going on from the checksum of what came before `bytes`.
pub fn checksum(so_far: u32, bytes: &[u8]) -> u32 {
    bytes.iter().fold(so_far, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// Reads numbers of seven bits a byte. After a fault it gives zeros, and `check` fails.
pub(super) struct Reader<'a> {
    pub version: u32,
    rest: &'a [u8],
    is_damaged: bool,
}

impl<'a> Reader<'a> {
    pub fn open(file: &'a [u8]) -> Result<Self, MapError> {
        let header = Header::read(file)?.check_length(file.len())?;
        let rest = &file[HEADER_BYTES..];
        if checksum(BLANK_CHECKSUM, rest) == header.checksum {
            Ok(Self { version: header.version, rest, is_damaged: false })
        } else {
            Err(MapError::Damaged)
        }
    }

    #[inline(never)]
    fn wide_number(&mut self) -> u64 {
        let mut number = 0;
        for (index, &byte) in self.rest.iter().enumerate().take(10) {
            number |= u64::from(byte & 127) << (7 * index);
            if byte < 128 {
                self.rest = &self.rest[index + 1..];
                return number;
            }
        }
        self.expect(false);
        0
    }

    pub fn number(&mut self) -> u32 {
        self.wide_number() as u32
    }

    /// Two signed steps. They take turns bit by bit in one number, so that two small ones share a byte.
    #[inline(never)]
    pub fn steps(&mut self) -> [i32; 2] {
        let (mut both, mut steps, mut place) = (self.wide_number(), [0_u32; 2], 0);
        while both != 0 {
            steps = [steps[0] | (both as u32 & 1) << place, steps[1] | (both as u32 >> 1 & 1) << place];
            (both, place) = (both >> 2, place + 1);
        }
        steps.map(|step| (step >> 1) as i32 ^ -((step & 1) as i32))
    }

    /// `index`, if a list of `length` items has it.
    #[inline(never)]
    pub fn within(&mut self, index: u32, length: usize) -> u32 {
        self.expect((index as usize) < length);
        if self.is_damaged { 0 } else { index }
    }

    pub fn index(&mut self, length: usize) -> u32 {
        let index = self.number();
        self.within(index, length)
    }

    /// The length of a list, which cannot have more items than there are bytes left.
    pub fn count(&mut self) -> usize {
        self.index(self.rest.len()) as usize
    }

    pub fn skip_text(&mut self) {
        let length = self.count();
        self.rest = self.rest.get(length..).unwrap_or_default();
    }

    pub fn expect(&mut self, condition: bool) {
        if !condition {
            (self.rest, self.is_damaged) = (&[], true);
        }
    }

    pub fn check(&self) -> Result<(), MapError> {
        if self.is_damaged { Err(MapError::Damaged) } else { Ok(()) }
    }
}
