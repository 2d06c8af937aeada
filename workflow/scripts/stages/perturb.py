"""The derivatives of a discrete-time model, along the bases that a method chooses."""

from types import SimpleNamespace
from typing import Any

from hetmacro._discrete_methods import SYSTEMS
from hetmacro.solvers._aggregate_block import aggregate_block


def run(steady: SimpleNamespace, method: str, options: dict[str, Any]) -> dict[str, Any]:
    block = aggregate_block(steady.model, steady.steady, {})
    return {"model": steady.model, "system": SYSTEMS[method](block, **options)}
