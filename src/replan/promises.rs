//! Times that are written into an order's windows: a promise, a second try, the rest of a cut visit.

use crate::problem::{DAY, Day, DaySet, FOREVER, Instant, Order, Seconds, TimedStop, Window, instant};

/// Holds `order` within `within` of the start of `stop`, and of any that it was promised before. `days` are its visit's.
/// `last_day` is the last that any resource works.
/// Gives the first and last start where windows cannot hold them: they count from the visit's end, each has its own
/// `maxDelayTime`, or they also govern the rest of the day before's visit.
pub fn promise(
    (order, days): (&mut Order, &mut DaySet),
    stop: &TimedStop,
    within: Seconds,
    last_day: Day,
) -> Option<[Instant; 2]> {
    let (day, start, lead) = (stop.day, stop.start, if order.whole_visit_in_window { order.duration(None) } else { 0 });
    let told = stop.promised.filter(|told| (told - start).abs() <= within).unwrap_or(start);
    let (earliest, due) = (start.max(told) - within, start.min(told) + within);
    let on_the_day = || order.windows.iter().filter(|window| window.days.contains(day));
    let own = *on_the_day().find(|window| window.open <= start + within).filter(|_| !order.is_fixed)?;
    let is_capped = order.max_delay < FOREVER;
    let keeps_day = is_capped || order.series.is_some();
    // Where the promise is the tighter limit, lateness counts at the start alone.
    let binds = order.series.is_none() && order.cutting.is_none() && on_the_day().all(|it| it.close >= due + lead);
    let is_shared = order.series.is_some() && order.cutting.is_some();
    let is_apart = is_shared
        || (order.whole_visit_in_window && !binds)
        || (is_capped && (order.series.is_some() || on_the_day().count() > 1));
    let latest = if is_apart { FOREVER } else { due };
    let narrowed = |&window: &Window| Window {
        open: window.open.max(if is_shared { 0 } else { earliest }),
        close: window.close.min(latest),
        days: DaySet(1 << day),
        ..window
    };
    let narrowed = on_the_day().map(narrowed).collect();
    order.whole_visit_in_window &= is_apart;
    order.max_delay = (order.max_delay + (own.close - lead - latest).max(0)).min(FOREVER);
    days.0 &= if keeps_day { 1 << day } else { u64::MAX << day };
    let mut others = std::mem::replace(&mut order.windows, narrowed);
    if keeps_day || is_apart {
        others.iter_mut().for_each(|window| window.days.0 &= !(1 << day));
        others.into_iter().filter(|window| window.days.0 != 0).for_each(|window| add(order, window));
    } else {
        // On a later day it is late from the same moment, by a window that has closed before it opens.
        for later in day + 1..=last_day {
            let Some(first) = others.iter().find(|window| window.days.contains(later)) else { continue };
            add(order, Window { close: latest - Seconds::from(later - day) * DAY, days: DaySet(1 << later), ..*first });
        }
    }
    is_apart.then_some([instant(day, earliest), instant(day, due)])
}

/// Opens `order` on `day` only from `from` on, even if its windows have closed by then.
pub fn reopen(order: &mut Order, day: Day, from: Seconds) {
    let (earlier, lead) = (!(u64::MAX << day), if order.whole_visit_in_window { order.duration(None) } else { 0 });
    let mut is_open = false;
    for window in std::mem::take(&mut order.windows) {
        if window.days.contains(day) && window.close - lead >= from {
            is_open = true;
            add(order, Window { open: window.open.max(from), days: DaySet(1 << day), ..window });
        }
        let days = DaySet(window.days.0 & !earlier & !(1 << day));
        if days.0 != 0 {
            add(order, Window { days, ..window });
        }
    }
    if !is_open {
        add(order, Window { open: from, close: FOREVER, days: DaySet(1 << day), index: 0 });
    }
    // Its appointment has been missed. Those of a series on other days still hold.
    order.is_fixed &= order.series.is_some();
}

/// Makes `order` stand for the `seconds` that are left of a visit, which can no longer start late.
pub fn shorten_to(order: &mut Order, seconds: Seconds, day: Day) {
    (order.fixed_duration, order.duration_per_unit, order.is_remainder) = (seconds, 0.0, true);
    (order.series, order.link, order.lost_link, order.courier_cost) = (None, None, None, None);
    (order.is_fixed, order.pin, order.past_link) = (false, None, None);
    order.carried_from_past.clear();
    order.quantities.fill(0);
    order.allowed_depots.clear();
    order.bars.clear();
    order.cutting.iter_mut().for_each(|cutting| cutting.min_duration = 0);
    if !order.whole_visit_in_window {
        order.windows.iter_mut().for_each(|window| window.close = FOREVER);
    }
    if order.windows.iter().all(|window| !window.days.contains(day)) {
        add(order, Window { open: 0, close: FOREVER, days: DaySet(1 << day), index: 0 });
    }
}

fn add(order: &mut Order, window: Window) {
    order.windows.insert(order.windows.partition_point(|other| other.open <= window.open), window);
}
