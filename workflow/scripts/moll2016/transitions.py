"""Nonlinear transitions after shocks of several sizes, and from a recession."""

from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd

from hetmacro.solvers._transition import Transition, transition

TINY = 0.01


def run(linear: SimpleNamespace, recession: dict[str, float], sizes: list[float]) -> dict[str, Any]:
    """Effects per standard deviation of the shock, in % of the steady state."""

    def path(size: float, start: Any = None) -> Transition:
        return transition(linear.model, size=size, start=start, steady=linear.system.steady)

    def levels(solved: Transition) -> pd.DataFrame:
        return 100 * np.expm1(solved.responses[["C", "I", "K"]] / 100)

    slump = path(-recession["size"]).state_at(recession["quarters"])
    return {
        "n_assets": linear.model.n_assets,
        "tiny": levels(path(TINY)) / TINY,
        "by_size": {f"{size:+g}": levels(path(size)) / size for size in sizes},
        "from_recession": levels(path(1.0, slump)) - levels(path(0.0, slump)),
        **recession,
    }
