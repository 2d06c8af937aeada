"""Table 4: run times and accuracy in the two-asset model."""

import dataclasses
from types import SimpleNamespace

from hetmacro.analysis._accuracy import percent_errors
from hetmacro.exhibits._tables import Table
from shared.comparison import comparison


def run(test: SimpleNamespace, printed: dict[str, str]) -> Table:
    model, errors = test.model, percent_errors(test.simulated, test.check)
    times = {
        "steady_state": ("Seconds: stationary equilibrium", test.seconds["steady_state"]),
        "solution": (
            "Seconds: reduced Reiter solution",
            test.seconds["linearize"] + test.seconds["solve"],
        ),
    }
    rows = {
        f"{stock}_{kind}": (f"Den Haan error of {title} in %, {kind}", errors.loc[stock, kind])
        for stock, title in (("K", "capital"), ("B", "bonds"))
        for kind in ("mean", "max")
    }
    rows |= {
        "marginal_cells": (
            "Cells of the marginals",
            model.n_income + model.n_liquid + model.n_illiquid,
        ),
        "controls": ("Controls", test.diagnostics["size"] - test.diagnostics["states"]),
        "coefficients": ("Cosine coefficients among them", test.diagnostics["value_size"]),
    }
    note = f"{len(test.simulated) - 1:,} quarters of TFP shocks. Times are on one thread."
    table = comparison(
        "Table 4: Run times and accuracy for the two-asset model", times | rows, printed, note
    )
    scores = {key: value for key, value in table.scores.items() if key not in times}
    return dataclasses.replace(table, digits=4, scores=scores)
