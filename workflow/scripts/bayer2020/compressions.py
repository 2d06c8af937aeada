"""The lecture's policy and its responses, with few cosine coefficients and with all."""

from types import SimpleNamespace
from typing import Any

import numpy as np

from hetmacro._discrete_methods import METHODS
from hetmacro._types import Array
from hetmacro.reduction._cosines import largest_cosines
from hetmacro.solvers._aggregate_block import aggregate_block
from hetmacro.solvers._recursive import RecursiveSolution

QUARTERS = 39


def run(full: SimpleNamespace, counts: list[int], shock: float) -> dict[str, Any]:
    model, steady = full.model, full.solution.steady

    def rebuilt(count: int) -> Array:
        basis = largest_cosines(steady.v, 2, 1.0, count)
        return (basis @ basis.coefficients(steady.v)).reshape(steady.v.shape)

    def responses(solution: RecursiveSolution) -> dict[str, Any]:
        impact = np.append(
            np.zeros(len(solution._transition) - len(solution.shocks)),
            [shock] + [0] * (len(solution.shocks) - 1),
        )
        return {
            "policy": steady.v + solution._deviation("v", impact).reshape(steady.v.shape),
            "irf": solution.irf("tfp", QUARTERS, size=shock / model.tfp_volatility),
        }

    def compressed(count: int) -> dict[str, Any]:
        solution = METHODS["dct-copula"](aggregate_block(model, steady, {}), n_coefficients=count)
        return {"count": count, "rebuilt": rebuilt(count), **responses(solution)}

    close = (
        n for n in range(1, steady.v.size + 1) if np.abs(rebuilt(n) / steady.v - 1).max() < 0.01
    )
    return {
        "assets": model.assets,
        "stationary": steady.v,
        "shock": shock,
        "full": responses(full.solution),
        "cases": [compressed(count) for count in counts],
        "twentieth": compressed(max(steady.v.size // 20, 1)),
        "share_to_rebuild": next(close) / steady.v.size,
    }
