"""What the second reduction changes at posterior draws, for which its bases were not built."""

import dataclasses
import math

import pandas as pd

from estimation.labels import warning_of
from estimation.problem import Problem
from estimation.results import SHARES, Estimated
from hetmacro.analysis import response_gap
from hetmacro.discrete import DifferenceSystem
from hetmacro.exhibits import Table
from hetmacro.models import MediumScaleHANK, medium_scale_specification
from stages.results import Linearized

MAX_DRAWS = 40


def run(
    history: Estimated, found: Problem, linear: Linearized[MediumScaleHANK, DifferenceSystem]
) -> Table:
    """`found` has the system that was reduced twice, and `linear` the one that was reduced once."""
    twice = found.posterior()
    once = dataclasses.replace(found, model=linear.model, system=linear.system).posterior()
    observables, _ = medium_scale_specification(found.variant, list(found.data))
    observed = [observable.variable for observable in observables.values()]
    draws = history.estimate.draws
    stride = math.ceil(len(draws) / MAX_DRAWS)
    rows = []
    for _, draw in draws[::stride].iterrows():
        gaps = 100 * response_gap(twice.solution(draw), once.solution(draw))
        rows.append(
            {
                "Responses of the observed variables, % of the largest": gaps[observed].max(),
                "Responses of the top-10% shares, % of the largest": gaps[list(SHARES)].max(),
                "Log likelihood": twice.log_likelihood(draw) - once.log_likelihood(draw),
            }
        )
    frame = pd.DataFrame(rows).agg(["mean", "std", "min", "max"]).T.rename_axis("Error")
    frame.columns = ["Mean", "S.d.", "Least", "Largest"]
    sizes = found.system.diagnostics
    note = (
        f"Over {len(rows)} draws from HANK's posterior, with {sizes['value_size']} and "
        f"{sizes['distribution_size']} coordinates, against the first reduction. Only the "
        "standard deviation of the log likelihood's error distorts the posterior."
    )
    return Table(
        "The error that the second reduction adds", frame, note, warning=warning_of([history])
    )
