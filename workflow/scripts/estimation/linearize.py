"""The first reduction of the household block, without the bases that would restore it."""

import dataclasses
from types import SimpleNamespace
from typing import Any

from hetmacro._discrete_methods import SYSTEMS
from hetmacro.solvers._aggregate_block import aggregate_block


def run(
    steady: SimpleNamespace, method: str, changes: dict[str, Any], options: dict[str, Any]
) -> dict[str, Any]:
    model = steady.model.replace(**changes)
    system = SYSTEMS[method](aggregate_block(model, steady.steady, {}), **options)
    return {"model": model, "system": dataclasses.replace(system, bases={})}
