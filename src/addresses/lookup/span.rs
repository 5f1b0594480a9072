//! Lays a street's name against the tokens of a line.

use super::cost::{Cost, DOUBT, SHORTENED, SLIP, TRIFLE, WORD_LEFT_OUT};
use super::query::Query;
use crate::addresses::text::lexicon::{KIND, LINK, QUALIFIER, SIDE, TITLE};
use crate::addresses::text::{Convention, Gap, StreetName, Token, is_slip};

/// The tokens that stand for a street's name.
#[derive(Clone, Copy)]
pub struct Span {
    pub start: usize,
    pub end: usize,
    pub cost: Cost,
    /// Whether the line says what kind of street it is, as the name does.
    pub has_kind: bool,
    pub lacks_word: bool,
    /// Whether the word that it lacks is the first, so that it may be another name altogether.
    lacks_first_word: bool,
}

/// The span of a name whose last word ends at the token before `end`.
pub fn span_of(query: &Query, name: &StreetName, end: usize) -> Option<Span> {
    let mut span = Span { start: end, end, cost: 0, has_kind: false, lacks_word: false, lacks_first_word: false };
    span.take_words(query, name)?;
    let is_rough = span.cost >= SLIP;
    span.take_kind(query, name);
    span.take_sides(query, name);
    // "Rue du Moulin" is not short for "Rue Jean Moulin", though "Rue de Gaulle" is for "Rue Charles de Gaulle".
    let is_article =
        |token: &Token| token.is(LINK) && !token.is_letter() && (token.text != "de" || name.links.is_empty());
    let is_other_name = span.lacks_first_word && query.tokens[span.start..span.end].iter().any(is_article);
    if is_other_name || (is_rough && name.kind.is_some() && !span.has_kind) {
        span.cost += DOUBT;
    }
    Some(span)
}

fn is_initials(token: &Token) -> bool {
    token.written.len() <= 2 && !token.is(KIND | QUALIFIER)
}

/// A typed word that is the name of another street, or that is short and has another letter, may be no slip at all.
fn slip_cost(typed: &str, word: &str, is_known: bool) -> Option<Cost> {
    let is_other_word = is_known
        || (word.len() <= 4 && !word.chars().all(|c| typed.contains(c)) && !typed.chars().all(|c| word.contains(c)));
    is_slip(typed, word).then_some(if is_other_word { DOUBT } else { SLIP })
}

fn word_cost(query: &Query, at: usize, word: &Token, is_last: bool) -> Option<Cost> {
    let typed = &query.tokens[at];
    if typed.text == word.text {
        return Some(if typed.suffix == word.suffix { 0 } else { SHORTENED });
    }
    let starts =
        |short: &Token, long: &Token| !is_last && !long.is_digits() && long.written.starts_with(&short.written);
    if (typed.is_letter() && starts(typed, word)) || (word.is_letter() && starts(word, typed)) {
        return Some(TRIFLE);
    }
    if typed.written.len() >= 3 && typed.roles == 0 && !query.is_known[at] && starts(typed, word) {
        return Some(SHORTENED);
    }
    slip_cost(&typed.written, &word.written, query.is_known[at] || typed.is(KIND))
}

/// Matches the last of `words` to the tokens before `end`. Gives how many words and tokens that takes, and the cost.
fn last_match(query: &Query, words: &[Token], end: usize, is_last: bool) -> Option<(usize, usize, Cost)> {
    let single = word_cost(query, end.checked_sub(1)?, words.last()?, is_last).map(|cost| (1, 1, cost));
    if single.is_some_and(|(_, _, cost)| cost < SLIP) {
        return single;
    }
    // Spaces and hyphens come and go: "La Fayette" and "Lafayette".
    let length = |run: &[Token]| run.iter().map(|token| token.written.len()).sum::<usize>();
    let joined = |run: &[Token]| run.iter().map(|token| token.written.as_str()).collect::<String>();
    let regrouped = [(1, 2), (2, 1), (3, 1)].into_iter().filter_map(|(word_count, token_count)| {
        let own = &words[words.len().checked_sub(word_count)?..];
        let typed = &query.tokens[end.checked_sub(token_count)?..end];
        let is_one_run = typed[1..].iter().all(|token| token.gap != Gap::Break);
        if !is_one_run || length(own).abs_diff(length(typed)) > 1 || own.iter().chain(typed).any(Token::is_digits) {
            return None;
        }
        // A slip must not swallow a word such as the "d" of "rue d'Arc", unless the tokeniser made the cut.
        let may_slip = token_count == 1 || typed[1].gap == Gap::Joined && typed[0].roles == 0;
        let is_known = query.is_known[end - token_count..end].iter().all(|&is_known| is_known);
        let (own, typed) = (joined(own), joined(typed));
        let slip = if own == typed { 0 } else { slip_cost(&typed, &own, is_known).filter(|_| may_slip)? };
        Some((word_count, token_count, TRIFLE + slip))
    });
    single.into_iter().chain(regrouped).min_by_key(|&(_, _, cost)| cost)
}

impl Span {
    /// The start, moved back over any "de la".
    fn start_before_links(&self, query: &Query) -> usize {
        (0..=self.start).rev().find(|&at| !query.runs_on(at) || !query.tokens[at - 1].is(LINK)).unwrap_or(0)
    }

    fn take_words(&mut self, query: &Query, name: &StreetName) -> Option<()> {
        let mut words = &name.words[..];
        while let Some((word, rest)) = words.split_last() {
            let is_last = words.len() == name.words.len();
            let ends = if is_last { self.start } else { self.start_before_links(query) }..=self.start;
            let mut matches = ends.rev().filter(|&end| {
                is_last || query.runs_on(end) || word.gap == Gap::Break || name.words[words.len()].gap == Gap::Break
            });
            if let Some((end, (word_count, token_count, cost))) =
                matches.find_map(|end| Some((end, last_match(query, words, end, is_last)?)))
            {
                (self.start, self.cost, words) =
                    (end - token_count, self.cost + cost, &words[..words.len() - word_count]);
                continue;
            }
            if is_last {
                return None;
            }
            let before = query.runs_on(self.start).then(|| &query.tokens[self.start - 1]);
            let initials = before.filter(|token| is_initials(token) && !token.is(LINK));
            let has_initial =
                initials.is_some_and(|token| word.written.starts_with(|first| token.written.contains(first)));
            let is_trifle = word.is(TITLE) || word.is_letter() || has_initial;
            self.cost += match word {
                _ if is_trifle => TRIFLE,
                _ if word.is(QUALIFIER | KIND | SIDE) || word.is_digits() => DOUBT,
                // "Jean-Jacques" is one name.
                _ if self.lacks_word && name.words[words.len()].gap == Gap::Joined => TRIFLE,
                _ => WORD_LEFT_OUT,
            };
            self.lacks_word |= !is_trifle;
            self.lacks_first_word = self.lacks_word && rest.is_empty();
            words = rest;
        }
        Some(())
    }

    /// The kind of street before the words, with the cost of what stands between.
    fn kind_before<'a>(&self, query: &'a Query, name: &StreetName) -> Option<(usize, &'a str, Cost)> {
        let wanted = name.kind.as_deref();
        let (mut cost, mut other_kind) = (0, None);
        for at in (self.start.saturating_sub(6)..self.start).rev().take_while(|&at| query.runs_on(at + 1)) {
            let token = &query.tokens[at];
            if let Some((kind, is_slip)) = query.as_role(at, KIND, wanted) {
                if Some(kind) == wanted {
                    return Some((at, kind, cost + if is_slip { SHORTENED } else { 0 }));
                }
                other_kind = other_kind.or((cost == 0 && !is_slip && !token.is(TITLE)).then_some((at, kind, 0)));
            }
            cost += match token {
                _ if token.is(LINK) || name.links.contains(&token.text) => 0,
                _ if token.is_digits() => break,
                _ if token.is(TITLE) || is_initials(token) => TRIFLE,
                // "Rue Jean Moulin" is not the "Rue du Moulin".
                _ => DOUBT,
            };
        }
        other_kind
    }

    fn take_kind(&mut self, query: &Query, name: &StreetName) {
        let wanted = name.kind.as_deref();
        let before = self.kind_before(query, name);
        let after = query.as_role(self.end, KIND, wanted).filter(|_| query.runs_on(self.end));
        let is_right_before = before.is_some_and(|(_, kind, _)| Some(kind) == wanted);
        match (before, after) {
            (_, Some((kind, is_slip))) if Some(kind) == wanted && !(name.has_kind_first && before.is_some()) => {
                let order = if name.has_kind_first { SHORTENED } else { 0 };
                (self.end, self.has_kind) = (self.end + 1, true);
                self.cost += order + if is_slip { SHORTENED } else { 0 };
            }
            (Some((at, _, cost)), _)
                if is_right_before
                    && (name.has_kind_first || after.is_none() && query.tokens[at].written.len() > 2) =>
            {
                (self.start, self.has_kind) = (at, true);
                self.cost += cost + if name.has_kind_first { 0 } else { SHORTENED };
            }
            // Spanish puts "calle" before any name, and French "lieu-dit" before any hamlet.
            (Some((at, "calle" | "lieudit" | "hameau", _)), _) if !name.has_kind_first => {
                (self.start, self.has_kind) = (at, true);
                self.cost += if wanted.is_none() || name.words[0].is(QUALIFIER) { TRIFLE } else { DOUBT };
            }
            (Some((at, ..)), _) if name.has_kind_first || wanted.is_none() => {
                (self.start, self.cost) = (at, self.cost + DOUBT)
            }
            (_, Some(_)) if !name.has_kind_first && wanted.is_some() => {
                (self.end, self.cost) = (self.end + 1, self.cost + DOUBT)
            }
            // Germans do not say "Markt" for "Marktstraße".
            _ if wanted.is_some() && name.convention == Convention::German => self.cost += SHORTENED + TRIFLE,
            _ => self.cost += if wanted.is_some() { SHORTENED } else { 0 },
        }
        let starts_with_kind = self.has_kind && name.has_kind_first;
        let is_whole = self.has_kind || wanted.is_none();
        if !starts_with_kind && is_whole && query.runs_on(self.start) && query.tokens[self.start - 1].is(TITLE) {
            (self.start, self.cost) = (self.start - 1, self.cost + TRIFLE);
        }
        if !starts_with_kind && !name.links.is_empty() {
            self.start = self.start_before_links(query);
        }
    }

    fn take_sides(&mut self, query: &Query, name: &StreetName) {
        for side in &name.sides {
            let is_at = |at: usize| query.as_role(at, SIDE, Some(side)).is_some_and(|(typed, _)| typed == side);
            if query.runs_on(self.start) && is_at(self.start - 1) {
                self.start -= 1;
            } else if query.runs_on(self.end) && is_at(self.end) {
                self.end += 1;
            } else if query.runs_on(self.start) && query.tokens[self.start - 1].suffix == *side {
                // "200E 27th St"
                self.cost += TRIFLE;
            } else {
                self.cost += SHORTENED;
            }
        }
    }
}
