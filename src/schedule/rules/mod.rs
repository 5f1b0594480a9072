//! The planning rules, one file each. Those that need the clock extend `Walk`.

pub(super) mod allowed_depots;
pub(super) mod balance;
pub(super) mod commitments;
pub(super) mod costs;
pub(super) mod cutting;
pub(super) mod depot_drop;
pub(super) mod depots;
pub(super) mod ledger;
pub(super) mod loads;
pub(super) mod lunch;
pub(super) mod nights;
pub(super) mod sequence;
pub(super) mod series;
pub(super) mod spacing;
pub(super) mod visits;
