"""Nonlinear perfect-foresight transitions in continuous time.

Given paths for the scalar variables, the value function is solved backwards and the distribution
forwards, by second-order backward differences. The scalar paths are then corrected with the
Jacobian of the reduced linear system, until their own equations hold at every date.
"""

import logging
from collections.abc import Callable, Mapping
from types import SimpleNamespace

import numpy as np
from scipy import interpolate, sparse
from scipy.sparse import linalg as sparse_linalg

from hetmacro._errors import ConvergenceError
from hetmacro._model import ContinuousTimeModel, Statistic, SteadyState
from hetmacro._types import Array, Matrix, Numeric
from hetmacro.households._stationary import check_moved_masses
from hetmacro.numerics._autodiff import independent, jacobian_of
from hetmacro.numerics._sparse_solve import ShiftedSolver
from hetmacro.reduction._projection import unreduced
from hetmacro.reduction._rational_krylov import rational_krylov
from hetmacro.solvers._linear_system import LinearSystem
from hetmacro.solvers._linearize import equations_of, linearize, reported_scalars, steady_levels

FIRST_STEP, LAST_DATE, N_DATES = 0.002, 800.0, 150
MAX_ITERATIONS, MAX_NEWTON_STEPS = 60, 40

logger = logging.getLogger(__name__)


class ContinuousPaths:
    """Finds transitions of one model, which share its linear system."""

    last_date = LAST_DATE / 2

    def __init__(
        self,
        model: ContinuousTimeModel,
        steady: SteadyState,
        statistics: Mapping[str, Statistic],
        n_dates: int | None,
    ) -> None:
        self._model, self._statistics = model, statistics
        self._system = system = linearize(model, steady, statistics)
        self.reported, self.dates = system.reported, _dates(n_dates or N_DATES)
        layout, levels = system.layout, steady_levels(system.layout, steady)
        shocks = [shock.variable for shock in layout.shocks.values()]
        self.states = {name: levels[name] for name in (*layout.predetermined, *shocks)}
        self._scalars = [
            name for name, shape in layout.shapes.items() if not shape and name not in shocks
        ]
        self._correct = _linear_correction(system, self.dates, self._scalars)

    def solve(
        self, initial: Mapping[str, Numeric], tolerance: float, times: Array
    ) -> tuple[Array, dict[str, Array], dict[str, float]]:
        """The reported levels at `times`, each state at every date, and diagnostics."""
        path = _Path(self._model, self._system, self._statistics, self.dates, initial)
        for iteration in range(1, MAX_ITERATIONS + 1):
            residuals, reported = path.evaluate(0.01 * tolerance)
            change = path.move(self._correct(residuals))
            logger.debug("transition: iteration %d, change %.1e", iteration, change)
            if change <= tolerance:
                levels = interpolate.CubicSpline(self.dates[1:], reported)(times)
                return levels, path.levels, {"iterations": iteration, "change": change}
        residual = float(np.abs(residuals).max())
        raise ConvergenceError(
            f"the transition stopped at a residual of {residual:.1e}; try a smaller shock",
            residual,
        )


def _dates(n: int) -> Array:
    """0, then n dates. An implicit price is undefined at 0 itself, so the first step is tiny."""
    offset = 0.5
    return np.append(0.0, np.geomspace(offset + FIRST_STEP, offset + LAST_DATE, n) - offset)


def _differences(dates: Array) -> Matrix:
    """D with (D x)[k] ≈ dx/dt at date k, from that date and the two before. Row 0 is empty."""
    steps = np.diff(dates)
    # An abrupt change of step would make the second-order formula unstable.
    ratio = np.append(0.0, steps[1:] / steps[:-1])
    ratio[ratio > 2] = 0.0
    own, second = (1 + 2 * ratio) / (1 + ratio) / steps, ratio**2 / (1 + ratio) / steps
    diagonals = [np.append(0.0, own), -own - second, second[1:]]
    return sparse.diags_array(diagonals, offsets=[0, -1, -2], format="csr")


def _time_derivatives(dates: Array) -> tuple[Matrix, Matrix]:
    """The differences for variables that look back, and for those that look ahead."""
    return _differences(dates), _differences(dates[::-1])[::-1, ::-1]


def _linear_correction(
    system: LinearSystem, dates: Array, scalars: list[str]
) -> Callable[[Array], Array]:
    """Maps the scalar equations' residuals, (dates, scalars), to a Newton step of that shape."""
    small = rational_krylov(system, 0.01) if system.layout.distribution else unreduced(system)
    layout, n = small.layout, small.layout.n_dynamic
    looks_ahead, dynamic = np.arange(layout.size) < layout.n_forward, np.arange(layout.size) < n
    # Date 0 is given, and at the last date every forward-looking variable is at rest.
    back, ahead = (matrix[1:, 1:] for matrix in _time_derivatives(dates))
    equations = np.vstack([small.matrix[:n], small.clearing])
    stacked = (
        sparse.kron(sparse.eye_array(len(dates) - 1), equations)
        - sparse.kron(back, np.diag(dynamic & ~looks_ahead).astype(float))
        - sparse.kron(ahead, np.diag(looks_ahead).astype(float))
    ).tocsr()
    unknown = np.ones((len(dates) - 1, layout.size), dtype=bool)
    unknown[-1, looks_ahead] = False
    factors = sparse_linalg.splu(stacked[unknown.ravel()][:, unknown.ravel()].tocsc(), "NATURAL")
    columns = [layout.slices[name].start for name in scalars]

    def correct(residuals: Array) -> Array:
        rhs, change = np.zeros(unknown.shape), np.zeros(unknown.shape)
        rhs[:, columns] = residuals
        change[unknown] = -factors.solve(rhs[unknown])
        return change[:, columns]

    return correct


class _Path:
    """Every variable's level at every date."""

    def __init__(
        self,
        model: ContinuousTimeModel,
        system: LinearSystem,
        statistics: Mapping[str, Statistic],
        dates: Array,
        initial: Mapping[str, Numeric],
    ) -> None:
        self._model, self._system, self._statistics, self._dates = model, system, statistics, dates
        layout = system.layout
        self._steady = steady_levels(layout, system.steady)
        self.levels = {name: np.array([x] * len(dates)) for name, x in self._steady.items()}
        for name, level in initial.items():
            self.levels[name][0] = level
        endogenous = [*layout.forward, *layout.predetermined, *layout.static]
        self.scalars = [name for name in endogenous if not layout.shapes[name]]
        # What little the steady state misses by would otherwise act as a second shock.
        self._offsets = self._equations(self._steady)[0]
        for shock in layout.shocks.values():
            decay = np.exp(-shock.mean_reversion * dates)
            self.levels[shock.variable] = initial[shock.variable] * decay
        back, ahead = (matrix.toarray() for matrix in _time_derivatives(dates))
        self._weights = dict.fromkeys(layout.predetermined, back)
        self._weights |= dict.fromkeys(layout.forward, ahead)
        self._weights |= dict.fromkeys(layout.static, np.zeros_like(back))

    def evaluate(self, tolerance: float) -> tuple[Array, Array]:
        """Solve for the arrays. Return the scalar residuals and the reported levels by date."""
        layout, dates = self._system.layout, range(1, len(self._dates))
        for name, order in ((layout.value, dates[-2::-1]), (layout.distribution, dates)):
            if name:
                jacobian = self._system.block(name, name)
                for date in order:
                    jacobian = self._solve_array(name, date, jacobian, tolerance)
        residuals, reported = [], []
        for date in dates:
            equations, outputs = self._equations(self._at(date))
            residuals.append([self._residual(name, date, equations) for name in self.scalars])
            reported.append(list(outputs.values()))
        if layout.distribution:
            for g in self.levels[layout.distribution]:
                check_moved_masses(g, "raise n_dates")
        return np.array(residuals), np.array(reported)

    def move(self, changes: Array) -> float:
        """Correct the scalar paths. Return the largest correction relative to its path's peak."""
        relative = [0.0]
        for name, change in zip(self.scalars, changes.T, strict=True):
            self.levels[name][1:] += change
            peak = np.abs(self.levels[name] - self._steady[name]).max()
            relative.append(np.abs(change).max() / (peak + 1e-6 * abs(self._steady[name]) + 1e-12))
        return float(np.max(relative))

    def _solve_array(self, name: str, date: int, jacobian: Matrix, tolerance: float) -> Matrix:
        """One implicit step by Newton's method. The Jacobian is renewed when progress is slow."""
        own, level, previous = self._weights[name][date, date], self.levels[name][date], np.inf
        sign, solver = np.sign(own), None
        for _ in range(MAX_NEWTON_STEPS):
            solver = solver or ShiftedSolver(sign * jacobian, abs(own), len(level))
            residual = self._residual(name, date, self._equations(self._at(date))[0])
            if not np.isfinite(residual).all():
                break
            update = sign * solver.solve(residual, 1e-3)
            size, deviation = np.abs(update).max(), np.abs(level - self._steady[name]).max()
            if size < previous:
                level += update
            if size <= tolerance * deviation + 1e-12 * np.abs(level).max():
                return jacobian
            if size > 0.3 * previous:
                x = self._at(date) | independent({name: level})
                jacobian = jacobian_of(self._equations(x)[0][name], level.size)
                solver, size = None, np.inf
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
        conditions = self._model.conditions(SimpleNamespace(**x), self._system.steady)
        equations = equations_of(self._system.layout, x, conditions)
        return equations, reported_scalars(x, conditions, self._statistics)

    def _residual(self, name: str, date: int, equations: Mapping[str, Numeric]) -> Numeric:
        weights, levels = self._weights[name][date], self.levels[name]
        slope = sum(weights[k] * (levels[k] - levels[date]) for k in np.flatnonzero(weights))
        return equations[name] - self._offsets[name] - slope
