"""The responses after each round of the rational Krylov reduction. The last is the reference."""

import logging
import time
from types import SimpleNamespace
from typing import Any

from hetmacro._errors import DeterminacyError
from hetmacro.reduction._rational_krylov import grow_and_project, rational_spaces
from hetmacro.solvers._continuous import solve_system
from stages.responses import STEP


def run(linear: SimpleNamespace, n_rounds: int, horizon: int) -> dict[str, Any]:
    start = time.perf_counter()
    spaces = rational_spaces(linear.system)
    results = []
    for done in range(1, n_rounds + 1):
        try:
            solution = solve_system(grow_and_project(linear.system, spaces))
        except DeterminacyError as error:
            logging.info("round %d has no solution: %s", done, error)
            continue
        result = {"round": done, "seconds": time.perf_counter() - start, **solution.diagnostics}
        results.append(result | {"irf": solution.irf("tfp", horizon, step=STEP)})
    if len(results) < 2:
        raise DeterminacyError("fewer than two rounds have a solution; raise krylov_rounds")
    return {"results": results[:-1], "reference": results[-1]}
