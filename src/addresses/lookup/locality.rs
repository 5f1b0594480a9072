//! How well a place suits the town, district and postcode that a line names.

use std::ops::Range;

use super::cost::{CONFLICT, Cost, ELSEWHERE, NEARBY};
use super::query::{Mention, Query};
use crate::addresses::index::{Area, AreaKind, Index, Source, Spot};
use crate::addresses::text::Convention;
use crate::addresses::text::lexicon::{ASIDE, LINK, QUALIFIER};

/// The better fit is the lesser.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fit {
    pub cost: Cost,
    /// Whether the line says that the place is somewhere else.
    pub is_conflict: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Agreement {
    Within,
    Near,
    Far,
}

pub struct Locality<'a> {
    /// In the line's order, but those after the street first.
    mentions: Vec<&'a Mention>,
    /// A postcode that the index does not have.
    strange_postcode: Option<&'a str>,
    /// Whether words that may be a town's name follow the street.
    has_strange_town: bool,
    /// Whether they come before a known town, which may then be their province: "Getafe, Madrid".
    may_be_province: bool,
}

impl<'a> Locality<'a> {
    /// `street` is the tokens of the street and its number.
    pub fn new(query: &'a Query, street: Range<usize>, convention: Convention) -> Self {
        let mut mentions: Vec<&Mention> = Vec::new();
        let overlap = |a: &Range<usize>, b: &Range<usize>| a.start < b.end && b.start < a.end;
        for mention in &query.mentions {
            if !overlap(&mention.tokens, &street)
                && !mentions.iter().any(|other| overlap(&other.tokens, &mention.tokens))
            {
                mentions.push(mention);
            }
        }
        let is_free = |mentions: &[&Mention], at: usize| {
            !street.contains(&at) && !mentions.iter().any(|each| each.tokens.contains(&at))
        };
        let is_word = |at: usize| {
            let token = &query.tokens[at];
            !token.is_digits() && !token.is(LINK) && token.written.len() > 2
        };
        // The "Paris" of "Hôtel de Paris", and the "York" of "New York", name no town.
        let all = mentions.clone();
        mentions.retain(|mention| {
            let Range { start, end } = mention.tokens;
            let is_qualified =
                query.runs_on(start) && is_free(&all, start - 1) && query.tokens[start - 1].is(QUALIFIER);
            let is_in_name = end <= street.start
                && query
                    .part_around(start)
                    .take_while(|&at| at < street.start)
                    .any(|at| is_free(&all, at) && is_word(at));
            mention.kind == AreaKind::Postcode || !(is_qualified || is_in_name)
        });
        mentions.sort_by_key(|mention| (mention.tokens.start < street.start, mention.tokens.start));

        let is_code = |at: usize| {
            let token = &query.tokens[at];
            let is_in_field = (query.line_length..query.city_start).contains(&at) && token.written.len() >= 4;
            token.number.is_some() && (token.written.len() == 5 || is_in_field) && !query.is_unit_number(at)
        };
        let mut after = (street.end..query.tokens.len()).filter(|&at| is_free(&mentions, at));
        let has_postcode = mentions.iter().any(|mention| mention.kind == AreaKind::Postcode);
        let strange_postcode = after.clone().find(|&at| is_code(at) && !has_postcode);
        // What follows "flat" or "c/o" is no town, until a postcode or a comma.
        let is_aside = |at: usize| {
            let before = (query.part_around(at).start.max(street.end)..=at).rev();
            before.take_while(|&at| !is_code(at)).any(|at| query.tokens[at].is(ASIDE))
        };
        let strange_town =
            after.find(|&at| is_word(at) && !query.tokens[at].is(ASIDE) && (at >= query.city_start || !is_aside(at)));
        let first_town = mentions.iter().find(|mention| mention.kind != AreaKind::Postcode);
        let writes_province = matches!(convention, Convention::Spanish | Convention::English);
        let may_be_province = strange_town.zip(first_town).is_some_and(|(at, town)| {
            at < town.tokens.start && (writes_province || is_code(at - 1)) && !query.runs_on(town.tokens.start)
        });
        Self {
            strange_postcode: strange_postcode.map(|at| query.tokens[at].written.as_str()),
            has_strange_town: strange_town.is_some(),
            may_be_province,
            mentions,
        }
    }

    pub fn is_named(&self) -> bool {
        !self.mentions.is_empty()
    }

    pub fn takes(&self, token: usize) -> bool {
        self.mentions.iter().any(|mention| mention.tokens.contains(&token))
    }

    pub fn fit(&self, index: &Index, spot: Spot) -> Fit {
        let (mut cost, mut is_conflict) = (0, false);
        // The best agreement for each kind of area. Only the first town counts in full: a second is often the province.
        let (mut town, mut district, mut postcode) = (None, None, None);
        for mention in &self.mentions {
            let agreement = agreement(index, mention, spot);
            let slot = match mention.kind {
                AreaKind::Town => &mut town,
                AreaKind::District => &mut district,
                AreaKind::Postcode => &mut postcode,
            };
            let is_first = slot.is_none();
            slot.get_or_insert(agreement);
            cost += match agreement {
                Agreement::Within => 0,
                _ if !is_first => NEARBY,
                Agreement::Near => NEARBY,
                Agreement::Far => ELSEWHERE,
            };
        }
        let holds = |agreement: Option<Agreement>| agreement.is_some_and(|agreement| agreement != Agreement::Far);
        let is_confirmed = holds(town) || holds(district) || holds(postcode);
        let own_postcode = index.name_at(spot, AreaKind::Postcode);
        is_conflict |= town == Some(Agreement::Far);
        is_conflict |= district == Some(Agreement::Far) && !is_confirmed;
        is_conflict |= postcode == Some(Agreement::Far) && (own_postcode.is_some() || !is_confirmed);
        if let Some((typed, own)) = self.strange_postcode.zip(own_postcode) {
            // A firm's own code, or one that no house has tagged, starts as its neighbours' do.
            let shared =
                format!("{typed:0>0$}", own.len()).bytes().zip(own.bytes()).take_while(|(a, b)| a == b).count();
            is_conflict |= shared < if is_confirmed { 2 } else { 4 };
        }
        let is_in_postcode = postcode == Some(Agreement::Within);
        if self.has_strange_town && index.area_at(spot, AreaKind::Town).is_some() {
            is_conflict |=
                !(holds(town) || holds(district) || is_in_postcode) || (self.may_be_province && !is_in_postcode);
        }
        Fit { cost: cost + if is_conflict { CONFLICT } else { 0 }, is_conflict }
    }
}

fn agreement(index: &Index, mention: &Mention, spot: Spot) -> Agreement {
    let zone = index.zone(spot);
    if zone.areas().any(|area| mention.areas.contains(&area)) {
        return Agreement::Within;
    }
    let named = || mention.areas.iter().map(|&area| index.area(area));
    let remoteness = named().map(|area| area.remoteness(spot.position)).fold(f64::INFINITY, f64::min);
    let has_town = index.area_at(spot, AreaKind::Town).is_some();
    let is_other_towns_code =
        has_town && !mention.towns.is_empty() && !zone.areas().any(|area| mention.towns.contains(&area));
    if remoteness > 1.0 || is_other_towns_code {
        return Agreement::Far;
    }
    let is_town = |area: &&Area| area.kind == AreaKind::Town;
    let mut stated = zone.stated.iter().map(|&area| index.area(area)).filter(is_town);
    let mut guessed = zone.guessed.iter().map(|&area| index.area(area)).filter(is_town);
    let names_municipality = named().any(|area| area.is_municipality);
    let is_stated_otherwise = stated.any(|own| match own.source {
        Source::Boundary => names_municipality,
        // A tag such as "Lyon 3e" or "Heidelberg-Rohrbach" names no other town.
        _ if named()
            .any(|area| own.names[0].strip_prefix(&area.names[0]).is_some_and(|rest| rest.starts_with([' ', '-']))) =>
        {
            false
        }
        _ => named().filter(is_town).any(|area| area.source != Source::Node),
    });
    // A village that is no municipality may be part of the one that is named.
    let is_much_nearer_another = guessed.any(|own| {
        let may_be_part = names_municipality && !own.is_municipality;
        own.source == Source::Node && !may_be_part && remoteness > 2.5 * own.remoteness(spot.position) + 0.2
    });
    let is_in_another = mention.kind == AreaKind::Town && (is_stated_otherwise || is_much_nearer_another);
    if is_in_another { Agreement::Far } else { Agreement::Near }
}
