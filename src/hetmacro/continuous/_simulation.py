"""The nonlinear side of an accuracy test in continuous time (Ahn et al. 2017, section 3.3)."""

from collections.abc import Callable, Mapping
from types import SimpleNamespace
from typing import Any

import numpy as np

from hetmacro._errors import ConvergenceError, InputError
from hetmacro._model import Conditions, ContinuousTimeModel
from hetmacro._types import Array
from hetmacro.households._stationary import check_moved_masses
from hetmacro.numerics._sparse_solve import ShiftedSolver
from hetmacro.solvers._linear_system import LinearSystem
from hetmacro.solvers._linearize import steady_levels
from hetmacro.solvers._recursive import RecursiveSolution

MAX_PRICE_ITERATIONS = 50


class ContinuousEconomy:
    """The full distribution, moved by the model's own conditions."""

    def __init__(
        self,
        model: ContinuousTimeModel,
        system: LinearSystem,
        step: float,
        exact_prices: bool,
        outputs: bool,
    ) -> None:
        layout, n = system.layout, system.layout.n_dynamic
        if layout.distribution is None:
            raise InputError("this model has no distribution to simulate")
        self._model, self._system, self._name = model, system, layout.distribution
        self._given = [name for name in layout.shapes if name not in (self._name, *layout.static)]
        self._steady = np.concatenate(
            [*map(np.ravel, steady_levels(layout, system.steady).values())]
        )
        self._outputs = outputs
        self._deviation = np.zeros(layout.size)
        self._price_rule = system.static_rule()
        self._implicit_step = _implicit_step(system, self._name, step)
        self._price_jacobian = system.clearing[:, n:] if exact_prices else None
        if exact_prices and np.linalg.matrix_rank(system.clearing[:, n:]) < len(layout.static):
            raise InputError("a price that is only implicit in its condition cannot be made exact")

    def advance(self, solution: RecursiveSolution, state: Array) -> dict[str, float]:
        """Take one step, to a date at which the linear solution is at `state`."""
        slices = self._system.layout.slices
        for name in self._given:
            self._deviation[slices[name]] = solution._deviation(name, state)
        drift = self._conditions(self._variables()).drift[self._name]
        self._deviation[slices[self._name]] += self._implicit_step(drift.ravel())
        x = self._variables()
        check_moved_masses(x[self._name], "use a shorter step or smaller shocks")
        return x if not self._outputs else {**x, **self._conditions(x).outputs}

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
