"""The histogram's law of motion in discrete time (Bayer and Luetticke 2018, eqs. 8 and 17).

A choice between two nodes becomes a lottery over them that keeps its mean. Arrays have the shape
(income state, asset), or (income state, outer asset, inner asset).
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numba import njit

from hetmacro.typing import Array

ONE = np.uint32(1)  # Unsigned indices spare numba a test for negative ones.


@dataclass(frozen=True, eq=False)
class Lottery:
    """With this `probability`, households move to `inner` and `outer`, each a (grid, choice) pair.

    They keep their outer asset if there is no choice of it.
    """

    inner: tuple[Array, Array]
    outer: tuple[Array, Array] | None = None
    probability: float = 1.0

    @cached_property
    def _located(self) -> tuple[Any, ...]:
        pairs = [self.inner, self.outer] if self.outer else [self.inner]
        return tuple(part for grid, choice in pairs for part in _locate(grid, choice.ravel()))

    def add_arrivals(self, g: Array, arrivals: Array) -> None:
        spread: Any = _spread_both if self.outer else _spread_inner
        spread(g.ravel(), self.probability, *self._located, arrivals)

    def expect(self, values: Array) -> Array:
        gather: Any = _gather_both if self.outer else _gather_inner
        return self.probability * gather(values, *self._located)


@dataclass(frozen=True, eq=False)
class Motion:
    """Assets move by `lotteries`, and then income by the (J, J) matrix `transition`."""

    lotteries: tuple[Lottery, ...]
    transition: Array

    def forward(self, g: Array) -> Array:
        """Next period's masses. The map is linear, so `g` may be a deviation."""
        if g.shape != (shape := self.lotteries[0].inner[1].shape):
            raise ValueError(f"masses of shape {g.shape} do not fit choices of shape {shape}")
        arrivals = np.zeros((len(g), g[0].size // shape[-1], shape[-1]))
        for lottery in self.lotteries:
            lottery.add_arrivals(np.asarray(g, dtype=float), arrivals)
        return (self.transition.T @ arrivals.reshape(len(g), -1)).reshape(shape)

    def expect(self, values: Array) -> Array:
        """The mean of next period's `values` from each node: the transpose of `forward`."""
        shape = self.lotteries[0].inner[1].shape
        expected = (self.transition @ values.reshape(len(values), -1)).reshape(
            len(values), -1, shape[-1]
        )
        first, *rest = (lottery.expect(expected) for lottery in self.lotteries)
        return sum(rest, first).reshape(shape)


@njit(cache=True)
def _locate(grid: Array, choices: Array) -> tuple[Any, Array]:
    """The node below each choice, and the weight of the node above. Choices stay on the grid."""
    below, weights = np.empty(len(choices), np.uint32), np.empty(len(choices))
    node = 0
    for i, choice in enumerate(choices):
        if choice < grid[max(node - 2, 0)]:  # Neighbours choose alike, except where a row starts.
            node = min(max(np.searchsorted(grid, choice) - 1, 0), len(grid) - 2)
        while node > 0 and choice < grid[node]:
            node -= 1
        while node < len(grid) - 2 and choice > grid[node + 1]:
            node += 1
        below[i] = node
        weights[i] = min(max((choice - grid[node]) / (grid[node + 1] - grid[node]), 0.0), 1.0)
    return below, weights


@njit(cache=True)
def _spread_inner(g: Array, share: float, below: Any, weights: Array, arrivals: Array) -> None:
    flat, n = arrivals.ravel(), arrivals.shape[2]
    for start in range(0, len(g), n):
        row, masses, nodes, upper = flat[start:], g[start:], below[start:], weights[start:]
        for i in range(n):
            mass = share * masses[i]
            row[nodes[i]] += mass * (1 - upper[i])
            row[nodes[i] + ONE] += mass * upper[i]


@njit(cache=True)
def _spread_both(
    g: Array, share: float, inner: Any, right: Array, outer: Any, up: Array, arrivals: Array
) -> None:
    size = arrivals[0].size
    for state in range(len(arrivals)):
        for i in range(state * size, (state + 1) * size):
            upper = share * g[i] * up[i]
            lower = share * g[i] - upper
            arrivals[state, outer[i], inner[i]] += lower * (1 - right[i])
            arrivals[state, outer[i], inner[i] + ONE] += lower * right[i]
            arrivals[state, outer[i] + ONE, inner[i]] += upper * (1 - right[i])
            arrivals[state, outer[i] + ONE, inner[i] + ONE] += upper * right[i]


@njit(cache=True)
def _gather_inner(values: Array, below: Any, weights: Array) -> Array:
    flat, n = values.ravel(), values.shape[2]
    means = np.empty(len(flat))
    for start in range(0, len(flat), n):
        for i in range(start, start + n):
            low = flat[start + below[i]]
            means[i] = low + weights[i] * (flat[start + below[i] + 1] - low)
    return means


@njit(cache=True)
def _gather_both(values: Array, inner: Any, right: Array, outer: Any, up: Array) -> Array:
    means, size = np.empty(values.size), values[0].size
    for state in range(len(values)):
        for i in range(state * size, (state + 1) * size):
            k, b = outer[i], inner[i]
            lower = (1 - right[i]) * values[state, k, b] + right[i] * values[state, k, b + 1]
            upper = (1 - right[i]) * values[state, k + 1, b] + right[i] * values[
                state, k + 1, b + 1
            ]
            means[i] = lower + up[i] * (upper - lower)
    return means
