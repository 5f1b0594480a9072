"""Problems that are made here: a mixed fleet's day, and rush hours laid over another problem."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from problem import Problem, Vehicle

# How many times as long driving takes, in each equal part of the depot's hours.
RUSH_FACTORS = [1.6, 1.0, 1.25, 0.8, 1.5, 1.0]
# The seconds that a tour may gain from rounding, on a clock that rush hours have stretched.
RUSH_GRACE = 5


def mixed_day(seed: int, size: int) -> Problem:
    """A dense centre and five suburbs. Bicycles are quick in the centre, and the lorry goes round it."""
    rng = np.random.default_rng(seed)
    suburbs = rng.uniform(-12e3, 12e3, (5, 2))[rng.integers(0, 5, size)] + rng.normal(0, 1200, (size, 2))
    points = np.vstack([[1500, 0], np.where(rng.random((size, 1)) < 0.45, rng.normal(0, 900, (size, 2)), suburbs)])
    straight = np.linalg.norm(points[:, None] - points, axis=2)
    central = (np.linalg.norm(points, axis=1) < 1800).astype(float)
    ends_in_centre = (central[:, None] + central) * (straight > 0)

    def tables(detour: float, metres_a_second: float, centre_seconds: int) -> tuple[np.ndarray, np.ndarray]:
        metres = straight * detour * rng.uniform(0.95, 1.1, straight.shape)
        return metres.astype(int), (metres / metres_a_second + centre_seconds * ends_in_centre).astype(int)

    shift, opens = (7 * 3600, 17 * 3600), (rng.integers(8, 14, size) * 3600).tolist()
    metres, seconds = tables(1.4, 9, 90)
    vans = [Vehicle(0, 130, fixed=40_000, per_metre=1, per_second=5)] * (size // 25)
    bicycles = [Vehicle(0, 70, fixed=4_000, per_metre=0, per_second=4, tables=1)] * (size // 30)
    lorries = [Vehicle(0, 320, fixed=55_000, per_metre=2, per_second=5, tables=2)] * (size // 80)
    return Problem(
        name=f"mixed-{seed}-{size}",
        depots=1,
        lon_lat=[(4.8 + x / 78e3, 45.7 + y / 111e3) for x, y in points.tolist()],
        metres=metres,
        seconds=seconds,
        demand=[0, *rng.integers(1, 9, size).tolist()],
        service=[0, *(rng.integers(3, 9, size) * 60).tolist()],
        windows=[shift, *(shift if rng.random() < 0.5 else (time, time + 7200) for time in opens)],
        vehicles=vans + bicycles + lorries,
        scale=100,
        other_tables=[tables(1.2, 4.5, 0), tables(1.6, 8, 200)],
    )


def with_rush_hours(problem: Problem) -> Problem:
    """The same plans on a clock that runs unevenly, so the best known cost still holds.

    Each visit's time goes into the legs that leave it, and each window is stretched as the driving is.
    """
    step = max(60, problem.windows[0][1] // len(RUSH_FACTORS) // 60 * 60)
    real = [step * index for index in range(len(RUSH_FACTORS))] + [10**6]
    plain = np.cumsum([0, *(np.diff(real) / RUSH_FACTORS)])
    visits = np.array(problem.service)[:, None] * (1 - np.eye(len(problem.service), dtype=int))
    return replace(
        problem,
        seconds=problem.seconds + visits,
        other_tables=[(metres, seconds + visits) for metres, seconds in problem.other_tables],
        service=[0] * len(problem.service),
        windows=np.round(np.interp(problem.windows, plain, real)).astype(int).tolist(),
        hours={f"{time // 3600:02}:{time // 60 % 60:02}": factor for time, factor in zip(real, RUSH_FACTORS)},
    )
