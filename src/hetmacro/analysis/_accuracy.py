"""The Den Haan test, in continuous and in discrete time.

It simulates a linear solution, lets that solution steer the full distribution through the model's
nonlinear equations, and compares the two economies' aggregates. For an unreduced solution that
measures the error of linearisation. For a reduced one it adds the error of the reduction, and is
the internal consistency check of Ahn et al. (2017), section 3.3.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from hetmacro.core import Described, LinearSolution, Model, Solution, check_own_solution, time_grid
from hetmacro.errors import InputError, unknown_name
from hetmacro.numerics import NON_NEGATIVE, check_type, checked_number, seeded
from hetmacro.typing import Array


@dataclass(frozen=True, eq=False, repr=False)
class AccuracyTest(Described):
    """Two economies on one path of shocks. `den_haan` makes one.

    Attributes:
        linear: the linear solution's aggregates in levels, a row for each date.
        nonlinear: those of the economy that carries the whole distribution.
        errors: the `mean` and the `max` gap of each variable: 100 |log ratio|, or 100 |difference|
            for a rate.
    """

    linear: pd.DataFrame
    nonlinear: pd.DataFrame
    errors: pd.DataFrame

    def _title(self) -> str:
        return f"AccuracyTest over {self.linear.index[-1]:g} quarters"

    def _facts(self) -> Mapping[str, object]:
        return {"largest error": f"{self.errors['max'].max():.3g}%"}

    def _table(self) -> tuple[str, pd.DataFrame]:
        return "Errors, in percent", self.errors


def den_haan(
    model: Model,
    solution: Solution,
    periods: float,
    *,
    seed: int | None = None,
    innovations: Mapping[str, ArrayLike] | None = None,
    step: float | None = None,
    exact_prices: bool = False,
    volatility: Mapping[str, float] | None = None,
    variables: Sequence[str] | None = None,
) -> AccuracyTest:
    """Compare a linear solution with the nonlinear distribution that its decisions imply.

    In continuous time both economies take implicit Euler steps, so the step cancels to first order.
    Scalars that have a drift follow the linear solution in both.

    Args:
        model: a model with a distribution.
        solution: its solution, by a method that gives a state space.
        periods: the quarters that are simulated after date 0.
        seed: of the shocks.
        innovations: in place of a `seed`, one draw a step for some shocks, in standard deviations.
        step: 0.1 by default in continuous time, and always 1 in discrete time.
        exact_prices: solve the static conditions exactly, as is always done in discrete time. By
            default prices are linear in the distribution, p* = B_pg g* + B_pZ Z.
        volatility: other standard deviations by shock, which leave a linear solution unchanged.
        variables: those to compare. Leaving out the model's outputs halves the work.

    Returns:
        The two paths, and their `errors` in percent.

    Example:
        >>> import hetmacro as hm
        >>> model = hm.model_named("ks-continuous", n_assets=40)
        >>> test = hm.den_haan(model, model.solve("full"), periods=10, seed=0)
        >>> bool(test.errors.loc["K", "max"] < 0.01)
        True
    """
    check_type("model", model, Model)
    if not isinstance(solution, LinearSolution):
        raise InputError("the Den Haan test needs a linear law of motion; use another method")
    check_own_solution(model, solution)
    step = model.kind_of_time.simulation_step(step)
    times = time_grid(periods, step, "periods")
    draws = _draws(solution, len(times) - 1, seed, innovations)
    impulses = draws * _volatilities(solution, volatility or {}) * np.sqrt(step)
    wanted = list(variables or solution.variables)
    for name in wanted:
        if name not in solution.reported:
            raise unknown_name("variable", name, solution.reported)
    needs_outputs = not set(wanted) <= set(solution.layout.shapes)
    economy = model.kind_of_time.nonlinear_economy(
        model, solution, step, exact_prices, needs_outputs
    )

    states = np.zeros((len(times), len(solution.transition)))
    states[1:] = impulses @ economy.linear_impact.T
    for date in range(1, len(states)):
        states[date] += economy.linear_step @ states[date - 1]
    index = pd.Index(times, name="t")
    at_rest = [entry.level for entry in solution.reported.values()]
    linear = pd.DataFrame(at_rest + states @ solution.outputs.T, index, solution.variables)

    rows = []
    for state in states:
        levels = economy.advance(state)
        # Added statistics are the solution's alone, so they drop out here.
        rows.append({name: levels[name] for name in wanted if name in levels})
    nonlinear = pd.DataFrame(rows, index)
    linear = linear[nonlinear.columns]
    in_logs = [solution.reported[name].in_logs for name in linear]
    return AccuracyTest(linear, nonlinear, percent_errors(linear, nonlinear, in_logs))


def percent_errors(
    first: pd.DataFrame, second: pd.DataFrame, in_logs: ArrayLike = True
) -> pd.DataFrame:
    """The gaps between two simulations that start from the same first row.

    Args:
        first: levels, with a row for each date and a column for each variable.
        second: the same shape. Rows and columns are paired by their position.
        in_logs: whether a gap is 100 |log ratio|, or else 100 |difference|; for all columns or for
            each.

    Returns:
        The `mean` and the `max` gap after the first row, for each column of `first`.
    """
    a, b = first.to_numpy(), second.to_numpy()
    if a.shape != b.shape:
        raise InputError(f"simulations of the shapes {a.shape} and {b.shape} cannot be compared")
    with np.errstate(invalid="ignore", divide="ignore"):  # A negative level has no log.
        gaps = 100 * np.abs(np.where(in_logs, np.log(a / b), a - b))
    if len(gaps) > 1:
        gaps = gaps[1:]
    return pd.DataFrame({"mean": gaps.mean(axis=0), "max": gaps.max(axis=0)}, first.columns)


def _draws(
    solution: Solution,
    n_steps: int,
    seed: int | None,
    innovations: Mapping[str, ArrayLike] | None,
) -> Array:
    """Standard deviations by (step, shock)."""
    if (seed is None) == (innovations is None):
        raise InputError("give either a seed or innovations")
    if innovations is None:
        return seeded(seed).standard_normal((n_steps, len(solution.shocks)))
    if not isinstance(innovations, Mapping):
        raise InputError(f"innovations must map shocks, such as {solution.shocks[0]!r}, to draws")
    draws = np.zeros((n_steps, len(solution.shocks)))
    for name, given in innovations.items():
        if name not in solution.shocks:
            raise unknown_name("shock", name, solution.shocks)
        if np.shape(given) != (n_steps,) or not np.isfinite(given).all():
            raise InputError(f"the innovations of {name} must be {n_steps} finite numbers")
        draws[:, solution.shocks.index(name)] = given
    return draws


def _volatilities(solution: Solution, changed: Mapping[str, float]) -> list[float]:
    """Each shock's standard deviation: the `changed` one, or else the solution's."""
    sigmas = {name: shock.volatility for name, shock in solution.layout.shocks.items()}
    if not isinstance(changed, Mapping):
        raise InputError(f"volatility must map shocks to standard deviations, such as {sigmas}")
    for name, sigma in changed.items():
        if name not in sigmas:
            raise unknown_name("shock", name, sigmas)
        sigmas[name] = checked_number("volatility", sigma, NON_NEGATIVE)
    return list(sigmas.values())
