"""Figure 1, and the lecture's version: capital simulated by each method on one path of shocks."""

import numpy as np

from bayer2018.results import Simulation
from hetmacro.exhibits import Figure, response_panel
from hetmacro.models import DiscreteKrusellSmith
from shared.capital_paths import METHODS

CLOSE_UP = 100


def run(tests: dict[str, Simulation[DiscreteKrusellSmith]], count_coefficients: bool) -> Figure:
    """With `count_coefficients`, the number of cosines that the reduction keeps is scored too."""
    burn_in = (len(tests["full"].simulated) - 1) // 3
    capital = {key: tests[key].simulated["K"].loc[burn_in:] for key in METHODS}
    levels = {}
    close_up = {}
    for key, label in METHODS.items():
        path = capital[key]
        levels[label] = path.iloc[1:]
        close_up[label] = 100 * (path / path.mean() - 1).iloc[1 : CLOSE_UP + 1]
    panels = [
        response_panel("Capital", levels, "Level"),
        response_panel(f"The first {CLOSE_UP} of these quarters", close_up, "% from own mean"),
    ]
    compared = np.array([capital[key] for key in ("reduced", "full", "current-state")])
    widest_gap = np.ptp(compared, axis=0).max()
    scores = {"simulations_are_alike": widest_gap / np.ptp(compared)}
    if count_coefficients:
        scores["coefficients"] = tests["reduced"].diagnostics["value_size"]
    return Figure(panels, columns=1, scores=scores)
