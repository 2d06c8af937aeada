"""Compile the kernels of the discrete-time models, which numba then keeps for every later job."""

import numpy as np

from hetmacro.households import Budget, Motion, TwoAssetEGM, labor_step, one_asset_step
from stages.results import Result


def run() -> Result:
    """Take one step of each household's problem on three nodes, and move a distribution."""
    grid = np.arange(3.0)
    values = np.ones((1, 3, 1)) / (1 + grid)
    one_asset_step(values, 1 / values, grid, 1.0)
    labor_step(values[0, :1], np.ones(1), grid, grid, 1.0, 1.0, 1.0)

    household = TwoAssetEGM(grid, grid, 0.5, 1.0)
    portfolios = household.step(values, values, Budget(np.ones(1), 1, 1, 1, 0))
    motion = Motion(portfolios.lotteries, np.eye(1))
    motion.expect(motion.forward(values))
    return Result()
