"""Figure 3: capital as the reduced model forecasts it, and as its decisions aggregate."""

import numpy as np

from hetmacro.exhibits import Figure, response_panel
from hetmacro.models import KrusellSmith
from stages.results import DenHaanTests

QUARTERS = 400


def run(test: DenHaanTests[KrusellSmith]) -> Figure:
    actual = test.nonlinear["K"].loc[:QUARTERS]
    forecast = test.linear["K"].loc[:QUARTERS]
    paths = {"Nonlinearly aggregated": actual, "Reduced model's forecast": forecast}
    panel = response_panel("Internal consistency check", paths, "Aggregate capital")
    gap_over_range = np.abs(actual - forecast).max() / np.ptp(actual)
    return Figure([panel], scores={"series_are_close": gap_over_range})
