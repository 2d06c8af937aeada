"""Mean consumption by hand-to-mouth status, as statistics for the reduction to track."""

from types import SimpleNamespace

import numpy as np

from hetmacro._model import Statistic
from hetmacro._types import Numeric
from hetmacro.analysis._inequality import mean


def statistics(steady: SimpleNamespace) -> dict[str, Statistic]:
    """Groups keep their steady-state masses. As in the paper, the last is the residual."""
    household, g = steady.model.household, steady.steady.g
    a, b = household.illiquid.levels, household.liquid.levels

    def log_consumption(group: Numeric) -> Statistic:
        return lambda x: np.log(mean(x.c, g * group))

    return {
        "C_poor": log_consumption((b == 0) & (a == 0)),
        "C_wealthy": log_consumption((b == 0) & (a > 0)),
        "C_hand_to_mouth": log_consumption(b == 0),
        "C_others": lambda x: np.log(x.C - (x.c * g * (b == 0)).sum()),
    }
