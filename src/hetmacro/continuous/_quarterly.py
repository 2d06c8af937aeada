"""Growth rates of quarterly averages, as national accounts measure them."""

from collections.abc import Sequence

import numpy as np

from hetmacro.continuous._solution import ContinuousSolution, over_a_quarter
from hetmacro.core import StateSpace
from hetmacro.errors import InputError, unknown_name
from hetmacro.numerics import check_type, checked_number


def quarterly_averages(
    solution: ContinuousSolution,
    growth_rates: Sequence[str],
    levels: Sequence[str] = (),
    trend: str | None = None,
    steps: int | None = None,
) -> StateSpace:
    """What quarterly data would show of a solution in continuous time.

    Args:
        solution: a solution in continuous time.
        growth_rates: variables whose average over a quarter is compared with the last quarter's.
        levels: variables whose average over a quarter is observed as it is.
        trend: the variable that is the growth rate of a trend. The former variables were divided
            by that trend, which is then added back.
        steps: implicit time steps in a quarter. By default a quarter is exact.

    Returns:
        A state space that observes the `growth_rates` and then the `levels`, in percent. It gives
        their `autocovariances` and `samples`.

    Example:
        >>> import hetmacro as hm
        >>> solution = hm.model_named("ks-continuous", n_assets=40).solve("full")
        >>> data = hm.continuous.quarterly_averages(solution, ["Y", "C"], ["r"])
        >>> data.samples(n_samples=5, periods=100, seed=0).shape
        (5, 100, 3)
    """
    check_type("solution", solution, ContinuousSolution, "a solution in continuous time")
    observed = [*growth_rates, *levels]
    if not observed:
        raise InputError("name at least one variable in growth_rates or levels")
    for name in [*observed, trend] if trend else observed:
        if name not in solution.reported:
            raise unknown_name("variable", name, solution.reported)
    if steps is not None:
        steps = checked_number("steps", steps, "[1, 1e5]", whole=True)
    readings = dict(zip(solution.reported, solution.observation, strict=True))

    # After the solution's states come the trend's growth since the quarter began, each variable's
    # integral since then, and for each growth rate what last quarter leaves to be added to it.
    n_states = len(solution.transition)
    trend_state = n_states
    averages = trend_state + 1 + np.arange(len(observed))
    growing = averages[: len(growth_rates)]
    remainders = averages[-1] + 1 + np.arange(len(growing))
    size = n_states + 1 + len(averages) + len(remainders)

    drift = np.zeros((size, size))
    drift[:n_states, :n_states] = solution.transition
    drift[trend_state, :n_states] = readings[trend] if trend else 0.0
    drift[averages, :n_states] = [readings[name] for name in observed]
    drift[growing, trend_state] = 1.0
    impact = np.zeros((size, len(solution.shocks)))
    impact[:n_states] = solution.impact
    quarter, impulses = over_a_quarter(drift, impact, steps)

    # A new quarter keeps the solution's states, and remembers the trend less the last average.
    restart = np.diag(np.arange(size) < n_states).astype(float)
    restart[remainders, trend_state] = 1.0
    restart[remainders, growing] = -1.0
    observation = np.eye(size)[averages]
    observation[np.arange(len(growing)), remainders] = 1.0
    return StateSpace(quarter @ restart, impulses, observation)
