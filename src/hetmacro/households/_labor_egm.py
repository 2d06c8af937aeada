"""A household that chooses its hours and one asset, by endogenous grid points.

Boppart, Krusell and Mitman (2017), section 3.2. Arrays have the shape (income state, assets).
"""

import numpy as np
from numba import njit

from hetmacro.errors import InputError
from hetmacro.numerics import power_of
from hetmacro.typing import Array


def labor_step(
    continuation: Array,
    wages: Array,
    unearned: Array,
    grid: Array,
    risk_aversion: float,
    frisch: float,
    disutility: float,
) -> Array:
    """Consumption, hours and saving, stacked, from u′(c) = W(a′) and ψ h^(1/θ) = wage u′(c).

    Args:
        continuation: W = β E[R′ u′(c′)] at each a′ of `grid`.
        wages: per hour, by income state.
        unearned: assets with their return, plus transfers, at each node of `grid`.
    """
    if continuation.shape != (len(wages), len(grid)) or unearned.shape != grid.shape:
        raise InputError(f"the continuation value must have the shape {(len(wages), len(grid))}")
    consumption = power_of(continuation, -1 / risk_aversion)
    effort = (wages / disutility) ** frisch  # hours at a marginal utility of one
    power = float(risk_aversion * frisch)
    return _choices(
        consumption, power_of(continuation, frisch), effort, wages, unearned, grid, power
    )


@njit(cache=True, error_model="numpy")
def _choices(
    consumption: Array,
    need: Array,
    effort: Array,
    wages: Array,
    unearned: Array,
    grid: Array,
    power: float,
) -> Array:
    """Hours are effort × need, where need = c^(−power)."""
    result, n = np.empty((3, *consumption.shape)), len(grid)
    required, weights, below = np.empty(n), np.empty(n), np.empty(n, np.uint32)
    one = np.uint32(1)  # Unsigned indices spare numba a test for negative ones.
    for e in range(len(wages)):
        c, units, pay = consumption[e], need[e], wages[e] * effort[e]
        spent, hours, saving = result[0, e], result[1, e], result[2, e]
        for i in range(n):
            required[i] = c[i] + grid[i] - pay * units[i]
        j = np.uint64(0)
        for i in range(n):
            while j < n - 2 and unearned[i] > required[j + one]:
                j += one
            below[i] = j
            weights[i] = (unearned[i] - required[j]) / (required[j + one] - required[j])
        for i in range(n):
            j, weight = below[i], weights[i]
            spent[i] = c[j] + weight * (c[j + one] - c[j])
            hours[i] = effort[e] * (units[j] + weight * (units[j + one] - units[j]))
            saving[i] = grid[j] + min(weight, 1.0) * (grid[j + one] - grid[j])
        bound = c[0]
        for i in range(np.searchsorted(unearned, required[0])):
            spent[i] = bound = _at_the_limit(unearned[i] - grid[0], pay, power, bound)
            hours[i], saving[i] = (bound + grid[0] - unearned[i]) / wages[e], grid[0]
    return result


@njit(cache=True, error_model="numpy")
def _at_the_limit(cash: float, pay: float, power: float, c: float) -> float:
    """The c with c = cash + pay c^(−power), by Newton's method from a neighbour's."""
    for _ in range(100):
        earnings = pay / (c if power == 1 else c**power)
        step = (c - cash - earnings) / (1 + power * earnings / c)
        c = max(c - step, c / 2)
        if abs(step) <= 1e-8 * c:  # The next step would be the square of this.
            return c
    return np.nan
