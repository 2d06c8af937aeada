"""Figures 8 and 9: the wage, and what the capital-labour ratio and TFP alone would make it."""

from hetmacro.discrete import MovingAverageSolution
from hetmacro.exhibits import Figure, response_panel
from hetmacro.models import IncompleteMarketsRBC
from shared.bkm import NOTE
from stages.results import Solved


def run(solved: Solved[IncompleteMarketsRBC, MovingAverageSolution], shock: str) -> Figure:
    paths = solved.solution.irf(shock, horizon=100)
    without = paths["Z"] + solved.model.capital_share * (paths["K"] - paths["N"])
    panel = response_panel("Wage", {"Equilibrium": paths["w"], "Net of the externality": without})
    share = (paths["w"] - without).abs().max() / paths["w"].abs().max()
    return Figure([panel], note=NOTE, scores={"gap_is_substantial": 100 * share})
