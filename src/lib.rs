//! A TourSolver Cloud client and a route optimiser that runs in the browser.
//!
//! The npm package is the public interface. These modules are public only for tests and benchmarks.
//! The feature `roads-builder` makes the map builder's binary, which holds `roads` alone.

#[cfg(not(feature = "roads-builder"))]
pub mod api;

#[cfg(all(target_arch = "wasm32", not(feature = "roads-builder")))]
pub mod bindings;

#[cfg(all(target_arch = "wasm32", not(feature = "roads-builder")))]
mod client;

#[cfg(all(target_arch = "wasm32", not(feature = "roads-builder")))]
mod cloud;

#[cfg(not(feature = "roads-builder"))]
pub mod error;

#[cfg(not(feature = "roads-builder"))]
pub mod evaluate;

#[cfg(not(feature = "roads-builder"))]
pub mod export;

#[cfg(not(feature = "roads-builder"))]
pub mod language;

#[cfg(all(target_arch = "wasm32", not(feature = "roads-builder")))]
mod local;

#[cfg(any(feature = "roads-builder", not(target_arch = "wasm32")))]
pub mod osm;

#[cfg(all(target_arch = "wasm32", not(feature = "roads-builder")))]
pub mod platform;

#[cfg(not(feature = "roads-builder"))]
pub mod problem;

#[cfg(not(feature = "roads-builder"))]
pub mod report;

pub mod roads;

#[cfg(not(feature = "roads-builder"))]
pub mod schedule;

#[cfg(not(feature = "roads-builder"))]
pub mod search;

#[cfg(all(target_arch = "wasm32", not(feature = "roads-builder")))]
pub mod settings;

#[cfg(not(feature = "roads-builder"))]
pub mod solver;

#[cfg(not(feature = "roads-builder"))]
pub mod travel;
