"""Sampling error, for a result that a document simulated once."""

import numpy as np
import pandas as pd


def single_draw(draws: pd.Series) -> dict[str, float]:
    """The score of our `draws` against a printed value that is itself a single draw.

    The value is our median. Its gap to the printed number has two sources of error, that one draw
    and the median, whose variance is π/(2n) times a draw's.
    """
    variance_of_median = np.pi / 2 / len(draws)
    return {
        "value": draws.median(),
        "standard_error": draws.std() * np.sqrt(1 + variance_of_median),
    }
