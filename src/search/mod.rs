//! Ruin and recreate. It knows nothing of JSON or JavaScript.

mod solver;

pub use solver::{Plan, Progress, Score, Settings, Solver};
