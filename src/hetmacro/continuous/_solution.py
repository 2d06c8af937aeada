"""A linear solution in continuous time. Matrix exponentials leave it no time-step error."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import linalg

from hetmacro.core import LinearSolution, StateSpace, impulse_weights, rescaling, step_of
from hetmacro.numerics import square_root
from hetmacro.typing import Array

# Simpson's rule on this many intervals integrates a quarter's shocks to about seven digits.
INTERVALS = 64


@dataclass(frozen=True, eq=False, repr=False)
class ContinuousSolution(LinearSolution):
    """A `LinearSolution` with ds = A s dt + B dW (Ahn et al. 2017, eq. 17)."""

    discrete_time = False

    def _advance(self, step: float) -> Array:
        return linalg.expm(self.transition * step)

    def _stationary_covariance(self) -> Array:
        """The Σ with A Σ + Σ Aᵀ + B Bᵀ = 0."""
        units = self._state_units()
        impact = self.impact / units
        scaled = linalg.solve_continuous_lyapunov(
            self.transition / units * units.T, -impact @ impact.T
        )
        return units * scaled * units.T

    def _path(self, rng: np.random.Generator, times: Any) -> Array:
        advance = self._advance(step_of(times))
        # Over a step, shocks make up for the variance that the states' decay takes away.
        added = self.covariance - advance @ self.covariance @ advance.T
        units = self._state_units()
        noise = units * square_root(added / units / units.T)
        return self._random_steps(advance, noise, len(times), rng)

    def _state_units(self) -> Array:
        """A column that evens out states of very different size, lest the small ones be lost."""
        states = slice(self.layout.n_forward, self.layout.n_dynamic)
        return rescaling(self.layout.sizes(self.reported)[states, None])

    def _quarterly(self, readings: Array, averaged: Any) -> StateSpace:
        """Each average is one more state: the integral of its reading since the quarter began."""
        n_states = len(self.transition)
        more_columns = ((0, 0), (0, len(averaged)))
        drift = np.pad(np.vstack([self.transition, readings[averaged]]), more_columns)
        impact = np.pad(self.impact, ((0, len(averaged)), (0, 0)))
        transition, impulses = over_a_quarter(drift, impact)
        transition[:, n_states:] = 0.0  # Each quarter's integral starts from zero.
        observation = np.pad(readings, more_columns)
        observation[averaged] = np.eye(len(drift))[n_states:]
        return StateSpace(transition, impulses, observation)


def over_a_quarter(drift: Array, impact: Array, steps: int | None = None) -> tuple[Array, Array]:
    """The quarterly transition of dx = drift x dt + impact dW, and its impulses.

    The impulses have the shape (states, shocks, impulses). The result is exact, unless `steps`
    asks for that many implicit Euler steps.
    """
    if steps is None:
        advance = linalg.expm(drift / INTERVALS)
        weights = impulse_weights(INTERVALS + 1)
        impulses = [impact]
    else:
        advance = np.linalg.inv(np.eye(len(drift)) - drift / steps)
        weights = np.full(steps, steps**-0.5)
        impulses = [advance @ impact]
    for _ in weights[1:]:
        impulses.append(advance @ impulses[-1])
    quarter = np.linalg.matrix_power(advance, steps or INTERVALS)
    return quarter, np.stack(impulses, axis=2) * weights
