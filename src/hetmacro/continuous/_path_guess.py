"""A guess of a transition, and the arrays that its paths of the scalars imply."""

from collections.abc import Mapping

import numpy as np

from hetmacro.continuous._model import (
    ContinuousEquations,
    equations_of,
    reported_scalars,
    steady_levels,
)
from hetmacro.continuous._system import LinearSystem
from hetmacro.continuous._time_steps import time_derivatives
from hetmacro.core import Layout, Statistic, Variables
from hetmacro.errors import ConvergenceError
from hetmacro.numerics import ShiftedSolver, check_moved_masses, independent, jacobian_of
from hetmacro.typing import Array, Matrix, Numeric

MAX_NEWTON_STEPS = 40


def endogenous_scalars(layout: Layout) -> list[str]:
    endogenous = [*layout.forward, *layout.predetermined, *layout.static]
    return [name for name in endogenous if not layout.shapes[name]]


class PathGuess:
    """A guess of every variable at every date. `levels[name]` has the dates on its first axis."""

    def __init__(
        self,
        model: ContinuousEquations,
        system: LinearSystem,
        statistics: Mapping[str, Statistic],
        dates: Array,
        initial: Mapping[str, Numeric],
    ) -> None:
        self._model = model
        self._system = system
        self._statistics = statistics
        self._dates = dates
        self.reported = np.zeros(0)
        layout = system.layout
        self._scalars = endogenous_scalars(layout)
        self._steady = steady_levels(layout, system.steady)
        # What little the steady state misses by would otherwise act as a second shock.
        self._offsets = self._equations(self._steady)[0]

        self.levels = {name: np.array([x] * len(dates)) for name, x in self._steady.items()}
        for name, level in initial.items():
            self.levels[name][0] = level
        for shock in layout.shocks.values():
            decay = np.exp(-shock.mean_reversion * dates)
            self.levels[shock.variable] = initial[shock.variable] * decay

        back, ahead = (matrix.toarray() for matrix in time_derivatives(dates))
        self._differences = dict.fromkeys(layout.predetermined, back)
        self._differences |= dict.fromkeys(layout.forward, ahead)
        self._differences |= dict.fromkeys(layout.static, np.zeros_like(back))

    def evaluate(self, tolerance: float) -> Array:
        """Solve for the arrays, and set the `reported` levels. Return the scalar residuals."""
        layout = self._system.layout
        dates = range(1, len(self._dates))
        if layout.value:
            self._sweep(layout.value, dates[-2::-1], tolerance)
        if layout.distribution:
            self._sweep(layout.distribution, dates, tolerance)
        residuals = []
        reported = []
        for date in dates:
            equations, outputs = self._equations(self._at(date))
            residuals.append([self._residual(name, date, equations) for name in self._scalars])
            reported.append(list(outputs.values()))
        if layout.distribution:
            for g in self.levels[layout.distribution]:
                check_moved_masses(g, "raise n_dates")
        self.reported = np.array(reported)
        return np.array(residuals)

    def move(self, changes: Array) -> float:
        """Correct the scalar paths. Return the largest correction relative to its path's peak."""
        relative = [0.0]
        for name, change in zip(self._scalars, changes.T, strict=True):
            self.levels[name][1:] += change
            peak = np.abs(self.levels[name] - self._steady[name]).max()
            floor = 1e-6 * self._system.reported[name].size
            relative.append(np.abs(change).max() / (peak + floor))
        return float(np.max(relative))

    def _sweep(self, name: str, dates: range, tolerance: float) -> None:
        """Solve for an array at each of these dates in turn."""
        jacobian = self._system.block(name, name)
        for date in dates:
            jacobian = self._implicit_step(name, date, jacobian, tolerance)

    def _implicit_step(self, name: str, date: int, jacobian: Matrix, tolerance: float) -> Matrix:
        """Solve for an array at one date, by Newton's method.

        Returns the Jacobian for the next date, which is renewed only when progress is slow.
        """
        level = self.levels[name][date]
        own_weight = self._differences[name][date, date]
        sign = np.sign(own_weight)
        solver = None
        previous = np.inf
        for _ in range(MAX_NEWTON_STEPS):
            solver = solver or ShiftedSolver(sign * jacobian, abs(own_weight), len(level))
            residual = self._residual(name, date, self._equations(self._at(date))[0])
            if not np.isfinite(residual).all():
                break
            update = sign * solver.solve(residual, 1e-3)
            size = np.abs(update).max()
            deviation = np.abs(level - self._steady[name]).max()
            if size < previous:
                level += update
            if size <= tolerance * deviation + 1e-12 * np.abs(level).max():
                return jacobian
            if size > 0.3 * previous:
                x = self._at(date) | independent({name: level})
                jacobian = jacobian_of(self._equations(x)[0][name], level.size)
                solver = None
                size = np.inf
            previous = size
        worst = float(np.abs(residual).max())
        raise ConvergenceError(
            f"the equation for {name} has the residual {worst:.1e} at t = "
            f"{self._dates[date]:.3g}; try a smaller shock, or raise n_dates",
            worst,
        )

    def _at(self, date: int) -> dict[str, Numeric]:
        return {name: levels[date] for name, levels in self.levels.items()}

    def _equations(self, x: Mapping[str, Numeric]) -> tuple[dict[str, Numeric], dict[str, Numeric]]:
        """Each variable's right-hand side, and the reported scalars."""
        conditions = self._model.conditions(Variables(**x), self._system.steady)
        equations = equations_of(self._system.layout, x, conditions)
        return equations, reported_scalars(x, conditions, self._statistics)

    def _residual(self, name: str, date: int, equations: Mapping[str, Numeric]) -> Numeric:
        """The drift that the model gives a variable, less the slope that its path has."""
        weights = self._differences[name][date]
        levels = self.levels[name]
        slope = sum(weights[k] * (levels[k] - levels[date]) for k in np.flatnonzero(weights))
        return equations[name] - self._offsets[name] - slope
