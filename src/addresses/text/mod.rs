//! Addresses as text. The map's names and the user's lines go through the same rules, so that they compare.

pub mod lexicon;
mod name;
mod number;
mod slip;
mod token;

pub use name::{Convention, StreetName, area_key, postcode_key, with_umlauts_spelt_out};
pub use number::{HouseNumber, house_numbers};
pub use slip::is_slip;
pub use token::{Gap, Token, tokens};
