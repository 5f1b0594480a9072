"""Our solver: the built package, in a fresh Node process, through its public API."""

from __future__ import annotations

import hashlib
import json
import subprocess
from pathlib import Path

from problem import DAY, Problem, Tours, Unsolved

HERE = Path(__file__).parent
# A setting of `maxIterations` turns the early end off, and no search reaches this one.
ENDLESS = 10**15
STOPPED_LIMIT = 60


def build_id(checkout: Path = HERE.parent) -> str:
    """Tells one build's results from another's."""
    return hashlib.sha256((checkout / "pkg" / "tscloud_wasm.wasm").read_bytes()).hexdigest()[:10]


def check_time(took: float, seconds: int) -> None:
    if took > 1.05 * seconds + 0.3:
        raise Unsolved(f"took {took:.1f} s")


def solve(problem: Problem, seconds: int, seed: int, mode: str, checkout: Path) -> tuple[Tours, float]:
    """The tours, and the seconds from the call to its result."""
    options = {"seed": seed, "threads": 2 if mode == "two-threads" else 1, "travel": to_travel(problem)}
    if problem.other_tables:
        own = {f"v{index}": vehicle.tables for index, vehicle in enumerate(problem.vehicles) if vehicle.tables}
        options["vehicles"] = {name: {"travel": to_travel(problem, tables)} for name, tables in own.items()}
    if problem.hours:
        options["traffic"] = {"hours": problem.hours}
    request = to_request(problem, STOPPED_LIMIT if mode == "stopped" else seconds)
    job = {"checkout": str(checkout), "request": request, "options": options}
    if mode == "stopped":
        job["stopAfterMs"] = 1000 * seconds
    if mode == "no-early-end":
        options["maxIterations"] = ENDLESS
    answer = json.loads(node("solve.mjs", job=json.dumps(job), timeout=3 * seconds + 30))
    check_time(answer["seconds"], seconds)
    tours = []
    for resource, stops in answer["tours"]:
        vehicle = int(resource[1:])
        tours.append((vehicle, [int(order[1:]) if order else problem.vehicles[vehicle].depot for order in stops]))
    return tours, answer["seconds"]


def node(script: str, *arguments: str, job: str = "", timeout: int = 900) -> str:
    """What a script of this folder prints."""
    try:
        run = subprocess.run(
            ["node", HERE / script, *arguments], input=job, capture_output=True, encoding="utf-8", timeout=timeout
        )
    except subprocess.TimeoutExpired:
        raise Unsolved(f"no answer in {timeout} s") from None
    if run.returncode:
        raise Unsolved(next((line for line in run.stderr.splitlines() if "Error:" in line), f"{script} failed")[:200])
    return run.stdout


def to_request(problem: Problem, seconds: int) -> dict:
    def clock(value: int) -> str:
        return f"{value // 3600:02}:{value // 60 % 60:02}:{value % 60:02}"

    resources = []
    for index, vehicle in enumerate(problem.vehicles):
        (x, y), (opens, closes) = problem.lon_lat[vehicle.depot], problem.windows[vehicle.depot]
        resource = {
            "id": f"v{index}",
            "startX": x,
            "startY": y,
            "capacities": [vehicle.capacity],
            "noReload": not problem.reloads,
            "workStartTime": clock(opens),
            "workEndTime": clock(closes),
            "usePenalty": vehicle.fixed,
            "travelPenalty": 1000 * vehicle.per_metre,
            "workPenalty": 3600 * vehicle.per_second,
        }
        if vehicle.max_duration is not None:
            resource |= {"optimumStartTime": True, "dailyWorkTime": clock(vehicle.max_duration)}
        resources.append(resource)
    orders = []
    for node in problem.orders:
        (x, y), (opens, closes) = problem.lon_lat[node], problem.windows[node]
        order = {
            "id": f"o{node}",
            "x": x,
            "y": y,
            "quantities": [problem.demand[node]],
            "fixedVisitDuration": clock(problem.service[node]),
        }
        if (opens, closes) != (0, DAY):
            order["timeWindows"] = [{"beginTime": clock(opens), "endTime": clock(closes)}]
        if barred := [
            f"v{i}" for i, v in enumerate(problem.vehicles) if v.allowed is not None and node not in v.allowed
        ]:
            order["excludeResources"] = barred
        if problem.prizes:
            order |= {"courierPenalty": problem.prizes[node], "maxDelayTime": "00:00"}
        if problem.pairs:
            order |= {"tsOrderBefore": f"o{problem.pairs[node]}"} if node in problem.pairs else {"type": 1}
        orders.append(order)
    return {"resources": resources, "orders": orders, "options": {"maxOptimDuration": clock(seconds)}}


def to_travel(problem: Problem, tables: int = 0) -> dict:
    metres, seconds = problem.all_tables[tables]
    nodes = list({point: node for node, point in enumerate(problem.lon_lat)}.values())
    return {
        "matrix": {
            "locations": [problem.lon_lat[node] for node in nodes],
            "distances": metres[nodes][:, nodes].tolist(),
            "durations": seconds[nodes][:, nodes].tolist(),
        }
    }
