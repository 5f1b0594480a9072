//! A TourSolver Cloud client and a route optimiser that runs in the browser.
//!
//! The npm package is the public interface. These modules are public only for tests and benchmarks.
//! Each feature of Cargo.toml makes one WebAssembly binary, of the modules that name it here.

#[cfg(feature = "addresses")]
pub mod addresses;

#[cfg(feature = "cloud")]
pub mod api;

#[cfg(all(target_arch = "wasm32", feature = "cloud"))]
pub mod bindings;

#[cfg(all(target_arch = "wasm32", feature = "cloud"))]
mod client;

#[cfg(all(target_arch = "wasm32", feature = "cloud"))]
mod cloud;

#[cfg(all(target_arch = "wasm32", feature = "cloud"))]
#[cfg_attr(not(feature = "engine"), path = "engine/remote.rs")]
mod engine;

#[cfg(feature = "cloud")]
pub mod error;

#[cfg(feature = "engine")]
pub mod evaluate;

#[cfg(feature = "engine")]
pub mod export;

#[cfg(all(target_arch = "wasm32", feature = "cloud"))]
pub mod invocation;

#[cfg(feature = "cloud")]
pub mod language;

#[cfg(all(target_arch = "wasm32", feature = "engine"))]
mod local;

#[cfg(any(feature = "addresses", feature = "roads-builder", all(feature = "engine", not(target_arch = "wasm32"))))]
pub mod osm;

#[cfg(all(target_arch = "wasm32", feature = "cloud"))]
pub mod platform;

#[cfg(feature = "engine")]
pub mod problem;

#[cfg(feature = "engine")]
pub mod replan;

#[cfg(feature = "engine")]
pub mod report;

#[cfg(any(feature = "addresses", feature = "engine", feature = "roads-builder"))]
pub mod roads;

#[cfg(feature = "engine")]
pub mod schedule;

#[cfg(feature = "engine")]
pub mod search;

#[cfg(all(target_arch = "wasm32", feature = "cloud"))]
pub mod settings;

#[cfg(feature = "engine")]
pub mod solver;

#[cfg(feature = "engine")]
pub mod travel;
