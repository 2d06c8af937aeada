"""Figure 8: the columns of the observability matrix for capital, in the two-asset model."""

from types import SimpleNamespace

import numpy as np

from hetmacro.analysis._inequality import quantile
from hetmacro.exhibits._figures import Figure, Panel, Series
from shared.observability import capital_columns


def run(linear: SimpleNamespace) -> Figure:
    model, steady = linear.model, linear.system.steady
    a, b = model.household.illiquid.nodes, model.household.liquid.nodes
    median = np.argmax(model.efficiency == quantile(model.efficiency, model.income_shares, 0.5))
    columns = [weights[median] for weights in capital_columns(linear.system, 4)]
    panels = [
        Panel(
            f"Order {order}",
            [Series("Weight", b, a, "spiky", weights.T)],
            "Liquid assets",
            "Illiquid assets",
            {"xticks": [-1, 0, 1, 5, 20, 40]},
        )
        for order, weights in enumerate(columns, start=1)
    ]
    corner = np.ix_(b < steady.B, a > steady.K)
    scores = {
        "first_vector_is_the_mean": np.abs(columns[0] - a).max(),
        "later_vectors_weigh_the_wealthy_hand_to_mouth": min(
            (x[corner] ** 2).sum() / (x**2).sum() for x in columns[1:]
        ),
    }
    note = (
        "At median labour efficiency. Assets are multiples of quarterly output. Liquid nodes are "
        "evenly spaced, and the lower row has a log colour scale."
    )
    return Figure(panels, note=note, scores=scores)
