"""Figure 1: the representative agent's responses to both shocks."""

from hetmacro.discrete import DiscreteSolution, MovingAverageSolution
from hetmacro.exhibits import Figure, response_panel
from hetmacro.models import RealBusinessCycle
from shared.bkm import NOTE, SHOCKS, TITLES
from shared.responses import column, gap
from stages.results import Solved

QUARTERS = 100
AGGREGATES = ("C", "K", "rental", "w", "Y")


def run(
    solved: Solved[RealBusinessCycle, MovingAverageSolution],
    linear: Solved[RealBusinessCycle, DiscreteSolution],
) -> Figure:
    panels = []
    gaps = []
    for shock, variable in SHOCKS.items():
        by_transition = solved.solution.irf(shock, QUARTERS)
        by_linearisation = linear.solution.irf(shock, QUARTERS)
        paths = {"MIT shock": by_transition, "Linearisation": by_linearisation}
        panels.append(response_panel(TITLES[variable], column(paths, variable)))
        for x in AGGREGATES:
            title = f"{TITLES[x]}, {variable.lower()} shock"
            panels.append(response_panel(title, column(paths, x)))
        gaps.append(gap(by_transition, by_linearisation, [variable, *AGGREGATES]))
    scores = {"transition_equals_linearisation": max(gaps)}
    return Figure(panels, columns=3, note=NOTE, scores=scores)
