//! House numbers: "12", "5a", "12 bis", "12-14", "37-12".

use super::token::{Gap, Token, tokens};

/// A wider range is no one building's.
const WIDEST_RANGE: u32 = 40;

#[derive(Clone)]
pub struct HouseNumber {
    pub number: u32,
    /// A letter, or the digits after a hyphen or slash. "bis" is "b", as the French write it both ways.
    pub suffix: String,
}

impl HouseNumber {
    /// The number that some tokens start with, and how many of them it takes.
    pub fn read(tokens: &[Token]) -> Option<(Self, usize)> {
        let first = tokens.first()?;
        let next = tokens.get(1).filter(|next| next.gap != Gap::Break && first.suffix.is_empty());
        let (suffix, length) = match next {
            Some(next) if next.number.is_some() && next.gap == Gap::Joined => (&next.text, 2),
            Some(next) if Self::is_suffix(next) => (&next.written, 2),
            _ => (&first.suffix, 1),
        };
        let suffix = if matches!(suffix.as_str(), "bis" | "ter" | "quater") { &suffix[..1] } else { suffix };
        Some((Self { number: first.number?, suffix: suffix.into() }, length))
    }

    pub fn is_suffix(token: &Token) -> bool {
        token.is_letter() || matches!(token.written.as_str(), "bis" | "ter" | "quater")
    }

    /// Whether its suffix is one that `house_numbers` gave.
    pub fn has_suffix(&self, shown: &str) -> bool {
        match shown.split_at_checked(1) {
            Some((" ", word)) => word.get(..1) == Some(&self.suffix),
            Some(("-" | "/", digits)) => digits.trim_start_matches('0') == self.suffix,
            _ => shown == self.suffix,
        }
    }

    /// The 14 of "12-14".
    pub fn range_end(&self) -> Option<u32> {
        self.suffix.parse().ok().filter(|&end| end > self.number && end - self.number <= WIDEST_RANGE)
    }
}

/// Each number of an `addr:housenumber`, which may be a list or a range, with its suffix as a label shows it.
pub fn house_numbers(tag: &str) -> Vec<HouseNumber> {
    let mut found = Vec::new();
    for part in tag.replace(" - ", "-").replace(" 1/2", "").split([',', ';', '+', '&']) {
        let tokens = tokens(part);
        let from = tokens.iter().position(Token::is_digits).unwrap_or(0);
        let Some((mut first, length)) = HouseNumber::read(&tokens[from..]) else { continue };
        if let Some(end) = first.range_end() {
            let step = if (end - first.number).is_multiple_of(2) { 2 } else { 1 };
            found
                .extend((first.number..=end).step_by(step).map(|number| HouseNumber { number, suffix: String::new() }));
            continue;
        }
        let last = &tokens[from + length - 1];
        let written = if last.is_digits() { &last.suffix } else { &last.written };
        if written.len() > 1 {
            first.suffix = format!(" {written}");
        } else if last.is_digits() && length == 2 {
            first.suffix = format!("{}{}", if part.contains('/') { '/' } else { '-' }, last.written);
        }
        found.push(first);
    }
    found
}
