"""Marginal propensities to consume over a period (Ahn et al. 2017, note to Figure 6)."""

from collections.abc import Callable

import numpy as np
from scipy import interpolate

from hetmacro.numerics import AssetGrid, Generator, ShiftedSolver
from hetmacro.typing import Array


def cumulative(flow: Array, generator: Generator, period: float = 1.0, steps: int = 100) -> Array:
    """E ∫ flow dt over the coming period from each node, by the Feynman-Kac formula."""
    solver = ShiftedSolver(generator.matrix(), steps / period, len(flow))
    total: Array = np.zeros(flow.shape)
    for _ in range(steps):
        total = solver.solve(flow + total * steps / period)
    return total


def mpc(consumption: Array, generator: Generator, grid: AssetGrid) -> Callable[[float], Array]:
    """Maps a windfall in the asset of `grid` to the share consumed in a quarter, by node."""
    spending = cumulative(consumption, generator)
    line = interpolate.make_interp_spline(grid.nodes, spending, k=1, axis=grid.axis)
    return lambda windfall: (line(grid.nodes + windfall) - spending) / windfall
