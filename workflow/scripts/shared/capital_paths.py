"""Simulated capital by method, as the Krusell-Smith exhibits of Bayer and Luetticke compare it.

Each method has a `simulated` path, and a `check` path that its Den Haan test compares it with.
"""

import pandas as pd

from hetmacro.analysis._accuracy import percent_errors

METHODS = {
    "reduced": "Reiter, reduced",
    "full": "Reiter, full",
    "current-state": "Forecasting rule",
    "next-state": "Forecasting rule, next-state regression",
}
REGRESSION_NOTE = (
    "The forecasting rule regresses K′ on K by this period's TFP state. The next-state regression "
    "groups by next period's, which gives the printed numbers."
)


def comparison_rows(
    pairs: dict[str, tuple[str, pd.DataFrame, pd.DataFrame]], printed: dict[str, str]
) -> tuple[pd.DataFrame, dict[str, float]]:
    """The mean and the largest gap in each labelled pair of one-column paths, and their scores."""
    rows, scores = {}, {}
    for key, (label, first, second) in pairs.items():
        mean, most = percent_errors(first, second).iloc[0]
        rows[label] = printed[f"{key}_mean"], mean, printed[f"{key}_max"], most
        scores |= {f"{key}_mean": mean, f"{key}_max": most}
    columns = ["Mean, printed", "Mean", "Max, printed", "Max"]
    return pd.DataFrame.from_dict(rows, orient="index", columns=columns), scores
