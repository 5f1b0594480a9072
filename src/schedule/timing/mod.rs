//! The scheduler: it drives a sequence of stops, and keeps the ways of doing so that may turn out best.

pub(super) mod days;
pub(super) mod driving;
pub(super) mod history;
pub(super) mod holding;
pub(super) mod link_times;
pub(super) mod resuming;
pub(super) mod route;
pub(super) mod scheduler;
pub(super) mod start;
pub(super) mod state;
pub(super) mod timetable;
pub(super) mod walk;
pub(super) mod way_home;
