//! A resource: where it is, how it drives and what it carries.

use super::calendar::Calendar;
use super::field::Field;
use super::options::FleetDefaults;
use super::places::{END, POSITION, Places, START, is_given, modifier, sets_modifier};
use super::times::Scale;
use super::{depots, rates, shifts};
use crate::api::Code;
use crate::phrase;
use crate::problem::{DriveRest, Handling, MAX_DAYS, Quantity, Resource, Terminal};

const MAX_SPEED_PERCENT: i64 = 10_000;

/// Its `depots` are left empty.
pub fn read<'a>(
    field: &'a Field<'a>,
    id: String,
    places: &mut Places<'a>,
    calendar: &Calendar,
    defaults: &FleetDefaults,
) -> Resource {
    let duration = |name| field.get(name).duration().unwrap_or(0);
    let (start, end) = terminals(field, places);
    let rates = rates::read(field, defaults.metres_per_unit);
    let max_nights = field.get("maxNightsOutPerJourney").integer(0, i32::MAX.into()).unwrap_or(0);
    let max_nights = max_nights.min(MAX_DAYS as i32 - 1) as u8;
    let drive_home = Some(duration("overnightMinDriving")).filter(|_| max_nights > 0).unwrap_or(0);
    if max_nights == 0 {
        field.get("overnightMinDriving").needs(&"maxNightsOutPerJourney");
        field.get("nightPenalty").needs(&"maxNightsOutPerJourney");
    }
    let (capacities, global_capacity) = capacities(field);
    let distance = field.get("maximumDistance");
    Resource {
        id,
        start,
        end,
        shifts: shifts::read(field, calendar, rates.overtime_limit() + drive_home),
        optimum_start: field.get("optimumStartTime").is_true(),
        weekly_work: field.get("weeklyWorkTime").time_limit(Scale::Long),
        briefing: duration("briefingDuration"),
        debriefing: duration("debriefingDuration"),
        pace: pace(&field.get("speedAdjustment")),
        min_drive: duration("minDriveDuration"),
        drive_rest: drive_rest(field),
        daily_drive: field.get("legalDailyDriveDuration").time_limit(Scale::Long),
        daily_rest: field.get("legalDailyRestDuration").time(Scale::Long).filter(|&rest| rest > 0),
        max_nights,
        drive_home,
        max_distance: if distance.is_unlimited() { None } else { rates::metres(&distance, defaults.metres_per_unit) },
        max_visits: field.get("maximumVisits").count_limit(),
        capacities,
        global_capacity,
        minimum_quantity: field.get("minimumQuantity").quantity().unwrap_or(0),
        unloading: unloading(field),
        loading: depots::loading(field).unwrap_or(Handling { fixed: defaults.reload_duration, per_unit: 0.0 }),
        depots: Vec::new(),
        may_reload: !field.get("noReload").is_true() && !defaults.no_reload,
        load_before: field.get("loadBeforeDeparture").is_true(),
        load_after: field.get("loadOnReturn").is_true(),
        rates,
        additional_costs: rates::additional_costs(field),
        co2_kg_per_metre: rates::co2_kg_per_metre(field, defaults),
        ..Resource::default()
    }
}

fn terminals<'a>(field: &'a Field<'a>, places: &mut Places<'a>) -> (Terminal, Terminal) {
    let uses_short_names = is_given(field, POSITION) && !is_given(field, START);
    let start = places.read(field, if uses_short_names { POSITION } else { START });
    for (short, long) in POSITION.into_iter().zip(START).filter(|_| !uses_short_names) {
        let (short, long) = (field.get(short), field.get(long));
        if !short.is_absent() && !long.is_absent() && short.peek_number() != long.peek_number() {
            short.warn(Code::IneffectiveField, phrase!(GivesWayTo, long.name()));
        }
    }
    let end = if is_given(field, END) { places.read(field, END) } else { start };
    let shared = modifier(&field.get("travelTimeModifier"));
    let terminal = |location, [own, open, open_time, open_distance]: [&'static str; 4]| {
        let (own, is_open) = (field.get(own), field.get(open).is_true());
        Terminal {
            location,
            modifier: modifier(&own).or(shared.filter(|_| !sets_modifier(&own))),
            drops_time: field.get(open_time).is_true() || is_open,
            drops_distance: field.get(open_distance).is_true() || is_open,
        }
    };
    (
        terminal(start, ["startTravelTimeModifier", "openStart", "openTimeStart", "openDistanceStart"]),
        terminal(end, ["stopTravelTimeModifier", "openStop", "openTimeStop", "openDistanceStop"]),
    )
}

fn pace(speed: &Field) -> f64 {
    if speed.peek_number() == Some(0.0) {
        speed.warn(Code::AdjustedValue, phrase!(ZeroIsUnset));
        return 1.0;
    }
    let percent = speed.number(1, MAX_SPEED_PERCENT).unwrap_or(100.0);
    if percent < 5.0 {
        speed.warn(Code::AmbiguousUnit, phrase!(Percentage));
    }
    100.0 / percent
}

fn drive_rest(resource: &Field) -> Option<DriveRest> {
    let [limit, rest, shortest, at_customer, at_depot] = [
        "legalMaxDriveDuration",
        "legalDriveRestDuration",
        "legalMinRestDuration",
        "driveRestAtCustomer",
        "driveRestAtDepot",
    ]
    .map(|name| resource.get(name));
    let (max_drive, duration) = (limit.time_limit(Scale::Long), rest.duration().unwrap_or(0));
    let rule = DriveRest {
        max_drive: max_drive.unwrap_or(0),
        duration,
        min_break: shortest.duration().filter(|&seconds| seconds > 0).unwrap_or(duration),
        at_customer: at_customer.is_true(),
        at_depot: at_depot.is_true(),
    };
    if max_drive.is_none() {
        [rest, shortest, at_customer, at_depot].iter().for_each(|field| field.needs(&"legalMaxDriveDuration"));
    } else if duration == 0 {
        limit.needs(&"legalDriveRestDuration");
    }
    (rule.max_drive > 0 && duration > 0).then_some(rule)
}

fn capacities(resource: &Field) -> (Option<Vec<Quantity>>, Option<Quantity>) {
    let list = resource.get("capacities");
    let each: Vec<_> = list.quantities().into_iter().map(Option::unwrap_or_default).collect();
    let global = resource.get("globalCapacity").quantity();
    let uses_each = resource.get("useAllCapacities").is_true() || global.is_none();
    if !uses_each && !each.is_empty() {
        list.needs(phrase!(AllCapacities));
    }
    (uses_each.then_some(each), global)
}

/// Zero counts as not set, as in the examples of the service's reference.
fn unloading(resource: &Field) -> Option<Handling> {
    let fixed = resource.get("fixedUnloadingDuration").duration().unwrap_or(0);
    let per_unit = resource.get("unloadingDurationPerUnit").unloading_per_unit();
    (fixed > 0 || per_unit > 0.0).then_some(Handling { fixed, per_unit })
}
