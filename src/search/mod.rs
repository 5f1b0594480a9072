//! Ruin and recreate. It knows nothing of JSON or JavaScript. `docs/search.md` is the guide to this module.

mod annealing;
mod booking;
mod context;
mod diagnosis;
mod engine;
mod evaluation;
mod fines;
mod given;
mod given_depots;
mod insertion;
mod legs;
mod long_days;
mod neighbours;
mod new_tours;
mod plan;
mod polish;
mod pricing;
mod projection;
mod random;
mod recreate;
mod reloads;
mod replay;
mod reshape;
mod rounds;
mod ruin;
mod scan;
mod shortlist;
mod solution;
mod solver;
#[cfg(test)]
mod tests;
mod timeline;
mod tour;
mod weights;

pub use plan::{Plan, Score};
pub use solver::{Progress, Settings, Solver};
