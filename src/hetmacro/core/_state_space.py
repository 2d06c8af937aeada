"""A linear solution seen once a quarter, whether it was solved in discrete or continuous time."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import linalg

from hetmacro._errors import DeterminacyError
from hetmacro._solution import square_root
from hetmacro._types import Array

# Simpson's rule on this many intervals integrates a quarter's shocks to about seven digits.
INTERVALS = 64
MAX_DOUBLINGS = 40


@dataclass(frozen=True, eq=False)
class StateSpace:
    """x′ = transition x + Σ impact ε′ and y = observation x (Bayer et al. 2020, eqs. 8 and 9).

    `impact` has the shape (states, shocks, impulses), and ε is standard normal. A shock has one
    impulse a quarter in discrete time, and in continuous time one at each node of a quadrature.
    """

    transition: Array
    impact: Array
    observation: Array

    @cached_property
    def noise(self) -> Array:
        columns = self.impact.reshape(len(self.impact), -1)
        return columns @ columns.T

    @cached_property
    def covariance(self) -> Array:
        return stationary_covariance(self.transition, self.noise)

    def autocovariances(self, n_lags: int) -> Array:
        """Cov(y[t], y[t − k]) for k = 0, ..., n_lags, of shape (n_lags + 1, ny, ny)."""
        powers = (np.linalg.matrix_power(self.transition, lag) for lag in range(n_lags + 1))
        right = self.covariance @ self.observation.T
        return np.array([self.observation @ power @ right for power in powers])

    def samples(self, n_samples: int, periods: int, seed: int) -> Array:
        """Independent stationary samples, of shape (n_samples, periods, ny)."""
        rng = np.random.default_rng(seed)
        start, noise = square_root(self.covariance), square_root(self.noise)
        states = rng.standard_normal((n_samples, start.shape[1])) @ start.T
        paths = np.empty((n_samples, periods, len(self.observation)))
        for period in range(periods):
            paths[:, period] = states @ self.observation.T
            draws = rng.standard_normal((n_samples, noise.shape[1]))
            states = states @ self.transition.T + draws @ noise.T
        return paths


def stationary_covariance(transition: Array, noise: Array) -> Array:
    """Σ = G Σ Gᵀ + Q (eq. 16), by doubling the horizon: faster than SciPy, and never indefinite."""
    covariance, power = noise, transition
    for _ in range(MAX_DOUBLINGS):
        covariance, power = covariance + power @ covariance @ power.T, power @ power
        if (size := np.linalg.norm(power)) < 1e-9:
            return covariance
        if size > 1e50:
            break
    raise DeterminacyError("the states have no stationary distribution: a root is not below one")


def over_a_quarter(drift: Array, impact: Array, steps: int | None = None) -> tuple[Array, Array]:
    """The transition and impulses of dx = drift x dt + impact dW: exact, or by implicit `steps`."""
    if steps is None:
        advance = linalg.expm(drift / INTERVALS)
        weights = impulse_weights(INTERVALS + 1)
    else:
        advance = np.linalg.inv(np.eye(len(drift)) - drift / steps)
        impact, weights = advance @ impact, np.full(steps, steps**-0.5)
    impulses = [impact]
    for _ in weights[1:]:
        impulses.append(advance @ impulses[-1])
    quarter = np.linalg.matrix_power(advance, steps or INTERVALS)
    return quarter, np.stack(impulses, axis=2) * weights


def impulse_weights(count: int) -> Array:
    """What each of a quarter's impulses adds to the shock: roots of Simpson's weights, or one."""
    if count == 1:
        return np.ones(1)
    return np.sqrt(np.array([1, *[4, 2] * (count // 2 - 1), 4, 1]) / (3 * (count - 1)))
