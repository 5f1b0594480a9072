//! Where each visit's goods come from and go to: a depot, or a linked order.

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
}

impl Goods {
    #[inline(never)]
    pub fn new(problem: &Problem, dimensions: &[Option<usize>], sites: &mut [Site]) -> Self {
        let size = sites.len() * dimensions.len();
        let (demands, flows) = (vec![0; size], vec![Flow::default(); size]);
        let mut goods = Self { carried: demands.clone(), demands, flows, loaded: Vec::new() };
        let shares = problem.carried();
        let amount = |list: &[Quantity], dimension: Option<usize>| match dimension {
            Some(index) => list.get(index).copied().unwrap_or(0),
            None => list.iter().sum(),
        };
        for (visit, site) in sites[..problem.visits.len()].iter_mut().enumerate() {
            let (quantities, share) = (&problem.orders[site.source].quantities, &shares[site.source]);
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
            }
            goods.loaded.push(if is_pickup { 0 } else { amount(quantities, Some(0)) - amount(share, Some(0)) });
        }
        goods
    }

    /// Takes what a delivery drew from a depot off the books.
    pub fn forget(&mut self, node: usize, dimensions: usize) {
        for at in node * dimensions..(node + 1) * dimensions {
            self.flows[at].change += std::mem::take(&mut self.flows[at].drawn);
            self.demands[at] = 0;
        }
    }
}
