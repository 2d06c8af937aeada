"""How much the size, the sign and the starting state of a shock matter."""

from types import SimpleNamespace

import pandas as pd

from hetmacro.exhibits._tables import Table
from shared.responses import TITLES, gap


def run(grids: dict[str, SimpleNamespace]) -> Table:
    columns = {}
    for grid in grids.values():
        cases = {f"{size} s.d. from the steady state": path for size, path in grid.by_size.items()}
        cases["+1 s.d. from a recession"] = grid.from_recession
        for x in "CI":
            gaps = {label: gap(path, grid.tiny, x) for label, path in cases.items()}
            columns[f"{TITLES[x]}, {grid.label}"] = gaps
    note = (
        "Perfect-foresight transitions in Krusell-Smith, and with a representative household in "
        "its place. Each entry is the largest gap between the effect per standard deviation and "
        "that of a tiny shock, in % of the latter's peak. The recession is a shock of "
        f"−{grid.size:g} s.d., {grid.quarters:g} quarters earlier. Where the "
        "grids disagree, the coarse one overstates: a household that turns from saving to "
        "dissaving switches finite differences, which moves its consumption by a grid step's worth."
    )
    fine, twin = grids["fine"], grids["twin"]
    scores = {
        "size_matters": max(gap(path, fine.tiny, "CI") for path in fine.by_size.values()),
        "more_than_with_one_household": gap(fine.from_recession, fine.tiny, "C")
        / gap(twin.from_recession, twin.tiny, "C"),
    }
    frame = pd.DataFrame(columns).rename_axis("Shock")
    return Table("Departures from linearity", frame, note, 2, scores)
