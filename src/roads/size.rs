//! How large a vehicle is, and how large a road lets it be.

/// Height, width and length in centimetres, then weight in kilograms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Size(pub [u32; 4]);

impl Size {
    pub const HEIGHT: usize = 0;
    pub const WIDTH: usize = 1;
    pub const LENGTH: usize = 2;
    pub const WEIGHT: usize = 3;

    pub const CAR: Self = Self([200, 190, 480, 2_000]);
    pub const VAN: Self = Self([260, 200, 600, 3_500]);
    pub const LIGHT_LORRY: Self = Self([340, 230, 800, 7_500]);
    pub const LORRY: Self = Self([400, 250, 1_200, 26_000]);

    /// Metres or tonnes, in the unit that this dimension is kept in.
    pub fn units(dimension: usize, amount: f64) -> u32 {
        (amount * if dimension == Self::WEIGHT { 1000.0 } else { 100.0 } + 0.5) as u32
    }

    /// A dimension of `limit` that is 0 has no limit.
    pub fn exceeds(self, limit: Self) -> bool {
        self.0.iter().zip(limit.0).any(|(&own, most)| most != 0 && own > most)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Limits {
    /// Nothing larger may pass.
    pub all: Size,
    /// Anything larger may come only for a door there.
    pub through: Size,
}
