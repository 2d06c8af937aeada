"""Figures 2 and 3: responses with heterogeneous agents and with a representative one."""

from hetmacro.discrete import MovingAverageSolution
from hetmacro.exhibits import Figure, response_panel
from hetmacro.models import IncompleteMarketsRBC, RealBusinessCycle
from shared.bkm import NOTE, QUARTERS, SHOCKS, TITLES
from shared.responses import column, gap
from stages.results import Solved


def run(
    ha: Solved[IncompleteMarketsRBC, MovingAverageSolution],
    ra: Solved[RealBusinessCycle, MovingAverageSolution],
    shock: str,
) -> Figure:
    many = ha.solution.irf(shock, QUARTERS)
    one = ra.solution.irf(shock, QUARTERS)
    paths = {"Heterogeneous agents": many, "Representative agent": one}
    shown = ["C", "K", "N", "w", "Y"]
    gaps = {x: gap(many, one, [x]) for x in shown}
    if shock == "tfp":
        scores = {
            "output_is_similar": gaps["Y"],
            "hours_and_capital_differ": min(gaps["N"], gaps["K"]),
        }
    else:
        scores = {
            "all_series_differ": min(gaps.values()),
            "more_propagation": many["Y"].sum() / one["Y"].sum(),
        }
    panels = [response_panel(TITLES[x], column(paths, x)) for x in (SHOCKS[shock], *shown)]
    return Figure(panels, columns=3, note=NOTE, scores=scores)
