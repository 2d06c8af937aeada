"""The derivatives of the equilibrium conditions."""

import importlib
from types import SimpleNamespace
from typing import Any

from hetmacro.solvers._linearize import linearize


def run(steady: SimpleNamespace, statistics: str | None) -> dict[str, Any]:
    added = importlib.import_module(statistics).statistics(steady) if statistics else {}
    return {"model": steady.model, "system": linearize(steady.model, steady.steady, added)}
