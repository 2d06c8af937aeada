"""Aggregate responses to a large TFP shock, with few cosine coefficients and with all."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import Figure, response_panel
from shared.responses import TITLES, column, gap


def run(compressed: SimpleNamespace) -> Figure:
    full = compressed.full["irf"]
    paths = {"Unreduced": full} | {
        f"{case['count']} coefficients": case["irf"] for case in compressed.cases
    }
    panels = [response_panel(TITLES[x], column(paths, x)) for x in "IKYC"]
    error = gap(compressed.twentieth["irf"], full, "IKYC")
    note = f"After a TFP shock of {compressed.shock:.0%}."
    return Figure(panels, note=note, scores={"few_suffice": error})
