//! The TourSolver Cloud service over HTTP.

mod answer;
mod attempt;
mod call;
mod path;
pub mod recent;
mod sending;
pub mod task;

pub use call::Call;
