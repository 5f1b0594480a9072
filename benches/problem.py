"""One neutral form for every benchmark instance, and the judge that prices any solver's tours."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

DAY = 86_399


@dataclass(frozen=True)
class Vehicle:
    depot: int
    capacity: int
    fixed: int = 0
    per_metre: int = 1
    per_second: int = 0
    max_duration: int | None = None  # When set, the start time is free.
    allowed: frozenset[int] | None = None
    tables: int = 0  # Which of the problem's `all_tables` it drives on.


@dataclass
class Problem:
    """Nodes below `depots` are depots; the rest are orders."""

    name: str
    depots: int
    lon_lat: list[tuple[float, float]]
    metres: np.ndarray
    seconds: np.ndarray
    demand: list[int]
    service: list[int]
    windows: list[tuple[int, int]]
    vehicles: list[Vehicle]
    best_known: int | None = None
    scale: int = 1  # Metres per unit of the source file.
    prizes: list[int] | None = None  # When set, an order may be left out at this price.
    pairs: dict[int, int] = field(default_factory=dict)  # For each delivery, the pickup whose goods it gets.
    reloads: bool = False  # When set, a tour may hold its depot's node, and reloads there.
    other_tables: list[tuple[np.ndarray, np.ndarray]] = field(default_factory=list)  # Metres, then seconds.
    hours: dict[str, float] | None = None  # As in the setting `traffic`. Only our solver reads them.

    @property
    def orders(self) -> range:
        return range(self.depots, len(self.demand))

    @property
    def all_tables(self) -> list[tuple[np.ndarray, np.ndarray]]:
        return [(self.metres, self.seconds), *self.other_tables]


Tours = list[tuple[int, list[int]]]  # (vehicle index, nodes between its start and its end)


class Unsolved(Exception):
    """A solver gave no plan that counts."""


def price(problem: Problem, tours: Tours, grace: int = 0) -> int:
    """Total cost of a plan that serves every required order once, at most `grace` seconds late; else Unsolved."""
    tours = [(vehicle, nodes) for vehicle, nodes in tours if nodes]
    served = [node for _, nodes in tours for node in nodes if node >= problem.depots]
    missed = set(problem.orders).difference(served)
    if len(set(served)) < len(served) or (missed and not problem.prizes):
        raise Unsolved(f"{len(served)} visits for {len(problem.orders)} orders")
    if len({vehicle for vehicle, _ in tours}) != len(tours):
        raise Unsolved("a vehicle drives two tours")
    driven = sum(_price_tour(problem, problem.vehicles[vehicle], nodes, grace) for vehicle, nodes in tours)
    return driven + sum(problem.prizes[node] for node in missed)


def _check_load(problem: Problem, vehicle: Vehicle, nodes: list[int]) -> None:
    load, aboard = 0, set()
    for node in nodes:
        if node < problem.depots:
            if not problem.reloads or node != vehicle.depot:
                raise Unsolved("reload not allowed")
            load = 0
        elif node in problem.pairs:
            if problem.pairs[node] not in aboard:
                raise Unsolved("delivery before its pickup")
            load -= problem.demand[node]
        else:
            load += problem.demand[node]
            aboard.add(node)
        if load > vehicle.capacity:
            raise Unsolved("over capacity")


def _price_tour(problem: Problem, vehicle: Vehicle, nodes: list[int], grace: int) -> int:
    _check_load(problem, vehicle, nodes)
    if vehicle.allowed is not None and not vehicle.allowed.issuperset(nodes):
        raise Unsolved("order not allowed on its vehicle")
    lengths, times = problem.all_tables[vehicle.tables]
    start = clock = problem.windows[vehicle.depot][0]
    metres, waited, can_delay, here = 0, 0, DAY, vehicle.depot
    for node in [*nodes, vehicle.depot]:
        opens, closes = problem.windows[node]
        clock += int(times[here, node])
        if clock > closes + grace:
            raise Unsolved("late")
        can_delay = min(can_delay, waited + closes - clock)
        waited += max(0, opens - clock)
        clock = max(clock, opens) + problem.service[node]
        metres += int(lengths[here, node])
        here = node
    duration = clock - start
    if vehicle.max_duration is not None:
        duration -= min(waited, can_delay)
        if duration > vehicle.max_duration:
            raise Unsolved("shift too long")
    return vehicle.fixed + vehicle.per_metre * metres + vehicle.per_second * duration
