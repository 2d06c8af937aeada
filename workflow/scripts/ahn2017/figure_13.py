"""Figure 13: aggregates after a fall in unskilled productivity, against the twin."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import Figure, response_panel
from shared.responses import TITLES, column, gap


def run(skills: SimpleNamespace, twin: SimpleNamespace) -> Figure:
    ours, theirs = -skills.irf["unskilled"], -twin.irf["unskilled"]
    paths = {"Two-asset": ours, "Representative agent": theirs}
    scores = {
        "output_is_similar": gap(theirs, ours, "Y"),
        "trough_more_than_twice": ours["C"].min() / theirs["C"].min(),
    }
    return Figure([response_panel(TITLES[x], column(paths, x)) for x in "YC"], scores=scores)
