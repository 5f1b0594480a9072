//! The names of streets and areas, taken apart.

use super::lexicon::{KIND_AFTER, KIND_BEFORE, LINK, NUMBER_LAST, SIDE};
use super::token::{Token, tokens};

/// How the language of a street's name writes an address.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Convention {
    /// 12 rue Mercière
    French,
    /// 12 Mill Road
    English,
    /// Mühlweg 12
    German,
    /// Calle Mayor 12
    Spanish,
    Unknown,
}

impl Convention {
    pub fn has_number_last(self) -> bool {
        matches!(self, Self::German | Self::Spanish)
    }
}

/// "West 23rd Street" is the side "w", the word "23" and the kind "st".
pub struct StreetName {
    /// What tells it from other streets. Never empty.
    pub words: Vec<Token>,
    pub kind: Option<String>,
    pub has_kind_first: bool,
    pub sides: Vec<String>,
    pub links: Vec<String>,
    pub convention: Convention,
}

impl StreetName {
    /// `None` if it names nothing, as "Rue" does not.
    pub fn read(name: &str) -> Option<Self> {
        let mut words = tokens(name);
        let mut sides = Vec::new();
        // "West Street" and "Avenue S" keep their word.
        if words.last()?.is(SIDE) && words.len() > 2 {
            sides.extend(words.pop().map(|side| side.text));
        }
        let (first, last) = (&words[0], &words[words.len() - 1]);
        let is_only_after = last.is(KIND_AFTER) && !last.is(KIND_BEFORE);
        let has_kind_first = words.len() > 1 && first.is(KIND_BEFORE) && !is_only_after;
        let kind = match words.len() {
            _ if has_kind_first => Some(words.remove(0)),
            2.. if last.is(KIND_AFTER) => words.pop(),
            _ => None,
        };
        if words.len() > 1 && words[0].is(SIDE) && !has_kind_first {
            sides.push(words.remove(0).text);
        }
        let is_number_last = kind.as_ref().unwrap_or(&words[0]).is(NUMBER_LAST);
        let convention = match (has_kind_first, is_number_last) {
            (true, true) => Convention::Spanish,
            (true, false) => Convention::French,
            // "Allee" is French too, but only German puts it last.
            _ if kind.as_ref().is_some_and(|kind| matches!(&*kind.text, "allee" | "chaussee")) => Convention::German,
            _ if kind.as_ref().is_some_and(|kind| kind.is(KIND_BEFORE) && kind.written != "pl") => Convention::English,
            (false, true) => Convention::German,
            _ if kind.is_some() => Convention::English,
            _ => Convention::Unknown,
        };
        if matches!(&words[..], [only] if kind.is_none() && only.is(KIND_BEFORE) && !only.is(KIND_AFTER)) {
            return None;
        }
        // The last word stays, whatever it is: "Avenue D".
        let last = words.pop()?;
        let links = words.extract_if(.., |word| word.is(LINK)).map(|link| link.text).collect();
        words.push(last);
        Some(Self { words, kind: kind.map(|kind| kind.text), has_kind_first, sides, links, convention })
    }

    /// The same for all spellings of a name.
    pub fn key(&self) -> String {
        let words: String = self.words.iter().flat_map(|word| [&*word.text, &word.suffix]).collect();
        format!("{words} {} {}", self.kind.as_deref().unwrap_or_default(), self.sides.concat())
    }
}

/// The same for all spellings of a town's name.
pub fn area_key(name: &[Token]) -> String {
    let is_kept = |(at, word): &(usize, &Token)| !word.is(LINK) || *at == name.len() - 1;
    name.iter().enumerate().filter(is_kept).map(|(_, word)| word.text.as_str()).collect()
}

/// Without spaces, and without the leading zeros that spreadsheets lose.
pub fn postcode_key(code: &[Token]) -> String {
    let whole: String = code.iter().flat_map(|part| [&*part.written, &part.suffix]).collect();
    whole.trim_start_matches('0').into()
}

/// "Mühlweg" as it is typed on a keyboard that has no "ü".
pub fn with_umlauts_spelt_out(name: &str) -> Option<String> {
    let lower = name.to_lowercase();
    lower.contains(['ä', 'ö', 'ü']).then(|| lower.replace('ä', "ae").replace('ö', "oe").replace('ü', "ue"))
}
