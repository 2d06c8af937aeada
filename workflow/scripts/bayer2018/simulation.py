"""Figure 1, and the lecture's version: capital simulated by each method on one path of shocks."""

from types import SimpleNamespace

import numpy as np

from hetmacro.exhibits._figures import Figure, response_panel
from shared.capital_paths import METHODS

CLOSE_UP = 100


def run(tests: dict[str, SimpleNamespace], count_coefficients: bool) -> Figure:
    burn_in = (len(tests["full"].simulated) - 1) // 3
    paths = {label: tests[key].simulated["K"].loc[burn_in:] for key, label in METHODS.items()}
    relative = {
        label: 100 * (path / path.mean() - 1).iloc[1 : CLOSE_UP + 1]
        for label, path in paths.items()
    }
    panels = [
        response_panel("Capital", {label: path.iloc[1:] for label, path in paths.items()}, "Level"),
        response_panel(f"The first {CLOSE_UP} of these quarters", relative, "% from own mean"),
    ]
    three = np.array(list(paths.values())[:3])
    scores = {"simulations_are_alike": np.ptp(three, axis=0).max() / np.ptp(three)}
    if count_coefficients:
        scores["coefficients"] = tests["reduced"].diagnostics["value_size"]
    return Figure(panels, columns=1, scores=scores)
