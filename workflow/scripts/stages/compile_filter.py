"""Compile the Kalman filter, which numba then keeps for every later job."""

import pandas as pd

import hetmacro as hm
from hetmacro.models import RealBusinessCycle
from stages.results import Result


def run() -> Result:
    """Filter two quarters of made-up output through the smallest model."""
    solution = RealBusinessCycle().solve("full")
    data = pd.DataFrame({"output": [0.0, 0.01]})
    hm.smooth(solution, data, {"output": hm.Observable("Y")})
    return Result()
