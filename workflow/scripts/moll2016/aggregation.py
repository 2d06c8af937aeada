"""The linear solution's decisions, aggregated nonlinearly, from two starting states."""

from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd

from hetmacro.analysis._accuracy import both_paths
from hetmacro.solvers._linearize import linearize

STEP, QUARTERS = 0.025, 40


def run(solved: SimpleNamespace, recession: dict[str, float]) -> dict[str, Any]:
    model, solution = solved.model, solved.solution
    system = linearize(model, solution.steady)
    wait, length = round(recession["quarters"] / STEP), round(QUARTERS / STEP) + 1
    levels = [entry.level for entry in system.reported.values()]

    def responses(earlier: float) -> list[pd.DataFrame]:
        """The linear and the nonlinear effect of one more shock, in % of the steady state."""
        paths = []
        for size in (1.0, 0.0):
            impulses = np.zeros((wait + length, 1))
            impulses[0], impulses[wait] = earlier, size
            impulses *= model.tfp_volatility
            paths.append(np.array(both_paths(model, system, solution, impulses, STEP, True)))
        effects = 100 * (paths[0] - paths[1])[:, -length::10] / np.where(levels, levels, 1.0)
        times = 10 * STEP * np.arange(effects.shape[1])
        return [pd.DataFrame(effect, times, list(system.reported)) for effect in effects]

    (linear, from_rest), (_, from_recession) = responses(0.0), responses(-recession["size"])
    return {"linear": linear, "from_rest": from_rest, "from_recession": from_recession, **recession}
