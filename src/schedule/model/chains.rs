//! `tsOrderBefore`: the chains that links make, and the order that they impose on a tour.

use std::ops::Range;

use super::site::{Node, Site};
use crate::problem::Problem;
use crate::schedule::timing::timetable::{Fault, Rule};

/// A visit's part in its chain.
#[derive(Clone, Default)]
pub struct Member {
    /// The visit that its order names, even if that one has begun.
    pub named: Option<Node>,
    /// How many visits have it as their `Site::earlier`.
    pub followers: u32,
    /// How many of those have a spacing.
    pub spaced_followers: u32,
    /// Whether one has a greatest spacing.
    pub may_be_held: bool,
    /// Where its chain is in `Chains::visits`.
    chain: Range<u32>,
}

#[derive(Default)]
pub struct Chains {
    /// Per site. Empty in a problem without links.
    pub members: Vec<Member>,
    visits: Vec<Node>,
}

/// Tells which visits of a tour have been passed. It is kept between checks, so that they allocate nothing.
#[derive(Default)]
pub struct Positions {
    stamps: Vec<u32>,
    stamp: u32,
}

impl Chains {
    #[inline(never)]
    pub fn new(problem: &Problem, sites: &mut [Site]) -> Self {
        let mut chains = Self::default();
        if problem.orders.iter().all(|order| order.link.is_none()) {
            return chains;
        }
        chains.members.resize(sites.len(), Member::default());
        for (visit, order) in problem.visits.iter().map(|visit| &problem.orders[visit.order]).enumerate() {
            let Some(link) = order.link else { continue };
            let earlier = problem.visits_of(link.earlier).start;
            let is_spaced = link.min_gap > 0 || link.max_gap.is_some();
            chains.members[visit].named = Some(earlier as Node);
            chains.members[earlier].spaced_followers += u32::from(is_spaced);
            chains.members[earlier].may_be_held |= link.max_gap.is_some();
            sites[visit].earlier = Some(earlier as Node);
            sites[visit].needs_scheduler |= is_spaced;
            sites[earlier].needs_scheduler |= is_spaced;
        }
        chains.gather(sites);
        for visit in 0..problem.visits.len() as Node {
            let chain = chains.of(visit);
            if chain.first() == Some(&visit) && chain.iter().any(|&visit| !sites[visit as usize].is_optional) {
                chain.iter().for_each(|&visit| sites[visit as usize].is_optional = false);
            }
        }
        chains
    }

    /// Forms the chains that `Site::earlier` describes.
    pub fn gather(&mut self, sites: &[Site]) {
        let mut followers = vec![Vec::new(); self.members.len()];
        for (visit, site) in (0..).zip(sites) {
            if let Some(earlier) = site.earlier {
                followers[earlier as usize].push(visit);
            }
        }
        self.visits.clear();
        for (member, followers) in self.members.iter_mut().zip(&followers) {
            (member.followers, member.chain) = (followers.len() as u32, 0..0);
        }
        for head in (0..followers.len()).filter(|&at| sites[at].earlier.is_none() && !followers[at].is_empty()) {
            let (first, mut next) = (self.visits.len(), self.visits.len());
            self.visits.push(head as Node);
            while let Some(&visit) = self.visits.get(next) {
                self.visits.extend_from_slice(&followers[visit as usize]);
                next += 1;
            }
            for &visit in &self.visits[first..] {
                self.members[visit as usize].chain = first as u32..next as u32;
            }
        }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    #[inline]
    pub fn of(&self, visit: Node) -> &[Node] {
        let Some(Member { chain, .. }) = self.members.get(visit as usize) else { return &[] };
        &self.visits[chain.start as usize..chain.end as usize]
    }

    /// The first visit of a tour that is ahead of the one it must follow, or that lacks a part of its chain.
    #[inline]
    pub fn fault(&self, sites: &[Site], nodes: &[Node], positions: &mut Positions) -> Option<(Node, Fault)> {
        positions.stamp = positions.stamp.wrapping_add(1);
        if positions.stamp == 0 || positions.stamps.len() != sites.len() {
            (positions.stamps, positions.stamp) = (vec![0; sites.len()], 1);
        }
        let (stamps, stamp, mut awaited) = (&mut positions.stamps[..], positions.stamp, 0);
        for &node in nodes {
            if let Some(earlier) = sites[node as usize].earlier {
                if stamps[earlier as usize] != stamp {
                    return Some((node, Fault::plain(Rule::LinkOrder)));
                }
                awaited -= 1;
            }
            awaited += self.members[node as usize].followers;
            stamps[node as usize] = stamp;
        }
        nodes.iter().take(if awaited > 0 { usize::MAX } else { 0 }).find_map(|&node| {
            let chain = Some(self.of(node)).filter(|chain| chain.first() == Some(&node))?;
            let &missing = chain.iter().find(|&&visit| stamps[visit as usize] != stamp)?;
            Some((node, Fault::plain(Rule::LinkMissing { order: sites[missing as usize].source })))
        })
    }
}
