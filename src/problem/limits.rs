//! The largest request that the local solver takes. Anything more is refused at once.

pub const MAX_ORDERS: usize = 10_000;
pub const MAX_RESOURCES: usize = 2_000;
pub const MAX_DEPOTS: usize = 1_000;
/// After `frequency` is expanded.
pub const MAX_VISITS: usize = 20_000;
/// Distinct coordinates. Travel tables grow with the square of this.
pub const MAX_LOCATIONS: usize = 10_000;
pub const MAX_DIMENSIONS: usize = 24;
/// Of the request as JSON or XML text.
pub const MAX_REQUEST_BYTES: usize = 32 << 20;
/// Objects, arrays or XML elements inside one another.
pub const MAX_NESTING: usize = 32;
