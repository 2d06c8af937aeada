"""The observables with the top-10% shares among them."""

from pathlib import Path

import pandas as pd

from estimation.observables import ObservedData
from hetmacro.data import inequality_data


def run(aggregates: ObservedData, path: Path) -> ObservedData:
    """`path` is an export from the World Inequality Database, or the authors' data file."""
    quarters = pd.PeriodIndex(aggregates.frame.index, freq="Q")
    frame = inequality_data(path, aggregates.frame.set_axis(quarters))
    source = frame.attrs["source"]
    # Only the authors' file has income risk, and it brings its own aggregates.
    if "income_risk" not in frame:
        source = f"{aggregates.source} and {source}"
    return ObservedData(frame=frame.rename(index=str), source=source)
