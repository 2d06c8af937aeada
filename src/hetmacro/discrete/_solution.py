"""A linear solution in discrete time."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from hetmacro.core import LinearSolution, StateSpace
from hetmacro.numerics import stationary_covariance
from hetmacro.typing import Array


@dataclass(frozen=True, eq=False, repr=False)
class DiscreteSolution(LinearSolution):
    """A `LinearSolution` with s′ = A s + B ε, from one quarter to the next."""

    discrete_time = True

    def _advance(self, step: float) -> Array:
        return np.linalg.matrix_power(self.transition, round(step))

    def _stationary_covariance(self) -> Array:
        """The Σ with A Σ Aᵀ + B Bᵀ = Σ."""
        return stationary_covariance(self.transition, self.impact @ self.impact.T)

    def _path(self, rng: np.random.Generator, times: Any) -> Array:
        # Every quarter is drawn, so that a seed gives the same shocks at any step.
        return self._random_steps(self.transition, self.impact, times[-1] + 1, rng)[times]

    def _quarterly(self, readings: Array, averaged: Any) -> StateSpace:
        return StateSpace(self.transition, self.impact[..., None], readings)
