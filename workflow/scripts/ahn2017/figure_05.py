"""Figure 5: the stationary distributions of liquid and illiquid wealth."""

from types import SimpleNamespace

import numpy as np

from hetmacro.analysis._inequality import mean, standard_deviation
from hetmacro.exhibits._figures import Figure, Panel
from shared.histograms import spread_histogram
from shared.wealth import QUARTERLY_OUTPUT_IN_DOLLARS


def run(steady: SimpleNamespace) -> Figure:
    household, g = steady.model.household, steady.steady.g
    thousands = QUARTERLY_OUTPUT_IN_DOLLARS / 1000 / steady.steady.Y
    panels, skewness = [], []
    for title, grid, others, edges in (
        ("Liquid assets", household.liquid, (0, 2), np.arange(-32.5, 153, 5)),
        ("Illiquid assets", household.illiquid, (0, 1), np.arange(0, 1001, 25)),
    ):
        x = grid.levels
        bars = spread_histogram(thousands * grid.nodes, g.sum(others), edges)
        at_zero = f"Exactly zero: {mean(x == 0, g):.0%}"
        panels.append(Panel(title, [bars], "Thousands of dollars", "% of households", text=at_zero))
        skewness.append(mean((x - mean(x, g)) ** 3, g) / standard_deviation(x, g) ** 3)
    note = "The last bar includes all wealth beyond it."
    return Figure(panels, note=note, scores={"both_are_skewed": min(skewness)})
