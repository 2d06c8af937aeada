"""Simulated earnings moments, in batches of the size that gives their sampling error."""

from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd

from hetmacro.analysis._earnings import annual_log_earnings, earnings_moments

N_BATCHES = 40


def run(steady: SimpleNamespace, sample: dict[str, int]) -> dict[str, Any]:
    results: dict[str, Any] = {"paths": sample["paths"], "batch_size": sample["paths"] // N_BATCHES}
    for process in ("continuous", "discretised"):
        years = annual_log_earnings(
            steady.model.income_components,
            sample["paths"],
            n_years=6,
            seed=sample["seed"],
            discretised=process == "discretised",
        )
        batches = [earnings_moments(batch, 4) for batch in np.array_split(years, N_BATCHES, axis=1)]
        results[process] = pd.DataFrame(
            {
                "four_years": earnings_moments(years, 4),
                "five_years": earnings_moments(years, 5),
                "batch_sd": pd.DataFrame(batches).std(),
            }
        )
    return results
