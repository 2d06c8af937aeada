"""Figure 8: the columns of the observability matrix for capital, in the two-asset model."""

import numpy as np

from hetmacro.analysis import quantile
from hetmacro.continuous import LinearSystem
from hetmacro.exhibits import Figure, Panel, Series
from hetmacro.models import TwoAssetEconomy
from shared.observability import capital_columns
from stages.results import Linearized


def run(linear: Linearized[TwoAssetEconomy, LinearSystem]) -> Figure:
    model = linear.model
    steady = linear.system.steady
    a = model.household.illiquid.nodes
    b = model.household.liquid.nodes
    median_efficiency = quantile(model.efficiency, model.income_shares, 0.5)
    median_state = np.argmax(model.efficiency == median_efficiency)
    columns = [weights[median_state] for weights in capital_columns(linear.system, 4)]

    panels = []
    axes = {"xticks": [-1, 0, 1, 5, 20, 40]}
    for order, weights in enumerate(columns, start=1):
        surface = Series("Weight", b, a, "spiky", weights.T)
        panels.append(Panel(f"Order {order}", [surface], "Liquid assets", "Illiquid assets", axes))

    # Nodes with less than the mean of liquid assets and more than the mean of illiquid ones
    corner = np.ix_(b < steady.B, a > steady.K)
    shares_in_corner = [
        (weights[corner] ** 2).sum() / (weights**2).sum() for weights in columns[1:]
    ]
    scores = {
        "first_vector_is_the_mean": np.abs(columns[0] - a).max(),
        "later_vectors_weigh_the_wealthy_hand_to_mouth": min(shares_in_corner),
    }
    note = (
        "At median labour efficiency. Assets are multiples of quarterly output. Liquid nodes are "
        "evenly spaced, and the lower row has a log colour scale."
    )
    return Figure(panels, note=note, scores=scores)
