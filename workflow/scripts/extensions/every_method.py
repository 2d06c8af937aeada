"""One Krusell-Smith economy by every method, and with ever shorter periods."""

import time
from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd

from hetmacro.analysis._accuracy import den_haan, percent_errors
from hetmacro.solvers._forecasting_rule import ForecastingRule, forecasting_rule
from shared.sampled_economy import sampled
from shared.shock_paths import two_state_innovations, two_state_paths

LINEAR = {
    "full": "Full Reiter",
    "dct-copula": "DCT and copula",
    "mit-shock": "MIT shock",
    "sequence-space": "Sequence space",
}
HORIZON, N_ASSETS, N_CONTINUOUS = 40, 150, 4000


def run(
    continuous: SimpleNamespace,
    periods: list[float],
    seed: int,
    quarters: int,
    sample: dict[str, int],
) -> dict[str, Any]:
    # On a wider grid its top constrains nobody, however that top is treated.
    economy = continuous.model.replace(max_assets=3 * continuous.model.max_assets)
    model = sampled(economy, 1.0, N_ASSETS)
    steady, persistence = model.steady_state(), model.tfp_persistence
    states = two_state_paths(seed, 1, quarters, persistence)[0]
    draws = two_state_innovations(states, persistence)

    start = time.perf_counter()
    paths = two_state_paths(seed, sample["paths"], quarters, persistence)
    rule = forecasting_rule(model, paths, steady=steady, burn_in=sample["burn_in"])
    seconds, simulated = time.perf_counter() - start, rule.simulate(states)
    histogram = simulated[["histogram"]].reindex(range(quarters + 1), method="bfill")
    own = percent_errors(simulated[["histogram"]], simulated[["forecast"]]).iloc[0, 1]
    results, last = (
        {},
        {"seconds": seconds, "irf": _rule_response(rule, persistence), "den_haan": own},
    )
    for method, label in LINEAR.items():
        start = time.perf_counter()
        solution = model.solve(method, steady=steady)
        results[label] = {
            "seconds": time.perf_counter() - start,
            "irf": solution.irf(horizon=HORIZON),
        }
        response = solution.irf(horizon=quarters)["K"] / 100
        capital = steady.K * (1 + np.convolve(np.append(0.0, draws), response)[: quarters + 1])
        results[label]["against_rule"] = percent_errors(pd.DataFrame(capital), histogram).iloc[0, 1]
        if method in ("full", "dct-copula"):
            test = den_haan(model, solution, quarters, innovations={"tfp": draws})
            results[label]["den_haan"] = test.errors.loc["K", "max"]

    limit = economy.replace(n_assets=N_CONTINUOUS).solve("rational-krylov").irf(horizon=HORIZON)
    by_period = {}
    for period in periods:
        solution = sampled(economy, period, N_ASSETS).solve("full", solver="time-iteration")
        by_period[f"{period:g}"] = solution.irf(horizon=HORIZON / period, step=1 / period).set_axis(
            limit.index
        )
    return {
        "methods": results | {"Forecasting rule": last},
        "continuous": limit,
        "by_period": by_period,
        "quarters": quarters,
    }


def _rule_response(rule: ForecastingRule, persistence: float) -> pd.DataFrame:
    """Capital after one more high period amid alternating states, scaled to an AR(1) impulse."""
    states = np.arange(HORIZON + 1) % 2
    switched = np.append(1, states[1:])
    effect = 100 * np.log(rule.simulate(switched)["histogram"] / rule.simulate(states)["histogram"])
    per_deviation = effect * np.sqrt(1 - persistence**2) / 2
    response = np.convolve(per_deviation, persistence ** np.arange(HORIZON + 1))[: HORIZON + 1]
    return pd.DataFrame({"K": response}).rename_axis("t")
