"""Figure 13: aggregates after a fall in unskilled productivity, against the twin."""

from hetmacro.exhibits import Figure, response_panel
from hetmacro.models import RepresentativeAgent, TwoAssetSkills
from shared.responses import TITLES, column, gap
from stages.results import Responses


def run(skills: Responses[TwoAssetSkills], twin: Responses[RepresentativeAgent]) -> Figure:
    ours = -skills.irf["unskilled"]
    theirs = -twin.irf["unskilled"]
    paths = {"Two-asset": ours, "Representative agent": theirs}
    scores = {
        "output_is_similar": gap(theirs, ours, ["Y"]),
        "trough_more_than_twice": ours["C"].min() / theirs["C"].min(),
    }
    panels = [response_panel(TITLES[x], column(paths, x)) for x in ("Y", "C")]
    return Figure(panels, scores=scores)
