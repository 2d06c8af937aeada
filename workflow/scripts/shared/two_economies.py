"""A row of responses for Krusell-Smith and one for HANK."""

from collections.abc import Mapping

import pandas as pd

from hetmacro._model import Model
from hetmacro.exhibits._figures import Figure, response_panel
from shared.responses import TITLES, column

Paths = Mapping[str, pd.DataFrame]


def two_economies(ks: Paths, hank: Paths, hank_model: Model) -> Figure:
    panels = [
        response_panel(f"{economy}: {TITLES[x].lower()}", column(paths, x))
        for economy, paths in (("Krusell-Smith", ks), ("HANK", hank))
        for x in "YCI"
    ]
    grid = "{n_liquid} × {n_illiquid}".format(**hank_model.parameters)
    return Figure(
        panels, 3, f"Responses to the uncertainty shock of Figure 2. HANK has {grid} asset nodes."
    )
