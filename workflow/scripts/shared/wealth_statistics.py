"""The wealth Gini and the constrained share, from the assets held at the start of a period."""

import numpy as np

import hetmacro as hm
from hetmacro.analysis import gini
from hetmacro.typing import Array


def log_statistics(assets: Array) -> dict[str, hm.Statistic]:
    """The logs of the share at the borrowing limit and of the Gini, for `Model.solve` to report.

    `assets` is the grid of a one-asset model, whose distribution has the shape (income, assets).
    """
    return {
        "HtM": lambda x: np.log(x.g[:, 0].sum()),
        "Gini": lambda x: np.log(gini(assets, x.g.sum(axis=0))),
    }
