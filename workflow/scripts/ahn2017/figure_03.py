"""Figure 3: capital as the reduced model forecasts it, and as its decisions aggregate."""

from types import SimpleNamespace

import numpy as np

from hetmacro.exhibits._figures import Figure, response_panel

QUARTERS = 400


def run(test: SimpleNamespace) -> Figure:
    actual, forecast = test.nonlinear["K"].loc[:QUARTERS], test.linear["K"].loc[:QUARTERS]
    paths = {"Nonlinearly aggregated": actual, "Reduced model's forecast": forecast}
    panel = response_panel("Internal consistency check", paths, "Aggregate capital")
    return Figure(
        [panel], scores={"series_are_close": np.abs(actual - forecast).max() / np.ptp(actual)}
    )
