"""The steady state at each value of a parameter."""

from types import SimpleNamespace
from typing import Any

import pandas as pd

from hetmacro.exhibits._tables import Table


def run(solved: dict[str, SimpleNamespace], sweep: dict[str, Any]) -> Table:
    frame = pd.DataFrame({value: each.levels for value, each in solved.items()})
    caption = f"Steady states of {sweep['model']} by {sweep['parameter']}"
    return Table(caption, frame.rename_axis("Variable"), digits=4)
