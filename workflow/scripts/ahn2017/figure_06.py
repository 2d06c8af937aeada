"""Figure 6: marginal propensities to consume."""

from types import SimpleNamespace

import numpy as np
from scipy import signal

from hetmacro.analysis._inequality import mean
from hetmacro.exhibits._figures import Figure, Panel, Series
from shared.histograms import histogram
from shared.wealth import QUARTERLY_OUTPUT_IN_DOLLARS

TITLE = "Quarterly MPC out of \\$500"


def run(steady: SimpleNamespace, propensities: SimpleNamespace) -> Figure:
    household, g, mpc = steady.model.household, steady.steady.g, propensities.of_500
    thousands = QUARTERLY_OUTPUT_IN_DOLLARS / 1000 / steady.steady.Y
    a, b = thousands * household.illiquid.nodes, thousands * household.liquid.nodes
    bars = histogram(mpc, g, np.linspace(0, 0.8, 17))
    by_assets = (mpc * steady.model.income_shares).sum(axis=0)
    shown = np.ix_(b < 40, a < 500)
    surface = Series("MPC", b[b < 40], a[a < 500], "surface", by_assets[shown].T)
    panels = [
        Panel("Distribution", [bars], TITLE, "% of households", {"xlim": (0, 0.8)}),
        Panel(
            "Mean over income states",
            [surface],
            "Liquid assets, \\$1,000",
            "Illiquid assets, \\$1,000",
        ),
    ]
    liquid, illiquid = thousands * household.liquid.levels, household.illiquid.levels
    scores = {
        "bimodal": len(signal.find_peaks(np.pad(bars.y, 1), prominence=5)[0]),
        "others_are_low": mean(mpc, g * (liquid != 0)) / mean(mpc, g * (liquid == 0)),
        "high_near_the_limit": mean(mpc[:, 0], g[:, 0]) / mean(mpc, g * (liquid > 1)),
        "high_only_near_zero": mean(mpc, g * (liquid == 0) * (illiquid > 0))
        / mean(mpc, g * (liquid > 1)),
    }
    return Figure(panels, scores=scores)
