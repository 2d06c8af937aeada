"""Nonlinear perfect-foresight transitions in discrete time (Boppart, Krusell and Mitman 2017, 4).

Given paths for the scalars, households are solved backwards and the histogram is moved forwards.
Newton's method then corrects the paths with the steady state's sequence-space Jacobian. Shooting
moves them part of the way to what the households' integrals imply.
"""

import logging
import warnings
from collections.abc import Mapping
from types import SimpleNamespace

import numpy as np

from hetmacro._errors import ConvergenceError, TruncationWarning, unknown_name
from hetmacro._parameters import checked_number
from hetmacro._types import Array, Numeric
from hetmacro.solvers._aggregate_block import AggregateBlock, aggregate_equations
from hetmacro.solvers._sequence_space import PathJacobian, household_jacobians

N_DATES = 350
MAX_ITERATIONS = {"newton": 60, "shooting": 1000}
# Paths must have died out to this share of their peak after this share of the dates.
REMAINDER, CHECKED_FROM = 0.05, 0.9

logger = logging.getLogger(__name__)


class DiscretePaths:
    """Finds transitions of one model. Paths have the shape (scalars, n_dates + 1)."""

    def __init__(
        self,
        block: AggregateBlock,
        n_dates: int | None = None,
        solver: str = "newton",
        damping: float = 0.8,
    ) -> None:
        """`damping` is shooting's weight on the old paths."""
        if solver not in MAX_ITERATIONS:
            raise unknown_name("solver", solver, MAX_ITERATIONS)
        self._block, self._solver, self._T = block, solver, checked_dates(n_dates)
        self._weight = (
            1 - checked_number("damping", damping, "[0, 1)") if solver == "shooting" else 1
        )
        shocks = [shock.variable for shock in block.layout.shocks.values()]
        self._endogenous = [name for name in block.levels if name not in shocks]
        self.reported, self.dates, self.last_date = (
            block.reported,
            np.arange(self._T + 1.0),
            self._T - 1,
        )
        self.states: dict[str, Numeric] = {
            name: block.levels[name] for name in (*block.model.predetermined, *shocks)
        }
        self.states |= {"g": block.steady.g} if block.choices else {}
        self._jacobian: PathJacobian | None = None
        self._offsets, _ = aggregate_equations(
            block.model, block.levels, block.levels, block.steady
        )

    def at_rest(self) -> Array:
        return np.repeat([[level] for level in self._block.levels.values()], self._T + 1, axis=1)

    def solve(
        self, initial: Mapping[str, Numeric], tolerance: float, times: Array
    ) -> tuple[Array, dict[str, Array], dict[str, float]]:
        """The reported levels at `times`, each state at every date, and diagnostics."""
        block, rest, paths = self._block, self.at_rest(), self.at_rest()
        if self._jacobian is None:
            names = self._endogenous if self._solver == "newton" else []
            self._jacobian = PathJacobian(
                block, self._T, household_jacobians(block, names, self._T)
            )
            if names or not block.choices:  # Shooting has no household Jacobians to check with.
                self._jacobian.check_determinacy()
        block.model.check_start(SimpleNamespace(**initial))
        named = dict(zip(block.levels, paths, strict=True))
        for name in block.model.predetermined:
            named[name][0] = initial[name]
        for shock in block.layout.shocks.values():
            named[shock.variable][:] = initial[shock.variable] * shock.persistence**self.dates

        n, residual = len(self._endogenous), np.inf
        if self._solver == "newton":
            # The first step can leave households out: most shocks reach them through prices.
            paths[:n] += self.by_date(self._jacobian.solve(self.evaluate(paths, None)[0]))
        for iteration in range(1, MAX_ITERATIONS[self._solver] + 1):
            with np.errstate(all="ignore"):
                residuals, reported, masses = self.evaluate(paths, initial.get("g"))
            if not np.isfinite(residuals).all():
                break
            residual, step = (
                float(np.abs(residuals).max()),
                self.by_date(self._jacobian.solve(residuals)),
            )
            peaks = np.abs(paths[:n] + step - rest[:n]).max(axis=1) + 1e-6 * np.maximum(
                np.abs(rest[:n, 0]), 1
            )
            change = float((np.abs(step).max(axis=1) / peaks).max())
            logger.debug("transition: iteration %d, change %.1e", iteration, change)
            if change <= tolerance:
                self.warn_if_truncated(paths - rest)
                diagnostics = {"iterations": iteration, "change": change, "residual": residual}
                return reported[times.astype(int)], named | {"g": masses}, diagnostics
            paths[:n] += self._weight * step
        remedy = "raise damping" if self._solver == "shooting" else "try a smaller shock"
        raise ConvergenceError(
            f"the transition has not converged after {iteration} iterations: its last finite "
            f"residual is {residual:.1e}; {remedy}",
            residual,
        )

    def by_date(self, step: Array) -> Array:
        """A solution of the `PathJacobian`, in the shape of the endogenous paths."""
        padded = np.pad(step, ((0, 0), (0, 1)))
        first_late = len(step) - len(self._block.model.predetermined)
        padded[first_late:] = np.roll(padded[first_late:], 1, axis=1)
        return padded

    def evaluate(self, paths: Array, g: Array | None) -> tuple[Array, Array, Array]:
        """Residuals by (scalar, date), reported levels by (date, variable), and masses by date.

        Without `g` the households are taken to stay at rest.
        """
        block, T = self._block, self._T
        x, ahead = (
            dict(zip(block.levels, part, strict=True)) for part in (paths[:, :-1], paths[:, 1:])
        )
        equations, outputs = aggregate_equations(block.model, x, ahead, block.steady)
        residuals = [equations[name] - self._offsets[name] + np.zeros(T) for name in equations]
        reported = [entry + np.zeros(T) for entry in (outputs | x).values()]
        if g is None or block.choices is None:
            at_rest = np.zeros((len(block.model.integrals), T))
            return np.vstack([at_rest, *residuals]), np.transpose(reported), np.zeros(0)

        # What little the steady state misses by would otherwise act as a second shock.
        v, stationary = block.steady.v, block.choices
        drift_v, drift_g = (
            stationary.v - v,
            stationary.motion.forward(block.steady.g) - block.steady.g,
        )
        scalars = [dict(zip(block.levels, date, strict=True)) for date in paths.T.tolist()]
        choices = []
        for t in reversed(range(T)):
            choices.append(block.choose(v, scalars[t], scalars[t + 1]))
            v = choices[-1].v - drift_v
        masses, sums = np.empty((T + 1, *g.shape)), []
        masses[0] = g
        for t in range(T):
            chosen = choices.pop()
            sums.append(block.sums(chosen, masses[t], scalars[t], scalars[t + 1]))
            masses[t + 1] = chosen.motion.forward(masses[t]) - drift_g
        n = len(block.model.integrals)
        at_rest = np.array(block.sums(stationary, block.steady.g, block.levels, block.levels))
        gaps = (np.array(sums) - at_rest).T[:n] - (paths[:n, :-1] - self.at_rest()[:n, :-1])
        return (
            np.vstack([gaps, *residuals]),
            np.column_stack([*reported, np.array(sums)[:, n:]]),
            masses,
        )

    def warn_if_truncated(self, deviations: Array) -> None:
        peaks = np.abs(deviations).max(axis=1)
        moving = peaks > 1e-4 * peaks.max()  # The others hold only noise.
        left = np.abs(deviations[:, int(CHECKED_FROM * self._T)]) / np.where(moving, peaks, np.inf)
        if left.max() > REMAINDER:
            warnings.warn(
                f"{list(self._block.levels)[left.argmax()]} still has {left.max():.0%} of its peak "
                f"response near the last of {self._T} dates; raise the option n_dates",
                TruncationWarning,
                stacklevel=2,
            )


def checked_dates(n_dates: int | None) -> int:
    return checked_number(
        "n_dates", N_DATES if n_dates is None else n_dates, "[30, 2000]", whole=True
    )
