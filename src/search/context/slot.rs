//! A slot, and which shortcuts are safe in it.

use std::rc::Rc;

use crate::problem::{Day, DaySet, FOREVER, MAX_DAYS, Metres, Money, Quantity, Seconds, Shift, Workload};
use crate::schedule::{Ledger, Model, Network, UnderWay};

/// One working day of one resource: where a tour can start.
pub struct Slot {
    /// Its own place in the list of slots.
    pub index: u32,
    pub resource: usize,
    pub shift_index: usize,
    /// Or what is left of it.
    pub shift: Shift,
    /// Slots of one kind are interchangeable.
    pub kind: usize,
    pub legs: Rc<Network>,
    pub start: u32,
    pub end: u32,
    /// False if no tour's times can break a rule or cost anything.
    pub is_timed: bool,
    pub pays_for_time: bool,
    /// Whether timelines cover all the rules of its resource, so that tours can do without the scheduler.
    pub fits_timeline: bool,
    /// Whether a change to a tour leaves the durations and limits of its other stops as they were.
    pub has_stable_stops: bool,
    /// Whether it has nights out, or limits on daily driving or weekly work.
    pub has_long_days: bool,
    /// Whether its day has no bearing on its resource's other days.
    pub has_own_day: bool,
    /// Whether nothing has begun in it, and each of its stops pays the same fee.
    pub has_plain_fees: bool,
    pub loads_by_unit: bool,
    pub counts_driving: bool,
    /// Whether its tour is the rest of a journey that has begun. It always has one, if only the way home.
    pub is_under_way: bool,
    /// Whether its tour begins with a depot stop.
    pub loads_first: bool,
    pub briefing: Seconds,
    /// Whether its tour takes nothing new.
    pub is_closed: bool,
    pub may_warp: bool,
    pub may_reload: bool,
    /// Whether its tours have one trip and one day, and nothing but their own load limits what they take.
    pub is_simple: bool,
    /// Whether its drive times differ from the network's.
    pub has_own_pace: bool,
    /// Whether they depend on the hour.
    pub has_traffic: bool,
    pub has_distance_bands: bool,
    /// Slots with the same number see the same durations and hours at every stop.
    pub viewpoint: usize,
    pub max_metres: Metres,
    pub max_visits: u32,
    /// In the first dimension.
    pub capacity: Quantity,
    pub per_visit: Money,
    pub per_second: Money,
    /// Up to this much work is paid at `per_second`.
    pub plain_work: Seconds,
    /// The least that a further second of work costs.
    pub least_wage: Money,
    /// `per_second` if its legs and visits take their usual times, and else 0. So it bounds the pay for those.
    pub plain_wage: Money,
    /// The lowest of its distance rates.
    pub per_metre: Money,
    pub metres_per_money: f64,
    /// What using it adds to the plan's cost, whatever the tour.
    pub fixed: Money,
}

impl Slot {
    /// Those of `days` that its tour covers if it lasts `later` more days, counted from its own.
    #[inline]
    pub fn days_of(&self, days: u64, later: Day) -> u64 {
        days >> self.shift.day & u64::MAX >> 63_u8.saturating_sub(later)
    }
}

#[inline(never)]
pub fn new_slot(model: &Model, index: usize, shift_index: usize, may_reload: bool, leeway: &Leeway) -> Slot {
    let (problem, vehicle) = (&model.problem, &model.vehicles[index]);
    let resource = &problem.resources[index];
    let (rates, mut shift) = (&resource.rates, resource.shifts[shift_index]);
    let under_way = model.under_way(index, shift.day);
    if let Some(UnderWay { state, is_morning: false, .. }) = under_way {
        // The timeline sees only the rest of the day.
        shift.start = state.clock;
        shift.regular_work -= state.work();
        shift.lunch = shift.lunch.filter(|_| state.owes_lunch);
    }
    let stops_at_depots = may_reload || resource.load_before || resource.load_after;
    let loads_by_unit = |&depot: &usize| problem.depots[depot].loading.unwrap_or(resource.loading).per_unit > 0.0;
    let links_days = Ledger::links_days(model, index);
    let pays_for_time = rates.per_second > 0.0 || !rates.overtime.is_empty();
    let loads_by_unit = stops_at_depots && resource.depots.iter().any(loads_by_unit);
    let waives_fees = problem.options.one_fee_per_location || problem.options.waive_fee_at_top_additional_cost;
    let has_plain_fees = under_way.is_none() && !(rates.per_visit > 0.0 && waives_fees);
    // With traffic, a timeline knows the time driven only roughly.
    let limits_driving = resource.drive_rest.is_some() || (resource.daily_drive.is_some() && vehicle.speeds.is_some());
    let fits_timeline = !limits_driving && resource.max_nights == 0 && has_plain_fees;
    let dodges_traffic = resource.optimum_start && vehicle.speeds.is_some();
    let is_balanced = problem.balance.is_some_and(|balance| balance.by == Workload::WorkTime);
    let has_long_days = resource.max_nights > 0 || resource.daily_drive.is_some() || resource.weekly_work.is_some();
    let has_plain_day = fits_timeline && !links_days && !stops_at_depots && shift.lunch.is_none();
    let has_own_pace = resource.pace != 1.0 || resource.min_drive > 0;
    let per_metre = rates.distance_bands.iter().map(|band| band.per_metre).fold(rates.per_metre, f64::min);
    Slot {
        resource: index,
        shift_index,
        shift,
        index: 0,
        kind: 0,
        legs: Rc::clone(model.legs(index)),
        start: model.start_of(index, shift.day),
        end: vehicle.end,
        is_timed: pays_for_time || is_balanced || !has_plain_day || !leeway.is_ample(model, index, &shift),
        pays_for_time,
        fits_timeline,
        has_stable_stops: !(Ledger::may_delay_days(model, index) || loads_by_unit),
        has_own_day: !links_days,
        has_plain_fees,
        loads_by_unit,
        counts_driving: resource.daily_drive.is_some() || resource.drive_rest.is_some(),
        is_under_way: under_way.is_some(),
        loads_first: model.loads_first(index, shift.day),
        briefing: if under_way.is_some() { 0 } else { resource.briefing },
        is_closed: model.is_closed(index, shift.day),
        has_long_days,
        may_warp: fits_timeline && !has_long_days && !links_days && !dodges_traffic,
        is_simple: !stops_at_depots && !model.has_pickups && resource.max_nights == 0 && under_way.is_none(),
        has_own_pace,
        has_traffic: vehicle.speeds.is_some(),
        plain_work: match rates.overtime.is_empty() {
            _ if rates.pay_whole_day => Seconds::MIN,
            true => Seconds::MAX,
            false => shift.regular_work,
        },
        has_distance_bands: !rates.distance_bands.is_empty(),
        viewpoint: usize::from(shift.day) + resource.unloading.map_or(0, |_| MAX_DAYS * (index + 1)),
        max_metres: vehicle.max_metres,
        max_visits: vehicle.max_visits,
        capacity: vehicle.capacity[0],
        per_visit: rates.per_visit,
        per_second: rates.per_second,
        least_wage: if rates.pay_whole_day { 0.0 } else { rates.per_second },
        plain_wage: if has_own_pace || vehicle.speeds.is_some() || resource.unloading.is_some() {
            0.0
        } else {
            rates.per_second
        },
        may_reload,
        per_metre,
        metres_per_money: 1.0 / per_metre.max(1e-200),
        fixed: rates.per_day_used + Ledger::fixed_cost(resource),
    }
}

/// When all visits are open at once, and a bound on the time that one tour through all of them takes.
pub struct Leeway {
    days: DaySet,
    open: Seconds,
    close: Seconds,
    service: i64,
}

impl Leeway {
    #[inline(never)]
    pub fn new(model: &Model) -> Self {
        let mut leeway = Self { days: DaySet::ALL, open: 0, close: FOREVER, service: 0 };
        for site in &model.sites[..model.visit_count() as usize] {
            let window = site.windows[0];
            leeway.days.0 &= if site.may_be_cut || site.needs_scheduler { 0 } else { window.days.0 & site.days.0 };
            leeway.open = leeway.open.max(window.open);
            leeway.close = leeway.close.min(window.close);
            leeway.service += i64::from(site.service);
        }
        leeway
    }

    fn is_ample(&self, model: &Model, index: usize, shift: &Shift) -> bool {
        let (resource, vehicle) = (&model.problem.resources[index], &model.vehicles[index]);
        if !self.days.contains(shift.day) || self.open > shift.start || resource.unloading.is_some() {
            return false;
        }
        let longest = f64::from(vehicle.drive(model.legs(index).longest.seconds, true)) * vehicle.factors().1;
        let drive = longest.ceil() as i64 * i64::from(model.visit_count() + 1);
        let work = drive + self.service + i64::from(resource.briefing + resource.debriefing);
        drive <= vehicle.max_drive.into()
            && work <= shift.regular_work.min(shift.end.min(self.close) - shift.start).into()
    }
}
