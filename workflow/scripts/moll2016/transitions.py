"""Nonlinear transitions after shocks of several sizes, and from a recession."""

from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd

from hetmacro.models._representative_agent import RepresentativeAgent
from hetmacro.models._two_asset import TwoAsset
from hetmacro.solvers._transition import Transition, transition

TINY = 0.01
# The representative agent takes its technology and its preferences from a two-asset model.
SHARED = ("capital_share", "depreciation", "risk_aversion", "tfp_mean_reversion", "tfp_volatility")


def run(
    steady: SimpleNamespace, recession: dict[str, float], sizes: list[float], twin: bool
) -> dict[str, Any]:
    """Effects per standard deviation of the shock, in % of the steady state."""

    model, levels_at_rest = steady.model, steady.steady
    if twin:
        shared = {name: getattr(model, name) for name in SHARED}
        model = RepresentativeAgent(
            TwoAsset(labor=1 - model.unemployment, **shared), levels_at_rest.K
        )
        levels_at_rest = model.steady_state()

    def path(size: float, start: Any = None) -> Transition:
        return transition(model, size=size, start=start, steady=levels_at_rest)

    def levels(solved: Transition) -> pd.DataFrame:
        return 100 * np.expm1(solved.responses[["C", "I", "K"]] / 100)

    slump = path(-recession["size"]).state_at(recession["quarters"])
    return {
        "label": "one household" if twin else f"{model.n_assets} nodes",
        "tiny": levels(path(TINY)) / TINY,
        "by_size": {f"{size:+g}": levels(path(size)) / size for size in sizes},
        "from_recession": levels(path(1.0, slump)) - levels(path(0.0, slump)),
        **recession,
    }
