//! Where each visit's goods come from and go to: a depot, or a linked order.

use super::commitment::{Commitment, CommitmentKind};
use super::site::Site;
use crate::problem::{OrderKind, Problem, Quantity};

/// What a visit does to the load, in one dimension.
#[derive(Clone, Copy, Default)]
pub struct Flow {
    pub change: Quantity,
    /// From the depot before it.
    pub drawn: Quantity,
    /// At the depot after it.
    pub left: Quantity,
}

/// The tables run node by node, then dimension by dimension.
pub struct Goods {
    pub demands: Vec<Quantity>,
    pub carried: Vec<Quantity>,
    pub flows: Vec<Flow>,
    /// Per visit: how much of the request's first quantity is loaded for it at a depot.
    pub loaded: Vec<Quantity>,
    /// See `Model::loaded_already`. Empty without `from`.
    pub loaded_already: Vec<Quantity>,
}

/// In one of the request's dimensions, or in all together.
pub fn amount(list: &[Quantity], dimension: Option<usize>) -> Quantity {
    dimension.map_or_else(|| list.iter().sum(), |index| list.get(index).copied().unwrap_or(0))
}

impl Goods {
    #[inline(never)]
    pub fn new(
        problem: &Problem,
        commitments: &[Option<Commitment>],
        dimensions: &[Option<usize>],
        sites: &mut [Site],
    ) -> Self {
        let size = sites.len() * dimensions.len();
        let (demands, flows) = (vec![0; size], vec![Flow::default(); size]);
        let loaded_already = vec![0; if commitments.is_empty() { 0 } else { size }];
        let mut goods = Self { carried: demands.clone(), demands, flows, loaded: Vec::new(), loaded_already };
        let shares = problem.carried();
        for (visit, site) in sites[..problem.visits.len()].iter_mut().enumerate() {
            let (quantities, linked) = (&problem.orders[site.source].quantities, &shares[site.source]);
            let kind = commitments.get(visit).copied().flatten().map(|commitment| commitment.kind);
            // Goods that are aboard already need no depot.
            let share = if kind >= Some(CommitmentKind::Riding) { quantities } else { linked };
            let is_pickup = site.kind == OrderKind::Pickup;
            for (at, &dimension) in (visit * dimensions.len()..).zip(dimensions) {
                let (whole, carried) = (amount(quantities, dimension), amount(share, dimension));
                (goods.demands[at], goods.carried[at]) = (whole - carried, carried);
                goods.flows[at] = if is_pickup {
                    Flow { change: whole, drawn: 0, left: whole - carried }
                } else {
                    Flow { change: -whole, drawn: whole - carried, left: 0 }
                };
                site.carried |= carried > 0;
                if kind == Some(CommitmentKind::Aboard) {
                    goods.loaded_already[at] = whole - amount(linked, dimension);
                }
            }
            goods.loaded.push(if is_pickup { 0 } else { amount(quantities, Some(0)) - amount(share, Some(0)) });
        }
        goods
    }
}
