//! The whole of a line, read around one street's name: its house number, its town, and what is left over.

use std::ops::Range;

use super::catalogue::{Catalogue, Entry};
use super::cost::{Cost, DOUBT, MARGIN, NO_NUMBER, SLIP, UNREAD_WORD};
use super::locality::Locality;
use super::query::Query;
use super::span::{Span, span_of};
use crate::addresses::text::lexicon::{ASIDE, KIND, LINK, NUMBER_SIGN, QUALIFIER, SIDE, UNIT};
use crate::addresses::text::{Convention, Gap, HouseNumber, StreetName};

/// Dearer spans make no useful candidates.
const DEAREST: Cost = 2 * DOUBT;

pub struct Reading<'a> {
    pub entry: &'a Entry,
    pub number: Option<HouseNumber>,
    pub locality: Locality<'a>,
    pub cost: Cost,
    pub is_doubtful: bool,
    /// Whether it takes a slip or the like, with no town or postcode to bear that out.
    pub is_unsupported: bool,
}

/// The cheapest first.
pub fn readings_of<'a>(query: &'a Query, catalogue: &'a Catalogue) -> Vec<Reading<'a>> {
    let mut readings = Vec::new();
    for at in 0..query.line_length {
        let (token, words) = (&query.tokens[at], &catalogue.by_last_word);
        let joined = query.runs_on(at).then(|| format!("{}{}", query.tokens[at - 1].written, token.written));
        let spellings = [Some(&token.written), joined.as_ref()].into_iter().flatten();
        let lists = spellings.flat_map(|word| words.exact(word).into_iter().chain(words.near(word)));
        let mut entries: Vec<u32> = lists.chain(words.exact(&token.text)).flatten().copied().collect();
        entries.sort_unstable();
        entries.dedup();
        for entry in entries.into_iter().map(|entry| &catalogue.entries[entry as usize]) {
            let span = span_of(query, &entry.name, at + 1);
            // A house's number is not the street "Route 9", nor its letter "Avenue A".
            let is_bare = |span: &Span| span.end - span.start == 1 && (token.number.is_some() || token.is_letter());
            let span = span.filter(|span| span.cost < DEAREST && !is_bare(span));
            readings.extend(span.map(|span| Reading::new(query, entry, span)));
        }
    }
    readings.retain(|reading| reading.cost < DEAREST + MARGIN + NO_NUMBER);
    readings.sort_by_key(|reading| reading.cost);
    readings
}

type Numbered = (HouseNumber, Range<usize>);

fn number_before(query: &Query, name: &StreetName, start: usize) -> Option<Numbered> {
    let is_english = !name.has_kind_first && name.convention != Convention::German;
    [2, 1].into_iter().find_map(|length| {
        let from = start.checked_sub(length)?;
        let tokens = &query.tokens[from..start];
        let (number, taken) = HouseNumber::read(tokens)?;
        // The E of "12 E Main St" is no suffix.
        let is_side = is_english && tokens[length - 1].is(SIDE);
        let is_postcode = !is_english && (query.is_postcode(from) || tokens[0].written.len() >= 5);
        (taken == length && !is_side && !is_postcode && !query.is_unit_number(from)).then_some((number, from..start))
    })
}

fn number_after(query: &Query, name: &StreetName, end: usize) -> Option<Numbered> {
    let from = end + usize::from(query.tokens.get(end)?.is(NUMBER_SIGN));
    let (number, taken) = HouseNumber::read(query.tokens.get(from..query.line_length)?)?;
    let is_postcode = query.is_postcode(from) || query.tokens[from].written.len() >= 5;
    let is_certain = name.convention.has_number_last() && query.runs_on(from);
    let is_floor = !is_certain && query.runs_on(from + 1) && query.tokens[from + 1].is(UNIT);
    // Spanish has the floor's number after its word: "Calle Mayor, 5 piso 2".
    let is_floor = is_floor && name.convention != Convention::Spanish;
    (!is_postcode && !is_floor).then_some((number, end..from + taken))
}

/// With a number on each side, the language's habit counts for more than a comma.
fn number_of(query: &Query, name: &StreetName, span: Span) -> Option<Numbered> {
    let (before, after) = (number_before(query, name, span.start), number_after(query, name, span.end));
    let prefers_after = match name.convention {
        Convention::Unknown => query.runs_on(span.end) && !query.runs_on(span.start),
        Convention::French | Convention::English => false,
        // "12 Calle Mayor, 3 B"
        _ => {
            query.runs_on(span.end)
                || !before.as_ref().is_some_and(|(_, at)| !query.runs_on(at.start) && query.runs_on(span.start))
        }
    };
    if prefers_after { after.or(before) } else { before.or(after) }
}

impl<'a> Reading<'a> {
    fn new(query: &'a Query, entry: &'a Entry, span: Span) -> Self {
        let name = &entry.name;
        let (number, number_at) = number_of(query, name, span).unzip();
        let street = number_at.map_or(span.start..span.end, |at| at.start.min(span.start)..at.end.max(span.end));
        let locality = Locality::new(query, street.clone(), name.convention);
        let is_free = |at: usize| !street.contains(&at) && !locality.takes(at);
        let word_before = word_before(query, span, is_free);
        let doubts = [
            word_before.is_some_and(|word| is_longer_before(query, name, span, word)),
            is_longer_after(query, name, span, is_free),
            has_other_street(query, name, span, number.is_some(), is_free),
        ];
        let cost = span.cost + doubts.into_iter().map(|doubt| if doubt { DOUBT } else { 0 }).sum::<Cost>();
        let is_open = word_before.is_some() && !(span.has_kind && name.has_kind_first) && cost < DOUBT;
        let handicap = if is_open { UNREAD_WORD } else { 0 } + if number.is_none() { NO_NUMBER } else { 0 };
        let is_unsupported = span.cost >= SLIP && !locality.is_named();
        Self { entry, is_unsupported, number, locality, cost: cost + handicap, is_doubtful: cost >= DOUBT }
    }
}

/// The free word that runs on into the span, past any "de la".
fn word_before(query: &Query, span: Span, is_free: impl Fn(usize) -> bool) -> Option<usize> {
    let mut before = (0..span.start).rev().take_while(|&at| query.runs_on(at + 1) && is_free(at));
    before.find(|&at| !query.tokens[at].is(LINK)).filter(|&at| !query.tokens[at].is_digits())
}

/// Whether that word belongs to the street's name: "Alte Hauptstraße", but not "Bäckerei Hauptstraße".
fn is_longer_before(query: &Query, name: &StreetName, span: Span, word: usize) -> bool {
    let (token, is_linked) = (&query.tokens[word], word + 1 < span.start);
    if span.has_kind && name.has_kind_first {
        // "Impasse du Chemin Vert"
        return !token.is(ASIDE) && (is_linked || (token.is(KIND) && token.text != "calle"));
    }
    let is_bound = is_linked || query.tokens[span.start].gap == Gap::Joined || token.is(QUALIFIER | SIDE | KIND);
    // One word is most often the start of the street's name, and several a person's or a firm's.
    let is_firm = token.is(ASIDE) || (query.runs_on(word) && !query.tokens[word - 1].is_digits());
    is_bound || !span.has_kind || span.lacks_word || !is_firm
}

/// Whether the word after the span belongs to the street's name: "Rue Victor Hugo" is not the "Rue Victor".
fn is_longer_after(query: &Query, name: &StreetName, span: Span, is_free: impl Fn(usize) -> bool) -> bool {
    let mut following = (span.end..).take_while(|&at| query.runs_on(at) && is_free(at));
    let Some(token) = following.find_map(|at| Some(&query.tokens[at]).filter(|token| !token.is(LINK))) else {
        return false;
    };
    let is_closed = span.has_kind && !name.has_kind_first;
    let is_number = token.is_digits() && (token.number.is_some() || name.convention != Convention::English);
    // "s/n" says that there is no number.
    let is_aside = token.is(ASIDE | NUMBER_SIGN)
        || is_number
        || token.written == "sn"
        || (token.is_letter() && name.has_kind_first);
    if is_closed {
        token.is(KIND | SIDE) && !(name.convention == Convention::German && token.is_letter())
    } else {
        !is_aside
    }
}

/// Whether the line's real street is elsewhere in it, and this is a firm or a town that shares a street's name.
fn has_other_street(
    query: &Query,
    name: &StreetName,
    span: Span,
    has_number: bool,
    is_free: impl Fn(usize) -> bool,
) -> bool {
    let mut free = (0..query.line_length).filter(|&at| is_free(at));
    let is_kind = |at: usize| query.tokens[at].is(KIND) && !query.tokens[at].is(ASIDE) && !query.tokens[at].is_letter();
    let is_house = |at: usize| {
        let token = &query.tokens[at];
        let is_floor = query.runs_on(at + 1) && query.tokens[at + 1].is(UNIT);
        let is_code =
            token.written.len() >= 5 || (at > span.end && token.written.len() == 4) || token.gap == Gap::Joined;
        token.number.is_some() && token.suffix != "e" && !is_code && !is_floor && !query.is_unit_number(at)
    };
    let lacks_kind = name.kind.is_some() && !span.has_kind;
    match (has_number, span.has_kind) {
        (true, true) => false,
        (true, false) => lacks_kind && free.any(is_kind),
        (false, true) => free.any(is_house),
        (false, false) => lacks_kind || free.any(|at| is_kind(at) || is_house(at)),
    }
}
