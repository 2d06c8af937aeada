"""Marginal propensities to consume over a period (Ahn et al. 2017, note to Figure 6)."""

from collections.abc import Callable

import numpy as np
from scipy import interpolate

from hetmacro.numerics import AssetGrid, Generator, ShiftedSolver, check_type
from hetmacro.typing import Array


def mpc(consumption: Array, generator: Generator, grid: AssetGrid) -> Callable[[float], Array]:
    """The share of a windfall that households in continuous time consume within a quarter.

    Args:
        consumption: the stationary policy, by node.
        generator: the motion over the grid that the stationary choices imply.
        grid: the asset in which the windfall arrives.

    Returns:
        A function from the windfall's size, in the asset's units, to that share by node.
    """
    check_type("generator", generator, Generator)
    check_type("grid", grid, AssetGrid, "an AssetGrid")
    spending = cumulative(consumption, generator)
    spending_at = interpolate.make_interp_spline(grid.nodes, spending, k=1, axis=grid.axis)
    return lambda windfall: (spending_at(grid.nodes + windfall) - spending) / windfall


def cumulative(flow: Array, generator: Generator, period: float = 1.0, steps: int = 100) -> Array:
    """E ∫ flow dt over the coming period from each node, by the Feynman-Kac formula."""
    solver = ShiftedSolver(generator.matrix(), steps / period, len(flow))
    total: Array = np.zeros(flow.shape)
    for _ in range(steps):
        total = solver.solve(flow + total * steps / period)
    return total
