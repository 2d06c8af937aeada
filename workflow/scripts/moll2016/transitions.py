"""Nonlinear transitions after shocks of several sizes, and from a recession."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

import hetmacro as hm
from hetmacro.models import KrusellSmith, RepresentativeAgent, TwoAsset
from hetmacro.typing import Numeric
from moll2016.results import Recession, Transitions
from stages.results import AtRest

TINY = 0.01
# The representative agent takes its technology and its preferences from a two-asset model.
SHARED = ("capital_share", "depreciation", "risk_aversion", "tfp_mean_reversion", "tfp_volatility")


def run(
    steady: AtRest[KrusellSmith], recession: Recession, sizes: list[float], twin: bool
) -> Transitions:
    """Solve for perfect-foresight paths.

    Args:
        steady: The Krusell-Smith economy.
        recession: Where one of the paths starts.
        sizes: The shocks from the steady state, in standard deviations.
        twin: Whether to put a representative agent in the households' place.

    Returns:
        The effects per standard deviation.
    """
    economy = _twin_of(steady) if twin else steady

    def effect(size: float, start: Mapping[str, Numeric] | None = None) -> pd.DataFrame:
        path = hm.transition(economy.model, size=size, start=start, steady=economy.steady)
        # Responses are in logs, which would add a curvature of their own.
        return 100 * np.expm1(path.responses[["C", "I", "K"]] / 100)

    downturn = hm.transition(economy.model, size=-recession.size, steady=economy.steady)
    slump = downturn.state_at(recession.quarters)
    return Transitions(
        recession=recession,
        n_assets=None if twin else steady.model.n_assets,
        tiny=effect(TINY) / TINY,
        by_size={f"{size:+g}": effect(size) / size for size in sizes},
        from_recession=effect(1.0, slump) - effect(0.0, slump),
    )


def _twin_of(steady: AtRest[KrusellSmith]) -> AtRest[RepresentativeAgent]:
    """A representative agent with the same firms, risk aversion and capital stock."""
    shared = {name: getattr(steady.model, name) for name in SHARED}
    economy = TwoAsset(labor=1 - steady.model.unemployment, **shared)
    twin = RepresentativeAgent(economy, steady.steady.K)
    return AtRest(model=twin, steady=twin.steady_state())
