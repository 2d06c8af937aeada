"""A solution in one step, by a method that has no linear system to save on the way."""

import contextlib
from typing import Any

import hetmacro as hm
from shared.wealth_statistics import log_statistics
from stages.measuring import expecting_errors, measured_error
from stages.results import AtRest, Solved


def run(
    steady: AtRest[hm.Model], method: str | None, changes: dict[str, Any], options: dict[str, Any]
) -> Solved[hm.Model, hm.Solution]:
    """Solve a model, with the statistics of wealth if its households hold a single asset.

    Args:
        steady: The model and its steady state.
        method: "mit-shock", "second-order", or None for the accurate default.
        changes: Other values of parameters that do not affect the steady state.
        options: The method's options.

    Returns:
        The changed model and its solution.
    """
    model = steady.model.replace(**changes)
    statistics = log_statistics(model.assets) if hasattr(model, "assets") else {}
    with expecting_errors() if method == "mit-shock" else contextlib.nullcontext():
        solution = model.solve(method, steady=steady.steady, statistics=statistics, **options)
    return Solved(model=model, solution=solution, measured=measured_error(solution))
