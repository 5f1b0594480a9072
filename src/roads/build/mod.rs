//! From an OpenStreetMap `.osm.pbf` to a map file.

mod access;
#[cfg(target_arch = "wasm32")]
mod bindings;
mod controls;
mod cut;
pub(super) mod extract;
mod network;
mod order;
mod passages;
mod restrictions;
pub(super) mod tags;
mod units;
mod write;

use std::fmt;
use std::rc::Rc;

use super::format::{MAX_BYTES, MAX_ROADS};
use super::geometry::Bounds;
use super::{Map, Profile, Router};
use crate::osm::{Blocks, PbfError};
use extract::{Extract, MAX_NODES};
use network::Network;
use order::Dissection;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BuildError {
    Pbf(PbfError),
    MissingNodes,
    NoRoads,
    TooLarge,
    TooDense,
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
            Self::MissingNodes => {
                write!(out, "lacks most of its roads' nodes: cut or filter it again from a whole extract, keeping them")
            }
            Self::NoRoads => write!(out, "has no roads"),
            Self::TooDense => write!(
                out,
                "has so dense a network that routing on it would take over a gigabyte: cut it with a smaller bbox, or \
                 use travel.osrm"
            ),
            Self::TooLarge => write!(
                out,
                "is too large for a road map, which takes up to {} million nodes and holds up to {} million stretches \
                 of road in {} MB: cut it with a smaller bbox, or use travel.osrm",
                MAX_NODES / 1_000_000,
                MAX_ROADS / 1_000_000,
                MAX_BYTES / 1_000_000
            ),
        }
    }
}

/// Takes the input piece by piece, and keeps only what roads need.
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
        Draft::new(self.extract)
    }
}

/// A network whose roads are being put in order.
pub struct Draft {
    network: Network,
    dissection: Dissection,
}

impl Draft {
    pub(super) fn new(extract: Extract) -> Result<Self, BuildError> {
        let network = Network::new(extract)?;
        Ok(Self { dissection: Dissection::new(&network), network })
    }

    /// Does a little of the work, and gives the share that is done. `None` means that none is left.
    pub fn advance(&mut self) -> Option<f64> {
        self.dissection.advance()
    }

    pub fn finish(mut self) -> Result<Vec<u8>, BuildError> {
        while self.advance().is_some() {}
        let file = write::map_file(&self.network, &self.dissection.order(&self.network))?;
        drop(self);
        // A network may be too dense to route on. Whoever builds it should hear that, and not their users.
        let opened = Map::read(&file).and_then(|map| Router::new(Rc::new(map), Profile::default()));
        opened.map(|_| file).map_err(|_| BuildError::TooDense)
    }
}

/// The whole of it, in one call.
pub fn build(pbf: &[u8], bbox: Option<[f64; 4]>) -> Result<Vec<u8>, BuildError> {
    let mut builder = Builder::new(bbox);
    builder.push(pbf)?;
    builder.into_draft()?.finish()
}
