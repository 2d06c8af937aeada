"""Impulse responses to each shock."""

from types import SimpleNamespace
from typing import Any

STEP = 0.25


def run(solved: SimpleNamespace, horizon: int) -> dict[str, Any]:
    solution = solved.solution
    return {
        "model": solved.model,
        "levels": solution.steady.aggregates,
        "diagnostics": solution.diagnostics,
        "irf": {shock: solution.irf(shock, horizon, step=STEP) for shock in solution.shocks},
    }
