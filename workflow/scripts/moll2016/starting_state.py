"""Consumption and investment after a TFP shock, from the steady state and from a recession."""

from hetmacro.exhibits import Figure, response_panel
from moll2016.results import Aggregated
from shared.responses import TITLES, column, gap

UNIT = "% of steady state"


def run(aggregated: Aggregated) -> Figure:
    nonlinear = {
        "From the steady state": aggregated.from_rest,
        "From a recession": aggregated.from_recession,
    }
    paths = nonlinear | {"Linear": aggregated.linear}
    departures = {label: path - aggregated.linear for label, path in nonlinear.items()}
    panels = [response_panel(TITLES[x], column(paths, x), UNIT) for x in ("C", "I")]
    for x in ("C", "I"):
        title = f"{TITLES[x]}, less the linear response"
        panels.append(response_panel(title, column(departures, x), UNIT))
    note = (
        "The linear value function's policies, aggregated against the moving distribution. The "
        f"recession is a shock of −{aggregated.recession.size:g} standard deviations, "
        f"{aggregated.recession.quarters:g} quarters earlier."
    )
    difference = gap(aggregated.from_recession, aggregated.from_rest, ["C", "I"])
    return Figure(panels, note=note, scores={"starting_state_matters": difference})
