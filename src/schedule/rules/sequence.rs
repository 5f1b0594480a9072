//! The rules of a tour that need no clock: links, allowed depots and commitments.

use crate::problem::Day;
use crate::schedule::model::chains::Positions;
use crate::schedule::model::layout::Model;
use crate::schedule::model::site::Node;
use crate::schedule::timing::timetable::{Fault, Rule};

impl Model {
    /// The first of them that a tour breaks, if `resource` starts it on `day`.
    #[inline]
    pub fn sequence_fault(&self, resource: usize, day: Day, nodes: &[Node], scratch: &mut Positions) -> Option<Fault> {
        let mut first =
            if self.has_chains { self.chains.fault(&self.sites, nodes, scratch).map(|(_, fault)| fault) } else { None };
        if first.is_none() && (self.has_depot_choices || !self.commitments.is_empty()) {
            self.check_sequence(resource, day, nodes, &mut |_, rule| {
                first = Some(Fault::plain(rule));
                None
            });
        }
        first
    }

    /// Reports each that a tour breaks, links apart, until `report` answers `None`.
    #[inline(never)]
    pub fn check_sequence(
        &self,
        resource: usize,
        day: Day,
        nodes: &[Node],
        report: &mut dyn FnMut(Option<Node>, Rule) -> Option<()>,
    ) -> Option<()> {
        if !self.commitments.is_empty() {
            self.check_commitments(resource, day, nodes, report)?;
        }
        if self.has_depot_choices {
            self.at_wrong_depots(resource, day, nodes)
                .try_for_each(|visit| report(Some(visit), Rule::DepotNotAllowed))?;
            let first_depot = || nodes.iter().copied().find(|&node| !self.is_visit(node));
            if self
                .under_way(resource, day)
                .is_some_and(|it| !self.takes_pickups(resource, &it.pickups_for_depots, first_depot()))
            {
                report(None, Rule::DepotNotAllowed)?;
            }
        }
        Some(())
    }
}
