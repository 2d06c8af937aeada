"""Footnote 59: a fixed liquid rate in place of a fixed liquid supply."""

from hetmacro.exhibits import PERCENT, POINTS, Figure, response_panel
from hetmacro.models import TwoAsset
from shared.responses import TITLES, column, gap, order_label
from stages.results import Responses


def run(
    fixed_supply: Responses[TwoAsset], fixed_rate: Responses[TwoAsset], papers: Responses[TwoAsset]
) -> Figure:
    paths = {
        "Fixed supply": fixed_supply.irf["tfp"].round(9),
        "Fixed rate": fixed_rate.irf["tfp"].round(9),
        f"Fixed rate: {order_label(papers.diagnostics).lower()}": papers.irf["tfp"].round(9),
    }
    titles = {"C": TITLES["C"], "K": TITLES["K"], "B": "Liquid assets", "rb": "Liquid return"}
    panels = [
        response_panel(title, column(paths, x), POINTS if x == "rb" else PERCENT)
        for x, title in titles.items()
    ]
    error = gap(papers.irf["tfp"], fixed_rate.irf["tfp"], ["ra", "w"])
    return Figure(panels, scores={"low_order_suffices": error})
