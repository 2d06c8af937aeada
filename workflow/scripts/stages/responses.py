"""Impulse responses to each shock."""

from types import SimpleNamespace
from typing import Any

STEP = 0.25


def run(solved: SimpleNamespace, horizon: int) -> dict[str, Any]:
    solution = solved.solution
    step = 1 if solution._discrete else STEP
    return {
        "model": solved.model,
        "levels": solution.steady.aggregates,
        "diagnostics": solution.diagnostics,
        "irf": {shock: solution.irf(shock, horizon, step=step) for shock in solution.shocks},
    }
