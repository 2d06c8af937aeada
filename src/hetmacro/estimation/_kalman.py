"""The Kalman filter and smoother (Bayer, Born and Luetticke 2020, eqs. 12 to 16).

Measurement errors are independent, so a quarter's observations can be taken in one at a time. That
inverts no matrix, and a missing value is just skipped.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numba import njit

from hetmacro.core import StateSpace
from hetmacro.errors import ModelError
from hetmacro.typing import Array

# A forecast whose variance is below this share of the series' own is exact but for rounding.
SINGULAR = 1e-11


class NoLikelihoodError(ModelError):
    """The model ties the series to each other exactly, so data have no density under it."""


@dataclass(frozen=True, eq=False)
class Filtered:
    """Forecast errors a with variances f, by (quarter, series), and their gains on the states."""

    space: StateSpace
    log_likelihood: float
    surprises: Array  # a/f, and zero where the value is missing
    gains: Array

    def smoothed(self) -> tuple[Array, Array]:
        """Given all the data: the state before the first quarter, and ε by quarter."""
        space = self.space
        observation = space.observation[: self.gains.shape[1]]
        # By quarter, how much the later data want each state to have been pushed
        weights = np.zeros((len(self.gains), len(space.transition)))
        weight = weights[0].copy()
        for t in reversed(range(len(weights))):
            for series in reversed(range(len(observation))):
                news = self.surprises[t, series] - self.gains[t, series] @ weight
                weight = weight + news * observation[series]
            weights[t] = weight
            weight = space.transition.T @ weight
        return space.covariance @ weight, np.tensordot(weights, space.impact, 1)


def kalman_filter(space: StateSpace, data: Array, errors: Array, names: Sequence[str]) -> Filtered:
    """Filter the data, starting from the stationary distribution of the states.

    `data` is by (quarter, series), for the first observations of `space`. `errors` are their
    measurement errors' standard deviations, and `names` what a message calls them.
    """
    matrices = space.transition, space.noise, space.covariance, space.observation[: len(names)]
    given = (np.ascontiguousarray(each, dtype=float) for each in (*matrices, errors**2, data))
    log_likelihood, surprises, gains, singular = _filter(*given)
    if singular >= 0:
        raise NoLikelihoodError(
            f"the model predicts {names[singular]} exactly from the other data, so it has no "
            "likelihood; give that series a measurement error, or add a shock"
        )
    return Filtered(space, log_likelihood, surprises, gains)


@njit(cache=True, error_model="numpy", fastmath={"contract", "reassoc"})
def _filter(
    transition: Array, noise: Array, start: Array, observation: Array, variances: Array, data: Array
) -> tuple[float, Array, Array, int]:
    """The log likelihood, surprises and gains, and the series that is predicted exactly, or −1."""
    n = len(transition)
    n_quarters, n_series = data.shape
    state = np.zeros(n)
    covariance = start.copy()
    transposed = transition.T.copy()
    crosses = np.empty((n_series, n))  # each series' covariance with the states
    half, whole = np.empty((n, n)), np.empty((n, n))  # room for products
    surprises = np.zeros((n_quarters, n_series))
    gains = np.zeros((n_quarters, n_series, n))
    floors = SINGULAR * (observation @ start * observation).sum(axis=1)
    total = 0.0
    for t in range(n_quarters):
        np.dot(observation, covariance, crosses)
        gain = gains[t]
        for series in range(n_series):
            if np.isnan(data[t, series]):
                continue
            for earlier in range(series):  # What this quarter's other values have told already
                overlap = 0.0
                for i in range(n):
                    overlap += observation[series, i] * gain[earlier, i]
                for i in range(n):
                    crosses[series, i] -= overlap * crosses[earlier, i]
            variance = variances[series]
            error = data[t, series]
            for i in range(n):
                variance += observation[series, i] * crosses[series, i]
                error -= observation[series, i] * state[i]
            if not variance > floors[series]:
                return np.nan, surprises, gains, series
            surprises[t, series] = error / variance
            total -= (np.log(2 * np.pi * variance) + error * error / variance) / 2
            for i in range(n):
                gain[series, i] = crosses[series, i] / variance
                state[i] += gain[series, i] * error
        covariance -= np.dot(gain.T, crosses, whole)
        state = transition @ state
        np.dot(np.dot(transition, covariance, half), transposed, whole)
        for i in range(n):
            for j in range(n):  # Rounding must not make it asymmetric.
                covariance[i, j] = (whole[i, j] + whole[j, i]) / 2 + noise[i, j]
    return total, surprises, gains, -1
