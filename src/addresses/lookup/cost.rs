//! What each assumption about a line costs. The figures only rank readings against each other and against `DOUBT`.

pub type Cost = u32;

/// A reading that costs this much is a candidate, and never a match.
pub const DOUBT: Cost = 7;
/// A reading that costs this much more than the best is no rival to it.
pub const MARGIN: Cost = 2;

/// The street's other name, such as its `alt_name`.
pub const ALIAS: Cost = 1;
/// A title left out or added, an initial, a space too many or too few.
pub const TRIFLE: Cost = 1;
/// "Jean Jaurès" for "Rue Jean Jaurès", "30th St" for "East 30th Street", "Friedr." for "Friedrich".
pub const SHORTENED: Cost = 2;
pub const SLIP: Cost = 3;
/// "Rue Jaurès" for "Rue Jean Jaurès".
pub const WORD_LEFT_OUT: Cost = 4;

// These two rank a reading, and raise no doubt about it.
/// "5 Ave A" is a house on Avenue A, sooner than 5th Avenue.
pub const NO_NUMBER: Cost = MARGIN;
/// A word that runs on into the name, which a longer name may account for.
pub const UNREAD_WORD: Cost = SLIP + MARGIN;

/// Just outside the town, district or postcode that the line names.
pub const NEARBY: Cost = 2;
/// Far from a district or postcode, where the rest of the line says that it is right.
pub const ELSEWHERE: Cost = 4;
/// In another town than the line names.
pub const CONFLICT: Cost = 10;
