"""A solved linear model, and the questions that it answers."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from scipy import linalg

from hetmacro._errors import InputError, unknown_name
from hetmacro._model import SteadyState
from hetmacro._parameters import checked_number, seeded
from hetmacro._types import Array, Matrix
from hetmacro.solvers._linear_system import Layout, Reported

MAX_TIME_STEPS = 5_000_000


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """The dynamics ds = A s dt + B dW of the states s (Ahn et al. 2017, eq. 17).

    In discrete time they are s′ = A s + B ε.

    Results are 100 × log deviations from the steady state, except that rates, shocks and added
    statistics are 100 × deviations in levels. Time is in quarters.

    Attributes:
        steady: the steady state around which the model was solved.
        diagnostics: the method, root counts, residuals and sizes.
    """

    steady: SteadyState
    diagnostics: dict[str, Any]
    _layout: Layout
    _reported: dict[str, Reported]
    _transition: Array  # A, (states, states); the shocks are the last states
    _outputs: Array  # (reported, states), in levels
    _loadings: Array  # (layout.size, states): every variable as a function of the states
    _bases: dict[str, Matrix]
    _discrete: bool = False

    def __repr__(self) -> str:
        method = self.diagnostics.get("method")
        return f"<Solution by {method}: {', '.join(self._reported)}; shocks {self.shocks}>"

    @property
    def shocks(self) -> list[str]:
        return list(self._layout.shocks)

    def irf(
        self, shock: str | None = None, horizon: float = 40, *, step: float = 1.0, size: float = 1.0
    ) -> pd.DataFrame:
        """Responses at t = 0, step, ..., horizon to an impulse of `size` standard deviations."""
        shock = self.shocks[0] if shock is None else shock
        if shock not in self.shocks:
            raise unknown_name("shock", shock, self.shocks)
        times = time_grid(horizon, step)
        state = (
            checked_number("size", size, "(-inf, inf)") * self._impact[:, self.shocks.index(shock)]
        )
        advance = self._advance(step)
        responses = np.empty((len(times), len(self._reported)))
        for index in range(len(times)):
            responses[index] = self._observation @ state
            state = advance @ state
        return self._frame(responses, times)

    def simulate(self, periods: float, *, seed: int, step: float = 1.0) -> pd.DataFrame:
        """A path at t = 0, step, ..., periods from the steady state. It is exact for any step."""
        times = time_grid(periods, step)
        advance = self._advance(step)
        if self._discrete and step == 1:
            noise = self._impact
        else:
            noise = square_root(self._covariance - advance @ self._covariance @ advance.T)
        rng = seeded(seed)
        state = np.zeros(len(advance))
        path = np.empty((len(times), len(self._reported)))
        for index in range(len(times)):
            path[index] = self._observation @ state
            state = advance @ state + noise @ rng.standard_normal(noise.shape[1])
        return self._frame(path, times)

    def moments(self) -> pd.DataFrame:
        """Population moments of point-in-time values, a row for each variable.

        The columns are `sd`, `autocorrelation` at one quarter, and `corr_<name>` for every
        variable. Correlations with a constant variable are NaN.
        """
        observation = self._observation
        covariance = observation @ self._covariance @ observation.T
        lagged = observation @ self._advance(1) @ self._covariance @ observation.T
        sd = np.sqrt(np.maximum(np.diag(covariance), 0.0))
        varying = np.where(sd > 1e-6 * sd.max(), sd, np.nan)
        table = np.column_stack(
            [
                np.nan_to_num(varying),
                np.diag(lagged) / varying**2,
                covariance / np.outer(varying, varying),
            ]
        )
        columns = ["sd", "autocorrelation", *(f"corr_{name}" for name in self._reported)]
        return pd.DataFrame(table, pd.Index(list(self._reported), name="variable"), columns)

    def _advance(self, step: float) -> Array:
        """E[s(t + step)] as a matrix on s(t)."""
        if not self._discrete:
            return linalg.expm(self._transition * float(step))
        whole = checked_number("a step in discrete time", step, "[1, inf)", whole=True)
        return np.linalg.matrix_power(self._transition, whole)

    def _deviation(self, name: str, states: Array) -> Array:
        """A model variable's flattened deviation in levels, for states of shape (n,) or (n, T)."""
        coefficients = self._loadings[self._layout.slices[name]] @ states
        if not self._layout.shapes[name]:
            return coefficients
        if name not in self._bases:
            raise InputError(f"this solution was stored without the basis that restores {name}")
        return self._bases[name] @ coefficients

    @cached_property
    def _impact(self) -> Array:
        """B, of shape (states, shocks)."""
        volatilities = [shock.volatility for shock in self._layout.shocks.values()]
        return np.eye(len(self._transition))[:, -len(volatilities) :] * volatilities

    @cached_property
    def _observation(self) -> Array:
        units = [100 / (entry.level if entry.in_logs else 1) for entry in self._reported.values()]
        return np.array(units)[:, None] * self._outputs

    @cached_property
    def _covariance(self) -> Array:
        """The stationary Σ with A Σ + Σ Aᵀ + B Bᵀ = 0, or with A Σ Aᵀ + B Bᵀ = Σ."""
        if self._discrete:
            return linalg.solve_discrete_lyapunov(self._transition, self._impact @ self._impact.T)
        return linalg.solve_continuous_lyapunov(self._transition, -self._impact @ self._impact.T)

    def _frame(self, values: Array, times: Array) -> pd.DataFrame:
        return pd.DataFrame(values, pd.Index(times, name="t"), list(self._reported))


def time_grid(length: float, step: float, name: str = "the number of quarters") -> Any:
    """0, step, ..., length. Whole steps give integers."""
    length = checked_number(name, length, "[0, inf)")
    step = checked_number("step", step, "(0, inf)")
    if length / step > MAX_TIME_STEPS:
        raise InputError(f"{length / step:.3g} time steps exceed the limit of {MAX_TIME_STEPS:,}")
    indices = np.arange(int(length / step + 1e-9) + 1)
    return indices * int(step) if step.is_integer() else np.round(indices * step, 12)


def square_root(covariance: Array) -> Array:
    """An (n, rank) matrix R with R Rᵀ = covariance, which may be singular."""
    variances, directions = np.linalg.eigh(covariance)
    kept = variances > 1e-15 * variances[-1]
    return directions[:, kept] * np.sqrt(variances[kept])
