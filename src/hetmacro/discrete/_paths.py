"""Nonlinear perfect-foresight transitions in discrete time (Boppart, Krusell and Mitman 2017, 4).

Given paths for the scalars, households are solved backwards and the histogram is moved forwards.
Newton's method then corrects the paths with the steady state's sequence-space Jacobian. Shooting
moves them part of the way to what the households' integrals imply.
"""

import logging
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from types import SimpleNamespace

import numpy as np

from hetmacro.core import SolvedPath
from hetmacro.discrete._aggregate_block import AggregateBlock
from hetmacro.discrete._fake_news import household_jacobians
from hetmacro.discrete._model import aggregate_equations
from hetmacro.discrete._sequence_space import PathJacobian
from hetmacro.errors import ConvergenceError, TruncationWarning, unknown_name
from hetmacro.numerics import checked_number
from hetmacro.typing import Array, Numeric

N_DATES = 350
MAX_ITERATIONS = {"newton": 60, "shooting": 1000}
# Paths must have died out to this share of their peak after this share of the dates.
REMAINDER = 0.05
CHECKED_FROM = 0.9

logger = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class Evaluation:
    """What given paths of the scalars imply.

    Attributes:
        residuals: of the endogenous scalars' equations, by (scalar, date).
        reported: the levels of the reported variables, by (date, variable).
        masses: the distribution at each date, or nothing if the households were left out.
    """

    residuals: Array
    reported: Array
    masses: Array


class DiscretePaths:
    """Finds transitions of one model. See `hetmacro.core.Paths`.

    Paths have the shape (scalars, n_dates + 1). `damping` is shooting's weight on the old paths.
    """

    whole_quarters = True

    def __init__(
        self,
        block: AggregateBlock,
        n_dates: int | None = None,
        solver: str = "newton",
        damping: float = 0.8,
    ) -> None:
        if solver not in MAX_ITERATIONS:
            raise unknown_name("solver", solver, MAX_ITERATIONS)
        self._block = block
        self._solver = solver
        n_dates = N_DATES if n_dates is None else n_dates
        self.n_dates: int = checked_number("n_dates", n_dates, "[30, 2000]", whole=True)
        self._step_length = 1.0
        if solver == "shooting":
            self._step_length = 1 - checked_number("damping", damping, "[0, 1)")
        self.reported = block.reported
        self.dates: Array = np.arange(self.n_dates + 1.0)
        self.last_date: float = self.n_dates - 1
        scalar_states = (*block.model.predetermined, *block.layout.shock_variables)
        self.states: dict[str, Numeric] = {name: block.levels[name] for name in scalar_states}

        # What little the steady state misses by would otherwise act as a second shock.
        levels = block.levels
        self._offsets, _ = aggregate_equations(block.model, levels, levels, block.steady)
        if block.choices:
            g = self.states["g"] = block.steady.g
            self._v_offset = block.choices.v - block.steady.v
            self._g_offset = block.choices.motion.forward(g) - g
            self._sums_at_rest = np.array(block.sums(block.choices, g, levels, levels))

    def at_rest(self) -> Array:
        """Paths that stay at the steady state."""
        levels = [[level] for level in self._block.levels.values()]
        return np.repeat(levels, self.n_dates + 1, axis=1)

    def solve(self, initial: Mapping[str, Numeric], tolerance: float, times: Array) -> SolvedPath:
        jacobian = self._jacobian
        self._block.model.check_start(SimpleNamespace(**initial))
        paths = self._first_guess(initial)
        endogenous = paths[: self._block.n_endogenous]  # a view, which the steps update
        if self._solver == "newton":
            # The first step can leave households out: most shocks reach them through prices.
            endogenous += jacobian.solve(self.evaluate(paths, None).residuals)
        residual = np.inf
        for iteration in range(1, MAX_ITERATIONS[self._solver] + 1):
            with np.errstate(all="ignore"):
                found = self.evaluate(paths, initial.get("g"))
            if not np.isfinite(found.residuals).all():
                break
            residual = float(np.abs(found.residuals).max())
            step = jacobian.solve(found.residuals)
            change = self._relative_size(step, endogenous)
            logger.debug("transition: iteration %d, change %.1e", iteration, change)
            if change <= tolerance:
                self.warn_if_truncated(paths - self.at_rest())
                return SolvedPath(
                    reported=found.reported[times.astype(int)],
                    states=self._by_name(paths) | {"g": found.masses},
                    diagnostics={"iterations": iteration, "change": change, "residual": residual},
                )
            endogenous += self._step_length * step
        remedy = "raise damping" if self._solver == "shooting" else "try a smaller shock"
        raise ConvergenceError(
            f"the transition has not converged after {iteration} iterations: its last finite "
            f"residual is {residual:.1e}; {remedy}",
            residual,
        )

    def evaluate(self, paths: Array, g: Array | None) -> Evaluation:
        """The equations along `paths`, from the masses g. Without g, households stay at rest."""
        block = self._block
        x = self._by_name(paths[:, :-1])
        ahead = self._by_name(paths[:, 1:])
        equations, outputs = aggregate_equations(block.model, x, ahead, block.steady)
        zeros = np.zeros(self.n_dates)  # Adding these makes a path of a constant.
        residuals = [equations[name] - self._offsets[name] + zeros for name in equations]
        reported = [entry + zeros for entry in (outputs | x).values()]
        n_integrals = len(block.model.integrals)
        if g is None or block.choices is None:
            gaps = np.zeros((n_integrals, self.n_dates))
            return Evaluation(np.vstack([gaps, *residuals]), np.transpose(reported), np.zeros(0))

        sums, masses = self._households_along(paths, g)
        chosen = (sums - self._sums_at_rest).T[:n_integrals]
        guessed = (paths - self.at_rest())[:n_integrals, :-1]
        return Evaluation(
            residuals=np.vstack([chosen - guessed, *residuals]),
            reported=np.column_stack([*reported, sums[:, n_integrals:]]),
            masses=masses,
        )

    def warn_if_truncated(self, deviations: Array) -> None:
        """Warn unless these deviations from the steady state have died out near the last date."""
        peaks = np.abs(deviations).max(axis=1)
        moving = peaks > 1e-4 * peaks.max()  # The others hold only noise.
        near_the_end = np.abs(deviations[:, int(CHECKED_FROM * self.n_dates)])
        left = near_the_end / np.where(moving, peaks, np.inf)
        if left.max() > REMAINDER:
            warnings.warn(
                f"{list(self._block.levels)[left.argmax()]} still has {left.max():.0%} of its peak "
                f"response near the last of {self.n_dates} dates; raise the option n_dates",
                TruncationWarning,
                stacklevel=2,
            )

    @cached_property
    def _jacobian(self) -> PathJacobian:
        """Shooting does without the households' part, and so cannot check their determinacy."""
        block = self._block
        inputs = list(block.levels)[: block.n_endogenous] if self._solver == "newton" else []
        households = household_jacobians(block, inputs, self.n_dates)
        jacobian = PathJacobian(block, self.n_dates, households)
        if inputs or not block.choices:
            jacobian.check_determinacy()
        return jacobian

    def _first_guess(self, initial: Mapping[str, Numeric]) -> Array:
        """The steady state, but for the initial states and the shocks' known decay."""
        paths = self.at_rest()
        named = self._by_name(paths)
        for name in self._block.model.predetermined:
            named[name][0] = initial[name]
        for shock in self._block.layout.shocks.values():
            named[shock.variable][:] = initial[shock.variable] * shock.persistence**self.dates
        return paths

    def _relative_size(self, step: Array, endogenous: Array) -> float:
        """The largest correction, as a share of its path's peak deviation."""
        rest = self.at_rest()[: len(endogenous)]
        floor = 1e-6 * np.maximum(np.abs(rest[:, 0]), 1)
        peaks = np.abs(endogenous + step - rest).max(axis=1) + floor
        return float((np.abs(step).max(axis=1) / peaks).max())

    def _households_along(self, paths: Array, g: Array) -> tuple[Array, Array]:
        """The integrals and statistics by (date, name), and the masses by date."""
        block = self._block
        scalars = [dict(zip(block.levels, date, strict=True)) for date in paths.T.tolist()]
        v = block.steady.v
        latest_first = []
        for t in reversed(range(self.n_dates)):
            latest_first.append(block.choose(v, scalars[t], scalars[t + 1]))
            v = latest_first[-1].v - self._v_offset
        masses = np.empty((self.n_dates + 1, *g.shape))
        masses[0] = g
        sums = []
        for t in range(self.n_dates):
            choices = latest_first.pop()
            sums.append(block.sums(choices, masses[t], scalars[t], scalars[t + 1]))
            masses[t + 1] = choices.motion.forward(masses[t]) - self._g_offset
        return np.array(sums), masses

    def _by_name(self, paths: Array) -> dict[str, Array]:
        return dict(zip(self._block.levels, paths, strict=True))
