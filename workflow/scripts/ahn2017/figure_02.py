"""Figure 2: the columns of the observability matrix for capital, in Krusell-Smith."""

from types import SimpleNamespace

import numpy as np

from hetmacro.analysis._inequality import standard_deviation
from hetmacro.exhibits._figures import Figure, Panel, Series
from shared.observability import capital_columns


def run(linear: SimpleNamespace) -> Figure:
    assets, g = linear.model.household.assets.nodes, linear.system.steady.g
    columns = capital_columns(linear.system, 4)
    panels = [
        Panel(
            f"Order {order}",
            [Series("Unemployed", assets, weights[0]), Series("Employed", assets, weights[1])],
            "Assets",
            "Weight",
        )
        for order, weights in enumerate(columns, start=1)
    ]
    last = columns[-1]
    within = sum(
        mass.sum() * standard_deviation(x, mass) ** 2 for x, mass in zip(last, g, strict=True)
    )
    scores = {
        "first_vector_is_the_mean": np.abs(columns[0] - assets).max(),
        "later_vectors_are_flat": within / standard_deviation(last, g) ** 2,
    }
    return Figure(panels, scores=scores)
