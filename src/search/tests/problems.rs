//! Random problems, with times on a coarse grid so that limits are often met exactly.

use crate::problem::*;
use crate::search::random::Random;
use crate::travel::{Leg, TravelSource};

const STEP: Seconds = 900;
const HOUR: Seconds = 3600;

fn steps(random: &mut Random, below: usize) -> Seconds {
    random.below(below) as Seconds * STEP
}

fn windows(random: &mut Random) -> Vec<Window> {
    let mut close = 6 * HOUR;
    let windows: Vec<Window> = (0..random.pick(&[0, 0, 1, 1, 2, 2, 3]))
        .map(|_| {
            let open = close + steps(random, 16);
            close = open + steps(random, 20);
            Window { open, close, days: DaySet::ALL, index: 0 }
        })
        .collect();
    if windows.is_empty() { vec![Window { open: 0, close: FOREVER, days: DaySet::ALL, index: 0 }] } else { windows }
}

fn order(random: &mut Random, location: usize) -> Order {
    Order {
        location,
        kind: random.pick(&[OrderKind::Delivery, OrderKind::Delivery, OrderKind::Pickup, OrderKind::DeliveryFirst]),
        quantities: vec![random.below(4) as Quantity * UNIT, random.below(2) as Quantity * UNIT],
        fixed_duration: steps(random, 4),
        windows: windows(random),
        whole_visit_in_window: random.chance(0.2),
        max_delay: random.pick(&[0, HOUR, FOREVER]),
        punctuality: 1 + random.below(5) as i32,
        late_cost_per_second: random.chance(0.05).then_some(0.004),
        courier_cost: random.chance(0.05).then_some(40.0),
        ..Order::default()
    }
}

fn resource(random: &mut Random, days: Day) -> Resource {
    let lunch = random.chance(0.6).then(|| {
        let earliest_start = 10 * HOUR + steps(random, 10);
        let latest_start = random.chance(0.8).then(|| earliest_start + steps(random, 8));
        Lunch { earliest_start, latest_start, duration: STEP + steps(random, 4) }
    });
    let (start, end) = (6 * HOUR + steps(random, 22), 14 * HOUR + steps(random, 24));
    let regular_work = random.pick(&[6 * HOUR, end - start]);
    let overtime = OvertimeBand { duration: HOUR, surcharge_per_second: 0.002 };
    let spans = days > 1 && random.chance(0.5);
    Resource {
        shifts: (0..days).map(|day| Shift { day, start, end, lunch, regular_work }).collect(),
        optimum_start: random.chance(0.4),
        briefing: random.pick(&[0, 0, STEP]),
        debriefing: random.pick(&[0, 0, STEP]),
        pace: random.pick(&[1.0, 1.0, 2.0]),
        min_drive: random.pick(&[0, 0, STEP]),
        daily_drive: random.chance(0.2).then_some(3 * HOUR),
        daily_rest: spans.then_some(15 * HOUR),
        weekly_work: spans.then_some(14 * HOUR),
        max_nights: u8::from(spans),
        max_visits: random.chance(0.1).then_some(4),
        max_distance: random.chance(0.1).then_some(60_000),
        capacities: Some(vec![(4 + random.below(8) as Quantity) * UNIT; 2]),
        loading: Handling { fixed: steps(random, 2), per_unit: random.pick(&[0.0, 0.0, 300.0]) },
        depots: vec![0, 1],
        may_reload: random.chance(0.7),
        load_before: random.chance(0.15),
        load_after: random.chance(0.15),
        rates: Rates {
            per_metre: 0.0015,
            per_second: random.pick(&[0.0, 0.0025]),
            overtime: random.chance(0.3).then_some(overtime).into_iter().collect(),
            per_visit: random.pick(&[0.0, 2.0]),
            per_day_used: random.pick(&[0.0, 30.0]),
            per_day_unused: random.pick(&[0.0, 0.0, 10.0]),
            once_if_used: random.pick(&[0.0, 0.0, 20.0]),
            free_reloads: 1,
            per_excess_reload: 5.0,
            ..Rates::default()
        },
        ..Resource::default()
    }
}

/// Its roads are asymmetric and break the triangle inequality.
pub fn problem(random: &mut Random, orders: usize, resources: usize, days: Day) -> (Problem, Matrix) {
    let size = orders + 2;
    let depot = |(location, windows)| Depot {
        location,
        windows,
        stock: vec![None; 2],
        pickup_space: vec![None; 2],
        ..Depot::default()
    };
    let problem = Problem {
        locations: vec![Point::default(); size],
        orders: (2..size).map(|location| order(random, location)).collect(),
        visits: (0..orders).map(|order| Visit { order, days: DaySet::ALL, run: 0, spacing: [0; 2] }).collect(),
        resources: (0..resources).map(|_| resource(random, days)).collect(),
        depots: [(0, windows(random)), (1, windows(random))].map(depot).into(),
        dimensions: 2,
        options: Options { depot_fees: random.pick(&[DepotFees::None, DepotFees::AllButFirst]), ..Options::default() },
        ..Problem::default()
    };
    let seconds = (0..size * size).map(|_| steps(random, 4)).collect();
    let metres = (0..size * size).map(|_| 1000 * random.below(20) as i32).collect();
    (problem, Matrix { size, seconds, metres })
}

/// Square tables, row by row.
pub struct Matrix {
    pub size: usize,
    pub seconds: Vec<i32>,
    pub metres: Vec<i32>,
}

impl TravelSource for Matrix {
    fn leg(&self, from: usize, to: usize) -> Option<Leg> {
        let cell = from * self.size + to;
        if from == to { Some(Leg::default()) } else { Leg::of_cells(self.seconds[cell], self.metres[cell]) }
    }
}
