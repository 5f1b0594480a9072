"""Which runs each part of the benchmark needs."""

from __future__ import annotations

from argparse import Namespace
from dataclasses import dataclass
from pathlib import Path

from instances import SUITES, TRADES
from results import OURS, RUSH, Run
from tscloud import build_id

THREE_SEEDS = (1, 2, 3)
BOTH = (OURS, "pyvrp")
STRONGEST = (OURS, "commiv", "pyvrp")
UNSEEDED = ("vroom", "ortools")


@dataclass(frozen=True)
class Part:
    suite: str
    seconds: tuple[int, ...]
    seeds: tuple[int, ...] = THREE_SEEDS
    solvers: tuple[str, ...] = (OURS,)
    modes: tuple[str, ...] = ("plain",)
    only: tuple[str, ...] = ()  # Of the suite's instances.


# In order of importance, so that a run that is cut short has the main figures.
PARTS = {
    "real": Part("real", (5, 1), solvers=STRONGEST),
    "windows": Part("windows", (5,), solvers=(*STRONGEST, RUSH)),
    "day": Part("day", (5, 1), solvers=STRONGEST + UNSEEDED),
    "mixed": Part("mixed", (5,), solvers=BOTH),
    "trades": Part("trades", (5, 1)),
    "wide": Part("wide", (5,), solvers=BOTH),
    "huge": Part("huge", (10,), solvers=BOTH),
    "pairs": Part("pairs", (5,), solvers=BOTH),
    "page": Part("trades", (1,), modes=("page",)),
    "balance": Part("trades", (5,), modes=("plain", "balanced"), only=("shops", "parcels")),
    "large": Part("large", (10,), solvers=STRONGEST + UNSEEDED),
    "stop": Part("day", (1,), modes=("plain", "stopped")),
    "threads": Part("day", (1,), modes=("one-thread", "two-threads")),
    "families": Part("all", (5,), (1,), BOTH),
    "early": Part("day", (5,), modes=("plain", "no-early-end")),
    "curve": Part("day", (10,), (1,), STRONGEST),
    "minute": Part("real", (60,), solvers=STRONGEST),
}


def runs_of(part: Part, files: dict[str, Path], options: Namespace) -> list[Run]:
    """Solvers take turns on each instance, so that a change in the machine's speed touches all alike."""
    solvers = [solver for solver in part.solvers if not options.solvers or solver in options.solvers]
    if options.beside and part.modes == ("plain",):
        solvers.append(f"build {build_id(options.beside)}")
    if part.suite == "trades":
        names = [name for name in part.only or TRADES if not options.trades or name in options.trades]
    else:
        names = [name for suite in options.suite or [part.suite] for name in instances_of(suite, files)]
        names = [name for name in names if not options.families or files[name].parent.name in options.families]
    return [
        Run(solver, name, seconds, 1 if solver in UNSEEDED else seed, mode)
        for seconds in options.seconds or part.seconds
        for seed in options.seeds or part.seeds
        for name in dict.fromkeys(names)
        for solver in solvers
        for mode in part.modes
    ]


def instances_of(suite: str, files: dict[str, Path]) -> list[str]:
    """A suite is a key of SUITES, `all`, or one instance's name."""
    return list(files) if suite == "all" else [name for name in SUITES.get(suite, [suite]) if name in files]
