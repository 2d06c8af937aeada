"""The error of the DCT and copula reduction in the two-asset HANK model."""

import pandas as pd

from hetmacro.discrete import DiscreteSolution
from hetmacro.exhibits import Table
from hetmacro.models import TwoAssetHANK
from shared.responses import gap
from stages.results import Responses, Solved

CASES = {
    "tfp": "TFP shock, economy of Table 4",
    "uncertainty": "Uncertainty shock, economy of Figure 2",
}
VARIABLES = ("Y", "C", "I", "G", "K", "B", "inflation")
QUARTERS = 40


def run(
    reduced: dict[str, Responses[TwoAssetHANK]],
    unreduced: dict[str, Solved[TwoAssetHANK, DiscreteSolution]],
) -> Table:
    rows = {}
    for shock, label in CASES.items():
        ours = reduced[shock].irf[shock].loc[:QUARTERS]
        exact = unreduced[shock].solution.irf(shock, len(ours) - 1)
        rows[label] = {x: gap(ours, exact, [x]) for x in VARIABLES}
    note = (
        f"The largest gap in {len(ours) - 1} quarters, in % of the peak, to a solution that is "
        "within 0.1% of the unreduced one."
    )
    frame = pd.DataFrame.from_dict(rows, orient="index").rename_axis("Case")
    return Table(
        "Error of the DCT and copula reduction in Bayer and Luetticke's HANK", frame, note, digits=2
    )
