"""What was measured. It is kept as a JSON object per line, so that parts can be run separately."""

from __future__ import annotations

import json
from collections.abc import Collection
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from statistics import mean

OURS = "tscloud"
# Ours again, on the same instance with rush hours laid over it.
RUSH = "rush"
PEER_NAMES = {"commiv": "Commiv", "pyvrp": "PyVRP", "vroom": "VROOM", "ortools": "OR-Tools"}
NAMES = {OURS: "tscloud-wasm", RUSH: "With rush hours", **PEER_NAMES}


@dataclass(frozen=True)
class Run:
    solver: str  # A key of NAMES, or `build <id>` for another build of the package.
    instance: str
    seconds: int
    seed: int
    # Ours only: "stopped", "no-early-end", or "one-thread" and "two-threads", which have the machine to themselves.
    # On the trades: "balanced", or "page", which also runs alone.
    mode: str = "plain"


@dataclass(frozen=True)
class Outcome:
    family: str
    gap: float | None = None  # Percent above the best known cost; None if unsolved.
    took: float | None = None
    why_unsolved: str | None = None
    figures: dict[str, float] | None = None  # Of a trade's plan: see trades/judge.mjs.
    cost: int | None = None  # Only where no best plan is known. The gap is then to the best of the results.


Outcomes = dict[tuple[str, int], Outcome]  # By instance and seed.


def read_entries(paths: list[Path]) -> list[dict]:
    return [json.loads(line) for path in paths if path.exists() for line in path.read_text("utf-8").splitlines()]


class Results:
    """The peers' results and those of one build. A later line replaces an earlier one."""

    def __init__(self, paths: list[Path], build: str) -> None:
        """New results go to the last of `paths`."""
        self.path, self.build = paths[-1], build
        self.runs: dict[Run, Outcome] = {}
        self.rates: dict[int, dict[str, float]] = {}
        self.behaviour = ""
        for entry in read_entries(paths):
            self._take(entry)

    def _take(self, entry: dict) -> None:
        if entry["build"] not in (None, self.build):
            return
        if "run" in entry:
            run = Run(**entry["run"])
            self.runs[run] = Outcome(**entry["outcome"])
            if self.runs[run].cost:
                self._compare_costs(run.instance)
        elif "rates" in entry:
            self.rates[entry["seed"]] = entry["rates"]
        else:
            self.behaviour = entry["behaviour"]

    def _compare_costs(self, instance: str) -> None:
        costs = {run: outcome.cost for run, outcome in self.runs.items() if run.instance == instance and outcome.cost}
        for run, cost in costs.items():
            self.runs[run] = replace(self.runs[run], gap=100 * (cost / min(costs.values()) - 1))

    def add(self, **entry: object) -> None:
        entry = {"build": self.build, **entry}
        self.path.parent.mkdir(parents=True, exist_ok=True)
        with self.path.open("a", encoding="utf-8") as file:
            file.write(json.dumps(entry) + "\n")
        self._take(entry)

    def add_run(self, run: Run, outcome: Outcome) -> None:
        self.add(build=self.build if run.solver in (OURS, RUSH) else None, run=asdict(run), outcome=asdict(outcome))

    def of(self, solver: str, instances: Collection[str], seconds: int, mode: str = "plain") -> Outcomes:
        return {
            (run.instance, run.seed): outcome
            for run, outcome in self.runs.items()
            if (run.solver, run.seconds, run.mode) == (solver, seconds, mode) and run.instance in instances
        }

    def limits(self, instances: Collection[str]) -> list[int]:
        return sorted({run.seconds for run in self.runs if run.instance in instances})

    def other_builds(self) -> list[str]:
        return sorted({run.solver for run in self.runs} - NAMES.keys())

    def our_failures(self) -> list[Run]:
        return [run for run, outcome in self.runs.items() if run.solver in (OURS, RUSH) and outcome.why_unsolved]


def mean_gap(outcomes: Outcomes) -> float | None:
    """Over the solved instances, each of which weighs the same however many seeds it has."""
    gaps: dict[str, list[float]] = {}
    for (instance, _), outcome in outcomes.items():
        if outcome.gap is not None:
            gaps.setdefault(instance, []).append(outcome.gap)
    return mean(map(mean, gaps.values())) if gaps else None


def ended_early(outcome: Outcome, seconds: int) -> bool:
    return outcome.took is not None and outcome.took < 0.95 * seconds
