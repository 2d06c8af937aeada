"""Aggregate responses to a large TFP shock, with few cosine coefficients and with all."""

from bayer2020.compressions import Compressions
from hetmacro.exhibits import Figure, response_panel
from shared.responses import TITLES, column, gap

SHOWN = ("I", "K", "Y", "C")


def run(compressed: Compressions) -> Figure:
    paths = {"Unreduced": compressed.full.irf}
    for case in compressed.cases:
        paths[f"{case.count} coefficients"] = case.irf
    panels = [response_panel(TITLES[x], column(paths, x)) for x in SHOWN]
    error = gap(compressed.twentieth.irf, compressed.full.irf, SHOWN)
    note = f"After a TFP shock of {compressed.shock:.0%}."
    return Figure(panels, note=note, scores={"few_suffice": error})
