//! A small seeded generator (xorshift64*), the same on every platform.

pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        let mut random = Self(seed.wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15).max(1));
        random.next();
        random
    }

    #[inline]
    fn next(&mut self) -> u32 {
        self.0 ^= self.0 >> 12;
        self.0 ^= self.0 << 25;
        self.0 ^= self.0 >> 27;
        (self.0.wrapping_mul(0x2545_F491_4F6C_DD1D) >> 32) as u32
    }

    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        ((u64::from(self.next()) * bound as u64) >> 32) as usize
    }

    #[inline]
    pub fn bytes(&mut self) -> [u8; 4] {
        self.next().to_le_bytes()
    }

    /// Strictly between 0 and 1.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (f64::from(self.next()) + 0.5) / 4_294_967_296.0
    }

    /// Roughly exponential, with a mean of 1: a float's bits are close to its logarithm.
    #[inline]
    pub fn exponential(&mut self) -> f64 {
        f64::from(4_294_967_296_f32.to_bits() - (self.next() as f32 + 1.0).to_bits())
            * (std::f64::consts::LN_2 / 8_388_608.0)
    }

    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        self.next() < (probability * 4_294_967_296.0) as u32
    }

    #[inline]
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
