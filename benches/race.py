"""Measures the built package against Commiv, PyVRP, VROOM and OR-Tools, and prints the results as Markdown.

With no options it runs every part. Runs that the results file already has are not repeated.
"""

from __future__ import annotations

import argparse
import json
import os
import sys
import time
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import asdict, replace
from itertools import groupby
from pathlib import Path

import chart
import instances
import tables
import tscloud
from generated import RUSH_GRACE, with_rush_hours
from parts import PARTS, THREE_SEEDS, runs_of
from peers import PEERS
from problem import Unsolved, price
from results import NAMES, OURS, RUSH, Outcome, Results, Run, ended_early

ROOT = Path(__file__).parent.parent
ALL_PARTS = ["rate", *PARTS, "behaviour"]
ALONE = ("one-thread", "two-threads", "page")


def measure(run: Run, path: Path, beside: Path | None) -> Outcome:
    problem, family = instances.load(path), path.parent.name
    try:
        if run.solver in PEERS:
            started = time.perf_counter()
            tours, took = PEERS[run.solver](problem, run.seconds, run.seed), time.perf_counter() - started
        else:
            given = with_rush_hours(problem) if run.solver == RUSH else problem
            checkout = ROOT if run.solver in NAMES else beside
            tours, took = tscloud.solve(given, run.seconds, run.seed, run.mode, checkout)
        cost = price(problem, tours, RUSH_GRACE if run.solver == RUSH else 0)
        if problem.best_known is None:
            return Outcome(family, took=took, cost=cost)
        return Outcome(family, 100 * (cost / problem.best_known - 1), took)
    except Unsolved as why:
        return Outcome(family, why_unsolved=str(why))


def measure_trades(runs: list[Run], beside: Path | None) -> list[Outcome]:
    """The runs share one Node process, so all but those in a page find the module warm."""
    ours, other = {"checkout": str(ROOT), "isOurs": True}, {"checkout": str(beside), "isOurs": False}
    jobs = [asdict(run) | (ours if run.solver == OURS else other) for run in runs]
    timeout = 120 + sum(3 * run.seconds + 30 for run in runs)
    answers = json.loads(tscloud.node("trades/solve.mjs", job=json.dumps(jobs), timeout=timeout))

    def outcome(run: Run, answer: dict) -> Outcome:
        try:
            if "fault" in answer:
                raise Unsolved(answer["fault"])
            tscloud.check_time(answer["took"], run.seconds)
            return Outcome("trades", **answer)
        except Unsolved as why:
            gap = f" (gap {answer['gap']:.2f}%)" if "gap" in answer else ""
            return Outcome("trades", why_unsolved=f"{why}{gap}")

    return list(map(outcome, runs, answers))


def measure_batch(runs: list[Run], files: dict[str, Path], beside: Path | None) -> list[Outcome]:
    if runs[0].instance in instances.TRADES:
        return measure_trades(runs, beside)
    return [measure(run, files[run.instance], beside) for run in runs]


def batch_of(run: Run) -> object:
    return (run.seconds, run.seed) if run.instance in instances.TRADES else run


def measure_all(runs: list[Run], files: dict[str, Path], options: argparse.Namespace, results: Results) -> None:
    runs, count = [run for run in dict.fromkeys(runs) if run not in results.runs], 0
    pool = ProcessPoolExecutor(1 if any(run.mode in ALONE for run in runs) else options.jobs)
    try:
        batches = [list(batch) for _, batch in groupby(runs, batch_of)]
        started = {pool.submit(measure_batch, batch, files, options.beside): batch for batch in batches}
        for future in as_completed(started):
            for run, outcome in zip(started[future], future.result()):
                results.add_run(run, outcome)
                count += 1
                what = f"{run.instance}, {run.solver}, {run.mode}, {run.seconds} s, seed {run.seed}"
                verdict = outcome.why_unsolved or f"{results.runs[run].gap:.2f}% in {outcome.took:.1f} s"
                log(f"{count}/{len(runs)} {what}: {verdict}")
    finally:
        pool.shutdown(cancel_futures=True)


def run_part(name: str, files: dict[str, Path], options: argparse.Namespace, results: Results) -> None:
    log(f"== {name}")
    if name in PARTS:
        runs = runs_of(PARTS[name], files, options)
        measure_all([run for run in runs if run.mode != "no-early-end"], files, options, results)
        # Where the search used all its time, ending early cost nothing.
        again = [run for run in runs if run.mode == "no-early-end"]
        again = [run for run in again if ended_early(results.runs[replace(run, mode="plain")], run.seconds)]
        measure_all(again, files, options, results)
    elif name == "rate":
        for seed in options.seeds or THREE_SEEDS:
            if seed not in results.rates:
                results.add(seed=seed, rates=json.loads(tscloud.node("rate.mjs", str(seed))))
    elif not results.behaviour:
        results.add(behaviour=tscloud.node("behaviour.mjs"))


def log(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


def read_options() -> tuple[argparse.Namespace, dict[str, Path]]:
    def path(text: str) -> Path:
        return Path(os.environ.get("INIT_CWD", "."), text).absolute()

    def words(text: str) -> list[str]:
        return text.split(",")

    def numbers(text: str) -> list[int]:
        return [int(word) for word in words(text)]

    parser = argparse.ArgumentParser("npm run bench --", description=__doc__, epilog="Lists are separated by commas.")
    parser.add_argument("folder", type=path, nargs="?", help="the instances, in a subfolder per family")
    parser.add_argument("--parts", type=words, default=ALL_PARTS, help=f"of {', '.join(ALL_PARTS)}; none only prints")
    parser.add_argument("--suite", type=words, help=f"{', '.join(instances.SUITES)}, all, or names of instances")
    parser.add_argument("--trades", type=words, help=f"of {', '.join(instances.TRADES)}")
    parser.add_argument("--beside", type=path, help="another checkout, built, to run beside ours")
    parser.add_argument("--families", type=words, help="only the instances of these subfolders")
    parser.add_argument("--seconds", type=numbers, help="time limits")
    parser.add_argument("--seeds", type=numbers)
    parser.add_argument("--solvers", type=words, help=f"of {', '.join(NAMES)}")
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time; at most one a core")
    parser.add_argument("--results", type=path, default=ROOT / "target/bench/results.jsonl", help="the file to add to")
    parser.add_argument("--chart", type=path, help="where to draw gap against time, as SVG")
    parser.add_argument("--no-build", action="store_true", help="measure pkg/ as it is")
    options = parser.parse_args()
    files = instances.find(options.folder) if options.folder else {}
    if not files and any(PARTS[name].suite not in ("trades", "mixed") for name in options.parts if name in PARTS):
        parser.error("these parts need a folder of instances: see benches/README.md")
    files |= instances.GENERATED
    if options.beside and not (options.beside / "pkg" / "node.mjs").exists():
        parser.error(f"--beside: {options.beside} has no built package")
    if min([options.jobs, *(options.seconds or [])]) < 1:
        parser.error("--jobs and --seconds start from 1")
    known = {
        "parts": [*ALL_PARTS, "none"],
        "suite": [*instances.SUITES, "all", *files],
        "families": sorted({file.parent.name for file in files.values()}),
        "solvers": list(NAMES),
        "trades": instances.TRADES,
    }
    for option, choices in known.items():
        if unknown := [word for word in getattr(options, option) or [] if word not in choices]:
            parser.error(f"--{option} has no {unknown[0]}: choose from {', '.join(choices)}")
    return options, files


def main() -> int:
    options, files = read_options()
    missing = [name for suite in instances.SUITES.values() for name in suite if name not in files]
    if options.folder and missing:
        log(f"The suites will lack {', '.join(missing)}, which {options.folder} does not have.")
    results, failed = Results([options.results], tscloud.build_id()), False
    for name in (name for name in options.parts if name != "none"):
        try:
            run_part(name, files, options, results)
        except Unsolved as why:
            failed = True
            log(f"{name} failed: {why}")
        except KeyboardInterrupt:
            failed = True
            break
    print(tables.render(results))
    day = [name for name in instances.SUITES["day"] if name in files]
    if options.chart and chart.write(results, day, options.chart):
        log(f"Wrote {options.chart}")
    if failures := results.our_failures():
        log(f"{len(failures)} of our runs gave no valid plan in time: see the table Unsolved.")
    return int(failed or bool(failures))


if __name__ == "__main__":
    sys.exit(main())
