"""A row of responses for Krusell-Smith and one for HANK."""

from collections.abc import Mapping

import pandas as pd

from hetmacro.exhibits import Figure, response_panel
from hetmacro.models import TwoAssetHANK
from shared.responses import TITLES, column

Paths = Mapping[str, pd.DataFrame]


def two_economies(ks: Paths, hank: Paths, hank_model: TwoAssetHANK) -> Figure:
    """Output, consumption and investment, with a line for each labelled frame of responses."""
    panels = []
    for economy, paths in {"Krusell-Smith": ks, "HANK": hank}.items():
        for x in ("Y", "C", "I"):
            panels.append(response_panel(f"{economy}: {TITLES[x].lower()}", column(paths, x)))
    grid = f"{hank_model.n_liquid} × {hank_model.n_illiquid}"
    note = f"Responses to the uncertainty shock of Figure 2. HANK has {grid} asset nodes."
    return Figure(panels, columns=3, note=note)
