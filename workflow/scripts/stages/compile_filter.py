"""Compile the Kalman filter, which caches it for every later job."""

from typing import Any

import numpy as np

from hetmacro.analysis._state_space import StateSpace
from hetmacro.estimation._kalman import kalman_filter


def run() -> dict[str, Any]:
    space = StateSpace(np.eye(2) / 2, np.ones((2, 2, 1)), np.eye(2))
    kalman_filter(space, np.ones((2, 2)), np.ones(2), ["first", "second"])
    return {}
