"""The variance decomposition of output and its components, by estimated model."""

import pandas as pd

from estimation.labels import SHOCKS, warning_of
from estimation.results import Estimated
from hetmacro.exhibits import Figure, Panel, Series


def run(estimates: dict[str, Estimated]) -> Figure:
    positions = range(len(estimates))
    variants = [each.variant for each in estimates.values()]
    axes = {"xticks": positions, "xticklabels": variants, "ylim": (0, 100)}
    panels = []
    for name in estimates["hank"].variances.index:
        shares = pd.DataFrame([each.variances.loc[name] for each in estimates.values()]).fillna(0)
        series = [Series(SHOCKS[shock], positions, shares[shock], "stacked") for shock in shares]
        panels.append(Panel(f"{name.capitalize()} growth", series, "", "% of variance", axes))
    sources = "; ".join(f"{each.variant} on {each.source}" for each in estimates.values())
    note = f"Unconditional, at the posterior mean: {sources}."
    columns = 3 if len(estimates) < 3 else 2
    return Figure(panels, columns, note, warning=warning_of(estimates.values()))
