"""The chart of gap against time on the `day` suite."""

from __future__ import annotations

from pathlib import Path

from results import NAMES, OURS, Results, mean_gap

COLOURS = {OURS: "#0b62d6", "commiv": "#8e3bb0", "pyvrp": "#d55e00", "vroom": "#00806a", "ortools": "#6b6b6b"}


def points_of(results: Results, solver: str, suite: list[str]) -> dict[int, float]:
    """The mean gap at each limit that was run on the whole suite."""
    runs = {seconds: results.of(solver, suite, seconds) for seconds in results.limits(suite)}
    gaps = {
        seconds: mean_gap(outcomes)
        for seconds, outcomes in runs.items()
        if {name for name, _ in outcomes} == set(suite)
    }
    return {seconds: gap for seconds, gap in gaps.items() if gap is not None}


def write(results: Results, suite: list[str], path: Path) -> bool:
    """Writes nothing until our solver has a line to draw."""
    lines = {solver: points for solver in COLOURS if (points := points_of(results, solver, suite))}
    if len(lines.get(OURS, ())) < 2:
        return False
    from matplotlib import rc_context
    from matplotlib.figure import Figure
    from matplotlib.ticker import LogLocator

    with rc_context(
        {"svg.fonttype": "none", "svg.hashsalt": "gap", "axes.spines.top": False, "axes.spines.right": False}
    ):
        figure = Figure(figsize=(7.5, 4.5), layout="constrained")
        axes = figure.subplots()
        for solver, points in lines.items():
            # A gap of zero has no place on a logarithmic axis.
            heights = [max(gap, 0.01) for gap in points.values()]
            axes.plot(list(points), heights, "o-", color=COLOURS[solver], label=NAMES[solver])
            for (seconds, gap), height in zip(points.items(), heights):
                # VROOM's line runs just under OR-Tools'.
                offset = {"xytext": (0, -14 if solver == "vroom" else 6), "textcoords": "offset points"}
                axes.annotate(f"{gap:.2f}%", (seconds, height), **offset, ha="center", color=COLOURS[solver], size=9)
        axes.set(xscale="log", yscale="log", xlabel="Time limit (s)", ylabel="Mean gap to best known, where solved")
        axes.set_title(f"{len(suite)} instances, one thread each; lower is better")
        limits = sorted({seconds for points in lines.values() for seconds in points})
        axes.set_xticks(limits, map(str, limits))
        axes.yaxis.set_major_formatter("{x:g}%")
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axes.minorticks_off()
        axes.margins(0.08, 0.12)
        axes.grid(color="#e6e6e6")
        figure.legend(loc="outside lower center", ncols=len(lines), frameon=False)
        path.parent.mkdir(parents=True, exist_ok=True)
        figure.savefig(path, metadata={"Date": None})
    return True
