//! An address as tokens, with every run of them that names a town, a district or a postcode.

use std::ops::Range;

use super::catalogue::Catalogue;
use crate::addresses::index::{AreaKind, Index};
use crate::addresses::text::lexicon::{
    ASIDE, Entry, JOINED_KINDS, LINK, Roles, TOWN_TAIL, UNIT, is_misspelt, look_up, misspelt,
};
use crate::addresses::text::{Gap, Token, area_key, is_slip, postcode_key, tokens};

/// More is no address, and would only be slow.
const MOST_TOKENS: usize = 60;
const LONGEST_WORD: usize = 60;
const LONGEST_AREA_NAME: usize = 7;

/// The line may hold the postcode and the city too.
#[derive(Clone, Copy, Default)]
pub struct Address<'a> {
    pub line: &'a str,
    pub postcode: &'a str,
    pub city: &'a str,
}

pub struct Mention {
    pub tokens: Range<usize>,
    /// The largest kind among its areas.
    pub kind: AreaKind,
    pub areas: Vec<u32>,
    /// For a postcode, the towns that it is used in.
    pub towns: Vec<u32>,
}

pub struct Query {
    pub tokens: Vec<Token>,
    /// Whether each token is a word of some street's name, and so unlikely to be a slip.
    pub is_known: Vec<bool>,
    /// The kinds of street and the sides that each token may be a misspelling of.
    meant: Vec<Vec<&'static Entry>>,
    /// How many tokens the line has. The postcode's and the city's follow.
    pub line_length: usize,
    /// Where the city's tokens start.
    pub city_start: usize,
    /// The longest first.
    pub mentions: Vec<Mention>,
}

/// "Lindenwge" and "Hauptstrase" as a known word and a kind of street.
fn split_misspelt(token: &Token, catalogue: &Catalogue) -> Option<[Token; 2]> {
    let word = token.written.as_str();
    word.char_indices().rev().take(9).skip(1).find_map(|(at, _)| {
        let (stem, tail) = word.split_at(at);
        let is_near = |kind: &&&str| kind.len() >= 3 && is_misspelt(tail, kind);
        let kind = (at >= 3 && catalogue.words.contains(stem)).then(|| JOINED_KINDS.iter().find(is_near))??;
        Some([Token::word(stem, token.gap), Token { written: tail.into(), ..Token::word(kind, Gap::Joined) }])
    })
}

/// "Lafontaine" and "Leglise" as an article and a known word.
fn split_article(token: &Token, catalogue: &Catalogue) -> Option<[Token; 2]> {
    let (article, word) = (1..=3).filter_map(|at| token.written.split_at_checked(at)).find(|(article, word)| {
        let is_elided = matches!(*article, "l" | "d") && word.starts_with(['a', 'e', 'i', 'o', 'u', 'h']);
        (is_elided || matches!(*article, "la" | "le" | "du" | "de"))
            && word.len() >= 4
            && catalogue.words.contains(*word)
    })?;
    Some([Token::word(article, token.gap), Token::word(word, Gap::Joined)])
}

impl Query {
    pub fn new(address: Address, catalogue: &Catalogue, index: &Index) -> Self {
        let is_known = |token: &Token| catalogue.words.contains(&token.written);
        let is_strange = |token: &Token| {
            !token.is_digits()
                && !is_known(token)
                && look_up(&token.written).is_none()
                && catalogue.areas.exact(&token.text).is_none()
        };
        let read =
            |text: &str| tokens(text).into_iter().filter(|token| token.written.len() <= LONGEST_WORD).take(MOST_TOKENS);
        let mut tokens = Vec::new();
        for token in read(address.line) {
            match is_strange(&token)
                .then(|| split_article(&token, catalogue).or_else(|| split_misspelt(&token, catalogue)))
                .flatten()
            {
                Some(parts) => tokens.extend(parts),
                None => tokens.push(token),
            }
        }
        let line_length = tokens.len();
        tokens.extend(read(address.postcode));
        let city_start = tokens.len();
        tokens.extend(read(address.city));
        // A map has its own slips, so "steet" may well be a known word.
        let may_be_slip = |token: &Token| is_strange(token) || (token.roles == 0 && is_slip(&token.written, "street"));
        let meant = |token: &Token| if may_be_slip(token) { misspelt(&token.written) } else { Vec::new() };
        let (is_known, meant) = (tokens.iter().map(is_known).collect(), tokens.iter().map(meant).collect());
        let mut query = Self { tokens, is_known, meant, line_length, city_start, mentions: Vec::new() };
        query.mentions = query.find_mentions(catalogue, index);
        query
    }

    /// The token's text if it has one of these roles, or `wanted` if it is a slip for that. Says whether it is a slip.
    pub fn as_role(&self, at: usize, roles: Roles, wanted: Option<&str>) -> Option<(&str, bool)> {
        let token = self.tokens.get(at)?;
        let meant = self.meant[at].iter().find(|entry| Some(entry.text.as_str()) == wanted);
        if token.is(roles) { Some((&token.text, false)) } else { meant.map(|entry| (entry.text.as_str(), true)) }
    }

    /// Whether there is a token at `at`, with no comma or the like before it.
    pub fn runs_on(&self, at: usize) -> bool {
        at > 0 && self.tokens.get(at).is_some_and(|token| token.gap != Gap::Break)
    }

    /// The tokens between the commas around this one.
    pub fn part_around(&self, at: usize) -> Range<usize> {
        let start = (0..=at).rev().find(|&at| !self.runs_on(at)).unwrap_or(0);
        start..(at + 1..).find(|&at| !self.runs_on(at)).unwrap_or(self.tokens.len())
    }

    /// Whether a number is that of a flat, a floor or a box: "Apt 3", but not the 12 of "2nd floor 12 Mill Road".
    pub fn is_unit_number(&self, at: usize) -> bool {
        let has_own_number =
            at >= 2 && self.runs_on(at - 1) && self.tokens[at - 2].is_digits() && self.tokens[at - 2].number.is_none();
        self.runs_on(at) && self.tokens[at - 1].is(UNIT) && !has_own_number
    }

    pub fn is_postcode(&self, at: usize) -> bool {
        self.mentions.iter().any(|mention| mention.kind == AreaKind::Postcode && mention.tokens.start == at)
    }

    fn find_mentions(&self, catalogue: &Catalogue, index: &Index) -> Vec<Mention> {
        let mut found = Vec::new();
        for start in 0..self.tokens.len() {
            let ends =
                (start + 1..=start + LONGEST_AREA_NAME).take_while(|&end| end == start + 1 || self.runs_on(end - 1));
            for end in ends {
                let run = &self.tokens[start..end];
                if let Some(areas) = self.postcodes_in(start..end, catalogue) {
                    let towns = areas
                        .iter()
                        .filter_map(|area| catalogue.towns_of_postcodes.get(area))
                        .flatten()
                        .copied()
                        .collect();
                    found.push((
                        false,
                        Mention { tokens: start..end, kind: AreaKind::Postcode, areas: areas.clone(), towns },
                    ));
                }
                // "Neuilly-sur-Marne" is not the Neuilly that the index has.
                let goes_on = self.runs_on(end) && self.runs_on(end + 1) && self.tokens[end].is(TOWN_TAIL);
                if goes_on && self.tokens[end].gap == Gap::Joined || run.iter().all(|token| token.is(LINK | ASIDE)) {
                    continue;
                }
                let key = area_key(run);
                let exact = catalogue.areas.exact(&key);
                let is_town = |&area: &u32| index.area(area).kind == AreaKind::Town;
                let areas: Vec<u32> = match exact {
                    Some(areas) => areas.clone(),
                    None if key.len() < 4 => continue,
                    None => catalogue.areas.near(&key).flatten().copied().filter(is_town).collect(),
                };
                let kind = if areas.iter().any(is_town) { AreaKind::Town } else { AreaKind::District };
                if !areas.is_empty() {
                    found.push((exact.is_none(), Mention { tokens: start..end, kind, areas, towns: Vec::new() }));
                }
            }
        }
        let letters = |mention: &Mention| {
            self.tokens[mention.tokens.clone()].iter().map(|token| token.written.len()).sum::<usize>()
        };
        found.sort_by_key(|(is_slip, mention)| {
            std::cmp::Reverse(letters(mention).saturating_sub(3 * usize::from(*is_slip)))
        });
        found.into_iter().map(|(_, mention)| mention).collect()
    }

    fn postcodes_in<'a>(&self, run: Range<usize>, catalogue: &'a Catalogue) -> Option<&'a Vec<u32>> {
        let tokens = &self.tokens[run.clone()];
        let length: usize = tokens.iter().map(|token| token.written.len() + token.suffix.len()).sum();
        let is_possible =
            (4..=8).contains(&length) && tokens.iter().any(Token::is_digits) && !self.is_unit_number(run.start);
        catalogue.postcodes.get(&is_possible.then(|| postcode_key(tokens))?)
    }
}
