"""The seven US aggregates."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from hetmacro.data import us_observables
from stages.results import Result


@dataclass(frozen=True, kw_only=True)
class ObservedData(Result):
    """Data on which a model is estimated or smoothed.

    Attributes:
        frame: A column for each series, and a row for each quarter, labelled as in "1954Q4".
        source: Where they come from, in words.
    """

    frame: pd.DataFrame
    source: str


def run(snapshot: Path, unobserved_rate: list[str]) -> ObservedData:
    """`unobserved_rate` has the first and the last quarter in which the funds rate is left out."""
    frame = us_observables(snapshot, unobserved_rate=unobserved_rate)
    return ObservedData(frame=frame.rename(index=str), source="the US snapshot")
