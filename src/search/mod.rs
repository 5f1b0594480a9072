//! Ruin and recreate. It knows nothing of JSON or JavaScript. `docs/search.md` is the guide to this module.

mod annealing;
pub(crate) mod context;
pub(crate) mod journeys;
mod moves;
pub(crate) mod plan;
mod random;
mod run;
mod scan;
mod solution;
#[cfg(test)]
mod tests;
pub(crate) mod tour;

pub use moves::{Move, Tally};
pub use plan::{Plan, Score};
pub use run::{Limits, Progress, Search};
