"""Footnote 59: a fixed liquid rate in place of a fixed liquid supply."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import PERCENT, POINTS, Figure, response_panel
from shared.responses import TITLES, column, gap, order_label


def run(
    fixed_supply: SimpleNamespace, fixed_rate: SimpleNamespace, papers: SimpleNamespace
) -> Figure:
    paths = {
        "Fixed supply": fixed_supply.irf["tfp"].round(9),
        "Fixed rate": fixed_rate.irf["tfp"].round(9),
        f"Fixed rate: {order_label(papers).lower()}": papers.irf["tfp"].round(9),
    }
    titles = {"C": TITLES["C"], "K": TITLES["K"], "B": "Liquid assets", "rb": "Liquid return"}
    panels = [
        response_panel(title, column(paths, x), POINTS if x == "rb" else PERCENT)
        for x, title in titles.items()
    ]
    error = gap(papers.irf["tfp"], fixed_rate.irf["tfp"], ["ra", "w"])
    return Figure(panels, scores={"low_order_suffices": error})
