"""Figure 4: the transaction cost, and the distribution of deposit rates."""

from types import SimpleNamespace

import numpy as np

from hetmacro.analysis._inequality import mean
from hetmacro.exhibits._figures import Figure, Panel, Series
from shared.histograms import histogram

RATE = "Quarterly deposit, % of illiquid assets"


def run(steady: SimpleNamespace) -> Figure:
    household, levels = steady.model.household, steady.steady
    rates = np.linspace(-0.04, 0.04, 400)
    cost = 100 * household.cost(rates, 1.0) / np.abs(rates)
    chosen = 100 * levels.d / np.maximum(household.illiquid.levels, household.cost.floor)
    inactive = mean(levels.d == 0, levels.g)
    bars = histogram(chosen, levels.g, np.linspace(-4.1, 4.1, 42))
    panels = [
        Panel(
            "Transaction cost",
            [Series("Cost", 100 * rates, cost)],
            RATE,
            "% of the amount moved",
            {"ylim": (0, None)},
        ),
        Panel(
            "Deposit rates", [bars], RATE, "% of households", text=f"No transfer: {inactive:.0%}"
        ),
    ]
    scores = {"small_transactions_are_cheap": cost.min(), "some_are_inactive": inactive}
    return Figure(panels, note="The outer bars include all rates beyond them.", scores=scores)
