"""A linear solution with a law of motion for its states."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from hetmacro.core._solution import Solution
from hetmacro.core._state_space import StateSpace
from hetmacro.errors import InputError, unknown_name
from hetmacro.typing import Array, Numeric


@dataclass(frozen=True, eq=False, repr=False)
class LinearSolution(Solution):
    """A solution in which a vector of states s determines everything.

        ds = A s dt + B dW    in continuous time (Ahn et al. 2017, eq. 17),
        s′ = A s + B ε        in discrete time,
        y = C s               for the reported variables, in the units of `irf`.

    The states are the predetermined variables, with the distribution in its reduced coordinates,
    and then the shocks. B is `impact` and C is `observation`.

    Attributes:
        transition: A, of shape (states, states).
        outputs: C in levels, of shape (variables, states).
        loadings: every entry of the `layout` as a function of the states, (layout.size, states).
        bases: for each array, the basis that restores it from its coordinates.
    """

    transition: Array
    outputs: Array
    loadings: Array
    bases: dict[str, Any]

    @cached_property
    def impact(self) -> Array:
        """B, of shape (states, shocks): the states just after an impulse of one deviation."""
        volatilities = [shock.volatility for shock in self.layout.shocks.values()]
        return np.eye(len(self.transition))[:, -len(volatilities) :] * volatilities

    @cached_property
    def observation(self) -> Array:
        """C, of shape (variables, states)."""
        to_percent = np.array([100 / entry.unit for entry in self.reported.values()])
        return to_percent[:, None] * self.outputs

    @cached_property
    def covariance(self) -> Array:
        """The stationary covariance of the states, of shape (states, states)."""
        return self._stationary_covariance()

    def deviation(self, name: str, states: Array) -> Numeric:
        """How far a variable is from its steady state, in levels, when the states are given.

        Args:
            name: a variable of the model, such as "v" or "g", or a reported one.
            states: one vector of shape (states,), or several as (states, m).

        Returns:
            An array in the variable's own shape, with a last axis of m if there are several.

        Example:
            >>> import hetmacro as hm
            >>> solution = hm.model_named("ks-continuous", n_assets=40).solve("full")
            >>> after_tfp = solution.impact[:, 0]
            >>> solution.deviation("v", after_tfp).shape
            (2, 40)
        """
        states = np.asarray(states)
        if states.ndim not in (1, 2) or len(states) != len(self.transition):
            n_states = len(self.transition)
            raise InputError(f"states must have {n_states} rows, not the shape {states.shape}")
        if name not in self.layout.shapes:
            if name not in self.reported:
                raise unknown_name("variable", name, self.layout.shapes | self.reported)
            return self.outputs[self.variables.index(name)] @ states
        coefficients = self.loadings[self.layout.slices[name]] @ states
        if not self.layout.shapes[name]:
            return coefficients[0]
        if name not in self.bases:
            raise InputError(f"this solution was stored without the basis that restores {name}")
        return (self.bases[name] @ coefficients).reshape(self.steady[name].shape + states.shape[1:])

    def state_space(self, variables: Sequence[str], averaged: Sequence[bool]) -> StateSpace:
        """The solution as it is seen once a quarter.

        Args:
            variables: the reported variables that are observed. A name may be repeated.
            averaged: for each, whether its average over the quarter is observed, or its value at
                the quarter's end. In discrete time the two are the same.

        Returns:
            A state space whose observations are `variables`, in the units of `irf`.
        """
        if len(averaged) != len(variables):
            raise InputError("averaged needs an entry for each of the variables")
        rows = dict(zip(self.reported, self.observation, strict=True))
        for name in variables:
            if name not in rows:
                raise unknown_name("variable", name, rows)
        readings = np.array([rows[name] for name in variables])
        return self._quarterly(readings, np.flatnonzero(averaged))

    @abstractmethod
    def _advance(self, step: float) -> Array:
        """The matrix that takes s(t) to E[s(t + step)]."""

    @abstractmethod
    def _stationary_covariance(self) -> Array:
        """The solution of this kind of time's Lyapunov equation."""

    @abstractmethod
    def _quarterly(self, readings: Array, averaged: Any) -> StateSpace:
        """The state space that observes `readings` s, the rows `averaged` over the quarter."""

    def _responses(self, sizes: Array, times: Any) -> Array:
        advance = self._advance(step_of(times))
        state = self.impact @ sizes
        responses = np.empty((len(times), len(self.reported)))
        for row in responses:
            row[:] = self.observation @ state
            state = advance @ state
        return responses

    def _random_steps(
        self, advance: Array, noise: Array, n_dates: int, rng: np.random.Generator
    ) -> Array:
        """The variables by (date, variable), when s′ = advance s + noise ε from s = 0."""
        state = np.zeros(len(advance))
        path = np.empty((n_dates, len(self.reported)))
        for row in path:
            row[:] = self.observation @ state
            state = advance @ state + noise @ rng.standard_normal(noise.shape[1])
        return path

    def _autocovariances(self) -> tuple[Array, Array]:
        with_states = self.covariance @ self.observation.T
        return self.observation @ with_states, self.observation @ self._advance(1) @ with_states


def step_of(times: Any) -> float:
    """The distance between evenly spaced dates that start at 0."""
    return times[-1] / max(len(times) - 1, 1)
