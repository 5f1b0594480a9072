//! The index's names, arranged for searching. It is made on opening, so that better rules of spelling need no new file.

use std::collections::{HashMap, HashSet};

use super::speller::Speller;
use crate::addresses::index::{AreaKind, Index};
use crate::addresses::text::lexicon::{KIND, QUALIFIER, TOWN_TAIL};
use crate::addresses::text::{Gap, StreetName, area_key, postcode_key, tokens, with_umlauts_spelt_out};

pub struct Entry {
    pub name: StreetName,
    /// The streets of that name, and whether it is not their usual one.
    pub streets: Vec<(u32, bool)>,
}

pub struct Catalogue {
    pub entries: Vec<Entry>,
    /// Entries by the last word of their name, which is the one that people never leave out.
    pub by_last_word: Speller<Vec<u32>>,
    /// Every word of a name, as written.
    pub words: HashSet<String>,
    pub areas: Speller<Vec<u32>>,
    pub postcodes: HashMap<String, Vec<u32>>,
    pub towns_of_postcodes: HashMap<u32, HashSet<u32>>,
}

fn spellings(name: &str) -> impl Iterator<Item = String> {
    [name.to_owned()].into_iter().chain(with_umlauts_spelt_out(name))
}

/// "Rue du 8 Mai", for "Rue du 8 Mai 1945".
fn without_year(name: &str) -> Option<&str> {
    let (rest, year) = name.rsplit_once(' ')?;
    (year.len() == 4 && year.parse::<u16>().is_ok() && rest.contains(|c: char| c.is_ascii_digit())).then_some(rest)
}

fn entries_of(index: &Index) -> Vec<Entry> {
    let (mut entries, mut known) = (Vec::<Entry>::new(), HashMap::<String, Option<usize>>::new());
    for (street, number) in index.streets.iter().zip(0..) {
        for (at, name) in street.names.iter().enumerate() {
            let short = without_year(name).map(|short| (short.to_owned(), true));
            for (spelling, is_alias) in spellings(name).map(|spelling| (spelling, at > 0)).chain(short) {
                let entry = known.entry(spelling).or_insert_with_key(|spelling| {
                    entries.push(Entry { name: StreetName::read(spelling)?, streets: Vec::new() });
                    Some(entries.len() - 1)
                });
                if let Some(entry) = *entry {
                    entries[entry].streets.push((number, is_alias));
                }
            }
        }
    }
    entries
}

fn post(lists: &mut HashMap<String, Vec<u32>>, key: String, item: u32) {
    let list = lists.entry(key).or_default();
    if list.last() != Some(&item) {
        list.push(item);
    }
}

impl Catalogue {
    pub fn new(index: &Index) -> Self {
        let entries = entries_of(index);
        let (mut by_last_word, mut words) = (HashMap::new(), HashSet::new());
        for (Entry { name, .. }, number) in entries.iter().zip(0..) {
            let mut tail = String::new();
            // The last words may be typed as one: "Friedrichebertanlage".
            for word in name.words.iter().rev().take(3) {
                tail.insert_str(0, &word.written);
                post(&mut by_last_word, tail.clone(), number);
            }
            post(&mut by_last_word, name.words[name.words.len() - 1].text.clone(), number);
            words.extend(name.words.iter().map(|word| word.written.clone()));
        }

        let (mut areas, mut shortened, mut postcodes) = (HashMap::new(), HashMap::new(), HashMap::new());
        for (area, number) in index.areas.iter().zip(0..) {
            for name in area.names.iter().flat_map(|name| spellings(name)) {
                let name = tokens(&name);
                if area.kind == AreaKind::Postcode {
                    post(&mut postcodes, postcode_key(&name), number);
                    continue;
                }
                post(&mut areas, area_key(&name), number);
                // "Frankfurt am Main", "Halle (Saale)"
                let is_tail = |at: usize| {
                    name[at].gap == Gap::Break || name[at].is(TOWN_TAIL) && !name[at - 1].is(KIND | QUALIFIER)
                };
                let tail = (1..name.len()).find(|&at| is_tail(at));
                if let Some(tail) = tail.filter(|_| area.kind == AreaKind::Town) {
                    post(&mut shortened, area_key(&name[..tail]), number);
                }
            }
        }
        for (key, towns) in shortened {
            areas.entry(key).or_insert(towns);
        }
        let mut towns_of_postcodes: HashMap<u32, HashSet<u32>> = HashMap::new();
        for zone in &index.zones {
            let of_kind = |kind: AreaKind| zone.areas().filter(move |&area| index.area(area).kind == kind);
            for postcode in of_kind(AreaKind::Postcode) {
                towns_of_postcodes.entry(postcode).or_default().extend(of_kind(AreaKind::Town));
            }
        }
        // One town is often several areas, one from each source.
        for towns in towns_of_postcodes.values_mut() {
            let namesakes = towns.iter().filter_map(|&town| areas.get(&area_key(&tokens(&index.area(town).names[0]))));
            towns.extend(namesakes.flatten().copied().collect::<Vec<u32>>());
        }
        Self {
            towns_of_postcodes,
            entries,
            by_last_word: Speller::new(by_last_word),
            words,
            areas: Speller::new(areas),
            postcodes,
        }
    }
}
