//! Finds the known words that are one slip away from a typed one, by symmetric deletion: two such words become the
//! same when each loses at most one letter.

use std::collections::HashMap;

use crate::addresses::text::is_slip;
use crate::roads::format::{BLANK_CHECKSUM, checksum};

pub struct Speller<T> {
    /// In alphabetical order.
    entries: Vec<(String, T)>,
    /// The hash of each word, whole and less each letter, with its place in `entries`. In order.
    deletions: Vec<(u32, u32)>,
}

fn hashes(word: &str) -> impl Iterator<Item = u32> {
    let can_slip = word.len() >= 3 && !word.bytes().any(|byte| byte.is_ascii_digit());
    let cuts = word.char_indices().map(|(at, letter)| (at, at + letter.len_utf8())).chain([(0, 0)]);
    let bytes = word.as_bytes();
    cuts.filter(move |_| can_slip).map(|(from, to)| checksum(checksum(BLANK_CHECKSUM, &bytes[..from]), &bytes[to..]))
}

impl<T> Speller<T> {
    pub fn new(words: HashMap<String, T>) -> Self {
        let mut entries: Vec<(String, T)> = words.into_iter().collect();
        entries.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let each = entries.iter().zip(0..).flat_map(|((word, _), at)| hashes(word).map(move |hash| (hash, at)));
        let mut deletions: Vec<(u32, u32)> = each.collect();
        deletions.sort_unstable();
        Self { entries, deletions }
    }

    pub fn exact(&self, word: &str) -> Option<&T> {
        self.entries.binary_search_by(|entry| entry.0.as_str().cmp(word)).ok().map(|at| &self.entries[at].1)
    }

    pub fn near(&self, word: &str) -> impl Iterator<Item = &T> {
        let sharing = |hash: u32| {
            let rest = &self.deletions[self.deletions.partition_point(|deletion| deletion.0 < hash)..];
            rest.iter().take_while(move |deletion| deletion.0 == hash).map(|deletion| deletion.1)
        };
        let mut found: Vec<u32> = hashes(word).flat_map(sharing).collect();
        found.sort_unstable();
        found.dedup();
        found
            .into_iter()
            .map(|at| &self.entries[at as usize])
            .filter(|entry| is_slip(word, &entry.0))
            .map(|entry| &entry.1)
    }
}
