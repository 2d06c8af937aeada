"""The linear system in reduced coordinates."""

import dataclasses
from types import SimpleNamespace
from typing import Any

from hetmacro._methods import REDUCTIONS, check_method

# Bases serve only to restore v and g. Large ones would fill the disk for nothing.
MAX_STORED_NODES = 10_000


def run(linear: SimpleNamespace, method: str, options: dict[str, Any]) -> dict[str, Any]:
    check_method(linear.model, method, options)
    system = REDUCTIONS[method](linear.model, linear.system, **options)
    if linear.model.n_nodes > MAX_STORED_NODES:
        system = dataclasses.replace(system, bases={})
    return {"model": linear.model, "system": system}
