"""Figure 2: responses to a rise in income risk, with one asset and with two."""

from types import SimpleNamespace

import numpy as np

from hetmacro.exhibits._figures import Figure, response_panel
from shared.responses import TITLES, column

QUARTERS = 39


def run(ks: SimpleNamespace, hank: SimpleNamespace) -> Figure:
    one, two = (each.irf["uncertainty"].loc[:QUARTERS] for each in (ks, hank))
    paths = {"Krusell-Smith": one, "Two-asset HANK": two}
    scores = {
        "consumption_falls": max(one["C"][0], two["C"][0]),
        "ks_expands": one.loc[1, ["Y", "I"]].min(),
        "hank_contracts": two.loc[0, ["Y", "I"]].max(),
        "portfolios_turn_liquid": two["B"][1] - two["K"][1],
        "rise_in_sd": 100 * np.expm1(hank.model.uncertainty_volatility / 2),
    }
    return Figure([response_panel(TITLES[x], column(paths, x)) for x in "YCI"], 3, scores=scores)
