//! One stop of a result, of either engine.

use crate::api::stop_type;
use crate::phrase;
use crate::problem::limits::{MAX_AMOUNT, MAX_DIMENSIONS, MAX_VISITS};
use crate::problem::{FOREVER, Field, Parcel, Point, Quantity, Seconds, TimedStop, UNSTATED};
use crate::report::thousandths;

/// Its start is `UNSTATED` if it has none, and its place is left to the caller.
pub fn read(field: &Field) -> TimedStop {
    let seconds = |name| field.get(name).integer(0, FOREVER.into());
    let parcel = |item: &Field| {
        Some(Parcel { order_id: item.get("orderId").text()?, quantities: quantities(&item.get("quantities")) })
    };
    TimedStop {
        kind: kind_of(field),
        id: field.get("stopId").text().unwrap_or_default(),
        start: time(field, "stopStartSeconds", "stopStartTime"),
        duration: time(field, "stopDurationSeconds", "stopDuration"),
        drive: time(field, "stopDriveSeconds", "stopDriveTime"),
        metres: field.get("stopDriveDistance").number(0, MAX_AMOUNT).map_or(UNSTATED.into(), |metres| metres as i64),
        status: field.get("stopStatus").peek_number().unwrap_or(0.0) as u8,
        late: seconds("stopLateSeconds").unwrap_or(UNSTATED),
        seconds_left: seconds("stopSecondsLeft"),
        load_change: quantities(&field.get("stopLoadChange")),
        carried: quantities(&field.get("stopCarried")),
        promised: seconds("stopPromisedSeconds"),
        link_name: field.get("stopLinkName").text(),
        has_failed: field.get("stopFailed").is_true(),
        retry_from: field.get("stopRetryFrom").time_of_day(),
        is_position: field.get("stopIsPosition").is_true(),
        lacks_goods: field.get("stopGoodsMissing").is_true(),
        returns: field.get("stopReturns").items(MAX_VISITS).iter().filter_map(parcel).collect(),
        ..TimedStop::default()
    }
}

pub fn kind_of(stop: &Field) -> u8 {
    stop.get("stopType").integer(0, MAX_AMOUNT).map_or(stop_type::VISIT, |kind| kind.min(u8::MAX.into()) as u8)
}

/// The cloud has written (0, 0) and `null` for a stop that has no place.
pub fn place_of(stop: &Field) -> Option<Point> {
    let (x, y) = (stop.get("stopX").peek_number()?, stop.get("stopY").peek_number()?);
    (x.abs() <= 180.0 && y.abs() <= 90.0 && (x, y) != (0.0, 0.0)).then_some(Point { x: x + 0.0, y: y + 0.0 })
}

/// A local stop has each time in two forms. An edit to one of them would otherwise be ignored in silence.
fn time(stop: &Field, exact: &'static str, rounded: &'static str) -> Seconds {
    let (seconds, clock) = (stop.get(exact).integer(0, FOREVER.into()), stop.get(rounded).duration());
    if seconds.zip(clock).is_some_and(|(seconds, clock)| seconds / 60 != clock / 60) {
        stop.get(rounded).error(phrase!(TwoTimes, exact));
    }
    seconds.or(clock).unwrap_or(UNSTATED)
}

fn quantities(list: &Field) -> Vec<Quantity> {
    let quantity = |item: &Field| thousandths(item.number(-MAX_AMOUNT, MAX_AMOUNT).unwrap_or(0.0));
    list.items(MAX_DIMENSIONS).iter().map(quantity).collect()
}
