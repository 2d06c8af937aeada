"""The steady state at each value of a parameter."""

import pandas as pd

from hetmacro.exhibits import Table
from sweeps.results import Sweep, SweepCase


def run(solved: dict[str, SweepCase], sweep: Sweep) -> Table:
    frame = pd.DataFrame({value: each.levels for value, each in solved.items()})
    caption = f"Steady states of {sweep.model} by {sweep.parameter}"
    return Table(caption, frame.rename_axis("Variable"), digits=4)
