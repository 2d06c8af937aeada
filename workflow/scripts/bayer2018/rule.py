"""The Krusell-Smith forecasting rule, and its simulation on the authors' path of TFP shocks."""

from types import SimpleNamespace
from typing import Any

import pandas as pd

from hetmacro.solvers._forecasting_rule import forecasting_rule
from shared.shock_paths import two_state_paths


def run(
    steady: SimpleNamespace, regression: str, seed: int, periods: int, sample: dict[str, int]
) -> dict[str, Any]:
    model = steady.model
    paths = two_state_paths(seed, sample["paths"], periods, model.tfp_persistence)
    rule = forecasting_rule(
        model, paths, steady=steady.steady, burn_in=sample["burn_in"], regression=regression
    )
    capital = rule.simulate(two_state_paths(seed, 1, periods, model.tfp_persistence)[0])
    # The linear simulations start a period earlier, at the steady state.
    capital = capital.reindex(range(periods + 1), method="bfill")
    return {
        "model": model,
        "coefficients": rule.coefficients,
        "simulated": pd.DataFrame({"K": capital["histogram"]}),
        "check": pd.DataFrame({"K": capital["forecast"]}),
    }
