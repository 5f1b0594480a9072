"""Finds and reads the instances of a folder, which has a subfolder per family."""

from __future__ import annotations

import json
import math
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
import vrplib

from problem import DAY, Problem, Vehicle, price

SUITES = {
    "day": "R108 R112 R211 RC104 RC208 R1_2_4 RC2_2_4 X-n101-k25 X-n153-k22 X-n200-k36 X-n303-k21 "
    "X115-HVRP X167-FSMF PR03 PR09 PR11A monaco-150".split(),
    "large": ["X-n1001-k43", "R1_10_4"],
}
# Per family: metres and seconds per instance unit, following each set's rounding convention.
SCALES = {"cvrp": (1, 0), "vrptw": (10, 10), "mixed-fleet": (100, 0), "skills": (1000, 60), "multi-depot": (1000, 60)}


def find(folder: Path) -> dict[str, Path]:
    """Each instance's file, by name."""
    solved = [path for family in SCALES for path in folder.glob(f"{family}/*.vrp") if path.with_suffix(".sol").exists()]
    return {path.stem: path for path in sorted([*solved, *folder.glob("*/*.json")])}


def load(path: Path) -> Problem:
    return _load_json(path) if path.suffix == ".json" else _load_vrplib(path)


def _load_json(path: Path) -> Problem:
    raw = json.loads(path.read_text())
    raw["metres"], raw["seconds"] = np.array(raw["metres"]), np.array(raw["seconds"])
    raw["lon_lat"] = [tuple(point) for point in raw["lon_lat"]]
    raw["vehicles"] = [Vehicle(**vehicle) for vehicle in raw["vehicles"]]
    return Problem(**raw)


def _load_vrplib(path: Path) -> Problem:
    family = path.parent.name
    metre_scale, second_scale = SCALES[family]
    raw = vrplib.read_instance(path)
    exact, size = raw["edge_weight"], raw["dimension"]
    depots = len(raw.get("depot", [0]))
    to_int = np.floor if family == "vrptw" else np.round
    service = [int(s * second_scale) for s in np.broadcast_to(raw.get("service_time", 0), size)]
    problem = Problem(
        name=path.stem,
        depots=depots,
        lon_lat=[(2 + x / 2000, 48 + y / 3000) for x, y in raw["node_coord"].tolist()],
        metres=to_int(exact * metre_scale + 1e-9).astype(int),
        seconds=np.floor(exact * second_scale + 1e-9).astype(int),
        demand=raw["demand"].tolist(),
        service=[0] * depots + service[depots:],
        windows=(raw["time_window"] * second_scale).astype(int).tolist() if second_scale else [(0, DAY)] * size,
        vehicles=_fleet(raw, metre_scale, second_scale),
        scale=metre_scale,
    )
    lines = [line for line in path.with_suffix(".sol").read_text().splitlines() if line.startswith("Route")]
    best = [(index, [int(node) for node in line.split(":")[1].split()]) for index, line in enumerate(lines)]
    return replace(problem, best_known=price(problem, best), vehicles=_trim(problem))


def _fleet(raw: dict, metre_scale: int, second_scale: int) -> list[Vehicle]:
    count = raw.get("vehicles", raw["dimension"])
    limit, allowed = raw.get("vehicles_max_duration"), raw.get("vehicles_allowed_clients")

    def column(key: str, default: int) -> list[int]:
        return np.broadcast_to(raw.get(key, default), count).tolist()

    defaults = {"vehicles_depot": 1, "capacity": 0, "vehicles_fixed_cost": 0, "vehicles_unit_distance_cost": 1}
    rows = zip(*(column(key, default) for key, default in defaults.items()))
    return [
        Vehicle(
            depot=depot - 1,
            capacity=capacity,
            fixed=fixed * metre_scale,
            per_metre=per_metre,
            max_duration=limit and limit * second_scale,
            allowed=None if allowed is None else frozenset(int(node) - 1 for node in allowed[index]),
        )
        for index, (depot, capacity, fixed, per_metre) in enumerate(rows)
    ]


def _trim(problem: Problem) -> list[Vehicle]:
    """Sets with an unlimited fleet get enough vehicles of each kind, not one per order."""
    if problem.seconds.any():
        return problem.vehicles
    kept, seen = [], Counter()
    for vehicle in problem.vehicles:
        seen[vehicle] += 1
        if seen[vehicle] <= math.ceil(1.2 * sum(problem.demand) / vehicle.capacity) + 3:
            kept.append(vehicle)
    return kept
