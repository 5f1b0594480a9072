"""The results as Markdown. A row that was not measured is left out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product
from statistics import mean

from instances import SUITES, TRADES
from results import NAMES, OURS, PEER_NAMES, Outcomes, Results, ended_early, mean_gap

Row = list[str]
DAY = SUITES["day"]
FAMILY_SECONDS = 5
# A smaller lead, in points, would not show in two decimals.
LEAST_LEAD = 0.01
BALANCE_CAP = 1.1
STRONGEST = ("commiv", "pyvrp")
# Suite, our limit, the peers, their limit, and the most that our mean gap may be as a share of the best of theirs.
RATIO_TARGETS = [
    ("real", 5, ("commiv",), 5, 0.4),
    ("real", 1, ("commiv",), 5, 0.7),
    ("real", 60, STRONGEST, 60, 0.3),
    ("windows", 5, STRONGEST, 5, 0.6),
    ("day", 5, ("pyvrp",), 5, 0.25),
    ("day", 1, ("pyvrp",), 1, 0.6),
    ("day", 1, ("pyvrp",), 10, 1),
    ("large", 10, ("pyvrp",), 10, 0.8),
    ("wide", 5, ("pyvrp",), 5, 0.11),
    ("huge", 10, ("pyvrp",), 10, 0.27),
    ("pairs", 5, ("pyvrp",), 5, 0.5),
]


def render(results: Results) -> str:
    names = [NAMES.get(solver, solver) for solver in solvers_in(results)]
    ratios = [f"Ours ÷ {NAMES[peer]}" for peer in STRONGEST]
    sections = [
        table("Targets", ["Measure", "Result", "From", "Must reach", "Met"], targets(results)),
        table("Mean gap to best known", ["Suite", "Limit", *names, *ratios], suites(results)),
        table("Where a peer is ahead", ["Instance", "Limit", "Peer", "Its gap", "Ours"], peers_ahead(results)),
        table("Trades", ["Solver", "Limit", "Solved", "Mean", "Worst run", *TRADES], trades(results)),
        table(
            "Balance by work time, within 0.1",
            ["Trade", "Limit", "Met", "Busiest ÷ mean", "Without", "Cost", "Cost with penalties"],
            balance(results),
        ),
        table(
            f"Families at {FAMILY_SECONDS} s",
            ["Family", "Instances", "Runs each", NAMES[OURS], "PyVRP"],
            families(results),
        ),
        table("Instances", ["Instance", "Limit", *names], each_instance(results)),
        table("Unsolved", ["Solver", "Instance", "Limit", "Seed", "Why"], unsolved(results)),
        results.behaviour.strip(),
    ]
    return "\n\n".join(filter(None, sections))


def solvers_in(results: Results) -> list[str]:
    ran = {run.solver for run in results.runs if run.instance not in TRADES}
    return [solver for solver in [*NAMES, *results.other_builds()] if solver in ran]


def was_raced(results: Results, suite: str, seconds: int) -> bool:
    """Suites overlap, so a few of this one's instances may only have been run as part of another."""
    ran = {run.instance for run in results.runs if run.seconds == seconds}
    whole = [names for other, names in SUITES.items() if other != suite and ran.issuperset(names)]
    return bool(ran.intersection(SUITES[suite]).difference(*whole))


def table(title: str, header: Row, rows: Iterable[Row]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *rows]]
    return "\n".join([f"### {title}", "", *lines]) if len(lines) > 2 else ""


def percent(gap: float | None) -> str:
    return "" if gap is None else f"{gap:.2f}%"


def solved(outcomes: Outcomes) -> str:
    return f"{sum(outcome.gap is not None for outcome in outcomes.values())}/{len(outcomes)}"


class Pair:
    """Two sets of runs, compared on the instances and seeds that both solved."""

    def __init__(self, first: Outcomes, second: Outcomes) -> None:
        common = first.keys() & second.keys()
        self.keys = [key for key in common if first[key].gap is not None and second[key].gap is not None]
        self.first, self.second = (mean_gap({key: side[key] for key in self.keys}) or 0.0 for side in (first, second))
        self.first_unsolved = sum(first[key].gap is None for key in common)

    def row(self, measure: str, result: str, target: str, met: bool) -> Row:
        basis = f"{self.first:.2f}% against {self.second:.2f}%, {len(self.keys)} runs each"
        basis += f"; {self.first_unsolved} more unsolved" if self.first_unsolved else ""
        return [measure, result, basis, target, "yes" if met and not self.first_unsolved else "no"]

    def quotient(self) -> str:
        return f"{self.first / self.second:.2f}" if self.second > 0 else "n/a"

    def ratio(self, measure: str, most: float) -> Iterator[Row]:
        if self.keys:
            yield self.row(measure, self.quotient(), str(most), self.first <= most * self.second)

    def difference(self, measure: str, below: float) -> Iterator[Row]:
        if self.keys:
            points = self.first - self.second
            yield self.row(measure, f"{points:+.3f} points", f"below {below}", points < below)


def targets(results: Results) -> Iterator[Row]:
    for suite, seconds, peers, their_seconds, most in RATIO_TARGETS:
        ours = results.of(OURS, SUITES[suite], seconds) if was_raced(results, suite, seconds) else {}
        pairs = {peer: Pair(ours, results.of(peer, SUITES[suite], their_seconds)) for peer in peers}
        if peer := min((peer for peer in peers if pairs[peer].keys), key=lambda it: pairs[it].second, default=None):
            measure = f"`{suite}`: our mean gap at {seconds} s ÷ {NAMES[peer]}'s at {their_seconds} s"
            yield from pairs[peer].ratio(measure, most)
    yield from trade_targets(results)
    if pairs := family_pairs(results):
        name, worst = max(pairs.items(), key=lambda item: (item[1].first_unsolved, item[1].first - item[1].second))
        yield from worst.difference(f"Our weakest family at {FAMILY_SECONDS} s (`{name}`), less PyVRP", 0.1)
    if results.rates:
        rich, plain = (mean(rates[kind] for rates in results.rates.values()) for kind in ("rich", "plain"))
        measure = "Iterations a second with lunch, two windows, paid time and reloads ÷ without"
        basis = f"{rich:,.0f} against {plain:,.0f}, {len(results.rates)} runs each"
        yield [measure, f"{rich / plain:.2f}", basis, "0.33", "yes" if rich / plain >= 0.33 else "no"]
    everything = {run.instance for run in results.runs}
    for seconds in results.limits(everything):
        plain_runs, stopped, one, two, endless = (
            results.of(OURS, everything, seconds, mode)
            for mode in ("plain", "stopped", "one-thread", "two-threads", "no-early-end")
        )
        yield from Pair(stopped, plain_runs).difference(f"Stopped after {seconds} s of 60, less a {seconds} s limit", 1)
        yield from Pair(two, one).difference(f"Two threads less one, {seconds} s", 0)
        yield from early_end(results.of(OURS, DAY, seconds), endless, seconds)


def trade_targets(results: Results) -> Iterator[Row]:
    for seconds, label, summary, most in [(1, "mean", mean, 3.5), (5, "mean", mean, 1.5), (5, "worst", max, 4)]:
        outcomes = results.of(OURS, TRADES, seconds)
        if gaps := [gap for gap in gap_per_trade(outcomes) if gap is not None]:
            is_whole = len(gaps) == len(TRADES) and all(outcome.gap is not None for outcome in outcomes.values())
            met = "yes" if is_whole and summary(gaps) <= most else "no"
            basis = f"{len(gaps)} trades, {solved(outcomes)} runs solved"
            yield [f"Trades, {seconds} s: {label} gap", percent(summary(gaps)), basis, f"{most}%", met]
    for build in results.other_builds():
        pair = Pair(results.of(OURS, TRADES, 1), results.of(build, TRADES, 5))
        yield from pair.ratio(f"Trades: our mean gap at 1 s ÷ that of {build} at 5 s", 1)


def early_end(plain: Outcomes, endless: Outcomes, seconds: int) -> Iterator[Row]:
    """A run that used all its time stands for itself on both sides."""
    early = {key for key, outcome in plain.items() if ended_early(outcome, seconds)}
    if early <= endless.keys():
        measure = f"Cost of ending early, `day`, {seconds} s ({len(early)} runs did)"
        yield from Pair(plain, plain | endless).difference(measure, 0.05)


def family_pairs(results: Results) -> dict[str, Pair]:
    pairs = {}
    for family in sorted({outcome.family for outcome in results.runs.values()} - {"trades"}):
        names = {run.instance for run, outcome in results.runs.items() if outcome.family == family}
        pairs[family] = Pair(results.of(OURS, names, FAMILY_SECONDS), results.of("pyvrp", names, FAMILY_SECONDS))
    return {family: pair for family, pair in pairs.items() if pair.keys}


def families(results: Results) -> Iterator[Row]:
    for family, pair in family_pairs(results).items():
        count = len({instance for instance, _ in pair.keys})
        yield [f"`{family}`", str(count), str(len(pair.keys)), percent(pair.first), percent(pair.second)]


def suites(results: Results) -> Iterator[Row]:
    def cell(outcomes: Outcomes) -> str:
        return f"{percent(mean_gap(outcomes))} ({solved(outcomes)} runs solved)".strip() if outcomes else ""

    for suite, names in SUITES.items():
        for seconds in results.limits(names):
            cells = [cell(results.of(solver, names, seconds)) for solver in solvers_in(results)]
            if any(cells) and was_raced(results, suite, seconds):
                pairs = [Pair(results.of(OURS, names, seconds), results.of(peer, names, seconds)) for peer in STRONGEST]
                yield [f"`{suite}`", f"{seconds} s", *cells, *(pair.quotient() if pair.keys else "" for pair in pairs)]


def gap_per_trade(outcomes: Outcomes) -> list[float | None]:
    return [mean_gap({key: outcome for key, outcome in outcomes.items() if key[0] == name}) for name in TRADES]


def trades(results: Results) -> Iterator[Row]:
    rows = [(NAMES[OURS], OURS, "plain"), ("In a page, first call", OURS, "page")]
    for seconds in results.limits(TRADES):
        for label, solver, mode in [*rows, *((build, build, "plain") for build in results.other_builds())]:
            if outcomes := results.of(solver, TRADES, seconds, mode):
                worst = max((outcome.gap for outcome in outcomes.values() if outcome.gap is not None), default=None)
                gaps = [mean_gap(outcomes), worst, *gap_per_trade(outcomes)]
                yield [label, f"{seconds} s", solved(outcomes), *map(percent, gaps)]


def balance(results: Results) -> Iterator[Row]:
    for name, seconds in product(TRADES, results.limits(TRADES)):
        even, plain = (results.of(OURS, [name], seconds, mode) for mode in ("balanced", "plain"))
        if keys := Pair(even, plain).keys:
            met = sum(even[key].figures["busiest"] <= BALANCE_CAP + 1e-9 for key in keys)
            busiest = [f"{max(side[key].figures['busiest'] for key in keys):.3f}" for side in (even, plain)]
            rises = [
                mean(even[key].figures[figure] / plain[key].figures[figure] - 1 for key in keys)
                for figure in ("cost", "value")
            ]
            yield [name, f"{seconds} s", f"{met}/{len(even)}", *busiest, *(f"{rise:+.2%}" for rise in rises)]


def raced(results: Results) -> list[tuple[str, int]]:
    """Each instance with a file and each of its limits, by family."""
    plain = {
        (outcome.family, run.instance, run.seconds) for run, outcome in results.runs.items() if run.mode == "plain"
    }
    return [(name, seconds) for family, name, seconds in sorted(plain) if family != "trades"]


def peers_ahead(results: Results) -> Iterator[Row]:
    for (name, seconds), peer in product(raced(results), PEER_NAMES):
        runs = results.of(OURS, [name], seconds)
        ours, theirs = mean_gap(runs), mean_gap(results.of(peer, [name], seconds))
        if runs and theirs is not None and (ours is None or ours - theirs >= LEAST_LEAD):
            yield [name, f"{seconds} s", NAMES[peer], percent(theirs), percent(ours) or "unsolved"]


def each_instance(results: Results) -> Iterator[Row]:
    for name, seconds in raced(results):
        gaps = [mean_gap(results.of(solver, [name], seconds)) for solver in solvers_in(results)]
        yield [name, f"{seconds} s", *map(percent, gaps)]


def unsolved(results: Results) -> Iterator[Row]:
    for run, outcome in results.runs.items():
        if outcome.why_unsolved:
            solver = NAMES.get(run.solver, run.solver) + ("" if run.mode == "plain" else f" ({run.mode})")
            yield [solver, run.instance, f"{run.seconds} s", str(run.seed), outcome.why_unsolved]
