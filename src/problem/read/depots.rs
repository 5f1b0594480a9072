//! Depots, and which resources may use them.

use super::calendar::Calendar;
use super::field::Field;
use super::fleet::{Bars, Fleet};
use super::ids::Ids;
use super::places::{POSITION, Places, modifier};
use super::windows;
use crate::api::Code;
use crate::language::Quoted;
use crate::phrase;
use crate::problem::limits::MAX_AMOUNT;
use crate::problem::{DaySet, Depot, FOREVER, Handling, Resource, Window};

const UNNAMED: &str = "Reload";

/// Also tells each resource which of them it may use.
#[inline(never)]
pub fn read<'a>(
    fields: &'a [Field<'a>],
    places: &mut Places<'a>,
    calendar: &Calendar,
    fleet: &Fleet,
    resources: &mut [Resource],
) -> (Vec<Depot>, Ids) {
    let (mut ids, mut depots, night_end) = (Ids::default(), Vec::new(), windows::night_end(resources));
    for (index, field) in fields.iter().enumerate() {
        depots.push(Depot {
            id: ids.read(fields, index).unwrap_or_else(|| UNNAMED.into()),
            is_own_start: false,
            location: places.read(field, POSITION),
            modifier: modifier(&field.get("travelTimeModifier")),
            windows: windows::read(field, "openingDays", calendar, night_end),
            loading: loading(field),
            priority: field.get("priority").integer(-MAX_AMOUNT, MAX_AMOUNT).unwrap_or(0),
            stock: field.get("deliveryQuantities").quantities(),
            pickup_space: field.get("pickupQuantities").quantities(),
        });
        let mut bars = Bars::from_lists(fleet, &field.get("resourceNames"), &field.get("excludeResources"));
        let needs_all = field.get("allProductsRequired").flag().unwrap_or(true);
        bars.require(&fleet.products, &field.get("requiredProducts").names(), needs_all);
        for (_, resource) in resources.iter_mut().enumerate().filter(|(resource, _)| bars.admits(*resource)) {
            resource.depots.push(index);
        }
    }
    (depots, ids)
}

/// The available depots that an order's `allowedDepots` names.
pub fn allowed(order: &Field, ids: &Ids) -> Vec<usize> {
    let mut depots = Vec::new();
    ids.for_each_name(&order.get("allowedDepots").lenient(), &mut |name| {
        let Some(id) = name.trimmed() else { return };
        match ids.position(&id) {
            Some(depot) if depots.contains(&depot) => {}
            Some(depot) => depots.push(depot),
            None => name.warn(Code::UnknownDepot, phrase!(UnknownDepot, Quoted(&id))),
        }
    });
    depots
}

/// The durations that a depot or a resource sets, if it sets any.
pub fn loading(owner: &Field) -> Option<Handling> {
    let fixed = owner.get("fixedLoadingDuration").duration();
    let per_unit = owner.get("loadingDurationPerUnit").exact_duration(1);
    (fixed.is_some() || per_unit.is_some())
        .then(|| Handling { fixed: fixed.unwrap_or(0), per_unit: per_unit.unwrap_or(0.0) })
}

/// Gives each resource that may use no depot one at its start.
#[inline(never)]
pub fn add_own_starts(depots: &mut Vec<Depot>, resources: &mut [Resource], fields: &[Field]) {
    let requested = depots.len();
    for (resource, field) in resources.iter_mut().zip(fields).filter(|(resource, _)| resource.depots.is_empty()) {
        if requested > 0 && (resource.may_reload || resource.load_before || resource.load_after) {
            field.warn(Code::NoUsableDepot, phrase!(NoUsableDepot));
        }
        let (location, modifier) = (resource.start.location, resource.start.modifier);
        let shared = depots[requested..].iter().position(|own| own.location == location && own.modifier == modifier);
        resource.depots.push(shared.map_or(depots.len(), |index| requested + index));
        if shared.is_none() {
            let windows = vec![Window { open: 0, close: FOREVER, days: DaySet::ALL, index: 0 }];
            depots.push(Depot {
                id: UNNAMED.into(),
                is_own_start: true,
                location,
                modifier,
                windows,
                ..Depot::default()
            });
        }
    }
}
