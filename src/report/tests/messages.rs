//! Reasons and warnings, as a dispatcher reads them.

use super::*;
use crate::api::Code;
use crate::language::Language;

fn reason(problem: &Problem, cause: Cause) -> String {
    let timetable = Timetable { unplanned: vec![Unplanned { visit: 0, cause }], ..Timetable::default() };
    report_of(problem, &timetable).unplanned.remove(0).reason
}

fn alone(rule: Rule, needed: i64, limit: i64) -> Cause {
    Cause::Alone { resource: 0, fault: Fault { rule, needed, limit } }
}

#[test]
fn a_breach_is_a_warning_and_marks_its_visit() {
    let breach =
        |visit, rule, needed, limit| Breach { resource: 0, day: 0, visit, fault: Fault { rule, needed, limit } };
    let timetable = Timetable {
        days: vec![day(0, &[(1, part(0, 0)), (1, part(1, 0))])],
        breaches: vec![breach(Some(1), Rule::MaxDelay, 1800, 0), breach(None, Rule::MaxDistance, 60_500, 50_000)],
        ..Timetable::default()
    };
    let report = report_of(&problem(), &timetable);
    assert_eq!(column(&report, |stop| stop.stop_status), [0, 3]);
    let late = "Order B on resource V, day 1: the delay after a time window is 30 min, and the most allowed is 0 min.";
    let far = "Resource V, day 1: the day's distance is 60.5 km, and the limit is 50 km.";
    let in_tour = |path: &str, warning| Warning {
        path: Some(path.into()),
        resource_id: Some("V".into()),
        day_id: Some("1".into()),
        ..warning
    };
    assert_eq!(
        report.warnings,
        [
            in_tour("orders[1].maxDelayTime", Warning::new(Code::MaxDelayExceeded, late).about("O", "B")),
            in_tour("resources[0].maximumDistance", Warning::new(Code::MaximumDistanceExceeded, far).about("R", "V"))
        ]
    );
}

#[test]
fn messages_give_dates_and_hours_where_there_are_some() {
    let mut problem = problem();
    problem.first_date = Some(20_514);
    problem.orders[0].windows[0].days = DaySet(0b100);
    problem.resources[0].shifts[0].lunch =
        Some(Lunch { earliest_start: 12 * HOUR, latest_start: Some(13 * HOUR), duration: HOUR });
    let message = |rule, needed| {
        let breaches = vec![Breach { resource: 0, day: 2, visit: None, fault: Fault { rule, needed, limit: 0 } }];
        report_of(&problem, &Timetable { breaches, ..Timetable::default() }).warnings.remove(0).message
    };
    assert_eq!(
        message(Rule::Lunch, 0),
        "Resource V, day 3 (2026-03-04): there is no time for a lunch of 1 h between 12:00 and 14:00."
    );
    assert!(message(Rule::DepotHours { depot: 0 }, 45_000).ends_with("closed when it is needed, from 12:30 on."));
    assert!(reason(&problem, alone(Rule::VisitDay, 0, 0)).ends_with("work on day 1. Day 1 is 2026-03-02."));
}

#[test]
fn reasons_speak_of_the_fleet_where_one_fact_rules_it_out() {
    let mut problem = problem();
    problem.orders[0].quantities = vec![30 * UNIT];
    assert_eq!(
        reason(&problem, alone(Rule::Capacity { dimension: 0 }, 30 * UNIT, 10 * UNIT)),
        "It needs 30 of quantity 1; the largest capacity is 10."
    );
    problem.orders[0].windows[0].days = DaySet(0b1100);
    assert_eq!(
        reason(&problem, alone(Rule::VisitDay, 0, 0)),
        "It can be visited only on days 3-4, and the resources work on day 1."
    );
    problem.orders[0].required_skills = vec!["crane".into()];
    problem.orders[0].bars = vec![Some(Bar::Skills); 2];
    assert_eq!(reason(&problem, alone(Rule::Barred, 0, 0)), "No resource has the skill crane.");
    problem.orders[0].bars[0] = Some(Bar::Excluded);
    assert_eq!(
        reason(&problem, alone(Rule::Barred, 0, 0)),
        "No resource may serve it: it excludes resource V; resource W does not have the skill crane."
    );
}

#[test]
fn an_order_outside_every_shift_is_told_so() {
    let mut problem = problem();
    let too_late = alone(Rule::ShiftEnd, 72_000, 64_800);
    problem.orders[0].fixed_duration = 11 * HOUR;
    assert_eq!(reason(&problem, too_late), "Its visit lasts 11 h, and the longest shift of a resource is 10 h.");
    problem.orders[0].windows[0].open = 19 * HOUR;
    assert_eq!(reason(&problem, too_late), "It opens at 19:00, and the resources finish by 18:00.");
    problem.resources[0].rates.overtime = vec![OvertimeBand { duration: 2 * HOUR, surcharge_per_second: 0.0 }];
    problem.resources[0].max_nights = 1;
    let first = problem.resources[0].shifts[0];
    problem.resources[0].shifts.push(Shift { day: 1, ..first });
    assert_eq!(
        reason(&problem, alone(Rule::ShiftEnd, 75_600, 72_000)),
        "No resource can serve it, even as its only visit. With resource V, the tour would end at 21:00, \
         and the end of the shift with overtime is 20:00. \
         Nor does a journey of up to 1 night out fit in days 1-2."
    );
}

#[test]
fn a_frequency_with_too_few_days_is_told_so() {
    let mut problem = problem();
    problem.visits = [Visit { days: DaySet(0b111), ..visit_of(0) }; 2].into();
    problem.orders[0].series = Some(Series { min_gap: 1, first_day: None, prefers_one_resource: false });
    let cause = Cause::NoRoom { resource: 0, fault: Fault { rule: Rule::VisitGap, needed: 1, limit: 0 } };
    assert_eq!(
        reason(&problem, cause),
        "1 of its 2 visits is not planned. \
         Its frequency asks for 2 visits within days 1-3, and it is open with a resource at work on only day 1."
    );
}

#[test]
fn an_evaluation_lists_its_warnings_by_day_and_does_not_weigh_couriers() {
    let mut problem = problem();
    problem.options.mode = Mode::Evaluate;
    assert!(reason(&problem, Cause::Courier).starts_with("The evaluated tours do not include it"));
    problem.resources[1].shifts[0].regular_work = 7 * HOUR;
    let fault = Fault { rule: Rule::DailyWork, needed: 39_600, limit: 36_000 };
    let breaches = [(1, 0), (0, 1), (0, 0)].map(|(resource, day)| Breach { resource, day, visit: None, fault }).into();
    let warnings = report_of(&problem, &Timetable { breaches, ..Timetable::default() }).warnings;
    assert!(warnings[0].message.starts_with("Resource V, day 1") && warnings[0].message.contains("the shift's"));
    assert!(warnings[2].message.starts_with("Resource W") && warnings[2].message.contains("the daily limit"));
    assert_eq!(warnings[2].path.as_deref(), Some("resources[1].dailyWorkTime"));
}

#[test]
fn a_resource_with_no_such_limit_is_not_said_to_be_too_small() {
    let mut problem = problem();
    problem.orders[0].quantities = vec![30 * UNIT];
    problem.resources[1].capacities = None;
    let text = reason(&problem, alone(Rule::Capacity { dimension: 0 }, 30 * UNIT, 10 * UNIT));
    assert!(text.ends_with("With resource V, the load of quantity 1 would be 30, and the capacity is 10."), "{text}");
}

#[test]
fn an_order_with_a_frequency_is_listed_once() {
    let mut problem = problem();
    problem.visits = [0, 1, 1, 1, 2].map(visit_of).into();
    problem.orders[2].courier_cost = Some(30.0);
    let unplanned = [(1, Cause::NotGiven), (3, Cause::NotGiven), (4, Cause::Courier)];
    let unplanned = unplanned.map(|(visit, cause)| Unplanned { visit, cause }).into();
    let report = report_of(&problem, &Timetable { unplanned, ..Timetable::default() });
    assert_eq!((report.unplanned.len(), report.figures.unplanned_visits), (2, 3));
    assert!(report.unplanned[0].reason.starts_with("2 of its 3 visits are not planned."));
    assert!(report.unplanned[1].reason.starts_with("Sent by courier for 30."));
}

#[test]
fn every_rule_reads_in_each_language_and_names_no_field() {
    use Rule::*;
    let mut problem = problem();
    problem.orders[0].link = Some(Link { earlier: 1, min_gap: 0, max_gap: None });
    problem.paths.depots = vec!["depots[0]".into()];
    let rules = [
        [Barred, VisitDay, WorkingDay, NoRoad, Capacity { dimension: 0 }, GlobalCapacity, DeliveryFirst, MaxDelay]
            .as_slice(),
        &[ShiftEnd, DailyWork, WeeklyWork, DailyDrive, DailyRest, Lunch, MaxDistance, MaxVisits, VisitGap],
        &[DepotHours { depot: 0 }, DepotStock { depot: 0, dimension: 0 }, DepotSpace { depot: 0, dimension: 0 }],
        &[LinkOrder, LinkApart, LinkMissing { order: 1 }, LinkSpacing, FixedStart, FixedPlace, DepotNotAllowed],
        &[DepotDrop, Lock, AlreadyBegun, GoodsNotAboard],
    ];
    for rule in rules.concat() {
        let fault = Fault { rule, needed: 7200, limit: 3600 };
        let causes = [
            Cause::Alone { resource: 0, fault },
            Cause::NoRoom { resource: 0, fault },
            Cause::Chain { visit: 1, resource: 0, fault },
            Cause::Locked { resource: 0, day: 0, fault },
        ];
        for cause in causes {
            let [english, french] = ["en", "fr"].map(|tag| {
                problem.language = Language::from_tag(tag).unwrap();
                reason(&problem, cause)
            });
            let is_camel_case = |pair: &[u8]| pair[0].is_ascii_lowercase() && pair[1].is_ascii_uppercase();
            for text in [&english, &french] {
                assert!(text.ends_with('.') && !text.contains(['{', '|']) && !text.contains("  "), "{text}");
                assert!(!text.as_bytes().windows(2).any(is_camel_case), "{text}");
            }
            assert!(!french.contains(" the "), "{french}");
        }
    }
}

#[test]
fn french_has_its_own_dates_numbers_and_lists() {
    let mut problem = Problem { language: Language::from_tag("fr").unwrap(), first_date: Some(20_514), ..problem() };
    problem.orders[0].windows[0].days = DaySet(0b10_1100);
    problem.orders[0].courier_cost = Some(12.5);
    assert_eq!(
        reason(&problem, alone(Rule::VisitDay, 0, 0)),
        "Confiée à un coursier pour 12,5. Elle ne peut être visitée que les jours 3 à 4 et 6, \
         et les ressources travaillent le jour 1. Le jour 1 est le 02/03/2026."
    );
}

#[test]
fn a_reason_leads_to_the_field_that_sets_its_limit() {
    let path = |cause| {
        let timetable = Timetable { unplanned: vec![Unplanned { visit: 2, cause }], ..Timetable::default() };
        report_of(&problem(), &timetable).unplanned.remove(0).path
    };
    let (resource, fault) = (1, Fault::plain(Rule::MaxDelay));
    assert_eq!(
        path(Cause::NoRoom { resource, fault: Fault::plain(Rule::ShiftEnd) }).unwrap(),
        "resources[1].workEndTime"
    );
    assert_eq!(path(Cause::Chain { visit: 1, resource, fault }).unwrap(), "orders[1].maxDelayTime");
    assert_eq!(path(Cause::InCircle).unwrap(), "orders[2].tsOrderBefore");
    assert_eq!(path(Cause::NotGiven), None);
}

#[test]
fn a_missed_balance_never_reads_as_met() {
    let message = |by, load, cap| {
        let problem = Problem { balance: Some(Balance { by, within: 0.1, uses_all: false }), ..problem() };
        let timetable = Timetable { overloads: vec![Overload { resource: 1, load, cap }], ..Timetable::default() };
        report_of(&problem, &timetable).warnings.remove(0).message
    };
    assert!(message(Workload::Visits, 7.0, 6.6).ends_with("resource W has 7 visits, and should have 6 at most."));
    assert!(message(Workload::WorkTime, 0.6602, 0.66).ends_with("66.1% of its hours, and should be for 66% at most."));
}
