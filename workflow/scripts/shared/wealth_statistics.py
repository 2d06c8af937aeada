"""The wealth Gini and the constrained share, from the assets held at the start of a period."""

import numpy as np

from hetmacro._model import Statistic
from hetmacro._types import Array
from hetmacro.analysis._inequality import gini


def log_statistics(assets: Array) -> dict[str, Statistic]:
    return {
        "HtM": lambda x: np.log(x.g[:, 0].sum()),
        "Gini": lambda x: np.log(gini(assets, x.g.sum(axis=0))),
    }
