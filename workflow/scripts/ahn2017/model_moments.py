"""A model's statistics in population, and their spread in samples as long as the data."""

from types import SimpleNamespace
from typing import Any

import pandas as pd

from hetmacro.analysis._sensitivity import N_LAGS, VARIABLES, sample_statistics
from shared.growth import observed, population


def run(solved: SimpleNamespace, samples: dict[str, int]) -> dict[str, Any]:
    paths = observed(solved.solution).samples(
        samples["count"], samples["quarters"] + N_LAGS, samples["seed"]
    )
    draws = pd.concat(sample_statistics(pd.DataFrame(path, columns=VARIABLES)) for path in paths)
    by_statistic = draws.groupby(level=0, sort=False)
    statistics = {
        "estimate": population(solved.solution),
        "standard_error": by_statistic["standard_error"].median(),
        "low": by_statistic["estimate"].quantile(0.05),
        "high": by_statistic["estimate"].quantile(0.95),
    }
    return {"model": solved.model, "samples": samples, "statistics": pd.DataFrame(statistics)}
