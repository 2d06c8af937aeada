"""Every method's response of capital, and the discrete economy's approach to the continuous one."""

import dataclasses
from types import SimpleNamespace

from hetmacro.exhibits._figures import Figure, Panel, Series, response_panel
from shared.responses import TITLES, gap


def run(comparison: SimpleNamespace) -> Figure:
    capital = {label: result["irf"]["K"] for label, result in comparison.methods.items()}
    full = capital["Full Reiter"]
    errors = {label: 100 * (path - full) / full.max() for label, path in capital.items()}
    consumption = {"Continuous time": comparison.continuous["C"]}
    consumption |= {f"Period {period}": irf["C"] for period, irf in comparison.by_period.items()}
    periods = [float(period) for period in comparison.by_period]
    gaps = [
        Series(
            TITLES[x],
            periods,
            [gap(irf, comparison.continuous, x) for irf in comparison.by_period.values()],
            "points",
        )
        for x in "CKY"
    ]
    scales = {
        "xscale": "log",
        "yscale": "log",
        "xticks": periods,
        "xticklabels": list(comparison.by_period),
        "ylim": (None, 20 * max(max(series.y) for series in gaps)),
    }
    panels = [
        response_panel("Capital, by method", capital),
        response_panel("Less full Reiter", errors, "% of the peak"),
        dataclasses.replace(
            response_panel("Consumption, by period length", consumption), axes={"ylim": (0, None)}
        ),
        Panel("Largest gap to continuous time", gaps, "Period, quarters", "% of the peak", scales),
    ]
    return Figure(
        panels, note="Responses to a TFP shock in the Krusell-Smith economy of Ahn et al. (2017)."
    )
