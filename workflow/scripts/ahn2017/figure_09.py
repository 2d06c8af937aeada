"""Figure 9: aggregate responses to a TFP shock, against the representative agent."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import Figure, response_panel
from shared.responses import TITLES, column, gap


def run(two_asset: SimpleNamespace, twin: SimpleNamespace) -> Figure:
    ours, theirs = two_asset.irf["tfp"], twin.irf["tfp"]
    paths = {"Two-asset": ours, "Representative agent": theirs}
    scores = {
        "output_and_prices_rise": ours.loc[0, ["Y", "ra", "w"]].min(),
        "consumption_differs": gap(theirs, ours, "C"),
    }
    return Figure([response_panel(TITLES[x], column(paths, x)) for x in "ZYC"], 3, scores=scores)
