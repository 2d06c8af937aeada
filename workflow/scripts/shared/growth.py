"""The statistics of Tables 8 and 9 of Ahn et al. (2017), in a model with growth shocks."""

import pandas as pd

from hetmacro.analysis._sensitivity import N_LAGS, population_statistics
from hetmacro.analysis._state_space import StateSpace
from hetmacro.analysis._time_aggregation import quarterly_averages
from hetmacro.solvers._recursive import RecursiveSolution


def observed(solution: RecursiveSolution, steps: int | None = None) -> StateSpace:
    """Income growth, consumption growth and the return on capital, from quarterly averages."""
    return quarterly_averages(solution, ("Y", "C"), ("ra",), trend="Z", steps=steps)


def population(solution: RecursiveSolution, steps: int | None = None) -> pd.Series:
    return population_statistics(observed(solution, steps).autocovariances(N_LAGS))
