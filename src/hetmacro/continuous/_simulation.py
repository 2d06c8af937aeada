"""The nonlinear side of an accuracy test in continuous time (Ahn et al. 2017, section 3.3)."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from hetmacro.continuous._derivatives import linear_system
from hetmacro.continuous._implicit_prices import has_implicit_price
from hetmacro.continuous._model import ContinuousEquations, steady_levels
from hetmacro.continuous._solution import ContinuousSolution
from hetmacro.continuous._system import LinearSystem
from hetmacro.core import Conditions, LinearSolution, Variables
from hetmacro.errors import ConvergenceError, InputError
from hetmacro.numerics import ShiftedSolver, check_moved_masses
from hetmacro.typing import Array

MAX_PRICE_ITERATIONS = 50


class ContinuousEconomy:
    """The full distribution, moved by the model's own conditions in implicit Euler steps.

    The value function, the shocks and any scalar with a drift follow the linear solution. Prices
    are linear in the distribution, unless they are to be exact. See `core.NonlinearEconomy`.
    """

    def __init__(
        self,
        model: ContinuousEquations,
        solution: LinearSolution,
        step: float,
        exact_prices: bool,
        outputs: bool,
    ) -> None:
        if not isinstance(solution, ContinuousSolution):
            raise InputError("this solution does not belong to this model")
        system = linear_system(model, solution.steady, {})
        layout = system.layout
        if layout.distribution is None:
            raise InputError("this model has no distribution to simulate")
        self._model = model
        self._solution = solution
        self._system = system
        self._outputs = outputs
        self._distribution = layout.distribution
        simulated = (layout.distribution, *layout.static)
        self._given = [name for name in layout.shapes if name not in simulated]
        levels = steady_levels(layout, system.steady)
        self._steady = np.concatenate([np.ravel(level) for level in levels.values()])
        self._deviation = np.zeros(layout.size)
        self._price_sizes = np.array([system.reported[name].size for name in layout.static])
        self._price_rule = system.static_rule()
        self._implicit_step = _implicit_step(system, layout.distribution, step)
        on_prices = system.clearing[:, layout.n_dynamic :]
        self._price_jacobian = on_prices if exact_prices else None
        if exact_prices and has_implicit_price(system.clearing, layout):
            raise InputError("a price that is only implicit in its condition cannot be made exact")

        # The linear economy takes the same implicit steps, so that their error cancels.
        identity = np.eye(len(solution.transition))
        self.linear_step: Array = np.linalg.inv(identity - step * solution.transition)
        self.linear_impact: Array = self.linear_step[:, -len(solution.shocks) :]

    def advance(self, state: Array) -> dict[str, float]:
        slices = self._system.layout.slices
        for name in self._given:
            self._deviation[slices[name]] = self._solution.deviation(name, state).ravel()
        drift = self._conditions(self._variables()).drift[self._distribution]
        self._deviation[slices[self._distribution]] += self._implicit_step(drift.ravel())
        x = self._variables()
        check_moved_masses(x[self._distribution], "use a shorter step or smaller shocks")
        return {**x, **self._conditions(x).outputs} if self._outputs else x

    def _conditions(self, x: Mapping[str, Array]) -> Conditions:
        return self._model.conditions(Variables(**x), self._system.steady)

    def _variables(self) -> dict[str, Any]:
        """Every variable's level, with prices that suit the distribution."""
        layout = self._system.layout
        n = layout.n_dynamic
        self._deviation[n:] = self._price_rule @ self._deviation[:n]
        for _ in range(MAX_PRICE_ITERATIONS):
            levels = self._steady + self._deviation
            x = self._by_name(levels)
            if self._price_jacobian is None:
                return x
            clearing = self._conditions(x).residuals
            residuals = [clearing[name] for name in layout.static]
            correction = np.linalg.solve(self._price_jacobian, residuals)
            if (np.abs(correction) <= 1e-9 * np.abs(levels[n:]) + 1e-13 * self._price_sizes).all():
                return x
            self._deviation[n:] -= correction
        residual = float(np.abs(residuals).max())
        raise ConvergenceError(
            f"markets do not clear in the simulation (residual {residual:.1e}); use smaller shocks",
            residual,
        )

    def _by_name(self, stacked: Array) -> dict[str, Any]:
        shapes = self._system.layout.shapes
        return {
            name: stacked[part].reshape(shapes[name]) if shapes[name] else stacked[part.start]
            for name, part in self._system.layout.slices.items()
        }


def _implicit_step(system: LinearSystem, name: str, step: float) -> Callable[[Array], Array]:
    """drift ↦ (I/dt − B_gg − B_gp B_pg)⁻¹ drift, with the low-rank term by Woodbury's formula."""
    layout = system.layout
    part = layout.slices[name]
    solver = ShiftedSolver(system.block(name, name), 1 / step, layout.shapes[name][0])
    price_rule = system.static_rule()[:, part]
    price_effects = system.matrix[part, layout.n_dynamic :].toarray()
    for column in price_effects.T:
        column[:] = solver.solve(column)
    feedback = price_effects @ np.linalg.inv(np.eye(len(price_rule)) - price_rule @ price_effects)

    def change(drift: Array) -> Array:
        direct = solver.solve(drift)
        return direct + feedback @ (price_rule @ direct)

    return change
