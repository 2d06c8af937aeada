"""A linear solution seen once a quarter, whether it was solved in discrete or continuous time."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hetmacro.numerics import checked_number, seeded, square_root, stationary_covariance
from hetmacro.typing import Array


@dataclass(frozen=True, eq=False, repr=False)
class StateSpace:
    """x′ = G x + Σ B ε′ and y = H x (Bayer, Born and Luetticke 2020, eqs. 8 and 9).

    The sum runs over shocks and impulses, and ε is standard normal. A shock has one impulse a
    quarter in discrete time. In continuous time it has one at each node of a quadrature rule.

    Attributes:
        transition: G, of shape (states, states).
        impact: B, of shape (states, shocks, impulses).
        observation: H, of shape (series, states).
    """

    transition: Array
    impact: Array
    observation: Array

    def __repr__(self) -> str:
        n_states, n_shocks, _ = self.impact.shape
        n_series = len(self.observation)
        return f"<StateSpace; states: {n_states}; shocks: {n_shocks}; series: {n_series}>"

    @cached_property
    def noise(self) -> Array:
        """The covariance of what a quarter's shocks add to the states."""
        columns = self.impact.reshape(len(self.impact), -1)
        return columns @ columns.T

    @cached_property
    def covariance(self) -> Array:
        """The stationary covariance of the states."""
        return stationary_covariance(self.transition, self.noise)

    def autocovariances(self, n_lags: int) -> Array:
        """The population autocovariances of the series.

        Args:
            n_lags: the longest lag, in quarters.

        Returns:
            Cov(y[t], y[t − k]) for k = 0, ..., n_lags, of shape (n_lags + 1, series, series).
        """
        n_lags = checked_number("n_lags", n_lags, "[0, inf)", whole=True)
        with_states = self.covariance @ self.observation.T
        powers = (np.linalg.matrix_power(self.transition, lag) for lag in range(n_lags + 1))
        return np.array([self.observation @ power @ with_states for power in powers])

    def samples(self, n_samples: int, periods: int, seed: int) -> Array:
        """Independent samples, each of which starts from the stationary distribution.

        Args:
            n_samples: how many there are.
            periods: the quarters in each.
            seed: of the random numbers.

        Returns:
            The series, of shape (n_samples, periods, series).
        """
        n_samples = checked_number("n_samples", n_samples, "[1, inf)", whole=True)
        periods = checked_number("periods", periods, "[1, inf)", whole=True)
        rng = seeded(seed)
        spread = square_root(self.covariance)
        noise = square_root(self.noise)
        states = rng.standard_normal((n_samples, spread.shape[1])) @ spread.T
        paths = np.empty((n_samples, periods, len(self.observation)))
        for period in range(periods):
            paths[:, period] = states @ self.observation.T
            draws = rng.standard_normal((n_samples, noise.shape[1]))
            states = states @ self.transition.T + draws @ noise.T
        return paths


def impulse_weights(count: int) -> Array:
    """What each of a quarter's `count` impulses adds to the shock.

    One impulse has the weight one. An odd number of them have the roots of Simpson's weights, so
    that their variances add up to one.
    """
    if count == 1:
        return np.ones(1)
    simpson = np.array([1, *[4, 2] * (count // 2 - 1), 4, 1])
    return np.sqrt(simpson / (3 * (count - 1)))
