"""Figure 5: the stationary distributions of liquid and illiquid wealth."""

import numpy as np

import hetmacro as hm
from hetmacro.analysis import mean, standard_deviation
from hetmacro.exhibits import Figure, Panel
from hetmacro.models import TwoAssetEconomy
from hetmacro.typing import Array
from shared.histograms import spread_histogram
from shared.wealth import QUARTERLY_OUTPUT_IN_DOLLARS
from stages.results import AtRest


def run(steady: AtRest[TwoAssetEconomy]) -> Figure:
    household = steady.model.household
    g = steady.steady.g  # by income, liquid assets and illiquid assets
    thousands = QUARTERLY_OUTPUT_IN_DOLLARS / 1000 / steady.steady.Y

    def panel(title: str, grid: hm.AssetGrid, marginal: Array, edges: Array) -> Panel:
        bars = spread_histogram(thousands * grid.nodes, marginal, edges)
        at_zero = f"Exactly zero: {mean(grid.levels == 0, g):.0%}"
        return Panel(title, [bars], "Thousands of dollars", "% of households", text=at_zero)

    panels = [
        panel("Liquid assets", household.liquid, g.sum((0, 2)), np.arange(-32.5, 153, 5)),
        panel("Illiquid assets", household.illiquid, g.sum((0, 1)), np.arange(0.0, 1001, 25)),
    ]
    skewness = [_skewness(grid.levels, g) for grid in (household.liquid, household.illiquid)]
    note = "The last bar includes all wealth beyond it."
    return Figure(panels, note=note, scores={"both_are_skewed": min(skewness)})


def _skewness(x: Array, g: Array) -> float:
    return mean((x - mean(x, g)) ** 3, g) / standard_deviation(x, g) ** 3
