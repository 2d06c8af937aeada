"""The stable solution of a reduced system."""

import logging
from types import SimpleNamespace
from typing import Any

from hetmacro.solvers._continuous import solve_system


def run(reduced: SimpleNamespace, force_root_count: bool) -> dict[str, Any]:
    solution = solve_system(reduced.system, force_root_count)
    logging.info("%s", solution.diagnostics)
    return {"model": reduced.model, "solution": solution}
