"""The checks of size, sign and additivity, and how fast each solver finds a transition."""

from types import SimpleNamespace
from typing import Any

from hetmacro.analysis._linearity import linearity
from hetmacro.solvers._transition import transition

QUARTERS = 25


def run(steady: SimpleNamespace, small: float, large: float) -> dict[str, Any]:
    model, levels = steady.model, steady.steady
    checks = linearity(model, QUARTERS, small=small, large=large, steady=levels)
    paths = {
        solver: transition(model, size=small, steady=levels, solver=solver)
        for solver in ("newton", "shooting")
    }
    return {
        "small": small,
        "large": large,
        "nonlinear": checks.nonlinear.xs("Y", axis=1, level=1),
        "linear": checks.linear.xs("Y", axis=1, level=1),
        "gaps": checks.gaps,
        "iterations": {solver: path.diagnostics["iterations"] for solver, path in paths.items()},
    }
