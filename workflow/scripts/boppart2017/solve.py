"""A solution by responses, or of second order."""

from types import SimpleNamespace
from typing import Any

from hetmacro._discrete_methods import METHODS
from hetmacro.solvers._aggregate_block import aggregate_block
from shared.wealth_statistics import log_statistics


def run(
    steady: SimpleNamespace, method: str, changes: dict[str, Any], options: dict[str, Any]
) -> dict[str, Any]:
    model = steady.model.replace(**changes)
    statistics = log_statistics(model.assets) if hasattr(model, "assets") else {}
    solution = METHODS[method](aggregate_block(model, steady.steady, statistics), **options)
    return {"model": model, "solution": solution}
