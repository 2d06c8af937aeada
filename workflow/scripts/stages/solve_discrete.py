"""The stable solution of a linear difference system, by Klein's method."""

import logging
from types import SimpleNamespace
from typing import Any

from hetmacro.solvers._discrete import solve_difference_system


def run(linear: SimpleNamespace) -> dict[str, Any]:
    solution = solve_difference_system(linear.system)
    logging.info("%s", solution.diagnostics)
    return {"model": linear.model, "solution": solution}
