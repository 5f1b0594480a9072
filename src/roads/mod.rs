//! Road maps, and routing on them. It needs only `osm`, so the builder is a binary of its own.

#[cfg(any(feature = "roads-builder", not(target_arch = "wasm32")))]
pub mod build;
mod cost;
pub mod format;
pub(crate) mod geometry;
mod graph;
mod hierarchy;
mod lists;
mod map;
mod profile;
mod router;
mod search;
mod snap;
mod terminal;
#[cfg(test)]
mod tests;

pub use cost::Cost;
pub use format::MapError;
pub use map::Map;
pub use profile::{Profile, Vehicle};
pub use router::Router;
pub use snap::Spot;
