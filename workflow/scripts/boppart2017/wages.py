"""Figures 8 and 9: the wage, and what the capital-labour ratio and TFP alone would make it."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import Figure, response_panel
from shared.bkm import NOTE, responses


def run(solved: SimpleNamespace, shock: str) -> Figure:
    paths = responses(solved, shock, 100)
    without = paths["Z"] + solved.model.capital_share * (paths["K"] - paths["N"])
    panel = response_panel("Wage", {"Equilibrium": paths["w"], "Net of the externality": without})
    share = (paths["w"] - without).abs().max() / paths["w"].abs().max()
    return Figure([panel], note=NOTE, scores={"gap_is_substantial": 100 * share})
