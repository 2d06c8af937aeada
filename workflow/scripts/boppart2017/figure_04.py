"""Figure 4: the responses of the wealth Gini and of the share at the borrowing limit."""

from hetmacro.discrete import MovingAverageSolution
from hetmacro.exhibits import Figure, response_panel
from hetmacro.models import IncompleteMarketsRBC
from shared.bkm import NOTE
from stages.results import Solved

SHOCKS = {"tfp": "Neutral shock", "investment": "Investment-specific shock"}


def run(solved: Solved[IncompleteMarketsRBC, MovingAverageSolution]) -> Figure:
    panels = []
    for shock, title in SHOCKS.items():
        paths = solved.solution.irf(shock, horizon=50)
        shown = {"Wealth Gini": paths["Gini"], "Hand-to-mouth share": paths["HtM"]}
        panels.append(response_panel(title, shown))
    return Figure(panels, note=NOTE)
