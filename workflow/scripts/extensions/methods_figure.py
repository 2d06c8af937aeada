"""Every method's response of capital, and the discrete economy's approach to the continuous one."""

import dataclasses

from extensions.every_method import MethodComparison
from extensions.labels import METHODS
from hetmacro.exhibits import Figure, Panel, Series, response_panel
from shared.responses import TITLES, gap


def run(comparison: MethodComparison) -> Figure:
    capital = {METHODS[method]: result.irf["K"] for method, result in comparison.methods.items()}
    full = comparison.methods["full"].irf["K"]
    errors = {label: 100 * (path - full) / full.max() for label, path in capital.items()}

    consumption = {"Continuous time": comparison.continuous["C"]}
    for period, irf in comparison.by_period.items():
        consumption[f"Period {period}"] = irf["C"]
    by_period = response_panel("Consumption, by period length", consumption)

    panels = [
        response_panel("Capital, by method", capital),
        response_panel("Less full Reiter", errors, "% of the peak"),
        dataclasses.replace(by_period, axes={"ylim": (0, None)}),
        _convergence(comparison),
    ]
    note = "Responses to a TFP shock in the Krusell-Smith economy of Ahn et al. (2017)."
    return Figure(panels, note=note)


def _convergence(comparison: MethodComparison) -> Panel:
    """The gap to continuous time against the length of a period, on log scales."""
    periods = [float(period) for period in comparison.by_period]
    series = []
    for x in ("C", "K", "Y"):
        gaps = [gap(irf, comparison.continuous, [x]) for irf in comparison.by_period.values()]
        series.append(Series(TITLES[x], periods, gaps, "points"))
    highest = max(max(each.y) for each in series)
    axes = {
        "xscale": "log",
        "yscale": "log",
        "xticks": periods,
        "xticklabels": list(comparison.by_period),
        "ylim": (None, 20 * highest),
    }
    return Panel(
        "Largest gap to continuous time", series, "Period, quarters", "% of the peak", axes
    )
