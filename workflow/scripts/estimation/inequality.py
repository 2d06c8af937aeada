"""The observables with the top-10% shares among them."""

from pathlib import Path

import pandas as pd

from estimation.observables import ObservedData
from hetmacro.data import inequality_data


def run(aggregates: ObservedData, files: dict[str, Path]) -> ObservedData:
    """`files` are exports from the World Inequality Database, or the authors' data file."""
    quarters = pd.PeriodIndex(aggregates.frame.index, freq="Q")
    frame = inequality_data(list(files.values()), aggregates.frame.set_axis(quarters))
    source = frame.attrs["source"]
    # Only the authors' file has income risk, and it brings its own aggregates.
    if "income_risk" not in frame:
        source = f"{aggregates.source} and {source}"
    return ObservedData(frame=frame.rename(index=str), source=source)
