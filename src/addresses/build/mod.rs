//! From an OpenStreetMap `.osm.pbf` to an index file.

mod boundaries;
mod extract;
mod grid;
mod houses;
mod streets;
mod texts;
mod zoning;

use std::fmt;

use super::format::{self, MAX_BYTES, MAX_HOUSES};
use super::index::{Index, Street};
use crate::osm::{Blocks, PbfError};
use crate::roads::geometry::Bounds;
use extract::{Extract, MAX_NODES};
use streets::Namesakes;
use texts::Texts;
use zoning::Zoning;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BuildError {
    Pbf(PbfError),
    NoAddresses,
    TooLarge,
}

impl From<PbfError> for BuildError {
    fn from(error: PbfError) -> Self {
        Self::Pbf(error)
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Pbf(error) => error.fmt(out),
            Self::NoAddresses => write!(out, "has no addresses or named streets"),
            Self::TooLarge => write!(
                out,
                "is too large for an address index, which takes up to {} million nodes and holds up to {} million \
                 houses in {} MB: cut it with a smaller bbox",
                MAX_NODES / 1_000_000,
                MAX_HOUSES / 1_000_000,
                MAX_BYTES / 1_000_000
            ),
        }
    }
}

/// Takes the input piece by piece, and keeps only what addresses need.
pub struct Builder {
    blocks: Blocks,
    extract: Extract,
}

impl Builder {
    /// `bbox` is west, south, east and north.
    pub fn new(bbox: Option<[f64; 4]>) -> Self {
        Self { blocks: Blocks::default(), extract: Extract::new(bbox.map(Bounds::of_bbox)) }
    }

    pub fn push(&mut self, bytes: &[u8]) -> Result<(), BuildError> {
        self.blocks.push(bytes, &mut self.extract)
    }

    /// Ends the input.
    pub fn into_draft(self) -> Result<Draft, BuildError> {
        self.blocks.check_end()?;
        let mut extract = self.extract;
        extract.sort();
        let mut suffixes = Texts::default();
        let houses = houses::houses_in(&extract, &mut suffixes)?;
        let zoning = Zoning::new(&extract, &houses);
        let waiting = streets::by_name(&extract, houses);
        Ok(Draft { names: waiting.len(), waiting, extract, zoning, suffixes, streets: Vec::new() })
    }
}

/// An index whose streets are being put together, a name at a time.
pub struct Draft {
    extract: Extract,
    zoning: Zoning,
    suffixes: Texts,
    names: usize,
    waiting: Vec<Namesakes>,
    streets: Vec<Street>,
}

impl Draft {
    /// Does a little of the work, and gives the share that is done. `None` means that none is left.
    pub fn advance(&mut self) -> Option<f64> {
        self.streets.extend(self.waiting.pop()?.into_streets(&self.extract, &mut self.zoning));
        Some(1.0 - self.waiting.len() as f64 / self.names as f64)
    }

    pub fn finish(mut self) -> Result<Vec<u8>, BuildError> {
        while self.advance().is_some() {}
        if self.streets.is_empty() {
            return Err(BuildError::NoAddresses);
        }
        drop(self.extract);
        let (areas, zones) = self.zoning.finish();
        let index = Index { areas, zones, suffixes: self.suffixes.into_list(), streets: self.streets };
        format::write(index).map_err(|_| BuildError::TooLarge)
    }
}

/// The whole of it, in one call.
pub fn build(pbf: &[u8], bbox: Option<[f64; 4]>) -> Result<Vec<u8>, BuildError> {
    let mut builder = Builder::new(bbox);
    builder.push(pbf)?;
    builder.into_draft()?.finish()
}
