"""Table 6: moments of the wealth distribution."""

from types import SimpleNamespace

import pandas as pd

from hetmacro.exhibits._tables import Table
from shared.wealth import LABELS, wealth_moments


def run(steady: SimpleNamespace, targets: dict[str, float], printed: dict[str, str]) -> Table:
    moments = wealth_moments(steady.model, steady.steady.g, steady.steady.Y)
    frame = pd.DataFrame({"Target": targets, "Printed": printed, "Computed": moments}, list(LABELS))
    return Table(
        "Table 6: Targeted wealth distribution moments",
        frame.rename(LABELS).rename_axis("Moment"),
        "In general equilibrium. Liquid assets are b, and illiquid assets a.",
        digits=4,
        scores=moments,
    )
