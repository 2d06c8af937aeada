"""The checks of size, sign and additivity, and how fast each solver finds a transition."""

from dataclasses import dataclass

import pandas as pd

import hetmacro as hm
from hetmacro.models import IncompleteMarketsRBC
from stages.results import AtRest, Result

QUARTERS = 25


@dataclass(frozen=True, kw_only=True)
class LinearityChecks(Result):
    """Transitions after small, large and joint shocks. A case has a name such as "tfp +2".

    Attributes:
        small: The small shock, in standard deviations.
        large: The large one.
        nonlinear: The path of output, with a column for each case.
        linear: The same, scaled up and summed from the responses to small shocks.
        gaps: The largest gap between the two, by case and variable.
        iterations: How many iterations each solver takes for the small shock.
    """

    small: float
    large: float
    nonlinear: pd.DataFrame
    linear: pd.DataFrame
    gaps: pd.DataFrame
    iterations: dict[str, int]


def run(steady: AtRest[IncompleteMarketsRBC], small: float, large: float) -> LinearityChecks:
    checks = hm.linearity(steady.model, QUARTERS, small=small, large=large, steady=steady.steady)
    iterations = {}
    for solver in ("newton", "shooting"):
        path = hm.transition(steady.model, size=small, steady=steady.steady, solver=solver)
        iterations[solver] = path.diagnostics["iterations"]
    return LinearityChecks(
        small=small,
        large=large,
        nonlinear=checks.nonlinear.xs("Y", axis=1, level=1),
        linear=checks.linear.xs("Y", axis=1, level=1),
        gaps=checks.gaps,
        iterations=iterations,
    )
