//! Slips of the keys.

/// Whether one slip of the keys turns one word into the other: a letter wrong, missing, added or out of turn.
pub fn is_slip(a: &str, b: &str) -> bool {
    let has_digit = |word: &str| word.bytes().any(|byte| byte.is_ascii_digit());
    // One of the two ends survives a single slip, and testing that spares most calls.
    let shares_an_end = a.bytes().next() == b.bytes().next() || a.bytes().last() == b.bytes().last();
    a.len().max(b.len()) >= 4
        && a.len().abs_diff(b.len()) <= 2
        && shares_an_end
        && !has_digit(a)
        && !has_digit(b)
        && strsim::osa_distance(a, b) == 1
}
