"""Wealth inequality in the steady state of the heterogeneous-agent economy."""

from dataclasses import dataclass

from hetmacro.analysis import gini
from hetmacro.models import IncompleteMarketsRBC
from stages.results import AtRest, Result


@dataclass(frozen=True, kw_only=True)
class Wealth(Result):
    """The steady-state levels of the two statistics whose responses Figure 4 shows.

    Attributes:
        gini: The Gini coefficient of wealth.
        constrained: The share of households at the borrowing limit.
    """

    gini: float
    constrained: float


def run(steady: AtRest[IncompleteMarketsRBC]) -> Wealth:
    g = steady.steady.g  # by income and assets
    return Wealth(gini=gini(steady.model.assets, g.sum(axis=0)), constrained=g[:, 0].sum())
