//! Stops that someone else planned, as nodes.

use super::layout::Model;
use super::site::Node;
use crate::problem::Day;

/// Given days that the resource does not come home between.
#[derive(Clone, Default, PartialEq)]
pub struct Journey {
    pub resource: usize,
    pub day: Day,
    pub last_day: Day,
    pub nodes: Vec<Node>,
    /// The given day of each node.
    pub days: Vec<Day>,
}

impl Journey {
    pub fn new(resource: usize, day: Day) -> Self {
        Self { resource, day, last_day: day, ..Self::default() }
    }

    pub fn stops(&self) -> impl Iterator<Item = (Node, Day)> {
        self.nodes.iter().copied().zip(self.days.iter().copied())
    }

    pub fn push(&mut self, (node, day): (Node, Day)) {
        self.nodes.push(node);
        self.days.push(day);
        self.last_day = self.last_day.max(day);
    }

    pub fn retain(&mut self, is_kept: &dyn Fn(Node) -> bool) {
        let mut nodes = self.nodes.iter();
        self.days.retain(|_| nodes.next().is_some_and(|&node| is_kept(node)));
        self.nodes.retain(|&node| is_kept(node));
    }

    /// Whether it has a visit, or is under way and so must end.
    pub fn is_needed(&self, model: &Model) -> bool {
        self.nodes.iter().any(|&node| model.is_visit(node)) || model.under_way(self.resource, self.day).is_some()
    }
}
