"""Quarterly averages of a continuous-time solution, as the data are measured."""

from collections.abc import Sequence

import numpy as np

from hetmacro._errors import unknown_name
from hetmacro.analysis._state_space import StateSpace, over_a_quarter
from hetmacro.solvers._recursive import RecursiveSolution


def quarterly_averages(
    solution: RecursiveSolution,
    growth_rates: Sequence[str],
    levels: Sequence[str] = (),
    trend: str | None = None,
    steps: int | None = None,
) -> StateSpace:
    """Changes in the quarterly averages of `growth_rates`, then the averages of `levels`.

    The former were detrended by a trend that grows at the rate `trend`, which is added back. A
    quarter is exact, or has `steps` implicit time steps.
    """
    known = list(solution._reported)
    for name in (*growth_rates, *levels, *([trend] if trend else [])):
        if name not in known:
            raise unknown_name("variable", name, known)
    rows = dict(zip(known, solution._observation, strict=True))

    # The states, the trend and the averages since the quarter began, and last quarter's remainder.
    n, m = len(solution._transition), len(growth_rates)
    averages = n + 1 + np.arange(m + len(levels))
    remainders = averages[-1] + 1 + np.arange(m)
    size = n + 1 + len(averages) + m
    drift, impact = np.zeros((size, size)), np.zeros((size, len(solution.shocks)))
    drift[:n, :n], impact[:n] = solution._transition, solution._impact
    drift[n, :n] = rows[trend] if trend else 0.0
    drift[averages, :n] = [rows[name] for name in (*growth_rates, *levels)]
    drift[averages[:m], n] = 1.0

    quarter, impulses = over_a_quarter(drift, impact, steps)
    restart = np.diag(np.arange(size) < n).astype(float)
    restart[remainders, n], restart[remainders, averages[:m]] = 1.0, -1.0
    observation = np.eye(size)[averages]
    observation[np.arange(m), remainders] = 1.0
    return StateSpace(quarter @ restart, impulses, observation)
