"""Quarterly averages of a continuous-time solution, as the data are measured."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import linalg

from hetmacro._errors import unknown_name
from hetmacro._solution import square_root
from hetmacro._types import Array
from hetmacro.solvers._recursive import RecursiveSolution

# Implicit Euler steps this short are exact to about six digits, however stiff the system is.
CONTINUOUS = 2**22


@dataclass(frozen=True, eq=False)
class StateSpace:
    """x′ = transition x + ε with Var ε = noise, and y = observation x."""

    transition: Array
    noise: Array
    observation: Array

    @cached_property
    def covariance(self) -> Array:
        return linalg.solve_discrete_lyapunov(self.transition, self.noise)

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


def quarterly_averages(
    solution: RecursiveSolution,
    growth_rates: Sequence[str],
    levels: Sequence[str] = (),
    trend: str | None = None,
    steps: int = CONTINUOUS,
) -> StateSpace:
    """Changes in the quarterly averages of `growth_rates`, then the averages of `levels`.

    The former were detrended by a trend that grows at the rate `trend`, which is added back. A
    quarter has `steps` implicit time steps.
    """
    known = list(solution._reported)
    for name in (*growth_rates, *levels, *([trend] if trend else [])):
        if name not in known:
            raise unknown_name("variable", name, known)
    rows = dict(zip(known, solution._observation, strict=True))

    # The states, the trend and the averages since the quarter began, and last quarter's remainder.
    n, m = len(solution._transition), len(growth_rates)
    averages = n + 1 + np.arange(m + len(levels))
    remainders = averages[-1] + 1 + np.arange(m)
    size = n + 1 + len(averages) + m
    drift, impact = np.zeros((size, size)), np.zeros((size, len(solution.shocks)))
    drift[:n, :n], impact[:n] = solution._transition, solution._impact
    drift[n, :n] = rows[trend] if trend else 0.0
    drift[averages, :n] = [rows[name] for name in (*growth_rates, *levels)]
    drift[averages[:m], n] = 1.0

    advance = np.linalg.inv(np.eye(size) - drift / steps)
    quarter, noise = _repeated(advance, advance @ impact @ impact.T @ advance.T / steps, steps)
    restart = np.diag(np.arange(size) < n).astype(float)
    restart[remainders, n], restart[remainders, averages[:m]] = 1.0, -1.0
    observation = np.eye(size)[averages]
    observation[np.arange(m), remainders] = 1.0
    return StateSpace(quarter @ restart, noise, observation)


def _repeated(advance: Array, noise: Array, times: int) -> tuple[Array, Array]:
    """The transition and the noise of `times` steps, by doubling."""
    if times == 1:
        return advance, noise
    half, half_noise = _repeated(advance, noise, times // 2)
    whole, whole_noise = half @ half, half_noise + half @ half_noise @ half.T
    if times % 2:
        return advance @ whole, noise + advance @ whole_noise @ advance.T
    return whole, whole_noise
