"""The observables with the top-10% shares among them."""

from pathlib import Path
from types import SimpleNamespace
from typing import Any

import pandas as pd

from hetmacro.data._inequality import inequality_data


def run(aggregates: SimpleNamespace, path: str) -> dict[str, Any]:
    quarters = pd.PeriodIndex(aggregates.frame.index, freq="Q")
    frame = inequality_data(Path(path), aggregates.frame.set_axis(quarters))
    source = frame.attrs["source"]
    if "income_risk" not in frame:
        source = f"{aggregates.source} and {source}"
    return {"frame": frame.rename(index=str), "source": source}
