"""The Den Haan test of a solution, on several paths of shocks."""

from types import SimpleNamespace
from typing import Any

import pandas as pd

from hetmacro.analysis._accuracy import den_haan


def run(
    solved: SimpleNamespace, test: dict[str, Any], volatility: float | None, only: int | None = None
) -> dict[str, Any]:
    """The largest error in capital by seed, or for `only` one, and the first seed's paths."""
    seeds = range(test["seeds"]) if only is None else [only]
    changed = {} if volatility is None else {"tfp": volatility}
    quarters, step = test["steps"] * test["step"], test["step"]
    tests = [
        den_haan(
            solved.model,
            solved.solution,
            quarters,
            seed=seed,
            step=step,
            volatility=changed,
            variables=["K"],
        )
        for seed in seeds
    ]
    return {
        "model": solved.model,
        "order": solved.solution.diagnostics.get("order"),
        "errors": pd.DataFrame([each.errors["max"] for each in tests], seeds),
        "linear": tests[0].linear,
        "nonlinear": tests[0].nonlinear,
    }
