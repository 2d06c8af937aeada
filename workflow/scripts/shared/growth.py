"""The statistics of Tables 8 and 9 of Ahn et al. (2017), in a model with growth shocks."""

import pandas as pd

import hetmacro as hm
from hetmacro.analysis import REGRESSION_LAGS, population_regressions
from hetmacro.continuous import ContinuousSolution


def observed(solution: ContinuousSolution, steps: int | None = None) -> hm.StateSpace:
    """Income growth, consumption growth and the return on capital, from quarterly averages.

    The averages are exact, unless `steps` asks for that many Euler steps in a quarter.
    """
    return hm.continuous.quarterly_averages(solution, ("Y", "C"), ("ra",), trend="Z", steps=steps)


def population(solution: ContinuousSolution, steps: int | None = None) -> pd.Series:
    """The tables' statistics in an infinitely long sample of the `observed` series."""
    return population_regressions(observed(solution, steps).autocovariances(REGRESSION_LAGS))
