"""Nonlinear perfect-foresight transitions in continuous time.

Given paths for the scalar variables, the value function is solved backwards and the distribution
forwards. The scalar paths are then corrected with the Jacobian of the reduced linear system, until
their own equations hold at every date.
"""

import logging
from collections.abc import Callable, Mapping
from types import SimpleNamespace

import numpy as np
import scipy  # loads scipy.interpolate only if it is used
from scipy import sparse
from scipy.sparse import linalg as sparse_linalg

from hetmacro.continuous._derivatives import linearize
from hetmacro.continuous._model import (
    ContinuousEquations,
    equations_of,
    reported_scalars,
    steady_levels,
)
from hetmacro.continuous._projection import unreduced
from hetmacro.continuous._rational_krylov import rational_krylov
from hetmacro.continuous._system import LinearSystem
from hetmacro.continuous._time_steps import LAST_DATE, growing_dates, time_derivatives
from hetmacro.core import Layout, SolvedPath, Statistic, SteadyState
from hetmacro.errors import ConvergenceError
from hetmacro.numerics import ShiftedSolver, check_moved_masses, independent, jacobian_of
from hetmacro.typing import Array, Matrix, Numeric

N_DATES = 150
MAX_ITERATIONS = 60
MAX_NEWTON_STEPS = 40

logger = logging.getLogger(__name__)


class ContinuousPaths:
    """Finds transitions of one model, which share its linear system. See `hetmacro.core.Paths`."""

    last_date = LAST_DATE / 2
    whole_quarters = False

    def __init__(
        self,
        model: ContinuousEquations,
        steady: SteadyState,
        statistics: Mapping[str, Statistic],
        n_dates: int | None,
    ) -> None:
        self._model = model
        self._statistics = statistics
        self._system = linearize(model, steady, statistics)
        self.reported = self._system.reported
        self.dates = growing_dates(n_dates or N_DATES)
        layout = self._system.layout
        levels = steady_levels(layout, steady)
        states = [*layout.predetermined, *layout.shock_variables]
        self.states = {name: levels[name] for name in states}
        if layout.distribution:
            small = rational_krylov(model, self._system, tolerance=0.01)
        else:
            small = unreduced(self._system)
        self._newton_step = _linear_correction(small, self.dates)

    def solve(self, initial: Mapping[str, Numeric], tolerance: float, times: Array) -> SolvedPath:
        path = _Path(self._model, self._system, self._statistics, self.dates, initial)
        for iteration in range(1, MAX_ITERATIONS + 1):
            residuals, reported = path.evaluate(0.01 * tolerance)
            change = path.move(self._newton_step(residuals))
            logger.debug("transition: iteration %d, change %.1e", iteration, change)
            if change <= tolerance:
                at_times = scipy.interpolate.CubicSpline(self.dates[1:], reported)(times)
                return SolvedPath(
                    at_times, path.levels, {"iterations": iteration, "change": change}
                )
        residual = float(np.abs(residuals).max())
        raise ConvergenceError(
            f"the transition stopped at a residual of {residual:.1e}; try a smaller shock",
            residual,
        )


def _endogenous_scalars(layout: Layout) -> list[str]:
    endogenous = [*layout.forward, *layout.predetermined, *layout.static]
    return [name for name in endogenous if not layout.shapes[name]]


def _linear_correction(small: LinearSystem, dates: Array) -> Callable[[Array], Array]:
    """Maps the scalar equations' residuals, (dates, scalars), to a Newton step of that shape.

    The Jacobian is that of the `small` system's equations at all dates together.
    """
    layout = small.layout
    looks_ahead = np.arange(layout.size) < layout.n_forward
    looks_back = (np.arange(layout.size) < layout.n_dynamic) & ~looks_ahead
    # Date 0 is given, and at the last date every forward-looking variable is at rest.
    n_dates = len(dates) - 1
    back, ahead = (matrix[1:, 1:] for matrix in time_derivatives(dates))
    unknown = np.ones((n_dates, layout.size), dtype=bool)
    unknown[-1, looks_ahead] = False

    equations = np.vstack([small.matrix[: layout.n_dynamic], small.clearing])
    stacked = (
        sparse.kron(sparse.eye_array(n_dates), equations)
        - sparse.kron(back, np.diag(looks_back).astype(float))
        - sparse.kron(ahead, np.diag(looks_ahead).astype(float))
    ).tocsr()
    factors = sparse_linalg.splu(stacked[unknown.ravel()][:, unknown.ravel()].tocsc(), "NATURAL")
    columns = [layout.slices[name].start for name in _endogenous_scalars(layout)]

    def newton_step(residuals: Array) -> Array:
        all_residuals = np.zeros(unknown.shape)
        all_residuals[:, columns] = residuals
        change = np.zeros(unknown.shape)
        change[unknown] = -factors.solve(all_residuals[unknown])
        return change[:, columns]

    return newton_step


class _Path:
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
        layout = system.layout
        self._scalars = _endogenous_scalars(layout)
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

    def evaluate(self, tolerance: float) -> tuple[Array, Array]:
        """Solve for the arrays. Return the scalar residuals and the reported levels by date."""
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
        return np.array(residuals), np.array(reported)

    def move(self, changes: Array) -> float:
        """Correct the scalar paths. Return the largest correction relative to its path's peak."""
        relative = [0.0]
        for name, change in zip(self._scalars, changes.T, strict=True):
            self.levels[name][1:] += change
            peak = np.abs(self.levels[name] - self._steady[name]).max()
            relative.append(np.abs(change).max() / (peak + 1e-6 * abs(self._steady[name]) + 1e-12))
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
        conditions = self._model.conditions(SimpleNamespace(**x), self._system.steady)
        equations = equations_of(self._system.layout, x, conditions)
        return equations, reported_scalars(x, conditions, self._statistics)

    def _residual(self, name: str, date: int, equations: Mapping[str, Numeric]) -> Numeric:
        """The drift that the model gives a variable, less the slope that its path has."""
        weights = self._differences[name][date]
        levels = self.levels[name]
        slope = sum(weights[k] * (levels[k] - levels[date]) for k in np.flatnonzero(weights))
        return equations[name] - self._offsets[name] - slope
