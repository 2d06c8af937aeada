"""The regressions of Tables 8 and 9, in US data and in a model."""

from dataclasses import dataclass
from typing import Generic, TypeVar

import pandas as pd

from stages.results import Result

M = TypeVar("M")


@dataclass(frozen=True)
class Samples:
    """The config's `ahn2017.samples`: `count` simulations, each of `quarters` observations."""

    count: int
    quarters: int
    seed: int


@dataclass(frozen=True, kw_only=True)
class Regressions(Result):
    """Moments of income and consumption growth, and regressions of one on the other.

    Attributes:
        statistics: A row for each statistic, with the columns `estimate` and `standard_error`.
    """

    statistics: pd.DataFrame


@dataclass(frozen=True, kw_only=True)
class DataRegressions(Regressions):
    """The statistics in US data.

    Attributes:
        span: The first and the last quarter.
        snapshot: Whether the data are the repository's snapshot, and not the paper's series.
    """

    span: tuple[str, str]
    snapshot: bool


@dataclass(frozen=True, kw_only=True)
class ModelRegressions(Regressions, Generic[M]):
    """The statistics in a model.

    The estimates are population values, and a standard error is the median over the samples. The
    further columns `low` and `high` are the 5th and 95th percentiles of the samples' estimates.

    Attributes:
        model: The model.
        samples: What was simulated.
    """

    model: M
    samples: Samples
