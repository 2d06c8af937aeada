"""Nonlinear perfect-foresight transitions in continuous time.

Given paths for the scalar variables, the value function is solved backwards and the distribution
forwards. The scalar paths are then corrected with the Jacobian of the reduced linear system, until
their own equations hold at every date.
"""

import logging
from collections.abc import Callable, Mapping

import numpy as np
import scipy  # loads scipy.interpolate only if it is used
from scipy import sparse
from scipy.sparse import linalg as sparse_linalg

from hetmacro.continuous._derivatives import linear_system
from hetmacro.continuous._model import (
    ContinuousEquations,
    steady_levels,
)
from hetmacro.continuous._model_checks import warn_of_oddities
from hetmacro.continuous._path_guess import PathGuess, endogenous_scalars
from hetmacro.continuous._projection import unreduced
from hetmacro.continuous._rational_krylov import rational_krylov
from hetmacro.continuous._system import LinearSystem
from hetmacro.continuous._time_steps import LAST_DATE, growing_dates, time_derivatives
from hetmacro.core import SolvedPath, Statistic, SteadyState
from hetmacro.errors import ConvergenceError, DistributionError
from hetmacro.numerics import (
    solve_by_continuation,
)
from hetmacro.typing import Array, Numeric

N_DATES = 150
MAX_ITERATIONS = 60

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
        self._system = linear_system(model, steady, statistics)
        warn_of_oddities(model, self._system, linear=False)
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
        try:
            path, notes = self._by_newton_steps(initial, tolerance)
        except (ConvergenceError, DistributionError):
            reached = self._by_continuation(initial, tolerance)
            if reached is None:
                raise
            path, notes = reached
        at_times = scipy.interpolate.CubicSpline(self.dates[1:], path.reported)(times)
        return SolvedPath(at_times, path.levels, notes)

    def _new_path(self, initial: Mapping[str, Numeric]) -> PathGuess:
        return PathGuess(self._model, self._system, self._statistics, self.dates, initial)

    def _by_newton_steps(
        self, initial: Mapping[str, Numeric], tolerance: float
    ) -> tuple[PathGuess, dict[str, float]]:
        path = self._new_path(initial)
        residual = np.inf
        for iteration in range(1, MAX_ITERATIONS + 1):
            with np.errstate(all="ignore"):
                residuals = path.evaluate(0.01 * tolerance)
            if not np.isfinite(residuals).all():
                break
            residual = float(np.abs(residuals).max())
            change = path.move(self._newton_step(residuals))
            logger.debug("transition: iteration %d, change %.1e", iteration, change)
            if change <= tolerance:
                return path, {"iterations": iteration, "change": change}
        raise ConvergenceError(
            f"the transition stopped at a residual of {residual:.1e}; try a smaller shock, or a "
            "start nearer the steady state",
            residual,
        )

    def _by_continuation(
        self, initial: Mapping[str, Numeric], tolerance: float
    ) -> tuple[PathGuess, dict[str, float]] | None:
        """For a start so far away that the linear Jacobian misleads: get there by steps."""
        layout = self._system.layout
        sizes = np.array([self.reported[name].size for name in endogenous_scalars(layout)])
        latest = [self._new_path(self.states)]
        notes = {"iterations": 0.0}

        def step_at(shares: Array, way: float) -> tuple[Array, float]:
            start = {
                name: rest + way * (initial[name] - rest) for name, rest in self.states.items()
            }
            path = self._new_path(start)
            path.move(shares * sizes)
            for name in filter(None, (layout.value, layout.distribution)):
                path.levels[name][1:] = latest[0].levels[name][1:]
            residuals = path.evaluate(0.01 * tolerance)
            if not np.isfinite(residuals).all():
                raise ConvergenceError("the equations are not finite on these paths")
            step = self._newton_step(residuals)
            latest[:] = [path]
            notes["iterations"] += 1
            notes["change"] = path.move(step)
            return step / sizes, notes["change"]

        at_rest = np.zeros((len(self.dates) - 1, len(sizes)))
        root = solve_by_continuation(step_at, at_rest, tolerance)
        return None if root is None else (latest[0], notes)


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
    columns = [layout.slices[name].start for name in endogenous_scalars(layout)]

    def newton_step(residuals: Array) -> Array:
        all_residuals = np.zeros(unknown.shape)
        all_residuals[:, columns] = residuals
        change = np.zeros(unknown.shape)
        change[unknown] = -factors.solve(all_residuals[unknown])
        return change[:, columns]

    return newton_step
