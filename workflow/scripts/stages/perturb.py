"""The derivatives of a discrete-time model, along the bases that a method chooses."""

from types import SimpleNamespace
from typing import Any

from hetmacro._discrete_methods import BASES
from hetmacro.solvers._difference_system import linearize_discrete


def run(steady: SimpleNamespace, method: str, options: dict[str, Any]) -> dict[str, Any]:
    model, levels = steady.model, steady.steady
    bases = BASES[method](model, levels, **options)
    return {"model": model, "system": linearize_discrete(model, levels, bases, method=method)}
