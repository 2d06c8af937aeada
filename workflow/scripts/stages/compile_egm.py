"""Compile the kernels of the discrete-time models, which caches them for every later job."""

from typing import Any

import numpy as np

from hetmacro.households._labor_egm import labor_step
from hetmacro.households._one_asset_egm import one_asset_step
from hetmacro.households._two_asset_egm import Budget, TwoAssetEGM
from hetmacro.numerics._histogram import Motion


def run() -> dict[str, Any]:
    grid = np.arange(3.0)
    values = np.ones((1, 3, 1)) / (1 + grid)
    one_asset_step(values, 1 / values, grid, 1.0)
    step = TwoAssetEGM(grid, grid, 0.5, 1.0).step(values, values, Budget(np.ones(1), 1, 1, 1, 0))
    motion = Motion(step.lotteries, np.eye(1))
    motion.expect(motion.forward(values))
    labor_step(values[0, :1], np.ones(1), grid, grid, 1.0, 1.0, 1.0)
    return {}
