"""Figures 2 and 3: responses with heterogeneous agents and with a representative one."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import Figure, response_panel
from shared.bkm import NOTE, SHOCKS, TITLES, responses
from shared.responses import column, gap


def run(ha: SimpleNamespace, ra: SimpleNamespace, shock: str) -> Figure:
    many, one = responses(ha, shock), responses(ra, shock)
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
    return Figure(panels, 3, NOTE, scores)
