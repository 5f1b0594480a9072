//! Cuts text into words and numbers.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::lexicon::{JOINED_KINDS, Roles, look_up};

/// What stands between a token and the one before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    /// Nothing, a hyphen or a slash.
    Joined,
    Space,
    /// A comma, a bracket or the like, or the start of the text.
    Break,
}

#[derive(Clone)]
pub struct Token {
    /// As it was written, without case or accents. For a number, its digits.
    pub written: String,
    /// The form in which it is compared: "av" for "avenue", "5" for "fifth".
    pub text: String,
    pub roles: Roles,
    pub gap: Gap,
    /// The value of digits that could be a house's number, which those of "5th" cannot.
    pub number: Option<u32>,
    /// The letters that are joined to a number.
    pub suffix: String,
}

impl Token {
    pub fn word(written: &str, gap: Gap) -> Self {
        let (text, roles) = look_up(written).map_or((written, 0), |entry| (&entry.text, entry.roles));
        Self { written: written.into(), text: text.into(), roles, gap, number: None, suffix: String::new() }
    }

    pub fn is(&self, roles: Roles) -> bool {
        self.roles & roles != 0
    }

    pub fn is_digits(&self) -> bool {
        self.written.starts_with(|first: char| first.is_ascii_digit())
    }

    pub fn is_letter(&self) -> bool {
        self.written.len() == 1 && !self.is_digits()
    }
}

/// Lower case, without accents. The marks of Spanish ordinals, and a degree sign typed for one, become `°`.
fn fold(text: &str) -> String {
    let marked = text.chars().map(|c| match c {
        'º' | 'ª' => '°',
        '’' | '‘' | '´' | '`' => '\'',
        '‐'..='―' => '-',
        '¼'..='¾' => ' ',
        other => other,
    });
    let mut folded = String::with_capacity(text.len());
    for c in marked.nfkd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase) {
        match c {
            'ß' => folded.push_str("ss"),
            'œ' => folded.push_str("oe"),
            'æ' => folded.push_str("ae"),
            'ø' => folded.push('o'),
            'ł' => folded.push('l'),
            '#' => folded.push_str(" no "),
            '·' | '\u{ad}' | '\u{200b}' | '\u{feff}' => {}
            other => folded.push(other),
        }
    }
    folded
}

fn take_while<'a>(rest: &mut &'a str, test: impl Fn(char) -> bool) -> &'a str {
    let (taken, after) = rest.split_at(rest.find(|c| !test(c)).unwrap_or(rest.len()));
    *rest = after;
    taken
}

fn is_letter(c: char) -> bool {
    c.is_alphanumeric() && !c.is_ascii_digit()
}

fn gap_of(between: &str) -> Gap {
    match between {
        "" | "-" | "/" | ".-" | "'" => Gap::Joined,
        _ if between.contains([',', ';', '(', ')', '\n', '\r', '|', ':']) || between.contains(" - ") => Gap::Break,
        _ => Gap::Space,
    }
}

fn number(rest: &mut &str, gap: Gap) -> Token {
    let digits = take_while(rest, |c| c.is_ascii_digit());
    let mut after = *rest;
    let letters = take_while(&mut after, is_letter);
    let is_ordinal = matches!(letters, "st" | "nd" | "rd" | "th" | "er" | "ere" | "re" | "eme" | "ieme" | "em");
    let is_suffix = letters.len() == 1 || matches!(letters, "bis" | "ter" | "quater");
    let has_mark = rest.trim_start_matches('.').starts_with('°');
    if is_ordinal || is_suffix {
        *rest = after;
    }
    Token {
        written: digits.into(),
        text: digits.trim_start_matches('0').into(),
        roles: 0,
        gap,
        number: digits.parse().ok().filter(|&value| value < 1_000_000 && !is_ordinal && !has_mark),
        suffix: if is_suffix { letters.into() } else { String::new() },
    }
}

pub fn tokens(text: &str) -> Vec<Token> {
    // No map places half a number apart from the whole one.
    let folded = fold(text).replace(" 1/2 ", " ");
    let (mut rest, mut tokens) = (folded.as_str(), Vec::<Token>::new());
    loop {
        let between = take_while(&mut rest, |c| !c.is_alphanumeric());
        let gap = if tokens.is_empty() { Gap::Break } else { gap_of(between) };
        if rest.is_empty() {
            return tokens;
        }
        if rest.starts_with(|first: char| first.is_ascii_digit()) {
            tokens.push(number(&mut rest, gap));
            continue;
        }
        let word = take_while(&mut rest, is_letter);
        if word == "jr" {
            continue;
        }
        let whole = tokens.last().and_then(|last| match (last.written.as_str(), word) {
            (owner, "s") if between == "'" && !last.is_digits() => Some(format!("{owner}s")),
            ("rond" | "rd", "point" | "pt") => Some("rondpoint".into()),
            ("lieu", "dit") | ("c", "o") => Some(format!("{}{word}", last.written)),
            _ => None,
        });
        let stem = || JOINED_KINDS.iter().find_map(|kind| word.strip_suffix(kind)).filter(|stem| stem.len() >= 3);
        if let (Some(whole), Some(last)) = (whole, tokens.last_mut()) {
            *last = Token::word(&whole, last.gap);
        } else if let Some(stem) = stem().filter(|_| look_up(word).is_none()) {
            tokens.extend([Token::word(stem, gap), Token::word(&word[stem.len()..], Gap::Joined)]);
        } else {
            tokens.push(Token::word(word, gap));
        }
    }
}
