//! How often each move is tried, and how often it betters the plan.

/// What an iteration does besides ruining and recreating.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Strings,
    EmptyTour,
    TailSwap,
    HeadSwap,
    Reversal,
    TourSplit,
    VehicleSwap,
    TripSwap,
    DepotShake,
    Resequence,
    CrossExchange,
    OrOpt,
    Crossover,
    Dissolution,
}

impl Move {
    pub const ALL: [Self; 14] = {
        use Move::*;
        [
            Strings,
            EmptyTour,
            TailSwap,
            HeadSwap,
            Reversal,
            TourSplit,
            VehicleSwap,
            TripSwap,
            DepotShake,
            Resequence,
            CrossExchange,
            OrOpt,
            Crossover,
            Dissolution,
        ]
    };
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub tries: u64,
    pub gains: u64,
}
