mod messages;

use super::*;
use crate::problem::*;
use crate::schedule::*;

const HOUR: Seconds = 3600;

/// Resources V and W work on day 1 and carry 10. Orders A, B and C weigh 6.
fn problem() -> Problem {
    let shift = Shift { day: 0, start: 8 * HOUR, end: 18 * HOUR, lunch: None, regular_work: 10 * HOUR };
    let resource = |id: &str, depot| Resource {
        id: id.into(),
        shifts: vec![shift],
        capacities: Some(vec![10 * UNIT]),
        depots: vec![depot],
        ..Resource::default()
    };
    let order = |id: &str| Order {
        id: id.into(),
        quantities: vec![6 * UNIT],
        windows: vec![Window { open: 0, close: FOREVER, days: DaySet::ALL, index: 0 }],
        all_skills_required: true,
        ..Order::default()
    };
    let paths = |list: &str, count| (0..count).map(|index| format!("{list}[{index}]")).collect();
    Problem {
        orders: ["A", "B", "C"].map(order).into(),
        visits: (0..3).map(visit_of).collect(),
        resources: vec![resource("V", 0), resource("W", 1)],
        depots: vec![Depot { id: "Reload".into(), ..Depot::default() }; 2],
        dimensions: 1,
        paths: Paths { orders: paths("orders", 3), resources: paths("resources", 2), depots: Vec::new() },
        ..Problem::default()
    }
}

fn visit_of(order: usize) -> Visit {
    Visit { order, days: DaySet::ALL, run: 0, spacing: [0; 2] }
}

fn part(visit: usize, part: u8) -> EventKind {
    EventKind::Visit { visit, part, late: 0, off_spacing: false }
}

/// A day of resource V from 08:00, with a minute a km and an hour at each stop.
fn day(day: Day, stops: &[(i32, EventKind)]) -> WorkDay {
    let mut clock = 8 * HOUR;
    let event = |&(km, kind): &(i32, EventKind)| {
        let start = clock + km * 60;
        clock = start + HOUR;
        Event { kind, at: Point::default(), start, duration: HOUR, drive: km * 60, metres: i64::from(km) * 1000 }
    };
    WorkDay { day, events: stops.iter().map(event).collect(), ..WorkDay::default() }
}

fn report_of(problem: &Problem, timetable: &Timetable) -> Report {
    let history = History::default();
    Report::new(problem, timetable, &history, &reported_days(problem, timetable, &history))
}

fn read_back(problem: &Problem, days: Vec<WorkDay>) -> Vec<GivenTour> {
    let problem = &Problem { locations: vec![Point::default()], ..problem.clone() };
    crate::replan::given_tours(problem, &serde_json::json!(report(problem, days).tours))
}

fn report(problem: &Problem, days: Vec<WorkDay>) -> Report {
    report_of(problem, &Timetable { days, ..Timetable::default() })
}

fn column<T>(report: &Report, field: impl Fn(&Stop) -> T) -> Vec<T> {
    report.planned_orders().iter().map(field).collect()
}

#[test]
fn every_kind_of_stop_has_its_type_id_and_position() {
    use EventKind::*;
    let first = [Start, Briefing, Load { depot: 0 }, Rest, Wait, part(0, 0), Lunch, part(1, 0), EndBeforeNight];
    let second = [StartAfterNight, part(2, 0), Debriefing, End];
    let report = report(&problem(), vec![day(0, &first.map(|kind| (1, kind))), day(1, &second.map(|kind| (2, kind)))]);
    assert_eq!(column(&report, |stop| stop.stop_type), [1, 9, 4, 6, 7, 0, 5, 0, 3, 8, 0, 10, 2]);
    assert_eq!(
        column(&report, |stop| stop.stop_id.clone()).join(" "),
        "Start Briefing Reload Rest Wait A Lunch B Night Night C Debriefing End"
    );
    assert_eq!(column(&report, |stop| stop.stop_position), [0, 0, 0, 0, 0, 1, 0, 2, 0, 0, 1, 0, 0]);
    assert_eq!(column(&report, |stop| stop.stop_elapsed_distance / 1000)[8..], [9, 2, 4, 6, 8]);
    let tour = &report.tours[1];
    assert_eq!((tour.day_id.as_str(), tour.travel_distance, tour.travel_duration.as_str()), ("2", 8000, "00:08"));
    assert_eq!((report.figures.wait_time, report.figures.rest_time, report.figures.drive_time), (3600, 3600, 1020));
}

#[test]
fn the_gravest_status_shows() {
    let status_after = |before: &[(i32, EventKind)], km, late, off_spacing| {
        let stops = [before, &[(km, EventKind::Visit { visit: 0, part: 0, late, off_spacing })]].concat();
        column(&report(&problem(), vec![day(0, &stops)]), |stop| stop.stop_status).pop().unwrap()
    };
    let (wait, lunch, load) = ((5, EventKind::Wait), (0, EventKind::Lunch), (0, EventKind::Load { depot: 0 }));
    assert_eq!(status_after(&[wait], 0, 60, true), 1);
    assert_eq!(status_after(&[wait], 0, 0, true), 4);
    assert_eq!(status_after(&[wait], 0, 0, false), 2);
    assert_eq!(status_after(&[wait, lunch], 0, 0, false), 2);
    assert_eq!(status_after(&[wait, lunch], 3, 0, false), 0);
    assert_eq!(status_after(&[wait, load], 0, 0, false), 0);
}

#[test]
fn costs_are_rounded_each_on_its_own() {
    let mut problem = problem();
    problem.resources[0].co2_kg_per_metre = 0.000_2;
    problem.orders[1].kind = OrderKind::Pickup;
    let mut days = vec![day(0, &[(10, part(0, 0)), (0, part(0, 1)), (5, part(1, 0))]), day(1, &[(5, EventKind::End)])];
    days[0].costs = DayCosts { distance: 0.4, work: 0.4, fixed: 0.3, ..DayCosts::default() };
    let timetable = Timetable { days, fleet_cost: 0.2, courier_cost: 0.4, ..Timetable::default() };
    let figures = report_of(&problem, &timetable).figures;
    assert_eq!([figures.cost, figures.drive_cost, figures.work_cost, figures.fixed_cost], [2, 0, 0, 1]);
    assert_eq!([figures.delivered_quantity, figures.pick_up_quantity, figures.co2], [6.0, 6.0, 4.0]);
    assert_eq!([figures.visits_nb, figures.planned_visits, figures.open_tour_number], [2, 2, 1]);
}

#[test]
fn used_capacity_adds_up_the_fullest_load_of_each_trip() {
    let mut problem = problem();
    problem.orders[1].kind = OrderKind::Pickup;
    let used = |stops: &[EventKind]| {
        let stops: Vec<_> = stops.iter().map(|&kind| (1, kind)).collect();
        report(&problem, vec![day(0, &stops)]).tours[0].used_capacities[0]
    };
    assert_eq!(used(&[part(0, 0), part(1, 0)]), Some(6.0));
    assert_eq!(used(&[part(1, 0), part(0, 0)]), Some(12.0));
    assert_eq!(used(&[part(0, 0), part(0, 1), EventKind::Load { depot: 0 }, part(2, 0)]), Some(12.0));
}

#[test]
fn additional_costs_combine_the_orders_that_have_one() {
    use CostOperator::*;
    let mut problem = problem();
    problem.orders[0].custom_data = vec![("kind".into(), "a".into())];
    problem.orders[1].custom_data = vec![("kind".into(), "b".into())];
    for (operator, expected) in [(Sum, 16.0), (Max, 9.0), (Min, 7.0), (Average, 8.0)] {
        let by_type = vec![("a".into(), 7.0), ("b".into(), 9.0)];
        problem.resources[0].additional_costs = Some(AdditionalCosts { key: "kind".into(), operator, by_type });
        let mut days = vec![day(0, &[(1, part(0, 0)), (1, part(1, 0)), (1, part(2, 0))]), day(1, &[(1, part(2, 1))])];
        days[0].costs.delivery = 0.1 + 0.2;
        let tours = report(&problem, days).tours;
        assert_eq!([tours[0].delivery_cost, tours[0].additional_cost], [0.3, expected]);
        assert!((tours[0].total_cost - expected - 0.3).abs() < 1e-9);
        assert_eq!(tours[1].total_cost.to_string(), "0");
    }
}

#[test]
fn tours_read_back_with_cut_visits_once_and_each_resources_own_depot() {
    use EventKind::*;
    let problem = problem();
    let first = [Start, part(0, 0), Lunch, part(0, 1), Load { depot: 1 }, part(1, 0), EndBeforeNight];
    let mut days = vec![day(0, &first.map(|kind| (1, kind))), day(1, &[(0, StartAfterNight), (0, part(1, 1))])];
    days.iter_mut().for_each(|day| day.resource = 1);
    let stops = vec![GivenStop::Order(0), GivenStop::Depot(1), GivenStop::Order(1)];
    assert_eq!(
        read_back(&problem, days),
        [
            GivenTour { resource: 1, day: 0, continues: false, stops },
            GivenTour { resource: 1, day: 1, continues: true, stops: vec![] }
        ]
    );
}

#[test]
fn the_next_visit_of_a_frequency_is_not_taken_for_the_rest_of_a_cut_one() {
    let mut problem = problem();
    problem.visits = [0, 0].map(visit_of).into();
    problem.orders[0].fixed_duration = 2 * HOUR;
    problem.orders[0].cutting = Some(Cutting { min_duration: HOUR, min_part: HOUR });
    problem.orders[0].series = Some(Series { min_gap: 1, first_day: None, prefers_one_resource: false });
    let days = (0..4).map(|number| day(number, &[(1, part(usize::from(number / 2), number % 2))])).collect();
    let given = read_back(&problem, days);
    assert_eq!(given.iter().filter(|tour| !tour.stops.is_empty()).map(|tour| tour.day).collect::<Vec<_>>(), [0, 2]);
}

#[test]
fn goods_between_linked_orders_stay_aboard_at_a_depot() {
    let mut problem = problem();
    problem.orders[0].kind = OrderKind::Pickup;
    problem.orders[1].link = Some(Link { earlier: 0, min_gap: 0, max_gap: None });
    let used = |stops: &[EventKind]| {
        let stops: Vec<_> = stops.iter().map(|&kind| (1, kind)).collect();
        report(&problem, vec![day(0, &stops)]).tours[0].used_capacities[0]
    };
    assert_eq!(used(&[part(0, 0), part(1, 0)]), Some(6.0));
    assert_eq!(used(&[part(0, 0), EventKind::Load { depot: 0 }, part(2, 0), part(1, 0)]), Some(6.0 + 12.0));
}

#[test]
fn required_depot_stops_are_no_reloads() {
    use EventKind::*;
    let (mut problem, load) = (problem(), Load { depot: 0 });
    let stops = [Start, load, part(0, 0), load, part(1, 0), load, End].map(|kind| (1, kind));
    for (before, after, reloads) in [(false, false, 3), (true, false, 2), (true, true, 1)] {
        (problem.resources[0].load_before, problem.resources[0].load_after) = (before, after);
        assert_eq!(report(&problem, vec![day(0, &stops)]).tours[0].reload_nb, Some(reloads));
    }
    let journey = [
        &[Start, EndBeforeNight][..],
        &[StartAfterNight, load, part(0, 0), load, part(1, 0), load, EndBeforeNight],
        &[StartAfterNight, End],
    ];
    let days = journey.iter().zip(0..).map(|(stops, at)| day(at, &Vec::from_iter(stops.iter().map(|&kind| (1, kind)))));
    let tours = report(&problem, days.collect()).tours;
    assert_eq!(Vec::from_iter(tours.iter().map(|tour| tour.reload_nb)), [0, 1, 0].map(Some));
}
