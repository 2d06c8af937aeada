"""The representative-agent twin of a two-asset economy, solved."""

from types import SimpleNamespace
from typing import Any

from hetmacro._methods import solve
from hetmacro.models._representative_agent import RepresentativeAgent


def run(steady: SimpleNamespace) -> dict[str, Any]:
    twin = RepresentativeAgent(steady.model, steady.steady.K)
    return {"model": twin, "solution": solve(twin, "full", None, {}, {})}
