//! What a day's distance and hours cost.

use crate::problem::{Metres, Money, Rates, Seconds};

impl Rates {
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
