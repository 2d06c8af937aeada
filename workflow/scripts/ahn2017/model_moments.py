"""A model's statistics in population, and their spread in samples as long as the data."""

import pandas as pd

import hetmacro as hm
from ahn2017.results import ModelRegressions, Samples
from hetmacro.analysis import REGRESSION_LAGS, sample_regressions
from hetmacro.continuous import ContinuousSolution
from shared.growth import observed, population
from stages.results import Solved


def run(
    solved: Solved[hm.Model, ContinuousSolution], samples: Samples
) -> ModelRegressions[hm.Model]:
    # The first quarters of a sample serve only as lags.
    length = samples.quarters + REGRESSION_LAGS
    paths = observed(solved.solution).samples(samples.count, length, samples.seed)
    frames = (pd.DataFrame(path, columns=["dY", "dC", "r"]) for path in paths)
    draws = pd.concat(sample_regressions(frame) for frame in frames)
    by_statistic = draws.groupby(level=0, sort=False)
    columns = {
        "estimate": population(solved.solution),
        "standard_error": by_statistic["standard_error"].median(),
        "low": by_statistic["estimate"].quantile(0.05),
        "high": by_statistic["estimate"].quantile(0.95),
    }
    return ModelRegressions(statistics=pd.DataFrame(columns), model=solved.model, samples=samples)
