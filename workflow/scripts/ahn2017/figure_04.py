"""Figure 4: the transaction cost, and the distribution of deposit rates."""

import numpy as np

from hetmacro.analysis import mean
from hetmacro.exhibits import Figure, Panel, Series
from hetmacro.models import TwoAssetEconomy
from shared.histograms import histogram
from stages.results import AtRest

RATE = "Quarterly deposit, % of illiquid assets"


def run(steady: AtRest[TwoAssetEconomy]) -> Figure:
    household = steady.model.household
    deposits = steady.steady.d
    g = steady.steady.g

    rates = np.linspace(-0.04, 0.04, 400)
    cost = 100 * household.cost(rates, 1.0) / np.abs(rates)
    line = Series("Cost", 100 * rates, cost)

    chosen_rates = 100 * deposits / np.maximum(household.illiquid.levels, household.cost.floor)
    bars = histogram(chosen_rates, g, np.linspace(-4.1, 4.1, 42))
    inactive = mean(deposits == 0, g)

    panels = [
        Panel("Transaction cost", [line], RATE, "% of the amount moved", {"ylim": (0, None)}),
        Panel(
            "Deposit rates", [bars], RATE, "% of households", text=f"No transfer: {inactive:.0%}"
        ),
    ]
    scores = {"small_transactions_are_cheap": cost.min(), "some_are_inactive": inactive}
    return Figure(panels, note="The outer bars include all rates beyond them.", scores=scores)
