"""Mean consumption by hand-to-mouth status, as statistics for the reduction to track."""

import numpy as np

from hetmacro._model import Statistic
from hetmacro._types import Numeric
from hetmacro.analysis._inequality import mean
from hetmacro.models._two_asset_economy import TwoAssetEconomy


def statistics(model: TwoAssetEconomy) -> dict[str, Statistic]:
    a, b = model.household.illiquid.levels, model.household.liquid.levels

    def log_consumption(group: Numeric) -> Statistic:
        return lambda x: np.log(mean(x.c, x.g * group))

    return {
        "C_poor": log_consumption((b == 0) & (a == 0)),
        "C_wealthy": log_consumption((b == 0) & (a > 0)),
        "C_hand_to_mouth": log_consumption(b == 0),
        "C_others": log_consumption(b != 0),
    }
