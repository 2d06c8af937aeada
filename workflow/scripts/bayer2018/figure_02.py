"""Figure 2: responses to a rise in income risk, with one asset and with two."""

import numpy as np

from hetmacro.exhibits import Figure, response_panel
from hetmacro.models import DiscreteKrusellSmith, TwoAssetHANK
from shared.responses import TITLES, column
from stages.results import Responses

QUARTERS = 39


def run(ks: Responses[DiscreteKrusellSmith], hank: Responses[TwoAssetHANK]) -> Figure:
    one_asset = ks.irf["uncertainty"].loc[:QUARTERS]
    two_assets = hank.irf["uncertainty"].loc[:QUARTERS]
    paths = {"Krusell-Smith": one_asset, "Two-asset HANK": two_assets}
    scores = {
        "consumption_falls": max(one_asset["C"][0], two_assets["C"][0]),
        "ks_expands": one_asset.loc[1, ["Y", "I"]].min(),
        "hank_contracts": two_assets.loc[0, ["Y", "I"]].max(),
        "portfolios_turn_liquid": two_assets["B"][1] - two_assets["K"][1],
        "rise_in_sd": 100 * np.expm1(hank.model.uncertainty_volatility / 2),
    }
    panels = [response_panel(TITLES[x], column(paths, x)) for x in ("Y", "C", "I")]
    return Figure(panels, columns=3, scores=scores)
