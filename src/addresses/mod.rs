//! Address indexes, and looking addresses up in them. It needs only `osm` and `roads`, and is a binary of its own.

#[cfg(target_arch = "wasm32")]
mod bindings;
pub mod build;
pub mod format;
mod index;
mod lookup;
mod text;

pub use format::IndexError;
pub use lookup::{Address, Answer, Geocoder, Place, Precision};
