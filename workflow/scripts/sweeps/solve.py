"""The responses of one economy in a sweep."""

from types import SimpleNamespace
from typing import Any

from hetmacro._methods import solve


def run(steady: SimpleNamespace, method: str | None, shock: str, horizon: int) -> dict[str, Any]:
    model = steady.model
    solution = solve(model, method or model.methods[0], steady.steady, {}, {})
    return {
        "irf": solution.irf(shock, horizon),
        "levels": steady.steady.aggregates,
        "rates": list(model.rates),
    }
