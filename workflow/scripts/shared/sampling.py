"""Sampling error, for a result that a document simulated once."""

import numpy as np
import pandas as pd


def single_draw(draws: pd.Series) -> dict[str, float]:
    """Our median, and the standard error of its gap to one more draw."""
    variance_of_median = np.pi / 2 / len(draws)
    return {
        "value": draws.median(),
        "standard_error": draws.std() * np.sqrt(1 + variance_of_median),
    }
