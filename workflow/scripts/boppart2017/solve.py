"""A solution that is not a linear law of motion: a sum of responses, or one of second order."""

from typing import Any

import hetmacro as hm
from shared.wealth_statistics import log_statistics
from stages.results import AtRest, Solved


def run(
    steady: AtRest[hm.Model], method: str, changes: dict[str, Any], options: dict[str, Any]
) -> Solved[hm.Model, hm.Solution]:
    """Solve a model, with the statistics of wealth if its households hold a single asset.

    Args:
        steady: The model and its steady state.
        method: "mit-shock", "sequence-space" or "second-order".
        changes: Other values of parameters that do not affect the steady state.
        options: The method's options.

    Returns:
        The changed model and its solution.
    """
    model = steady.model.replace(**changes)
    statistics = log_statistics(model.assets) if hasattr(model, "assets") else {}
    solution = model.solve(method, steady=steady.steady, statistics=statistics, **options)
    return Solved(model=model, solution=solution)
