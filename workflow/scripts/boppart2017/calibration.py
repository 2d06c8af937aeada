"""The calibrated steady state of the heterogeneous-agent economy."""

import dataclasses
from types import SimpleNamespace

import numpy as np

from hetmacro.exhibits._tables import Table
from shared.comparison import comparison
from shared.wealth_statistics import log_statistics


def run(steady: SimpleNamespace, checks: SimpleNamespace, printed: dict[str, str]) -> Table:
    levels, statistics = steady.steady, log_statistics(steady.model.assets)
    rows = {
        "discount_factor": ("β", levels.discount_factor),
        "labor_disutility": ("ψ", levels.labor_disutility),
        "gini": ("Wealth Gini", np.exp(statistics["Gini"](levels))),
        "constrained": (
            "Households at the borrowing limit, %",
            100 * np.exp(statistics["HtM"](levels)),
        ),
        "shooting_iterations": ("Iterations of damped shooting", checks.iterations["shooting"]),
        "newton_iterations": ("Iterations of Newton's method", checks.iterations["newton"]),
    }
    note = (
        "Our iterations start at the steady state and stop at 0.001% of each path's peak. The "
        "paper's start from the representative agent's path."
    )
    table = comparison("The heterogeneous-agent economy", rows, printed, note)
    scores = {key: value for key, value in table.scores.items() if key != "shooting_iterations"}
    return dataclasses.replace(table, digits=4, scores=scores)
