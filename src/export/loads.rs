//! What is aboard after each stop. No result says, so it is worked out from the orders' quantities.

use super::itinerary::{Itinerary, Stop};
use super::orders::Orders;
use super::quantities::{amounts, is_pickup, quantities};
use super::values::items;
use crate::api::stop_type;
use crate::problem::Quantity;

/// What a stop does to the load, in one dimension.
#[derive(Clone, Copy, Default)]
struct Flow {
    /// Picked up if positive, and delivered if not.
    gain: Quantity,
    /// The part of that which goes from a pickup to its delivery, and so stays aboard at a depot.
    direct: Quantity,
}

impl Itinerary<'_> {
    pub(super) fn add_loads(&mut self, orders: &Orders) {
        let past = self.tours.iter().flat_map(|tour| &tour.stops).map(|stop| stop.quantities.len());
        let dimensions = orders.all().iter().map(|order| quantities(order).len()).chain(past).max().unwrap_or(0);
        for mut journey in self.journeys_mut() {
            journey.iter_mut().for_each(|stop| stop.load = Some(Vec::new()));
            let sources: Vec<_> = (0..journey.len()).map(|at| source_of(&journey, at, orders)).collect();
            let first_tries = first_tries(&journey);
            for dimension in 0..dimensions {
                let flows = flows(&journey, &sources, dimension);
                carry(&mut journey, &flows, &first_tries, dimension);
            }
        }
    }
}

/// The earlier stop whose goods the delivery at `at` gets.
fn source_of(journey: &[&mut Stop], at: usize, orders: &Orders) -> Option<usize> {
    let delivery = journey[at].site.order;
    let pickup = orders.before(delivery).filter(|before| is_pickup(before) && !is_pickup(delivery))?;
    journey[..at].iter().position(|stop| std::ptr::eq(stop.site.order, pickup))
}

fn flows(journey: &[&mut Stop], sources: &[Option<usize>], dimension: usize) -> Vec<Flow> {
    let mut flows = vec![Flow::default(); journey.len()];
    for (at, stop) in journey.iter().enumerate() {
        let quantity = stop.quantities.get(dimension).copied().unwrap_or(0);
        flows[at].gain = if stop.is_pickup() { quantity } else { -quantity };
        if let Some(carried) = amounts(&stop.body["stopCarried"]).get(dimension) {
            flows[at].direct = carried * flows[at].gain.signum();
        } else if let Some(source) = sources[at].filter(|_| stop.body["stopLoadChange"].is_null()) {
            let covered = quantity.min(flows[source].gain - flows[source].direct);
            flows[source].direct += covered;
            flows[at].direct = -covered;
        }
    }
    flows
}

/// A trip sets out with its deliveries and what it will bring back, and leaves its pickups at the depot that ends it.
fn carry(journey: &mut [&mut Stop], flows: &[Flow], first_tries: &[Option<usize>], dimension: usize) {
    let (mut aboard, mut direct) = (0, 0);
    for at in 0..journey.len() {
        if at == 0 || journey[at].is(stop_type::LOAD) {
            let end = (at + 1..journey.len()).find(|&next| journey[next].is(stop_type::LOAD)).unwrap_or(journey.len());
            let from_depot = |flow: &Flow| (flow.direct - flow.gain).max(0);
            let returns = journey[at + 1..].iter().take(end - at).flat_map(|stop| items(&stop.body["stopReturns"]));
            let returned = returns.filter_map(|parcel| amounts(&parcel["quantities"]).get(dimension).copied());
            let is_riding = |&later: &usize| first_tries[later].is_some_and(|first| first < end);
            let riding = (end..journey.len()).filter(is_riding).map(|later| from_depot(&flows[later]));
            aboard = direct + flows[at..end].iter().map(from_depot).chain(returned).chain(riding).sum::<Quantity>();
        }
        aboard += flows[at].gain;
        direct += flows[at].direct;
        journey[at].load.get_or_insert_default().push(aboard);
    }
}

/// Per stop, the failed call that it tries again. Its goods ride through the depot stops since then.
fn first_tries(journey: &[&mut Stop]) -> Vec<Option<usize>> {
    let failed: Vec<usize> = (0..journey.len()).filter(|&at| !journey[at].body["stopRetryFrom"].is_null()).collect();
    journey.iter().map(|stop| failed.iter().copied().find(|&at| journey[at].site.id == stop.site.id)).collect()
}
