//! A problem laid out for fast scheduling: its stops, vehicles, legs, goods and commitments.

pub(super) mod chains;
pub(super) mod commitment;
pub(super) mod fixed;
pub(super) mod goods;
pub(super) mod journey;
pub(super) mod layout;
pub(super) mod locks;
pub(super) mod network;
pub(super) mod site;
pub(super) mod situation;
pub(super) mod speed_profile;
