"""Table 2: the maximum Den Haan error by shock size."""

from types import SimpleNamespace

import pandas as pd

from hetmacro.exhibits._tables import Table
from shared.sampling import single_draw


def run(tests: dict[str, SimpleNamespace], printed: dict[str, str]) -> Table:
    rows, scores = {}, {}
    for sigma, test in tests.items():
        errors, quantity = test.errors["K"], f"error_at_volatility_{sigma}"
        rows[f"{100 * float(sigma):g}"] = (
            printed[quantity],
            errors.median(),
            errors.min(),
            errors.max(),
        )
        scores[quantity] = single_draw(errors)
    scores["beats_forecasting_rule"] = tests["0.007"].errors["K"].median()
    scores["grows_with_volatility"] = pd.Series([row[1] for row in rows.values()]).diff().min()
    frame = pd.DataFrame.from_dict(
        rows, "index", columns=["Printed", "Median", "Lowest", "Highest"]
    )
    note = (
        f"100 max |log K − log K*| over {len(test.linear) - 1:,} steps of {test.linear.index[1]:g} "
        f"quarters, on {len(errors)} paths of shocks. The printed value is that of one path."
    )
    caption = "Table 2: Maximum Den Haan error in %"
    return Table(caption, frame.rename_axis("Standard deviation of the shock, %"), note, 4, scores)
