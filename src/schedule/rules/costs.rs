//! What a day's distance and hours cost.

use crate::problem::{DepotFees, Metres, Money, Rates, Seconds};

impl DepotFees {
    /// How many of a day's depot stops pay the fee of a visit.
    pub fn paying(self, depot_stops: u32) -> u32 {
        match self {
            Self::None => 0,
            Self::All => depot_stops,
            Self::First => depot_stops.min(1),
            Self::AllButFirst => depot_stops.saturating_sub(1),
        }
    }
}

impl Rates {
    #[inline]
    pub fn reload_cost(&self, reloads: u32) -> Money {
        self.per_excess_reload * f64::from(reloads.saturating_sub(self.free_reloads))
    }

    #[inline]
    pub fn distance_cost(&self, metres: Metres) -> Money {
        let (mut cost, mut rate) = (self.per_metre * metres as f64, self.per_metre);
        for band in &self.distance_bands {
            cost += (band.per_metre - rate) * (metres - band.from).max(0) as f64;
            rate = band.per_metre;
        }
        cost
    }

    /// The pay for regular hours, and for overtime. Work beyond the last band is paid at that band's rate.
    #[inline]
    pub fn work_cost(&self, work: Seconds, regular: Seconds) -> (Money, Money) {
        let paid = if self.pay_whole_day { regular } else { work.min(regular) };
        let (mut left, mut overtime, mut rate) = (work - regular, 0.0, self.per_second);
        if left > 0 {
            for band in &self.overtime {
                rate = self.per_second + band.surcharge_per_second;
                overtime += rate * f64::from(left.min(band.duration));
                left -= left.min(band.duration);
            }
            overtime += rate * f64::from(left);
        }
        (self.per_second * f64::from(paid), overtime)
    }
}
