"""The linear solution's decisions, aggregated nonlinearly, from two starting states."""

from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd

from hetmacro.analysis._accuracy import den_haan

STEP, QUARTERS = 0.025, 40
SHOWN = ["C", "I"]


def run(solved: SimpleNamespace, recession: dict[str, float]) -> dict[str, Any]:
    model, solution = solved.model, solved.solution
    wait, length = round(recession["quarters"] / STEP), round(QUARTERS / STEP) + 1

    def responses(earlier: float) -> list[pd.DataFrame]:
        """The linear and the nonlinear effect of one more shock, in % of the steady state."""
        paths = []
        for size in (1.0, 0.0):
            impulses = np.zeros(wait + length)
            impulses[0], impulses[wait] = earlier, size
            draws = {"tfp": impulses / np.sqrt(STEP)}
            test = den_haan(
                model,
                solution,
                len(impulses) * STEP,
                innovations=draws,
                step=STEP,
                exact_prices=True,
            )
            paths.append(np.array([test.linear[SHOWN], test.nonlinear[SHOWN]]))
        effects = 100 * (paths[0] - paths[1])[:, -length::10] / paths[0][0, 0]
        times = 10 * STEP * np.arange(effects.shape[1])
        return [pd.DataFrame(effect, times, SHOWN) for effect in effects]

    (linear, from_rest), (_, from_recession) = responses(0.0), responses(-recession["size"])
    return {"linear": linear, "from_rest": from_rest, "from_recession": from_recession, **recession}
