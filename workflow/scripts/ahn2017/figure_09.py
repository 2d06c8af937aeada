"""Figure 9: aggregate responses to a TFP shock, against the representative agent."""

from hetmacro.exhibits import Figure, response_panel
from hetmacro.models import RepresentativeAgent, TwoAsset
from shared.responses import TITLES, column, gap
from stages.results import Responses


def run(two_asset: Responses[TwoAsset], twin: Responses[RepresentativeAgent]) -> Figure:
    ours = two_asset.irf["tfp"]
    theirs = twin.irf["tfp"]
    paths = {"Two-asset": ours, "Representative agent": theirs}
    scores = {
        "output_and_prices_rise": ours.loc[0, ["Y", "ra", "w"]].min(),
        "consumption_differs": gap(theirs, ours, ["C"]),
    }
    panels = [response_panel(TITLES[x], column(paths, x)) for x in ("Z", "Y", "C")]
    return Figure(panels, columns=3, scores=scores)
