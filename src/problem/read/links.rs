//! `tsOrderBefore`: which order each must follow, and how closely.

use super::field::Field;
use super::ids::Ids;
use super::times::Scale;
use crate::api::Code;
use crate::language::Quoted;
use crate::phrase;
use crate::problem::{Link, Order};
use std::collections::HashMap;

/// What a link can name.
struct Names<'a> {
    ids: &'a Ids,
    /// Where each `customerId`'s orders are listed in `customers`.
    customer_ids: HashMap<String, usize>,
    customers: Vec<Vec<usize>>,
    inactive: HashMap<String, usize>,
}

/// `fields` are those of `orders`.
#[inline(never)]
pub fn read(orders: &mut [Order], fields: &[Field], inactive: &[Field], ids: &Ids) {
    let mut names = None;
    for (index, field) in fields.iter().enumerate() {
        let [before, least, most] = ["tsOrderBefore", "tsOrderBeforeMinTimeSpacing", "tsOrderBeforeMaxTimeSpacing"]
            .map(|name| field.get(name).lenient());
        if before.is_absent() {
            [least, most].iter().for_each(|spacing| spacing.needs(&"tsOrderBefore"));
            continue;
        }
        let names = names.get_or_insert_with(|| Names::new(fields, inactive, ids));
        let Some(earlier) = names.find(&before, index, fields) else {
            let link =
                Link { earlier: index, min_gap: least.duration().unwrap_or(0), max_gap: most.time_limit(Scale::Short) };
            let name = before.raw.to_text().filter(|_| orders[index].series.is_none());
            orders[index].lost_link = name.map(|id| (id.trim().into(), link));
            continue;
        };
        if orders[index].series.is_some() || orders[earlier].series.is_some() {
            before.warn(Code::IneffectiveField, phrase!(LinkWithFrequency));
            continue;
        }
        if let Some(name) = before.trimmed().filter(|name| ids.position(name).is_none()) {
            orders[earlier].link_name = Some(name);
        }
        let min_gap = least.duration().unwrap_or(0);
        // Only at one place can a visit start as another ends.
        let is_one_place = orders[index].location == orders[earlier].location;
        let mut max_gap = if is_one_place { most.duration() } else { most.time_limit(Scale::Short) };
        if max_gap.take_if(|max_gap| *max_gap < min_gap).is_some() {
            most.error(phrase!(BelowLeastSpacing));
        }
        orders[index].link = Some(Link { earlier, min_gap, max_gap });
    }
    cut_circles(orders, fields);
}

impl<'a> Names<'a> {
    fn new(fields: &[Field], inactive: &[Field], ids: &'a Ids) -> Self {
        let name = |order: &Field, key| order.get(key).raw.to_text().map(|text| text.trim().to_owned());
        let mut names = Self { ids, customer_ids: HashMap::new(), customers: Vec::new(), inactive: HashMap::new() };
        for (index, field) in fields.iter().enumerate() {
            let Some(id) = name(field, "customerId") else { continue };
            let customer = *names.customer_ids.entry(id).or_insert(names.customers.len());
            if customer == names.customers.len() {
                names.customers.push(Vec::new());
            }
            names.customers[customer].push(index);
        }
        for (index, field) in inactive.iter().enumerate() {
            if let Some(id) = name(field, "id") {
                names.inactive.insert(id, index);
            }
        }
        names
    }

    /// The order that `link`, of order `own`, names.
    fn find(&self, link: &Field, own: usize, fields: &[Field]) -> Option<usize> {
        let name = link.trimmed()?;
        if let Some(order) = self.ids.position(&name) {
            return Some(order);
        }
        let customer = self.customer_ids.get(&name).filter(|_| !self.inactive.contains_key(&name));
        // A pickup and its delivery may well have one customer.
        let mut others = customer.into_iter().flat_map(|&at| &self.customers[at]).filter(|&&order| order != own);
        let first = others.next().copied();
        match first {
            None => link.warn(Code::UnknownOrder, phrase!(UnknownOrder, Quoted(&name))),
            Some(first) if others.next().is_some() => {
                link.warn(Code::AdjustedValue, phrase!(SharedCustomer, fields[first].path()));
            }
            Some(_) => {}
        }
        first
    }
}

/// Takes the links off the orders of a circle, and off those that hang from one.
fn cut_circles(orders: &mut [Order], fields: &[Field]) {
    // Each order is walked once: a walk ends where any has been, and has found a circle if that was itself.
    let mut walk_of = vec![usize::MAX; orders.len()];
    for first in 0..orders.len() {
        let mut at = first;
        while let Some(link) = orders[at].link.filter(|_| walk_of[at] == usize::MAX) {
            walk_of[at] = first;
            at = link.earlier;
        }
        if walk_of[at] != first && !orders[at].is_in_circle {
            continue;
        }
        at = first;
        while let Some(link) = orders[at].link.take() {
            orders[at].is_in_circle = true;
            fields[at].get("tsOrderBefore").warn(Code::UnservableOrder, phrase!(LinkInCircle));
            at = link.earlier;
        }
    }
}
