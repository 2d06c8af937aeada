"""The responses to an uncertainty shock under each of several compressions."""

from types import SimpleNamespace
from typing import Any

from hetmacro._discrete_methods import METHODS
from hetmacro.solvers._aggregate_block import aggregate_block

QUARTERS = 39


def run(steady: SimpleNamespace, options: list[dict[str, Any]]) -> dict[str, Any]:
    block = aggregate_block(steady.model, steady.steady, {})
    solutions = (METHODS["dct-copula"](block, solver="time-iteration", **each) for each in options)
    responses = [solution.irf("uncertainty", QUARTERS) for solution in solutions]
    return {"model": steady.model, "options": options, "responses": responses}
