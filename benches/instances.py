"""Finds and reads the instances of a folder, which has a subfolder per family."""

from __future__ import annotations

import json
import math
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
import vrplib

from generated import mixed_day
from problem import DAY, Problem, Tours, Vehicle, price

SUITES = {
    "day": "R108 R112 R211 RC104 RC208 R1_2_4 RC2_2_4 X-n101-k25 X-n153-k22 X-n200-k36 X-n303-k21 "
    "X115-HVRP X167-FSMF PR03 PR09 PR11A monaco-150".split(),
    "real": "day-n208 day-n222 day-n240 day-n247 day-n275 day-n301".split(),
    "windows": "R108 R112 R202 R211 RC104 RC208 R1_2_4 R2_2_8 RC2_2_4".split(),
    "mixed": "mixed-1-80 mixed-2-120 mixed-3-160 mixed-4-220 mixed-5-300".split(),
    "large": ["X-n1001-k43", "R1_10_4"],
    "wide": "ORTEC-n242-k12 ORTEC-n455-k41 Loggi-n401-k23 pr1002 d1291 PC-C2_10_9 PC-RC1_10_4 PC-R2_10_9 "
    "R204R0.5 RC2_2_03R0.75 R2_2_05R0.25 R202 R2_2_8".split(),
    "huge": ["Leuven1", "Leuven2"],
    "pairs": "lr104 lr207 lc1_2_4 lr1_2_6 lrc2_2_3 bar-n100-1 ber-n200-5 nyc-n200-3 bar-n400-1".split(),
}
# These are generated, by trades/requests.mjs, and have no file.
TRADES = list(json.loads((Path(__file__).parent / "trades" / "best.json").read_text()))
# Per family: metres and seconds per instance unit, following each set's rounding convention.
SCALES = {
    "cvrp": (1, 0),
    "long-tour": (1, 0),
    "city": (1, 0),
    "city-windows": (1, 1),
    "mixed-fleet": (100, 0),
    "vrptw": (10, 10),
    "courier": (10, 10),
    "reloads": (10, 10),
    "skills": (1000, 60),
    "multi-depot": (1000, 60),
}
PAIR_FAMILIES = ("pairs", "pairs-roads")
# Their paths name no file, only a family, a seed and a size.
GENERATED = {name: Path("mixed", name) for name in SUITES["mixed"]}


def find(folder: Path) -> dict[str, Path]:
    """Each instance's file, by name."""
    patterns = [f"{family}/*.{ending}" for family in [*SCALES, *PAIR_FAMILIES] for ending in ("vrp", "txt")]
    solved = [path for pattern in patterns for path in folder.glob(pattern) if path.with_suffix(".sol").exists()]
    return {path.stem: path for path in sorted([*solved, *folder.glob("*/*.json")])}


def load(path: Path) -> Problem:
    if path in GENERATED.values():
        return mixed_day(*map(int, path.name.split("-")[1:]))
    if path.suffix == ".json":
        return _load_json(path)
    return _load_pairs(path) if path.parent.name in PAIR_FAMILIES else _load_vrplib(path)


def _best_tours(path: Path) -> Tours:
    lines = [line for line in path.with_suffix(".sol").read_text().splitlines() if line.startswith("Route")]
    return [(index, [int(node) for node in line.split(":")[1].split()]) for index, line in enumerate(lines)]


def _places(points: np.ndarray) -> list[tuple[float, float]]:
    """Coordinates for a request. They only name the matrix's rows, so no two may be equal."""
    return [(2 + x / 2000 + node * 1e-9, 48 + y / 3000) for node, (x, y) in enumerate(points.tolist())]


def _load_json(path: Path) -> Problem:
    raw = json.loads(path.read_text())
    raw["metres"], raw["seconds"] = np.array(raw["metres"]), np.array(raw["seconds"])
    raw["lon_lat"] = [tuple(point) for point in raw["lon_lat"]]
    raw["vehicles"] = [Vehicle(**vehicle) for vehicle in raw["vehicles"]]
    return Problem(**raw)


def _load_pairs(path: Path) -> Problem:
    """These sets rank by vehicles first. Here a vehicle costs as much as the best known plan's mean tour."""
    lines = [line.split() for line in path.read_text().splitlines() if line.strip()]
    if path.parent.name == "pairs":
        capacity, rows, second_scale = int(lines[0][1]), np.array(lines[1:], dtype=float), 10
        exact = np.linalg.norm(rows[:, None, 1:3] - rows[:, 1:3], axis=2)
        metres, seconds = np.round(exact * 100).astype(int), np.floor(exact * second_scale).astype(int)
    else:
        capacity, size, second_scale = int(lines[9][1]), int(lines[4][1]), 60
        rows = np.array(lines[11 : 11 + size], dtype=float)
        metres = seconds = np.array(lines[12 + size : 12 + 2 * size], dtype=int) * second_scale
    whole, best = rows.astype(int), _best_tours(path)
    problem = Problem(
        name=path.stem,
        depots=1,
        lon_lat=_places(rows[:, 1:3]),
        metres=metres,
        seconds=seconds,
        demand=abs(whole[:, 3]).tolist(),
        service=(whole[:, 6] * second_scale).tolist(),
        windows=(whole[:, 4:6] * second_scale).tolist(),
        vehicles=[Vehicle(0, capacity)] * len(best),
        scale=60,
        pairs={node: pickup for node, pickup in enumerate(whole[:, 7].tolist()) if pickup},
    )
    problem.vehicles = [Vehicle(0, capacity, price(problem, best) // len(best))] * (len(best) * 3 // 2 + 3)
    return replace(problem, best_known=price(problem, best))


def _load_vrplib(path: Path) -> Problem:
    family = path.parent.name
    metre_scale, second_scale = SCALES[family]
    raw = vrplib.read_instance(path)
    exact, size = raw["edge_weight"], raw["dimension"]
    depots = len(raw.get("depot", [0]))
    to_int = np.floor if family in ("vrptw", "courier", "reloads") else np.round
    service = [int(s * second_scale) for s in np.broadcast_to(raw.get("service_time", 0), size)]
    problem = Problem(
        name=path.stem,
        depots=depots,
        lon_lat=_places(raw["node_coord"]),
        metres=to_int(exact * metre_scale + 1e-9).astype(int),
        seconds=np.floor(exact * second_scale + 1e-9).astype(int),
        demand=np.broadcast_to(raw.get("demand", 0), size).tolist(),
        service=[0] * depots + service[depots:],
        windows=(raw["time_window"] * second_scale).astype(int).tolist() if second_scale else [(0, DAY)] * size,
        vehicles=_fleet(raw, metre_scale, second_scale),
        scale=metre_scale,
        prizes=(raw["prize"] * metre_scale).tolist() if "prize" in raw else None,
        reloads=family == "reloads",
    )
    return replace(problem, best_known=price(problem, _best_tours(path)), vehicles=_trim(problem))


def _fleet(raw: dict, metre_scale: int, second_scale: int) -> list[Vehicle]:
    count = raw.get("vehicles", raw["dimension"])
    limit, allowed = raw.get("vehicles_max_duration"), raw.get("vehicles_allowed_clients")

    def column(key: str, default: int) -> list[int]:
        return np.broadcast_to(raw.get(key, default), count).tolist()

    defaults = {"vehicles_depot": 1, "capacity": 1, "vehicles_fixed_cost": 0, "vehicles_unit_distance_cost": 1}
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
