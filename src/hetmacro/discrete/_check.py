"""A reduced solution's error against the unreduced model.

The unreduced households are led once along the solution's own paths of prices. Their integrals then
miss the solution's by a little. That is not yet the error, because prices would adjust to it. So
the misses are added to the reduced system as known disturbances, and its response to them is the
estimate. It is a Newton step towards the unreduced solution, with the reduced Jacobian.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from scipy import linalg

from hetmacro.core import (
    CHECKED_QUARTERS,
    Statistic,
    check_own_solution,
    response_errors,
    warn_if_inaccurate,
    with_errors,
)
from hetmacro.discrete._aggregate_block import AggregateBlock, aggregate_block
from hetmacro.discrete._linear_paths import HouseholdPaths, households_along
from hetmacro.discrete._model import DiscreteEquations
from hetmacro.discrete._solution import DiscreteSolution
from hetmacro.discrete._system import DifferenceSystem
from hetmacro.errors import InputError
from hetmacro.numerics import check_type
from hetmacro.typing import Array

# After the last date the solution's own v stands in for the true one, so that date must lie beyond.
N_DATES = CHECKED_QUARTERS + 20


@dataclass(frozen=True, eq=False)
class ShockCheck:
    """Each reported variable's `errors` after one `shock`, and the unreduced households' paths."""

    shock: str
    errors: Array
    households: HouseholdPaths


def check(
    solution: DiscreteSolution,
    system: DifferenceSystem,
    model: DiscreteEquations,
    statistics: Mapping[str, Statistic] | None = None,
) -> DiscreteSolution:
    """Estimate a solution's error against the unreduced model, as `Model.solve` does.

    Args:
        solution: the result of `solve`.
        system: the system that it solves.
        model: the `DiscreteTimeModel` that was linearised.
        statistics: those that it was linearised with.

    Returns:
        The solution with the diagnostics "error" and "errors". It gives an `AccuracyWarning` if a
        response errs by more than 1% of its peak.

    Example:
        >>> import hetmacro as hm
        >>> model = hm.model_named("ks-discrete", n_assets=40)
        >>> bases = hm.discrete.choose_bases(model, method="snapshots", tolerance=1e-4)
        >>> system = hm.discrete.linearize(model, bases=bases)
        >>> solution = hm.discrete.check(hm.discrete.solve(system), system, model)
        >>> solution.diagnostics["errors"]["tfp"]["C"] < 0.001
        True
    """
    check_type("solution", solution, DiscreteSolution)
    check_type("system", system, DifferenceSystem)
    check_own_solution(model, solution)
    block = aggregate_block(model, solution.steady, statistics)
    if solution.layout != system.layout or solution.variables != list(block.reported):
        raise InputError("this solution is of another system, or has other statistics")
    solution = checked(block, system, solution)
    warn_if_inaccurate(solution)
    return solution


def checked(
    block: AggregateBlock, system: DifferenceSystem, solution: DiscreteSolution
) -> DiscreteSolution:
    """The solution with its errors. One that reduces nothing has none."""
    if block.households is None or solution.diagnostics["method"] == "full":
        return with_errors(solution, {})
    checks = shock_checks(block, system, solution)
    return with_errors(solution, {each.shock: each.errors for each in checks})


def shock_checks(
    block: AggregateBlock, system: DifferenceSystem, solution: DiscreteSolution
) -> Iterator[ShockCheck]:
    """The check of each shock that has any volatility, one at a time, since the paths are large."""
    if not system.bases:
        raise InputError("this system was stored without its bases, so it cannot be checked")
    for shock, impact in zip(solution.shocks, solution.impact.T, strict=True):
        if impact.any():
            yield _check_of(block, system, solution, shock, impact)


def _check_of(
    block: AggregateBlock,
    system: DifferenceSystem,
    solution: DiscreteSolution,
    shock: str,
    impact: Array,
) -> ShockCheck:
    assert block.slopes is not None
    slices = system.layout.slices
    states = np.empty((N_DATES + 1, len(impact)))
    states[0] = impact
    for t in range(N_DATES):
        states[t + 1] = solution.transition @ states[t]
    x = states @ solution.loadings.T
    responses = states[:-1] @ solution.outputs.T

    paths = {name: x[:, slices[name].start] for name in block.levels}
    last_value = solution.deviation("v", states[-1])
    households = households_along(block.slopes, paths, last_value, block.steady.g.shape)

    n_integrals = len(block.model.integrals)
    misses = np.zeros((N_DATES, system.layout.size))
    for name, chosen in zip(block.model.integrals, households.sums.T, strict=False):
        misses[:, slices[name].start] = chosen - paths[name][:-1]
    # From the last date on, the reduced system itself carries the masses that were missed.
    last_masses = system.bases["g"].coefficients(households.masses[-1])
    misses[-1, slices["g"]] = last_masses - x[-1, slices["g"]]

    exact = responses.copy()
    exact[:, len(block.reported) - len(block.statistics) :] = households.sums[:, n_integrals:]
    exact += _response_to(misses, system, solution)
    to_percent = np.array([100 / entry.unit for entry in solution.reported.values()])
    ours, exact = (to_percent * each[: CHECKED_QUARTERS + 1] for each in (responses, exact))
    errors = response_errors(ours, exact, solution.layout, solution.reported)
    return ShockCheck(shock, errors, households)


def _response_to(misses: Array, system: DifferenceSystem, solution: DiscreteSolution) -> Array:
    """The reported levels by (date, variable), when 0 = now x + ahead x′ + misses[t], foreseen.

    The solution is x = L s + (a, 0) and s′ = A s + b. The terms a and b follow backwards in time.
    """
    size = system.layout.size
    n_forward = system.layout.n_forward
    now, ahead = system.now[:size], system.ahead[:size]
    on_unknowns = np.hstack([now[:, :n_forward], ahead @ solution.loadings])
    row_scale = 1 / np.abs(on_unknowns * system.units).max(axis=1)
    factors = linalg.lu_factor(row_scale[:, None] * on_unknowns)
    terms = np.zeros((len(misses) + 1, size))
    for t in reversed(range(len(misses))):
        known = ahead[:, :n_forward] @ terms[t + 1, :n_forward] + misses[t]
        terms[t] = -linalg.lu_solve(factors, row_scale * known, check_finite=False)

    states = np.zeros((len(terms), size - n_forward))
    for t in range(len(misses)):
        states[t + 1] = solution.transition @ states[t] + terms[t, n_forward:]
    x = states @ solution.loadings.T
    x[:, :n_forward] += terms[:, :n_forward]
    return x[:-1] @ system.now[size:].T + x[1:] @ system.ahead[size:].T
