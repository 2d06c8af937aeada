"""A linear solution as a law of motion for states."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import linalg

from hetmacro._errors import InputError
from hetmacro._solution import Solution, square_root
from hetmacro._types import Array, Matrix


@dataclass(frozen=True, eq=False, repr=False)
class RecursiveSolution(Solution):
    """ds = A s dt + B dW (Ahn et al. 2017, eq. 17), or in discrete time s′ = A s + B ε."""

    _transition: Array  # A, (states, states); the shocks are the last states
    _outputs: Array  # (reported, states), in levels
    _loadings: Array  # (layout.size, states): every variable as a function of the states
    _bases: dict[str, Matrix]

    def _responses(self, sizes: Array, times: Any) -> Array:
        state, advance = self._impact @ sizes, self._advance(times[-1] / max(len(times) - 1, 1))
        responses = np.empty((len(times), len(self._reported)))
        for index in range(len(times)):
            responses[index] = self._observation @ state
            state = advance @ state
        return responses

    def _path(self, rng: np.random.Generator, times: Any) -> Array:
        if self._discrete:
            advance, noise, count, kept = self._transition, self._impact, times[-1] + 1, times
        else:
            count, kept = len(times), slice(None)
            advance = self._advance(times[-1] / max(count - 1, 1))
            noise = square_root(self._covariance - advance @ self._covariance @ advance.T)
        state, path = np.zeros(len(advance)), np.empty((count, len(self._reported)))
        for index in range(count):
            path[index] = self._observation @ state
            state = advance @ state + noise @ rng.standard_normal(noise.shape[1])
        return path[kept]

    def _autocovariances(self) -> tuple[Array, Array]:
        right = self._covariance @ self._observation.T
        return self._observation @ right, self._observation @ self._advance(1) @ right

    def _advance(self, step: float) -> Array:
        """E[s(t + step)] as a matrix on s(t)."""
        if self._discrete:
            return np.linalg.matrix_power(self._transition, round(step))
        return linalg.expm(self._transition * step)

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
