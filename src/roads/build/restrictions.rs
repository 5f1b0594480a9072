//! Turn restrictions, at a node or through ways, as rules on single turns.
//!
//! Each restriction bans some sequences of links. A route's state is the longest start of such a sequence that it has
//! just driven, as in Aho and Corasick's string search, so restrictions may overlap in any way.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use super::access::mode_keys;
use super::tags::Tags;
use crate::osm::Member;
use crate::roads::lists::Lists;
use crate::roads::profile::Vehicle;

/// Far above any real restriction. They bound the work that one relation can cause.
const MAX_MEMBERS: usize = 32;
const MAX_LINKS: usize = 128;

#[derive(Default)]
pub struct Restriction {
    from: Vec<i64>,
    via_node: Option<i64>,
    via_ways: Vec<i64>,
    to: Vec<i64>,
    /// The bits of the vehicles that may not go this way.
    banned: u32,
    /// The bits of those that may go no other way.
    bound: u32,
}

/// Where OpenStreetMap's nodes and ways are in the network.
pub struct Layout {
    /// The junction that each link leaves.
    pub tails: Vec<u32>,
    pub junction_of_node: HashMap<i64, u32>,
    pub roads_of_way: HashMap<i64, Range<u32>>,
}

/// A link, and which of its states: 0 is the plain one.
pub type State = (u32, u32);

#[derive(Default)]
pub struct Rules {
    /// A link is here once for each state beyond its plain one.
    pub extra_states: Vec<u32>,
    /// From, to, and the bits of the vehicles that may not turn.
    pub turns: Vec<(State, State, u32)>,
}

impl Restriction {
    /// One that holds only at some hours is passed over.
    pub fn read<'a>(members: impl Iterator<Item = Member<'a>>, tags: &Tags) -> Option<Self> {
        let mut restriction = Self::default();
        for vehicle in [Vehicle::Car, Vehicle::Van, Vehicle::Lorry, Vehicle::Bicycle] {
            let modes = mode_keys(vehicle);
            let own_type = tags.get("type")?.strip_prefix("restriction:");
            // A sign that lets cars through does not let lorries.
            let excuses = |mode: &str| modes.contains(&mode) && (vehicle != Vehicle::Lorry || mode != "motorcar");
            let is_excused = tags.get("except").is_some_and(|list| list.split(';').map(str::trim).any(excuses))
                || own_type.is_some_and(|mode| !modes.contains(&mode));
            let own = modes.iter().find_map(|mode| tags.get_for("restriction", mode));
            match own.or_else(|| tags.get("restriction")).filter(|_| !is_excused) {
                Some(kind) if kind.ends_with("_on_red") => {}
                Some(kind) if kind.starts_with("no_") => restriction.banned |= vehicle.bit(),
                Some(kind) if kind.starts_with("only_") => restriction.bound |= vehicle.bit(),
                _ => {}
            }
        }
        for member in members.take(MAX_MEMBERS) {
            match (member.role, member.is_way) {
                ("from", true) => restriction.from.push(member.id),
                ("to", true) => restriction.to.push(member.id),
                ("via", true) => restriction.via_ways.push(member.id),
                ("via", false) => restriction.via_node = Some(member.id),
                _ => {}
            }
        }
        (restriction.banned | restriction.bound != 0).then_some(restriction)
    }

    /// The links from one way to another, if the members join end to end.
    fn links(&self, from: i64, to: i64, layout: &Layout) -> Option<Vec<u32>> {
        let roads = layout.roads_of_way.get(&from).filter(|roads| !roads.is_empty())?;
        [2 * (roads.end - 1), 2 * roads.start + 1].into_iter().find_map(|first| {
            let mut links = vec![first];
            if self.via_ways.is_empty() && *layout.junction_of_node.get(&self.via_node?)? != layout.head(first) {
                return None;
            }
            // Mappers do not always list the ways in driving order.
            let mut ways = self.via_ways.clone();
            while !ways.is_empty() {
                let here = layout.head(*links.last()?);
                let next = ways.iter().position(|&way| layout.way_from(way, here).is_some())?;
                for link in layout.way_from(ways.remove(next), here)? {
                    if layout.tails[link as usize] != layout.head(*links.last()?) || links.len() == MAX_LINKS {
                        return None;
                    }
                    links.push(link);
                }
            }
            links.push(layout.way_from(to, layout.head(*links.last()?))?.next()?);
            Some(links)
        })
    }
}

impl Layout {
    fn head(&self, link: u32) -> u32 {
        self.tails[link as usize ^ 1]
    }

    /// The links along a way that has an end at this junction.
    fn way_from(&self, way: i64, junction: u32) -> Option<impl Iterator<Item = u32>> {
        let Range { start, end } = self.roads_of_way.get(&way).filter(|roads| !roads.is_empty())?.clone();
        let is_forward = self.tails[2 * start as usize] == junction;
        let link = move |step: u32| if is_forward { 2 * (start + step) } else { 2 * (end - 1 - step) + 1 };
        (self.tails[link(0) as usize] == junction).then(|| (0..end - start).map(link))
    }
}

impl Rules {
    pub fn new(restrictions: &[Restriction], layout: &Layout) -> Self {
        let exits = Lists::group(layout.junction_of_node.len(), |add| {
            layout.tails.iter().zip(0..).for_each(|(&tail, link)| add(tail, link));
        });
        let onward = |links: &[u32]| -> Vec<Vec<u32>> {
            exits.of(layout.head(links[links.len() - 1])).iter().map(|&exit| [links, &[exit]].concat()).collect()
        };

        let mut bans = BTreeMap::<Vec<u32>, u32>::new();
        for restriction in restrictions {
            let pairs = restriction.from.iter().flat_map(|&from| restriction.to.iter().map(move |&to| (from, to)));
            let routes: Vec<Vec<u32>> = pairs.filter_map(|(from, to)| restriction.links(from, to, layout)).collect();
            for links in &routes {
                let strays = (1..links.len()).flat_map(|driven| onward(&links[..driven]));
                let strays = strays.filter(|stray| !routes.iter().any(|route| route.starts_with(stray)));
                let all = strays.map(|stray| (stray, restriction.bound)).chain([(links.clone(), restriction.banned)]);
                for (sequence, vehicles) in all.filter(|(_, vehicles)| *vehicles != 0) {
                    *bans.entry(sequence).or_default() |= vehicles;
                }
            }
        }

        let mut rules = Self::default();
        let (mut states, mut counts) = (BTreeMap::<Vec<u32>, u32>::new(), BTreeMap::<u32, u32>::new());
        for start in bans.keys().flat_map(|sequence| (1..sequence.len()).map(|driven| &sequence[..driven])) {
            states.entry(start.to_vec()).or_insert_with(|| match *start {
                [_, .., link] => {
                    rules.extra_states.push(link);
                    *counts.entry(link).and_modify(|count| *count += 1).or_insert(1)
                }
                _ => 0,
            });
        }
        for (driven, &state) in &states {
            for longer in onward(driven) {
                let endings = || (0..driven.len()).map(|skipped| &longer[skipped..]);
                let banned = endings().filter_map(|ending| bans.get(ending)).fold(0, |all, vehicles| all | vehicles);
                let next = endings().find_map(|ending| states.get(ending).copied()).unwrap_or(0);
                if banned != 0 || next != 0 {
                    rules.turns.push(((driven[driven.len() - 1], state), (longer[driven.len()], next), banned));
                }
            }
        }
        rules
    }
}
