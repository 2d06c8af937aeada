"""Table 6 of Ahn et al. (2017) and the response of consumption, on finer grids."""

from types import SimpleNamespace

import pandas as pd

from hetmacro.exhibits._tables import Table
from shared.wealth import LABELS, wealth_moments


def run(steady: dict[str, SimpleNamespace], paths: dict[str, SimpleNamespace]) -> Table:
    columns = {}
    for name, each in steady.items():
        model, consumption = each.model, paths[name].irf["tfp"]["C"]
        moments = wealth_moments(model, each.steady.g, each.steady.Y)
        columns[f"{model.n_liquid} × {model.n_illiquid}, {model.distribution_scheme}"] = {
            **{LABELS[key]: moment for key, moment in moments.items()},
            "Annual illiquid return, %": 400 * each.steady.ra,
            "Consumption on impact, %": consumption[0],
            "Consumption after 8 quarters, %": consumption[8],
        }
    note = (
        "General equilibrium at unchanged parameters, on liquid × illiquid nodes. The distribution "
        "moves by each asset's net drift, or by the transpose of the HJB equation's generator."
    )
    frame = pd.DataFrame(columns).rename_axis("Moment")
    return Table("The wealth distribution and the response to TFP on finer grids", frame, note)
