"""One neutral form for every benchmark instance, and the judge that prices any solver's tours."""

from __future__ import annotations

from dataclasses import dataclass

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
    best_known: int = 0
    scale: int = 1  # Metres per unit of the source file.

    @property
    def orders(self) -> range:
        return range(self.depots, len(self.demand))


Tours = list[tuple[int, list[int]]]  # (vehicle index, order nodes)


class Unsolved(Exception):
    """A solver gave no plan that counts."""


def price(problem: Problem, tours: Tours) -> int:
    """Total cost of a plan that serves every order once, on time; raises Unsolved otherwise."""
    tours = [(vehicle, nodes) for vehicle, nodes in tours if nodes]
    served = sorted(node for _, nodes in tours for node in nodes)
    if served != list(problem.orders):
        raise Unsolved(f"{len(served)} visits for {len(problem.orders)} orders")
    if len({vehicle for vehicle, _ in tours}) != len(tours):
        raise Unsolved("a vehicle drives two tours")
    return sum(_price_tour(problem, problem.vehicles[vehicle], nodes) for vehicle, nodes in tours)


def _price_tour(problem: Problem, vehicle: Vehicle, nodes: list[int]) -> int:
    if sum(problem.demand[node] for node in nodes) > vehicle.capacity:
        raise Unsolved("over capacity")
    if vehicle.allowed is not None and not vehicle.allowed.issuperset(nodes):
        raise Unsolved("order not allowed on its vehicle")
    start = clock = problem.windows[vehicle.depot][0]
    metres, waited, can_delay, here = 0, 0, DAY, vehicle.depot
    for node in [*nodes, vehicle.depot]:
        opens, closes = problem.windows[node]
        clock += int(problem.seconds[here, node])
        if clock > closes:
            raise Unsolved("late")
        can_delay = min(can_delay, waited + closes - clock)
        waited += max(0, opens - clock)
        clock = max(clock, opens) + problem.service[node]
        metres += int(problem.metres[here, node])
        here = node
    duration = clock - start
    if vehicle.max_duration is not None:
        duration -= min(waited, can_delay)
        if duration > vehicle.max_duration:
            raise Unsolved("shift too long")
    return vehicle.fixed + vehicle.per_metre * metres + vehicle.per_second * duration
