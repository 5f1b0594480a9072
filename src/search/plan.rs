//! A plan apart from the search that made it.

use serde::{Deserialize, Serialize};

use super::tour::{Objective, TIES, Terms, Tour};
use crate::schedule::{Model, Node};

/// What a plan minimises, compared part by part: `Objective::ranks`, then `Tour::ties`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Score([f64; Objective::RANKS + TIES]);

impl Score {
    pub(super) fn new(objective: &Objective, ties: [f64; TIES]) -> Self {
        let mut parts = Self::default().0;
        parts[..Objective::RANKS].copy_from_slice(&objective.ranks());
        parts[Objective::RANKS..].copy_from_slice(&ties);
        Self(parts)
    }

    /// The same with the ranks of `other`.
    pub(super) fn ranked_as(mut self, other: &Self) -> Self {
        self.0[..Objective::RANKS].copy_from_slice(&other.0[..Objective::RANKS]);
        self
    }

    /// As the search counts it: its cost has the weights that are in no reported cost.
    pub fn objective(&self) -> Objective {
        Objective::from_ranks(std::array::from_fn(|rank| self.0[rank]))
    }

    /// Whether it is better by more than rounding.
    pub fn beats(&self, other: &Self) -> bool {
        is_lower(&self.0, &other.0) == Some(true)
    }

    /// Whether a plan at `objective` is better, or `None` if the ties must decide.
    #[inline]
    pub(super) fn compare(&self, objective: &Objective) -> Option<bool> {
        is_lower(&objective.ranks(), &self.0)
    }
}

#[inline]
fn is_lower(one: &[f64], other: &[f64]) -> Option<bool> {
    let differs = |(one, other): &(&f64, &f64)| (*one - *other).abs() > 1e-9 + 1e-10 * one.abs();
    one.iter().zip(other).find(differs).map(|(one, other)| one < other)
}

/// A plan in the form that workers exchange. It fits one problem and one release: never store it.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub score: Score,
    /// For each tour: its slot, its terms, its length and its nodes.
    pub words: Vec<u32>,
}

#[derive(Clone, Copy)]
pub struct PlannedTour<'a> {
    pub slot: u32,
    pub terms: Terms,
    pub nodes: &'a [Node],
}

impl Plan {
    pub(crate) fn tours(&self) -> impl Iterator<Item = PlannedTour<'_>> {
        let mut words = &self.words[..];
        std::iter::from_fn(move || {
            let (&[slot, later_shifts, not_before, length], rest) = words.split_first_chunk()?;
            let nodes;
            (nodes, words) = rest.split_at_checked(length as usize)?;
            Some(PlannedTour { slot, terms: Terms { later_shifts, not_before: not_before as i32 }, nodes })
        })
    }

    /// Per visit, the visit before it, or itself if there is none.
    pub(super) fn predecessors(&self, model: &Model) -> Vec<Node> {
        let mut predecessors: Vec<Node> = (0..model.visit_count()).collect();
        for pair in self.tours().flat_map(|tour| tour.nodes.windows(2)) {
            if model.is_visit(pair[0]) && model.is_visit(pair[1]) {
                predecessors[pair[1] as usize] = pair[0];
            }
        }
        predecessors
    }

    pub(super) fn push(&mut self, tour: &Tour) {
        let Terms { later_shifts, not_before } = tour.terms;
        self.words.extend([tour.slot, later_shifts, not_before as u32, tour.nodes.len() as u32]);
        self.words.extend_from_slice(&tour.nodes);
    }
}
