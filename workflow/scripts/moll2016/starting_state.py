"""Consumption and investment after a TFP shock, from the steady state and from a recession."""

from types import SimpleNamespace

from hetmacro.exhibits._figures import Figure, response_panel
from shared.responses import TITLES, column, gap


def run(aggregated: SimpleNamespace) -> Figure:
    paths = {
        "From the steady state": aggregated.from_rest,
        "From a recession": aggregated.from_recession,
        "Linear": aggregated.linear,
    }
    panels = [response_panel(TITLES[x], column(paths, x), "% of steady state") for x in "CI"]
    departures = {label: path - aggregated.linear for label, path in list(paths.items())[:2]}
    panels += [
        response_panel(
            f"{TITLES[x]}, less the linear response", column(departures, x), "% of steady state"
        )
        for x in "CI"
    ]
    note = (
        "The linear value function's policies, aggregated against the moving distribution. The "
        f"recession is a shock of −{aggregated.size:g} standard deviations, "
        f"{aggregated.quarters:g} quarters earlier."
    )
    difference = gap(aggregated.from_recession, aggregated.from_rest, "CI")
    return Figure(panels, note=note, scores={"starting_state_matters": difference})
