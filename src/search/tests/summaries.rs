use std::rc::Rc;

use super::problems::problem;
use crate::problem::Money;
use crate::schedule::{Detail, Ledger, Loads, Model, Node, Scheduler, Tolerance};
use crate::search::context::Context;
use crate::search::moves::{Insertion, RuinRecreate, Scope};
use crate::search::random::Random;
use crate::search::scan::{Query, Reach};
use crate::search::tour::{Terms, Weights};

const ORDERS: usize = 6;
const WEIGHTS: Weights =
    Weights { absence: 0.0, lateness: 1e3, spacing: 0.0, excess: 0.0, is_lenient: false, is_hasty: false };

/// A one-day problem, and some of its visits from 1 on in a random order, with depot stops.
fn case(seed: u64, has_shortcuts: bool) -> (Context, Vec<Node>) {
    let mut random = Random::new(seed);
    let (problem, mut matrix) = problem(&mut random, ORDERS, 1, 1);
    let size = matrix.size;
    for (via, cell) in
        (0..size).flat_map(|via| (0..size * size).map(move |cell| (via, cell))).filter(|_| !has_shortcuts)
    {
        let way_round = matrix.seconds[cell / size * size + via] + matrix.seconds[via * size + cell % size];
        matrix.seconds[cell] = matrix.seconds[cell].min(way_round);
    }
    let context = Context::new(Model::new(Rc::new(problem), Default::default(), &[&matrix], None));
    let mut nodes: Vec<Node> = (1..ORDERS as Node).collect();
    random.shuffle(&mut nodes);
    nodes.truncate(1 + random.below(4));
    if random.chance(0.3) {
        nodes.insert(random.below(nodes.len()), context.model.depot_node(random.below(2)));
    }
    RuinRecreate::new(&context, 0).fit_depots(&context, 0, &mut nodes);
    (context, nodes)
}

/// The scheduler's price for `nodes`, if they keep every rule and have no unpriced lateness.
fn true_cost(context: &Context, nodes: &[Node]) -> Option<Money> {
    let model = &context.model;
    let mut loads = Loads::default();
    loads.measure(model, nodes, None);
    let route = Terms::default().route(model, 0, 0, nodes);
    let outcome = Scheduler::default().run(model, route, Tolerance::Late, Detail::Totals)?;
    let is_feasible = loads.faults(model, 0).is_empty() && outcome.lateness() == 0;
    is_feasible.then(|| outcome.cost() + Ledger::fixed_cost(&model.problem.resources[0]))
}

fn assert_close(found: Option<Money>, expected: Option<Money>, seed: u64) {
    let is_close = found.zip(expected).map_or(found == expected, |(found, expected)| (found - expected).abs() < 1e-6);
    assert!(is_close, "seed {seed}: {found:?} instead of {expected:?}");
}

#[test]
fn a_tour_priced_from_its_summaries_costs_what_the_scheduler_says() {
    let mut exact = 0;
    for seed in 0..60_000 {
        let (context, nodes) = case(seed, true);
        let mut solution = RuinRecreate::new(&context, 0).solution;
        let cost = solution.try_install(&context, &WEIGHTS, 0, &nodes, false).then(|| solution.tour(0).objective.cost);
        assert_close(cost, true_cost(&context, &nodes), seed);
        exact += u32::from(cost.is_some() && solution.tour(0).is_exact);
    }
    assert!(exact > 5000, "only {exact} tours did without the scheduler");
}

#[test]
fn an_insertion_with_an_exact_quote_takes_the_cheapest_feasible_place() {
    let mut inserted = 0;
    for seed in 0..60_000 {
        // The scan assumes that a detour saves no time.
        let (context, nodes) = case(seed, false);
        let (slot, mut search) = (context.slot(0), RuinRecreate::new(&context, 0));
        let (resource, site) = (context.resource(slot), context.model.site(0));
        search.weights = WEIGHTS;
        let is_exact = search.solution.try_install(&context, &WEIGHTS, 0, &nodes, false)
            && search.solution.tour(0).is_exact
            && !slot.may_reload
            && !site.has_priced_lateness
            && site.windows.len() <= 2 - usize::from(resource.optimum_start)
            && site.windows.iter().all(|window| window.close - window.open >= site.service)
            && slot.has_stable_stops;
        if !is_exact {
            continue;
        }
        let legs = usize::from(resource.load_before)..=nodes.len() - usize::from(resource.load_after);
        let costs = legs.filter_map(|leg| true_cost(&context, &[&nodes[..leg], &[0], &nodes[leg..]].concat()));
        let query = Query { visit: 0, reach: Reach::OnTime, blink: 0.0, splits: false, days: u64::MAX };
        let insertion = Insertion { query, scope: Scope::Everywhere, budget: Money::MAX };
        let cost = search.insert(&context, insertion).then(|| search.solution.tour(0).objective.cost);
        assert_close(cost, costs.reduce(f64::min), seed);
        inserted += u32::from(cost.is_some());
    }
    assert!(inserted > 700, "only {inserted} insertions were compared");
}
