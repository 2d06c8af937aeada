"""A household with one asset, by endogenous grid points (Bayer and Luetticke 2018, 3.4.1)."""

import numpy as np
from numba import njit

from hetmacro.errors import InputError
from hetmacro.typing import Array


def one_asset_step(
    continuation: Array, cash: Array, grid: Array, risk_aversion: float
) -> tuple[Array, Array]:
    """Consumption and saving from u′(c) = W(k′) and c + k′ = cash, with k′ on the grid's range.

    Consumption follows its trend beyond the top node, so that the top leaves no kink in it.

    Args:
        continuation: W = β E[R′ u′(c′)] at each k′ of `grid`, on the last axis.
        cash: income plus assets with their return, in the same shape and increasing on that axis.
    """
    if continuation.shape != cash.shape or cash.shape[-1] != len(grid):
        raise InputError(
            f"continuation {continuation.shape} and cash {cash.shape} must have one shape, "
            f"ending in the grid's {len(grid)} nodes"
        )
    needed = continuation ** (-1 / risk_aversion) + grid
    rows = (-1, len(grid))
    saving = _saving(needed.reshape(rows), cash.reshape(rows), grid).reshape(cash.shape)
    return cash - saving, np.minimum(saving, grid[-1])


@njit(cache=True, error_model="numpy")
def _saving(needed: Array, cash: Array, grid: Array) -> Array:
    """Invert the cash that each k′ needs, row by row."""
    saving = np.empty(cash.shape)
    for row in range(len(cash)):
        j = 0
        for i in range(len(grid)):
            while j < len(grid) - 2 and cash[row, i] > needed[row, j + 1]:
                j += 1
            weight = (cash[row, i] - needed[row, j]) / (needed[row, j + 1] - needed[row, j])
            saving[row, i] = grid[j] + max(weight, 0.0) * (grid[j + 1] - grid[j])
    return saving
