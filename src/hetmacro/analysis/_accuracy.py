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

from hetmacro.analysis._continuous_economy import ContinuousEconomy
from hetmacro.analysis._discrete_economy import DiscreteEconomy
from hetmacro.continuous import ContinuousTimeModel, linearize
from hetmacro.core import Model, Solution, time_grid
from hetmacro.discrete import DiscreteTimeModel
from hetmacro.errors import InputError, unknown_name
from hetmacro.numerics import checked_number, seeded
from hetmacro.solvers._recursive import RecursiveSolution
from hetmacro.typing import Array


@dataclass(frozen=True, eq=False)
class AccuracyTest:
    """Aggregates in levels on one path of shocks, from the `linear` and `nonlinear` economies."""

    linear: pd.DataFrame
    nonlinear: pd.DataFrame
    errors: pd.DataFrame
    """The `mean` and `max` gap of each variable: 100 |log ratio|, or 100 |difference| for rates."""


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
    """Compare `solution` with the nonlinear distribution over `periods` quarters after date 0.

    In continuous time both economies take implicit Euler steps, so the step cancels to first order.
    Scalars that have a drift follow the linear solution in both.

    Args:
        innovations: in place of a `seed`, one draw a step for some shocks, in standard deviations.
        step: 0.1 by default in continuous time, and always 1 in discrete time.
        exact_prices: solve the static conditions exactly, as is always done in discrete time. By
            default prices are linear in the distribution, p* = B_pg g* + B_pZ Z.
        volatility: other standard deviations by shock, which leave a linear solution unchanged.
        variables: those to compare. Leaving out the model's outputs halves the work.
    """
    if not isinstance(solution, RecursiveSolution):
        raise InputError("the Den Haan test needs a linear law of motion; use another method")
    step = (1 if solution._discrete else 0.1) if step is None else step
    times = time_grid(periods, step, "periods")
    if solution._discrete and step != 1:
        raise InputError(f"the step is 1 in discrete time, not {step}")
    draws = _draws(solution, len(times) - 1, seed, innovations)
    impulses = draws * _volatilities(solution, volatility or {}) * np.sqrt(step)
    for name in set(variables or ()) - set(solution._reported):
        raise unknown_name("variable", name, solution._reported)
    inner = set(variables or solution._reported) <= set(solution._layout.shapes)

    economy: ContinuousEconomy | DiscreteEconomy
    if isinstance(model, DiscreteTimeModel) and solution._discrete:
        if "g" not in solution.steady:
            raise InputError("this model has no distribution to simulate")
        economy, advance = DiscreteEconomy(model, solution), solution._transition
        arrival: Array = np.eye(len(advance))
    elif isinstance(model, ContinuousTimeModel) and not solution._discrete:
        system = linearize(model, solution.steady)
        economy = ContinuousEconomy(model, system, float(step), exact_prices, outputs=not inner)
        arrival = advance = np.linalg.inv(
            np.eye(len(solution._transition)) - step * solution._transition
        )
    else:
        raise InputError("this solution does not belong to this model")
    states = np.zeros((len(times), len(advance)))
    states[1:] = impulses @ arrival[:, -impulses.shape[1] :].T
    for index in range(1, len(states)):
        states[index] += advance @ states[index - 1]

    index = pd.Index(times, name="t")
    levels = [entry.level for entry in solution._reported.values()]
    linear = pd.DataFrame(levels + states @ solution._outputs.T, index, list(solution._reported))
    wanted, rows = variables or list(linear), []
    for state in states:
        reported = economy.advance(solution, state)
        rows.append({name: reported[name] for name in wanted if name in reported})
    nonlinear = pd.DataFrame(rows, index)  # without any added statistics
    linear = linear[nonlinear.columns]
    in_logs = [solution._reported[name].in_logs for name in linear]
    return AccuracyTest(linear, nonlinear, percent_errors(linear, nonlinear, in_logs))


def percent_errors(
    first: pd.DataFrame, second: pd.DataFrame, in_logs: ArrayLike = True
) -> pd.DataFrame:
    """The mean and the largest gap of each column, after the first row, where both start."""
    a, b = first.to_numpy(), second.to_numpy()
    with np.errstate(invalid="ignore", divide="ignore"):  # A negative level has no log.
        gaps = 100 * np.abs(np.where(in_logs, np.log(a / b), a - b))[min(1, len(a) - 1) :]
    return pd.DataFrame({"mean": gaps.mean(axis=0), "max": gaps.max(axis=0)}, first.columns)


def _draws(
    solution: RecursiveSolution,
    n_steps: int,
    seed: int | None,
    innovations: Mapping[str, ArrayLike] | None,
) -> Array:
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


def _volatilities(solution: RecursiveSolution, changed: Mapping[str, float]) -> list[float]:
    sigmas = {name: shock.volatility for name, shock in solution._layout.shocks.items()}
    if not isinstance(changed, Mapping):
        raise InputError(f"volatility must map shocks to standard deviations, such as {sigmas}")
    for name, sigma in changed.items():
        if name not in sigmas:
            raise unknown_name("shock", name, sigmas)
        sigmas[name] = checked_number("volatility", sigma, "[0, inf)")
    return list(sigmas.values())
