"""The native solvers. Each gets the same problem, one thread and the same time, and returns tours."""

from __future__ import annotations

import time
from collections import defaultdict
from datetime import timedelta

from problem import DAY, Problem, Tours, Unsolved, Vehicle

PILOT_ITERATIONS = 50_000


def pyvrp(problem: Problem, seconds: int, seed: int) -> Tours:
    import pyvrp as pv

    kinds = defaultdict(list)
    for index, vehicle in enumerate(problem.vehicles):
        kinds[vehicle].append(index)
    profiles = list(dict.fromkeys((vehicle.allowed, vehicle.tables) for vehicle in kinds))
    distances = []
    for allowed, tables in profiles:
        matrix = problem.all_tables[tables][0].copy()
        for node in problem.orders:
            if allowed is not None and node not in allowed:
                matrix[:, node] = matrix[node, :] = 1 << 40
                matrix[node, node] = 0
        distances.append(matrix)
    pairs = list(problem.pairs.items())
    # Loads are scaled with distances, as PyVRP's own reader does; its penalties are bounded.
    data = pv.ProblemData(
        locations=[pv.Location(x, y) for x, y in problem.lon_lat],
        clients=[
            pv.Client(
                n,
                [problem.demand[n] * problem.scale],
                [],
                problem.service[n],
                *problem.windows[n],
                prize=problem.prizes[n] if problem.prizes else 0,
                required=not problem.prizes,
            )
            for n in ([] if pairs else problem.orders)
        ],
        shipments=[
            pv.Shipment(
                pickup,
                delivery,
                *problem.windows[pickup],
                problem.service[pickup],
                *problem.windows[delivery],
                problem.service[delivery],
                [problem.demand[pickup] * problem.scale],
            )
            for delivery, pickup in pairs
        ],
        depots=[pv.Depot(node, *problem.windows[node]) for node in range(problem.depots)],
        vehicle_types=[
            pv.VehicleType(
                len(indices),
                [v.capacity * problem.scale],
                v.depot,
                v.depot,
                v.fixed,
                *problem.windows[v.depot],
                shift_duration=v.max_duration or DAY,
                unit_distance_cost=v.per_metre,
                unit_duration_cost=v.per_second,
                start_late=None if v.max_duration else problem.windows[v.depot][0],
                profile=profiles.index((v.allowed, v.tables)),
                reload_depots=[v.depot] if problem.reloads else [],
            )
            for v, indices in kinds.items()
        ],
        distance_matrices=distances,
        duration_matrices=[problem.all_tables[tables][1] for _, tables in profiles],
    )
    best = pv.solve(data, pv.stop.MaxRuntime(seconds), seed=seed, collect_stats=False).best
    free = list(kinds.values())

    def node(stop: pv.ScheduledActivity) -> int:
        if stop.is_shipment():
            delivery, pickup = pairs[stop.idx]
            return pickup if stop.is_pickup() else delivery
        return stop.idx + problem.depots * stop.is_client()

    return [
        (free[route.vehicle_type()].pop(), [node(stop) for stop in route.schedule()[1:-1]]) for route in best.routes()
    ]


def _require_plain(problem: Problem) -> None:
    if problem.prizes or problem.reloads or problem.pairs or problem.other_tables:
        raise Unsolved("prizes, reloads, pairs and vehicles' own tables are not modelled here")


def commiv(problem: Problem, seconds: int, seed: int) -> Tours:
    """It cools by iterations, so a pilot run, which is not counted, finds how many fit the time."""
    import commiv as cm

    _require_plain(problem)
    capacity, is_timed = problem.vehicles[0].capacity, problem.seconds.any()
    if set(problem.vehicles) != {Vehicle(0, capacity)}:
        raise Unsolved("it takes only a uniform fleet")
    if is_timed and (problem.metres != problem.seconds).any():
        raise Unsolved("one table serves as its cost and its time")

    def solve(iterations: int) -> list[list[int]]:
        common = (problem.metres, problem.demand, capacity)
        if not is_timed:
            return cm.solve_cvrp(*common, seed=seed, iters=iterations).routes
        opens, closes = map(list, zip(*problem.windows))
        return cm.solve_vrptw(*common, opens, closes, problem.service, seed=seed, iters=iterations).routes

    started = time.perf_counter()
    solve(PILOT_ITERATIONS)
    routes = solve(int(PILOT_ITERATIONS * seconds / (time.perf_counter() - started)))
    if len(routes) > len(problem.vehicles):
        raise Unsolved("too many tours")
    return list(enumerate(routes))


def vroom(problem: Problem, seconds: int, seed: int) -> Tours:
    import vroom as vr

    _require_plain(problem)
    if any(vehicle.max_duration for vehicle in problem.vehicles):
        raise Unsolved("no limit on shift length")
    model = vr.Input()
    model.set_durations_matrix("car", problem.seconds.tolist())
    model.set_distances_matrix("car", problem.metres.tolist())
    for index, v in enumerate(problem.vehicles):
        costs = vr.VehicleCosts(v.fixed, 3600 * v.per_second, 1000 * v.per_metre)
        model.add_vehicle(
            vr.Vehicle(
                index,
                v.depot,
                v.depot,
                capacity=[v.capacity],
                costs=costs,
                time_window=vr.TimeWindow(*problem.windows[v.depot]),
            )
        )
    timed = problem.seconds.any()
    for node in problem.orders:
        windows = [vr.TimeWindow(*problem.windows[node])] if timed else []
        model.add_job(
            vr.Job(
                node, node, default_service=problem.service[node], delivery=[problem.demand[node]], time_windows=windows
            )
        )
    steps = model.solve(exploration_level=5, nb_threads=1, timeout=timedelta(seconds=seconds)).routes
    jobs = steps[steps["type"] == "job"]
    return [(int(vehicle), rows["id"].astype(int).tolist()) for vehicle, rows in jobs.groupby("vehicle_id")]


def ortools(problem: Problem, seconds: int, seed: int) -> Tours:
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    _require_plain(problem)
    homes = [vehicle.depot for vehicle in problem.vehicles]
    nodes = pywrapcp.RoutingIndexManager(len(problem.demand), len(homes), homes, homes)
    model = pywrapcp.RoutingModel(nodes)
    arcs = {
        rate: model.RegisterTransitMatrix((problem.metres * rate).tolist())
        for rate in {v.per_metre for v in problem.vehicles}
    }
    model.AddDimensionWithVehicleCapacity(
        model.RegisterUnaryTransitVector(problem.demand), 0, [v.capacity for v in problem.vehicles], True, "load"
    )
    for index, vehicle in enumerate(problem.vehicles):
        model.SetArcCostEvaluatorOfVehicle(arcs[vehicle.per_metre], index)
        model.SetFixedCostOfVehicle(vehicle.fixed, index)
        for node in problem.orders:
            if vehicle.allowed is not None and node not in vehicle.allowed:
                model.VehicleVar(nodes.NodeToIndex(node)).RemoveValue(index)
    if problem.seconds.any():
        model.AddDimension(
            model.RegisterTransitMatrix((problem.seconds.T + problem.service).T.tolist()), DAY, DAY, False, "time"
        )
        clock = model.GetDimensionOrDie("time")
        for node in problem.orders:
            clock.CumulVar(nodes.NodeToIndex(node)).SetRange(*problem.windows[node])
        for index, vehicle in enumerate(problem.vehicles):
            opens, closes = problem.windows[vehicle.depot]
            clock.CumulVar(model.Start(index)).SetRange(opens, closes if vehicle.max_duration else opens)
            clock.CumulVar(model.End(index)).SetRange(opens, closes)
            clock.SetSpanCostCoefficientForVehicle(vehicle.per_second, index)
            if vehicle.max_duration:
                clock.SetSpanUpperBoundForVehicle(vehicle.max_duration, index)
    search = pywrapcp.DefaultRoutingSearchParameters()
    search.first_solution_strategy = routing_enums_pb2.FirstSolutionStrategy.PARALLEL_CHEAPEST_INSERTION
    search.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    search.time_limit.seconds = seconds
    solution = model.SolveWithParameters(search)
    if solution is None:
        raise Unsolved("no plan")
    tours = []
    for index in range(len(homes)):
        at, visits = solution.Value(model.NextVar(model.Start(index))), []
        while not model.IsEnd(at):
            visits.append(nodes.IndexToNode(at))
            at = solution.Value(model.NextVar(at))
        tours.append((index, visits))
    return tours


PEERS = {"commiv": commiv, "pyvrp": pyvrp, "vroom": vroom, "ortools": ortools}
