"""The Den Haan test and the internal consistency check (Ahn et al. 2017, sections 2.4 and 3.3).

Both simulate a linear solution, let its value function steer the full distribution through the
nonlinear Kolmogorov equation, and compare the two economies' aggregates. For an unreduced solution
that measures the error of linearisation. For a reduced one it adds the error of the reduction.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd

from hetmacro._errors import ConvergenceError, DistributionError, InputError, unknown_name
from hetmacro._model import Conditions, ContinuousTimeModel
from hetmacro._parameters import checked_number, seeded
from hetmacro._solution import Solution, time_grid
from hetmacro._types import Array
from hetmacro.numerics._sparse_solve import ShiftedSolver
from hetmacro.solvers._linear_system import LinearSystem
from hetmacro.solvers._linearize import linearize, steady_levels

MAX_NEGATIVE_MASS = 1e-4
MAX_PRICE_ITERATIONS = 50


@dataclass(frozen=True, eq=False)
class AccuracyTest:
    """Aggregates in levels on one path of shocks, from the `linear` and `nonlinear` economies."""

    linear: pd.DataFrame
    nonlinear: pd.DataFrame
    errors: pd.DataFrame
    """The `mean` and `max` gap of each variable: 100 |log ratio|, or 100 |difference| for rates."""


def den_haan(
    model: ContinuousTimeModel,
    solution: Solution,
    periods: float,
    *,
    seed: int,
    step: float = 0.1,
    exact_prices: bool = False,
    volatility: Mapping[str, float] | None = None,
    variables: Sequence[str] | None = None,
) -> AccuracyTest:
    """Compare `solution` with the nonlinear distribution over `periods` quarters.

    Both economies take implicit Euler steps, so the time step cancels to first order. Scalar
    forward-looking and predetermined variables follow the linear solution in both.

    Args:
        exact_prices: solve the static conditions exactly for the nonlinear distribution. By default
            prices are linear in it, p* = B_pg g* + B_pZ Z, as in section 3.3.
        volatility: other standard deviations by shock, which leave a linear solution unchanged.
        variables: those to compare. Leaving out the model's outputs halves the work.
    """
    times = time_grid(periods, step)
    system = linearize(model, solution.steady)
    if variables is not None:
        for name in set(variables) - set(system.reported):
            raise unknown_name("variable", name, system.reported)
        system = replace(system, reported={name: system.reported[name] for name in variables})
    draws = seeded(seed).standard_normal((len(times) - 1, len(solution.shocks)))
    impulses = draws * _volatilities(solution, volatility or {}) * np.sqrt(step)
    linear, nonlinear = both_paths(model, system, solution, impulses, float(step), exact_prices)
    names = list(system.reported)

    in_logs = [entry.in_logs for entry in system.reported.values()]
    with np.errstate(invalid="ignore", divide="ignore"):  # A negative level has no log.
        gaps = 100 * np.abs(np.where(in_logs, np.log(linear / nonlinear), linear - nonlinear))
    index = pd.Index(times, name="t")
    errors = pd.DataFrame({"mean": gaps.mean(axis=0), "max": gaps.max(axis=0)}, names)
    return AccuracyTest(
        pd.DataFrame(linear, index, names), pd.DataFrame(nonlinear, index, names), errors
    )


def both_paths(
    model: ContinuousTimeModel,
    system: LinearSystem,
    solution: Solution,
    impulses: Array,
    step: float,
    exact_prices: bool,
) -> tuple[Array, Array]:
    """The linear and the nonlinear economy's levels, each of shape (steps + 1, reported).

    The shocks jump by `impulses`, of shape (steps, shocks): s′ = (I − dt A)⁻¹ (s + impulse).
    """
    advance = np.linalg.inv(np.eye(len(solution._transition)) - step * solution._transition)
    states = np.zeros((len(impulses) + 1, len(advance)))
    states[1:] = impulses @ advance[:, -impulses.shape[1] :].T
    for index in range(1, len(states)):
        states[index] += advance @ states[index - 1]
    rows = [list(solution._reported).index(name) for name in system.reported]
    levels = np.array([entry.level for entry in system.reported.values()])
    linear = levels + states @ solution._outputs[rows].T

    economy = _NonlinearEconomy(model, system, step, exact_prices)
    nonlinear = np.empty_like(linear)
    for index, state in enumerate(states):
        given = {name: solution._deviation(name, state) for name in economy.given}
        reported = economy.advance(given)
        nonlinear[index] = [reported[name] for name in system.reported]
    return linear, nonlinear


def _volatilities(solution: Solution, changed: Mapping[str, float]) -> list[float]:
    sigmas = {name: shock.volatility for name, shock in solution._layout.shocks.items()}
    if not isinstance(changed, Mapping):
        raise InputError(f"volatility must map shocks to standard deviations, such as {sigmas}")
    for name, sigma in changed.items():
        if name not in sigmas:
            raise unknown_name("shock", name, sigmas)
        sigmas[name] = checked_number("volatility", sigma, "[0, inf)")
    return list(sigmas.values())


class _NonlinearEconomy:
    """The full distribution, moved by the model's own conditions."""

    def __init__(
        self, model: ContinuousTimeModel, system: LinearSystem, step: float, exact_prices: bool
    ) -> None:
        layout, n = system.layout, system.layout.n_dynamic
        if layout.distribution is None:
            raise InputError("this model has no distribution to simulate")
        self._model, self._system, self._name = model, system, layout.distribution
        self.given = [name for name in layout.shapes if name not in (self._name, *layout.static)]
        self._steady = np.concatenate(
            [*map(np.ravel, steady_levels(layout, system.steady).values())]
        )
        self._deviation = np.zeros(layout.size)
        self._price_rule = system.static_rule()
        self._implicit_step = _implicit_step(system, self._name, step)
        self._price_jacobian = system.clearing[:, n:] if exact_prices else None
        if exact_prices and np.linalg.matrix_rank(system.clearing[:, n:]) < len(layout.static):
            raise InputError("a price that is only implicit in its condition cannot be made exact")

    def advance(self, given: Mapping[str, Array]) -> dict[str, float]:
        """Take one step to a date at which the other variables deviate by `given`."""
        slices = self._system.layout.slices
        for name, deviation in given.items():
            self._deviation[slices[name]] = deviation
        drift = self._conditions(self._variables()).drift[self._name]
        self._deviation[slices[self._name]] += self._implicit_step(drift.ravel())
        x = self._variables()
        if not (negative := -np.minimum(x[self._name], 0).sum()) <= MAX_NEGATIVE_MASS:
            raise DistributionError(
                f"the simulated distribution has a negative mass of {negative:.1e}; "
                "use a shorter step or smaller shocks"
            )
        return (
            x if self._system.reported.keys() <= x.keys() else {**x, **self._conditions(x).outputs}
        )

    def _conditions(self, x: Mapping[str, Array]) -> Conditions:
        return self._model.conditions(SimpleNamespace(**x), self._system.steady)

    def _variables(self) -> dict[str, Any]:
        """Every variable's level, with prices that suit the distribution."""
        layout, n = self._system.layout, self._system.layout.n_dynamic
        self._deviation[n:] = self._price_rule @ self._deviation[:n]
        for _ in range(MAX_PRICE_ITERATIONS):
            levels = self._steady + self._deviation
            x = {
                name: levels[part].reshape(shape) if shape else levels[part.start]
                for (name, shape), part in zip(
                    layout.shapes.items(), layout.slices.values(), strict=True
                )
            }
            if self._price_jacobian is None:
                return x
            clearing = self._conditions(x).residuals
            residuals = [clearing[name] for name in layout.static]
            correction = np.linalg.solve(self._price_jacobian, residuals)
            if (np.abs(correction) <= 1e-9 * np.abs(levels[n:]) + 1e-13).all():
                return x
            self._deviation[n:] -= correction
        residual = float(np.abs(residuals).max())
        raise ConvergenceError(
            f"markets do not clear in the simulation (residual {residual:.1e}); use smaller shocks",
            residual,
        )


def _implicit_step(system: LinearSystem, name: str, step: float) -> Callable[[Array], Array]:
    """drift ↦ (I/dt − B_gg − B_gp B_pg)⁻¹ drift, with the low-rank term by Woodbury's formula."""
    part, n = system.layout.slices[name], system.layout.n_dynamic
    solver = ShiftedSolver(system.block(name, name), 1 / step, system.layout.shapes[name][0])
    rule = system.static_rule()[:, part]
    effects = system.matrix[part, n:].toarray()
    for column in effects.T:
        column[:] = solver.solve(column)
    feedback = effects @ np.linalg.inv(np.eye(len(rule)) - rule @ effects)

    def change(drift: Array) -> Array:
        direct = solver.solve(drift)
        return direct + feedback @ (rule @ direct)

    return change
