"""The responses to an uncertainty shock under each of several compressions."""

from types import SimpleNamespace
from typing import Any

from hetmacro._discrete_methods import solve_discrete

QUARTERS = 39


def run(steady: SimpleNamespace, options: list[dict[str, Any]]) -> dict[str, Any]:
    solutions = (
        solve_discrete(steady.model, "dct-copula", steady.steady, {}, "time-iteration", **each)
        for each in options
    )
    responses = [solution.irf("uncertainty", QUARTERS) for solution in solutions]
    return {"model": steady.model, "options": options, "responses": responses}
