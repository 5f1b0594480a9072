//! Road maps, and routing on them. It needs only `osm`, so the builder is a binary of its own.

#[cfg(any(feature = "roads-builder", not(target_arch = "wasm32")))]
pub mod build;
mod cost;
mod delays;
pub mod format;
pub mod format_1;
pub(crate) mod geometry;
mod graph;
mod hierarchy;
mod lists;
mod map;
mod profile;
mod router;
mod search;
mod size;
mod snap;
mod terminal;
#[cfg(test)]
mod tests;

pub use cost::Cost;
pub use delays::Delays;
pub use format::MapError;
pub use map::Map;
pub use profile::{Profile, Vehicle};
pub use router::Router;
pub use size::Size;
pub use snap::Spot;
