"""Impulse responses to each shock."""

from hetmacro import Model, Solution
from stages.results import Responses, Solved

CONTINUOUS_TIME_STEP = 0.25  # quarters


def run(solved: Solved[Model, Solution], horizon: int) -> Responses[Model]:
    """Follow an impulse of one standard deviation for `horizon` quarters."""
    solution = solved.solution
    step = 1 if solution.discrete_time else CONTINUOUS_TIME_STEP
    return Responses(
        model=solved.model,
        levels=solution.steady.aggregates,
        diagnostics=solution.diagnostics,
        irf={shock: solution.irf(shock, horizon, step=step) for shock in solution.shocks},
    )
