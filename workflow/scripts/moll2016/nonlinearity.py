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
        for x in "CIK":
            gaps = {label: gap(path, grid.tiny, x) for label, path in cases.items()}
            columns[f"{TITLES[x]}, {grid.n_assets} nodes"] = gaps
    note = (
        "Perfect-foresight transitions in Krusell-Smith. Each entry is the largest gap between the "
        "effect per standard deviation and that of a tiny shock, in % of the latter's peak. The "
        f"recession is a shock of −{grid.size:g} s.d., {grid.quarters:g} quarters earlier. Where the "
        "grids disagree, the coarse one overstates: a household that turns from saving to "
        "dissaving switches finite differences, which moves its consumption by a grid step's worth."
    )
    size_effect = max(gap(path, grid.tiny, "CI") for path in grid.by_size.values())
    frame = pd.DataFrame(columns).rename_axis("Shock")
    return Table("Departures from linearity", frame, note, 2, {"size_matters": size_effect})
