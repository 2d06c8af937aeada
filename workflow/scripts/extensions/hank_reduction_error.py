"""The error of the DCT and copula reduction in the two-asset HANK model."""

from types import SimpleNamespace

import pandas as pd

from hetmacro.exhibits._tables import Table
from shared.responses import gap

CASES = {
    "tfp": "TFP shock, economy of Table 4",
    "uncertainty": "Uncertainty shock, economy of Figure 2",
}
VARIABLES, QUARTERS = ("Y", "C", "I", "G", "K", "B", "inflation"), 40


def run(reduced: dict[str, SimpleNamespace], unreduced: dict[str, SimpleNamespace]) -> Table:
    rows = {}
    for shock, label in CASES.items():
        ours = reduced[shock].irf[shock].loc[:QUARTERS]
        exact = unreduced[shock].solution.irf(shock, len(ours) - 1)
        rows[label] = {x: gap(ours, exact, [x]) for x in VARIABLES}
    note = (
        f"The largest gap to the unreduced solution in {len(ours) - 1} quarters, in % of its peak."
    )
    frame = pd.DataFrame.from_dict(rows, orient="index").rename_axis("Case")
    return Table(
        "Error of the DCT and copula reduction in Bayer and Luetticke's HANK", frame, note, 2
    )
