//! Seeded property tests that hold the search's shortcuts to the scheduler.

mod breeding;
mod clock;
mod goals;
mod problems;
mod solver;
mod summaries;
